//! Removal of ε-moves: a state takes over the transitions of its closure. That can square the size, so the other
//! algorithms work with ε-moves too, and remove them only where it is cheap.

use super::components::components;
use crate::meter::Meter;
use crate::table::Table;
use crate::{Budget, Nfa, StateId, Stop};

/// How many passes over the automaton a removal may cost and still count as cheap.
const CHEAP_PASSES: u64 = 12;

impl Nfa {
    /// An automaton with the same states and start states, each accepting the same words, and no ε-move.
    pub fn without_epsilons(&self, budget: &Budget) -> Result<Nfa, Stop> {
        Ok(self.remove_epsilons(u64::MAX, &Meter::new(budget))?.expect("no allowance"))
    }

    /// The trimmed automaton, without ε-moves if removing them is cheap.
    pub(crate) fn simplified(&self, meter: &Meter) -> Result<Nfa, Stop> {
        let allowance = CHEAP_PASSES * self.size() as u64 + 1024;
        self.remove_epsilons(allowance, &Meter::new(meter.budget))?.as_ref().unwrap_or(self).trimmed(meter)
    }

    /// The automaton without ε-moves, or `None` past `allowance` steps. States on a cycle of ε-moves share one row,
    /// made from the finished rows that they lead to, so long rings and chains cost no more than their result.
    pub(super) fn remove_epsilons(&self, allowance: u64, meter: &Meter) -> Result<Option<Nfa>, Stop> {
        meter.step(1)?;
        if !self.has_epsilons() {
            return Ok(Some(self.clone()));
        }
        let (component_of, order) =
            components(self.state_count(), |state| self.epsilons(state).iter().copied(), meter)?;
        let component = |state: &StateId| component_of[state.index()] as usize;
        let (mut rows, mut accepts, mut row) = (Table::new(), Vec::new(), Vec::new());
        for members in order.chunk_by(|a, b| component(a) == component(b)) {
            let mut accepting = false;
            row.clear();
            for &state in members {
                accepting |= self.is_accepting(state);
                row.extend_from_slice(self.row(state));
                for next in self.epsilons(state).iter().map(component).filter(|&next| next < accepts.len()) {
                    accepting |= accepts[next];
                    meter.step(rows.row(next).len())?;
                    meter.make_room(&mut row, rows.row(next).len())?;
                    row.extend_from_slice(rows.row(next));
                    if meter.spent() > allowance {
                        return Ok(None);
                    }
                }
            }
            row.sort_unstable();
            row.dedup();
            rows.push_row(&row, meter)?;
            meter.push(&mut accepts, accepting)?;
        }

        let size: usize = self.states().map(|state| rows.row(component(&state)).len()).sum();
        if size as u64 > allowance {
            return Ok(None);
        }
        let mut moves = Table::new();
        moves.reserve(self.state_count(), size, meter)?;
        self.states().try_for_each(|state| moves.push_row(rows.row(component(&state)), meter))?;
        let accepting = self.states().map(|state| accepts[component(&state)]).collect();
        Ok(Some(self.with_same_classes(moves, self.starts.clone(), accepting)))
    }
}
