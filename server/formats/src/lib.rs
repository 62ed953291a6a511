//! JFLAP, Mata, DOT and diagram formats for finite automata.
//!
//! [`encoding`] turns a file into text, [`jflap`] and [`mata`] turn text into a [`Document`] and an [`Automaton`]
//! back into text, [`dot`] reads a drawing of one, and [`diagram`] draws one.
//!
//! ```
//! use fa_automata::{Budget, Symbol};
//!
//! let budget = Budget::unlimited();
//! let document = fa_formats::mata::read("@NFA-explicit\n%Initial q0\n%Final q1\nq0 a q1\n", &budget)?;
//! let nfa = document.content.to_regex(&budget)?.to_nfa(&budget)?;
//! assert!(nfa.accepts(&[Symbol::from('a')], &budget)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod automaton;
mod complements;
pub mod diagram;
mod document;
pub mod dot;
pub mod encoding;
pub mod escape;
mod expression;
mod grammar;
pub mod jflap;
mod label_list;
pub mod mata;
mod options;
mod symbols;

pub use automaton::{Automaton, Edge, Label, State};
pub use document::{Content, Document, Error, ErrorKind, Format, Warning};
pub use expression::{Expression, Token};
pub use grammar::{Grammar, Rule};
pub use options::Options;
