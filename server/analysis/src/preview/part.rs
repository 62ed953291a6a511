//! The states of an automaton that a picture shows.

use fa_automata::{Budget, StateId, Stop};
use fa_formats::diagram::{self, Diagram};
use rustc_hash::{FxHashMap, FxHashSet};

use super::labels;
use crate::base::text::prose;
use crate::model::{Automaton, Edge, Symbols};

/// How many states are drawn: of an automaton that is shown whole, and of one that is not.
#[derive(Clone, Copy)]
pub(crate) struct StateLimits {
    whole: usize,
    part: usize,
}

pub(crate) struct Part<'a> {
    pub(super) automaton: &'a Automaton,
    /// The states, sorted. A state's place here is its index in the diagram.
    pub(super) states: Vec<StateId>,
    /// The state that the part grew from, if it is not the whole.
    centre: Option<StateId>,
}

impl<'a> Part<'a> {
    pub(crate) const PICTURE: StateLimits = StateLimits { whole: diagram::MAX_STATES, part: 40 };
    pub(super) const HOVER: StateLimits = StateLimits { whole: 30, part: 12 };

    pub(crate) fn whole(automaton: &'a Automaton) -> Part<'a> {
        Part { automaton, states: automaton.states().collect(), centre: None }
    }

    /// The whole automaton if it can be drawn, and otherwise the states nearest to `focus`, or to the start.
    pub(crate) fn that_fits(
        automaton: &'a Automaton,
        limits: StateLimits,
        focus: impl FnOnce() -> Vec<StateId>,
    ) -> Part<'a> {
        if let Some(whole) =
            (automaton.state_count() <= limits.whole).then(|| Part::whole(automaton)).filter(Part::fits)
        {
            return whole;
        }
        let mut nearest = nearest(automaton, focus(), limits.part);
        loop {
            let mut part = Part { automaton, states: nearest.clone(), centre: nearest.first().copied() };
            part.states.sort_unstable();
            if part.fits() {
                return part;
            }
            nearest.truncate(nearest.len() * 4 / 5);
        }
    }

    pub(super) fn index_of(&self, state: StateId) -> Option<usize> {
        if self.centre.is_none() {
            return self.automaton.is_named(state).then_some(state.index());
        }
        self.states.binary_search(&state).ok()
    }

    /// The edges that leave the `from`th state and stay in the part, sorted by the index of their target.
    pub(super) fn edges_from(&self, from: usize) -> Vec<(usize, &'a Edge)> {
        let edges = self.automaton.edges_from(self.states[from]);
        let mut edges: Vec<_> = edges.filter_map(|edge| Some((self.index_of(edge.to)?, edge))).collect();
        edges.sort_unstable_by_key(|&(to, edge)| (to, edge.label));
        edges.dedup_by_key(|(to, edge)| (*to, edge.label));
        edges
    }

    fn fits(&self) -> bool {
        let mut shape = self.without_edges();
        for from in 0..self.states.len() {
            let edges = self.edges_from(from);
            let targets = edges.chunk_by(|left, right| left.0 == right.0).map(|parallel| parallel[0].0);
            shape.edges.extend(targets.map(|to| diagram::Edge::new(from, to, "")));
        }
        shape.fits()
    }

    fn without_edges(&self) -> Diagram {
        let automaton = self.automaton;
        let mut diagram = Diagram::default();
        for &id in &self.states {
            let is_start = automaton.starts().binary_search(&id).is_ok();
            let mut state = diagram::State::new(&automaton.names[id], is_start, automaton.is_accepting(id));
            state.faded = !automaton.is_reachable(id);
            diagram.states.push(state);
        }
        diagram
    }

    pub(crate) fn diagram(&self, title: &str, table: &Symbols, budget: &Budget) -> Result<Diagram, Stop> {
        let automaton = self.automaton;
        let mut diagram = self.without_edges();
        diagram.title = title.to_owned();
        let mut texts = FxHashMap::<Vec<u32>, String>::default();
        let mut bytes = 0;
        for from in 0..self.states.len() {
            let is_choice = labels::choices(automaton, self.states[from]);
            for parallel in self.edges_from(from).chunk_by(|left, right| left.0 == right.0) {
                let key = parallel.iter().map(|(_, edge)| edge.label).collect();
                let text = texts.entry(key).or_insert_with_key(|key| labels::merged(automaton, key, table));
                // The text is held twice: here, and in the output.
                bytes += 2 * (text.len() + size_of::<diagram::Edge>());
                let mut edge = diagram::Edge::new(from, parallel[0].0, text.as_str());
                edge.nondeterministic = parallel.iter().any(|(_, edge)| is_choice(edge));
                diagram.edges.push(edge);
            }
            budget.check().and_then(|()| budget.reserve(bytes))?;
        }
        if let Some(centre) = self.centre {
            for edge in &automaton.edges {
                if let (Some(inside), None) | (None, Some(inside)) = (self.index_of(edge.from), self.index_of(edge.to))
                {
                    diagram.states[inside].cut = true;
                }
            }
            let (shown, all) = (self.states.len(), prose::count(automaton.state_count(), "state"));
            let centre = prose::shortened(&prose::inert(&automaton.names[centre]), 24);
            diagram.caption = Some(format!("Too large to draw whole: showing {shown} of {all}, around {centre}."));
        }
        Ok(diagram)
    }
}

/// Up to `most` states: `focus`, then their neighbours in both directions; without a focus, onwards from the start.
fn nearest(automaton: &Automaton, mut focus: Vec<StateId>, most: usize) -> Vec<StateId> {
    let mut backwards = Vec::new();
    if focus.is_empty() {
        focus.extend(automaton.starts().iter().take(most / 4));
    } else {
        backwards.extend(automaton.edges.iter().map(|edge| (edge.to, edge.from)));
        backwards.sort_unstable();
    }
    let mut seen = FxHashSet::default();
    let mut found: Vec<StateId> = focus.into_iter().filter(|&state| seen.insert(state)).take(most).collect();
    let mut next = 0;
    while let Some(&state) = found.get(next).filter(|_| found.len() < most) {
        let incoming = backwards[backwards.partition_point(|&(to, _)| to < state)..].iter();
        let sources = incoming.take_while(|&&(to, _)| to == state).map(|&(_, from)| from);
        let neighbours = automaton.edges_from(state).map(|edge| edge.to).chain(sources);
        let room = most - found.len();
        found.extend(neighbours.filter(|&neighbour| seen.insert(neighbour)).take(room));
        next += 1;
    }
    found
}
