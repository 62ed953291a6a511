//! Runs the searches in turns until they settle the question between them.

use super::antichain::Antichains;
use super::congruence::Congruence;
use super::{Problem, Progress, Search, Side, Witness, hopcroft_karp};
use crate::meter::Meter;
use crate::{Budget, Stop};

const TURN_STEPS: u64 = 4_096;
/// How many passes' worth of searching come before states are merged. By then merging costs little in comparison.
const PASSES_BEFORE_REDUCING: u64 = 64;

struct Strategy<'b> {
    search: Box<dyn Search>,
    meter: Meter<'b>,
    /// The side whose witnesses it looks for, if not both.
    side: Option<Side>,
}

impl Strategy<'_> {
    /// The work that this search is charged with. The congruence search pays double: where it wins, it wins by far.
    fn charged(&self) -> u64 {
        self.meter.spent() * if self.side.is_some() { 1 } else { 2 }
    }
}

pub(super) fn solve(problem: &Problem, meter: &Meter) -> Result<Option<Witness>, Stop> {
    if problem.is_equivalence && problem.left.is_deterministic() && problem.right.is_deterministic() {
        return hopcroft_karp::search(&problem.left, &problem.right, meter);
    }
    let mut portfolio = Portfolio::new(problem, meter.budget)?;
    for _ in 0..PASSES_BEFORE_REDUCING * problem.size() as u64 / TURN_STEPS {
        if let Progress::Done(witness) = portfolio.turn(TURN_STEPS)? {
            return Ok(witness);
        }
    }
    let reduced = problem.reduced(meter)?;
    if reduced.is_much_simpler_than(problem) {
        drop(portfolio);
        portfolio = Portfolio::new(&reduced, meter.budget)?;
    }
    loop {
        if let Progress::Done(witness) = portfolio.turn(TURN_STEPS)? {
            return Ok(witness);
        }
    }
}

pub(super) struct Portfolio<'b> {
    strategies: Vec<Strategy<'b>>,
    /// The sides that may still have a witness shorter than the best so far.
    open_sides: Vec<Side>,
    best: Option<Witness>,
    _reversed_memory: Meter<'b>,
}

impl<'b> Portfolio<'b> {
    pub(super) fn new(problem: &Problem, budget: &'b Budget) -> Result<Self, Stop> {
        let open_sides = if problem.is_equivalence { vec![Side::Left, Side::Right] } else { vec![Side::Left] };
        let (memory, mut strategies) = (Meter::new(budget), Vec::new());
        let reversed = [problem.left.reversed(&memory)?, problem.right.reversed(&memory)?];
        for &side in &open_sides {
            let meter = Meter::new(budget);
            let search = Box::new(Antichains::new(problem, &reversed, side, &meter)?);
            strategies.push(Strategy { search, meter, side: Some(side) });
        }
        if problem.is_equivalence {
            let meter = Meter::new(budget);
            strategies.push(Strategy { search: Box::new(Congruence::new(problem, &meter)?), meter, side: None });
        }
        Ok(Portfolio { strategies, open_sides, best: None, _reversed_memory: memory })
    }

    /// Gives some steps to the search that has had the least.
    pub(super) fn turn(&mut self, steps: u64) -> Result<Progress, Stop> {
        let next =
            (0..self.strategies.len()).min_by_key(|&next| self.strategies[next].charged()).ok_or(Stop::Memory)?;
        let &mut Strategy { ref mut search, ref meter, side } = &mut self.strategies[next];
        match search.advance(meter.spent() + steps, meter) {
            Ok(Progress::Paused) if self.best.as_ref().is_none_or(|best| search.least_length() < best.word.len()) => {}
            Ok(Progress::Paused) => self.settle(side),
            Ok(Progress::Done(witness)) => {
                self.best = self.best.take().into_iter().chain(witness).min_by_key(|witness| witness.word.len());
                self.settle(side);
            }
            // The other searches may yet finish in the memory that this one frees.
            Err(Stop::Memory) => drop(self.strategies.remove(next)),
            Err(stop) => return Err(stop),
        }
        Ok(if self.open_sides.is_empty() { Progress::Done(self.best.take()) } else { Progress::Paused })
    }

    fn settle(&mut self, side: Option<Side>) {
        self.open_sides.retain(|&open| side.is_some_and(|side| side != open));
        self.strategies.retain(|strategy| strategy.side != side);
    }
}
