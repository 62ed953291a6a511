//! Runs the searches in turns until they settle the question between them.

use super::antichain::Antichains;
use super::congruence::Congruence;
use super::{Problem, Progress, Search, Side, Witness, hopcroft_karp};
use crate::meter::Meter;
use crate::{Budget, Stop};

const TURN_STEPS: u64 = 4_096;
/// After so many passes' worth of searching, merging states costs little beside what it may save.
const PASSES_BEFORE_REDUCING: u64 = 64;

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
    let mut race = Race::new(problem, meter.budget)?;
    for _ in 0..PASSES_BEFORE_REDUCING * problem.size() as u64 / TURN_STEPS {
        if let Progress::Done(witness) = race.turn(TURN_STEPS)? {
            return Ok(witness);
        }
    }
    let reduced = problem.reduced(meter)?;
    if reduced.is_much_simpler_than(problem) {
        drop(race);
        race = Race::new(&reduced, meter.budget)?;
    }
    loop {
        if let Progress::Done(witness) = race.turn(TURN_STEPS)? {
            return Ok(witness);
        }
    }
}

pub(super) struct Race<'b> {
    entrants: Vec<Entrant<'b>>,
    /// The sides that may still have a witness shorter than the best so far.
    open_sides: Vec<Side>,
    best: Option<Witness>,
    _reversed_memory: Meter<'b>,
}

impl<'b> Race<'b> {
    pub(super) fn new(problem: &Problem, budget: &'b Budget) -> Result<Self, Stop> {
        let open_sides = if problem.mutual { vec![Side::Left, Side::Right] } else { vec![Side::Left] };
        let (memory, mut entrants) = (Meter::new(budget), Vec::new());
        let reversed = [problem.left.reversed(&memory)?, problem.right.reversed(&memory)?];
        for &side in &open_sides {
            let meter = Meter::new(budget);
            let search = Box::new(Antichains::new(problem, &reversed, side, &meter)?);
            entrants.push(Entrant { search, meter, side: Some(side) });
        }
        if problem.mutual {
            let meter = Meter::new(budget);
            entrants.push(Entrant { search: Box::new(Congruence::new(problem, &meter)?), meter, side: None });
        }
        Ok(Race { entrants, open_sides, best: None, _reversed_memory: memory })
    }

    /// Gives some steps to the search that has had the least.
    pub(super) fn turn(&mut self, steps: u64) -> Result<Progress, Stop> {
        let next = (0..self.entrants.len()).min_by_key(|&next| self.entrants[next].charged()).ok_or(Stop::Memory)?;
        let &mut Entrant { ref mut search, ref meter, side } = &mut self.entrants[next];
        match search.advance(meter.spent() + steps, meter) {
            Ok(Progress::Paused) if self.best.as_ref().is_none_or(|best| search.least_length() < best.word.len()) => {}
            Ok(Progress::Paused) => self.settle(side),
            Ok(Progress::Done(witness)) => {
                self.best = self.best.take().into_iter().chain(witness).min_by_key(|witness| witness.word.len());
                self.settle(side);
            }
            // The others may yet finish in the memory that this one leaves.
            Err(Stop::Memory) => drop(self.entrants.remove(next)),
            Err(stop) => return Err(stop),
        }
        Ok(if self.open_sides.is_empty() { Progress::Done(self.best.take()) } else { Progress::Paused })
    }

    fn settle(&mut self, side: Option<Side>) {
        self.open_sides.retain(|&open| side.is_some_and(|side| side != open));
        self.entrants.retain(|entrant| entrant.side != side);
    }
}
