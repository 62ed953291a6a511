//! Finiteness: a language is infinite exactly when a transition lies within a strongly connected component of the
//! useful states.

use super::components::components;
use crate::meter::Meter;
use crate::{Budget, Nfa, StateId, Stop, Symbol};

/// Proof that a language is infinite: `prefix`, then `cycle` any number of times, then `suffix` is accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_structs, reason = "released")]
pub struct Lasso {
    /// The word from a start state to the loop.
    pub prefix: Vec<Symbol>,
    /// The word once round the loop. It is not empty.
    pub cycle: Vec<Symbol>,
    /// The word from the loop to an accepting state.
    pub suffix: Vec<Symbol>,
}

impl Nfa {
    /// Whether finitely many words are accepted. On a large automaton this is much quicker than
    /// [`find_loop`](Self::find_loop).
    pub fn is_finite(&self, budget: &Budget) -> Result<bool, Stop> {
        let meter = &Meter::new(budget);
        meter.step(1)?;
        if self.leads_forward(meter)? {
            return Ok(true);
        }
        if self.has_epsilons() {
            return Ok(self.find_loop(budget)?.is_none());
        }
        // Without ε-moves any cycle of live states will do, and a depth-first search soon comes back to its own path.
        let (mut unvisited, mut on_path) = (self.find_live(meter)?, meter.filled(false, self.state_count())?);
        // Each state on the path, with the number of its transitions that have been followed.
        let (mut starts, mut path) = (self.starts.iter().copied(), Vec::<(StateId, u32)>::new());
        loop {
            meter.step(1)?;
            let next = match path.last_mut() {
                Some((state, followed)) => {
                    *followed += 1;
                    self.row(*state).get(*followed as usize - 1).map(|step| step.1)
                }
                None => starts.next(),
            };
            match next {
                Some(state) if on_path[state.index()] => return Ok(false),
                Some(state) if std::mem::take(&mut unvisited[state.index()]) => {
                    on_path[state.index()] = true;
                    meter.push(&mut path, (state, 0))?;
                }
                Some(_) => {}
                None => match path.pop() {
                    Some((state, _)) => on_path[state.index()] = false,
                    None => return Ok(true),
                },
            }
        }
    }

    /// A loop on the path of a shortest word that passes one, or `None` if the language is finite.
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
        let loop_state = looping.into_iter().min_by_key(key).expect("some state loops");
        let to_loop = nfa.with_accepting(&[loop_state]);
        let back = to_loop.distances_to_acceptance(meter)?;
        let (class, next) =
            inner_moves(loop_state).min_by_key(|(_, to)| back[to.index()]).expect("the state is on a loop");

        let shortest = |nfa: Nfa| Ok(nfa.shortest_word(budget)?.expect("every state is useful"));
        let mut cycle = shortest(to_loop.with_starts(&[next]))?;
        cycle.insert(0, nfa.classes.representative(class));
        Ok(Some(Lasso { prefix: shortest(to_loop)?, cycle, suffix: shortest(nfa.with_starts(&[loop_state]))? }))
    }
}
