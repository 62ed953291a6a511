//! Finiteness: a language is infinite exactly when a transition lies within a strongly connected component of the
//! useful states.

use super::components::components;
use crate::meter::Meter;
use crate::{Budget, Nfa, StateId, Stop, Symbol};

/// Proof that a language is infinite: `prefix`, then `cycle` any number of times, then `suffix` is accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lasso {
    /// Leads from a start state to the loop.
    pub prefix: Vec<Symbol>,
    /// Goes round the loop. It is not empty.
    pub cycle: Vec<Symbol>,
    /// Leads from the loop to an accepting state.
    pub suffix: Vec<Symbol>,
}

impl Nfa {
    /// A loop on the way of a shortest word that passes one, or `None` if the language is finite.
    pub fn find_loop(&self, budget: &Budget) -> Result<Option<Lasso>, Stop> {
        let meter = &Meter::new(budget);
        meter.step(1)?;
        let nfa = self.trimmed(meter)?;
        let reverse = nfa.reversed(meter)?;
        let component = components(nfa.state_count(), |state| nfa.neighbours(state), meter)?.0;
        let inner_moves = |state: StateId| {
            let component = &component;
            nfa.transitions(state).filter(move |(_, to)| component[to.index()] == component[state.index()])
        };
        let looping: Vec<_> = nfa.states().filter(|&state| inner_moves(state).next().is_some()).collect();
        if looping.is_empty() {
            return Ok(None);
        }

        let (ahead, behind) = (nfa.distances_to_acceptance(meter)?, reverse.distances_to_acceptance(meter)?);
        let key = |state: &StateId| (behind[state.index()] + ahead[state.index()], behind[state.index()]);
        let knot = looping.into_iter().min_by_key(key).expect("some state loops");
        let to_knot = nfa.with_accepting(&[knot]);
        let back = to_knot.distances_to_acceptance(meter)?;
        let (class, next) = inner_moves(knot).min_by_key(|(_, to)| back[to.index()]).expect("the knot loops");

        let shortest = |nfa: Nfa| Ok(nfa.shortest_word(budget)?.expect("every state is useful"));
        let mut cycle = shortest(to_knot.with_starts(&[next]))?;
        cycle.insert(0, nfa.classes.representative(class));
        Ok(Some(Lasso { prefix: shortest(to_knot)?, cycle, suffix: shortest(nfa.with_starts(&[knot]))? }))
    }
}
