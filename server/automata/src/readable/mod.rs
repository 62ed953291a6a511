//! Constructions whose results are meant for people: short regular expressions, and the steps of a course's proofs.
//!
//! ```
//! use fa_automata::readable::{Effort, short_regex};
//! use fa_automata::{Budget, Regex, SymbolSet};
//!
//! let long = Regex::concat(vec![Regex::literal("0").star(), Regex::literal("1")]).plus();
//! let short = short_regex(&long, &SymbolSet::from_chars("01"), Effort::Thorough, 100, &Budget::default())?;
//! assert_eq!(long.to_string(), "(0*1)+");
//! assert_eq!(short.unwrap().to_regex().to_string(), "[01]*1");
//! # Ok::<(), fa_automata::Stop>(())
//! ```
//!
//! This module does recurse on expressions, and so refuses those that nest more than a few hundred deep.

mod algebra;
mod candidates;
mod elimination;
mod images;
mod pairs;
mod plain;
mod polish;
mod pumping;
mod runs;
mod terms;
#[cfg(test)]
mod tests;
mod thompson;

pub use candidates::{Effort, short_regex};
pub use elimination::{Gnfa, Stage};
pub use pairs::Separation;
pub use plain::Plain;
pub use pumping::{PumpingLength, least_pumping_length, pumping_split};
pub use thompson::{Part, Thompson};
