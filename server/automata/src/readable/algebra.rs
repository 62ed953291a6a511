//! Smart constructors of terms, which apply the laws of regular algebra. They look only at syntax, and are fast.

use super::terms::{Node, Term, Terms};
use crate::SymbolSet;

/// The most alternatives that are compared in pairs, and the greatest cost of a term that is looked into.
const COMPARED_ALTERNATIVES: usize = 12;
const COMPARED_COST: u64 = 120;
/// The most alternatives that are factored from both ends, to see which is better.
const TWO_WAY_ALTERNATIVES: usize = 8;
const MAX_FACTORING: u32 = 24;

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    /// The factor that is `distance` away from this end.
    fn of(self, factors: &[Term], distance: usize) -> Option<Term> {
        match self {
            End::Front => factors.get(distance).copied(),
            End::Back => factors.iter().rev().nth(distance).copied(),
        }
    }

    /// The `count` factors at this end, and the others.
    fn split(self, factors: &[Term], count: usize) -> (&[Term], &[Term]) {
        match self {
            End::Front => factors.split_at(count),
            End::Back => (&factors[factors.len() - count..], &factors[..factors.len() - count]),
        }
    }
}

impl Terms {
    pub(super) fn set(&mut self, symbols: SymbolSet) -> Term {
        if symbols.is_empty() { Term::EMPTY } else { self.intern(Node::Set(symbols)) }
    }

    pub(super) fn concat(&mut self, parts: &[Term]) -> Term {
        if parts.contains(&Term::EMPTY) {
            return Term::EMPTY;
        }
        let flat: Vec<Term> = parts.iter().flat_map(|part| self.factors(part)).copied().collect();
        let mut factors = Vec::with_capacity(flat.len());
        flat.into_iter().for_each(|factor| self.append(&mut factors, factor));
        self.move_stars_right(&mut factors);
        match factors[..] {
            [] => Term::EPSILON,
            [only] => only,
            _ => self.intern(Node::Concat(factors.into())),
        }
    }

    fn append(&mut self, factors: &mut Vec<Term>, mut next: Term) {
        while let Some(merged) = factors.last().and_then(|&last| self.merged(last, next)) {
            factors.pop();
            next = merged;
        }
        factors.push(next);
    }

    /// Two adjacent factors as one, by `x*x? = x*` and the like, and `x*(yx*)* = (x*y)*x* = (x|y)*`.
    fn merged(&mut self, left: Term, right: Term) -> Option<Term> {
        for (star, other, end) in [(left, right, End::Back), (right, left, End::Front)] {
            let Node::Star(body) = *self.node(star) else { continue };
            if self.is_nullable(other) && self.covers(star, other) {
                return Some(star);
            }
            if let Node::Star(other_body) = *self.node(other)
                && end.of(self.factors(&other_body), 0) == Some(star)
            {
                let rest = end.split(self.factors(&other_body), 1).1.to_vec();
                let rest = self.concat(&rest);
                let either = self.union(&[body, rest]);
                return Some(self.star(either));
            }
        }
        None
    }

    /// Applies `x(yx)*y = xy(xy)*`, which is written `(xy)+`. `x` may be empty.
    fn move_stars_right(&mut self, factors: &mut [Term]) {
        for at in 0..factors.len() {
            let Node::Star(body) = *self.node(factors[at]) else { continue };
            let inner = self.factors(&body);
            let shared = inner.iter().zip(&factors[at + 1..]).take_while(|(own, next)| own == next).count();
            let (after, before) = inner.split_at(shared);
            let is_plus_already = !before.is_empty() && factors[..at].ends_with(inner);
            if shared > 0 && factors[..at].ends_with(before) && !is_plus_already {
                let turned = self.concat(&[before, after].concat());
                factors[at..=at + shared].rotate_left(1);
                factors[at + shared] = self.star(turned);
            }
        }
    }

