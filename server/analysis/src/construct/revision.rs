//! A small change to an automaton: what a repair proposes, and what a gesture in a diagram means.

use fa_automata::{Budget, StateId, Stop};

use crate::model::{Automaton, AutomatonBuilder, Reads};

/// The transitions between two states on each of some symbols, or the one on `ε` or on a longer label.
#[derive(Clone, Debug)]
pub(crate) struct Arrow {
    pub(crate) from: StateId,
    pub(crate) reads: Reads,
    pub(crate) to: StateId,
}

/// All of its arrows leave one state, and those that are added have one target.
#[derive(Clone, Debug, Default)]
pub(crate) struct Revision {
    /// A state to add, which gets the next id.
    pub(crate) new_state: Option<String>,
    pub(crate) toggled_starts: Vec<StateId>,
    pub(crate) toggled_accepting: Option<StateId>,
    pub(crate) removed: Vec<Arrow>,
    pub(crate) added: Vec<Arrow>,
}

impl Reads {
    /// What is left of it without `other`, if anything is.
    fn without(self, other: &Reads) -> Option<Reads> {
        match (&self, other) {
            (Reads::Symbols(own), Reads::Symbols(other)) => {
                Some(own.difference(other)).filter(|rest| !rest.is_empty()).map(Reads::Symbols)
            }
            _ => (self != *other).then_some(self),
        }
    }

    /// The part of it that none of `arrows` reads, if there is one.
    pub(crate) fn left_by<'a>(&self, arrows: impl IntoIterator<Item = &'a Arrow>) -> Option<Reads> {
        arrows.into_iter().try_fold(self.clone(), |rest, arrow| rest.without(&arrow.reads))
    }

    pub(crate) fn is_within(&self, other: &Reads) -> bool {
        self.clone().without(other).is_none()
    }

    pub(crate) fn overlaps(&self, other: &Reads) -> bool {
        self.clone().without(other).as_ref() != Some(self)
    }
}

impl Revision {
    pub(crate) fn toggling_accepting(state: StateId) -> Revision {
        Revision { toggled_accepting: Some(state), ..Revision::default() }
    }

    pub(crate) fn toggling_start(state: StateId) -> Revision {
        Revision { toggled_starts: vec![state], ..Revision::default() }
    }

    /// Makes `state` the only start state.
    pub(crate) fn moving_start(automaton: &Automaton, state: StateId) -> Revision {
        let others = automaton.starts().iter().copied().filter(|&start| start != state);
        let own = Some(state).filter(|state| !automaton.starts().contains(state));
        Revision { toggled_starts: others.chain(own).collect(), ..Revision::default() }
    }

    pub(crate) fn replacing(
        removed: impl IntoIterator<Item = Arrow>,
        added: impl IntoIterator<Item = Arrow>,
    ) -> Revision {
        // Each label is held against each of these, so those with the same ends become one.
        let mut joined: Vec<Arrow> = Vec::new();
        for arrow in removed {
            match (joined.last_mut(), &arrow.reads) {
                (Some(Arrow { reads: Reads::Symbols(all), to, .. }), Reads::Symbols(more)) if *to == arrow.to => {
                    *all = all.union(more)
                }
                _ => joined.push(arrow),
            }
        }
        Revision { removed: joined, added: Vec::from_iter(added), ..Revision::default() }
    }

    pub(crate) fn starts(&self, automaton: &Automaton) -> Vec<StateId> {
        let kept = automaton.starts().iter().filter(|state| !self.toggled_starts.contains(state));
        kept.chain(self.toggled_starts.iter().filter(|state| !automaton.starts().contains(state))).copied().collect()
    }

    pub(crate) fn is_accepting(&self, automaton: &Automaton, state: StateId) -> bool {
        automaton.is_accepting(state) != (self.toggled_accepting == Some(state))
    }

    /// What is left of a label between two states.
    pub(crate) fn remainder(&self, from: StateId, reads: &Reads, to: StateId) -> Option<Reads> {
        reads.left_by(self.removed.iter().filter(|arrow| (arrow.from, arrow.to) == (from, to)))
    }

    pub(crate) fn apply(&self, automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
        budget.spend((automaton.state_count() + automaton.edges.len()) as u64)?;
        let mut draft = AutomatonBuilder::default();
        draft.names = automaton.names.iter().chain(self.new_state.as_deref()).collect();
        draft.starts = self.starts(automaton);
        draft.accepting = automaton.states().filter(|&state| self.is_accepting(automaton, state)).collect();
        for edge in &automaton.edges {
            if let Some(reads) = self.remainder(edge.from, automaton.reads(edge), edge.to) {
                draft.connect(edge.from, reads, edge.to);
            }
        }
        self.added.iter().for_each(|arrow| draft.connect(arrow.from, arrow.reads.clone(), arrow.to));
        draft.finish(automaton.kind, automaton.alphabet.clone(), budget)
    }
}
