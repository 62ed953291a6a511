//! Sets of symbols, as labels and as alphabets.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::spell;

use crate::base::text::prose;
use crate::model::{Alphabet, Reads, Symbols};

/// The fewest consecutive characters that are written as a range.
const RANGE: u32 = 5;
/// The most characters that are listed one by one. More go into one class.
const MAX_LOOSE: usize = 12;
const MAX_SHOWN: usize = 80;

/// A label of a transition, for an automaton over `alphabet`.
pub(crate) fn label(set: &SymbolSet, alphabet: &Alphabet, table: &Symbols) -> String {
    if set.len() < u64::from(RANGE) {
        return members(set, table).join(", ");
    }
    // Over an inferred alphabet `any` and `[^…]` would raise a warning, unless the caller declares it.
    let others = alphabet.difference(set);
    if alphabet.inferred || !Symbols::named_in(&others).is_empty() {
        return members(set, table).join(", ");
    }
    if others.is_empty() {
        return "any".to_owned();
    }
    let (plain, negated) = (members(set, table).join(", "), spell::class(&character_ranges(&others), true));
    let is_clear = Symbols::named_in(set).is_empty() && 2 * negated.len() <= plain.len();
    if is_clear { negated } else { plain }
}

/// Any label of a transition.
pub(crate) fn reads(reads: &Reads, alphabet: &Alphabet, table: &Symbols) -> String {
    match reads {
        Reads::Symbols(symbols) => label(symbols, alphabet, table),
        Reads::Epsilon => "ε".to_owned(),
        Reads::Words { text, .. } => text.clone(),
    }
}

/// `alphabet {a, b}`.
pub(crate) fn alphabet_line(set: &SymbolSet, table: &Symbols) -> String {
    match entries(set, table) {
        (true, entries) if entries.len() == 1 => format!("alphabet {}", entries[0]),
        (_, entries) => format!("alphabet {{{}}}", entries.join(", ")),
    }
}

/// `a, b`: what goes between the braces of an `alphabet`.
pub(crate) fn alphabet_entries(set: &SymbolSet, table: &Symbols) -> String {
    entries(set, table).1.join(", ")
}

/// `{a, b}` for a message, cut short if it is long.
pub(crate) fn shown_alphabet(set: &SymbolSet, table: &Symbols) -> String {
    match entries(set, table) {
        (true, entries) if entries.len() == 1 => entries[0].clone(),
        (_, entries) => format!("{{{}}}", prose::shortened(&entries.join(", "), MAX_SHOWN)),
    }
}

/// `a, b` for a message, cut short if it is long.
pub(crate) fn shown_symbols(set: &SymbolSet, table: &Symbols) -> String {
    let others = SymbolSet::unicode().difference(set);
    let is_most = others.len() < 1_000 && !others.is_empty() && Symbols::named_in(set).is_empty();
    let text = if is_most { spell::class(&character_ranges(&others), true) } else { entries(set, table).1.join(", ") };
    prose::shortened(&text, MAX_SHOWN)
}

/// The entries of an alphabet, and whether the first is `ascii` or `unicode`.
fn entries(set: &SymbolSet, table: &Symbols) -> (bool, Vec<String>) {
    for (keyword, whole) in [("unicode", SymbolSet::unicode()), ("ascii", SymbolSet::ascii())] {
        if whole.is_subset(set) {
            return (
                true,
                std::iter::once(keyword.to_owned()).chain(members(&set.difference(&whole), table)).collect(),
            );
        }
    }
    (false, members(set, table))
}

fn members(set: &SymbolSet, table: &Symbols) -> Vec<String> {
    let ranges = character_ranges(set);
    let is_long = |&(first, last): &(char, char)| last as u32 - first as u32 + 1 >= RANGE;
    let loose: usize = ranges.iter().filter(|range| !is_long(range)).map(|&(first, last)| (first..=last).count()).sum();
    let mut members = Vec::new();
    if loose > MAX_LOOSE || ranges.iter().any(is_long) {
        members.push(spell::class(&ranges, false));
    } else {
        members.extend(ranges.iter().flat_map(|&(first, last)| first..=last).map(|one| character(one, table)));
    }
    members.extend(Symbols::named_in(set).iter().map(|symbol| spell::name(&table.name(symbol)).into_owned()));
    members
}

fn character(character: char, table: &Symbols) -> String {
    if table.shadowed.contains(&character) {
        return spell::class(&[(character, character)], false);
    }
    spell::name(character.encode_utf8(&mut [0; 4])).into_owned()
}

pub(crate) fn character_ranges(set: &SymbolSet) -> Vec<(char, char)> {
    let as_characters = |(first, last): (Symbol, Symbol)| Some((first.as_char()?, last.as_char()?));
    set.intersection(&SymbolSet::unicode()).ranges().filter_map(as_characters).collect()
}
