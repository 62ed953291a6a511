//! Text from outside a file, such as a word to run or a line to search, in the form that its language can match.

use std::borrow::Cow;
use std::sync::Arc;

use fa_automata::{ClassId, Regex, RegexKind, SymbolSet};
use rustc_hash::FxHashSet;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc, is_nfc_quick};

use crate::base::{Cache, Key};

/// The text in NFC, as a `.fa` file is read. A letter stays as typed if NFC would take away a character of it that the
/// language names, as `/\u2126/` and a class can.
pub(super) fn normalized<'a>(typed: &'a str, language: &Regex, cache: &Cache) -> Cow<'a, str> {
    if is_nfc(typed) {
        return Cow::Borrowed(typed);
    }
    let key = Key::of(("named characters", language));
    let named: Arc<SymbolSet> = cache.get(key).unwrap_or_else(|| {
        let named = Arc::new(named_characters(language));
        cache.insert(key, named.clone(), 8 * named.ranges().len());
        named
    });
    let continues = |_: &char, &next: &char| {
        canonical_combining_class(next) != 0 || is_nfc_quick(std::iter::once(next)) == IsNormalized::Maybe
    };
    let is_lost = |&character: &char| {
        is_nfc_quick(std::iter::once(character)) != IsNormalized::Yes && named.contains(character.into())
    };
    let (characters, mut text) = (typed.chars().collect::<Vec<_>>(), String::with_capacity(typed.len()));
    for letter in characters.chunk_by(continues) {
        let composed: Vec<char> = letter.iter().copied().nfc().collect();
        let is_composed_named = composed.iter().all(|&character| named.contains(character.into()));
        let keeps = letter.iter().any(is_lost) && (letter.len() == 1 || !is_composed_named);
        text.extend(if keeps { letter } else { &composed });
    }
    Cow::Owned(text)
}

/// The characters that a term lists, as opposed to those that it only takes as "all the others".
fn named_characters(language: &Regex) -> SymbolSet {
    let (all, mut ranges) = (SymbolSet::unicode(), Vec::new());
    let mut add = |set: &SymbolSet| match set.len() < all.len() / 2 {
        true => ranges.extend(set.ranges()),
        false => ranges.extend(all.difference(set).ranges()),
    };
    let (mut pending, mut seen) = (vec![language], FxHashSet::default());
    while let Some(next) = pending.pop() {
        match next.kind() {
            _ if !seen.insert(next) => {}
            RegexKind::Set(symbols) => add(symbols),
            RegexKind::Word(word) => add(&word.iter().copied().collect()),
            RegexKind::Automaton(nfa) => (0..nfa.class_count()).for_each(|class| add(nfa.class(ClassId::new(class)))),
            _ => pending.extend(next.operands()),
        }
    }
    SymbolSet::from_ranges(ranges)
}
