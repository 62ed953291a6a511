//! The parts of a pattern that test the text around them, in terms of look-around.

use fa_automata::{Direction, Regex, SymbolSet};

pub(super) fn look(is_behind: bool, negated: bool, inner: Regex) -> Regex {
    let direction = if is_behind { Direction::Behind } else { Direction::Ahead };
    if negated { Regex::look_for_none(direction, inner) } else { Regex::look(direction, inner) }
}

pub(super) fn line_start() -> Regex {
    Regex::union(vec![Regex::start_anchor(), Regex::look(Direction::Behind, Regex::literal("\n"))])
}

pub(super) fn line_end() -> Regex {
    Regex::union(vec![Regex::end_anchor(), Regex::look(Direction::Ahead, Regex::literal("\n"))])
}

/// `\b`, or `\B`. Its word characters are not cut down to the alphabet, since a line that is searched may have others.
pub(super) fn word_boundary(negated: bool) -> Regex {
    let ranges = [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')].map(|(first, last)| (first.into(), last.into()));
    let word = Regex::set(SymbolSet::from_ranges(ranges));
    let between = |none_before: bool| {
        Regex::concat(vec![look(true, none_before, word.clone()), look(false, none_before == negated, word.clone())])
    };
    Regex::union(vec![between(true), between(false)])
}

/// A repeat of one symbol that stops short of its greatest count only where no such symbol follows.
pub(super) fn possessive(symbol: Regex, min: u32, max: Option<u32>) -> Regex {
    let last = Regex::look_for_none(Direction::Ahead, symbol.clone());
    let run = Regex::concat(vec![Regex::repeat(symbol.clone(), min, max), last]);
    Regex::union([run].into_iter().chain(max.map(|max| Regex::repeat(symbol, max, Some(max)))).collect())
}
