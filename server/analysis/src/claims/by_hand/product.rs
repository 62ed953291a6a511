//! The product construction. An automaton that lacks a transition goes on in a trap, which is written `∅`.

use fa_automata::{StateId, Stop, Symbol};

use super::cells::ticked;
use super::names::{Source, members};
use super::{Rules, targets, word_labels};
use crate::construct::automata::has_epsilons;
use crate::model::{Automaton, Combination};

/// The most pairs that one cell may hold.
const MOST_TARGETS: usize = 4_096;

/// A state of each automaton, or its trap.
type Tuple = Vec<Option<StateId>>;

pub(super) struct Product<'a> {
    sources: Vec<Source<'a>>,
    combination: Combination,
}

impl<'a> Product<'a> {
    pub(super) fn new(sources: &[(&'a str, &'a Automaton)], combination: Combination) -> Result<Product<'a>, String> {
        let mut choices = 1_usize;
        for (index, &source @ (label, automaton)) in sources.iter().enumerate() {
            word_labels(source)?;
            choices = choices.saturating_mul(if automaton.is_deterministic() { 1 } else { automaton.state_count() });
            if has_epsilons(automaton) {
                return Err(format!("{label} has ε-moves; remove them first"));
            } else if combination == Combination::Difference && index > 0 && !automaton.is_deterministic() {
                return Err(format!("{label} is not deterministic, and only a DFA can be taken away in a product"));
            } else if choices > MOST_TARGETS {
                return Err(format!(
                    "a cell could hold more than the limit of {MOST_TARGETS} states; determinize {label} first"
                ));
            }
        }
        Ok(Product { sources: sources.iter().copied().map(Source::new).collect(), combination })
    }

    /// Each way to take one of the states that `states` gives for each automaton.
    fn tuples(&self, states: impl Fn(usize, &Automaton) -> Vec<StateId>) -> Vec<Tuple> {
        self.sources.iter().enumerate().fold(vec![Vec::new()], |tuples, (index, source)| {
            let own = states(index, source.automaton);
            let own: Vec<Option<StateId>> =
                if own.is_empty() { vec![None] } else { own.into_iter().map(Some).collect() };
            tuples.iter().flat_map(|tuple| own.iter().map(move |&state| [&tuple[..], &[state]].concat())).collect()
        })
    }
}

impl Rules for Product<'_> {
    type Meaning = Tuple;

    fn meaning(&self, name: &str) -> Result<Result<Tuple, [String; 2]>, Stop> {
        let Some(members) = members(name, '(', ')').filter(|members| members.len() == self.sources.len()) else {
            let message = format!("{} should be named by a state of each automaton, as in `(p,q)`", ticked(name));
            return Ok(Err([message.clone(), message]));
        };
        let state = |(member, source): (&str, &Source)| match source.state(member) {
            Err(_) if matches!(member, "∅" | "{}" | "trap") => Ok(None),
            found => found.map(Some),
        };
        Ok(members.into_iter().zip(&self.sources).map(state).collect())
    }

    fn starts(&self) -> Vec<Tuple> {
        self.tuples(|_, automaton| automaton.starts().to_vec())
    }

    fn targets(&self, from: &Tuple, symbol: Symbol) -> Vec<Tuple> {
        self.tuples(|index, automaton| {
            from[index].iter().flat_map(|&state| targets(automaton, state, symbol)).collect()
        })
    }

    fn accepts(&self, tuple: &Tuple) -> bool {
        let mut each = tuple
            .iter()
            .zip(&self.sources)
            .map(|(state, source)| state.is_some_and(|state| source.automaton.is_accepting(state)));
        match self.combination {
            Combination::Intersection => each.all(|accepts| accepts),
            Combination::Union => each.any(|accepts| accepts),
            Combination::Difference => each.next() == Some(true) && !each.any(|accepts| accepts),
        }
    }

    fn is_void(&self, tuple: &Tuple) -> bool {
        match self.combination {
            Combination::Intersection => tuple.contains(&None),
            Combination::Union => tuple.iter().all(Option::is_none),
            Combination::Difference => tuple[0].is_none(),
        }
    }

    fn name(&self, tuple: &Tuple) -> String {
        let names = tuple
            .iter()
            .zip(&self.sources)
            .map(|(state, source)| state.map_or("∅", |state| &source.automaton.names[state]));
        format!("({})", names.collect::<Vec<_>>().join(","))
    }
}
