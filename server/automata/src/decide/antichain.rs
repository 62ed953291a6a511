//! A bidirectional antichain search for one inclusion.
//!
//! One direction is often far cheaper than the other, so a forward and a backward [`Frontier`] take turns, and
//! the inclusion holds once either runs out. They also meet: if a state has a forward set and a backward set that are
//! disjoint, their two words make a witness. So a witness needs each search to go only part of its length.

use super::frontier::{Event, Frontier};
use super::{Problem, Progress, Search, Side, Witness};
use crate::meter::Meter;
use crate::{Nfa, Stop};

/// The steps that one direction takes before the other has its turn.
const STRIDE: u64 = 512;
/// How many times more work goes to the direction that has finished more layers, since it likely grows slower.
const LEADER_SHARE: u64 = 5;

pub(super) struct Antichains {
    /// The forward and the backward search, and the work that each is charged with.
    frontiers: [Frontier; 2],
    pub(super) charged: [u64; 2],
    side: Side,
    /// The shortest witness so far: its length, and its forward and backward pairs.
    best: Option<(usize, [u32; 2])>,
}

impl Antichains {
    /// A search for a word that only `side` accepts.
    pub(super) fn new(problem: &Problem, reversed: &[Nfa; 2], side: Side, meter: &Meter) -> Result<Self, Stop> {
        let (operands, own) = ([&problem.left, &problem.right], usize::from(side == Side::Right));
        let forwards = Frontier::new(operands[own], operands[1 - own], problem.equivalents[own].clone(), meter)?;
        let backwards = Frontier::new(&reversed[own], &reversed[1 - own], Vec::new(), meter)?;
        let mut search = Antichains { frontiers: [forwards, backwards], charged: [0; 2], side, best: None };
        // A search recognises a whole witness by meeting the first layer of the other.
        for direction in 0..2 {
            while search.frontiers[direction].finished_layers() == 0 && search.step(direction, meter)? {}
        }
        Ok(search)
    }

    /// Advances one direction, and tells whether it had anything left to do.
    #[inline]
    fn step(&mut self, direction: usize, meter: &Meter) -> Result<bool, Stop> {
        let pair = match self.frontiers[direction].step(meter)? {
            Event::Working => return Ok(true),
            Event::Exhausted => return Ok(false),
            Event::Kept(pair) => pair,
        };
        if let Some(met) = self.frontiers[direction].meet(&self.frontiers[1 - direction], meter)? {
            let pairs = if direction == 0 { [pair, met] } else { [met, pair] };
            let length = self.frontiers[0].depth(pairs[0]) + self.frontiers[1].depth(pairs[1]);
            if self.best.is_none_or(|(best, _)| length < best) {
                self.best = Some((length, pairs));
            }
        }
        Ok(true)
    }

    /// The length below which every witness has been found.
    fn horizon(&self) -> usize {
        (self.frontiers[0].finished_layers() + self.frontiers[1].finished_layers()).saturating_sub(1)
    }

    fn witness(&self) -> Option<Witness> {
        let (_, [forwards, backwards]) = self.best?;
        let mut word = self.frontiers[0].word(forwards);
        word.extend(self.frontiers[1].word(backwards).iter().rev());
        Some(Witness { word, side: self.side })
    }
}

impl Search for Antichains {
    fn advance(&mut self, until: u64, meter: &Meter) -> Result<Progress, Stop> {
        while meter.spent() < until {
            let (direction, start) = (usize::from(self.charged[1] < self.charged[0]), meter.spent());
            while meter.spent() < until.min(start + STRIDE) {
                if self.best.is_some_and(|(length, _)| length <= self.horizon()) || !self.step(direction, meter)? {
                    return Ok(Progress::Done(self.witness()));
                }
            }
            let [own, other] = [direction, 1 - direction].map(|direction| self.frontiers[direction].finished_layers());
            self.charged[direction] += (meter.spent() - start) * if own > other { 1 } else { LEADER_SHARE };
        }
        Ok(Progress::Paused)
    }

    fn least_length(&self) -> usize {
        self.best.map_or(usize::MAX, |(length, _)| length).min(self.horizon())
    }
}
