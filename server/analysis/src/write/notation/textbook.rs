//! The textbook notation, for a file and for LaTeX.

use fa_automata::readable::Plain;
use fa_automata::{Symbol, SymbolSet};
use fa_formats::escape;
use fa_grammar::spell;

use super::{Token, character_ranges, counts, tokens};
use crate::model::{DefinitionId, File, Model, Symbols};

/// The most characters that are written as a union. More go into a class.
pub(crate) const LOOSE_CHARACTERS: u64 = 3;

pub(crate) enum Atom {
    Symbol(Symbol),
    Any,
    Class(String),
}

#[derive(Clone, Copy)]
pub(crate) struct Textbook<'a> {
    table: &'a Symbols,
    /// The file whose definitions no run of letters may spell.
    file: &'a File,
    /// The alphabet that `Σ` and `[^…]` refer to, if they may be used.
    alphabet: Option<&'a SymbolSet>,
    union: &'static str,
}

impl<'a> Textbook<'a> {
    /// A writer for text that will stand beside a definition.
    pub(crate) fn in_file(model: &'a Model, id: DefinitionId, alphabet: Option<&'a SymbolSet>) -> Textbook<'a> {
        Textbook { table: &model.symbols, file: &model[model[id].file], alphabet, union: "|" }
    }

    pub(crate) fn with_union(self, union: &'static str) -> Textbook<'a> {
        Textbook { union, ..self }
    }

    pub(crate) fn write(&self, plain: &Plain) -> String {
        let (mut text, mut letters) = (String::new(), String::new());
        for token in tokens(plain, &|set| Atom::all(set, self.alphabet)) {
            let piece = match token {
                Token::Atom(atom) => atom.text(self.table),
                Token::Epsilon => "ε".to_owned(),
                Token::Empty => "∅".to_owned(),
                // `[a-z]+b` would look like one or more.
                Token::Union if self.union == "+" && letters.is_empty() && text.ends_with(']') => " + ".to_owned(),
                Token::Union => self.union.to_owned(),
                Token::Open => "(".to_owned(),
                Token::Close => ")".to_owned(),
                Token::Repeat(0, None) => "*".to_owned(),
                Token::Repeat(1, None) => "⁺".to_owned(),
                Token::Repeat(0, Some(1)) => "?".to_owned(),
                Token::Repeat(min, max) => format!("^{{{}}}", counts(min, max)),
            };
            if piece.chars().all(char::is_alphanumeric) && !matches!(&*piece, "ε" | "Σ") {
                letters += &piece;
            } else {
                text += &(self.unambiguous(std::mem::take(&mut letters)) + &piece);
            }
        }
        text + &self.unambiguous(letters)
    }

    /// Sets letters apart if together they would look like a name, or like `eps`.
    fn unambiguous(&self, letters: String) -> String {
        let is_name = |run: &str| {
            self.file.binding(run).is_some() || self.table.find(run).is_some_and(|symbol| symbol.as_char().is_none())
        };
        let is_ambiguous = || {
            letters.len() > 2
                && !fa_grammar::syntax::SourceFile::parse(&format!("regex R = {letters}")).problems.is_empty()
        };
        if letters.is_empty() || !(is_name(&letters) || is_ambiguous()) {
            return letters;
        }
        let alone = |letter: char| if is_name(&letter.to_string()) { format!("[{letter}]") } else { letter.into() };
        letters.chars().map(alone).collect::<Vec<_>>().join(" ")
    }

    /// The regex for LaTeX's math mode, with places to break the line.
    pub(crate) fn latex(&self, plain: &Plain) -> String {
        const UNBROKEN: usize = 12;
        let typed = |text: &str| {
            let characters: Vec<char> = text.chars().collect();
            let piece = |piece: &[char]| format!("\\texttt{{{}}}", escape::latex(&String::from_iter(piece)));
            characters.chunks(UNBROKEN).map(piece).collect::<Vec<_>>().join("\\allowbreak")
        };
        let mut text = String::new();
        for token in tokens(plain, &|set| Atom::all(set, self.alphabet)) {
            let starts_factor = !matches!(token, Token::Union | Token::Close | Token::Repeat(..));
            if starts_factor && text.ends_with([')', '}']) {
                text += "\\allowbreak";
            }
            text += &match token {
                Token::Atom(Atom::Any) => "\\Sigma{}".to_owned(),
                Token::Atom(atom) => typed(&atom.text(self.table)),
                Token::Epsilon => "\\varepsilon{}".to_owned(),
                Token::Empty => "\\emptyset{}".to_owned(),
                Token::Union => " \\cup ".to_owned(),
                Token::Open => "(".to_owned(),
                Token::Close => ")".to_owned(),
                Token::Repeat(0, None) => "^{*}".to_owned(),
                Token::Repeat(1, None) => "^{+}".to_owned(),
                Token::Repeat(0, Some(1)) => "^{?}".to_owned(),
                Token::Repeat(min, max) => format!("^{{{}}}", counts(min, max)),
            };
        }
        text
    }
}

impl Atom {
    /// The alternatives that make up a set.
    pub(crate) fn all(set: &SymbolSet, alphabet: Option<&SymbolSet>) -> Vec<Atom> {
        if alphabet == Some(set) && set.len() > 1 {
            return vec![Atom::Any];
        }
        let named = Symbols::named_in(set);
        if set.len() - named.len() <= LOOSE_CHARACTERS {
            return set.iter().map(Atom::Symbol).collect();
        }
        let listed = spell::class(&character_ranges(set), false);
        let others = alphabet.filter(|&alphabet| set.is_subset(alphabet) && Symbols::named_in(alphabet).is_empty());
        let negated = others.map(|alphabet| spell::class(&character_ranges(&alphabet.difference(set)), true));
        let class = negated.filter(|negated| negated.len() + 2 < listed.len()).unwrap_or(listed);
        std::iter::once(Atom::Class(class)).chain(named.iter().map(Atom::Symbol)).collect()
    }

    pub(crate) fn text(&self, table: &Symbols) -> String {
        match self {
            Atom::Symbol(symbol) => spell::textbook_symbol(&table.name(*symbol)),
            Atom::Any => "Σ".to_owned(),
            Atom::Class(text) => text.clone(),
        }
    }
}
