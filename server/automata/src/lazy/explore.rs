//! The derivatives of a term as an automaton, of which a part can be had before the whole.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::derivatives::Row;
use super::search::{Goal, Priority};
use super::terms::{Term, Terms};
use crate::meter::Meter;
use crate::table::Table;
use crate::{Nfa, StateId, Stop};

/// The states near the start and those near a word take turns, since a loop may be found by either.
const GOALS: [Goal; 2] = [Goal::Shortest, Goal::Any];

pub(super) struct Exploration<'a, 'm> {
    terms: &'a mut Terms<'m>,
    start: Term,
    /// The term of each state, and its derivatives once it has been expanded.
    states: Vec<(Term, Option<Row>)>,
    numbers: FxHashMap<Term, StateId>,
    queues: [BinaryHeap<Priority>; 2],
    expanded: usize,
}

impl<'a, 'm> Exploration<'a, 'm> {
    pub(super) fn new(terms: &'a mut Terms<'m>, start: Term) -> Result<Self, Stop> {
        let (states, numbers, queues) = Default::default();
        let mut exploration = Exploration { terms, start, states, numbers, queues, expanded: 0 };
        exploration.reach(start, 0)?;
        Ok(exploration)
    }

    fn reach(&mut self, alternatives: Term, depth: u32) -> Result<(), Stop> {
        let meter = self.terms.meter;
        for term in self.terms.alternatives(alternatives) {
            meter.step(2)?;
            meter.before_insert::<((Term, StateId), [Priority; 2])>(self.numbers.len(), self.numbers.capacity())?;
            let new = StateId::new(self.states.len());
            if *self.numbers.entry(term).or_insert(new) == new {
                meter.push(&mut self.states, (term, None))?;
                for (queue, goal) in self.queues.iter_mut().zip(GOALS) {
                    queue.push(goal.priority(self.terms, term, depth, new.0));
                }
            }
        }
        Ok(())
    }

    /// Expands states until so many have been, and says whether there is none left.
    pub(super) fn advance(&mut self, states: usize) -> Result<bool, Stop> {
        while self.expanded < states
            && let Some(Reverse((_, Reverse(depth), number))) = self.queues[self.expanded % GOALS.len()].pop()
        {
            let (term, None) = self.states[number as usize] else { continue };
            let row = self.terms.transitions(term)?;
            self.states[number as usize].1 = Some(row);
            self.expanded += 1;
            let mut steps = self.terms.steps(row).to_vec();
            steps.dedup_by_key(|step| step.1);
            steps.into_iter().try_for_each(|(_, next)| self.reach(next, depth + 1))?;
        }
        Ok(self.expanded == self.states.len())
    }

    /// The automaton so far. A state that has not been expanded has no transitions.
    pub(super) fn automaton(&self, meter: &Meter) -> Result<Nfa, Stop> {
        let states_of = |term| self.terms.alternatives(term).into_iter().map(|member| self.numbers[&member]);
        let mut moves = Table::new();
        for (_, row) in &self.states {
            for &(class, next) in row.iter().flat_map(|&row| self.terms.steps(row)) {
                states_of(next).try_for_each(|target| moves.push((class, target), meter))?;
            }
            moves.end_row(meter)?;
        }
        Ok(Nfa {
            classes: self.terms.classes.clone(),
            moves: moves.sorted(meter)?.into(),
            epsilons: Table::new().into(),
            starts: states_of(self.start).collect(),
            accepting: self.states.iter().map(|&(term, _)| self.terms.facts(term).has_empty_word).collect(),
        })
    }
}
