//! Minimization in O(m log n), for m transitions that exist.
//!
//! Dead states go first, so that a missing transition and one to a dead state are alike. Moore's refinement then
//! runs for as long as it makes quick progress, and Hopcroft's finishes what is left. A DFA that only leads forward takes one pass.

use std::hint::{black_box, select_unpredictable};

use super::{acyclic, hopcroft, moore};
use crate::classes::Classes;
use crate::ids::NONE;
use crate::meter::Meter;
use crate::nfa::number_by_first_state;
use crate::table::Table;
use crate::{Budget, ClassId, Dfa, Nfa, StateId, Stop};

impl Dfa {
    /// The smallest DFA for the language that has no dead state; for the empty language, one state alone.
    ///
    /// States are numbered breadth-first in symbol order and classes are as coarse as can be, so equal languages
    /// give equal [fingerprints](Self::fingerprint).
    pub fn minimize(&self, budget: &Budget) -> Result<Dfa, Stop> {
        self.breadth_first(&Meter::new(budget))?.merge_equivalent(budget)
    }

    /// For each state, reachable or not, a number that it shares with just the states that accept the same words.
    /// Numbers count from 0, in the order of their first state.
    pub fn equivalence_classes(&self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let meter = &Meter::new(budget);
        let live = self.0.find_live(meter)?;
        let moves = self.0.moves.entries().filter(|(_, (_, target))| live[target.index()]);
        let moves = Table::grouped(self.state_count(), moves, meter)?;
        Ok(partition(&self.0.with_same_classes(moves, Vec::new(), self.0.accepting.clone()), meter)?.0)
    }

    /// The automaton with only its useful states, numbered breadth-first.
    pub(super) fn breadth_first(&self, meter: &Meter) -> Result<Dfa, Stop> {
        const BATCH: usize = 128;
        const DEAD: u32 = NONE - 1;
        let nfa = &self.0;
        meter.step(1)?;
        meter.hold_items::<u32>(nfa.state_count())?;
        let live = nfa.find_live(meter)?;
        if !live.contains(&false) && self.is_breadth_first() {
            meter.step(nfa.size())?;
            return Ok(self.clone());
        }
        let mut number: Vec<_> = live.into_iter().map(|live| if live { NONE } else { DEAD }).collect();
        if std::mem::replace(&mut number[self.start().index()], 0) == DEAD {
            return Ok(Dfa::empty());
        }
        let mut order = meter.filled(self.start(), nfa.state_count() + 1)?;
        let (mut moves, mut done, mut found) = (Table::new(), 0, 1);
        moves.reserve(nfa.state_count(), nfa.transition_count(), meter)?;
        let mut rows = Vec::new();
        while done < found {
            // The states lie anywhere in memory. Short loops without branches let the processor wait for many at once.
            rows.clear();
            rows.extend(order[done..found.min(done + BATCH)].iter().map(|&state| nfa.row(state)));
            done += rows.len();
            if rows.len() > 1 {
                black_box(rows.iter().filter_map(|row| row.first()).fold(0, |all, step| all ^ step.1.0));
                black_box(rows.iter().copied().flatten().fold(0, |all, step| all ^ number[step.1.index()]));
            }
            for row in &rows {
                for &(class, target) in *row {
                    let old = number[target.index()];
                    let new = select_unpredictable(old == NONE, found as u32, old);
                    (number[target.index()], order[found]) = (new, target);
                    found += usize::from(old == NONE);
                    if new != DEAD {
                        moves.push((class, StateId(new)), meter)?;
                    }
                }
                moves.end_row(meter)?;
            }
        }
        let accepting = order[..found].iter().map(|&state| nfa.is_accepting(state)).collect();
        Ok(Dfa(nfa.with_same_classes(moves, vec![StateId(0)], accepting)))
    }

    /// Whether all states are reachable and numbered breadth-first already, as programs tend to write them.
    fn is_breadth_first(&self) -> bool {
        let mut found = 1;
        self.start() == StateId(0)
            && self.0.states().all(|state| {
                state.0 < found
                    && self.0.row(state).iter().all(|(_, target)| {
                        found += u32::from(target.0 == found);
                        target.0 < found
                    })
            })
    }

    /// Minimizes an automaton whose states are useful and numbered breadth-first. Merging keeps that order.
    pub(crate) fn merge_equivalent(self, budget: &Budget) -> Result<Dfa, Stop> {
        let meter = &Meter::new(budget);
        meter.hold(self.0.memory_usage())?;
        let (block_of, firsts) = partition(&self.0, meter)?;
        let merged =
            if firsts.len() == block_of.len() { self.0 } else { self.0.renumbered(&firsts, &block_of, meter)? };
        Dfa(merged).with_coarsest_classes(meter)
    }

    /// Merges the classes that every state treats alike, and drops those that no state reads.
    pub(crate) fn with_coarsest_classes(self, meter: &Meter) -> Result<Dfa, Stop> {
        let nfa = &self.0;
        // Group 0 holds the classes not yet read, and one that never is.
        let mut group_of = meter.filled(0, nfa.class_count())?;
        let mut sizes = vec![nfa.class_count() + 1];
        let mut row = Vec::new();
        for state in nfa.states() {
            if sizes.len() > nfa.class_count() {
                break;
            }
            meter.step(1 + nfa.row(state).len())?;
            row.clear();
            row.extend(nfa.transitions(state).map(|(class, target)| ((group_of[class.index()], target), class)));
            row.sort_unstable();
            for alike in row.chunk_by(|a, b| a.0 == b.0) {
                let group = alike[0].0.0;
                if alike.len() < sizes[group] {
                    sizes[group] -= alike.len();
                    alike.iter().for_each(|(_, class)| group_of[class.index()] = sizes.len());
                    sizes.push(alike.len());
                }
            }
        }
        if sizes.len() > nfa.class_count() {
            return Ok(self);
        }

        let read = group_of.iter().enumerate().filter(|(_, group)| **group != 0);
        let groups = Table::grouped(sizes.len(), read.map(|(class, &group)| (group, ClassId::new(class))), meter)?;
        let mut groups: Vec<_> = (1..sizes.len()).map(|group| groups.row(group)).collect();
        groups.sort_unstable();
        let mut renamed = vec![None; nfa.class_count()];
        groups.iter().zip(0..).for_each(|(group, new)| renamed[group[0].index()] = Some(ClassId(new)));
        let classes = Classes::new(groups.iter().map(|group| nfa.classes.union(group.iter().copied())).collect());
        Ok(Dfa(nfa.reclassed(classes.into(), |class| renamed[class.index()].as_slice(), meter)?))
    }
}

/// The block of each state and the first state of each block. No transition may lead to a dead state.
fn partition(dfa: &Nfa, meter: &Meter) -> Result<(Vec<u32>, Vec<StateId>), Stop> {
    meter.hold_items::<u32>(dfa.state_count())?;
    let mut block_of = if dfa.leads_forward(meter)? {
        acyclic::blocks(dfa, &Meter::new(meter.budget))?
    } else {
        let moore::Outcome { mut block_of, blocks, stable } = moore::refine(dfa, &Meter::new(meter.budget))?;
        if !stable {
            hopcroft::refine(dfa, &mut block_of, blocks, &Meter::new(meter.budget))?;
        }
        block_of
    };
    let firsts = number_by_first_state(&mut block_of, meter)?;
    Ok((block_of, firsts))
}
