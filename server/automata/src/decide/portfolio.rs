//! Runs the searches in turns of equal work until they settle the question between them.

use super::antichain::Antichain;
use super::congruence::Congruence;
use super::{Problem, Progress, Search, Side, Witness};
use crate::Stop;
use crate::meter::Meter;

/// The work that the first search does alone. Most claims end here, with the first witness in readable order.
const OPENING_STEPS: u64 = 20_000;
const TURN_STEPS: u64 = 4_096;

struct Entrant<'b> {
    search: Box<dyn Search>,
    meter: Meter<'b>,
    /// The side whose witnesses it looks for, if not all that count.
    side: Option<Side>,
    backwards: bool,
}

pub(super) fn solve(problem: &Problem, meter: &Meter) -> Result<Option<Witness>, Stop> {
    let opening = Meter::new(meter.budget);
    let mut congruence = Congruence::new(problem, &opening)?;
    if let Progress::Done(witness) = congruence.advance(opening.spent() + OPENING_STEPS, &opening)? {
        return Ok(witness);
    }
    let mut entrants = vec![Entrant { search: Box::new(congruence), meter: opening, side: None, backwards: false }];
    let reversed = problem.reversed(meter)?;
    let mut open_sides = if problem.mutual { vec![Side::Left, Side::Right] } else { vec![Side::Left] };
    for &side in &open_sides {
        for (problem, backwards) in [(problem, false), (&reversed, true)] {
            let meter = Meter::new(meter.budget);
            let search = Box::new(Antichain::new(problem, side, &meter)?);
            entrants.push(Entrant { search, meter, side: Some(side), backwards });
        }
    }

    let mut best: Option<Witness> = None;
    while !open_sides.is_empty() {
        let turn = (0..entrants.len()).min_by_key(|&turn| entrants[turn].meter.spent()).ok_or(Stop::Memory)?;
        let Entrant { search, meter, side, backwards } = &mut entrants[turn];
        let settled = match search.advance(meter.spent() + TURN_STEPS, meter) {
            Ok(Progress::Paused) => best.as_ref().is_some_and(|best| search.depth() >= best.word.len()),
            Ok(Progress::Done(witness)) => {
                if let Some(mut witness) =
                    witness.filter(|new| best.as_ref().is_none_or(|old| new.word.len() < old.word.len()))
                {
                    if *backwards {
                        witness.word.reverse();
                    }
                    best = Some(witness);
                }
                true
            }
            // The others may yet finish in the memory that this one leaves.
            Err(Stop::Memory) => {
                entrants.remove(turn);
                continue;
            }
            Err(stop) => return Err(stop),
        };
        if settled {
            let side = *side;
            open_sides.retain(|&open| side.is_some_and(|side| side != open));
            entrants.retain(|entrant| entrant.side != side);
        }
    }
    Ok(best)
}
