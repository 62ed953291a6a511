//! Merges the bisimilar states of an NFA. Unlike minimization this is cheap, and it can make the subset construction
//! exponentially smaller.
//!
//! Each round looks only at the states with a successor that has just changed its block. That is close to linear in
//! practice, and an allowance bounds it where it is not.

use super::StateSet;
use crate::id_table::{IdTable, mix};
use crate::ids::NONE;
use crate::meter::Meter;
use crate::table::Table;
use crate::{Nfa, StateId, Stop};

/// How many passes over the automaton the refinement may cost.
const PASSES: u64 = 64;

/// States of one block with the same signature.
struct Group {
    block: u32,
    size: u32,
}

impl Nfa {
    /// The automaton with bisimilar states merged, forwards and then backwards.
    pub(crate) fn reduced(&self, meter: &Meter) -> Result<Nfa, Stop> {
        self.merged_forwards(meter)?.merged_backwards(meter)
    }

    /// Merges states that the same words lead to.
    pub(crate) fn merged_backwards(&self, meter: &Meter) -> Result<Nfa, Stop> {
        self.reversed(meter)?.merged_forwards(meter)?.reversed(meter)
    }

    fn merged_forwards(&self, meter: &Meter) -> Result<Nfa, Stop> {
        let Some(mut block_of) = self.bisimulation(meter)? else { return Ok(self.clone()) };
        let firsts = number_by_first_state(&mut block_of, meter)?;
        self.renumbered(&firsts, &block_of, meter)
    }

    /// For each state, a number that it shares with the states bisimilar to it; `None` if that takes too long.
    pub(crate) fn bisimulation(&self, meter: &Meter) -> Result<Option<Vec<u32>>, Stop> {
        let mut block_of = meter.filled(0, self.state_count())?;
        let meter = &Meter::new(meter.budget);
        let sources = [self.move_sources(meter)?, self.epsilon_sources(meter)?];
        let (mut dirty, mut changed) = (StateSet::new(self, meter)?, Vec::new());
        self.states().for_each(|state| dirty.insert(state));
        // For each block, its size, and during a round the group that keeps its number.
        let (mut sizes, mut largest_groups) =
            (meter.filled(0, self.state_count() + 1)?, meter.filled(NONE, self.state_count() + 1)?);
        sizes[0] = self.state_count() as u32;
        let (mut blocks, mut spent) = (1, 0);
        while !dirty.states().is_empty() {
            let round = &Meter::new(meter.budget);
            let (mut groups, group_of) = self.group(dirty.states(), &block_of, round)?;
            groups.iter().for_each(|group| sizes[group.block as usize] -= group.size);
            // The members that were not looked at keep the block's number. If there are none, its largest group does.
            for (group, number) in groups.iter().zip(0..).filter(|(group, _)| sizes[group.block as usize] == 0) {
                let largest = &mut largest_groups[group.block as usize];
                if groups.get(*largest as usize).is_none_or(|other| other.size < group.size) {
                    *largest = number;
                }
            }
            for (group, number) in groups.iter_mut().zip(0..) {
                if largest_groups[group.block as usize] == number {
                    largest_groups[group.block as usize] = NONE;
                } else {
                    (group.block, blocks) = (blocks, blocks + 1);
                }
                sizes[group.block as usize] = group.size;
            }
            for (&state, group) in dirty.states().iter().zip(group_of) {
                let block = groups[group as usize].block;
                if std::mem::replace(&mut block_of[state.index()], block) != block {
                    meter.push(&mut changed, state)?;
                }
            }
            dirty.clear();
            for row in changed.drain(..).flat_map(|state| sources.iter().map(move |table| table.row(state.index()))) {
                round.step(row.len() / 2)?;
                row.iter().for_each(|&source| dirty.insert(source));
            }
            spent += round.spent();
            if spent > PASSES * self.size() as u64 {
                return Ok(None);
            }
        }
        Ok(Some(block_of))
    }

    /// Groups states by their block, their acceptance, and the blocks that each class and ε lead them to.
    fn group(&self, states: &[StateId], block_of: &[u32], meter: &Meter) -> Result<(Vec<Group>, Vec<u32>), Stop> {
        let (mut groups, mut group_of) = (Vec::new(), meter.filled(0, states.len())?);
        let (mut ids, mut signatures, mut signature) = (IdTable::default(), Table::new(), Vec::new());
        for (&state, group) in states.iter().zip(&mut group_of) {
            let block = block_of[state.index()];
            let moves = self.transitions(state).map(|(class, target)| (class.0, target));
            let moves = moves.chain(self.epsilons(state).iter().map(|&target| (NONE, target)));
            signature.clear();
            signature.extend(moves.map(|(class, target)| u64::from(class) << 32 | u64::from(block_of[target.index()])));
            meter.step(4 + signature.len())?;
            signature.sort_unstable();
            signature.dedup();
            signature.push(u64::from(block) * 2 + u64::from(self.is_accepting(state)));
            let hash = signature.iter().copied().fold(0, mix) as u32;
            *group =
                ids.intern(hash, groups.len() as u32, |other| signatures.row(other as usize) == signature, meter)?;
            if *group as usize == groups.len() {
                signatures.push_row(&signature, meter)?;
                meter.push(&mut groups, Group { block, size: 0 })?;
            }
            groups[*group as usize].size += 1;
        }
        Ok((groups, group_of))
    }
}

/// Renumbers blocks in the order of their first state, and gives those states.
pub(crate) fn number_by_first_state(block_of: &mut [u32], meter: &Meter) -> Result<Vec<StateId>, Stop> {
    let mut number = meter.filled(NONE, block_of.iter().max().map_or(0, |&last| last as usize + 1))?;
    let mut firsts = Vec::new();
    meter.make_room(&mut firsts, number.len())?;
    for (state, block) in block_of.iter_mut().enumerate() {
        let new = &mut number[*block as usize];
        if *new == NONE {
            *new = firsts.len() as u32;
            firsts.push(StateId::new(state));
        }
        *block = *new;
    }
    Ok(firsts)
}
