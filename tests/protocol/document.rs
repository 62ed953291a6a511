//! The client's side of a document: a plain string, and positions worked out the slow and obvious way.

use lsp_types::{Diagnostic, Position, Range, TextEdit};

#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub(crate) text: String,
    pub(crate) version: i32,
    pub(crate) counts_bytes: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Diagnostics for an earlier version than this would be stale.
    pub(crate) floor: i32,
}

impl Document {
    /// Every place that a position can name, in order.
    pub(crate) fn places(&self) -> Vec<(usize, Position)> {
        let (mut places, mut position) = (Vec::new(), Position::new(0, 0));
        for (at, character) in self.text.char_indices() {
            if character == '\n' && self.text[..at].ends_with('\r') {
                continue;
            }
            places.push((at, position));
            position = match character {
                '\n' | '\r' => Position::new(position.line + 1, 0),
                _ => {
                    let width = if self.counts_bytes { character.len_utf8() } else { character.len_utf16() };
                    Position::new(position.line, position.character + width as u32)
                }
            };
        }
        places.push((self.text.len(), position));
        places
    }

    /// The server may only name positions that exist.
    #[track_caller]
    pub(crate) fn offsets(&self, range: Range) -> std::ops::Range<usize> {
        let places = self.places();
        let offset = |wanted| places.iter().find(|&&(_, position)| position == wanted).map(|&(at, _)| at);
        let found = offset(range.start).zip(offset(range.end)).filter(|(start, end)| start <= end);
        let (start, end) = found.unwrap_or_else(|| panic!("{range:?} is not in {:?}", self.text));
        start..end
    }

    /// Of the first `needle`.
    #[track_caller]
    pub(crate) fn position(&self, needle: &str) -> Position {
        let at = self.text.find(needle).expect("the text to look for");
        self.places().into_iter().find(|&(offset, _)| offset == at).unwrap().1
    }

    pub(crate) fn end(&self) -> Position {
        self.places().last().unwrap().1
    }

    #[track_caller]
    pub(crate) fn slice(&self, range: Range) -> &str {
        &self.text[self.offsets(range)]
    }

    #[track_caller]
    pub(crate) fn with_edits(&self, edits: &[TextEdit]) -> String {
        let (mut edited, mut done) = (String::new(), 0);
        for edit in edits {
            let range = self.offsets(edit.range);
            assert!(done <= range.start, "edits overlap or are out of order: {edits:?}");
            edited += &self.text[done..range.start];
            edited += &edit.new_text;
            done = range.end;
        }
        edited + &self.text[done..]
    }
}
