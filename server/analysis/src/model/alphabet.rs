//! Alphabets, declared or collected from the symbols that an item mentions.

use std::ops::Deref;
use std::sync::Arc;

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::syntax::Class;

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
