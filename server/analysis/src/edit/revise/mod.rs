//! Carries out a [`Revision`] by touching only the lines or cells that it concerns.

mod lines;
mod marks;
mod settle;
mod table;

use fa_automata::StateId;
use fa_grammar::syntax::{Name, Statement};
use fa_grammar::{Span, spell};

use super::{AutomatonBlock, Editor};
use crate::base::{Edit, Engine, Failure};
use crate::construct::minimal::{Change, Reduction};
use crate::construct::revision::Revision;
use crate::model::{Automaton, Reads};
use crate::query::Database;
use crate::write;

impl AutomatonBlock<'_> {
    /// `db` has the text that the edits are for, and `spelling` is the label of the added arrows, if the user has typed it.
    pub(crate) fn revise(
        &self,
        db: &Database,
        revision: &Revision,
        spelling: Option<&str>,
        engine: &Engine,
    ) -> Result<Vec<Edit>, Failure> {
        let result = revision.apply(self.automaton, &engine.budget)?;
        let mut reviser = Reviser { block: self, revision, result: &result, editor: Editor::new(self.file) };
        reviser.add_state();
        reviser.toggle_marks();
        let is_in_table = reviser.revise_cells();
        reviser.revise_lines(spelling, is_in_table);
        self.settled(db, reviser.editor.finish(), &result, revision.added.first())
    }

    /// Removes a state with its transitions, and nothing else.
    pub(crate) fn delete_state(&self, db: &Database, state: StateId, engine: &Engine) -> Result<Vec<Edit>, Failure> {
        let change = |other| if other == state { Change::Drop } else { Change::Keep };
        let reduction = Reduction::new(self.automaton.states().map(change).collect());
        let result = reduction.apply(self.automaton, self.automaton.kind, &engine.budget)?;
        self.settled(db, self.leaving_alphabet_open().prune(&reduction, &result, engine)?, &result, None)
    }
}

struct Reviser<'a> {
    block: &'a AutomatonBlock<'a>,
    revision: &'a Revision,
    result: &'a Automaton,
    editor: Editor<'a>,
}

impl<'a> Reviser<'a> {
    fn statements(&self) -> &'a [Statement] {
        &self.block.syntax.statements
    }

    fn text(&self, span: Span) -> &'a str {
        &self.block.file.text()[span]
    }

    fn is(&self, name: &Name, state: StateId) -> bool {
        self.block.file.syntax().names[name.id] == self.result.names[state]
    }

    /// A state as the block spells it.
    fn spelling(&self, state: StateId) -> String {
        let written = self.block.automaton.place(state).map(|span| self.text(span).to_owned());
        written.unwrap_or_else(|| spell::name(&self.result.names[state]).into_owned())
    }

    fn label(&self, reads: &Reads) -> String {
        write::reads(reads, &self.result.alphabet, &self.block.model.symbols)
    }

    /// The state that the revision's arrows leave.
    fn source(&self) -> Option<StateId> {
        self.revision.removed.iter().chain(&self.revision.added).next().map(|arrow| arrow.from)
    }

    fn add_state(&mut self) {
        let Some(name) = self.revision.new_state.as_deref().map(spell::name) else { return };
        self.block.declare_state(&mut self.editor, &name);
        self.add_row(&name);
    }
}
