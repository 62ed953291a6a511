//! Runs an automaton on a word, keeping the set of current states. A symbol costs at most one pass over the automaton.

use super::unmetered;
use crate::meter::Meter;
use crate::{Budget, Nfa, StateId, Stop, Symbol};

/// A set of states that is cleared in time proportional to its size.
pub(crate) struct StateSet {
    member: Vec<bool>,
    states: Vec<StateId>,
}

impl StateSet {
    pub(crate) fn new(nfa: &Nfa, meter: &Meter) -> Result<Self, Stop> {
        meter.hold_items::<StateId>(nfa.state_count())?;
        Ok(StateSet { member: meter.filled(false, nfa.state_count())?, states: Vec::new() })
    }

    /// The members, in the order in which they came.
    pub(crate) fn states(&self) -> &[StateId] {
        &self.states
    }

    pub(crate) fn contains(&self, state: StateId) -> bool {
        self.member[state.index()]
    }

    #[inline]
    pub(crate) fn insert(&mut self, state: StateId) {
        if !std::mem::replace(&mut self.member[state.index()], true) {
            self.states.push(state);
        }
    }

    pub(crate) fn clear(&mut self) {
        self.states.drain(..).for_each(|state| self.member[state.index()] = false);
    }

    pub(crate) fn sort(&mut self) {
        self.states.sort_unstable();
    }

    /// Adds every allowed state that `next` leads to, in any number of steps.
    pub(crate) fn close_under<'a>(
        &mut self,
        next: impl Fn(StateId) -> &'a [StateId],
        allowed: impl Fn(StateId) -> bool,
        meter: &Meter,
    ) -> Result<(), Stop> {
        let mut done = 0;
        while let Some(&state) = self.states.get(done) {
            done += 1;
            meter.step(1 + next(state).len())?;
            next(state).iter().filter(|&&target| allowed(target)).for_each(|&target| self.insert(target));
        }
        Ok(())
    }

    /// Replaces the members by the ε-closure of some states.
    pub(crate) fn set_to_closure(&mut self, nfa: &Nfa, states: &[StateId], meter: &Meter) -> Result<(), Stop> {
        self.clear();
        states.iter().for_each(|&state| self.insert(state));
        self.close_under(|state| nfa.epsilons(state), |_| true, meter)
    }
}

/// A simulation in progress, which holds the ε-closed set of current states.
pub(super) struct Run<'a> {
    nfa: &'a Nfa,
    pub(super) current: StateSet,
    targets: Vec<StateId>,
}

impl<'a> Run<'a> {
    pub(super) fn new(nfa: &'a Nfa, meter: &Meter) -> Result<Self, Stop> {
        meter.step(1)?;
        let mut current = StateSet::new(nfa, meter)?;
        current.set_to_closure(nfa, &nfa.starts, meter)?;
        Ok(Run { nfa, current, targets: Vec::new() })
    }

    pub(super) fn read(&mut self, symbol: Symbol, meter: &Meter) -> Result<(), Stop> {
        self.targets.clear();
        if let Some(class) = self.nfa.class_of(symbol) {
            self.targets.extend(self.current.states().iter().flat_map(|&state| self.nfa.targets(state, class)));
        }
        meter.step(1 + self.targets.len())?;
        self.current.set_to_closure(self.nfa, &self.targets, meter)
    }
}

impl Nfa {
    /// The states that ε-moves lead to from these, with these themselves, sorted.
    pub fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        if states.iter().all(|&state| self.epsilons(state).is_empty()) {
            return super::sorted_states(states.iter().copied());
        }
        unmetered(|meter| {
            let mut closure = StateSet::new(self, meter)?;
            closure.set_to_closure(self, states, meter)?;
            closure.sort();
            Ok(closure.states)
        })
    }

    /// Whether a word is accepted.
    pub fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        let meter = &Meter::new(budget);
        let mut run = Run::new(self, meter)?;
        for &symbol in word {
            if run.current.states().is_empty() {
                break;
            }
            run.read(symbol, meter)?;
        }
        Ok(run.current.states().iter().any(|&state| self.is_accepting(state)))
    }

    /// The sorted, ε-closed set of states at the start and after each symbol of a word.
    pub fn trace(&self, word: &[Symbol], budget: &Budget) -> Result<Vec<Vec<StateId>>, Stop> {
        let meter = &Meter::new(budget);
        let mut run = Run::new(self, meter)?;
        let (mut sets, mut rest) = (Vec::new(), word.iter());
        loop {
            run.current.sort();
            meter.hold(size_of_val(run.current.states()))?;
            meter.push(&mut sets, run.current.states().to_vec())?;
            let Some(&symbol) = rest.next() else { return Ok(sets) };
            run.read(symbol, meter)?;
        }
    }
}
