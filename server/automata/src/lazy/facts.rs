//! Bounds on the words of a term, computed from its parts' when it is made. They prune and guide the searches.

use super::terms::{List, Node, Term, Terms, UNBOUNDED};
use crate::Stop;
use crate::id_table::mix;

/// In a mask of classes, the last bit stands for all the classes from there on. So it does in one of trackers.
const LAST_CLASS: u32 = u128::BITS - 1;
const LAST_TRACKER: u32 = u64::BITS - 1;

pub(super) fn class_bit(class: u32) -> u128 {
    1 << class.min(LAST_CLASS)
}

pub(super) fn tracker_bit(tracker: u32) -> u64 {
    1 << tracker.min(LAST_TRACKER)
}

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// The classes that a word may have.
    pub(super) symbols: u128,
    /// Classes that every word has.
    pub(super) required: u128,
    /// No word is shorter, and none is longer.
    pub(super) shortest: u32,
    pub(super) longest: u32,
    /// The trackers that its look-around may consult.
    pub(super) trackers: u64,
    /// A hash that terms share if one is likely to contain the other: it leaves out the counts that only allow more
    /// words, and what a complement takes away.
    pub(super) shape: u32,
    pub(super) is_open: bool,
    /// Exact for a closed term, and false for an open one.
    pub(super) has_empty_word: bool,
}

impl Facts {
    pub(super) fn is_contradictory(&self) -> bool {
        self.shortest > self.longest || self.required & !self.symbols != 0
    }

    /// Whether the bounds show that no word is in both.
    pub(super) fn excludes(&self, other: &Facts) -> bool {
        self.both(other).is_contradictory()
    }

    /// What two parts have in common, whatever joins them.
    fn joined(&self, other: &Facts) -> Facts {
        Facts {
            symbols: self.symbols | other.symbols,
            required: self.required | other.required,
            trackers: self.trackers | other.trackers,
            shape: self.shape.wrapping_add(other.shape),
            is_open: self.is_open || other.is_open,
            has_empty_word: self.has_empty_word && other.has_empty_word,
            ..*self
        }
    }

    fn then(&self, other: &Facts) -> Facts {
        Facts {
            shortest: self.shortest.saturating_add(other.shortest),
            longest: self.longest.saturating_add(other.longest),
            shape: shape(self.shape, other.shape),
            ..self.joined(other)
        }
    }

    fn either(&self, other: &Facts) -> Facts {
        Facts {
            required: self.required & other.required,
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.max(other.longest),
            has_empty_word: self.has_empty_word || other.has_empty_word,
            ..self.joined(other)
        }
    }

    fn both(&self, other: &Facts) -> Facts {
        Facts {
            symbols: self.symbols & other.symbols,
            shortest: self.shortest.max(other.shortest),
            longest: self.longest.min(other.longest),
            ..self.joined(other)
        }
    }
}

fn shape(first: u32, second: u32) -> u32 {
    mix(first.into(), second.into()) as u32
}

