//! The database of one version of a file, and the questions about a language that need no edit: runs, words,
//! summaries and searches.

pub(crate) mod choices;
mod database;
pub(crate) mod reasons;
pub(crate) mod run;
pub(crate) mod search;
pub(crate) mod summary;
mod typed;
pub(crate) mod words;

pub(crate) use database::Database;
pub use run::{Run, Runner};
pub use search::Searcher;
pub use summary::{Size, Summary};
