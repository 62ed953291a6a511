//! Finiteness: a language is infinite exactly when a transition lies within a strongly connected component of the
//! useful states. Kosaraju's two passes find the components in linear time.

use crate::ids::NONE;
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
        let component = components(&nfa, &reverse, meter)?;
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

/// For each state, a number that it shares with the states that it both reaches and is reached from.
fn components(nfa: &Nfa, reverse: &Nfa, meter: &Meter) -> Result<Vec<u32>, Stop> {
    let mut seen = meter.filled(false, nfa.state_count())?;
    let (mut finished, mut path) = (Vec::new(), Vec::new());
    for root in nfa.states() {
        if !std::mem::replace(&mut seen[root.index()], true) {
            meter.push(&mut path, (root, nfa.neighbours(root)))?;
        }
        while let Some((state, rest)) = path.last_mut() {
            meter.step(1)?;
            match rest.find(|next| !std::mem::replace(&mut seen[next.index()], true)) {
                Some(next) => meter.push(&mut path, (next, nfa.neighbours(next)))?,
                None => {
                    meter.push(&mut finished, *state)?;
                    path.pop();
                }
            }
        }
    }

    let mut component = meter.filled(NONE, nfa.state_count())?;
    let mut pending = Vec::new();
    for &root in finished.iter().rev() {
        pending.push(root);
        while let Some(state) = pending.pop() {
            meter.step(1)?;
            if component[state.index()] == NONE {
                component[state.index()] = root.0;
                reverse.neighbours(state).try_for_each(|next| meter.push(&mut pending, next))?;
            }
        }
    }
    Ok(component)
}
