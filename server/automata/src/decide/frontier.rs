//! A breadth-first antichain search (De Wulf, Doyen, Henzinger and Raskin, 2006) in one direction.
//!
//! A pair is a state of one automaton and the set that the other is in after the same word. It is subsumed, and
//! dropped, if a kept pair has the same state and a subset, since whatever leads from it to a witness does so from that
//! one too. Each layer is pruned smallest set first, so no pair yields to a deeper one and witnesses stay shortest.

use std::cmp::Reverse;

use super::Origin;
use super::minimal_sets::{MinimalSets, Query};
use crate::ids::NONE;
use crate::meter::Meter;
use crate::subsets::{LazyDfa, Members, SetId};
use crate::{ClassId, Nfa, StateId, Stop};

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    set: SetId,
    origin: Origin,
}

/// A pair that awaits the subsumption test, in a linked list of those with its set.
#[derive(Clone, Copy)]
struct Candidate {
    state: StateId,
    origin: Origin,
    next: u32,
}

pub(super) enum Event {
    Working,
    /// This pair was kept. It is the one that [`Frontier::meet`] is about.
    Kept(u32),
    Exhausted,
}

pub(super) struct Frontier {
    own: Nfa,
    other: LazyDfa,
    /// One list of `Problem::equivalents`. A pair whose set holds the equivalent of its state leads to no witness.
    equivalents: Vec<u32>,
    /// The pairs that were kept, of which the first `expanded` have had their successors found.
    kept: Vec<Pair>,
    expanded: usize,
    minimal: MinimalSets,
    /// The start of each layer in `kept`.
    layer_starts: Vec<u32>,
    candidates: Vec<Candidate>,
    /// For each set, the head of its list of candidates.
    heads: Vec<u32>,
    /// The sets that have candidates: those being found, and those being pruned, with their sizes, smallest last.
    found: Vec<SetId>,
    pruning: Vec<(Reverse<u32>, Reverse<SetId>)>,
    query: Query,
    /// For each state, the set that it was last a candidate with. This catches most repeats cheaply.
    last_found: Vec<u32>,
    last_pruned: Vec<u32>,
}

impl Frontier {
    pub(super) fn new(own: &Nfa, other: &Nfa, equivalents: Vec<u32>, meter: &Meter) -> Result<Self, Stop> {
        let mut frontier = Frontier {
            own: own.clone(),
            other: LazyDfa::new(other, Members::All, meter)?,
            equivalents,
            kept: Vec::new(),
            expanded: 0,
            minimal: MinimalSets::new(own.state_count(), other.state_count(), meter)?,
            layer_starts: Vec::new(),
            candidates: Vec::new(),
            heads: Vec::new(),
            found: Vec::new(),
            pruning: Vec::new(),
            query: Query::new(other.state_count(), meter)?,
            last_found: meter.filled(NONE, own.state_count())?,
            last_pruned: meter.filled(NONE, own.state_count())?,
        };
        let set = frontier.other.intern(other.starts(), meter)?;
        own.starts().iter().rev().try_for_each(|&state| frontier.propose(state, set, Origin::START, meter))?;
        Ok(frontier)
    }

    /// The number of finished layers: every pair with a shorter word is kept or subsumed.
    pub(super) fn finished_layers(&self) -> usize {
        self.layer_starts.len() - usize::from(!self.pruning.is_empty())
    }

    /// The length of a pair's word.
    pub(super) fn depth(&self, pair: u32) -> usize {
        self.layer_starts.partition_point(|&start| start <= pair) - 1
    }

    pub(super) fn word(&self, pair: u32) -> Vec<ClassId> {
        self.kept[pair as usize].origin.word(|pair| self.kept[pair].origin)
    }

    /// The earliest pair of the search from the other end that makes a witness with the pair that was just kept.
    pub(super) fn meet(&self, opposite: &Frontier, meter: &Meter) -> Result<Option<u32>, Stop> {
        let state = self.kept[self.kept.len() - 1].state;
        opposite.minimal.first_disjoint(state, &self.query, opposite.other.sets(), meter)
    }

