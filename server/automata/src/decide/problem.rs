//! The two operands of a comparison, made ready for the searches.

use crate::ids::NONE;
use crate::meter::Meter;
use crate::nfa::number_by_first_state;
use crate::{Nfa, StateId, Stop};

pub(super) struct Problem {
    /// The operands. Both are trimmed, and have the same classes, numbered with the most readable first.
    pub(super) left: Nfa,
    pub(super) right: Nfa,
    /// For each operand's states, a state of the other that is known to accept the same words, or `NONE`.
    /// The lists are empty where nothing is known.
    pub(super) equivalents: [Vec<u32>; 2],
    /// Whether the question is equivalence, so that a word that only the right accepts is a witness too.
    pub(super) is_equivalence: bool,
}

impl Problem {
    pub(super) fn new((left, right): (Nfa, Nfa), is_equivalence: bool, meter: &Meter) -> Result<Self, Stop> {
        Ok(Problem {
            left: left.simplified(meter)?,
            right: right.simplified(meter)?,
            equivalents: Default::default(),
            is_equivalence,
        })
    }

    pub(super) fn size(&self) -> usize {
        self.left.size() + self.right.size()
    }

    /// Whether to give up the work done on `other`: this is a tenth smaller, or a tenth of its states have equivalents.
    pub(super) fn is_much_simpler_than(&self, other: &Problem) -> bool {
        let equivalents = self.equivalents[0].iter().filter(|&&equivalent| equivalent != NONE).count();
        10 * self.size() < 9 * other.size() || 10 * equivalents > self.left.state_count()
    }

    /// The same question with bisimilar states merged within each operand, and paired up between them.
    pub(super) fn reduced(&self, meter: &Meter) -> Result<Self, Stop> {
        let (left, right) = (self.left.merged_backwards(meter)?, self.right.merged_backwards(meter)?);
        let Some(block_of) = left.disjoint_union(&right, meter)?.bisimulation(meter)? else {
            return Ok(Problem { left, right, equivalents: Default::default(), is_equivalence: self.is_equivalence });
        };
        let (left_blocks, right_blocks) = block_of.split_at(left.state_count());
        let merge = |nfa: &Nfa, blocks: &[u32]| {
            let mut number = blocks.to_vec();
            let firsts = number_by_first_state(&mut number, meter)?;
            let blocks: Vec<_> = firsts.iter().map(|first| blocks[first.index()] as usize).collect();
            Ok((nfa.renumbered(&firsts, &number, meter)?, blocks))
        };
        let ((left, left_blocks), (right, right_blocks)) = (merge(&left, left_blocks)?, merge(&right, right_blocks)?);
        let equivalents = |own: &[usize], other: &[usize]| {
            let mut state_of = meter.filled(NONE, block_of.len())?;
            other.iter().enumerate().for_each(|(state, &block)| state_of[block] = StateId::new(state).0);
            Ok(own.iter().map(|&block| state_of[block]).collect())
        };
        let equivalents = [equivalents(&left_blocks, &right_blocks)?, equivalents(&right_blocks, &left_blocks)?];
        Ok(Problem { left, right, equivalents, is_equivalence: self.is_equivalence })
    }
}
