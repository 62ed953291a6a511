#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod budget;
mod classes;
mod decide;
mod dfa;
mod fingerprint;
mod id_table;
mod ids;
pub mod lazy;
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
pub use regex::{Bounds, Direction, Oracle, Regex, RegexKind};
pub use scanner::Scanner;
pub use symbol::{Symbol, SymbolSet};
