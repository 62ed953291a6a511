//! Everything that `fa` knows about a file: names, diagnostics, claims, hovers and edits.
//!
//! Text is parsed into a [`Source`], lowered into the model of an [`Analysis`], and questioned from there. Answers are
//! plain data with byte offsets. This crate serves the `fa` command and its server; it never touches the disk.

mod actions;
mod analysis;
mod cache;
mod check;
mod claims;
pub mod convert;
mod diagnostics;
mod edit;
pub mod explain;
mod failure;
pub mod foreign;
pub mod grade;
mod hover;
pub mod ide;
pub mod limits;
mod lower;
mod minimal;
mod model;
mod operand;
pub mod preview;
mod run;
mod search;
mod settings;
mod source;
mod subsets;
mod summary;
#[cfg(test)]
mod testing;
mod text;
mod words;
mod work;
mod write;

pub use actions::{Action, ActionKind};
pub use analysis::Analysis;
pub use cache::Cache;
pub use check::Report;
pub use claims::{Claim, Verdict};
pub use diagnostics::{Code, Diagnostic, Related, Severity};
pub use edit::{Edit, apply_edits};
pub use fa_automata::{Cancel, Limits, Side};
pub use fa_grammar::Span;
pub use failure::Failure;
pub use hover::Hover;
pub use model::{DefinitionId, FileId, Kind};
pub use run::{Run, Runner};
pub use search::Searcher;
pub use settings::{LabelReading, Settings};
pub use source::{Files, Format, NoFiles, Source};
pub use summary::{Size, Summary};
pub use text::LineIndex;
