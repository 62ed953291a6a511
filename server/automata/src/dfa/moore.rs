//! Moore's refinement: each round groups the states by the blocks that their transitions lead to.
//!
//! A round reads the transitions in order, so it is several times quicker than Hopcroft's splitting, and most
//! automata need only a few. The first rounds do not even group: a state's colour is a hash of its successors'
//! colours. States of different colours are surely distinct, and exact rounds then look at those that share one.
//! A chain needs a round for each state, so rounds that gain little end the method.

use crate::id_table::{IdTable, mix, scale};
use crate::meter::Meter;
use crate::nfa::Move;
use crate::{Nfa, StateId, Stop};

/// How many passes over the states the exact rounds may add up to.
const EXACT_PASSES: usize = 3;

/// A partition that keeps equivalent states together, and accepting ones from the others.
pub(super) struct Outcome {
    pub(super) block_of: Vec<u32>,
    pub(super) blocks: usize,
    /// Whether the states of each block are equivalent.
    pub(super) stable: bool,
}

pub(super) fn refine(dfa: &Nfa, meter: &Meter) -> Result<Outcome, Stop> {
    let (block_of, growing) = colours(dfa, &Meter::new(meter.budget))?;
    let mut outcome = Outcome { block_of, blocks: 0, stable: false };
    let mut open = number_colours(&mut outcome, meter)?;
    if growing && outcome.blocks < open.len().isqrt() {
        return Ok(outcome);
    }
    let mut allowance = EXACT_PASSES * dfa.state_count();
    while let Some(rest) = allowance.checked_sub(open.len().max(1 + outcome.blocks / 16)).filter(|_| !outcome.stable) {
        let before = outcome.blocks;
        allowance = rest;
        open = exact_round(dfa, &open, &mut outcome, &Meter::new(meter.budget))?;
        outcome.stable = outcome.blocks == before || open.is_empty();
    }
    Ok(outcome)
}

#[inline]
fn signature(&(class, target): &Move, block_of: &[u32]) -> u64 {
    u64::from(class.0) << 32 | u64::from(block_of[target.index()])
}

#[inline]
fn hash(dfa: &Nfa, state: StateId, block_of: &[u32]) -> u32 {
    let own = u64::from(block_of[state.index()]) << 8;
    dfa.row(state).iter().fold(own, |hash, step| mix(hash, signature(step, block_of))) as u32
}

/// A colour for each state, rehashed for as long as the colours multiply, and whether the last round added any. The
/// lowest bit of a colour is acceptance.
fn colours(dfa: &Nfa, meter: &Meter) -> Result<(Vec<u32>, bool), Stop> {
    let states = dfa.state_count();
    let (mut colours, mut next) = (meter.filled(0, states)?, meter.filled(0, states)?);
    colours.iter_mut().zip(&dfa.accepting).for_each(|(colour, &accepts)| *colour = accepts.into());
    // A bit for each range of colours estimates how many there are.
    let (mut used, mut before) = (meter.filled(0u64, states / 32 + 4)?, 2);
    loop {
        for (part, first) in next.chunks_mut(256).zip((0..).step_by(256)) {
            let mut steps = part.len();
            for (colour, state) in part.iter_mut().zip((first..).map(StateId)) {
                steps += dfa.row(state).len();
                *colour = hash(dfa, state, &colours) << 1 | colours[state.index()] & 1;
            }
            meter.step(steps)?;
        }
        std::mem::swap(&mut colours, &mut next);
        used.fill(0);
        let words = used.len();
        colours.iter().for_each(|&colour| used[scale(colour, words)] |= 1 << (colour % 64));
        let estimate: usize = used.iter().map(|word| word.count_ones() as usize).sum();
        if 3 * estimate <= 4 * before {
            return Ok((colours, estimate > before));
        }
        before = estimate;
    }
}

/// Turns colours into block numbers, and gives the states that may share their block.
fn number_colours(outcome: &mut Outcome, meter: &Meter) -> Result<Vec<StateId>, Stop> {
    // Two bits for each range of colours say whether it occurs once or more often. A lone colour needs no lookup.
    let mut counts = meter.filled([0u32; 2], outcome.block_of.len() / 4 + 1)?;
    let words = counts.len();
    for &colour in &outcome.block_of {
        let ([once, twice], bit) = (&mut counts[scale(colour, words)], 1 << (colour % 32));
        *twice |= *once & bit;
        *once |= bit;
    }
    let (mut open, mut ids) = (Vec::new(), IdTable::default());
    for (state, block) in outcome.block_of.iter_mut().enumerate() {
        meter.step(2)?;
        let (colour, new) = (*block, outcome.blocks as u32);
        *block = new;
        if counts[scale(colour, words)][1] >> (colour % 32) & 1 == 1 {
            *block = ids.intern(colour, new, |_| true, meter)?;
            meter.push(&mut open, StateId::new(state))?;
        }
        outcome.blocks += usize::from(*block == new);
    }
    Ok(open)
}

/// Splits the blocks of the `open` states, and gives those that still share one.
fn exact_round(dfa: &Nfa, open: &[StateId], outcome: &mut Outcome, meter: &Meter) -> Result<Vec<StateId>, Stop> {
    let Outcome { block_of, blocks, .. } = outcome;
    let (mut new_blocks, mut shared) = (meter.filled(0, open.len())?, meter.filled(false, open.len())?);
    let (mut taken, mut ids) = (meter.filled(false, *blocks)?, IdTable::default());
    let row = |state| dfa.row(state).iter().map(|step| signature(step, block_of));
    for (position, &state) in open.iter().enumerate() {
        meter.step(4 + dfa.row(state).len())?;
        let block = block_of[state.index()];
        let same = |other: u32| {
            let other = open[other as usize];
            block_of[other.index()] == block && row(other).eq(row(state))
        };
        let first = ids.intern(hash(dfa, state, block_of), position as u32, same, meter)? as usize;
        new_blocks[position] = if first != position {
            (shared[first], shared[position]) = (true, true);
            new_blocks[first]
        } else if std::mem::replace(&mut taken[block as usize], true) {
            *blocks += 1;
            *blocks as u32 - 1
        } else {
            block
        };
    }
    open.iter().zip(new_blocks).for_each(|(state, block)| block_of[state.index()] = block);
    Ok(open.iter().zip(shared).filter(|(_, shared)| *shared).map(|(&state, _)| state).collect())
}
