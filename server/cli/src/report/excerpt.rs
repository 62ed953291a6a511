//! The piece of a line that is shown for a span, made safe for a terminal.
//!
//! Only the text near the span is read, so a line of many megabytes costs no more than a short one.

use std::ops::Range;

use fa_formats::escape::visible;

/// A line of up to so many bytes is shown whole.
const WHOLE: usize = 400;
/// Of a longer line, the bytes shown on each side of the span's start.
const AROUND: usize = 60;

const BREAKS: [char; 2] = ['\n', '\r'];

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Excerpt<'a> {
    text: &'a str,
    start: usize,
    lead: &'static str,
    trail: &'static str,
}

impl<'a> Excerpt<'a> {
    pub(super) fn around(text: &'a str, offset: usize) -> Excerpt<'a> {
        let within = |reach: usize| {
            let from = text.floor_char_boundary(offset.saturating_sub(reach));
            let to = text.ceil_char_boundary(offset + reach);
            let start = text[from..offset].rfind(BREAKS).map_or(from, |at| from + at + 1);
            start..text[offset..to].find(BREAKS).map_or(to, |at| offset + at)
        };
        let line = within(WHOLE);
        let Range { start, end } = if line.len() < WHOLE { line } else { within(AROUND) };
        let lead = if start == 0 || text[..start].ends_with(BREAKS) { "" } else { "..." };
        let trail = if end == text.len() || text[end..].starts_with(BREAKS) { "" } else { "..." };
        Excerpt { text: &text[start..end], start, lead, trail }
    }

    pub(super) fn shown(&self) -> String {
        format!("{}{}{}", self.lead, inert(self.text), self.trail)
    }

    /// Where a range of the whole text is in [`Self::shown`]. What lies past the excerpt is cut off.
    pub(super) fn locate(&self, range: Range<usize>) -> Range<usize> {
        let shown =
            |offset: usize| self.lead.len() + inert(&self.text[..self.text.len().min(offset - self.start)]).len();
        shown(range.start)..shown(range.end)
    }
}

fn inert(text: &str) -> String {
    visible(&text.replace('\t', "    ")).into_owned()
}
