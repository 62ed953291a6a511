//! Parser, syntax tree and formatter for `.fa` files.
//!
//! Text is cut into tokens (`lexer`) and statements (`lexer::layout`), and each statement is parsed on its own
//! (`parser`), so a error never reaches past its statement. The two regex notations have their own tokens (`parser::regex`).
//!
//! ```
//! let file = fa_grammar::syntax::SourceFile::parse("regex Ends = (a+b)^*b\nassert Ends accepts \"ab\"");
//! assert_eq!(file.items.len(), 2);
//! assert!(file.problems.is_empty());
//! ```

#![warn(missing_docs)]

pub mod ast;
pub mod builtins;
mod format;
mod lexer;
pub mod limits;
mod names;
mod parser;
mod problem;
mod span;
pub mod spell;
pub mod syntax;
mod unicode;

pub use ast::{FUNCTIONS, parse};
pub use format::format;
pub use lexer::{TokenKind, tokens};
pub use names::{NameId, Names};
pub use parser::parse_word;
pub use span::Span;
