//! Reads an edited block back. Text has ways to turn a small edit into a larger one: a state or a symbol loses its last
//! mention, or `else` takes over a symbol. The last resort is to write the block anew.

use std::collections::{BTreeMap, BTreeSet};

use fa_automata::SymbolSet;
use fa_grammar::spell;
use fa_grammar::syntax::AutomatonKind;

use crate::base::{Edit, Failure};
use crate::construct::revision::Arrow;
use crate::edit::{AutomatonBlock, Editor, check_size, edited};
use crate::model::{Alphabet, Automaton, DetachedAlphabet, Reads, Symbols};
use crate::query::Database;
use crate::write;

impl AutomatonBlock<'_> {
    /// The first that gives `result`: `edits`, those and a `states` line, or a new body. An inferred alphabet stays
    /// open for more symbols, unless the rest of the file needs one that would go.
    pub(super) fn settled(
        &self,
        db: &Database,
        edits: Vec<Edit>,
        result: &Automaton,
        added: Option<&Arrow>,
    ) -> Result<Vec<Edit>, Failure> {
        check_size(result)?;
        let table = &self.model.symbols;
        let known = DetachedAlphabet::of(&self.automaton.alphabet, table);
        let added = added.map(|arrow| (&result.names[arrow.from], &result.names[arrow.to]));
        let wanted = Content::of(result, table, &known, added);
        let errors_after = |edits: &[Edit]| {
            let after = edited(db, edits);
            let automaton =
                after.model[after.root().definition_at(self.definition.name.span.start)?].valid_automaton()?;
            let is_right = Content::of(automaton, &after.model.symbols, &known, added) == wanted;
            (is_right && after.root().items.len() == db.root().items.len()).then(|| after.root().error_count())
        };
        let with_line = |line: &str, edits: &[Edit]| {
            let mut editor = Editor::new(self.file);
            editor.push(self.braces.prepend(line));
            edits.iter().for_each(|edit| editor.push(edit.clone()));
            editor.finish()
        };
        let better = |open: Vec<Edit>, declaring: &dyn Fn(&[Edit]) -> Option<Vec<Edit>>| {
            let errors = errors_after(&open)?;
            let declared = (errors > db.root().error_count() && self.lacks_alphabet_line()).then(|| declaring(&open));
            Some(declared.flatten().filter(|edits| errors_after(edits).is_some_and(|own| own < errors)).unwrap_or(open))
        };
        let declaring = |edits: &[Edit]| Some(with_line(&write::alphabet_line(&result.alphabet, table), edits));
        let states = || format!("states {}", result.names.iter().map(spell::name).collect::<Vec<_>>().join(", "));
        better(edits.clone(), &declaring)
            .or_else(|| better(with_line(&states(), &edits), &declaring))
            .or_else(|| better(self.leaving_alphabet_open().rewrite(result).ok()?, &|_| self.rewrite(result).ok()))
            .ok_or_else(|| Failure::refused("this change cannot be written into the block; edit its text"))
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
    /// A symbol that was not `known` counts only on the `added` arrow, and on its neighbours in a `dfa`. Elsewhere `any`
    /// and `else` may take it in.
    fn of(
        automaton: &'a Automaton,
        table: &Symbols,
        known: &DetachedAlphabet,
        added: Option<(&str, &str)>,
    ) -> Content<'a> {
        let (names, known) = (&automaton.names, known.attach(&mut table.clone()));
        let counts_all = |added: (&str, &str), ends: (&str, &str)| {
            added.0 == ends.0 && (added.1 == ends.1 || automaton.kind != AutomatonKind::Nfa)
        };
        let mut arrows: BTreeMap<_, (Vec<_>, BTreeSet<&str>)> = BTreeMap::new();
        for edge in &automaton.edges {
            let ends = (&names[edge.from], &names[edge.to]);
            let (ranges, others) = arrows.entry(ends).or_default();
            match automaton.reads(edge) {
                Reads::Symbols(symbols) if added.is_some_and(|added| counts_all(added, ends)) => {
                    ranges.extend(symbols.ranges())
                }
                Reads::Symbols(symbols) => ranges.extend(symbols.intersection(&known).ranges()),
                Reads::Epsilon => _ = others.insert("ε"),
                Reads::Words { text, .. } => _ = others.insert(text),
            }
        }
        arrows.retain(|_, (ranges, others)| ranges.len() + others.len() > 0);
        let detached = |ranges| DetachedAlphabet::of(&Alphabet::declared(SymbolSet::from_ranges(ranges)), table);
        let state = |id| (&names[id], automaton.starts().binary_search(&id).is_ok(), automaton.is_accepting(id));
        Content {
            states: automaton.states().map(state).collect(),
            arrows: arrows.into_iter().map(|(ends, (ranges, others))| (ends, (detached(ranges), others))).collect(),
        }
    }
}
