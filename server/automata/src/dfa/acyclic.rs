//! Revuz's minimization, for a DFA whose transitions all lead forward, as a trie's do.
//!
//! Equivalent states have longest words of one length. So the states are taken by that length, and each needs comparing
//! only with its own level, whose targets are settled.

use crate::meter::Meter;
use crate::table::Table;
use crate::{Nfa, StateId, Stop};

/// For each state, the number of one that accepts the same words. No transition may lead to a dead state.
pub(super) fn blocks(dfa: &Nfa, meter: &Meter) -> Result<Vec<u32>, Stop> {
    meter.step(2 * dfa.size())?;
    let mut heights = meter.filled(0_u32, dfa.state_count())?;
    for state in (0..dfa.state_count()).rev() {
        heights[state] = dfa.row(StateId::new(state)).iter().map(|step| heights[step.1.index()] + 1).max().unwrap_or(0);
    }
    let count = heights.iter().max().map_or(0, |&highest| highest as usize + 1);
    let levels = Table::grouped(count, dfa.states().map(|state| (heights[state.index()] as usize, state)), meter)?;
    let (mut block_of, mut level) = (heights, Vec::new());
    for height in 0..count {
        level.clear();
        level.extend_from_slice(levels.row(height));
        meter.step(level.len() * level.len().max(1).ilog2() as usize)?;
        let compare = |block_of: &[u32], left: StateId, right: StateId| {
            let moves = |state| dfa.row(state).iter().map(|&(class, target)| (class, block_of[target.index()]));
            dfa.is_accepting(left).cmp(&dfa.is_accepting(right)).then_with(|| moves(left).cmp(moves(right)))
        };
        level.sort_unstable_by(|&left, &right| compare(&block_of, left, right));
        for (at, &state) in level.iter().enumerate() {
            let twin =
                at.checked_sub(1).map(|before| level[before]).filter(|&other| compare(&block_of, other, state).is_eq());
            block_of[state.index()] = twin.map_or(state.0, |twin| block_of[twin.index()]);
        }
    }
    Ok(block_of)
}
