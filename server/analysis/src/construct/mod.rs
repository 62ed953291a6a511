//! Other forms of a definition that keep the user's names: minimal, subset, product, regex and grammar.

pub(crate) mod automata;
pub(crate) mod basic_regex;
pub(crate) mod description;
pub(crate) mod minimal;
pub(crate) mod product;
pub(crate) mod regex;
pub(crate) mod revision;
pub(crate) mod subsets;
