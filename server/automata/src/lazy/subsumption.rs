//! A quick test that one term's words are among another's, from their form alone. It may miss an inclusion.

use super::terms::{Node, Term, Terms, UNBOUNDED};
use crate::Stop;

/// How many pairs of parts one test may look at.
const PAIRS: usize = 200;

struct Test<'a> {
    terms: &'a Terms<'a>,
    pairs_left: usize,
}

impl Terms<'_> {
    pub(super) fn is_within(&self, small: Term, large: Term) -> Result<bool, Stop> {
        let mut test = Test { terms: self, pairs_left: PAIRS };
        let is_within = test.holds(small, large);
        self.meter.step(1 + 2 * (PAIRS - test.pairs_left))?;
        Ok(is_within)
    }
}

impl Test<'_> {
    fn holds(&mut self, small: Term, large: Term) -> bool {
        let terms = self.terms;
        if small == large || small == Term::EMPTY || large == terms.all {
            return true;
        }
        let (ours, theirs) = (terms.facts(small), terms.facts(large));
        let fits = theirs.shortest <= ours.shortest && ours.longest <= theirs.longest;
        if self.pairs_left == 0 || !fits || ours.symbols & !theirs.symbols != 0 {
            return false;
        }
        self.pairs_left -= 1;
        if terms.lengths_over(large, ours.symbols).is_some() || (ours.longest == 0 && theirs.has_empty_word) {
            return true;
        }
        let has = |list, term: Term| terms.items(list).binary_search(&term.0).is_ok();
        let rivals = |list| terms.members(list).take(PAIRS);
        match (terms.node(small), terms.node(large)) {
            (_, Node::And(list)) => terms.members(list).all(|member| self.holds(small, member)),
            (Node::Or(list), _) => terms.members(list).all(|member| self.holds(member, large)),
            (_, Node::Or(list)) => has(list, small) || rivals(list).any(|member| self.holds(small, member)),
            (Node::And(list), _) => has(list, large) || rivals(list).any(|member| self.holds(member, large)),
            (Node::Not(ours), Node::Not(theirs)) => self.holds(theirs, ours),
            (_, Node::Not(excluded)) => ours.excludes(terms.facts(excluded)),
            (Node::RightQuotient(ours, by), Node::RightQuotient(theirs, other)) => {
                self.holds(by, other) && self.holds(ours, theirs)
            }
            (Node::Ahead(ours), Node::Ahead(theirs)) => self.holds(ours, theirs),
            (Node::Scope(ours, context), Node::Scope(theirs, other)) => context == other && self.holds(ours, theirs),
            (_, Node::Concat(head, tail)) => self.is_in_concat(small, large, head, tail),
            (_, Node::Repeat(body, min, max)) => self.is_in_repeat(small, large, body, (min, max)),
            _ => false,
        }
    }

    fn is_in_concat(&mut self, small: Term, large: Term, head: Term, tail: Term) -> bool {
        let (first, rest) = self.terms.split(small);
        // A head with no greatest count can take one part after another.
        let takes_more = self.terms.as_repeat(head).2 == UNBOUNDED && rest != Term::EPSILON;
        (self.holds(first, head) && (self.holds(rest, tail) || (takes_more && self.holds(rest, large))))
            || (self.terms.facts(head).has_empty_word && self.holds(small, tail))
    }

    fn is_in_repeat(&mut self, small: Term, large: Term, body: Term, (min, max): (u32, u32)) -> bool {
        let (ours, least, most) = self.terms.as_repeat(small);
        if min <= least && most <= max && self.holds(ours, body) {
            return true;
        }
        // Without a greatest count, its words in a row are its words.
        max == UNBOUNDED
            && match self.terms.node(small) {
                Node::Concat(head, tail) => self.holds(head, large) && self.holds(tail, large),
                Node::Repeat(..) => (least > 0 || min == 0) && self.holds(ours, large),
                _ => false,
            }
    }
}
