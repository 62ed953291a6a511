//! Symbols, and sets of them as sorted ranges.

mod display;

use std::fmt;
use std::ops::RangeInclusive;

use smallvec::SmallVec;

use crate::order::Order;

pub(crate) const FIRST_NAMED: u32 = char::MAX as u32 + 1;
pub(crate) const LAST_NAMED: u32 = u32::MAX - 1;
/// The regions that no range crosses, so that none holds a surrogate, or characters as well as names.
pub(crate) const REGIONS: [(u32, u32); 3] = [(0, 0xD7FF), (0xE000, char::MAX as u32), (FIRST_NAMED, LAST_NAMED)];

/// One letter of an alphabet: a character, or a named symbol whose name the caller keeps.
///
/// Characters are ordered by code point, and named symbols come after them all.
///
/// ```
/// use fa_automata::Symbol;
///
/// let mut word = Symbol::word("ab");
/// assert_eq!(word, [Symbol::from('a'), Symbol::from('b')]);
/// assert_eq!(Symbol::text(&word).as_deref(), Some("ab"));
///
/// word.push(Symbol::named(0));
/// assert_eq!(Symbol::text(&word), None);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub(crate) u32);

impl Symbol {
    /// The named symbol with this number.
    ///
    /// # Panics
    /// If the number is past 4,293,853,182.
    pub const fn named(index: u32) -> Symbol {
        assert!(index <= LAST_NAMED - FIRST_NAMED, "too many named symbols");
        Symbol(FIRST_NAMED + index)
    }

    /// The word with one symbol for each character of `text`, which is not normalized.
    pub fn word(text: &str) -> Vec<Symbol> {
        text.chars().map(Symbol::from).collect()
    }

    /// The characters of a word, unless it has a named symbol.
    pub fn text(word: &[Symbol]) -> Option<String> {
        word.iter().map(|symbol| symbol.as_char()).collect()
    }

    /// The character, unless this is a named symbol.
    pub const fn as_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// The number that was given to [`named`](Self::named), unless this is a character.
    pub const fn named_index(self) -> Option<u32> {
        self.0.checked_sub(FIRST_NAMED)
    }
}

impl From<char> for Symbol {
    #[inline]
    fn from(character: char) -> Self {
        Symbol(character as u32)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_char() {
            Some(character) => write!(f, "{character:?}"),
            None => write!(f, "<{}>", self.0 - FIRST_NAMED),
        }
    }
}

/// A set of symbols. Its cost follows the number of its ranges, not of its members.
///
/// ```
/// use fa_automata::SymbolSet;
///
/// let consonants = SymbolSet::from_char_range('a'..='z').difference(&SymbolSet::from_chars("aeiou"));
/// assert_eq!(consonants.len(), 21);
/// assert_eq!(consonants.to_string(), "[b-df-hj-np-tv-z]");
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(SmallVec<[(u32, u32); 2]>);

impl SymbolSet {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The 128 ASCII characters.
    pub fn ascii() -> Self {
        Self::from_sorted([(0, 0x7F)])
    }

    /// Every character.
    pub fn unicode() -> Self {
        Self::from_sorted([(0, char::MAX as u32)])
    }

    /// The characters of `text`.
    pub fn from_chars(text: &str) -> Self {
        text.chars().map(Symbol::from).collect()
    }

    /// The characters of a range, such as `'a'..='z'`.
    pub fn from_char_range(range: RangeInclusive<char>) -> Self {
        Self::from_sorted([(*range.start() as u32, *range.end() as u32)])
    }

    /// The union of inclusive ranges, in any order. A range that runs backwards is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges: SmallVec<[_; 8]> = ranges.into_iter().map(|(first, last)| (first.0, last.0)).collect();
        ranges.sort_unstable();
        Self::from_sorted(ranges)
    }

    fn from_sorted(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut set = Self::new();
        ranges.into_iter().for_each(|(first, last)| set.append(first, last));
        set
    }

    /// Adds a range that starts no earlier than any that was added before.
    pub(crate) fn append(&mut self, first: u32, last: u32) {
        let first = self.0.last().map_or(first, |previous| first.max(previous.1 + 1));
        for (region_first, region_last) in REGIONS {
            let (first, last) = (first.max(region_first), last.min(region_last));
            match self.0.last_mut() {
                _ if first > last => {}
                Some(previous) if previous.1 + 1 == first && first != region_first => previous.1 = last,
                _ => self.0.push((first, last)),
            }
        }
    }

    pub(crate) fn bounds(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The inclusive ranges, in order. None spans the surrogates, or holds both characters and named symbols.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (Symbol, Symbol)> + DoubleEndedIterator + Clone + '_ {
        self.0.iter().map(|&(first, last)| (Symbol(first), Symbol(last)))
    }

    /// The members, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Symbol> + Clone + '_ {
        self.0.iter().flat_map(|&(first, last)| (first..=last).map(Symbol))
    }

    /// The number of members.
    pub fn len(&self) -> u64 {
        self.0.iter().map(|&(first, last)| u64::from(last - first) + 1).sum()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        self.first_from(symbol.0) == Some(symbol.0)
    }

    /// The least member that is not below `bound`.
    pub(crate) fn first_from(&self, bound: u32) -> Option<u32> {
        self.ranges_from(bound).first().map(|range| range.0.max(bound))
    }

    fn ranges_from(&self, bound: u32) -> &[(u32, u32)] {
        &self.0[self.0.partition_point(|range| range.1 < bound)..]
    }

    /// The symbols in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let mut ranges: SmallVec<[_; 8]> = self.0.iter().chain(&other.0).copied().collect();
        // The stable sort merges two sorted runs in linear time.
        ranges.sort();
        Self::from_sorted(ranges)
    }

    /// The symbols in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self::from_sorted(self.0.iter().flat_map(|&(first, last)| {
            let overlapping = other.ranges_from(first).iter().take_while(move |range| range.0 <= last);
            overlapping.map(move |range| (range.0.max(first), range.1.min(last)))
        }))
    }

    /// The symbols in this set and not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        let mut rest = Self::new();
        for &(mut first, last) in &self.0 {
            for hole in other.ranges_from(first).iter().take_while(|range| range.0 <= last) {
                if hole.0 > first {
                    rest.append(first, hole.0 - 1);
                }
                first = hole.1 + 1;
            }
            rest.append(first, last);
        }
        rest
    }

    /// Whether every member is in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.0
            .iter()
            .all(|&(first, last)| other.ranges_from(first).first().is_some_and(|r| r.0 <= first && last <= r.1))
    }

    /// The most readable member: a small letter, else a digit, a capital, punctuation, and so on down to controls.
    pub fn representative(&self) -> Option<Symbol> {
        Order::Readable.first(self).map(|place| place.symbol)
    }
}

impl From<Symbol> for SymbolSet {
    fn from(symbol: Symbol) -> Self {
        SymbolSet(SmallVec::from_buf_and_len([(symbol.0, symbol.0); 2], 1))
    }
}

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        Self::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol)))
    }
}

impl fmt::Debug for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ranges().map(|(first, last)| first..=last)).finish()
    }
}
