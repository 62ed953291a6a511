//! Parser, syntax tree and formatter for `.fa` files.
//!
//! Text is cut into tokens (`lexer`) and statements (`lexer::layout`), and each statement is parsed on its own
//! (`parser`), so a fault never reaches past its statement. The two regex notations have their own tokens (`regex`).
//!
//! ```
//! let file = fa_grammar::parse("regex Ends = (a+b)^*b\nassert Ends accepts \"ab\"");
//! assert_eq!(file.items.len(), 2);
//! assert!(file.problems.is_empty());
//! ```

pub mod ast;
mod format;
mod lexer;
pub mod limits;
mod names;
mod parser;
mod problem;
mod regex;
mod span;
pub mod spell;
mod unicode;

pub use format::format;
pub use lexer::{TokenKind, tokens};
pub use names::{NameId, Names};
pub use parser::{parse, parse_word};
pub use span::Span;

/// The built-in functions of expressions.
pub const FUNCTIONS: &[&str] =
    &["reverse", "prefixes", "suffixes", "factors", "shuffle", "left_quotient", "right_quotient", "map", "unmap"];
