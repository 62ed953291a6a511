//! The constructors of terms. Their normal forms keep the derivatives of a term finite in number, and few.

use super::facts::tracker_bit;
use super::terms::{List, Node, Term, TermList, Terms, UNBOUNDED};
use crate::{ClassId, Stop};

/// With how many others a member of a union or an intersection is compared, to see whether it is needless.
const RIVALS: usize = 8;

/// The sum or the product of two greatest counts, unless it is finite and too large.
fn greatest(first: u32, second: u32, combine: fn(u32, u32) -> Option<u32>) -> Option<u32> {
    if first.max(second) == UNBOUNDED { Some(UNBOUNDED) } else { combine(first, second).filter(|&max| max < UNBOUNDED) }
}

impl Terms<'_> {
    /// `classes` are sorted.
    pub(super) fn set(&mut self, classes: impl Iterator<Item = ClassId>) -> Result<Term, Stop> {
        let list = self.list(classes.map(|class| class.0))?;
        if list == List::EMPTY { Ok(Term::EMPTY) } else { self.intern(Node::Set(list)) }
    }

    pub(super) fn concat(&mut self, mut first: Term, second: Term) -> Result<Term, Stop> {
        if first == Term::EMPTY || second == Term::EPSILON {
            return Ok(first);
        }
        let mut heads = TermList::new();
        while first != Term::EPSILON {
            let (head, tail) = self.split(first);
            heads.push(head);
            first = tail;
        }
        heads.into_iter().rev().try_fold(second, |tail, head| self.prepend(head, tail))
    }

    fn prepend(&mut self, head: Term, tail: Term) -> Result<Term, Stop> {
        match tail {
            Term::EMPTY => return Ok(Term::EMPTY),
            Term::EPSILON => return Ok(head),
            _ => {}
        }
        let (next, rest) = self.split(tail);
        let merged = match (self.node(head), self.node(next)) {
            (Node::Ahead(first), Node::Ahead(second)) => {
                let both = self.and([first, second])?;
                Some(self.ahead(both)?)
            }
            // Nothing follows the end of the word.
            (Node::Ahead(Term::EPSILON), _) if self.facts(tail).has_empty_word => return Ok(head),
            _ => self.summed(head, next)?,
        };
        match merged {
            Some(merged) => super::deeper(|| self.concat(merged, rest)),
            None => self.intern(Node::Concat(head, tail)),
        }
    }

    /// `x{a,b} x{c,d}` as `x{a+c,b+d}`.
    fn summed(&mut self, first: Term, second: Term) -> Result<Option<Term>, Stop> {
        let ((body, a, b), (other, c, d)) = (self.as_repeat(first), self.as_repeat(second));
        let counts = a.checked_add(c).zip(greatest(b, d, u32::checked_add)).filter(|_| body == other);
        counts.map(|(min, max)| self.repeat(body, min, max)).transpose()
    }

    /// `min` is at most `max`.
    pub(super) fn repeat(&mut self, body: Term, min: u32, max: u32) -> Result<Term, Stop> {
        let min = if self.facts(body).has_empty_word { 0 } else { min };
        if max == 0 || self.facts(body).longest == 0 {
            // A test that passes once passes any number of times.
            return Ok(if min == 0 { Term::EPSILON } else { body });
        }
        if max == 1 && (min == 1 || self.facts(body).has_empty_word) {
            return Ok(body);
        }
        if let Node::Repeat(inner, least, most) = self.node(body) {
            // The counts of `k` copies run on into those of `k + 1`, and then so do all later ones.
            let is_gapless = |k: u64| (k + 1) * u64::from(least) <= k * u64::from(most) + 1;
            if let Some((low, high)) = least.checked_mul(min).zip(greatest(most, max, u32::checked_mul)) {
                if min == max || is_gapless(min.into()) {
                    return self.repeat(inner, low, high);
                } else if min == 0 && max > 1 && is_gapless(1) {
                    let some = self.repeat(inner, least, high)?;
                    return self.repeat(some, 0, 1);
                }
            }
        }
        self.intern(Node::Repeat(body, min, max))
    }

    pub(super) fn or(&mut self, operands: impl IntoIterator<Item = Term>) -> Result<Term, Stop> {
        let mut members: TermList = operands.into_iter().flat_map(|operand| self.alternatives(operand)).collect();
        if members.contains(&self.all) {
            return Ok(self.all);
        }
        let classes_of = |member: &Term| if let Node::Set(list) = self.node(*member) { self.items(list) } else { &[] };
        if members.iter().filter(|member| !classes_of(member).is_empty()).count() > 1 {
            let mut classes: Vec<u32> = members.iter().flat_map(classes_of).copied().collect();
            members.retain(|member| classes_of(member).is_empty());
            classes.sort_unstable();
            classes.dedup();
            members.push(self.set(classes.into_iter().map(ClassId))?);
        }
        let members = self.pruned(members, |needless, kept| self.is_within(needless, kept))?;
        self.joined(&members, Term::EMPTY, Node::Or)
    }

    /// Its open operands are conditions.
    pub(super) fn and(&mut self, operands: impl IntoIterator<Item = Term>) -> Result<Term, Stop> {
        let (mut members, mut excluded) = (TermList::new(), TermList::new());
        let mut pending: TermList = operands.into_iter().collect();
        while let Some(next) = pending.pop() {
            let (head, tail) = self.split(next);
            match (self.node(next), self.node(head)) {
                (Node::Empty, _) => return Ok(Term::EMPTY),
                _ if next == self.all => {}
                (Node::And(list), _) => pending.extend(self.members(list)),
                (Node::Not(inner), _) => excluded.extend(self.alternatives(inner)),
                (_, Node::Ahead(condition)) => pending.extend([condition, tail]),
                _ => members.push(next),
            }
        }
        let mut members = self.pruned(members, |needless, kept| self.is_within(kept, needless))?;
        if !excluded.is_empty() {
            let kept = self.joined(&members, self.all, Node::And)?;
            excluded.retain(|other| !self.facts(kept).excludes(self.facts(*other)));
            let excluded = self.or(excluded)?;
            if self.is_within(kept, excluded)? {
                return Ok(Term::EMPTY);
            } else if excluded != Term::EMPTY {
                members.push(self.intern(Node::Not(excluded))?);
                members.sort_unstable();
            }
        }
        self.joined(&members, self.all, Node::And)
    }

    /// If it is open, `inner` is a condition.
    pub(super) fn not(&mut self, inner: Term) -> Result<Term, Stop> {
        match self.node(inner) {
            Node::Empty => Ok(self.all),
            _ if inner == self.all => Ok(Term::EMPTY),
            Node::Not(again) => Ok(again),
            _ => self.intern(Node::Not(inner)),
        }
    }

    pub(super) fn shuffle(&mut self, first: Term, second: Term) -> Result<Term, Stop> {
        match (first.min(second), first.max(second)) {
            (Term::EMPTY, _) => Ok(Term::EMPTY),
            (Term::EPSILON, other) => Ok(other),
            (first, second) => self.intern(Node::Shuffle(first, second)),
        }
    }

    pub(super) fn ahead(&mut self, condition: Term) -> Result<Term, Stop> {
        match condition {
            Term::EMPTY => Ok(Term::EMPTY),
            _ if condition == self.all => Ok(Term::EPSILON),
            _ => self.intern(Node::Ahead(condition)),
        }
    }

    /// The words that meet a condition, given the trackers. Those that it cannot consult are forgotten.
    pub(super) fn scope(&mut self, condition: Term, context: List) -> Result<Term, Stop> {
        self.map_alternatives(condition, |terms, condition| {
            let condition = if terms.facts(condition).is_open { terms.and([condition])? } else { condition };
            if !terms.facts(condition).is_open {
                return Ok(condition);
            }
            let is_needed = |index| terms.facts(condition).trackers & tracker_bit(index) != 0;
            let kept =
                terms.members(context).zip(0..).map(|(term, index)| if is_needed(index) { term } else { Term::EMPTY });
            let kept: TermList = kept.collect();
            let context = terms.list(kept.iter().map(|term| term.0))?;
            terms.intern(Node::Scope(condition, context))
        })
    }

    /// The union of what `change` makes of each alternative.
    pub(super) fn map_alternatives(
        &mut self,
        term: Term,
        mut change: impl FnMut(&mut Self, Term) -> Result<Term, Stop>,
    ) -> Result<Term, Stop> {
        let changed: TermList =
            self.alternatives(term).into_iter().map(|member| change(self, member)).collect::<Result<_, _>>()?;
        if let [only] = changed[..] { Ok(only) } else { self.or(changed) }
    }

    fn joined(&mut self, members: &[Term], none: Term, many: fn(List) -> Node) -> Result<Term, Stop> {
        if members.len() < 2 {
            return Ok(members.first().copied().unwrap_or(none));
        }
        let list = self.list(members.iter().map(|member| member.0))?;
        self.intern(many(list))
    }

    /// The members in order, without repeats and without those that another one makes needless. Among many, only
    /// those of one shape are compared.
    fn pruned(
        &self,
        mut members: TermList,
        is_needless: impl Fn(Term, Term) -> Result<bool, Stop>,
    ) -> Result<TermList, Stop> {
        self.meter.step(2 * members.len())?;
        let is_short = members.len() <= RIVALS;
        let group = |member: &Term| if is_short { 0 } else { self.facts(*member).shape };
        members.sort_unstable_by_key(|member| (group(member), *member));
        members.dedup();
        let mut kept = TermList::new();
        for alike in members.chunk_by(|a, b| group(a) == group(b)) {
            let first = kept.len();
            'members: for &member in alike {
                for index in (first.max(kept.len().saturating_sub(RIVALS))..kept.len()).rev() {
                    if is_needless(member, kept[index])? {
                        continue 'members;
                    } else if is_needless(kept[index], member)? {
                        kept.remove(index);
                    }
                }
                kept.push(member);
            }
        }
        kept.sort_unstable();
        Ok(kept)
    }
}
