//! Changes to the user's text. They keep the file's line ends, and each comment with what it describes.

mod block;
mod braces;
mod comments;
pub(crate) mod place;
mod placed;
mod prune;
mod reread;
mod revise;
mod rewrite;
mod tidy;

pub(crate) use block::AutomatonBlock;
pub(crate) use braces::Braces;
pub(crate) use reread::{Effect, edited, effect};
pub(crate) use rewrite::{add_beside, add_text_beside, check_size, free_name};
pub(crate) use tidy::keeping_format;

use fa_grammar::Span;
use fa_grammar::syntax::{Cell, Name};

use crate::base::Edit;
use crate::base::text::{indentation, line_end, newline_of, next_line_start};
use crate::model::File;
use crate::write;

const BLANKS: [char; 2] = [' ', '\t'];

/// Collects edits to one file. Text given to it has `\n` for a line break.
pub(crate) struct Editor<'a> {
    file: &'a File,
    newline: &'a str,
    edits: Vec<Edit>,
}

impl<'a> Editor<'a> {
    pub(crate) fn new(file: &'a File) -> Editor<'a> {
        Editor { file, newline: newline_of(file.text()), edits: Vec::new() }
    }

    /// Takes an edit as it is.
    pub(crate) fn push(&mut self, edit: Edit) {
        self.edits.push(edit);
    }

    /// Replaces a span that has no comment in it, or whose comments are in `text`.
    pub(crate) fn replace(&mut self, span: Span, text: &str) {
        self.edits.push(Edit { span, text: text.replace('\n', self.newline) });
    }

    /// Replaces `part` of `statement`. Comments inside it move above the statement.
    pub(crate) fn replace_in(&mut self, statement: Span, part: Span, text: &str) {
        self.rescue_comments(part, statement.start);
        self.replace(part, text);
    }

    /// Removes a statement or a table's row, with its `;`, and with its line if nothing else is on it.
    pub(crate) fn delete_statement(&mut self, span: Span) {
        let text = self.file.text();
        let had_comments = self.rescue_comments(span, span.start);
        let before = text[..span.start as usize].trim_end_matches(BLANKS);
        let after = text[span.end as usize..].trim_start_matches(BLANKS);
        let after = after.strip_prefix(';').unwrap_or(after).trim_start_matches(BLANKS);
        let end = (text.len() - after.len()) as u32;
        let is_alone = before.ends_with(['\n', '\r']) && after.starts_with(['\n', '\r']) && !had_comments;
        let gone = if is_alone {
            Span::new(before.len() as u32, next_line_start(text, end))
        } else {
            Span::new(span.start, end)
        };
        self.replace(gone, "");
    }

    /// Puts a statement after another: on a line of its own if that has one.
    fn insert_after_statement(&mut self, statement: Span, line: &str) {
        let text = self.file.text();
        match self.own_lines(statement) {
            Some(_) => {
                let indent = indentation(text, statement.start);
                self.replace(Span::at(line_end(text, statement.end)), &format!("\n{indent}{line}"));
            }
            None => self.replace(Span::at(statement.end), &format!("; {line}")),
        }
    }

    /// Gives a cell of a table other states. It keeps its braces, and its width if they fit.
    fn fill_cell(&mut self, cell: &Cell<Name>, states: &[String]) {
        let (text, list) = (self.file.text(), states.join(", "));
        let before_first = cell.members.first().map(|first| &text[Span::new(cell.span.start, first.span.start)]);
        let has_braces = before_first.is_some_and(|before| before.contains('{'));
        let members = if has_braces { format!(" {{{list}}} ") } else { format!(" {list} ") };
        // An empty cell at the end of a row is only there if a bar closes it.
        let is_open = !text[cell.span.end as usize..].starts_with('|');
        let bar = if is_open && members.trim().is_empty() { "|" } else { "" };
        self.replace(cell.span, &(write::padded(&members, write::width(&text[cell.span])) + bar));
    }

    /// Puts lines after an item, past the comment that ends its line.
    pub(crate) fn insert_after_item(&mut self, item: usize, lines: &str) {
        let (text, items) = (self.file.text(), &self.file.syntax().items);
        let end = line_end(text, items[item].span.end);
        let shares_line = items.get(item + 1).is_some_and(|next| next.span.start < end);
        self.replace(Span::at(if shares_line { items[item].span.end } else { end }), &format!("\n{lines}"));
    }

    pub(crate) fn comments_in(&self, span: Span) -> &'a [Span] {
        let comments = &self.file.syntax().comments;
        let first = comments.partition_point(|comment| comment.start < span.start);
        &comments[first..first + comments[first..].partition_point(|comment| comment.start < span.end)]
    }

    fn rescue_comments(&mut self, from: Span, to: u32) -> bool {
        let (text, comments) = (self.file.text(), self.comments_in(from));
        comments.iter().for_each(|&comment| self.put_above(to, &text[comment]));
        !comments.is_empty()
    }

    /// Puts a line above the statement at `offset`.
    pub(crate) fn put_above(&mut self, offset: u32, line: &str) {
        self.replace(Span::at(offset), &format!("{line}\n{}", indentation(self.file.text(), offset)));
    }

    /// Edits that touch become one, since editors disagree about their order.
    pub(crate) fn finish(mut self) -> Vec<Edit> {
        self.edits.sort_by_key(|edit| edit.span);
        let mut merged: Vec<Edit> = Vec::new();
        for edit in self.edits {
            match merged.last_mut() {
                Some(last) if last.span.end == edit.span.start => {
                    last.span.end = edit.span.end;
                    last.text += &edit.text;
                }
                _ => merged.push(edit),
            }
        }
        merged
    }
}
