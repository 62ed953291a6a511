//! Everything that `fa` knows about a file: names, diagnostics, claims, hovers and edits.
//!
//! Text is parsed into a [`Source`], lowered into the model of an [`Analysis`], and questioned from there. Answers are
//! plain data with byte offsets. This crate serves the `fa` command and its server; it never touches the disk.
//!
//! ```
//! use fa_analysis::{Analysis, Cache, Cancel, NoFiles, Settings, Source, Verdict};
//!
//! let source = Source::new("a.fa", "assert $a*b*$ == $(a + b)*$".to_owned());
//! let analysis = Analysis::new(source, &NoFiles("no imports here"), &Settings::default(), &Cache::default());
//! let claim = &analysis.report(&Cancel::new())?.claims[0];
//! assert_eq!(claim.verdict, Verdict::Fails);
//! assert_eq!(analysis.spell_word(claim.witness.as_ref().unwrap()), "\"ba\"");
//! # Ok::<(), fa_analysis::Failure>(())
//! ```
#![warn(missing_docs)]

mod actions;
mod base;
mod check;
mod claims;
mod construct;
pub mod convert;
mod diagnostics;
mod edit;
pub mod explain;
pub mod foreign;
pub mod grade;
pub mod ide;
mod lower;
mod model;
pub mod preview;
mod query;
mod repair;
#[cfg(test)]
mod testing;
mod write;

pub use actions::{Action, ActionKind};
pub use base::{
    Cache, Code, Edit, Failure, Files, Format, LabelReading, LineIndex, NoFiles, Settings, Severity, Source,
    apply_edits, limits,
};
pub use check::Report;
pub use claims::{Claim, Verdict};
pub use diagnostics::{Diagnostic, Related};
pub use fa_automata::{Cancel, Limits, Side};
pub use fa_grammar::Span;
pub use ide::{Analysis, Hover};
pub use model::{DefinitionId, FileId, Kind};
pub use query::{Run, Runner, Searcher, Size, Summary};
