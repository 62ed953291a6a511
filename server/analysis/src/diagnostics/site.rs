//! The place of a fault, and what its wording can look up from there.

use fa_automata::SymbolSet;
use fa_grammar::syntax::{self, Body};
use fa_grammar::{Span, spell};

use crate::actions::Action;
use crate::base::text::prose;
use crate::model::{Alphabet, File, Model, Symbols};

#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) model: &'a Model,
    pub(super) file: &'a File,
    pub(super) span: Span,
}

impl<'a> Site<'a> {
    pub(super) fn text(&self) -> &'a str {
        &self.file.text()[self.span]
    }

    pub(super) fn item(&self) -> Option<&'a syntax::Item> {
        Some(&self.file.syntax().items[self.file.item_at(self.span.start)?])
    }

    /// The block that it is in.
    pub(super) fn automaton(&self) -> Option<&'a syntax::Automaton> {
        if let Body::Automaton(automaton) = &self.item()?.definition()?.body { Some(automaton) } else { None }
    }

    /// The declared alphabet that holds here.
    pub(super) fn alphabet(&self) -> Option<&'a Alphabet> {
        self.file.items[self.file.item_at(self.span.start)?].declared_alphabet()
    }

    /// The statement that declares it.
    pub(super) fn declaration(&self) -> Option<&'a syntax::Alphabet> {
        self.file.alphabet_declaration(self.file.item_at(self.span.start)?)
    }

    /// The symbols that could stand here.
    pub(super) fn symbols(&self) -> &'a SymbolSet {
        self.alphabet().map_or(&self.file.symbols, Alphabet::symbols)
    }

    pub(super) fn named_symbols(&self) -> Vec<String> {
        let named = Symbols::named_in(self.symbols());
        named.iter().map(|symbol| self.model.symbols.name(symbol).into_owned()).collect()
    }

    /// The fix that adds a symbol to the declared alphabet.
    pub(super) fn declare(&self, name: &str) -> Option<Action> {
        let declaration = self.declaration()?;
        let title = format!("Add {} to the alphabet", prose::ticked(name));
        let symbol = spell::name(name);
        Some(match declaration.entries.last() {
            Some(last) => Action::replace(title, Span::at(last.span().end), &format!(", {symbol}")),
            None => Action::replace(title, declaration.span, &format!("alphabet {{{symbol}}}")),
        })
    }
}
