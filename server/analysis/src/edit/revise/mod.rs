//! Carries out a [`Revision`] by touching only the lines or cells that it concerns.
//!
//! Text has ways to turn a small edit into a larger one: `else` takes over a symbol, or a state loses its last mention.
//! So each attempt is read back, and the last resort is to write the block anew.

mod lines;
mod marks;
mod table;

use std::collections::{BTreeMap, BTreeSet};

use fa_automata::{StateId, SymbolSet};
use fa_grammar::syntax::{Name, Statement};
use fa_grammar::{Span, spell};

use super::{AutomatonBlock, Editor, check_size, edited};
use crate::base::{Edit, Engine, Failure};
use crate::construct::minimal::{Change, Reduction};
use crate::construct::revision::Revision;
use crate::model::{Alphabet, Automaton, DetachedAlphabet, Reads, Symbols};
use crate::query::Database;
use crate::write;

impl AutomatonBlock<'_> {
    /// `spelling` is the label of the added arrows, if the user has typed it.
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
        self.settled(db, reviser.editor.finish(), &result)
    }

    /// Removes a state with its transitions, and nothing else.
    pub(crate) fn delete_state(&self, db: &Database, state: StateId, engine: &Engine) -> Result<Vec<Edit>, Failure> {
        let change = |other| if other == state { Change::Drop } else { Change::Keep };
        let reduction = Reduction::new(self.automaton.states().map(change).collect());
        let result = reduction.apply(self.automaton, self.automaton.kind, &engine.budget)?;
        self.settled(db, self.prune(&reduction, &result, engine)?, &result)
    }

    /// The first that gives `result`: `edits`, those and a `states` line, or a new body.
    fn settled(&self, db: &Database, edits: Vec<Edit>, result: &Automaton) -> Result<Vec<Edit>, Failure> {
        check_size(result)?;
        let wanted = Content::of(result, &self.model.symbols);
        let is_right = |edits: &Vec<Edit>| {
            let after = edited(db, edits);
            let id = after.root().definition_at(self.definition.name.span.start);
            let automaton = id.and_then(|id| after.model[id].valid_automaton());
            after.root().items.len() == self.file.items.len()
                && automaton.is_some_and(|automaton| Content::of(automaton, &after.model.symbols) == wanted)
        };
        if is_right(&edits) {
            return Ok(edits);
        }
        let mut editor = Editor::new(self.file);
        let names: Vec<_> = result.names.iter().map(spell::name).collect();
        editor.push(self.braces.prepend(&format!("states {}", names.join(", "))));
        edits.into_iter().for_each(|edit| editor.push(edit));
        let declaring = editor.finish();
        if is_right(&declaring) {
            return Ok(declaring);
        }
        let rewritten = Some(self.rewrite(result)?).filter(is_right);
        rewritten.ok_or_else(|| Failure::refused("this change cannot be written into the block; edit its text"))
    }
}

/// An automaton in a form that does not depend on how a model numbers its states and symbols.
#[derive(PartialEq)]
struct Content<'a> {
    /// Each name, whether it starts, and whether it accepts.
    states: BTreeSet<(&'a str, bool, bool)>,
    /// Between two states, the symbols and the other labels.
    arrows: BTreeMap<(&'a str, &'a str), (DetachedAlphabet, BTreeSet<&'a str>)>,
}

impl<'a> Content<'a> {
    fn of(automaton: &'a Automaton, table: &Symbols) -> Content<'a> {
        let names = &automaton.names;
        let mut arrows: BTreeMap<_, (Vec<_>, BTreeSet<&str>)> = BTreeMap::new();
        for edge in &automaton.edges {
            let (ranges, others) = arrows.entry((&names[edge.from], &names[edge.to])).or_default();
            match automaton.reads(edge) {
                Reads::Symbols(symbols) => ranges.extend(symbols.ranges()),
                Reads::Epsilon => _ = others.insert("ε"),
                Reads::Words { text, .. } => _ = others.insert(text),
            }
        }
        let detached = |ranges| DetachedAlphabet::of(&Alphabet::declared(SymbolSet::from_ranges(ranges)), table);
        let state = |id| (&names[id], automaton.starts().binary_search(&id).is_ok(), automaton.is_accepting(id));
        Content {
            states: automaton.states().map(state).collect(),
            arrows: arrows.into_iter().map(|(ends, (ranges, others))| (ends, (detached(ranges), others))).collect(),
        }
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
        let declared = self.statements().iter().rev().find_map(|statement| match statement {
            Statement::States(list) => list.states.last(),
            _ => None,
        });
        declared.into_iter().for_each(|last| self.editor.replace(Span::at(last.span.end), &format!(", {name}")));
        self.add_row(&name);
    }
}
