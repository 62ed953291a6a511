//! The automaton unrolled into layers: the states that accepted words of a bounded length can be in after each symbol.
//!
//! A state is left out where it is too far from acceptance. So for the first words of a long chain each layer has one
//! state, where whole layers would take quadratic time.

use crate::ids::NONE;
use crate::meter::Meter;
use crate::nfa::{StateSet, flagged};
use crate::table::Table;
use crate::{Nfa, StateId, Stop};

impl Nfa {
    /// For each state, the length of the shortest word that it accepts, or `NONE`.
    pub(crate) fn distances_to_acceptance(&self, meter: &Meter) -> Result<Vec<u32>, Stop> {
        let mut distances = meter.filled(NONE, self.state_count())?;
        let meter = &Meter::new(meter.budget);
        flagged(&self.accepting).for_each(|state| distances[state.index()] = 0);
        if self.leads_forward(meter)? {
            for state in self.states().rev().filter(|&state| !self.is_accepting(state)) {
                let read = self.row(state).iter().map(|step| distances[step.1.index()].saturating_add(1));
                let skipped = self.epsilons(state).iter().map(|next| distances[next.index()]);
                distances[state.index()] = read.chain(skipped).fold(NONE, u32::min);
            }
            return Ok(distances);
        }
        let Some(mut distance) = self.sweep_distances(&mut distances, meter)? else { return Ok(distances) };
        let (moves, epsilons) = (self.move_sources(meter)?, self.epsilon_sources(meter)?);
        let mut order = Vec::new();
        meter.make_room(&mut order, self.state_count())?;
        order.extend(self.states().filter(|state| distances[state.index()] == distance));
        let mut visit = |sources: &[StateId], distance: u32, order: &mut Vec<StateId>| {
            for &source in sources {
                if distances[source.index()] == NONE {
                    distances[source.index()] = distance;
                    order.push(source);
                }
            }
            meter.step(1 + sources.len())
        };
        let mut layer_start = 0;
        while layer_start < order.len() {
            let mut layer_end = layer_start;
            while let Some(state) = order.get(layer_end) {
                visit(epsilons.row(state.index()), distance, &mut order)?;
                layer_end += 1;
            }
            distance += 1;
            for position in layer_start..layer_end {
                visit(moves.row(order[position].index()), distance, &mut order)?;
            }
            layer_start = layer_end;
        }
        Ok(distances)
    }

    /// Settles one distance in each pass over the open states, for as long as that settles many: it costs much less
    /// than turning the transitions round. Gives the last distance that it settled, or `None` if nothing is left to do.
    fn sweep_distances(&self, distances: &mut [u32], meter: &Meter) -> Result<Option<u32>, Stop> {
        let mut settled = distances.iter().filter(|&&distance| distance == 0).count();
        let (mut left, mut distance) = (distances.len() - settled, 0);
        while settled > 0 && left > 0 {
            if self.has_epsilons() || 4 * settled < left {
                return Ok(Some(distance));
            }
            settled = 0;
            for state in self.states() {
                if distances[state.index()] == NONE {
                    meter.step(1 + self.row(state).len())?;
                    if self.row(state).iter().any(|step| distances[step.1.index()] == distance) {
                        distances[state.index()] = distance + 1;
                        settled += 1;
                    }
                }
            }
            (left, distance) = (left - settled, distance + 1);
        }
        Ok(None)
    }
}

pub(super) struct Unrolling<'a> {
    nfa: &'a Nfa,
    pub(super) distances: Vec<u32>,
    epsilon_sources: Table<StateId>,
    /// The layers: row `k` holds the states after `k` symbols, for words no longer than `bound`.
    layers: Table<StateId>,
    depth: usize,
    bound: Option<usize>,
    /// Whether some word is longer than the bound.
    cut_short: bool,
    layer_memory: Meter<'a>,
    scratch: [StateSet; 2],
}

impl<'a> Unrolling<'a> {
    pub(super) fn new(nfa: &'a Nfa, meter: &Meter<'a>) -> Result<Self, Stop> {
        Ok(Unrolling {
            nfa,
            distances: nfa.distances_to_acceptance(meter)?,
            epsilon_sources: nfa.epsilon_sources(meter)?,
            layers: Table::new(),
            depth: 0,
            bound: None,
            cut_short: true,
            layer_memory: Meter::new(meter.budget),
            scratch: [StateSet::new(nfa, meter)?, StateSet::new(nfa, meter)?],
        })
    }

    /// The length of the shortest accepted words.
    pub(super) fn shortest(&self) -> Option<usize> {
        let shortest = self.nfa.starts.iter().map(|start| self.distances[start.index()]).min();
        shortest.filter(|&distance| distance != NONE).map(|distance| distance as usize)
    }

