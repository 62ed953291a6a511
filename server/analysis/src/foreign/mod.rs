//! JFLAP and Mata files as definitions, and definitions in other tools' formats.

mod export;
mod load;
mod lower;
mod to_fa;

pub use export::{Export, Exported};
pub(crate) use load::{Bits, Memo, load};

#[cfg(test)]
mod tests;
