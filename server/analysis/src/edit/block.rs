//! An automaton that can be edited in place.

use fa_grammar::Span;
use fa_grammar::syntax::{self, AutomatonKind, Statement};

use super::{Braces, Editor};
use crate::base::Failure;
use crate::model::{Automaton, DefinitionId, File, Kind, Model};

/// A valid `dfa` or `nfa` in a `.fa` file, with both its braces.
pub(crate) struct AutomatonBlock<'a> {
    pub(crate) model: &'a Model,
    pub(crate) file: &'a File,
    pub(crate) id: DefinitionId,
    pub(crate) definition: &'a syntax::Definition,
    pub(crate) syntax: &'a syntax::Automaton,
    pub(crate) automaton: &'a Automaton,
    pub(crate) braces: Braces<'a>,
    /// Whether an edit declares an inferred alphabet that it could change.
    pins_alphabet: bool,
}

impl<'a> AutomatonBlock<'a> {
    pub(crate) fn of(model: &'a Model, id: DefinitionId) -> Option<AutomatonBlock<'a>> {
        let automaton = model[id].valid_automaton()?;
        let (_, definition) = model.syntax_of(id)?;
        let syntax::Body::Automaton(syntax) = &definition.body else { return None };
        let file = &model[model[id].file];
        Some(AutomatonBlock {
            model,
            file,
            id,
            definition,
            syntax,
            automaton,
            braces: Braces::of(file.text(), syntax)?,
            pins_alphabet: true,
        })
    }

    pub(crate) fn require(model: &'a Model, id: DefinitionId) -> Result<AutomatonBlock<'a>, Failure> {
        AutomatonBlock::of(model, id).ok_or_else(|| Failure::refused("this automaton has errors; fix them first"))
    }

    pub(crate) fn has_table(&self) -> bool {
        self.syntax.statements.iter().any(|statement| matches!(statement, Statement::Table(_)))
    }

    /// Its own `alphabet` line.
    pub(crate) fn own_alphabet(&self) -> Option<&'a syntax::Alphabet> {
        self.syntax.statements.iter().find_map(|statement| match statement {
            Statement::Alphabet(alphabet) => Some(alphabet),
            _ => None,
        })
    }

    /// The block for an edit that changes its language, after which an inferred alphabet is inferred anew.
    pub(super) fn leaving_alphabet_open(&self) -> AutomatonBlock<'a> {
        AutomatonBlock { pins_alphabet: false, braces: self.braces.clone(), ..*self }
    }

    /// Whether an edit must keep its alphabet, and no `alphabet` line, its own or one above, does that.
    pub(super) fn lacks_alphabet_line(&self) -> bool {
        let item = self.model[self.id].item.map(|item| &self.file.items[item]);
        self.pins_alphabet && self.own_alphabet().is_none() && item.is_none_or(|item| item.in_force.is_none())
    }

    /// Adds a state to its last `states` list, if it has one.
    pub(crate) fn declare_state(&self, editor: &mut Editor, spelling: &str) {
        let last = self.syntax.statements.iter().rev().find_map(|statement| match statement {
            Statement::States(list) => list.states.last(),
            _ => None,
        });
        if let Some(last) = last {
            editor.replace(Span::at(last.span.end), &format!(", {spelling}"));
        }
    }

    pub(crate) fn set_kind(&self, editor: &mut Editor, kind: AutomatonKind) {
        if kind != self.syntax.kind {
            editor.replace(self.definition.keyword, Kind::from(kind).keyword());
        }
    }
}