impl Terms<'_> {
    pub(super) fn facts_of(&mut self, node: Node) -> Result<Facts, Stop> {
        let none = Facts::default();
        let mut facts = match node {
            Node::Empty => Facts { shortest: UNBOUNDED, ..none },
            Node::Epsilon => Facts { has_empty_word: true, ..none },
            Node::Set(list) => {
                let classes = self.items(list);
                let symbols = classes.iter().fold(0, |mask, &class| mask | class_bit(class));
                let required = if classes.len() == 1 { symbols } else { 0 };
                let shape = classes.iter().copied().fold(1, shape);
                Facts { symbols, required, shortest: 1, longest: 1, shape, ..none }
            }
            Node::Concat(first, second) | Node::Shuffle(first, second) => self.facts(first).then(self.facts(second)),
            Node::Repeat(body, min, max) => {
                let body = self.facts(body);
                Facts {
                    required: if min == 0 { 0 } else { body.required },
                    shortest: body.shortest.saturating_mul(min),
                    longest: body.longest.saturating_mul(max),
                    shape: shape(body.shape, if max == UNBOUNDED { max } else { min }),
                    has_empty_word: min == 0,
                    ..*body
                }
            }
            Node::Or(list) => self.combined(list, Facts::either),
            Node::And(list) => self.with_excluded_lengths(list, self.combined(list, Facts::both)),
            Node::Not(inner) => {
                let Facts { trackers, is_open, has_empty_word, .. } = *self.facts(inner);
                let symbols = self.facts(self.all).symbols;
                Facts { symbols, longest: UNBOUNDED, trackers, is_open, has_empty_word: !has_empty_word, ..none }
            }
            Node::RightQuotient(language, by) => {
                let has_empty_word = self.have_common_word(language, by)?;
                Facts { required: 0, shortest: 0, has_empty_word, ..*self.facts(language) }
            }
            Node::Map(inner, _) | Node::Unmap(inner, _) => {
                let Facts { shape, shortest, has_empty_word, .. } = *self.facts(inner);
                let shortest = if matches!(node, Node::Map(..)) { shortest } else { 0 };
                Facts { shape, shortest, has_empty_word, ..*self.facts(self.all) }
            }
            Node::State(index, state) => {
                let leaf = &self.leaves[index as usize];
                let shortest = leaf.distances[state.index()];
                let (symbols, shape) = (leaf.symbols, shape(index, state.0));
                Facts { symbols, shortest, longest: UNBOUNDED, shape, has_empty_word: shortest == 0, ..none }
            }
            Node::Ahead(condition) => {
                let Facts { trackers, shape, .. } = *self.facts(condition);
                Facts { trackers, shape, is_open: true, ..none }
            }
            Node::Behind { tracker, .. } => {
                let trackers = tracker_bit(tracker) | self.facts(self.trackers[tracker as usize]).trackers;
                Facts { trackers, shape: tracker, is_open: true, ..none }
            }
            Node::Scope(condition, context) => {
                let has_empty_word = self.holds_at_end(condition, context)?;
                Facts { trackers: 0, is_open: false, has_empty_word, ..*self.facts(condition) }
            }
        };
        facts.has_empty_word &= !facts.is_open;
        let has_symbol = !facts.is_open && !facts.has_empty_word;
        facts.shortest = facts.shortest.max(facts.required.count_ones()).max(has_symbol.into());
        Ok(facts)
    }

    fn combined(&self, list: List, combine: fn(&Facts, &Facts) -> Facts) -> Facts {
        self.members(list)
            .map(|member| *self.facts(member))
            .reduce(|all, next| combine(&all, &next))
            .unwrap_or_default()
    }

    /// Narrows the lengths of an intersection by those that a member such as `~[ab]{0,9}` takes away.
    fn with_excluded_lengths(&self, list: List, mut facts: Facts) -> Facts {
        for member in self.members(list) {
            let Node::Not(excluded) = self.node(member) else { continue };
            let Some((min, max)) = self.lengths_over(excluded, facts.symbols) else { continue };
            if min <= facts.shortest && max != UNBOUNDED {
                facts.shortest = facts.shortest.max(max + 1);
            } else if min > 0 && facts.longest <= max {
                facts.longest = facts.longest.min(min - 1);
            }
        }
        facts
    }

    /// The counts of a term that repeats one set, if the set has all of `symbols`. It has every word over them of such
    /// a length.
    pub(super) fn lengths_over(&self, term: Term, symbols: u128) -> Option<(u32, u32)> {
        let (body, min, max) = self.as_repeat(term);
        let Node::Set(list) = self.node(body) else { return None };
        let has_late_classes = || {
            let classes = self.items(list);
            let late = classes.len() - classes.partition_point(|&class| class < LAST_CLASS);
            late + LAST_CLASS as usize == self.classes.sets().len()
        };
        let has_all = symbols & !self.facts(body).symbols == 0 && (symbols >> LAST_CLASS == 0 || has_late_classes());
        has_all.then_some((min, max))
    }
}
