//! The subset automaton with its transitions remembered, for searches that meet a set many times.

use super::{Members, SetId, SetStore, Subsets};
use crate::ids::NONE;
use crate::meter::Meter;
use crate::{ClassId, Nfa, StateId, Stop};

pub(crate) struct LazyDfa {
    subsets: Subsets,
    /// For each set, the part of `moves` that holds its transitions, once they are known.
    rows: Vec<(u32, u32)>,
    moves: Vec<(ClassId, SetId)>,
}

/// A set's successors that are not empty, in class order.
#[derive(Clone, Copy)]
pub(crate) struct Successors<'a>(pub(crate) &'a [(ClassId, SetId)]);

impl Successors<'_> {
    #[inline]
    pub(crate) fn on(self, class: ClassId) -> SetId {
        self.0.binary_search_by_key(&class, |step| step.0).map_or(SetId::EMPTY, |position| self.0[position].1)
    }
}

impl LazyDfa {
    pub(crate) fn new(nfa: &Nfa, members: Members, meter: &Meter) -> Result<Self, Stop> {
        Ok(LazyDfa { subsets: Subsets::new(nfa, members, meter)?, rows: Vec::new(), moves: Vec::new() })
    }

    pub(crate) fn sets(&self) -> &SetStore {
        &self.subsets.sets
    }

    pub(crate) fn intern(&mut self, states: &[StateId], meter: &Meter) -> Result<SetId, Stop> {
        self.subsets.intern(states, meter)
    }

    pub(crate) fn successors(&mut self, set: SetId, meter: &Meter) -> Result<Successors<'_>, Stop> {
        while self.rows.len() <= set.index() {
            meter.push(&mut self.rows, (NONE, NONE))?;
        }
        if self.rows[set.index()].0 == NONE {
            let start = self.moves.len() as u32;
            self.subsets.successors(set, &mut self.moves, meter)?;
            self.rows[set.index()] = (start, self.moves.len() as u32);
        }
        Ok(self.known_successors(set))
    }

    /// The successors of a set for which [`successors`](Self::successors) was called before.
    pub(crate) fn known_successors(&self, set: SetId) -> Successors<'_> {
        let (start, end) = self.rows[set.index()];
        Successors(&self.moves[start as usize..end as usize])
    }
}
