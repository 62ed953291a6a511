//! Finite automata and regular expressions: constructions and exact decisions under a budget.
//!
//! Describe a language with a [`Regex`] or an [`NfaBuilder`], and ask questions of the [`Nfa`] or of its minimal
//! [`Dfa`]. An answer is exact. An operation that could run long takes a [`Budget`], and gives a [`Stop`] in place of
//! an answer when time or memory runs out, or when it is cancelled. Nothing recurses on its input.
//!
//! ```
//! use fa_automata::{Budget, Cancel, Limits, Regex, Side, Symbol, SymbolSet, equivalence_counterexample};
//!
//! let word = |text: &str| text.chars().map(Symbol::from).collect::<Vec<_>>();
//! let any_of = |text: &str| Regex::repeat(Regex::set(SymbolSet::from_iter(word(text))), 0, None);
//! let budget = Budget::new(Limits::default(), &Cancel::new());
//!
//! // (a|b)*aaa(a|b)* and b*aaa(a|b)*
//! let spec = Regex::concat(vec![any_of("ab"), Regex::word(&word("aaa")), any_of("ab")]).to_nfa(&budget)?;
//! let guess = Regex::concat(vec![any_of("b"), Regex::word(&word("aaa")), any_of("ab")]).to_nfa(&budget)?;
//! assert_eq!(equivalence_counterexample(&spec, &guess, &budget)?, Some((word("abaaa"), Side::Left)));
//!
//! let minimal = spec.minimal(&budget)?;
//! assert_eq!(minimal.state_count(), 4);
//! assert_eq!(minimal.count(5, &budget)?, 8u32.into());
//! # Ok::<(), fa_automata::Stop>(())
//! ```
//!
//! Symbols that an automaton cannot tell apart form one class, so a label such as "any letter" costs what `a` does.

#![warn(missing_docs)]

mod budget;
mod classes;
mod decide;
mod dfa;
mod fingerprint;
mod id_table;
mod ids;
mod meter;
mod nfa;
mod order;
pub mod readable;
mod regex;
mod scanner;
mod subsets;
mod symbol;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use budget::{Budget, Cancel, Limits, Stop};
pub use decide::{Side, equivalence_counterexample, inclusion_counterexample};
pub use dfa::Dfa;
pub use ids::{ClassId, LabelId, StateId};
pub use nfa::{Lasso, Nfa, NfaBuilder};
pub use num_bigint::BigUint;
pub use regex::{Regex, RegexKind};
pub use scanner::Scanner;
pub use symbol::{Symbol, SymbolSet};
