//! Moore's refinement: each round groups the states by the blocks that their transitions lead to.
//!
//! A round reads the transitions in order, so it is several times quicker than Hopcroft's splitting, and most
//! automata need only a few. A chain needs one for each state, so rounds that gain little draw on a linear allowance.

use hashbrown::HashTable;

use crate::fingerprint::{mix, widen};
use crate::meter::Meter;
use crate::{Nfa, StateId, Stop};

/// How many passes over the states the slow rounds may add up to.
const SLOW_PASSES: usize = 3;

/// Refines for at least one round. Gives the number of blocks if the partition may not be stable yet.
pub(super) fn refine(dfa: &Nfa, block_of: &mut [u32], meter: &Meter) -> Result<Option<usize>, Stop> {
    block_of.iter_mut().zip(&dfa.accepting).for_each(|(block, &accepts)| *block = (accepts != dfa.accepting[0]).into());
    let mut blocks = 1 + usize::from(block_of.contains(&1));
    // The states that may still share their block.
    meter.hold_items::<StateId>(dfa.state_count())?;
    let mut open: Vec<_> = dfa.states().collect();
    let mut new_blocks = meter.filled(0, open.len())?;
    let (mut shared, mut reused) = (meter.filled(false, open.len())?, meter.filled(false, open.len())?);
    let mut groups: HashTable<(u32, u32)> = HashTable::new();
    let mut allowance = SLOW_PASSES * dfa.state_count();
    loop {
        let before = blocks;
        groups.clear();
        for (position, &state) in open.iter().enumerate() {
            let (block, row) = (block_of[state.index()], dfa.row(state));
            meter.step(1 + row.len())?;
            let signature =
                |&(class, target): &crate::nfa::Move| u64::from(class.0) << 32 | u64::from(block_of[target.index()]);
            let hash = row.iter().fold(mix(0, block.into()), |hash, step| mix(hash, signature(step))) as u32;
            let same = |&(other_hash, other): &(u32, u32)| {
                other_hash == hash && {
                    let other = open[other as usize];
                    block_of[other.index()] == block
                        && dfa.row(other).iter().map(signature).eq(row.iter().map(signature))
                }
            };
            if let Some(&(_, first)) = groups.find(widen(hash), same) {
                new_blocks[position] = new_blocks[first as usize];
                shared[new_blocks[position] as usize] = true;
                continue;
            }
            // The first group of a block keeps its number, so the states that are alone can keep theirs.
            let new = if std::mem::replace(&mut reused[block as usize], true) { blocks as u32 } else { block };
            blocks += usize::from(new != block);
            new_blocks[position] = new;
            shared[new as usize] = false;
            meter.before_insert::<(u32, u32)>(groups.len(), groups.capacity())?;
            groups.insert_unique(widen(hash), (hash, position as u32), |entry| widen(entry.0));
        }

        let round = open.len();
        let mut new_block = new_blocks.iter();
        open.retain(|state| {
            let block = *new_block.next().expect("one for each open state");
            block_of[state.index()] = block;
            reused[block as usize] = false;
            shared[block as usize]
        });
        if blocks == before || open.is_empty() {
            return Ok(None);
        }
        if blocks < before + before / 2 {
            let Some(rest) = allowance.checked_sub(round.max(groups.capacity() / 64)) else { return Ok(Some(blocks)) };
            allowance = rest;
        }
    }
}
