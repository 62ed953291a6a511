//! Marks submissions against a spec.

mod search;
mod words;

pub use search::Searcher;
