//! Languages that are described by a shape and a condition, as in `{ aⁿbᵐ | n + m is odd }`.
//!
//! A [`Description`] is an [`Oracle`](fa_automata::Oracle): it tests any word, and is enclosed by two automata, which
//! meet if it is found to be regular. So it can stand anywhere in a [`Regex`](fa_automata::Regex). A [`Proof`] shows that
//! such a language is not regular, and [`Irregularity::find`] looks for one.
//!
//! ```
//! use std::cmp::Ordering::Equal;
//! use std::sync::Arc;
//!
//! use fa_automata::{Budget, Regex, Symbol, SymbolSet};
//! use fa_logic::{Condition, Description, Number, Variable, Word};
//!
//! // { w | count(w, ab) == count(w, ba) }
//! let w = Word::Variable(Variable::new(0));
//! let count = |part| Number::Count(Box::new(w.clone()), Box::new(Word::Symbols(Symbol::word(part))));
//! let condition = Condition::Compare(count("ab"), Equal, count("ba"));
//! let language = Regex::oracle(Arc::new(Description::new(SymbolSet::from_chars("ab"), w.clone(), condition)));
//!
//! let budget = Budget::default();
//! assert!(language.accepts(&Symbol::word("abba"), &budget)?);
//! assert_eq!(language.to_nfa(&budget)?.minimal(&budget)?.state_count(), 5);
//! # Ok::<(), fa_automata::Stop>(())
//! ```

#![warn(missing_docs)]

mod arithmetic;
mod automaton;
mod bounded;
mod defined;
mod description;
mod evaluate;
mod guess;
mod language;
mod proof;
mod range;
mod reason;
mod shape;
mod simplify;
mod steps;
mod symbolic;
mod terms;
#[cfg(test)]
mod tests;
mod truth;
mod walk;

pub use bounded::shortest_word_by_arithmetic;
pub use description::Description;
pub use guess::{Fact, Guess, Measure, guess};
pub use language::Language;
pub use num_bigint::BigInt;
pub use proof::{Fault, Flaw, Gaps, Irregularity, Outcome, Proof};
pub use reason::{Finding, Reason, Value};
pub use terms::{Condition, Domain, Number, Part, Place, Variable, Word};
