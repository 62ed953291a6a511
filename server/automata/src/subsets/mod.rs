//! The subset automaton, explored on demand. Determinization, difference and the decision procedures all walk it.

mod lazy;
mod store;

pub(crate) use lazy::{LazyDfa, Successors};
use store::bitset;
pub(crate) use store::{Chunk, SetId, SetStore};

use crate::meter::Meter;
use crate::{ClassId, Nfa, StateId, Stop};

/// Which states of an ε-closure a set keeps.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Members {
    All,
    /// Those that accept or read a symbol. Sets that differ in the others alone are then one.
    Significant,
}

pub(crate) struct Subsets {
    nfa: Nfa,
    pub(crate) sets: SetStore,
    kept: Vec<u64>,
    /// The targets on each class, and the classes that have some.
    buckets: Vec<Vec<StateId>>,
    classes: Vec<ClassId>,
    /// The set being made, as a plain bitset and as chunks.
    words: Vec<u64>,
    chunks: Vec<Chunk>,
}

impl Subsets {
    pub(crate) fn new(nfa: &Nfa, members: Members, meter: &Meter) -> Result<Self, Stop> {
        let states = nfa.state_count();
        let keep = |state| members == Members::All || nfa.is_accepting(state) || !nfa.row(state).is_empty();
        meter.hold_items::<StateId>(nfa.size())?;
        Ok(Subsets {
            nfa: nfa.clone(),
            sets: SetStore::new(bitset(states, |state| nfa.is_accepting(state), meter)?, meter)?,
            kept: bitset(states, keep, meter)?,
            buckets: meter.filled(Vec::new(), nfa.class_count())?,
            classes: Vec::new(),
            words: meter.filled(0, states.div_ceil(64))?,
            chunks: Vec::new(),
        })
    }

    /// The ε-closure of some states.
    pub(crate) fn intern(&mut self, states: &[StateId], meter: &Meter) -> Result<SetId, Stop> {
        self.drain_closure(&mut states.to_vec(), meter)
    }

    /// Appends the successor on each class that has one, in class order.
    pub(crate) fn successors(
        &mut self,
        set: SetId,
        row: &mut Vec<(ClassId, SetId)>,
        meter: &Meter,
    ) -> Result<(), Stop> {
        for state in self.sets.members(set) {
            let moves = self.nfa.row(state);
            meter.step(1 + moves.len())?;
            for &(class, target) in moves {
                let bucket = &mut self.buckets[class.index()];
                if bucket.is_empty() {
                    self.classes.push(class);
                }
                bucket.push(target);
            }
        }
        self.classes.sort_unstable();
        for position in 0..self.classes.len() {
            let class = self.classes[position];
            let mut bucket = std::mem::take(&mut self.buckets[class.index()]);
            let successor = self.drain_closure(&mut bucket, meter)?;
            self.buckets[class.index()] = bucket;
            if successor != SetId::EMPTY {
                meter.push(row, (class, successor))?;
            }
        }
        self.classes.clear();
        Ok(())
    }

    fn drain_closure(&mut self, pending: &mut Vec<StateId>, meter: &Meter) -> Result<SetId, Stop> {
        self.chunks.clear();
        while let Some(state) = pending.pop() {
            let (word, bit) = (&mut self.words[state.index() / 64], 1 << (state.0 % 64));
            if *word == 0 {
                self.chunks.push(Chunk { index: state.0 / 64, bits: 0 });
            }
            if self.nfa.has_epsilons() && *word & bit == 0 {
                meter.step(1 + self.nfa.epsilons(state).len())?;
                pending.extend_from_slice(self.nfa.epsilons(state));
            }
            *word |= bit;
        }
        self.chunks.sort_unstable_by_key(|chunk| chunk.index);
        self.chunks.retain_mut(|chunk| {
            chunk.bits = std::mem::take(&mut self.words[chunk.index as usize]) & self.kept[chunk.index as usize];
            chunk.bits != 0
        });
        self.sets.intern(&self.chunks, meter)
    }
}
