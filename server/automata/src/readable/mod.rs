//! Constructions whose results are meant for people: short regular expressions, and the steps of a course's proofs.
//!
//! ```
//! use fa_automata::readable::{Effort, Plain, short_regex};
//! use fa_automata::{Budget, Regex, Symbol, SymbolSet};
//!
//! let (zero, one) = (Symbol::from('0'), Symbol::from('1'));
//! let alphabet = SymbolSet::from_iter([zero, one]);
//!
//! // (0*1)+ is Σ*1.
//! let block = Regex::concat(vec![Regex::repeat(Regex::word(&[zero]), 0, None), Regex::word(&[one])]);
//! let short = short_regex(&Regex::repeat(block, 1, None), &alphabet, Effort::Thorough, 100, &Budget::unlimited())?;
//! let anything = Plain::Repeat(Box::new(Plain::Set(alphabet)), 0, None);
//! assert_eq!(short, Some(Plain::Concat(vec![anything, Plain::Set(one.into())])));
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
