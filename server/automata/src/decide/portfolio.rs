//! Runs the searches in turns until they settle the question between them.

use super::antichain::Antichains;
use super::congruence::Congruence;
use super::{Problem, Progress, Search, Side, Witness, hopcroft_karp};
use crate::meter::Meter;
use crate::{Budget, Stop};

const TURN_STEPS: u64 = 4_096;
/// After so many passes' worth of searching, merging states costs little beside what it may save.
const PASSES_BEFORE_REDUCING: u64 = 100;

struct Entrant<'b> {
    search: Box<dyn Search>,
    meter: Meter<'b>,
    /// The side whose witnesses it looks for, if not both.
    side: Option<Side>,
}

impl Entrant<'_> {
    /// The congruence search gets a smaller share: where it wins, it wins by far.
    fn charged(&self) -> u64 {
        self.meter.spent() * if self.side.is_some() { 1 } else { 2 }
    }
}

pub(super) fn solve(problem: &Problem, meter: &Meter) -> Result<Option<Witness>, Stop> {
    if problem.mutual && problem.left.is_deterministic() && problem.right.is_deterministic() {
        return hopcroft_karp::search(&problem.left, &problem.right, meter);
    }
    let patience = PASSES_BEFORE_REDUCING * problem.size() as u64;
    if let Progress::Done(witness) = race(problem, patience, TURN_STEPS, meter.budget)? {
        return Ok(witness);
    }
    match race(&problem.reduced(meter)?, u64::MAX, TURN_STEPS, meter.budget)? {
        Progress::Done(witness) => Ok(witness),
        Progress::Paused => Err(Stop::Steps),
    }
}

/// Gives up after `allowance` steps.
pub(super) fn race(problem: &Problem, allowance: u64, turn: u64, budget: &Budget) -> Result<Progress, Stop> {
    let mut open_sides = if problem.mutual { vec![Side::Left, Side::Right] } else { vec![Side::Left] };
    let (shared, mut entrants) = (Meter::new(budget), Vec::new());
    let reversed = [problem.left.reversed(&shared)?, problem.right.reversed(&shared)?];
    for &side in &open_sides {
        let meter = Meter::new(budget);
        let search = Box::new(Antichains::new(problem, &reversed, side, &meter)?);
        entrants.push(Entrant { search, meter, side: Some(side) });
    }
    if problem.mutual {
        let meter = Meter::new(budget);
        entrants.push(Entrant { search: Box::new(Congruence::new(problem, &meter)?), meter, side: None });
    }

    let mut best: Option<Witness> = None;
    for _ in 0..allowance / turn {
        let next = (0..entrants.len()).min_by_key(|&next| entrants[next].charged()).ok_or(Stop::Memory)?;
        let Entrant { search, meter, side } = &mut entrants[next];
        let settled = match search.advance(meter.spent() + turn, meter) {
            Ok(Progress::Paused) => best.as_ref().is_some_and(|best| search.least_length() >= best.word.len()),
            Ok(Progress::Done(witness)) => {
                best = best.into_iter().chain(witness).min_by_key(|witness| witness.word.len());
                true
            }
            // The others may yet finish in the memory that this one leaves.
            Err(Stop::Memory) => {
                entrants.remove(next);
                continue;
            }
            Err(stop) => return Err(stop),
        };
        if settled {
            let side = *side;
            open_sides.retain(|&open| side.is_some_and(|side| side != open));
            entrants.retain(|entrant| entrant.side != side);
            if open_sides.is_empty() {
                return Ok(Progress::Done(best));
            }
        }
    }
    Ok(Progress::Paused)
}