    pub(super) fn star(&mut self, body: Term) -> Term {
        let mut generators = Vec::new();
        self.collect_generators(body, &mut generators);
        let body = self.union(&generators);
        match *self.node(body) {
            Node::Empty | Node::Epsilon => Term::EPSILON,
            Node::Star(_) => body,
            Node::Optional(inner) => self.intern(Node::Star(inner)),
            _ => self.intern(Node::Star(body)),
        }
    }

    /// Collects the alternatives of a starred term. Under a star, `x*`, `x+` and `x?` are `x`, and `x*y*` is `x|y`.
    fn collect_generators(&self, term: Term, generators: &mut Vec<Term>) {
        match self.node(term) {
            Node::Empty | Node::Epsilon => {}
            Node::Optional(inner) | Node::Star(inner) => self.collect_generators(*inner, generators),
            Node::Union(operands) => operands.iter().for_each(|&one| self.collect_generators(one, generators)),
            Node::Concat(factors) if self.is_nullable(term) => {
                factors.iter().for_each(|&one| self.collect_generators(one, generators));
            }
            Node::Concat(_) | Node::Set(_) => match self.star_of_plus(term) {
                Some(star) => self.collect_generators(star, generators),
                None => generators.push(term),
            },
        }
    }

    /// `x*`, if the term is `xx*`.
    fn star_of_plus(&self, term: Term) -> Option<Term> {
        let (&last, others) = self.factors(&term).split_last()?;
        matches!(self.node(last), Node::Star(body) if self.factors(body) == others).then_some(last)
    }

    pub(super) fn union(&mut self, parts: &[Term]) -> Term {
        let mut key: Vec<Term> = parts.iter().copied().filter(|&part| part != Term::EMPTY).collect();
        key.sort_unstable();
        key.dedup();
        if key.len() < 2 {
            return key.pop().unwrap_or(Term::EMPTY);
        }
        if let Some(&known) = self.unions.get(&key) {
            return known;
        }
        let (alternatives, has_epsilon) = self.alternatives(&key);
        let mut best = self.unfactored(&alternatives, has_epsilon);
        if self.factoring < MAX_FACTORING {
            self.factoring += 1;
            for end in [End::Front, End::Back] {
                let Some(mut fewer) = self.factored(&alternatives, end) else { continue };
                fewer.extend(has_epsilon.then_some(Term::EPSILON));
                let candidate = self.union(&fewer);
                if self.cost(candidate) <= self.cost(best) {
                    best = candidate;
                }
                if alternatives.len() > TWO_WAY_ALTERNATIVES {
                    break;
                }
            }
            self.factoring -= 1;
        }
        self.unions.insert(key, best);
        best
    }

    /// The distinct alternatives, with all sets in one, and whether `ε` must be added to them.
    fn alternatives(&mut self, parts: &[Term]) -> (Vec<Term>, bool) {
        let (mut pending, mut alternatives, mut ranges) = (parts.to_vec(), Vec::new(), Vec::new());
        let mut has_epsilon = false;
        while let Some(part) = pending.pop() {
            match self.node(part) {
                Node::Epsilon => has_epsilon = true,
                Node::Optional(inner) => pending.extend([Term::EPSILON, *inner]),
                Node::Union(operands) => pending.extend(operands.iter()),
                Node::Set(symbols) => ranges.extend(symbols.ranges()),
                _ => alternatives.push(part),
            }
        }
        if !ranges.is_empty() {
            alternatives.push(self.set(SymbolSet::from_ranges(ranges)));
        }
        if has_epsilon || alternatives.iter().any(|&one| self.is_nullable(one)) {
            alternatives.iter_mut().for_each(|one| *one = self.star_of_plus(*one).unwrap_or(*one));
        }
        alternatives.sort_unstable();
        alternatives.dedup();
        if alternatives.len() <= COMPARED_ALTERNATIVES {
            for at in (0..alternatives.len()).rev() {
                let own = alternatives[at];
                if alternatives.iter().any(|&other| other != own && self.covers(other, own)) {
                    alternatives.remove(at);
                }
            }
        }
        let needs_epsilon = has_epsilon && !alternatives.iter().any(|&one| self.is_nullable(one));
        (alternatives, needs_epsilon)
    }

