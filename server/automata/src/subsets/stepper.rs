//! Finds the successors of a set of states on all classes in one pass over its transitions.

use std::ops::Range;

use super::Simulation;
use super::store::{Chunk, bitset, hash};
use crate::meter::Meter;
use crate::{ClassId, Nfa, StateId, Stop};

/// The cap on the 64-bit words of [`Gather::Grid`]. A larger grid costs more to clear and cache than it saves.
const MAX_GRID_WORDS: usize = 1 << 13;

pub(super) struct Entry {
    pub(super) class: ClassId,
    pub(super) hash: u32,
    pub(super) chunks: Range<usize>,
}

/// Successors that wait to be interned. `None` ends those of one set.
#[derive(Default)]
pub(super) struct Batch {
    pub(super) entries: Vec<Option<Entry>>,
    pub(super) chunks: Vec<Chunk>,
    /// The start of the chunks that belong to no entry yet.
    loose: usize,
    pub(super) simulation: Option<Simulation>,
}

impl Batch {
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.chunks.clear();
        self.loose = 0;
    }

    #[inline]
    fn end_successor(&mut self, class: ClassId, meter: &Meter) -> Result<(), Stop> {
        if let Some(simulation) = &self.simulation {
            simulation.prune(&mut self.chunks, self.loose);
        }
        let chunks = std::mem::replace(&mut self.loose, self.chunks.len())..self.chunks.len();
        if chunks.is_empty() {
            return Ok(());
        }
        meter.push(&mut self.entries, Some(Entry { class, hash: hash(&self.chunks[chunks.clone()]), chunks }))
    }
}

pub(super) struct Stepper {
    nfa: Nfa,
    /// The states that sets keep, and the set being closed, as plain bitsets.
    kept: Vec<u64>,
    words: Vec<u64>,
    gather: Gather,
}

/// The buffer in which the targets on each class are collected.
enum Gather {
    /// A bitset of `1 << shift` words for each class, and a bit for each of those words that is not zero. This takes
    /// no branch and no sorting, and serves automata of a moderate size without ε-moves.
    Grid { shift: u32, words: Vec<u64>, summary: Vec<u64> },
    /// A list for each class, and the classes whose list is not empty.
    Lists { lists: Vec<Vec<StateId>>, classes: Vec<ClassId> },
}

impl Stepper {
    pub(super) fn new(nfa: &Nfa, keep: impl Fn(StateId) -> bool, meter: &Meter) -> Result<Self, Stop> {
        let kept = bitset(nfa.state_count(), keep, meter)?;
        let shift = kept.len().next_power_of_two().ilog2();
        let grid = nfa.class_count().saturating_mul(1 << shift);
        let gather = if grid <= MAX_GRID_WORDS && !nfa.has_epsilons() {
            Gather::Grid { shift, words: meter.filled(0, grid)?, summary: meter.filled(0, grid.div_ceil(64))? }
        } else {
            meter.hold_items::<StateId>(nfa.size())?;
            Gather::Lists { lists: meter.filled(Vec::new(), nfa.class_count())?, classes: Vec::new() }
        };
        Ok(Stepper { nfa: nfa.clone(), words: meter.filled(0, kept.len())?, kept, gather })
    }

    #[inline]
    pub(super) fn step(&mut self, set: &[Chunk], batch: &mut Batch, meter: &Meter) -> Result<(), Stop> {
        let (nfa, mut steps) = (&self.nfa, 1);
        let rows = set.iter().flat_map(|chunk| chunk.states()).map(|state| nfa.row(state));
        let rows = rows.inspect(|row| steps += 1 + row.len());
        match &mut self.gather {
            Gather::Grid { shift, words, summary } => {
                let (shift, words, summary) = (*shift, &mut words[..], &mut summary[..]);
                rows.flatten().for_each(|&(class, target)| {
                    let word = (class.index() << shift) + target.index() / 64;
                    words[word] |= 1 << (target.0 % 64);
                    summary[word / 64] |= 1 << (word % 64);
                });
                let mut class = ClassId(0);
                for (bits, index) in summary.iter_mut().zip(0..) {
                    for word in (Chunk { index, bits: std::mem::take(bits) }).states().map(StateId::index) {
                        if word >> shift != class.index() {
                            batch.end_successor(std::mem::replace(&mut class, ClassId::new(word >> shift)), meter)?;
                        }
                        let index = word & ((1 << shift) - 1);
                        let bits = std::mem::take(&mut words[word]) & self.kept[index];
                        if bits != 0 {
                            meter.push(&mut batch.chunks, Chunk { index: index as u32, bits })?;
                        }
                    }
                }
                batch.end_successor(class, meter)?;
                steps += summary.len() / 4;
            }
            Gather::Lists { lists, classes } => {
                rows.flatten().for_each(|&(class, target)| {
                    if lists[class.index()].is_empty() {
                        classes.push(class);
                    }
                    lists[class.index()].push(target);
                });
                classes.sort_unstable();
                for class in classes.drain(..) {
                    drain_closure(
                        nfa,
                        &self.kept,
                        &mut self.words,
                        &mut lists[class.index()],
                        &mut batch.chunks,
                        meter,
                    )?;
                    batch.end_successor(class, meter)?;
                }
            }
        }
        meter.step(steps)?;
        meter.push(&mut batch.entries, None)
    }

    /// Adds the chunks of the ε-closure of some states to a batch.
    pub(super) fn drain_closure(
        &mut self,
        states: &mut Vec<StateId>,
        batch: &mut Batch,
        meter: &Meter,
    ) -> Result<(), Stop> {
        drain_closure(&self.nfa, &self.kept, &mut self.words, states, &mut batch.chunks, meter)
    }
}

fn drain_closure(
    nfa: &Nfa,
    kept: &[u64],
    words: &mut [u64],
    pending: &mut Vec<StateId>,
    chunks: &mut Vec<Chunk>,
    meter: &Meter,
) -> Result<(), Stop> {
    let first = chunks.len();
    while let Some(state) = pending.pop() {
        let (word, bit) = (&mut words[state.index() / 64], 1 << (state.0 % 64));
        if *word == 0 {
            meter.push(chunks, Chunk { index: state.0 / 64, bits: 0 })?;
        }
        if nfa.has_epsilons() && *word & bit == 0 {
            meter.step(1 + nfa.epsilons(state).len())?;
            pending.extend_from_slice(nfa.epsilons(state));
        }
        *word |= bit;
    }
    chunks[first..].sort_unstable_by_key(|chunk| chunk.index);
    let mut end = first;
    for position in first..chunks.len() {
        let index = chunks[position].index;
        chunks[end] = Chunk { index, bits: std::mem::take(&mut words[index as usize]) & kept[index as usize] };
        end += usize::from(chunks[end].bits != 0);
    }
    chunks.truncate(end);
    Ok(())
}
