//! The subset automaton, explored on demand. Determinization, difference, decisions and scanning all walk it.

mod lazy;
mod simulation;
mod stepper;
mod store;

use std::ops::Range;

pub(crate) use lazy::{LazyDfa, Successors};
pub(crate) use simulation::Simulation;
use stepper::{Batch, Stepper};
pub(crate) use store::{Bits, Chunk, SetId, SetStore};

use crate::meter::Meter;
use crate::{ClassId, Nfa, StateId, Stop};

/// Which states of an ε-closure a set keeps.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Members {
    All,
    /// The states that accept or read a symbol. Sets that differ only in the others are then equal.
    Significant,
}

pub(crate) struct Subsets {
    pub(crate) sets: SetStore,
    stepper: Stepper,
    batch: Batch,
}

impl Subsets {
    pub(crate) fn new(nfa: &Nfa, members: Members, meter: &Meter) -> Result<Self, Stop> {
        Subsets::keeping(nfa, |state| members == Members::All || nfa.is_significant(state), meter)
    }

    /// The subset automaton whose sets hold only the states that pass `keep`.
    pub(crate) fn keeping(nfa: &Nfa, keep: impl Fn(StateId) -> bool, meter: &Meter) -> Result<Self, Stop> {
        let accepting = store::bitset(nfa.state_count(), |state| nfa.is_accepting(state), meter)?;
        Ok(Subsets {
            sets: SetStore::new(accepting, meter)?,
            stepper: Stepper::new(nfa, keep, meter)?,
            batch: Batch::default(),
        })
    }

    /// Leaves the states that others simulate out of all successors.
    pub(crate) fn pruned_by(mut self, simulation: Option<Simulation>) -> Self {
        self.batch.simulation = simulation;
        self
    }

    /// The ε-closure of some states.
    pub(crate) fn intern(&mut self, states: &[StateId], meter: &Meter) -> Result<SetId, Stop> {
        self.batch.clear();
        self.stepper.drain_closure(&mut states.to_vec(), &mut self.batch, meter)?;
        self.sets.intern(&self.batch.chunks, store::hash(&self.batch.chunks), meter)
    }

    /// For each of some sets, visits its successors that are not empty, in class order, and then `None`.
    #[inline]
    pub(crate) fn expand(
        &mut self,
        sets: Range<usize>,
        meter: &Meter,
        mut visit: impl FnMut(Option<(ClassId, SetId)>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.batch.clear();
        for set in sets {
            self.stepper.step(self.sets.chunks(SetId(set as u32)), &mut self.batch, meter)?;
        }
        self.sets.prefetch(self.batch.entries.iter().flatten().map(|entry| entry.hash));
        self.batch.entries.iter().try_for_each(|entry| match entry {
            Some(entry) => {
                let set = self.sets.intern(&self.batch.chunks[entry.chunks.clone()], entry.hash, meter)?;
                visit(Some((entry.class, set)))
            }
            None => visit(None),
        })
    }

    /// Appends the successors of one set.
    pub(crate) fn successors(
        &mut self,
        set: SetId,
        row: &mut Vec<(ClassId, SetId)>,
        meter: &Meter,
    ) -> Result<(), Stop> {
        self.expand(set.index()..set.index() + 1, meter, |step| step.map_or(Ok(()), |step| meter.push(row, step)))
    }
}
