//! The two orders in which symbols are tried: by number, and with those first that are easiest to read.

use std::num::NonZeroU8;

use crate::symbol::{FIRST_NAMED, LAST_NAMED};
use crate::{Symbol, SymbolSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Numeric,
    Readable,
}

/// A symbol's rank in an [`Order`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    /// Counted from 1, so that an optional rank is no larger.
    tier: NonZeroU8,
    pub(crate) symbol: Symbol,
}

impl Rank {
    fn new(tier: usize, symbol: u32) -> Rank {
        Rank { tier: NonZeroU8::MIN.saturating_add(tier as u8), symbol: Symbol(symbol) }
    }

    fn tier(self) -> usize {
        usize::from(self.tier.get() - 1)
    }
}

const fn tier(first: char, last: char) -> (u32, u32) {
    (first as u32, last as u32)
}

/// The ranges of the readable order, easiest first. Together they hold every symbol once.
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
    fn tiers(self) -> &'static [(u32, u32)] {
        if self == Order::Numeric { &[(0, LAST_NAMED)] } else { READABLE_TIERS }
    }

    pub(crate) fn first(self, set: &SymbolSet) -> Option<Rank> {
        self.next(set, None)
    }

    /// The first member of `set` that comes after a rank.
    #[inline]
    pub(crate) fn next(self, set: &SymbolSet, after: Option<Rank>) -> Option<Rank> {
        match set.bounds() {
            &[(only, last)] if only == last => {
                let tier = self.tiers().iter().position(|&(first, last)| (first..=last).contains(&only))?;
                Some(Rank::new(tier, only)).filter(|&rank| Some(rank) > after)
            }
            _ => self.search(set, after),
        }
    }

    fn search(self, set: &SymbolSet, after: Option<Rank>) -> Option<Rank> {
        let tiers = self.tiers();
        (after.map_or(0, Rank::tier)..tiers.len()).find_map(|tier| {
            let (first, last) = tiers[tier];
            let from = after.filter(|rank| rank.tier() == tier).map_or(first, |rank| rank.symbol.0 + 1);
            set.first_from(from).filter(|&found| found <= last).map(|found| Rank::new(tier, found))
        })
    }
}
