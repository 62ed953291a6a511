//! Atomic groups and possessive repeats, which keep their first match and never give any of it back.
//!
//! One is read as an ordinary group or repeat where that is proved to change nothing: it can match in only one way, or
//! its first match is its longest and nothing that may follow could take a symbol from it. One that repeats a class
//! stops only where no member follows, which a look-ahead can say. Any other is refused.

use super::pattern::Marks;
use super::ranges::{Ranges, complement, normalize};
use crate::Span;
use crate::parser::builder::Builder;
use crate::problem::shown;
use crate::syntax::{ExprId, ExprKind, Problem};

/// A set with more ranges is taken for its whole span. That only loses proofs, and keeps the time linear.
const MAX_RANGES: usize = 32;

fn union(first: &Ranges, second: &Ranges) -> Ranges {
    coarse(normalize([&first[..], second].concat()))
}

fn coarse(ranges: Ranges) -> Ranges {
    if ranges.len() <= MAX_RANGES {
        return ranges;
    }
    // Patterns tell the characters of ASCII apart most, and those come first.
    [&ranges[..MAX_RANGES - 1], &[(ranges[MAX_RANGES - 1].0, ranges[ranges.len() - 1].1)]].concat()
}

fn are_disjoint(first: &Ranges, second: &Ranges) -> bool {
    first.iter().all(|ours| second.iter().all(|theirs| ours.1 < theirs.0 || theirs.1 < ours.0))
}

fn anything() -> Ranges {
    complement(&[])
}

/// How a part of a pattern matches.
#[derive(Clone, Default)]
struct Matches {
    /// The length of each, if they all have one.
    width: Option<u32>,
    may_be_empty: bool,
    /// The symbols before which it may match and pass the next symbol to nothing else.
    first: Ranges,
    /// The symbols with which a match may go on into a longer one.
    onwards: Ranges,
    /// Whether the next symbol settles each choice, and going on is preferred, so that the first match is the longest.
    is_greedy: bool,
}

impl Matches {
    fn empty() -> Matches {
        Matches { width: Some(0), may_be_empty: true, is_greedy: true, ..Matches::default() }
    }

    fn symbol(first: Ranges) -> Matches {
        Matches { width: Some(1), first: coarse(first), is_greedy: true, ..Matches::default() }
    }

    /// A test may pass at the end of a shorter match and fail at the end of the longest, whatever follows.
    fn test(first: Ranges) -> Matches {
        Matches { width: Some(0), first, ..Matches::default() }
    }

    fn then(self, next: &Matches) -> Matches {
        Matches {
            width: self.width.zip(next.width).and_then(|(ours, theirs)| ours.checked_add(theirs)),
            may_be_empty: self.may_be_empty && next.may_be_empty,
            is_greedy: self.is_greedy && next.is_greedy && are_disjoint(&self.onwards, &next.first),
            onwards: if next.may_be_empty { union(&self.onwards, &next.onwards) } else { next.onwards.clone() },
            first: if self.may_be_empty { union(&self.first, &next.first) } else { self.first },
        }
    }

    fn or(self, next: &Matches) -> Matches {
        let (first, may_be_empty) = (union(&self.first, &next.first), self.may_be_empty || next.may_be_empty);
        Matches {
            width: self.width.filter(|_| self.width == next.width),
            is_greedy: self.is_greedy && next.is_greedy && !self.may_be_empty && are_disjoint(&self.first, &next.first),
            onwards: union(&union(&self.onwards, &next.onwards), if may_be_empty { &first } else { &next.onwards }),
            may_be_empty,
            first,
        }
    }

    fn repeated(&self, min: u32, max: Option<u32>, is_lazy: bool) -> Matches {
        let is_fixed = max == Some(min);
        let can_tell_copies = max == Some(1) || are_disjoint(&self.onwards, &self.first);
        Matches {
            width: self.width.filter(|_| is_fixed).and_then(|width| width.checked_mul(min)),
            may_be_empty: self.may_be_empty || min == 0,
            first: self.first.clone(),
            onwards: if is_fixed { self.onwards.clone() } else { union(&self.onwards, &self.first) },
            is_greedy: self.is_greedy && !self.may_be_empty && can_tell_copies && (is_fixed || !is_lazy),
        }
    }
}

