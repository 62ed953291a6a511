//! The terms that are the states of a lazy search. Each is stored once, so equal terms have equal ids.
//!
//! A term is *open* if it holds look-around whose [`Scope`](Node::Scope) lies outside it, and *closed* otherwise. Only
//! a closed term is a language by itself. A *condition* is a term that has to match all the rest of its scope's word.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::derivatives::Memo;
use super::facts::Facts;
use super::functions::Homomorphism;
use crate::classes::Classes;
use crate::id_table::{IdTable, mix};
use crate::meter::Meter;
use crate::table::Table;
use crate::{ClassId, Nfa, StateId, Stop};

/// The greatest count of a repeat, or the greatest length, when there is none.
pub(super) const UNBOUNDED: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(pub(super) u32);

impl Term {
    pub(super) const EMPTY: Term = Term(0);
    pub(super) const EPSILON: Term = Term(1);
}

pub(super) type TermList = SmallVec<[Term; 8]>;

/// A stored list of terms or of classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct List(u32);

impl List {
    pub(super) const EMPTY: List = List(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Empty,
    Epsilon,
    /// One symbol of some classes.
    Set(List),
    /// A head that is no concatenation, and a tail.
    Concat(Term, Term),
    Repeat(Term, u32, u32),
    /// Two or more terms, sorted, as are those of `And`.
    Or(List),
    And(List),
    /// The other words over all the classes.
    Not(Term),
    Shuffle(Term, Term),
    RightQuotient(Term, Term),
    /// The image under the homomorphism at an index, and the inverse image.
    Map(Term, u32),
    Unmap(Term, u32),
    /// The words from a state of the automaton at an index.
    State(u32, StateId),
    /// The empty word, where a condition holds.
    Ahead(Term),
    /// The empty word, where the tracker at an index has it; or where it does not, if negated.
    Behind {
        tracker: u32,
        negated: bool,
    },
    /// A condition, and the derivative of each look-behind's tracker by the part of the word that has been read.
    Scope(Term, List),
}

/// An automaton among the terms.
pub(super) struct Leaf {
    /// It is trimmed and has no ε-moves, and its classes are those of the terms.
    pub(super) nfa: Nfa,
    pub(super) distances: Vec<u32>,
    pub(super) symbols: u128,
}

pub(super) struct Terms<'m> {
    pub(super) meter: &'m Meter<'m>,
    pub(super) classes: Arc<Classes>,
    /// The term for every word.
    pub(super) all: Term,
    pub(super) leaves: Vec<Leaf>,
    pub(super) homomorphisms: Vec<Homomorphism>,
    /// For each look-behind, the words after which it holds.
    pub(super) trackers: Vec<Term>,
    pub(super) memo: Memo,
    nodes: Vec<(Node, Facts)>,
    node_ids: IdTable,
    lists: Table<u32>,
    list_ids: IdTable,
    list_count: u32,
}

impl<'m> Terms<'m> {
    pub(super) fn new(classes: Classes, meter: &'m Meter<'m>) -> Result<Self, Stop> {
        let mut terms = Terms {
            meter,
            classes: classes.into(),
            all: Term::EPSILON,
            leaves: Vec::new(),
            homomorphisms: Vec::new(),
            trackers: Vec::new(),
            memo: Memo::default(),
            nodes: Vec::new(),
            node_ids: IdTable::default(),
            lists: Table::new(),
            list_ids: IdTable::default(),
            list_count: 0,
        };
        terms.list([])?;
        terms.intern(Node::Empty)?;
        terms.intern(Node::Epsilon)?;
        let any = terms.set(terms.all_classes())?;
        terms.all = terms.repeat(any, 0, UNBOUNDED)?;
        Ok(terms)
    }

    pub(super) fn all_classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.sets().len()).map(ClassId::new)
    }

    pub(super) fn node(&self, term: Term) -> Node {
        self.nodes[term.0 as usize].0
    }

    pub(super) fn facts(&self, term: Term) -> &Facts {
        &self.nodes[term.0 as usize].1
    }

    /// The term for a node as it stands, or a simpler one if its facts show that it has no word but the empty one.
    pub(super) fn intern(&mut self, node: Node) -> Result<Term, Stop> {
        self.meter.step(8)?;
        let (hash, new) = (mix(0, FxBuildHasher.hash_one(node)) as u32, self.nodes.len() as u32);
        if let Some(known) = self.node_ids.get(hash, |id| self.nodes[id as usize].0 == node) {
            return Ok(Term(known));
        }
        let facts = self.facts_of(node)?;
        if new > Term::EPSILON.0 {
            if facts.is_contradictory() {
                return Ok(Term::EMPTY);
            } else if facts.longest == 0 && !facts.is_open {
                return Ok(if facts.has_empty_word { Term::EPSILON } else { Term::EMPTY });
            }
        }
        // Finding the facts may have made other terms.
        let new = self.nodes.len() as u32;
        self.node_ids.intern(hash, new, |_| false, self.meter)?;
        self.meter.push(&mut self.nodes, (node, facts))?;
        Ok(Term(new))
    }

    pub(super) fn list(&mut self, items: impl IntoIterator<Item = u32>) -> Result<List, Stop> {
        let items: SmallVec<[u32; 16]> = items.into_iter().collect();
        self.meter.step(4 + items.len())?;
        let hash = items.iter().fold(0, |hash, &item| mix(hash, item.into())) as u32;
        let same = |id: u32| self.lists.row(id as usize) == &items[..];
        let id = self.list_ids.intern(hash, self.list_count, same, self.meter)?;
        if id == self.list_count {
            self.lists.push_row(&items, self.meter)?;
            self.list_count += 1;
        }
        Ok(List(id))
    }

    pub(super) fn items(&self, list: List) -> &[u32] {
        self.lists.row(list.0 as usize)
    }

    pub(super) fn members(&self, list: List) -> impl ExactSizeIterator<Item = Term> + Clone + '_ {
        self.items(list).iter().map(|&item| Term(item))
    }

    /// The members of a union; for any other term, that term, unless it is empty.
    pub(super) fn alternatives(&self, term: Term) -> TermList {
        match self.node(term) {
            Node::Empty => TermList::new(),
            Node::Or(list) => self.members(list).collect(),
            _ => TermList::from_slice(&[term]),
        }
    }

    /// The first part of any term, and the rest.
    pub(super) fn split(&self, term: Term) -> (Term, Term) {
        if let Node::Concat(head, tail) = self.node(term) { (head, tail) } else { (term, Term::EPSILON) }
    }

    /// Any term as a body with its least and greatest count.
    pub(super) fn as_repeat(&self, term: Term) -> (Term, u32, u32) {
        if let Node::Repeat(body, min, max) = self.node(term) { (body, min, max) } else { (term, 1, 1) }
    }
}
