//! The simulation order on the states of an automaton, by which sets of states are pruned.
//!
//! A state that simulates another can answer each of its moves with a move to a state that simulates the target, so it
//! accepts all the other's words, and a set needs only the first. Inside `x{m,n}`, past `m`, an earlier position
//! simulates every later one, so a set holds one position and not any of 2ⁿ combinations.

use std::collections::BTreeSet;

use super::store::{Chunk, bitset};
use crate::meter::Meter;
use crate::nfa::components;
use crate::{Nfa, StateId, Stop};

/// For each state, a bitset of the states that make it needless.
pub(crate) struct Simulation {
    /// The number of 64-bit words in a bitset.
    width: usize,
    superiors: Vec<u64>,
    /// The states that have any superior.
    inferiors: Vec<u64>,
}

impl Simulation {
    /// The order for an automaton without ε-moves, unless it is no help or takes more than `allowance` steps.
    pub(crate) fn of(nfa: &Nfa, allowance: u64, meter: &Meter) -> Result<Option<Simulation>, Stop> {
        let (count, width, start) = (nfa.state_count(), nfa.state_count().div_ceil(64), meter.spent());
        let superiors = meter.filled(u64::MAX, count * width)?;
        let mut simulation = Simulation { width, superiors, inferiors: Vec::new() };
        // With targets before their sources, a state outside any loop is settled in one go.
        let (_, order) = components(count, |state| nfa.neighbours(state), meter)?;
        let mut positions = meter.filled(0, count)?;
        order.iter().enumerate().for_each(|(position, state)| positions[state.index()] = position);
        let sources = nfa.move_sources(meter)?;
        let mut unsettled: BTreeSet<usize> = (0..count).collect();
        while let Some(position) = unsettled.pop_first() {
            let (state, mut steps, mut is_changed) = (order[position], count / 4, false);
            for &other in &order {
                if simulation.has(state, other) && !simulation.answers(nfa, state, other, &mut steps) {
                    simulation.remove(state, other);
                    is_changed = true;
                }
            }
            if is_changed {
                unsettled.extend(sources.row(state.index()).iter().map(|source| positions[source.index()]));
            }
            meter.step(steps)?;
            if meter.spent() - start > allowance {
                return Ok(None);
            }
        }
        simulation.make_strict(nfa, meter)?;
        Ok(simulation.inferiors.iter().any(|&word| word != 0).then_some(simulation))
    }

    /// Whether `other` has an answer to all that `state` can do, by the order so far.
    fn answers(&self, nfa: &Nfa, state: StateId, other: StateId, steps: &mut usize) -> bool {
        let mut theirs = nfa.row(other);
        *steps += 1;
        (nfa.is_accepting(other) || !nfa.is_accepting(state))
            && nfa.row(state).iter().all(|&(class, target)| {
                *steps += 1;
                theirs = &theirs[theirs.iter().take_while(|step| step.0 < class).count()..];
                let mut alike = theirs.iter().take_while(|step| step.0 == class).inspect(|_| *steps += 1);
                alike.any(|step| self.has(target, step.1))
            })
    }

    /// Of states that simulate each other, leaves only the first above the others.
    fn make_strict(&mut self, nfa: &Nfa, meter: &Meter) -> Result<(), Stop> {
        for state in nfa.states() {
            meter.step(nfa.state_count() / 4)?;
            for later in nfa.states().skip(state.index()) {
                if self.has(state, later) && self.has(later, state) {
                    self.remove(state, later);
                }
            }
        }
        self.inferiors = bitset(nfa.state_count(), |state| nfa.states().any(|other| self.has(state, other)), meter)?;
        Ok(())
    }

    #[inline]
    fn has(&self, state: StateId, superior: StateId) -> bool {
        self.superiors[state.index() * self.width + superior.index() / 64] >> (superior.0 % 64) & 1 == 1
    }

    fn remove(&mut self, state: StateId, superior: StateId) {
        self.superiors[state.index() * self.width + superior.index() / 64] &= !(1 << (superior.0 % 64));
    }

    /// Takes the needless states out of the set that `chunks` end with, from `first` on.
    #[inline]
    pub(super) fn prune(&self, chunks: &mut Vec<Chunk>, first: usize) {
        // The order is transitive, so whatever makes a removed state needless can stand in for it.
        for at in first..chunks.len() {
            let Chunk { index, bits } = chunks[at];
            for state in (Chunk { index, bits: bits & self.inferiors[index as usize] }).states() {
                let superiors = &self.superiors[state.index() * self.width..][..self.width];
                if chunks[first..].iter().any(|chunk| chunk.bits & superiors[chunk.index as usize] != 0) {
                    chunks[at].bits &= !(1 << (state.0 % 64));
                }
            }
        }
        chunks.extract_if(first.., |chunk| chunk.bits == 0).for_each(drop);
    }
}
