//! The states and transitions of another tool's file, in little memory.

use std::ops::Range;

use fa_automata::StateId;
use fa_formats::{Automaton, Edge, mata};
use fa_grammar::Names;

use crate::model::{AutomatonBuilder, ImportedEdges};

#[derive(Default)]
pub(super) struct Graph {
    /// Has the states, and no labels or transitions yet.
    pub(super) draft: AutomatonBuilder,
    pub(super) edges: ImportedEdges,
    ids: Names,
}

impl Graph {
    pub(super) fn for_text(text: &str) -> Graph {
        Graph { ids: Names::for_text(text), ..Graph::default() }
    }

    /// Adds what a reader has left in its document.
    pub(super) fn including(mut self, written: &Automaton) -> Graph {
        for state in &written.states {
            let id = self.add_state(&state.name, state.span.clone());
            mata::Sink::mark(&mut self, id, state.start, state.accepting);
        }
        written.edges.iter().for_each(|&edge| self.edges.push(edge));
        Graph { ids: Names::default(), ..self }
    }

    pub(super) fn add_state(&mut self, name: &str, span: Range<usize>) -> StateId {
        self.draft.places.push(span.into());
        self.draft.names.push(name)
    }
}

impl mata::Sink for Graph {
    fn state(&mut self, name: &str, span: Range<usize>) -> StateId {
        let index = self.ids.intern(name).index();
        if index == self.draft.names.len() { self.add_state(name, span) } else { StateId::new(index) }
    }

    fn edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    fn mark(&mut self, state: StateId, start: bool, accepting: bool) {
        self.draft.starts.extend(start.then_some(state));
        self.draft.accepting.extend(accepting.then_some(state));
    }

    fn memory_usage(&self) -> usize {
        const STATE: usize = 48;
        self.edges.memory_usage() + self.draft.names.len() * STATE
    }
}
