//! Bisimulation up to congruence (Bonchi and Pous, 2013), which on DFAs is the algorithm of Hopcroft and Karp.
//!
//! The search walks pairs of sets of states breadth-first, and skips a pair that follows from earlier ones by union
//! and transitivity. A witness through a skipped pair has a twin through an earlier one, so the witness that is found
//! is the first by length and then by class.

use rustc_hash::FxHashSet;

use super::{Origin, Problem, Progress, Search, Side, Witness};
use crate::meter::Meter;
use crate::subsets::{Chunk, LazyDfa, SetId};
use crate::{ClassId, Stop};

#[derive(Clone, Copy)]
struct Pair {
    left: SetId,
    right: SetId,
    origin: Origin,
}

pub(super) struct Congruence {
    dfa: LazyDfa,
    mutual: bool,
    /// The pairs that are assumed to agree, of which the first `expanded` have had their successors queued.
    pairs: Vec<Pair>,
    expanded: usize,
    queue: Vec<Pair>,
    /// The length of the words of the queued pairs, and the first pair with a word that long.
    depth: usize,
    layer_end: usize,
    /// For equivalence, a union-find forest over sets. For inclusion, the pairs met so far.
    parents: Vec<SetId>,
    seen: FxHashSet<(SetId, SetId)>,
    /// `(a, b)` says that `a` accepts every word of `b`. There are none if both automata are deterministic.
    rules: Option<Vec<(SetId, SetId)>>,
    unused_rules: Vec<(SetId, SetId)>,
    saturated: Vec<u64>,
    classes: Vec<ClassId>,
}

impl Congruence {
    pub(super) fn new(problem: &Problem, meter: &Meter) -> Result<Self, Stop> {
        let mut dfa = LazyDfa::new(&problem.nfa, meter)?;
        let left = dfa.intern(problem.starts(Side::Left), meter)?;
        let right = dfa.intern(problem.starts(Side::Right), meter)?;
        let single_starts = [Side::Left, Side::Right].iter().all(|&side| problem.starts(side).len() <= 1);
        let deterministic = single_starts && problem.nfa.has_no_choices();
        Ok(Congruence {
            dfa,
            mutual: problem.mutual,
            pairs: Vec::new(),
            expanded: 0,
            queue: vec![Pair { left, right, origin: Origin::START }],
            depth: 0,
            layer_end: 0,
            parents: Vec::new(),
            seen: FxHashSet::default(),
            rules: (!deterministic).then(Vec::new),
            unused_rules: Vec::new(),
            saturated: meter.filled(0, problem.nfa.state_count().div_ceil(64))?,
            classes: Vec::new(),
        })
    }

    fn expand(&mut self, meter: &Meter) -> Result<(), Stop> {
        if self.expanded == self.layer_end {
            (self.depth, self.layer_end) = (self.depth + 1, self.pairs.len());
        }
        let Pair { left, right, .. } = self.pairs[self.expanded];
        self.classes.clear();
        self.classes.extend(self.dfa.successors(left, meter)?.0.iter().map(|step| step.0));
        let on_right = self.dfa.successors(right, meter)?;
        if self.mutual {
            self.classes.extend(on_right.0.iter().map(|step| step.0));
            self.classes.sort();
            self.classes.dedup();
        }
        let (on_left, on_right) = (self.dfa.known_successors(left), self.dfa.known_successors(right));
        let parent = self.expanded as u32;
        self.queue.extend(self.classes.iter().rev().map(|&class| Pair {
            left: on_left.on(class),
            right: on_right.on(class),
            origin: Origin { parent, class },
        }));
        self.expanded += 1;
        Ok(())
    }

    /// Records a pair, and tells whether it is new and does not follow from the earlier ones.
    fn assume(&mut self, left: SetId, right: SetId, meter: &Meter) -> Result<bool, Stop> {
        if self.mutual {
            while self.parents.len() < self.dfa.sets().len() {
                let set = SetId(self.parents.len() as u32);
                meter.push(&mut self.parents, set)?;
            }
            let (a, b) = (self.root(left), self.root(right));
            if a == b {
                return Ok(false);
            }
            self.parents[a.max(b).index()] = a.min(b);
        } else {
            meter.before_insert::<(SetId, SetId)>(self.seen.len(), self.seen.capacity())?;
            if !self.seen.insert((left, right)) {
                return Ok(false);
            }
        }
        if self.rules.is_some()
            && self.covers(right, left, meter)?
            && (!self.mutual || self.covers(left, right, meter)?)
        {
            return Ok(false);
        }
        if let Some(rules) = &mut self.rules {
            meter.push(rules, (right, left))?;
            if self.mutual {
                meter.push(rules, (left, right))?;
            }
        }
        Ok(true)
    }

    fn root(&mut self, mut set: SetId) -> SetId {
        while self.parents[set.index()] != set {
            self.parents[set.index()] = self.parents[self.parents[set.index()].index()];
            set = self.parents[set.index()];
        }
        set
    }

    /// Whether the rules make `set` grow until it holds `goal`.
    fn covers(&mut self, set: SetId, goal: SetId, meter: &Meter) -> Result<bool, Stop> {
        let sets = self.dfa.sets();
        let holds = |words: &[u64], set| sets.chunks(set).iter().rev().all(|c| c.bits & !words[c.index as usize] == 0);
        let add = |words: &mut [u64], chunks: &[Chunk]| chunks.iter().for_each(|c| words[c.index as usize] |= c.bits);
        self.saturated.fill(0);
        add(&mut self.saturated, sets.chunks(set));
        self.unused_rules.clear();
        self.unused_rules.extend(self.rules.iter().flatten());
        loop {
            if holds(&self.saturated, goal) {
                return Ok(true);
            }
            let before = self.unused_rules.len();
            let mut steps = before + self.saturated.len() / 8;
            self.unused_rules.retain(|&(premise, conclusion)| {
                let applies = holds(&self.saturated, premise);
                if applies {
                    steps += sets.chunks(conclusion).len();
                    add(&mut self.saturated, sets.chunks(conclusion));
                }
                !applies
            });
            meter.step(steps)?;
            if self.unused_rules.len() == before {
                return Ok(false);
            }
        }
    }
}

impl Search for Congruence {
    fn advance(&mut self, until: u64, meter: &Meter) -> Result<Progress, Stop> {
        while meter.spent() < until {
            meter.step(4)?;
            let Some(pair) = self.queue.pop() else {
                if self.expanded == self.pairs.len() {
                    return Ok(Progress::Done(None));
                }
                self.expand(meter)?;
                continue;
            };
            let side = match (self.dfa.sets().is_accepting(pair.left), self.dfa.sets().is_accepting(pair.right)) {
                (true, false) => Side::Left,
                (false, true) if self.mutual => Side::Right,
                _ => {
                    if self.assume(pair.left, pair.right, meter)? {
                        meter.push(&mut self.pairs, pair)?;
                    }
                    continue;
                }
            };
            return Ok(Progress::Done(Some(Witness { word: pair.origin.word(|pair| self.pairs[pair].origin), side })));
        }
        Ok(Progress::Paused)
    }

    fn depth(&self) -> usize {
        self.depth
    }
}
