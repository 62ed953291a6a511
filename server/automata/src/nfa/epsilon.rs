//! Removal of ε-moves: a state takes over the transitions of its closure. That can square the size, so the other
//! algorithms work with ε-moves too, and remove them only where it is cheap.

use super::StateSet;
use crate::meter::Meter;
use crate::table::Table;
use crate::{Budget, Nfa, Stop};

/// How many passes over the automaton a removal may cost and still count as cheap.
const CHEAP_PASSES: u64 = 8;

impl Nfa {
    /// An automaton with the same states and start states, each accepting the same words, and no ε-move.
    pub fn without_epsilons(&self, budget: &Budget) -> Result<Nfa, Stop> {
        self.remove_epsilons(&vec![true; self.state_count()], u64::MAX, &Meter::new(budget))
    }

    /// The same language in useful states alone, and without ε-moves if that is cheap.
    pub(crate) fn tidied(&self, meter: &Meter) -> Result<Nfa, Stop> {
        if !self.has_epsilons() {
            return self.trimmed(meter);
        }
        // A state that only ε-moves enter will be unreachable.
        let mut entered = self.start_flags(meter)?;
        self.moves.items().iter().for_each(|(_, target)| entered[target.index()] = true);
        let allowance = CHEAP_PASSES * self.size() as u64 + 1024;
        self.remove_epsilons(&entered, allowance, &Meter::new(meter.budget))?.trimmed(meter)
    }

    /// Leaves the states that are not `wanted` without transitions. Past `allowance` steps it changes nothing.
    fn remove_epsilons(&self, wanted: &[bool], allowance: u64, meter: &Meter) -> Result<Nfa, Stop> {
        meter.step(1)?;
        if !self.has_epsilons() {
            return Ok(self.clone());
        }
        let mut closure = StateSet::new(self, meter)?;
        let mut accepting = meter.filled(false, self.state_count())?;
        let mut moves = Table::new();
        for state in self.states() {
            if wanted[state.index()] {
                closure.set_to_closure(self, &[state], meter)?;
                for &member in closure.states() {
                    accepting[state.index()] |= self.is_accepting(member);
                    self.row(member).iter().try_for_each(|&step| moves.push(step, meter))?;
                }
            }
            moves.end_row(meter)?;
            if meter.spent() > allowance {
                return Ok(self.clone());
            }
        }
        Ok(self.sibling(moves.sorted(meter)?, self.starts.clone(), accepting))
    }
}
