//! One version of a file's text, and conversion between its byte offsets and the client's positions.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use fa_analysis::{Edit, Source, Span};
use ropey::Rope;
use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent, TextEdit, Url};

/// The position encoding: the unit that columns count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub(crate) const ALL: [Encoding; 3] = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf-8",
            Encoding::Utf16 => "utf-16",
            Encoding::Utf32 => "utf-32",
        }
    }

    pub(crate) fn width(self, text: &str) -> u32 {
        (match self {
            Encoding::Utf8 => text.len(),
            Encoding::Utf16 => text.encode_utf16().count(),
            Encoding::Utf32 => text.chars().count(),
        }) as u32
    }

    fn units_before(self, rope: &Rope, character: usize) -> usize {
        match self {
            Encoding::Utf8 => rope.char_to_byte(character),
            Encoding::Utf16 => rope.char_to_utf16_cu(character),
            Encoding::Utf32 => character,
        }
    }

    /// The index of the character at `position`, or at the nearest place before it that exists.
    fn character_at(self, rope: &Rope, position: Position) -> usize {
        let Some(line) = rope.get_line(position.line as usize) else { return rope.len_chars() };
        let start = rope.line_to_char(position.line as usize);
        let line_break = line.chars_at(line.len_chars()).reversed().take_while(|last| matches!(last, '\n' | '\r'));
        let end = start + line.len_chars() - line_break.count();
        let units = self.units_before(rope, start).saturating_add(position.character as usize);
        let units = units.min(self.units_before(rope, end));
        match self {
            Encoding::Utf8 => rope.byte_to_char(units),
            Encoding::Utf16 => rope.utf16_cu_to_char(units),
            Encoding::Utf32 => units,
        }
    }
}

/// An open buffer or a file on disk. It is parsed when first needed, once.
#[derive(Debug)]
pub(crate) struct Text {
    /// The URI that the client knows it by.
    pub(crate) uri: Url,
    /// The file's identity, which is the same for every way to name it.
    pub(crate) path: PathBuf,
    /// The buffer's version, or `None` for a file on disk.
    pub(crate) version: Option<i32>,
    pub(crate) encoding: Encoding,
    rope: Rope,
    source: OnceLock<Arc<Source>>,
}

impl Text {
    pub(crate) fn new(uri: Url, path: PathBuf, version: Option<i32>, encoding: Encoding, text: &str) -> Text {
        Text { uri, path, version, encoding, rope: Rope::from_str(text), source: OnceLock::new() }
    }

    pub(crate) fn edited(&self, version: i32, changes: &[TextDocumentContentChangeEvent]) -> Text {
        let mut rope = self.rope.clone();
        for change in changes {
            let Some(range) = change.range else {
                rope = Rope::from_str(&change.text);
                continue;
            };
            let [start, end] = [range.start, range.end].map(|position| self.encoding.character_at(&rope, position));
            rope.remove(start.min(end)..start.max(end));
            rope.insert(start.min(end), &change.text);
        }
        let (uri, path) = (self.uri.clone(), self.path.clone());
        Text { uri, path, version: Some(version), encoding: self.encoding, rope, source: OnceLock::new() }
    }

    /// The same text under another name. The two share one parse.
    pub(crate) fn with_uri(&self, uri: Url) -> Text {
        Text { uri, path: self.path.clone(), rope: self.rope.clone(), source: self.source().clone().into(), ..*self }
    }

    pub(crate) fn source(&self) -> &Arc<Source> {
        self.source.get_or_init(|| Source::new(&self.path, String::from(&self.rope)))
    }

    pub(crate) fn offset(&self, position: Position) -> u32 {
        self.rope.char_to_byte(self.encoding.character_at(&self.rope, position)) as u32
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        Span::at(self.offset(range.start)).cover(Span::at(self.offset(range.end)))
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let character = self.rope.byte_to_char((offset as usize).min(self.rope.len_bytes()));
        let line = self.rope.char_to_line(character);
        let [start, here] =
            [self.rope.line_to_char(line), character].map(|at| self.encoding.units_before(&self.rope, at));
        Position::new(line as u32, (here - start) as u32)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(crate) fn text_edit(&self, edit: Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(encoding: Encoding, text: &str) -> Text {
        Text::new(Url::parse("untitled:a").unwrap(), PathBuf::new(), None, encoding, text)
    }

    #[test]
    fn lines_end_where_the_protocol_ends_them() {
        let text = text(Encoding::Utf8, "a\r\nb\rc\n\u{b}\u{c}\u{85}\u{2028}\u{2029}d");
        assert_eq!([3, 5, 7, 17].map(|offset| text.position(offset).line), [1, 2, 3, 3]);
    }

    #[test]
    fn a_position_that_does_not_exist_moves_back() {
        for (encoding, inside, after) in [(Encoding::Utf8, 3, 5), (Encoding::Utf16, 2, 3), (Encoding::Utf32, 1, 2)] {
            let text = text(encoding, "a😀b\r\nc");
            let offsets = [(0, inside), (0, after), (0, u32::MAX), (1, 9), (7, 0)];
            assert_eq!(offsets.map(|(line, column)| text.offset(Position::new(line, column))), [1, 5, 6, 9, 9]);
            assert_eq!(text.position(5), Position::new(0, after));
        }
    }
}
