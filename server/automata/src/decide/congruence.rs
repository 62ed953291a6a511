//! Equivalence by bisimulation up to congruence (Bonchi and Pous, 2013).
//!
//! This is [Hopcroft and Karp's search](super::hopcroft_karp) over sets of states, which also skips a pair that is a
//! union of earlier ones. Only earlier ones count, so that the witness is still the first.

use super::hopcroft_karp::by_class;
use super::union_find::UnionFind;
use super::{Origin, Problem, Progress, Search, Witness, witness_side};
use crate::Stop;
use crate::meter::Meter;
use crate::subsets::{Bits, LazyDfa, Members, SetId};

#[derive(Clone, Copy)]
struct Pair {
    left: SetId,
    right: SetId,
    origin: Origin,
}

pub(super) struct Congruence {
    /// The subsets of both operands side by side.
    dfa: LazyDfa,
    /// The pairs that are assumed to agree, of which the first `expanded` have had their successors queued.
    pairs: Vec<Pair>,
    expanded: usize,
    /// The successors of one pair, with the next last.
    queue: Vec<Pair>,
    /// The length of the words of the queued pairs, and the first pair with a word that long.
    depth: usize,
    layer_end: usize,
    assumed: UnionFind,
    saturated: Bits,
    added: Vec<SetId>,
    unused: Vec<[SetId; 2]>,
}

impl Congruence {
    pub(super) fn new(problem: &Problem, meter: &Meter) -> Result<Self, Stop> {
        let both = problem.left.disjoint_union(&problem.right, meter)?;
        let mut dfa = LazyDfa::new(&both, Members::Significant, meter)?;
        let (left, right) = both.starts().split_at(problem.left.starts().len());
        let (left, right) = (dfa.intern(left, meter)?, dfa.intern(right, meter)?);
        Ok(Congruence {
            dfa,
            pairs: Vec::new(),
            expanded: 0,
            queue: vec![Pair { left, right, origin: Origin::START }],
            depth: 0,
            layer_end: 0,
            assumed: UnionFind::default(),
            saturated: Bits::new(both.state_count(), meter)?,
            added: Vec::new(),
            unused: Vec::new(),
        })
    }

    fn expand(&mut self, meter: &Meter) -> Result<(), Stop> {
        if self.expanded == self.layer_end {
            (self.depth, self.layer_end) = (self.depth + 1, self.pairs.len());
        }
        let (parent, Pair { left, right, .. }) = (self.expanded as u32, self.pairs[self.expanded]);
        self.expanded += 1;
        self.dfa.successors(left, meter)?;
        self.dfa.successors(right, meter)?;
        let successors = by_class(self.dfa.known_successors(left).0, self.dfa.known_successors(right).0);
        self.queue.extend(successors.map(|(class, left, right)| Pair {
            left: left.unwrap_or(SetId::EMPTY),
            right: right.unwrap_or(SetId::EMPTY),
            origin: Origin { parent, class },
        }));
        self.queue.reverse();
        Ok(())
    }

    /// Whether the saturation of `set` contains `goal`. To saturate, add one set of an assumed pair whenever the other
    /// is contained.
    fn covers(&mut self, set: SetId, goal: SetId, meter: &Meter) -> Result<bool, Stop> {
        let (sets, saturated) = (self.dfa.sets(), &mut self.saturated);
        // Chunks are tested from the end, since the states that all sets share tend to come first.
        let holds = |bits: &Bits, set| sets.chunks(set).iter().rev().all(|chunk| bits.has_all(chunk));
        self.added.drain(..).for_each(|set| saturated.remove(sets.chunks(set)));
        self.unused.clear();
        meter.make_room(&mut self.unused, self.pairs.len())?;
        meter.make_room(&mut self.added, self.pairs.len() + 1)?;
        self.unused.extend(self.pairs.iter().map(|pair| [pair.left, pair.right]));
        self.added.push(set);
        saturated.add(sets.chunks(set));
        while !holds(saturated, goal) {
            let before = self.unused.len();
            let mut steps = 3 * before;
            self.unused.retain(|&[a, b]| {
                let implied = [(a, b), (b, a)].into_iter().find(|&(premise, _)| holds(saturated, premise));
                let Some((_, conclusion)) = implied else { return true };
                steps += sets.chunks(conclusion).len();
                saturated.add(sets.chunks(conclusion));
                self.added.push(conclusion);
                false
            });
            meter.step(steps)?;
            if self.unused.len() == before {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Search for Congruence {
    fn advance(&mut self, until: u64, meter: &Meter) -> Result<Progress, Stop> {
        while meter.spent() < until {
            meter.step(4)?;
            let Some(pair @ Pair { left, right, origin }) = self.queue.pop() else {
                if self.expanded == self.pairs.len() {
                    return Ok(Progress::Done(None));
                }
                self.expand(meter)?;
                continue;
            };
            if let Some(side) =
                witness_side(self.dfa.sets().is_accepting(left), self.dfa.sets().is_accepting(right), true)
            {
                return Ok(Progress::Done(Some(Witness { word: origin.word(|pair| self.pairs[pair].origin), side })));
            }
            if self.assumed.join(left.0, right.0, meter)?
                && !(self.covers(left, right, meter)? && self.covers(right, left, meter)?)
            {
                meter.push(&mut self.pairs, pair)?;
            }
        }
        Ok(Progress::Paused)
    }

    fn least_length(&self) -> usize {
        self.depth
    }
}
