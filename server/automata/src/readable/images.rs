//! The image of a set of states under the words of a term, in a small DFA. A set is one machine word, so this tells
//! very quickly that a changed term would accept too much.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::terms::{Node, Term, Terms};
use crate::{Dfa, StateId};

pub(super) type States = u64;

pub(super) struct Images {
    dfa: Dfa,
    /// For a term, the states that it can lead each state to.
    known: FxHashMap<Term, Rc<[States]>>,
}

fn members(mut states: States) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (states != 0).then(|| states.trailing_zeros() as usize)?;
        states &= states - 1;
        Some(first)
    })
}

fn follow(rows: &[States], from: States) -> States {
    members(from).fold(0, |all, state| all | rows[state])
}

impl Images {
    /// The images in `dfa`, which must be complete. `None` if it has too many states.
    pub(super) fn new(dfa: Dfa) -> Option<Images> {
        (dfa.state_count() <= States::BITS as usize).then(|| Images { dfa, known: FxHashMap::default() })
    }

    pub(super) fn start(&self) -> States {
        1 << self.dfa.start().index()
    }

    pub(super) fn accepting(&self) -> States {
        self.those(|state| self.dfa.is_accepting(StateId::new(state)))
    }

    /// The states that words of `term` lead to.
    pub(super) fn after(&mut self, from: States, term: Term, terms: &Terms) -> States {
        follow(&self.rows(term, terms), from)
    }

    /// The states from which every word of `term` leads into `goal`.
    pub(super) fn before(&mut self, term: Term, goal: States, terms: &Terms) -> States {
        let rows = self.rows(term, terms);
        self.those(|state| rows[state] & !goal == 0)
    }

    fn those(&self, is_member: impl Fn(usize) -> bool) -> States {
        (0..self.dfa.state_count()).filter(|&state| is_member(state)).fold(0, |all, state| all | 1 << state)
    }

    fn rows(&mut self, term: Term, terms: &Terms) -> Rc<[States]> {
        if let Some(rows) = self.known.get(&term) {
            return rows.clone();
        }
        let stays = matches!(terms.node(term), Node::Epsilon | Node::Concat(_) | Node::Optional(_) | Node::Star(_));
        let mut rows: Vec<States> = (0..self.dfa.state_count()).map(|state| States::from(stays) << state).collect();
        let mut update = |operand: Term, step: fn(States, &[States], usize) -> States| {
            let inner = self.rows(operand, terms);
            rows.iter_mut().enumerate().for_each(|(state, row)| *row = step(*row, &inner, state));
        };
        let add = |row, inner: &[States], state: usize| row | inner[state];
        match terms.node(term) {
            Node::Empty | Node::Epsilon => {}
            Node::Optional(inner) => update(*inner, add),
            Node::Union(operands) => operands.iter().for_each(|&operand| update(operand, add)),
            Node::Concat(factors) => factors.iter().for_each(|&one| update(one, |row, inner, _| follow(inner, row))),
            Node::Star(inner) => update(*inner, |mut row, inner, _| {
                let mut new = row;
                while new != 0 {
                    new = follow(inner, new) & !row;
                    row |= new;
                }
                row
            }),
            Node::Set(symbols) => {
                let nfa = self.dfa.as_nfa();
                let is_read: Vec<bool> =
                    nfa.classes.sets().iter().map(|class| !class.intersection(symbols).is_empty()).collect();
                for (state, row) in nfa.states().zip(&mut rows) {
                    let moves = nfa.transitions(state).filter(|(class, _)| is_read[class.index()]);
                    *row = moves.fold(0, |all, (_, to)| all | 1 << to.index());
                }
            }
        }
        self.known.entry(term).or_insert(rows.into()).clone()
    }
}
