//! Labels such as `[^a]` and `Σ`, whose symbols are known only once the alphabet is.

use std::ops::Range;

use fa_automata::{Budget, SymbolSet};

use crate::escape::quoted;
use crate::symbols::Symbols;
use crate::{Automaton, Error, Label, Options, Warning};

/// The labels of an automaton that, until they are resolved, hold the symbols that they leave out.
#[derive(Default)]
pub(crate) struct Complements {
    labels: Vec<u32>,
    /// The first of them, quoted, and its place.
    first: Option<(String, Range<usize>)>,
}

impl Complements {
    pub(crate) fn add(&mut self, label: u32, text: &str, span: Range<usize>) {
        self.labels.push(label);
        self.first.get_or_insert_with(|| (quoted(text), span));
    }

    /// Complements the labels within the declared alphabet, or else the caller's, or else the symbols mentioned. The
    /// last is a guess, for which there is a warning.
    pub(crate) fn resolve(
        self,
        automaton: &mut Automaton,
        declared: Option<&SymbolSet>,
        options: &Options,
        symbols: &mut Symbols,
        budget: &Budget,
    ) -> Result<Option<Warning>, Error> {
        let Some((shown, span)) = self.first else { return Ok(None) };
        let known = declared.cloned().or_else(|| Some(symbols.import(options.alphabet?, options.symbol_names)));
        let warning = known.is_none().then(|| Warning {
            message: format!(
                "{shown} depends on the alphabet, and the file declares none, so it is the symbols that the labels \
                 mention; list the symbols in its place"
            ),
            span,
        });
        let alphabet = known.unwrap_or_else(|| automaton.symbols());
        let mut bytes = 0;
        for label in self.labels {
            if let Label::Symbols(members) = &mut automaton.labels[label as usize] {
                *members = alphabet.difference(members);
                bytes += members.ranges().len() * size_of::<[u32; 2]>();
                budget.check().and_then(|()| budget.reserve(bytes))?;
            }
        }
        Ok(warning)
    }
}
