//! Ties a picture to the text, in both directions.

use fa_automata::StateId;
use fa_formats::diagram::Diagram;
use fa_grammar::Span;
use fa_grammar::syntax::{Name, Statement};
use rustc_hash::FxHashMap;

use super::{Part, PictureState};
use crate::edit::AutomatonBlock;
use crate::model::{Automaton, Definition, DefinitionId, Edge, FileId, Occurrence, Target};
use crate::query::Database;

/// The states that a name such as `{q0,q1}` stands for.
pub(super) fn members(name: &str) -> impl Iterator<Item = &str> {
    name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).into_iter().flat_map(|list| list.split(','))
}

fn written(definition: &Definition) -> Option<&Automaton> {
    definition.automaton.as_deref().filter(|_| definition.file == FileId::ROOT)
}

pub(super) fn states(definition: &Definition, diagram: &Diagram) -> Vec<PictureState> {
    let names = || diagram.states.iter().map(|state| state.name.as_str());
    let wanted = names().chain(names().filter_map(|name| members(name).next()));
    let mut spans: FxHashMap<&str, Option<Span>> = wanted.map(|name| (name, None)).collect();
    if let Some(written) = written(definition) {
        for (index, name) in written.names.iter().enumerate() {
            if let Some(span) = spans.get_mut(name) {
                *span = written.place(StateId::new(index));
            }
        }
    }
    let span = |name: &str| spans[name].or_else(|| spans[members(name).next()?]);
    names().map(|name| PictureState { name: name.to_owned(), span: span(name) }).collect()
}

pub(crate) fn locate(db: &Database, id: DefinitionId, state: &str, target: Option<&str>) -> Option<Span> {
    let automaton = written(&db.model[id])?;
    let Some(target) = target else {
        return automaton.place(automaton.names.find(state).or_else(|| automaton.names.find(members(state).next()?))?);
    };
    let (from, to) = (automaton.names.find(state)?, automaton.names.find(target)?);
    automaton.edges_from(from).find(|edge| edge.to == to).map(|edge| edge.span).filter(|span| !span.is_empty())
}

/// The drawn state whose name is at the cursor.
pub(super) fn state_at(db: &Database, id: DefinitionId, part: &Part, cursor: u32) -> Option<usize> {
    let Occurrence { target: Target::State(owner, state), .. } = db.model.occurrence_at(FileId::ROOT, cursor)? else {
        return None;
    };
    let name = &written(&db.model[id]).filter(|_| owner == id)?.names[state];
    part.states.iter().position(|&drawn| part.automaton.names[drawn] == *name)
}

/// The drawn edges of the line or the cell at the cursor: on one of a line's names or labels, only those that have it.
pub(super) fn edges_at(db: &Database, id: DefinitionId, part: &Part, cursor: u32) -> Vec<(usize, usize)> {
    let Some(automaton) = written(&db.model[id]).filter(|&own| std::ptr::eq(own, part.automaton)) else {
        return Vec::new();
    };
    let block = AutomatonBlock::of(&db.model, id).filter(|_| db.root().definition_at(cursor) == Some(id));
    let statement = block.and_then(|block| block.syntax.statements.iter().find(|one| one.span().touches(cursor)));
    let is_at_cursor = |edge: &Edge| match statement {
        Some(Statement::Transition(line)) if !line.labels.iter().any(|label| label.span.touches(cursor)) => {
            let allows = |names: &[Name], state: StateId| {
                let name = names.iter().find(|name| name.span.touches(cursor));
                name.is_none_or(|name| db.root().syntax().names[name.id] == automaton.names[state])
            };
            line.span.contains(edge.span) && allows(&line.sources, edge.from) && allows(&line.targets, edge.to)
        }
        _ => !edge.span.is_empty() && edge.span.touches(cursor),
    };
    let edges = part.states.iter().flat_map(|&state| automaton.edges_from(state)).filter(|edge| is_at_cursor(edge));
    let mut ends: Vec<_> = edges.filter_map(|edge| part.index_of(edge.from).zip(part.index_of(edge.to))).collect();
    ends.sort_unstable();
    ends.dedup();
    ends
}
