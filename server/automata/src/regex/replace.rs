//! Replaces parts of an expression.

use rustc_hash::FxHashMap;

use super::RegexKind::{self, *};
use crate::meter::Meter;
use crate::{Budget, Regex, Stop};

impl Regex {
    /// The expression with each outermost part replaced for which `replacement` gives something. A part with an anchor
    /// that is not yet [`anchored`](Self::anchored) is not asked about, since its meaning depends on its place.
    pub fn replacing(&self, budget: &Budget, replacement: &dyn Fn(&Regex) -> Option<Regex>) -> Result<Regex, Stop> {
        let meter = &Meter::new(budget);
        let mut done: FxHashMap<&Regex, Regex> = FxHashMap::default();
        let mut pending = vec![(self, false)];
        while let Some((regex, operands_done)) = pending.pop() {
            meter.step(1)?;
            let result = if done.contains_key(regex) {
                continue;
            } else if operands_done {
                let is_changed = regex.kind().operands().any(|operand| done[operand] != *operand);
                let changed = || Regex::new(regex.kind().with_operands(|operand| done[operand].clone()));
                if is_changed { changed() } else { regex.clone() }
            } else if let Some(other) = (!regex.0.has_anchors).then(|| replacement(regex)).flatten() {
                other
            } else {
                meter.push(&mut pending, (regex, true))?;
                regex.kind().operands().try_for_each(|operand| meter.push(&mut pending, (operand, false)))?;
                continue;
            };
            meter.before_insert::<(&Regex, Regex)>(done.len(), done.capacity())?;
            done.insert(regex, result);
        }
        Ok(done[self].clone())
    }
}

impl RegexKind {
    pub(super) fn with_operands(&self, new: impl Fn(&Regex) -> Regex) -> RegexKind {
        let mut kind = self.clone();
        let replace = |operand: &mut Regex| *operand = new(operand);
        match &mut kind {
            Empty | Epsilon | Set(_) | Word(_) | Automaton(_) | Oracle(_) | StartAnchor | EndAnchor => {}
            Union(operands) | Concat(operands) | Intersection(operands) => operands.iter_mut().for_each(replace),
            Complement(inner, _) | Repeat(inner, ..) | Map(inner, _) | Unmap(inner, _) => replace(inner),
            Reverse(inner) | Prefixes(inner) | Suffixes(inner) | Factors(inner) | Anchored(inner) => replace(inner),
            Look { inner, .. } => replace(inner),
            Difference(a, b) | Shuffle(a, b) | LeftQuotient(a, b) | RightQuotient(a, b) => {
                [a, b].into_iter().for_each(replace);
            }
            Graph { edges, .. } => edges.iter_mut().for_each(|edge| replace(&mut edge.1)),
        }
        kind
    }
}
