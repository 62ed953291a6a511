//! The two orders in which symbols are tried: by number, and with those first that are easiest to read.

use crate::symbol::{FIRST_NAMED, LAST_NAMED};
use crate::{Symbol, SymbolSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Numeric,
    Readable,
}

/// A symbol's place in an [`Order`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    tier: u8,
    pub(crate) symbol: Symbol,
}

const fn tier(first: char, last: char) -> (u32, u32) {
    (first as u32, last as u32)
}

/// Every symbol, once.
const READABLE_TIERS: &[(u32, u32)] = &[
    tier('a', 'z'),
    tier('0', '9'),
    tier('A', 'Z'),
    (FIRST_NAMED, LAST_NAMED),
    tier('!', '!'),
    tier('#', '/'),
    tier(':', '@'),
    tier('[', '['),
    tier(']', '`'),
    tier('{', '~'),
    tier(' ', ' '),
    tier('"', '"'),
    tier('\\', '\\'),
    tier('À', 'ʯ'),
    tier('¡', '¿'),
    tier('\n', '\n'),
    tier('\t', '\t'),
    tier('\u{370}', char::MAX),
    tier('\u{2B0}', '\u{36F}'),
    tier('\r', '\r'),
    tier('\0', '\u{8}'),
    tier('\u{B}', '\u{C}'),
    tier('\u{E}', '\u{1F}'),
    tier('\u{7F}', '\u{A0}'),
];

impl Order {
    pub(crate) fn first(self, set: &SymbolSet) -> Option<Place> {
        self.next(set, None)
    }

    /// The first member of `set` that comes after a place.
    pub(crate) fn next(self, set: &SymbolSet, after: Option<Place>) -> Option<Place> {
        let tiers = if self == Order::Numeric { &[(0, LAST_NAMED)] } else { READABLE_TIERS };
        (after.map_or(0, |place| place.tier)..tiers.len() as u8).find_map(|tier| {
            let (first, last) = tiers[usize::from(tier)];
            let from = after.filter(|place| place.tier == tier).map_or(first, |place| place.symbol.0 + 1);
            set.first_from(from).filter(|&found| found <= last).map(|found| Place { tier, symbol: Symbol(found) })
        })
    }
}
