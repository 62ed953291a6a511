//! Equivalence of two DFAs in nearly linear time (Hopcroft and Karp, 1971).
//!
//! Pairs of states are assumed equivalent as a breadth-first search meets them, and a pair that follows by transitivity
//! is skipped. A witness through a skipped pair implies one through an earlier pair, so the witness that is found is
//! the first by length and then by class.

use super::union_find::UnionFind;
use super::{Origin, Witness, witness_side};
use crate::meter::Meter;
use crate::{ClassId, Nfa, StateId, Stop};

/// A state of each operand, with `None` for the sink that missing transitions lead to.
type Pair = (Option<StateId>, Option<StateId>);

pub(super) fn search(left: &Nfa, right: &Nfa, meter: &Meter) -> Result<Option<Witness>, Stop> {
    let (mut assumed, mut pairs) = (UnionFind::default(), Vec::<(Pair, Origin)>::new());
    let mut found = vec![((left.starts().first().copied(), right.starts().first().copied()), Origin::START)];
    for parent in 0.. {
        meter.step(4 * found.len())?;
        for ((p, q), origin) in found.drain(..) {
            if let Some(side) =
                witness_side(p.is_some_and(|p| left.is_accepting(p)), q.is_some_and(|q| right.is_accepting(q)), true)
            {
                return Ok(Some(Witness { word: origin.word(|pair| pairs[pair].1), side }));
            }
            if assumed.join(p.map_or(0, |p| 2 * p.0 + 1), q.map_or(0, |q| 2 * q.0 + 2), meter)? {
                meter.push(&mut pairs, ((p, q), origin))?;
            }
        }
        let Some(&((p, q), _)) = pairs.get(parent as usize) else { break };
        let (on_left, on_right) = (p.map_or(&[][..], |p| left.row(p)), q.map_or(&[][..], |q| right.row(q)));
        found.extend(by_class(on_left, on_right).map(|(class, p, q)| ((p, q), Origin { parent, class })));
    }
    Ok(None)
}

/// Merges two rows that have at most one target for a class.
pub(super) fn by_class<'a, T: Copy>(
    left: &'a [(ClassId, T)],
    right: &'a [(ClassId, T)],
) -> impl Iterator<Item = (ClassId, Option<T>, Option<T>)> + 'a {
    let mut rows = [left.iter().peekable(), right.iter().peekable()];
    std::iter::from_fn(move || {
        let class = rows.iter_mut().filter_map(|row| Some(row.peek()?.0)).min()?;
        let [left, right] = rows.each_mut().map(|row| row.next_if(|step| step.0 == class).map(|step| step.1));
        Some((class, left, right))
    })
}
