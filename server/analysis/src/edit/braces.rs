//! Adds lines at either end of a block, indented like its other lines.

use fa_grammar::{Span, syntax};

use super::BLANKS;
use crate::base::Edit;
use crate::base::text::{indentation, line_end, newline_of};

#[derive(Clone, Debug)]
pub(crate) struct Braces<'a> {
    text: &'a str,
    pub(super) open: Span,
    pub(super) close: Span,
    first_statement: Option<Span>,
}

impl<'a> Braces<'a> {
    /// The braces of an automaton, or `None` if one is missing.
    pub(crate) fn of(text: &'a str, block: &syntax::Automaton) -> Option<Braces<'a>> {
        let first_statement = block.statements.first().map(syntax::Statement::span);
        Some(Braces { text, open: block.open?, close: block.close?, first_statement })
    }

    pub(crate) fn of_grammar(text: &'a str, block: &syntax::Grammar) -> Option<Braces<'a>> {
        let first_statement = block.rules.first().map(|rule| rule.span);
        Some(Braces { text, open: block.open?, close: block.close?, first_statement })
    }

    /// The offset just past the block.
    pub(crate) fn end(&self) -> u32 {
        self.close.end
    }

    pub(super) fn outer_indent(&self) -> &'a str {
        indentation(self.text, self.open.start)
    }

    pub(super) fn indent(&self) -> String {
        match self.first_statement.filter(|first| first.start > line_end(self.text, self.open.end)) {
            Some(first) => indentation(self.text, first.start).to_owned(),
            None => format!("{}  ", self.outer_indent()),
        }
    }

    pub(crate) fn prepend(&self, line: &str) -> Edit {
        let end = line_end(self.text, self.open.end);
        let rest = self.text[Span::new(self.open.end, end)].trim_start();
        if rest.is_empty() || rest.starts_with('#') {
            Edit::new(Span::at(end), &format!("{}{}{line}", newline_of(self.text), self.indent()))
        } else {
            Edit::new(Span::at(self.open.end), &format!(" {line};"))
        }
    }

    pub(crate) fn append(&self, lines: &[String]) -> Edit {
        let (newline, indent) = (newline_of(self.text), self.indent());
        let added: String = lines.iter().map(|line| format!("{indent}{line}{newline}")).collect();
        let before = self.text[..self.close.start as usize].trim_end_matches(BLANKS);
        if before.ends_with(['\n', '\r']) {
            Edit::new(Span::at(before.len() as u32), &added)
        } else {
            Edit::new(
                Span::new(before.len() as u32, self.close.start),
                &format!("{newline}{added}{}", self.outer_indent()),
            )
        }
    }
}