    /// Takes one step: tests a candidate, expands a pair, or starts the next layer.
    #[inline]
    pub(super) fn step(&mut self, meter: &Meter) -> Result<Event, Stop> {
        if let Some(&(Reverse(size), Reverse(set))) = self.pruning.last() {
            return self.prune(set, size, meter);
        } else if self.expanded < self.kept.len() {
            self.expand(meter)?;
        } else if self.found.is_empty() {
            return Ok(Event::Exhausted);
        } else {
            meter.step(8 * self.found.len())?;
            meter.make_room(&mut self.pruning, self.found.len())?;
            self.pruning.extend(self.found.drain(..).map(|set| (Reverse(self.other.sets().size(set)), Reverse(set))));
            self.pruning.sort_unstable();
            meter.push(&mut self.layer_starts, self.kept.len() as u32)?;
        }
        Ok(Event::Working)
    }

    #[inline]
    fn propose(&mut self, state: StateId, set: SetId, origin: Origin, meter: &Meter) -> Result<(), Stop> {
        if std::mem::replace(&mut self.last_found[state.index()], set.0) == set.0 {
            return Ok(());
        }
        while self.heads.len() <= set.index() {
            meter.push(&mut self.heads, NONE)?;
        }
        let next = std::mem::replace(&mut self.heads[set.index()], self.candidates.len() as u32);
        if next == NONE {
            meter.push(&mut self.found, set)?;
        }
        meter.push(&mut self.candidates, Candidate { state, origin, next })
    }

    fn expand(&mut self, meter: &Meter) -> Result<(), Stop> {
        let (parent, Pair { state, set, .. }) = (self.expanded as u32, self.kept[self.expanded]);
        self.expanded += 1;
        let moves = self.own.row(state).len();
        meter.step(2 + 4 * moves)?;
        let mut last = None;
        for position in 0..moves {
            let (class, target) = self.own.row(state)[position];
            let successor = match last {
                Some((last_class, successor)) if last_class == class => successor,
                _ => self.other.successors(set, meter)?.on(class),
            };
            last = Some((class, successor));
            self.propose(target, successor, Origin { parent, class }, meter)?;
        }
        Ok(())
    }

    /// Keeps or drops the next candidate with a set.
    fn prune(&mut self, set: SetId, size: u32, meter: &Meter) -> Result<Event, Stop> {
        let Some(&Candidate { state, origin, next }) = self.candidates.get(self.heads[set.index()] as usize) else {
            self.pruning.pop();
            if self.pruning.is_empty() {
                self.candidates.clear();
            }
            return Ok(Event::Working);
        };
        self.heads[set.index()] = next;
        meter.step(2)?;
        if std::mem::replace(&mut self.last_pruned[state.index()], set.0) == set.0 {
            return Ok(Event::Working);
        }
        let sets = self.other.sets();
        if self.query.set != set {
            meter.step(sets.chunks(set).len())?;
            self.query.load(set, size, sets);
        }
        let has_equivalent =
            self.equivalents.get(state.index()).is_some_and(|&t| t != NONE && self.query.bits.contains(StateId(t)));
        if has_equivalent || self.minimal.has_subset(state, &self.query, sets, meter)? {
            return Ok(Event::Working);
        }
        let pair = self.kept.len() as u32;
        self.minimal.insert(state, &self.query, pair, meter)?;
        meter.push(&mut self.kept, Pair { state, set, origin })?;
        // An ε-move makes a pair of the same layer.
        for &state in self.own.epsilons(state) {
            let next = std::mem::replace(&mut self.heads[set.index()], self.candidates.len() as u32);
            meter.push(&mut self.candidates, Candidate { state, origin, next })?;
        }
        Ok(Event::Kept(pair))
    }
}
