//! The two operands of a comparison, made ready for the searches.

use crate::ids::NONE;
use crate::meter::Meter;
use crate::nfa::number_by_first_state;
use crate::{Nfa, StateId, Stop};

pub(super) struct Problem {
    /// Both are trimmed, and have the same classes, numbered with the most readable first.
    pub(super) left: Nfa,
    pub(super) right: Nfa,
    /// For each operand's states, a state of the other that is known to accept the same words, or `NONE`.
    /// The lists are empty where nothing is known.
    pub(super) twins: [Vec<u32>; 2],
    /// Whether a word that only the right accepts counts too.
    pub(super) mutual: bool,
}

impl Problem {
    pub(super) fn new((left, right): (Nfa, Nfa), mutual: bool, meter: &Meter) -> Result<Self, Stop> {
        Ok(Problem { left: left.tidied(meter)?, right: right.tidied(meter)?, twins: Default::default(), mutual })
    }

    pub(super) fn size(&self) -> usize {
        self.left.size() + self.right.size()
    }

    /// Whether it is worth giving up the work done on `other`: a tenth is gone, or a tenth of the states have twins.
    pub(super) fn is_much_simpler_than(&self, other: &Problem) -> bool {
        let twins = self.twins[0].iter().filter(|&&twin| twin != NONE).count();
        10 * self.size() < 9 * other.size() || 10 * twins > self.left.state_count()
    }

    /// The same question with bisimilar states merged within each operand, and paired up between them.
    pub(super) fn reduced(&self, meter: &Meter) -> Result<Self, Stop> {
        let (left, right) = (self.left.merged_backwards(meter)?, self.right.merged_backwards(meter)?);
        let Some(block_of) = left.beside(&right, meter)?.bisimulation(meter)? else {
            return Ok(Problem { left, right, twins: Default::default(), mutual: self.mutual });
        };
        let (left_blocks, right_blocks) = block_of.split_at(left.state_count());
        let merge = |nfa: &Nfa, blocks: &[u32]| {
            let mut number = blocks.to_vec();
            let firsts = number_by_first_state(&mut number, meter)?;
            let blocks: Vec<_> = firsts.iter().map(|first| blocks[first.index()] as usize).collect();
            Ok((nfa.renumbered(&firsts, &number, meter)?, blocks))
        };
        let ((left, left_blocks), (right, right_blocks)) = (merge(&left, left_blocks)?, merge(&right, right_blocks)?);
        let twins = |own: &[usize], other: &[usize]| {
            let mut state_of = meter.filled(NONE, block_of.len())?;
            other.iter().enumerate().for_each(|(state, &block)| state_of[block] = StateId::new(state).0);
            Ok(own.iter().map(|&block| state_of[block]).collect())
        };
        let twins = [twins(&left_blocks, &right_blocks)?, twins(&right_blocks, &left_blocks)?];
        Ok(Problem { left, right, twins, mutual: self.mutual })
    }
}