impl Builder<'_> {
    pub(super) fn read_atomic_parts(&mut self, pattern: ExprId, marks: &Marks) {
        if marks.atomic.is_empty() && marks.possessive.is_empty() {
            return;
        }
        let first = self.file[pattern].first.0;
        let index = |id: ExprId| (id.0 - first) as usize;
        let mut matches: Vec<Matches> = Vec::new();
        for id in self.file.subtree(pattern) {
            matches.push(self.matches(id, marks, |operand| &matches[index(operand)]));
        }
        // What may come after each part. An operator comes after its operands in the arena, so it is settled first.
        let mut follows = vec![Ranges::new(); matches.len()];
        for id in (first..=pattern.0).rev().map(ExprId) {
            let (own, mut follow) = (&matches[index(id)], std::mem::take(&mut follows[index(id)]));
            let is_harmless = own.width.is_some() || (own.is_greedy && are_disjoint(&own.onwards, &follow));
            if !is_harmless && self.keep_longest(id, marks, |part| &matches[index(part)]) {
                follow = anything();
            }
            match &self.file[id].kind {
                ExprKind::Concat(parts) => {
                    for &part in parts.iter().rev() {
                        let own: &Matches = &matches[index(part)];
                        let before = if own.may_be_empty { union(&own.first, &follow) } else { own.first.clone() };
                        follows[index(part)] = std::mem::replace(&mut follow, before);
                    }
                }
                ExprKind::Union(parts) => parts.iter().for_each(|&part| follows[index(part)] = follow.clone()),
                ExprKind::Repeat { inner, max, .. } if *max != Some(1) => {
                    follows[index(*inner)] = union(&own.first, &follow)
                }
                // A look-behind has to end where it stands, although the text goes on.
                ExprKind::Look(look) => {
                    follows[index(look.inner)] = if look.is_behind { anything() } else { Ranges::new() }
                }
                ExprKind::Repeat { inner, .. } | ExprKind::Literal { inner, .. } | ExprKind::Group(inner) => {
                    follows[index(*inner)] = follow;
                }
                _ => {}
            }
        }
    }

    fn matches<'a>(&self, id: ExprId, marks: &Marks, of: impl Fn(ExprId) -> &'a Matches) -> Matches {
        match &self.file[id].kind {
            ExprKind::Epsilon => Matches::empty(),
            ExprKind::Char(character) => Matches::symbol(vec![(*character, *character)]),
            ExprKind::Class(class) if class.negated => Matches::symbol(complement(&class.ranges)),
            ExprKind::Class(class) => Matches::symbol(class.ranges.clone()),
            ExprKind::EndAnchor => Matches::test(Ranges::new()),
            ExprKind::Literal { inner, .. } | ExprKind::Group(inner) => of(*inner).clone(),
            ExprKind::Concat(parts) => parts.iter().fold(Matches::empty(), |all, &part| all.then(of(part))),
            ExprKind::Union(parts) => parts[1..].iter().fold(of(parts[0]).clone(), |all, &part| all.or(of(part))),
            ExprKind::Repeat { inner, min, max } => {
                of(*inner).repeated(*min, *max, marks.lazy.contains(&self.span(id).end))
            }
            _ => Matches::test(anything()),
        }
    }

    /// Deals with a part that may matter if it is atomic, and says whether it is.
    fn keep_longest<'a>(&mut self, id: ExprId, marks: &Marks, of: impl Fn(ExprId) -> &'a Matches) -> bool {
        let span = self.span(id);
        let (repeat, mark, name, ordinary) = match self.file[id].kind {
            ExprKind::Repeat { inner, .. } if marks.possessive.contains(&span.end) => {
                let mark = Span::new(self.span(inner).end, span.end);
                (id, mark, "a possessive quantifier", &self.slice(mark)[..mark.len() as usize - 1])
            }
            ExprKind::Group(_) if marks.atomic.contains(&span.start) => {
                (self.file.ungrouped(id), Span::new(span.start, span.start + 3), "an atomic group", "(?:")
            }
            _ => return false,
        };
        match self.file[repeat].kind {
            ExprKind::Repeat { inner, min, max }
                if of(inner).width == Some(1)
                    && of(inner).is_greedy
                    && !marks.lazy.contains(&self.span(repeat).end) =>
            {
                self.file.exprs[repeat.0 as usize].kind = ExprKind::Possessive { inner, min, max };
            }
            _ => {
                let message = format!(
                    "{name} ({}) is supported only where it repeats one class or plainly changes nothing",
                    shown(self.slice(mark).trim_start())
                );
                self.report(
                    Problem::unsupported(mark, message).reading("an ordinary one, which may match more", ordinary),
                );
            }
        }
        true
    }
}
