//! The probe: a plain breadth-first search over pairs of sets of states.
//!
//! It works on the operands as they are, so a shallow witness costs next to nothing however large they are. It tries
//! words in readable order, so it finds the witness that a person would.

use super::{Origin, Progress, Witness, witness_side};
use crate::classes::Minterm;
use crate::id_table::{IdTable, mix};
use crate::meter::Meter;
use crate::nfa::StateSet;
use crate::table::Table;
use crate::{ClassId, Nfa, StateId, Stop};

struct Probe<'a> {
    operands: [&'a Nfa; 2],
    is_equivalence: bool,
    /// The sorted sets of the pairs: pair `n` is rows `2n` and `2n + 1`.
    sets: Table<StateId>,
    origins: Vec<Origin>,
    ids: IdTable,
    /// The pair being made.
    next: [StateSet; 2],
}

pub(super) fn search(
    operands: [&Nfa; 2],
    minterms: &[Minterm],
    is_equivalence: bool,
    allowance: u64,
    meter: &Meter,
) -> Result<Progress, Stop> {
    let next = [StateSet::new(operands[0], meter)?, StateSet::new(operands[1], meter)?];
    let mut probe =
        Probe { operands, is_equivalence, sets: Table::new(), origins: Vec::new(), ids: IdTable::default(), next };
    for (next, nfa) in probe.next.iter_mut().zip(operands) {
        nfa.starts().iter().for_each(|&state| next.insert(state));
    }
    probe.sets.reserve(32, 64, meter)?;
    let mut origin = Origin::START;
    let mut tries = (0..)
        .flat_map(|parent| (0..minterms.len()).map(move |minterm| Origin { parent, class: ClassId::new(minterm) }));
    while meter.spent() < allowance {
        if let Some(witness) = probe.visit(origin, meter)? {
            return Ok(Progress::Done(Some(witness)));
        }
        let next = if minterms.is_empty() { None } else { tries.next() };
        let Some(next) = next.filter(|next| (next.parent as usize) < probe.origins.len()) else {
            return Ok(Progress::Done(None));
        };
        origin = next;
        for (side, (next, nfa)) in probe.next.iter_mut().zip(operands).enumerate() {
            next.clear();
            if let Some(class) = minterms[origin.class.index()].classes[side] {
                let states = probe.sets.row(2 * origin.parent as usize + side);
                meter.step(2 * states.len())?;
                states.iter().flat_map(|&state| nfa.targets(state, class)).for_each(|target| next.insert(target));
            }
        }
    }
    Ok(Progress::Paused)
}

impl Probe<'_> {
    /// Takes the ε-closure of the new pair, and queues it unless it is a witness, cannot lead to one, or is known.
    fn visit(&mut self, origin: Origin, meter: &Meter) -> Result<Option<Witness>, Stop> {
        meter.step(4)?;
        if self.next[0].states().is_empty() && !self.is_equivalence {
            return Ok(None);
        }
        for (next, nfa) in self.next.iter_mut().zip(self.operands) {
            next.close_under(|state| nfa.epsilons(state), |_| true, meter)?;
            next.sort();
        }
        let [left, right] = [0, 1].map(|side| self.next[side].states());
        let accepts =
            |side: usize, states: &[StateId]| states.iter().any(|&state| self.operands[side].is_accepting(state));
        if let Some(side) = witness_side(accepts(0, left), accepts(1, right), self.is_equivalence) {
            return Ok(Some(Witness { word: origin.word(|pair| self.origins[pair]), side }));
        }
        let hash = left.iter().chain(right).fold(0, |hash, state| mix(hash, state.0.into())) as u32;
        let same =
            |pair: u32| self.sets.row(2 * pair as usize) == left && self.sets.row(2 * pair as usize + 1) == right;
        let new = self.origins.len() as u32;
        if self.ids.intern(hash, new, same, meter)? == new {
            self.sets.push_row(left, meter)?;
            self.sets.push_row(right, meter)?;
            meter.push(&mut self.origins, origin)?;
        }
        Ok(None)
    }
}
