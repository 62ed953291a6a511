//! Small tools for the text that we read and the text that we show.

mod lines;
pub(crate) mod markdown;
pub(crate) mod prose;

pub use lines::LineIndex;
pub(crate) use lines::{
    indentation, line_end, line_start, lines_around, newline_of, next_line_start, shared_length, starts_line,
};
