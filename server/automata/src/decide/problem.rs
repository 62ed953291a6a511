//! The two operands as one automaton with two sets of start states.

use super::Side;
use crate::meter::Meter;
use crate::nfa::{flagged, spread};
use crate::order::Order;
use crate::table::Table;
use crate::{Nfa, StateId, Stop};

#[derive(Clone)]
pub(super) struct Problem {
    /// Classes are numbered with the most readable first. A state accepts if its ε-closure does.
    pub(super) nfa: Nfa,
    /// The states below this are those of the left operand.
    boundary: StateId,
    /// Whether a word that only the right accepts counts too.
    pub(super) mutual: bool,
}

impl Problem {
    pub(super) fn new(left: &Nfa, right: &Nfa, mutual: bool, meter: &Meter) -> Result<Self, Stop> {
        let (left, right) = left.aligned(right, Order::Readable, meter)?;
        let (mut moves, mut epsilons) = (Table::new(), Table::new());
        let states = left.state_count() + right.state_count();
        moves.reserve(states, left.moves.items().len() + right.moves.items().len(), meter)?;
        let (mut starts, mut accepting) = (Vec::new(), Vec::with_capacity(states));
        for part in [&left, &right] {
            let first = accepting.len() as u32;
            let shift = |state: &StateId| StateId(first + state.0);
            for state in part.states() {
                part.row(state).iter().try_for_each(|(class, target)| moves.push((*class, shift(target)), meter))?;
                moves.end_row(meter)?;
                if left.has_epsilons() || right.has_epsilons() {
                    part.epsilons(state).iter().try_for_each(|target| epsilons.push(shift(target), meter))?;
                    epsilons.end_row(meter)?;
                }
            }
            starts.extend(part.starts.iter().map(shift));
            accepting.extend_from_slice(&part.accepting);
        }
        let nfa =
            Nfa { classes: left.classes.clone(), moves: moves.into(), epsilons: epsilons.into(), starts, accepting };
        Problem { nfa, boundary: StateId::new(left.state_count()), mutual }.with_closed_acceptance(meter)
    }

    pub(super) fn starts(&self, side: Side) -> &[StateId] {
        let (left, right) = self.nfa.starts.split_at(self.nfa.starts.partition_point(|&state| state < self.boundary));
        if side == Side::Left { left } else { right }
    }

    /// The same question about the words read backwards.
    pub(super) fn reversed(&self, meter: &Meter) -> Result<Self, Stop> {
        Problem { nfa: self.nfa.reversed(meter)?, ..*self }.with_closed_acceptance(meter)
    }

    fn with_closed_acceptance(mut self, meter: &Meter) -> Result<Self, Stop> {
        if self.nfa.has_epsilons() && flagged(&self.nfa.accepting).next().is_some() {
            let sources = self.nfa.epsilon_sources(meter)?;
            spread(&mut self.nfa.accepting, |state| sources.row(state.index()).iter().copied(), meter)?;
        }
        Ok(self)
    }
}
