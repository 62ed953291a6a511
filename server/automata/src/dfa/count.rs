//! Exact counting and uniform sampling. In a DFA each word has one path, so words are counted by counting paths.

use num_bigint::BigUint;

use crate::ids::NONE;
use crate::meter::Meter;
use crate::{Budget, Dfa, Nfa, StateId, Stop, Symbol, SymbolSet};

/// The states that words of one length lead to, each with the number of those words.
type Layer = Vec<(StateId, BigUint)>;

/// The size of a number in 64-bit words, which measures both its memory and the cost of an addition.
fn limbs(number: &BigUint) -> usize {
    4 + (number.bits() / 64) as usize
}

struct Counter<'a> {
    nfa: &'a Nfa,
    class_sizes: Vec<u64>,
    live: Vec<bool>,
    /// Each state's position in the layer being made.
    position_of: Vec<u32>,
}

impl<'a> Counter<'a> {
    fn new(dfa: &'a Dfa, meter: &Meter) -> Result<(Self, Layer), Stop> {
        meter.step(1)?;
        let nfa = &dfa.0;
        let class_sizes = nfa.classes.sets().iter().map(SymbolSet::len).collect();
        let (live, position_of) = (nfa.find_live(meter)?, meter.filled(NONE, nfa.state_count())?);
        Ok((Counter { nfa, class_sizes, live, position_of }, vec![(dfa.start(), 1u32.into())]))
    }

    /// The next layer, with the memory that it holds on the meter.
    fn advance(&mut self, layer: &Layer, meter: &Meter) -> Result<Layer, Stop> {
        meter.step(1)?;
        let mut next = Layer::new();
        for (state, words) in layer {
            meter.step(limbs(words) * self.nfa.row(*state).len())?;
            for &(class, target) in self.nfa.row(*state).iter().filter(|step| self.live[step.1.index()]) {
                let position = &mut self.position_of[target.index()];
                if *position == NONE {
                    *position = next.len() as u32;
                    meter.hold_items::<u64>(limbs(words))?;
                    meter.push(&mut next, (target, BigUint::ZERO))?;
                }
                match self.class_sizes[class.index()] {
                    1 => next[*position as usize].1 += words,
                    size => next[*position as usize].1 += words * size,
                }
            }
        }
        next.iter().for_each(|(state, _)| self.position_of[state.index()] = NONE);
        Ok(next)
    }

    fn accepted<'l>(&self, layer: &'l Layer) -> impl Iterator<Item = &'l (StateId, BigUint)> + Clone + use<'l, 'a> {
        let nfa = self.nfa;
        layer.iter().filter(|(state, _)| nfa.is_accepting(*state))
    }

    fn total(&self, layer: &Layer) -> BigUint {
        self.accepted(layer).map(|(_, words)| words).sum()
    }
}

impl Dfa {
    /// The number of accepted words, or `None` if there are infinitely many.
    pub fn size(&self, budget: &Budget) -> Result<Option<BigUint>, Stop> {
        let meter = &Meter::new(budget);
        meter.step(1)?;
        if self.0.leads_forward(meter)? {
            return count_paths(&self.0, self.0.states(), meter).map(Some);
        }
        let nfa = self.0.trimmed(meter)?;
        topological_order(&nfa, meter)?.map(|order| count_paths(&nfa, order, meter)).transpose()
    }

    /// The number of accepted words of each length from 0 to `max_length`.
    pub fn counts(&self, max_length: usize, budget: &Budget) -> Result<Vec<BigUint>, Stop> {
        let meter = &Meter::new(budget);
        let mut counts = meter.filled(BigUint::ZERO, max_length.saturating_add(1))?;
        self.count_layers(max_length, meter, |length, counter, layer| {
            counts[length] = counter.total(layer);
            meter.hold_items::<u64>(limbs(&counts[length]))
        })?;
        Ok(counts)
    }

    /// The number of accepted words of one length.
    pub fn count(&self, length: usize, budget: &Budget) -> Result<BigUint, Stop> {
        let mut count = BigUint::ZERO;
        self.count_layers(length, &Meter::new(budget), |reached, counter, layer| {
            if reached == length {
                count = counter.total(layer);
            }
            Ok(())
        })?;
        Ok(count)
    }

    /// Visits the layers up to a length, or until one is empty.
    fn count_layers(
        &self,
        max_length: usize,
        meter: &Meter,
        mut visit: impl FnMut(usize, &Counter, &Layer) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let (mut counter, mut layer) = Counter::new(self, meter)?;
        let mut _layer_memory = Meter::new(meter.budget);
        for length in 0.. {
            visit(length, &counter, &layer)?;
            if length == max_length || layer.is_empty() {
                break;
            }
            let memory = Meter::new(meter.budget);
            layer = counter.advance(&layer, &memory)?;
            _layer_memory = memory;
        }
        Ok(())
    }

