//! Facts about an automaton that take linear time: reachability, determinism and completeness.

use fa_automata::{ClassId, StateId, SymbolSet};
use fa_grammar::syntax::AutomatonKind;

use super::{Automaton, Edge, Reads};

impl Automaton {
    pub(crate) fn is_reachable(&self, state: StateId) -> bool {
        self.derived.reachable.get_or_init(|| self.nfa.reachable())[state.index()]
    }

    /// Whether an accepting state can be reached from `state`. The others are dead.
    pub(crate) fn is_live(&self, state: StateId) -> bool {
        self.derived.live.get_or_init(|| self.nfa.live())[state.index()]
    }

    pub(crate) fn accepts_nothing(&self) -> bool {
        !self.starts().iter().any(|&start| self.is_live(start))
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        let plain = || !self.is_generalised() && self.starts().len() == 1;
        *self.derived.deterministic.get_or_init(|| plain() && self.nfa.is_deterministic())
    }

    /// The symbols on which `state` has several targets.
    pub(crate) fn clashing_symbols(&self, state: StateId) -> SymbolSet {
        let mut previous = None;
        let classes = self.nfa.transitions(state).map(|(class, _)| class);
        let mut repeated: Vec<ClassId> = classes.filter(|&class| previous.replace(class) == Some(class)).collect();
        repeated.dedup();
        SymbolSet::from_ranges(repeated.into_iter().flat_map(|class| self.nfa.class(class).ranges()))
    }

    /// The edges out of `state` that a DFA could not have.
    pub(crate) fn choices(&self, state: StateId) -> impl Iterator<Item = &Edge> {
        let clashing = self.clashing_symbols(state);
        self.edges_from(state).filter(move |edge| match self.reads(edge) {
            Reads::Symbols(symbols) => !clashing.is_empty() && !symbols.intersection(&clashing).is_empty(),
            Reads::Epsilon | Reads::Words { .. } => true,
        })
    }

    /// The symbols of the alphabet on which `state` has no transition.
    pub(crate) fn missing_symbols(&self, state: StateId) -> SymbolSet {
        let read = self.nfa.transitions(state).flat_map(|(class, _)| self.nfa.class(class).ranges());
        self.alphabet.difference(&SymbolSet::from_ranges(read))
    }

    pub(crate) fn incomplete_states(&self) -> &[StateId] {
        self.derived.incomplete.get_or_init(|| {
            let sizes: Vec<u64> =
                (0..self.nfa.class_count()).map(|class| self.nfa.class(ClassId::new(class)).len()).collect();
            let symbols_read = |state: StateId| -> u64 {
                let mut previous = None;
                let classes = self.nfa.transitions(state).map(|(class, _)| class);
                classes.filter(|&class| previous.replace(class) != Some(class)).map(|class| sizes[class.index()]).sum()
            };
            let all = self.alphabet.len();
            self.states().filter(|&state| symbols_read(state) < all).collect()
        })
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.incomplete_states().is_empty()
    }

    /// Whether its minimal form is complete, trap state included.
    pub(crate) fn keeps_trap(&self) -> bool {
        self.kind == AutomatonKind::Dfa && self.is_complete()
    }

    /// The dead state that a `dfa` needs in order to be complete, if it has one.
    pub(crate) fn trap(&self) -> Option<StateId> {
        if self.kind != AutomatonKind::Dfa {
            return None;
        }
        let mut dead = self.states().filter(|&state| self.is_reachable(state) && !self.is_live(state));
        let loops = |&state: &StateId| {
            self.edges_from(state).all(|edge| edge.to == state)
                && self.incomplete_states().binary_search(&state).is_err()
        };
        let complete_where_used = self.incomplete_states().iter().all(|&state| !self.is_reachable(state));
        dead.clone().find(loops).or_else(|| dead.next().filter(|_| complete_where_used))
    }

    /// The state for missing transitions: the trap, or a dead state that loops on some symbols and only needs the rest.
    pub(crate) fn sink(&self) -> Option<StateId> {
        let only_loops = |&state: &StateId| {
            let mut edges = self.edges_from(state);
            self.is_reachable(state) && !self.is_live(state) && edges.len() > 0 && edges.all(|edge| edge.to == state)
        };
        self.trap().or_else(|| self.states().find(only_loops))
    }

    /// The reachable dead states but for the trap. None if nothing is accepted: that is one fault, not many.
    pub(crate) fn needless_dead_states(&self) -> Vec<StateId> {
        if self.accepts_nothing() {
            return Vec::new();
        }
        let trap = self.trap();
        self.states().filter(|&state| self.is_reachable(state) && !self.is_live(state) && Some(state) != trap).collect()
    }
}
