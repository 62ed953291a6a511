//! The subset construction. A set stands for its ε-closure.

use fa_automata::{StateId, Stop, Symbol};

use super::names::Source;
use super::{Rules, targets, word_labels};
use crate::construct::subsets;
use crate::model::Automaton;

pub(super) struct Subsets<'a>(Source<'a>);

impl<'a> Subsets<'a> {
    pub(super) fn new(source: (&'a str, &'a Automaton)) -> Result<Subsets<'a>, String> {
        word_labels(source).map(|()| Subsets(Source::new(source)))
    }

    fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        self.0.automaton.nfa.closure(states)
    }
}

impl Rules for Subsets<'_> {
    type Meaning = Vec<StateId>;

    fn meaning(&self, name: &str) -> Result<Result<Vec<StateId>, [String; 2]>, Stop> {
        Ok(self.0.set(name).map(|states| self.closure(&states)))
    }

    fn starts(&self) -> Vec<Vec<StateId>> {
        vec![self.closure(self.0.automaton.starts())]
    }

    fn targets(&self, from: &Vec<StateId>, symbol: Symbol) -> Vec<Vec<StateId>> {
        vec![self.closure(&from.iter().flat_map(|&state| targets(self.0.automaton, state, symbol)).collect::<Vec<_>>())]
    }

    fn accepts(&self, set: &Vec<StateId>) -> bool {
        set.iter().any(|&state| self.0.automaton.is_accepting(state))
    }

    fn is_void(&self, set: &Vec<StateId>) -> bool {
        set.is_empty()
    }

    fn name(&self, set: &Vec<StateId>) -> String {
        subsets::name(self.0.automaton, set)
    }
}
