//! The symbols of a file that is being read.

use std::borrow::Cow;

use fa_automata::{Symbol, SymbolSet};
use rustc_hash::FxHashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

#[derive(Default)]
pub(crate) struct Symbols {
    names: Vec<String>,
    named: FxHashMap<String, Symbol>,
}

impl Symbols {
    /// The symbol called `name`. As in a `.fa` file, a name of one character is that character.
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        if let Some(character) = only_char(name) {
            return character.into();
        }
        if let Some(&symbol) = self.named.get(name) {
            return symbol;
        }
        let symbol = Symbol::named(self.names.len() as u32);
        self.names.push(name.to_owned());
        self.named.insert(name.to_owned(), symbol);
        symbol
    }

    /// Our symbols for a set whose named ones are called `names`.
    pub(crate) fn import(&mut self, set: &SymbolSet, names: &[String]) -> SymbolSet {
        let named = set.difference(&SymbolSet::unicode());
        let named = named.iter().map_while(|symbol| names.get(symbol.named_index()? as usize));
        named.map(|name| self.intern(name)).collect::<SymbolSet>().union(&set.intersection(&SymbolSet::unicode()))
    }

    pub(crate) fn into_names(self) -> Vec<String> {
        self.names
    }
}

pub(crate) fn only_char(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

/// The text in NFC, so that an accent means the same however it was typed.
pub(crate) fn to_nfc(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(&text) { text } else { Cow::Owned(text.nfc().collect()) }
}

/// What a writer calls a symbol, given the names of the named ones.
pub(crate) fn symbol_name(symbol: Symbol, names: &[String]) -> Cow<'_, str> {
    match (symbol.as_char(), symbol.named_index()) {
        (Some(character), _) => Cow::Owned(character.into()),
        (None, index) => Cow::Borrowed(index.and_then(|index| names.get(index as usize)).map_or("", String::as_str)),
    }
}
