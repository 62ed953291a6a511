//! Expressions under simplification: shared, so that equal ones have equal ids, and each with a cost.
//!
//! The cost follows the written length, with a symbol counted twice: of two texts as long, the one with fewer
//! symbols is the easier to read.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::plain::MAX_DEPTH;
use crate::{Budget, Stop, SymbolSet};

pub(super) const SYMBOL_COST: u64 = 2;
pub(super) const OPERATOR_COST: u64 = 1;
const BRACKETS_COST: u64 = 2;
/// The bytes that a term takes in the tables, its operands aside.
const TERM_BYTES: usize = 192;
/// The steps charged for making a term.
const TERM_STEPS: u64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

impl Term {
    pub(super) const EMPTY: Term = Term(0);
    pub(super) const EPSILON: Term = Term(1);
}

/// The top operation of a term. `Empty` and `Epsilon` are never operands. There are no counts: `x+` is `xx*`, and
/// `x{1,3}` is `xx?x?`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Empty,
    Epsilon,
    Set(SymbolSet),
    /// Alternatives, sorted, and none of them a union or optional.
    Union(Rc<[Term]>),
    /// Factors, none of them a concatenation.
    Concat(Rc<[Term]>),
    Optional(Term),
    Star(Term),
}

struct Entry {
    node: Node,
    cost: u64,
    depth: u32,
    nullable: bool,
}

pub(super) struct Terms {
    /// The symbols that `Σ` stands for.
    pub(super) alphabet: SymbolSet,
    entries: Vec<Entry>,
    ids: FxHashMap<Node, Term>,
    /// The simplified union of each sorted list of alternatives.
    pub(super) unions: FxHashMap<Vec<Term>, Term>,
    /// The current depth of unions being factored inside one another.
    pub(super) factoring: u32,
    steps: u64,
    bytes: usize,
}

impl Terms {
    pub(super) fn new(alphabet: &SymbolSet) -> Terms {
        let mut terms = Terms {
            alphabet: alphabet.clone(),
            entries: Vec::new(),
            ids: FxHashMap::default(),
            unions: FxHashMap::default(),
            factoring: 0,
            steps: 0,
            bytes: 0,
        };
        terms.intern(Node::Empty);
        terms.intern(Node::Epsilon);
        terms
    }

    /// The term for a node just as it is.
    pub(super) fn intern(&mut self, node: Node) -> Term {
        let operands = match &node {
            Node::Empty | Node::Epsilon | Node::Set(_) => &[],
            Node::Union(operands) | Node::Concat(operands) => &operands[..],
            Node::Optional(inner) | Node::Star(inner) => std::slice::from_ref(inner),
        };
        self.steps += TERM_STEPS + operands.len() as u64;
        if let Some(&known) = self.ids.get(&node) {
            return known;
        }
        let depth = operands.iter().map(|&operand| self.entry(operand).depth + 1).max().unwrap_or(0);
        let (cost, nullable) = match &node {
            Node::Empty => (SYMBOL_COST, false),
            Node::Epsilon => (SYMBOL_COST, true),
            Node::Set(symbols) => {
                self.bytes += 16 * symbols.ranges().len();
                (self.set_cost(symbols), false)
            }
            Node::Union(operands) => (self.union_cost(operands), operands.iter().any(|&one| self.is_nullable(one))),
            Node::Concat(factors) => (self.runs_cost(factors), factors.iter().all(|&one| self.is_nullable(one))),
            Node::Optional(inner) | Node::Star(inner) => (self.operand_cost(*inner) + OPERATOR_COST, true),
        };
        self.bytes += TERM_BYTES + 2 * size_of_val(operands);
        let term = Term(self.entries.len() as u32);
        self.entries.push(Entry { node: node.clone(), cost, depth, nullable });
        self.ids.insert(node, term);
        term
    }

    /// Charges the budget for the work since the last call. The constructors cannot fail, so their callers do this.
    pub(super) fn charge(&mut self, budget: &Budget) -> Result<(), Stop> {
        budget.reserve(self.bytes)?;
        budget.spend(std::mem::take(&mut self.steps) + 1)
    }

    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    pub(super) fn node(&self, term: Term) -> &Node {
        &self.entry(term).node
    }

    pub(super) fn is_nullable(&self, term: Term) -> bool {
        self.entry(term).nullable
    }

    /// The factors of any term, seen as a concatenation.
    pub(super) fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.node(*term) {
            Node::Epsilon => &[],
            Node::Concat(factors) => factors,
            _ => std::slice::from_ref(term),
        }
    }

    pub(super) fn fits(&self, term: Term, max_cost: u64) -> bool {
        self.cost(term) <= max_cost && self.entry(term).depth <= MAX_DEPTH
    }

    pub(super) fn cost(&self, term: Term) -> u64 {
        self.entry(term).cost
    }

    /// The cost of a term with the brackets that it needs in a concatenation.
    pub(super) fn factor_cost(&self, term: Term) -> u64 {
        let is_union = match self.node(term) {
            Node::Set(symbols) => symbols.len() == 2 && *symbols != self.alphabet,
            node => matches!(node, Node::Union(_)),
        };
        self.cost(term) + if is_union { BRACKETS_COST } else { 0 }
    }

    /// The cost of a term with the brackets that it needs before `*`.
    pub(super) fn operand_cost(&self, term: Term) -> u64 {
        match self.node(term) {
            Node::Set(_) => self.factor_cost(term),
            _ => self.cost(term) + BRACKETS_COST,
        }
    }

    pub(super) fn union_cost(&self, alternatives: &[Term]) -> u64 {
        alternatives.iter().map(|&one| self.cost(one) + OPERATOR_COST).sum::<u64>() - OPERATOR_COST
    }

    fn set_cost(&self, symbols: &SymbolSet) -> u64 {
        match symbols.len() {
            _ if *symbols == self.alphabet => SYMBOL_COST,
            1 => SYMBOL_COST,
            2 => 2 * SYMBOL_COST + OPERATOR_COST,
            _ => 3 * SYMBOL_COST + BRACKETS_COST,
        }
    }
}
