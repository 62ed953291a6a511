//! Parser, syntax tree and formatter for `.fa` files.

pub mod ast;
mod names;
mod span;

pub use names::{NameId, Names};
pub use span::Span;
