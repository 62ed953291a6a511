//! Kinds of character, and reading text in NFC without losing its places.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};
use smallvec::SmallVec;
use unicode_normalization::char::{canonical_combining_class, decompose_canonical, is_combining_mark};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::Span;

/// The characters of a class in regex-syntax's notation, if it is one.
pub(crate) fn ranges_of(class: &str) -> Option<Vec<(char, char)>> {
    match regex_syntax::parse(class).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.iter().map(|range| (range.start(), range.end())).collect()),
        HirKind::Literal(literal) => Some(str::from_utf8(&literal.0).ok()?.chars().map(|c| (c, c)).collect()),
        _ => Some(Vec::new()),
    }
}

pub(crate) fn contains(ranges: &[(char, char)], c: char) -> bool {
    ranges.get(ranges.partition_point(|&(_, last)| last < c)).is_some_and(|&(first, _)| first <= c)
}

/// Whether a reader could miss `c`, take it for a space, or have a terminal act on it. Source must tell any two symbols
/// apart, so this holds more than the invisible characters that `fa_formats::escape::visible` spells out.
pub(crate) fn is_illegible(c: char) -> bool {
    static ILLEGIBLE: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
        ranges_of(r"[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u{2800}]").expect("the class is well formed")
    });
    if c.is_ascii() { c.is_ascii_control() } else { contains(&ILLEGIBLE, c) }
}

/// White space within a line, and the byte-order mark.
pub(crate) fn is_space(c: char) -> bool {
    (c.is_whitespace() && !is_line_end(c)) || c == '\u{feff}'
}

pub(crate) fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Whether `c` is one of the dashes that word processors make of `-`.
pub(crate) fn is_dash(c: char) -> bool {
    matches!(c, '‐' | '‑' | '‒' | '–' | '—' | '−')
}

/// `'`, and what word processors make of it.
pub(crate) fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′')
}

pub(crate) fn starts_name(c: char) -> bool {
    continues_name(c) && !is_combining_mark(c)
}

pub(crate) fn continues_name(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    (c.is_alphanumeric() || is_combining_mark(c)) && !is_illegible(c)
}

/// Whether NFC may join `c` to what stands before it, or move it there.
fn may_compose(c: char) -> bool {
    if c < '\u{300}' {
        return false;
    }
    let mut first = None;
    decompose_canonical(c, |part| first = first.or(Some(part)));
    let first = first.unwrap_or(c);
    canonical_combining_class(first) != 0 || is_nfc_quick([first].into_iter()) == IsNormalized::Maybe
}

/// Whether `c` attaches to what stands before it, on the screen or in NFC.
pub(crate) fn attaches(c: char) -> bool {
    may_compose(c) || is_combining_mark(c)
}

/// The length of the first character of `text`, with all that NFC may join to it.
pub(crate) fn cluster_len(text: &str) -> usize {
    text.char_indices().skip(1).find(|&(_, c)| !may_compose(c)).map_or(text.len(), |(at, _)| at)
}

/// The characters of `text[span]` in NFC. Those that come from one changed cluster share its span.
pub(crate) fn composed(text: &str, span: Span) -> impl Iterator<Item = (Span, char)> {
    let mut at = span.start as usize;
    let clusters = std::iter::from_fn(move || {
        let start = at;
        at += cluster_len(&text[start..span.end as usize]);
        (at > start).then_some(start..at)
    });
    clusters.flat_map(|range| -> SmallVec<[(Span, char); 1]> {
        let cluster = &text[range.clone()];
        if let [byte] = *cluster.as_bytes() {
            SmallVec::from_buf([(Span::from(range), char::from(byte))])
        } else if unicode_normalization::is_nfc(cluster) {
            let place = |at: usize, c: char| Span::from(range.start + at..range.start + at + c.len_utf8());
            cluster.char_indices().map(|(at, c)| (place(at, c), c)).collect()
        } else {
            cluster.nfc().map(|c| (Span::from(range.clone()), c)).collect()
        }
    })
}
