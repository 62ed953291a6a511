//! Looks for the automaton of an expression with oracles, by closing in on it from both sides.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::RegexKind::{self, *};
use super::oracle::Bounds;
use crate::lazy::deeper;
use crate::{Budget, Regex, Stop};

/// The work that may go into finding whether one pair of bounds has met.
const CLOSING_STEPS: u64 = 6_000_000;
/// The most words between two bounds that are tested one by one.
const GAP_WORDS: usize = 4_096;

/// Gives the bounds of an oracle, from its node.
type OfOracle<'f> = &'f mut dyn FnMut(&Regex, &Arc<dyn crate::Oracle>) -> Result<Bounds, Stop>;

impl Regex {
    /// The closest bounds that a fixed amount of work finds, the same on every run. They hold no oracle, and are
    /// [exact](Bounds::exact) if an automaton was found.
    pub fn bounds(&self, budget: &Budget) -> Result<Bounds, Stop> {
        let mut best = self.bounds_from(budget, &mut |_, oracle| {
            Ok(Bounds::new(Regex::empty(), Regex::set(oracle.alphabet().clone()).star()))
        })?;
        // The regular parts may be what keeps an oracle's counts small.
        let around = if self.operands().next().is_some() { self.expanded_size().min(256) as u32 } else { 0 };
        let greatest = self.oracles().map(|(_, oracle)| oracle.greatest_precision().saturating_add(around)).max();
        let mut precision = Some(1).filter(|_| greatest.is_some());
        while let Some(now) = precision {
            match self.bounds_from(budget, &mut |_, oracle| oracle.bounds(now, budget)) {
                Ok(bounds) if bounds.exact().is_some() => return Ok(bounds),
                Ok(bounds) => best = bounds,
                Err(Stop::Steps) => return budget.check().map(|()| best),
                Err(stop) => return Err(stop),
            }
            match budget.within(CLOSING_STEPS, |part| self.between(&best, part))? {
                Some(Some(language)) => return Ok(Bounds::exactly(language)),
                Some(None) => {
                    precision = greatest.filter(|&most| now < most).map(|most| most.min(now.saturating_mul(2)))
                }
                None => break,
            }
        }
        Ok(best)
    }

    /// The bounds that follow from those of its oracles.
    pub fn bounds_from(&self, budget: &Budget, of_oracle: OfOracle) -> Result<Bounds, Stop> {
        enclose(self, &mut FxHashMap::default(), of_oracle, budget)
    }

    /// The same language without oracles, or [`Stop::Steps`].
    pub(crate) fn regular(&self, budget: &Budget) -> Result<Regex, Stop> {
        self.bounds(budget)?.exact().cloned().ok_or(Stop::Steps)
    }

    /// The language itself, if the bounds leave only a few words open.
    fn between(&self, Bounds { lower, upper }: &Bounds, budget: &Budget) -> Result<Option<Regex>, Stop> {
        let gap = Regex::difference(upper.clone(), lower.clone()).to_nfa(budget)?;
        if !gap.is_finite(budget)? {
            return Ok(None);
        }
        let open: Vec<_> = gap.words(None, budget).take(GAP_WORDS + 1).collect::<Result<_, _>>()?;
        if open.len() > GAP_WORDS {
            return Ok(None);
        }
        let mut parts = vec![lower.clone()];
        for word in open {
            parts.extend(self.accepts_by_parts(&word, budget)?.then(|| Regex::word(&word)));
        }
        Ok(Some(Regex::automaton(Arc::new(Regex::union(parts).to_nfa(budget)?.minimal(budget)?.0))))
    }
}

fn enclose<'r>(
    regex: &'r Regex,
    done: &mut FxHashMap<&'r Regex, Bounds>,
    of_oracle: OfOracle,
    budget: &Budget,
) -> Result<Bounds, Stop> {
    if !regex.has_oracles() {
        return Ok(Bounds::exactly(regex.clone()));
    } else if let Some(known) = done.get(regex) {
        return Ok(known.clone());
    }
    budget.check()?;
    let bounds = if let Oracle(oracle) = regex.kind() {
        of_oracle(regex, oracle)?
    } else {
        let mut parts = FxHashMap::default();
        for operand in regex.operands() {
            parts.insert(operand, deeper(|| enclose(operand, done, of_oracle, budget))?);
        }
        let bound = |is_upper: bool| {
            Regex::new(bound(regex.kind(), is_upper, |operand, is_upper| {
                if is_upper { parts[operand].upper.clone() } else { parts[operand].lower.clone() }
            }))
        };
        Bounds::new(bound(false), bound(true))
    };
    done.insert(regex, bounds.clone());
    Ok(bounds)
}

/// An operation on the bounds of its operands. Most grow with them; what is taken away needs the other bound.
fn bound(kind: &RegexKind, is_upper: bool, of: impl Fn(&Regex, bool) -> Regex) -> RegexKind {
    match kind {
        Difference(kept, removed) => Difference(of(kept, is_upper), of(removed, !is_upper)),
        Complement(..) | Look { negated: true, .. } => kind.with_operands(|operand| of(operand, !is_upper)),
        _ => kind.with_operands(|operand| of(operand, is_upper)),
    }
}