    fn unfactored(&mut self, alternatives: &[Term], has_epsilon: bool) -> Term {
        let body = match *alternatives {
            [only] => only,
            _ => self.intern(Node::Union(alternatives.into())),
        };
        if !has_epsilon {
            return body;
        }
        // `(xx?x?)? = x?x?x?`, which is written with a count.
        let factors = self.factors(&body);
        if let Some(&last) = factors.last()
            && let Node::Optional(inner) = self.node(last)
            && let Some(rest) = factors.strip_prefix(self.factors(inner))
            && rest.iter().all(|&factor| factor == last)
        {
            return self.intern(Node::Concat(vec![last; rest.len() + 1].into()));
        }
        self.intern(Node::Optional(body))
    }

    /// The alternatives factored by `xy|xz = x(y|z)`, wherever that is no longer. `None` if nothing changes.
    fn factored(&mut self, alternatives: &[Term], end: End) -> Option<Vec<Term>> {
        let mut keyed: Vec<_> = alternatives.iter().map(|one| (end.of(self.factors(one), 0), *one)).collect();
        keyed.sort_unstable();
        let mut fewer = Vec::new();
        for group in keyed.chunk_by(|left, right| left.0 == right.0) {
            let members: Vec<Term> = group.iter().map(|&(_, member)| member).collect();
            let joined = (members.len() > 1).then(|| self.with_shared_end(&members, end));
            match joined.filter(|&joined| self.cost(joined) <= self.union_cost(&members)) {
                Some(joined) => fewer.push(joined),
                None => fewer.extend(members),
            }
        }
        (fewer.len() < alternatives.len()).then_some(fewer)
    }

    fn with_shared_end(&mut self, members: &[Term], end: End) -> Term {
        let lists: Vec<Vec<Term>> = members.iter().map(|member| self.factors(member).to_vec()).collect();
        let is_shared = |&at: &usize| lists.iter().all(|list| end.of(list, at) == end.of(&lists[0], at));
        let count = (0..lists[0].len()).take_while(is_shared).count();
        let rests: Vec<Term> = lists.iter().map(|list| self.concat(end.split(list, count).1)).collect();
        let (shared, either) = (end.split(&lists[0], count).0, [self.union(&rests)]);
        self.concat(&match end {
            End::Front => [shared, &either].concat(),
            End::Back => [&either, shared].concat(),
        })
    }

    /// Whether the syntax alone shows that `large` has every word of `small`.
    fn covers(&self, large: Term, small: Term) -> bool {
        if large == small || self.cost(large).max(self.cost(small)) > COMPARED_COST {
            return large == small;
        }
        match (self.node(large), self.node(small)) {
            (Node::Set(large), Node::Set(small)) => small.is_subset(large),
            (_, Node::Union(operands)) => operands.iter().all(|&one| self.covers(large, one)),
            (_, Node::Optional(inner)) => self.is_nullable(large) && self.covers(large, *inner),
            (Node::Union(operands), _) => operands.iter().any(|&one| self.covers(one, small)),
            (Node::Star(_), Node::Star(inner)) => self.covers(large, *inner),
            (Node::Star(body), Node::Concat(factors)) => {
                self.factors(body).len() > 1 && self.covers(*body, small)
                    || factors.iter().all(|&one| self.covers(large, one))
            }
            (Node::Star(inner) | Node::Optional(inner), _) => self.covers(*inner, small),
            (Node::Concat(large), Node::Concat(small)) => {
                large.len() == small.len() && large.iter().zip(small.iter()).all(|(&a, &b)| self.covers(a, b))
            }
            _ => false,
        }
    }
}
