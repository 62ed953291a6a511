//! The attributes of a node, such as its fingerprint and emptiness, computed from its operands' when it is made.

use super::RegexKind::{self, *};
use crate::fingerprint::Fingerprinter;
use crate::nfa::{mark_reachable, unmetered};
use crate::table::Table;
use crate::{Regex, StateId};

impl RegexKind {
    /// The expressions directly below this one, in order.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = &Regex> + Clone {
        let (mut list, mut second, mut labelled): (&[Regex], _, &[_]) = (&[], None, &[]);
        match self {
            Empty | Epsilon | Set(_) | Word(_) | Automaton(_) | Oracle(_) | StartAnchor | EndAnchor => {}
            Union(operands) | Concat(operands) | Intersection(operands) => list = operands,
            Complement(inner, _) | Repeat(inner, ..) | Map(inner, _) | Unmap(inner, _) | Anchored(inner) => {
                second = Some(inner);
            }
            Reverse(inner) | Prefixes(inner) | Suffixes(inner) | Factors(inner) | Look { inner, .. } => {
                second = Some(inner)
            }
            Difference(a, b) | Shuffle(a, b) | LeftQuotient(a, b) | RightQuotient(a, b) => {
                (list, second) = (std::slice::from_ref(a), Some(b));
            }
            Graph { edges, .. } => labelled = edges,
        }
        list.iter().chain(second).chain(labelled.iter().map(|edge| &edge.1))
    }

    /// Whether the node is laid out in place. The others need automata for their operands first.
    pub(super) fn expands_in_place(&self) -> bool {
        match self {
            Union(_) | Concat(_) | Repeat(..) | Graph { .. } | Look { .. } => true,
            Anchored(inner) => !inner.0.has_anchors,
            _ => self.operands().next().is_none(),
        }
    }

    pub(super) fn has_anchors(&self) -> bool {
        matches!(self, StartAnchor | EndAnchor | Look { .. })
            || self.expands_in_place() && self.operands().any(|operand| operand.0.has_anchors)
    }

    pub(super) fn has_looks(&self) -> bool {
        matches!(self, Look { .. }) || self.expands_in_place() && self.operands().any(|operand| operand.0.has_looks)
    }

    pub(super) fn has_products(&self) -> bool {
        matches!(self, Intersection(_) | Difference(..) | Complement(..) | Look { .. })
            || self.operands().any(|operand| operand.0.has_products)
    }

    pub(super) fn has_counts(&self) -> bool {
        matches!(self, Repeat(_, min, max) if max.unwrap_or(*min) > 1)
            || self.operands().any(|operand| operand.0.has_counts)
    }

    pub(super) fn weight(&self) -> u64 {
        let operands = self.operands().fold(0, |sum: u64, operand| sum.saturating_add(operand.0.weight));
        match self {
            _ if self.known_empty_by_operands() || !self.expands_in_place() => 1,
            Look { .. } => 1,
            Word(word) => word.len() as u64,
            Automaton(nfa) => nfa.transition_count() as u64 + 1,
            Repeat(_, min, max) => operands.saturating_mul(max.unwrap_or(*min.max(&1)).into()).max(1),
            _ => operands.max(1),
        }
    }

    pub(super) fn size(&self) -> u32 {
        let operands = self.operands().fold(0, |sum: u32, operand| sum.saturating_add(operand.0.size));
        let own = match self {
            Word(word) => word.len(),
            Automaton(nfa) => nfa.transition_count() + 1,
            _ => 1,
        };
        let copies = if let Repeat(_, min, max) = self { max.unwrap_or(*min).max(1) } else { 1 };
        operands.saturating_mul(copies).saturating_add(own.try_into().unwrap_or(u32::MAX))
    }

    fn known_empty_by_operands(&self) -> bool {
        matches!(self, Concat(_) | Repeat(..)) && self.known_empty() == Some(true)
    }

    pub(super) fn known_empty(&self) -> Option<bool> {
        let mut operands = self.operands().map(Regex::known_empty);
        let some_empty = operands.clone().any(|empty| empty == Some(true));
        let none_empty = operands.clone().all(|empty| empty == Some(false));
        match self {
            Empty => Some(true),
            Epsilon | Word(_) | StartAnchor | EndAnchor | Look { .. } | Repeat(_, 0, _) => Some(false),
            Set(symbols) => Some(symbols.is_empty()),
            Automaton(nfa) => Some(nfa.is_empty()),
            Oracle(_) => None,
            Union(_) if operands.clone().any(|empty| empty == Some(false)) => Some(false),
            Union(_) => operands.all(|empty| empty == Some(true)).then_some(true),
            Repeat(_, min, Some(max)) if max < min => Some(true),
            Complement(..) => some_empty.then_some(false),
            Difference(left, right) if right.known_empty() == Some(true) => left.known_empty(),
            Difference(left, _) => left.known_empty().filter(|&empty| empty),
            Graph { states, starts, accepts, edges } => {
                let connects = |usable: fn(Option<bool>) -> bool| connects(*states, starts, accepts, edges, usable);
                let surely = connects(|empty| empty == Some(false));
                if surely { Some(false) } else { (!connects(|empty| empty != Some(true))).then_some(true) }
            }
            _ if some_empty => Some(true),
            Intersection(_) | LeftQuotient(..) | RightQuotient(..) | Unmap(..) => None,
            Anchored(inner) if inner.0.has_anchors => None,
            _ => none_empty.then_some(false),
        }
    }

    pub(super) fn fingerprint(&self) -> u128 {
        let mut hash = Fingerprinter::default();
        hash.pair(self.tag(), self.operands().count() as u32);
        self.operands().for_each(|operand| hash.part(operand.fingerprint()));
        match self {
            Set(symbols) | Complement(_, symbols) => hash.set(symbols),
            Word(word) => hash.list(word.iter().map(|symbol| symbol.0)),
            Automaton(nfa) => hash.part(nfa.fingerprint()),
            Oracle(oracle) => hash.part(oracle.fingerprint()),
            Repeat(_, min, max) => {
                [(*min).into(), max.map_or(u64::MAX, u64::from)].into_iter().for_each(|n| hash.number(n))
            }
            Look { direction, negated, .. } => hash.pair(*direction as u32, (*negated).into()),
            Map(_, images) | Unmap(_, images) => {
                for (symbol, word) in images {
                    hash.number(symbol.0.into());
                    hash.list(word.iter().map(|symbol| symbol.0));
                }
            }
            Graph { states, starts, accepts, edges } => {
                hash.number(*states as u64);
                [starts, accepts].into_iter().for_each(|states| hash.list(states.iter().map(|state| state.0)));
                edges.iter().for_each(|(from, _, to)| hash.pair(from.0, to.0));
            }
            _ => {}
        }
        hash.finish()
    }

    fn tag(&self) -> u32 {
        match self {
            Empty => 0,
            Epsilon => 1,
            Set(_) => 2,
            Word(_) => 3,
            Automaton(_) => 4,
            Union(_) => 5,
            Concat(_) => 6,
            Intersection(_) => 7,
            Difference(..) => 8,
            Complement(..) => 9,
            Repeat(..) => 10,
            Reverse(_) => 11,
            Prefixes(_) => 12,
            Suffixes(_) => 13,
            Factors(_) => 14,
            Shuffle(..) => 15,
            LeftQuotient(..) => 16,
            RightQuotient(..) => 17,
            Map(..) => 18,
            Unmap(..) => 19,
            StartAnchor => 20,
            EndAnchor => 21,
            Anchored(_) => 22,
            Graph { .. } => 23,
            Look { .. } => 24,
            Oracle(_) => 25,
        }
    }
}

/// Whether a start state reaches an accepting one over the edges whose emptiness is `usable`.
fn connects(
    states: usize,
    starts: &[StateId],
    accepts: &[StateId],
    edges: &[(StateId, Regex, StateId)],
    usable: fn(Option<bool>) -> bool,
) -> bool {
    unmetered(|meter| {
        let edges = edges.iter().filter(|edge| usable(edge.1.known_empty())).map(|(from, _, to)| (from.index(), *to));
        let next = Table::grouped(states, edges, meter)?;
        let mut reached = vec![false; states];
        starts.iter().for_each(|start| reached[start.index()] = true);
        mark_reachable(&mut reached, |state| next.row(state.index()).iter().copied(), meter)?;
        Ok(accepts.iter().any(|accept| reached[accept.index()]))
    })
}
