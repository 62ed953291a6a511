//! The names of symbols, and words as users read and type them.

use std::borrow::Cow;

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::spell;
use fa_grammar::syntax::Letter;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::limits::SHOWN_SYMBOLS;
use crate::base::text::prose;

/// Named symbols are numbered as they first appear, declarations first. That is the alphabet's order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    names: Vec<Box<str>>,
    by_name: FxHashMap<Box<str>, Symbol>,
    /// Characters that are also definitions' names. Written bare as symbols, they would make those names ambiguous.
    pub(crate) shadowed: FxHashSet<char>,
}

impl Symbols {
    /// A name of one character is that character.
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let symbol = Symbol::named(self.names.len() as u32);
            self.names.push(name.into());
            self.by_name.insert(name.into(), symbol);
            symbol
        })
    }

    pub(crate) fn find(&self, name: &str) -> Option<Symbol> {
        let mut characters = name.chars();
        match (characters.next(), characters.next()) {
            (Some(only), None) => Some(only.into()),
            _ => self.by_name.get(name).copied(),
        }
    }

    /// Bare, with no quotes or escapes.
    pub(crate) fn name(&self, symbol: Symbol) -> Cow<'_, str> {
        match symbol.named_index() {
            Some(index) => Cow::Borrowed(&self.names[index as usize]),
            None => Cow::Owned(symbol.as_char().into_iter().collect()),
        }
    }

    pub(crate) fn names(&self, word: &[Symbol]) -> Vec<String> {
        word.iter().map(|&symbol| self.name(symbol).into_owned()).collect()
    }

    /// The names of the named symbols, by their numbers, up to the last that is in `set`.
    pub(crate) fn names_up_to(&self, set: &SymbolSet) -> Vec<String> {
        let last = set.ranges().last().and_then(|(_, last)| last.named_index());
        self.names.iter().take(last.map_or(0, |last| last as usize + 1)).map(|name| name.to_string()).collect()
    }

    /// The named symbols of `set`.
    pub(crate) fn named_in(set: &SymbolSet) -> SymbolSet {
        set.difference(&SymbolSet::unicode())
    }

    /// A word as `accepts` takes it: `"abba"`, or `open read close`.
    pub(crate) fn spell_word(&self, word: &[Symbol]) -> String {
        if word.is_empty() {
            return spell::word("");
        }
        let runs = word.chunk_by(|left, right| left.as_char().is_some() && right.as_char().is_some());
        let parts = runs.map(|run| match run[0].as_char() {
            Some(_) => spell::word(&run.iter().filter_map(|symbol| symbol.as_char()).collect::<String>()),
            None => spell::name(&self.name(run[0])).into_owned(),
        });
        parts.collect::<Vec<_>>().join(" ")
    }

    /// A word for a message, cut short if it is very long.
    pub(crate) fn show_word(&self, word: &[Symbol]) -> String {
        if word.len() <= SHOWN_SYMBOLS {
            return self.spell_word(word);
        }
        format!("{}… ({})", self.spell_word(&word[..40]), prose::count(word.len(), "symbol"))
    }

    /// A word typed outside a file: its characters, or named symbols with spaces between them.
    /// The quoted form of messages is read too, unless a quote is itself a symbol.
    pub(crate) fn read_word(&self, typed: &str, alphabet: &SymbolSet) -> Vec<Symbol> {
        let has_named = !Symbols::named_in(alphabet).is_empty();
        let is_plain = |character: char| alphabet.contains(character.into());
        let is_quoted = typed.contains('"') && !is_plain('"') || has_named && typed.contains('\'') && !is_plain('\'');
        if is_quoted && let Some(word) = self.read_quoted_word(typed) {
            return word;
        }
        if matches!(typed, "ε" | "λ") && !typed.chars().any(is_plain) {
            return Vec::new();
        }
        let named =
            |name: &str| self.find(name).filter(|&symbol| symbol.as_char().is_none() && alphabet.contains(symbol));
        if !has_named || (is_plain(' ') && !typed.split_whitespace().any(|part| named(part).is_some())) {
            return typed.chars().map(Symbol::from).collect();
        }
        let read =
            |part: &str| named(part).map_or_else(|| part.chars().map(Symbol::from).collect(), |symbol| vec![symbol]);
        typed.split_whitespace().flat_map(read).collect()
    }

    fn read_quoted_word(&self, typed: &str) -> Option<Vec<Symbol>> {
        let (word, names) = fa_grammar::parse_word(typed)?;
        let read = |letter: &Letter| match *letter {
            Letter::Char(_, character) => Some(character.into()),
            Letter::Symbol(name) => self.find(&names[name.id]),
        };
        word.letters.iter().map(read).collect()
    }
}
