//! Diagnostics and claims, for people, for scripts and for GitHub.

mod excerpt;
mod github;
pub(crate) mod json;
mod text;

use std::cell::OnceCell;

use fa_analysis::{LineIndex, Span};

/// The text that some diagnostics are about.
pub(crate) struct Page<'a> {
    path: String,
    text: &'a str,
    /// The bytes before `text` that spans count, and that the user never typed.
    hidden: u32,
    lines: OnceCell<LineIndex<'a>>,
}

impl<'a> Page<'a> {
    pub(crate) fn new(path: String, text: &'a str) -> Page<'a> {
        Page::of_tail(path, text, text.len())
    }

    /// Shows only the last `length` bytes.
    pub(crate) fn of_tail(path: String, text: &'a str, length: usize) -> Page<'a> {
        let hidden = text.len() - length;
        Page { path, text: &text[hidden..], hidden: hidden as u32, lines: OnceCell::new() }
    }

    fn lines(&self) -> &LineIndex<'a> {
        self.lines.get_or_init(|| LineIndex::new(self.text))
    }

    fn offset(&self, offset: u32) -> usize {
        self.text.floor_char_boundary(offset.saturating_sub(self.hidden) as usize)
    }

    fn line(&self, offset: u32) -> usize {
        self.lines().line(self.offset(offset) as u32)
    }

    fn line_column(&self, offset: u32) -> (usize, usize) {
        self.lines().line_column(self.offset(offset) as u32)
    }

    fn place(&self, span: Span) -> json::Place {
        let ((line, column), (end_line, end_column)) = (self.line_column(span.start), self.line_column(span.end));
        json::Place { line, column, end_line, end_column }
    }
}