    /// Words drawn independently and uniformly from the accepted words of one length; none if there is no such word.
    /// A seed gives the same words on every run.
    pub fn random_words(
        &self,
        length: usize,
        count: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Vec<Vec<Symbol>>, Stop> {
        let meter = &Meter::new(budget);
        let (mut counter, mut last) = Counter::new(self, meter)?;
        let mut layers = Vec::new();
        while layers.len() < length && !last.is_empty() {
            let next = counter.advance(&last, meter)?;
            last.sort_unstable_by_key(|entry| entry.0);
            meter.push(&mut layers, std::mem::replace(&mut last, next))?;
        }
        let total = counter.total(&last);
        if total == BigUint::ZERO {
            return Ok(Vec::new());
        }

        // Each number below the total names one word, which is spelled out from its end.
        let reverse = self.0.reversed(meter)?;
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut words = Vec::new();
        for _ in 0..count {
            let mut rank = random_below(&total, &mut rng);
            meter.step(last.len() * limbs(&rank))?;
            let mut state = pick(&mut rank, counter.accepted(&last).cloned());
            let mut word = meter.filled(Symbol(0), length)?;
            for (symbol, layer) in word.iter_mut().zip(&layers).rev() {
                meter.step(limbs(&rank) * reverse.row(state).len())?;
                let ways = reverse.transitions(state).filter_map(|(class, source)| {
                    let words = &layer[layer.binary_search_by_key(&source, |entry| entry.0).ok()?].1;
                    Some(((class, source), words * counter.class_sizes[class.index()]))
                });
                let (class, source) = pick(&mut rank, ways);
                let size = counter.class_sizes[class.index()];
                *symbol = nth(self.0.class(class), (&rank % size).iter_u64_digits().next().unwrap_or(0));
                rank /= size;
                state = source;
            }
            meter.push(&mut words, word)?;
        }
        Ok(words)
    }
}

/// The states, each before those that it leads to, unless there is a cycle.
fn topological_order(nfa: &Nfa, meter: &Meter) -> Result<Option<Vec<StateId>>, Stop> {
    let mut order = Vec::new();
    meter.make_room(&mut order, nfa.state_count())?;
    let meter = &Meter::new(meter.budget);
    let mut waiting = meter.filled(0u32, nfa.state_count())?;
    nfa.moves.items().iter().for_each(|(_, target)| waiting[target.index()] += 1);
    order.extend(nfa.states().filter(|state| waiting[state.index()] == 0));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        done += 1;
        meter.step(1 + nfa.row(state).len())?;
        for (_, target) in nfa.row(state) {
            waiting[target.index()] -= 1;
            if waiting[target.index()] == 0 {
                order.push(*target);
            }
        }
    }
    Ok((order.len() == nfa.state_count()).then_some(order))
}

/// The number of words of a deterministic automaton whose states are in a topological `order`.
fn count_paths(nfa: &Nfa, order: impl IntoIterator<Item = StateId>, meter: &Meter) -> Result<BigUint, Stop> {
    let class_sizes: Vec<_> = nfa.classes.sets().iter().map(SymbolSet::len).collect();
    // Only the states that are reached and not yet left have a number, each in a slot of `paths`.
    let mut slot_of = meter.filled(NONE, nfa.state_count())?;
    let (mut paths, mut free) = (vec![BigUint::from(1u32)], Vec::new());
    nfa.starts.iter().for_each(|start| slot_of[start.index()] = 0);
    let mut total = BigUint::ZERO;
    for state in order {
        let own = slot_of[state.index()];
        if own == NONE {
            continue;
        }
        if nfa.is_accepting(state) {
            total += &paths[own as usize];
        }
        // A path without branches hands its slot on.
        if let &[(class, target)] = nfa.row(state)
            && slot_of[target.index()] == NONE
            && class_sizes[class.index()] == 1
        {
            meter.step(1)?;
            slot_of[target.index()] = own;
            continue;
        }
        let words = std::mem::take(&mut paths[own as usize]);
        meter.release(8 * limbs(&words));
        meter.push(&mut free, own)?;
        for (class, target) in nfa.transitions(state) {
            let slot = &mut slot_of[target.index()];
            if *slot == NONE {
                *slot = free.pop().unwrap_or(paths.len() as u32);
                if *slot as usize == paths.len() {
                    meter.push(&mut paths, BigUint::ZERO)?;
                }
            }
            let sum = &mut paths[*slot as usize];
            let before = if *sum == BigUint::ZERO { 0 } else { limbs(sum) };
            *sum += &words * class_sizes[class.index()];
            meter.step(limbs(sum))?;
            meter.hold_items::<u64>(limbs(sum) - before)?;
        }
    }
    Ok(total)
}

/// The choice whose share holds `rank`, which becomes the rank within that share.
fn pick<T>(rank: &mut BigUint, choices: impl Iterator<Item = (T, BigUint)>) -> T {
    for (choice, share) in choices {
        if *rank < share {
            return choice;
        }
        *rank -= share;
    }
    unreachable!("the rank is below the sum of the shares")
}

fn nth(set: &SymbolSet, mut position: u64) -> Symbol {
    for &(first, last) in set.bounds() {
        match position.checked_sub(u64::from(last - first) + 1) {
            Some(rest) => position = rest,
            None => return Symbol(first + position as u32),
        }
    }
    unreachable!("the position is below the size of the set")
}

fn random_below(bound: &BigUint, rng: &mut fastrand::Rng) -> BigUint {
    let digits = bound.bits().div_ceil(32);
    loop {
        let number = BigUint::new((0..digits).map(|_| rng.u32(..)).collect()) >> (digits * 32 - bound.bits());
        if number < *bound {
            return number;
        }
    }
}
