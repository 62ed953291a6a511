//! Sets of characters as sorted, disjoint, inclusive ranges.

use std::sync::LazyLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::unicode;

pub(super) type Ranges = Vec<(char, char)>;

fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(super) fn normalize(mut ranges: Ranges) -> Ranges {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = after(kept.1).is_none_or(|following| next.0 <= following);
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    ranges
}

pub(crate) fn complement(ranges: &[(char, char)]) -> Ranges {
    let mut gaps = Vec::with_capacity(ranges.len() + 1);
    let mut from = Some('\0');
    for &(first, last) in ranges {
        gaps.extend(from.and_then(|from| Some((from, (from..first).next_back()?))));
        from = after(last);
    }
    gaps.extend(from.map(|from| (from, char::MAX)));
    gaps
}

/// Adds the other letter cases, unsorted. As in JavaScript, ASCII and the rest never mix: `k` is not the kelvin sign.
pub(super) fn add_other_cases(ranges: &mut Ranges) {
    // A table of the few thousand pairs, since regex-syntax would visit every character of a range.
    static PAIRS: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
        let cased = unicode::ranges_of(r"[\p{Cased}&&\P{ASCII}]").expect("the class is well formed");
        let others = |c: char| {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            class.case_fold_simple();
            let all = class.iter().flat_map(|range| range.start()..=range.end());
            all.filter(|&other| other != c && !other.is_ascii()).map(|other| (c, other)).collect::<Vec<_>>()
        };
        cased.into_iter().flat_map(|(first, last)| first..=last).flat_map(others).collect()
    });
    for index in 0..ranges.len() {
        let (first, last) = ranges[index];
        let letters = (first..=last.min('z')).filter(char::is_ascii_alphabetic);
        ranges.extend(letters.map(|c| char::from(c as u8 ^ 0x20)).map(|other| (other, other)));
        if !last.is_ascii() {
            let pairs = &PAIRS[PAIRS.partition_point(|&(c, _)| c < first)..];
            ranges.extend(pairs.iter().take_while(|&&(c, _)| c <= last).map(|&(_, other)| (other, other)));
        }
    }
}
