//! Definitions in other tools' formats, and other tools' files as `.fa` text.

mod export;
mod to_fa;

pub(crate) use export::export;
pub use export::{Export, Exported};
pub(crate) use to_fa::foreign_to_fa;

#[cfg(test)]
mod tests;
