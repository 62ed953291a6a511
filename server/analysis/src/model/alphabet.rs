//! Alphabets, declared or collected from the symbols that an item mentions.

use std::ops::Deref;
use std::sync::Arc;

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::syntax::Class;
use unicode_normalization::UnicodeNormalization;

use super::Symbols;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alphabet {
    symbols: Arc<SymbolSet>,
    /// Collected from mentions, so the author may have had more symbols in mind.
    pub(crate) inferred: bool,
}

impl Alphabet {
    pub(crate) fn declared(symbols: SymbolSet) -> Alphabet {
        Alphabet { symbols: Arc::new(symbols), inferred: false }
    }

    pub(crate) fn inferred(symbols: SymbolSet) -> Alphabet {
        Alphabet { symbols: Arc::new(symbols), inferred: true }
    }

    pub(crate) fn symbols(&self) -> &SymbolSet {
        &self.symbols
    }

    /// This alphabet, grown to hold `more`.
    pub(crate) fn including(&self, more: &SymbolSet) -> Alphabet {
        if more.is_subset(self) {
            return self.clone();
        }
        Alphabet { symbols: Arc::new(self.union(more)), inferred: self.inferred }
    }
}

/// An alphabet in a form that does not depend on how a model numbers named symbols.
#[derive(Clone, Debug)]
pub(crate) struct DetachedAlphabet {
    characters: SymbolSet,
    /// The names of the named symbols, sorted.
    names: Vec<String>,
    inferred: bool,
}

impl DetachedAlphabet {
    pub(crate) fn of(alphabet: &Alphabet, table: &Symbols) -> DetachedAlphabet {
        let mut names = table.names(&Symbols::named_in(alphabet).iter().collect::<Vec<_>>());
        names.sort_unstable();
        DetachedAlphabet {
            characters: alphabet.intersection(&SymbolSet::unicode()),
            names,
            inferred: alphabet.inferred,
        }
    }

    pub(crate) fn attach(&self, table: &mut Symbols) -> Alphabet {
        let named: SymbolSet = self.names.iter().map(|name| table.intern(name)).collect();
        Alphabet { symbols: Arc::new(self.characters.union(&named)), inferred: self.inferred }
    }
}

/// Two are equal if they have the same symbols, declared or not.
impl PartialEq for DetachedAlphabet {
    fn eq(&self, other: &Self) -> bool {
        (&self.characters, &self.names) == (&other.characters, &other.names)
    }
}

impl Deref for Alphabet {
    type Target = SymbolSet;

    fn deref(&self) -> &SymbolSet {
        &self.symbols
    }
}

/// The characters between a class's brackets, negated or not.
pub(crate) fn class_members(class: &Class) -> SymbolSet {
    SymbolSet::from_ranges(class.ranges.iter().map(|&(first, last)| (first.into(), last.into())))
}

/// The members of a class, for use with an alphabet. One that was listed there has been normalised, as U+2126 is to `Ω`,
/// and a member that the alphabet lacks as typed then stands for that.
pub(crate) fn class_members_over(class: &Class, alphabet: &SymbolSet) -> SymbolSet {
    let lacking = class
        .ranges
        .iter()
        .filter(|(first, last)| first == last && !first.is_ascii() && !alphabet.contains((*first).into()));
    let normal = lacking.filter_map(|&(member, _)| [member].into_iter().nfc().collect::<String>().parse::<char>().ok());
    class_members(class).union(&normal.map(Symbol::from).collect())
}

/// Collects the alphabet of an item that has none in force.
#[derive(Debug, Default)]
pub(crate) struct Mentions {
    ranges: Vec<(Symbol, Symbol)>,
    parts: Vec<Alphabet>,
}

impl Mentions {
    pub(crate) fn symbol(&mut self, symbol: Symbol) {
        self.ranges.push((symbol, symbol));
    }

    pub(crate) fn set(&mut self, symbols: &SymbolSet) {
        self.ranges.extend(symbols.ranges());
    }

    /// A part that brings an alphabet of its own.
    pub(crate) fn part(&mut self, alphabet: &Alphabet) {
        if self.parts.last() != Some(alphabet) {
            self.parts.push(alphabet.clone());
        }
    }

    /// The union. It counts as declared if the declared parts cover it.
    pub(crate) fn finish(self) -> Alphabet {
        if let ([only], []) = (&self.parts[..], &self.ranges[..]) {
            return only.clone();
        }
        let declared: Vec<&Alphabet> = self.parts.iter().filter(|part| !part.inferred).collect();
        let covered = SymbolSet::from_ranges(declared.iter().flat_map(|part| part.ranges()));
        let all = SymbolSet::from_ranges(self.parts.iter().flat_map(|part| part.ranges()).chain(self.ranges));
        Alphabet { inferred: declared.is_empty() || covered != all, symbols: Arc::new(all) }
    }
}
