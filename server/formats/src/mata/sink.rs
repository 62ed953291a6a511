//! Where the reader puts states and transitions.

use std::ops::Range;

use fa_automata::StateId;
use rustc_hash::FxHashMap;

use crate::{Edge, State};

/// Takes the states and transitions of a file as they are read, for a caller that keeps millions in a form of its own.
pub trait Sink {
    /// The state of that name. A new one gets the next number from 0, and `span` is its first mention.
    fn state(&mut self, name: &str, span: Range<usize>) -> StateId;
    /// Takes the next transition.
    fn edge(&mut self, edge: Edge);
    /// Called for each state in order, once all are known.
    fn mark(&mut self, state: StateId, start: bool, accepting: bool);
    /// The bytes that it holds, which count against the budget.
    fn memory_usage(&self) -> usize;
}

#[derive(Default)]
pub(super) struct Collected {
    pub(super) states: Vec<State>,
    pub(super) edges: Vec<Edge>,
    ids: FxHashMap<Box<str>, StateId>,
}

impl Sink for Collected {
    fn state(&mut self, name: &str, span: Range<usize>) -> StateId {
        self.ids.get(name).copied().unwrap_or_else(|| {
            let state = StateId::new(self.states.len());
            self.states.push(State { name: name.to_owned(), span, ..State::default() });
            self.ids.insert(name.into(), state);
            state
        })
    }

    fn edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    fn mark(&mut self, state: StateId, start: bool, accepting: bool) {
        let state = &mut self.states[state.index()];
        (state.start, state.accepting) = (start, accepting);
    }

    fn memory_usage(&self) -> usize {
        size_of_val(&self.states[..]) + size_of_val(&self.edges[..]) + self.states.len() * super::NAME_AND_ENTRY
    }
}
