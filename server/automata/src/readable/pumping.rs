//! The least pumping length, exactly.
//!
//! `p` is a pumping length if each accepted word of at least `p` symbols is `xyz`, with `y` not empty and `xy` at most
//! `p` long, such that every `xyⁱz` is accepted. Whether a split works depends only on the states that the `xyⁱ` lead
//! to: `z` must be accepted from each. So for each path of `p` steps we search for an ending that defeats all of its
//! splits at once. A path that repeats a state can be pumped, and so can any extension of one that always can, which
//! keeps the search small in practice. The problem is coNP-hard, so it is exponential at worst.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::meter::Meter;
use crate::{Budget, Dfa, StateId, Stop, Symbol};

/// The answer of [`least_pumping_length`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PumpingLength {
    /// The least pumping length, which is at least 1.
    pub length: usize,
    /// If the length is more than 1, an accepted word that shows one less to be too small.
    pub witness: Option<Vec<Symbol>>,
}

/// The least positive pumping length of a DFA's language.
pub fn least_pumping_length(dfa: &Dfa, budget: &Budget) -> Result<PumpingLength, Stop> {
    let (dfa, meter) = (&dfa.minimize(budget)?, &Meter::new(budget));
    let mut least = PumpingLength { length: 1, witness: None };
    let mut pending = vec![(Vec::new(), Configuration { state: dfa.start(), splits: Vec::new() })];
    while let Some((word, place)) = pending.pop().filter(|_| least.length < dfa.state_count()) {
        budget.reserve(pending.len().saturating_mul(place.bytes() + size_of_val(&word[..])))?;
        if !word.is_empty() {
            let Some(ending) = defeating_ending(dfa, &place, &Meter::new(budget))? else { continue };
            if word.len() >= least.length {
                least = PumpingLength { length: word.len() + 1, witness: Some([&word[..], &ending].concat()) };
            }
        }
        for symbol in symbols_from(dfa, place.state).rev() {
            let longer = [&word[..], &[symbol]].concat();
            let Some(mut next) = place.after(symbol, dfa, meter)? else { continue };
            let mut state = dfa.start();
            for at in 0..longer.len() {
                next.splits.extend(orbit(dfa, state, &longer[at..], meter)?);
                state = dfa.next(state, longer[at]).expect("the word is a path");
            }
            pending.extend(next.normalized().map(|next| (longer, next)));
        }
    }
    Ok(least)
}

/// The place of a `y` within the first `limit` symbols of `word`, such that every `xyⁱz` is accepted.
/// Of several it is the one that ends first, and then the shortest.
pub fn pumping_split(dfa: &Dfa, word: &[Symbol], limit: usize, budget: &Budget) -> Result<Option<Range<usize>>, Stop> {
    let meter = &Meter::new(budget);
    for end in 1..=limit.min(word.len()) {
        for start in (0..end).rev() {
            let Some(state) = run(dfa, dfa.start(), &word[..start]) else { continue };
            let Some(states) = orbit(dfa, state, &word[start..end], meter)? else { continue };
            meter.step(states.len() * word.len())?;
            if states.iter().all(|&state| run(dfa, state, &word[end..]).is_some_and(|last| dfa.is_accepting(last))) {
                return Ok(Some(start..end));
            }
        }
    }
    Ok(None)
}

/// The state that a word leads to, and for each split that may still work, the states of its other pumped words.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    state: StateId,
    splits: Vec<Vec<StateId>>,
}

impl Configuration {
    /// The configuration after a symbol. `None` if the word is stuck, or a split is now sure to work.
    fn after(&self, symbol: Symbol, dfa: &Dfa, meter: &Meter) -> Result<Option<Configuration>, Stop> {
        meter.step(self.bytes())?;
        let step = |states: &Vec<StateId>| states.iter().map(|&state| dfa.next(state, symbol)).collect();
        let splits = self.splits.iter().filter_map(step).collect();
        Ok(dfa.next(self.state, symbol).and_then(|state| Configuration { state, splits }.normalized()))
    }

    fn normalized(mut self) -> Option<Configuration> {
        for states in &mut self.splits {
            states.retain(|&state| state != self.state);
            states.sort_unstable();
            states.dedup();
        }
        self.splits.sort_unstable();
        self.splits.dedup();
        (!self.splits.first().is_some_and(Vec::is_empty)).then_some(self)
    }

    fn defeats_every_split(&self, dfa: &Dfa) -> bool {
        let fails = |states: &Vec<StateId>| states.iter().any(|&state| !dfa.is_accepting(state));
        dfa.is_accepting(self.state) && self.splits.iter().all(fails)
    }

    fn bytes(&self) -> usize {
        size_of::<Configuration>()
            + self.splits.iter().map(|states| size_of_val(states) + 4 * states.len()).sum::<usize>()
    }
}

/// A shortest ending after which the word is accepted, and for each split some pumped word is not.
fn defeating_ending(dfa: &Dfa, first: &Configuration, meter: &Meter) -> Result<Option<Vec<Symbol>>, Stop> {
    let mut seen = FxHashSet::from_iter([first.clone()]);
    let mut queue = std::collections::VecDeque::from([(first.clone(), Vec::new())]);
    while let Some((place, ending)) = queue.pop_front() {
        if place.defeats_every_split(dfa) {
            return Ok(Some(ending));
        }
        for symbol in symbols_from(dfa, place.state) {
            if let Some(next) = place.after(symbol, dfa, meter)?.filter(|next| seen.insert(next.clone())) {
                meter.hold(3 * next.bytes() + size_of_val(&ending[..]))?;
                queue.push_back((next, [&ending[..], &[symbol]].concat()));
            }
        }
    }
    Ok(None)
}

/// The states that any number of copies of `cycle` lead to. `None` if they get stuck.
fn orbit(dfa: &Dfa, mut state: StateId, cycle: &[Symbol], meter: &Meter) -> Result<Option<Vec<StateId>>, Stop> {
    let mut states = Vec::new();
    while !states.contains(&state) {
        meter.step(cycle.len() + states.len())?;
        states.push(state);
        let Some(next) = run(dfa, state, cycle) else { return Ok(None) };
        state = next;
    }
    Ok(Some(states))
}

fn run(dfa: &Dfa, from: StateId, word: &[Symbol]) -> Option<StateId> {
    word.iter().try_fold(from, |state, &symbol| dfa.next(state, symbol))
}

fn symbols_from(dfa: &Dfa, state: StateId) -> impl DoubleEndedIterator<Item = Symbol> {
    dfa.as_nfa().transitions(state).map(|(class, _)| dfa.as_nfa().classes.representative(class))
}
