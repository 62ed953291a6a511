//! Breadth-first antichains (De Wulf, Doyen, Henzinger and Raskin, 2006) for one inclusion.
//!
//! A pair is a state of one automaton and the set that the other is in after the same word. It is dropped if a kept
//! pair has the same state and a subset, since whatever leads on from it to a witness does so from that one too.
//! Each layer is sifted smallest set first, so a pair never yields to a deeper one and the witness is shortest.

use rustc_hash::FxHashSet;

use super::{Origin, Problem, Progress, Search, Side, Witness};
use crate::meter::Meter;
use crate::subsets::{LazyDfa, SetId};
use crate::table::Table;
use crate::{Nfa, StateId, Stop};

#[derive(Clone, Copy, Default)]
struct Pair {
    state: StateId,
    set: SetId,
    origin: Origin,
}

pub(super) struct Antichain {
    nfa: Nfa,
    dfa: LazyDfa,
    side: Side,
    /// The pairs that were not dropped, of which the first `expanded` have had their successors found.
    kept: Vec<Pair>,
    expanded: usize,
    /// Those successors, and the layer being sifted, with its next pair last.
    found: Vec<Pair>,
    sifting: Vec<Pair>,
    depth: usize,
    seen: FxHashSet<(StateId, SetId)>,
    minimal: Vec<Vec<SetId>>,
    words: Vec<u64>,
    witness: Option<Origin>,
}

impl Antichain {
    /// Looks for a word that only `side` accepts.
    pub(super) fn new(problem: &Problem, side: Side, meter: &Meter) -> Result<Self, Stop> {
        let mut search = Antichain {
            nfa: problem.nfa.clone(),
            dfa: LazyDfa::new(&problem.nfa, meter)?,
            side,
            kept: Vec::new(),
            expanded: 0,
            found: Vec::new(),
            sifting: Vec::new(),
            depth: 0,
            seen: FxHashSet::default(),
            minimal: meter.filled(Vec::new(), problem.nfa.state_count())?,
            words: meter.filled(0, problem.nfa.state_count().div_ceil(64))?,
            witness: None,
        };
        let other = if side == Side::Left { Side::Right } else { Side::Left };
        let set = search.dfa.intern(problem.starts(other), meter)?;
        for &state in problem.starts(side) {
            search.discover(Pair { state, set, origin: Origin::START }, meter)?;
        }
        Ok(search)
    }

    fn is_new(&mut self, pair: Pair, meter: &Meter) -> Result<bool, Stop> {
        meter.step(4)?;
        meter.before_insert::<(StateId, SetId)>(self.seen.len(), self.seen.capacity())?;
        Ok(self.seen.insert((pair.state, pair.set)))
    }

    fn discover(&mut self, pair: Pair, meter: &Meter) -> Result<(), Stop> {
        if self.nfa.is_accepting(pair.state) && !self.dfa.sets().is_accepting(pair.set) {
            self.witness.get_or_insert(pair.origin);
        }
        if self.is_new(pair, meter)? { meter.push(&mut self.found, pair) } else { Ok(()) }
    }

    fn expand(&mut self, meter: &Meter) -> Result<(), Stop> {
        let (parent, Pair { state, set, .. }) = (self.expanded as u32, self.kept[self.expanded]);
        self.expanded += 1;
        for position in 0..self.nfa.row(state).len() {
            let (class, state) = self.nfa.row(state)[position];
            let set = self.dfa.successors(set, meter)?.on(class);
            self.discover(Pair { state, set, origin: Origin { parent, class } }, meter)?;
        }
        Ok(())
    }

    fn start_layer(&mut self, meter: &Meter) -> Result<(), Stop> {
        let size = |pair: &Pair| self.dfa.sets().chunks(pair.set).iter().map(|c| c.bits.count_ones() as usize).sum();
        let sizes: Vec<usize> = self.found.iter().map(size).collect();
        let by_size = sizes.iter().copied().zip(self.found.iter().copied());
        let sorting = Meter::new(meter.budget);
        let sorted = Table::grouped(sizes.iter().max().map_or(0, |max| max + 1), by_size, &sorting)?;
        meter.make_room(&mut self.sifting, sizes.len())?;
        self.sifting.extend(sorted.items().iter().rev());
        self.found.clear();
        self.depth += 1;
        Ok(())
    }

    fn sift(&mut self, pair: Pair, meter: &Meter) -> Result<(), Stop> {
        let sets = self.dfa.sets();
        let minimal = &mut self.minimal[pair.state.index()];
        sets.chunks(pair.set).iter().for_each(|c| self.words[c.index as usize] = c.bits);
        let covered = minimal
            .iter()
            .position(|&set| sets.chunks(set).iter().all(|c| c.bits & !self.words[c.index as usize] == 0));
        sets.chunks(pair.set).iter().for_each(|c| self.words[c.index as usize] = 0);
        meter.step(1 + covered.unwrap_or(minimal.len()))?;
        if covered.is_some() {
            return Ok(());
        }
        meter.push(minimal, pair.set)?;
        meter.push(&mut self.kept, pair)?;
        for position in 0..self.nfa.epsilons(pair.state).len() {
            let next = Pair { state: self.nfa.epsilons(pair.state)[position], ..pair };
            if self.is_new(next, meter)? {
                meter.push(&mut self.sifting, next)?;
            }
        }
        Ok(())
    }
}

impl Search for Antichain {
    fn advance(&mut self, until: u64, meter: &Meter) -> Result<Progress, Stop> {
        while meter.spent() < until {
            if let Some(origin) = self.witness {
                let word = origin.word(|pair| self.kept[pair].origin);
                return Ok(Progress::Done(Some(Witness { word, side: self.side })));
            } else if let Some(pair) = self.sifting.pop() {
                self.sift(pair, meter)?;
            } else if self.expanded < self.kept.len() {
                self.expand(meter)?;
            } else if self.found.is_empty() {
                return Ok(Progress::Done(None));
            } else {
                self.start_layer(meter)?;
            }
        }
        Ok(Progress::Paused)
    }

    fn depth(&self) -> usize {
        self.depth
    }
}