    /// Whether every way to acceptance is a shortest one, so that all words have one length.
    fn is_tight(&self, shortest: usize) -> Result<bool, Stop> {
        let is_tight = |state: StateId, read: u32, from: u32| match self.distances[state.index()] {
            NONE => true,
            distance => distance + read == from,
        };
        let meter = Meter::new(self.layer_memory.budget);
        for (state, &from) in self.nfa.states().zip(&self.distances) {
            let (moves, epsilons) = (self.nfa.row(state), self.nfa.epsilons(state));
            meter.step(1 + moves.len() + epsilons.len())?;
            if !moves.iter().all(|step| is_tight(step.1, 1, from)) || !epsilons.iter().all(|&to| is_tight(to, 0, from))
            {
                return Ok(false);
            }
        }
        Ok(self.nfa.starts.iter().all(|&start| is_tight(start, 0, shortest as u32)))
    }

    /// The least length of an accepted word from `least` to `most`. The shortest needs no layers.
    pub(super) fn next_length(&mut self, least: usize, most: usize) -> Result<Option<usize>, Stop> {
        let Some(shortest) = self.shortest().filter(|&shortest| shortest.max(least) <= most) else { return Ok(None) };
        if least <= shortest {
            return Ok(Some(shortest));
        }
        if self.bound.is_none() && self.is_tight(shortest)? {
            return Ok(None);
        }
        loop {
            let accepts = |&length: &usize| self.layers.row(length).iter().any(|&state| self.nfa.is_accepting(state));
            let found = (least..self.depth).find(accepts);
            if found.is_some() || !self.cut_short || self.bound >= Some(most) {
                return Ok(found);
            }
            // Doubling the slack keeps the rebuilding in proportion to the last unrolling.
            let wider = self.bound.map_or(least, |bound| bound.saturating_add(bound.saturating_sub(shortest) + 1));
            self.widen(wider.clamp(least, most))?;
        }
    }

    fn widen(&mut self, bound: usize) -> Result<(), Stop> {
        self.layer_memory = Meter::new(self.layer_memory.budget);
        (self.layers, self.depth, self.bound) = (Table::new(), 0, Some(bound));
        let (nfa, meter, layer) = (self.nfa, &self.layer_memory, &mut self.scratch[0]);
        let cut_short = std::cell::Cell::new(false);
        let mut targets = nfa.starts.clone();
        while !targets.is_empty() {
            let fits = |state: StateId| {
                let distance = self.distances[state.index()];
                let too_far = self.depth + distance as usize > bound;
                cut_short.set(cut_short.get() | (too_far && distance != NONE));
                !too_far && distance != NONE
            };
            meter.step(targets.len())?;
            layer.clear();
            targets.drain(..).filter(|&state| fits(state)).for_each(|state| layer.insert(state));
            layer.close_under(|state| nfa.epsilons(state), fits, meter)?;
            self.layers.push_row(layer.states(), meter)?;
            self.depth += 1;
            for &state in layer.states() {
                meter.make_room(&mut targets, nfa.row(state).len())?;
                targets.extend(nfa.row(state).iter().map(|step| step.1));
            }
        }
        self.cut_short = cut_short.get();
        Ok(())
    }

    /// The layers trimmed to the accepted words of one length. Row `k` holds, sorted, the states with `k` symbols to
    /// go.
    pub(super) fn trimmed_to(&mut self, length: usize, meter: &Meter) -> Result<Table<StateId>, Stop> {
        let mut rows = Table::new();
        let [layer, good] = &mut self.scratch;
        let mut seeds: Vec<_> = self.layers.row(length).iter().copied().filter(|&s| self.nfa.is_accepting(s)).collect();
        for read in (0..=length).rev() {
            good.clear();
            seeds.drain(..).for_each(|state| good.insert(state));
            if self.nfa.has_epsilons() {
                layer.clear();
                self.layers.row(read).iter().for_each(|&state| layer.insert(state));
                good.close_under(
                    |state| self.epsilon_sources.row(state.index()),
                    |state| layer.contains(state),
                    meter,
                )?;
            }
            good.sort();
            rows.push_row(good.states(), meter)?;
            for &state in read.checked_sub(1).map_or(&[][..], |before| self.layers.row(before)) {
                meter.step(1 + self.nfa.row(state).len())?;
                if self.nfa.row(state).iter().any(|step| good.contains(step.1)) {
                    seeds.push(state);
                }
            }
        }
        Ok(rows)
    }
}
