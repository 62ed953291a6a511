//! A best-first search for a word, which skips each derivative whose words are among those of one that it has met.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::terms::{Node, Term, Terms};
use crate::ids::NONE;
use crate::{ClassId, Stop, Symbol};

/// With how many visits of its shape a new one is compared: the first half of them, and the latest half.
const RIVALS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// A*, with the bound on a term's shortest word as the estimate.
    Shortest,
    /// The term that looks nearest to a word comes first.
    Any,
}

/// The least comes first. Among equals the deepest does, and then the one that was found first.
pub(super) type Priority = Reverse<(u32, Reverse<u32>, u32)>;

impl Goal {
    pub(super) fn priority(self, terms: &Terms, term: Term, depth: u32, number: u32) -> Priority {
        let shortest = |term| terms.facts(term).shortest;
        let cost = match (self, terms.node(term)) {
            (Goal::Shortest, _) => depth.saturating_add(shortest(term)),
            // Each member that is met is progress, although the greatest bound may stay.
            (Goal::Any, Node::And(list)) => terms.members(list).map(shortest).fold(shortest(term), u32::saturating_add),
            (Goal::Any, _) => shortest(term),
        };
        Reverse((cost, Reverse(depth), number))
    }
}

struct Visit {
    term: Term,
    depth: u32,
    parent: u32,
    class: ClassId,
    /// A later visit has all its words and is no deeper.
    is_overtaken: bool,
}

struct Search<'a, 'm> {
    terms: &'a mut Terms<'m>,
    goal: Goal,
    visits: Vec<Visit>,
    queue: BinaryHeap<Priority>,
    least_depths: FxHashMap<Term, u32>,
    by_shape: FxHashMap<u32, SmallVec<[u32; 4]>>,
}

pub(super) fn word(terms: &mut Terms, start: Term, goal: Goal) -> Result<Option<Vec<Symbol>>, Stop> {
    let (visits, queue, least_depths, by_shape) = Default::default();
    let mut search = Search { terms, goal, visits, queue, least_depths, by_shape };
    search.reach(start, 0, NONE, ClassId(0))?;
    while let Some(Reverse((_, _, number))) = search.queue.pop() {
        let Visit { term, depth, is_overtaken, .. } = search.visits[number as usize];
        if search.terms.facts(term).has_empty_word {
            return Ok(Some(search.spell(number)));
        } else if !is_overtaken {
            let row = search.terms.transitions(term)?;
            let mut steps = search.terms.steps(row).to_vec();
            steps.dedup_by_key(|step| step.1);
            steps.into_iter().try_for_each(|(class, next)| search.reach(next, depth + 1, number, class))?;
        }
    }
    Ok(None)
}

impl Search<'_, '_> {
    fn reach(&mut self, alternatives: Term, depth: u32, parent: u32, class: ClassId) -> Result<(), Stop> {
        let meter = self.terms.meter;
        for term in self.terms.alternatives(alternatives) {
            meter.step(4)?;
            if self.least_depths.get(&term).is_some_and(|&least| self.is_no_worse(least, depth)) {
                continue;
            }
            meter.before_insert::<(Term, u32)>(self.least_depths.len(), self.least_depths.capacity())?;
            self.least_depths.insert(term, depth);
            let number = self.visits.len() as u32;
            if self.enter_among_rivals(term, depth, number)? {
                meter.push(&mut self.visits, Visit { term, depth, parent, class, is_overtaken: false })?;
                meter.before_insert::<Priority>(self.queue.len(), self.queue.capacity())?;
                self.queue.push(self.goal.priority(self.terms, term, depth, number));
            }
        }
        Ok(())
    }

    fn is_no_worse(&self, depth: u32, other: u32) -> bool {
        self.goal == Goal::Any || depth <= other
    }

    /// Says whether no visit makes this one needless. If so, it takes the place of those that it makes needless.
    fn enter_among_rivals(&mut self, term: Term, depth: u32, number: u32) -> Result<bool, Stop> {
        let shape = self.terms.facts(term).shape;
        self.terms.meter.before_insert::<(u32, [u32; RIVALS])>(self.by_shape.len(), self.by_shape.capacity())?;
        let mut rivals = self.by_shape.get(&shape).cloned().unwrap_or_default();
        for &rival in &rivals {
            let rival = &self.visits[rival as usize];
            if self.is_no_worse(rival.depth, depth) && self.terms.is_within(term, rival.term)? {
                return Ok(false);
            }
        }
        for &rival in &rivals {
            let Visit { term: theirs, depth: their_depth, .. } = self.visits[rival as usize];
            self.visits[rival as usize].is_overtaken =
                self.is_no_worse(depth, their_depth) && self.terms.is_within(theirs, term)?;
        }
        rivals.retain(|rival| !self.visits[*rival as usize].is_overtaken);
        if rivals.len() == RIVALS {
            rivals.remove(RIVALS / 2);
        }
        rivals.push(number);
        self.by_shape.insert(shape, rivals);
        Ok(true)
    }

    fn spell(&self, number: u32) -> Vec<Symbol> {
        let visit = |number: u32| self.visits.get(number as usize);
        let path = std::iter::successors(visit(number), |child| visit(child.parent)).filter(|visit| visit.depth > 0);
        let mut word: Vec<Symbol> = path.map(|visit| self.terms.classes.representative(visit.class)).collect();
        word.reverse();
        word
    }
}
