//! Lines as editors count them: one ends at `\n`, `\r\n` or a lone `\r`.

use fa_grammar::Span;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Turns byte offsets into lines and columns.
#[derive(Debug)]
pub struct LineIndex<'a> {
    text: &'a str,
    starts: Vec<u32>,
}

impl<'a> LineIndex<'a> {
    /// Finds the line starts of a text.
    pub fn new(text: &'a str) -> LineIndex<'a> {
        let bytes = text.as_bytes();
        let ends_line = |at: usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let starts = (0..bytes.len()).filter(|&at| ends_line(at)).map(|at| at as u32 + 1);
        LineIndex { text, starts: std::iter::once(0).chain(starts).collect() }
    }

    /// Counts from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// Both count from 1, and the column counts characters.
    pub fn line_column(&self, offset: u32) -> (usize, usize) {
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = self.line(offset as u32);
        (line, self.text[self.starts[line - 1] as usize..offset].chars().count() + 1)
    }
}

pub(crate) fn line_start(text: &str, offset: u32) -> u32 {
    let first = if offset > 0 && text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
    text[..offset as usize].rfind(['\n', '\r']).map_or(first, |at| at + 1) as u32
}

/// Where the line's text ends, before its line break.
pub(crate) fn line_end(text: &str, offset: u32) -> u32 {
    text[offset as usize..].find(['\n', '\r']).map_or(text.len() as u32, |at| offset + at as u32)
}

/// The whole lines that a span touches, without the last line end.
pub(crate) fn lines_around(text: &str, span: Span) -> Span {
    Span::new(line_start(text, span.start), line_end(text, span.end))
}

pub(crate) fn next_line_start(text: &str, offset: u32) -> u32 {
    let end = line_end(text, offset);
    match &text.as_bytes()[end as usize..] {
        [] => end,
        [b'\r', b'\n', ..] => end + 2,
        _ => end + 1,
    }
}

/// Whether only white space is before `offset` on its line.
pub(crate) fn starts_line(text: &str, offset: u32) -> bool {
    text[Span::new(line_start(text, offset), offset)].trim().is_empty()
}

/// The length of the lines that both start with.
pub(crate) fn shared_length<'a>(left: impl Iterator<Item = &'a str>, right: impl Iterator<Item = &'a str>) -> usize {
    left.zip(right).take_while(|(left, right)| left == right).map(|(line, _)| line.len()).sum()
}

/// The blanks that the line at `offset` starts with.
pub(crate) fn indentation(text: &str, offset: u32) -> &str {
    let line = &text[line_start(text, offset) as usize..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The file's first line break, which new lines copy.
pub(crate) fn newline_of(text: &str) -> &str {
    match &text[line_end(text, 0) as usize..next_line_start(text, 0) as usize] {
        "" => "\n",
        newline => newline,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let index = LineIndex::new("a\r\nb\rc\néé\u{2028}x");
        assert_eq!([0, 3, 5, 7, 14].map(|offset| index.line_column(offset)), [(1, 1), (2, 1), (3, 1), (4, 1), (4, 4)]);
    }
}
