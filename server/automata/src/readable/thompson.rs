//! Thompson's construction as books draw it, in linear time, and Glushkov's automaton, which is read off it.

use super::Plain;
use crate::meter::Meter;
use crate::nfa::StateSet;
use crate::{Budget, Nfa, NfaBuilder, StateId, Stop, SymbolSet};

/// The most bytes that the construction takes for each node of an expression.
const NODE_BYTES: usize = 256;

/// The piece of an automaton for one subexpression. No edge of it enters its start or leaves its end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part<'a> {
    /// The subexpression.
    pub expression: &'a Plain,
    /// The state in which its words start.
    pub start: StateId,
    /// The state in which its words end.
    pub end: StateId,
    /// The indices of its operands among the parts. A count has one for each copy.
    pub operands: Vec<usize>,
    /// The edges that it adds to theirs. They read its symbols if it is a set, and otherwise are ε-moves.
    pub edges: Vec<(StateId, StateId)>,
}

/// An ε-NFA for an expression, part by part. States are numbered from left to right.
#[derive(Clone, Debug)]
pub struct Thompson<'a> {
    parts: Vec<Part<'a>>,
    states: usize,
}

impl<'a> Thompson<'a> {
    /// Runs the construction. An expression whose counts would not fit in memory is refused at once.
    pub fn new(expression: &'a Plain, budget: &Budget) -> Result<Thompson<'a>, Stop> {
        let meter = &Meter::new(budget);
        meter.hold_items::<[u8; NODE_BYTES]>(expression.expanded_size())?;
        let mut construction = Thompson { parts: Vec::new(), states: 0 };
        construction.add(expression, meter)?;
        Ok(construction)
    }

    /// The parts. Each comes after its operands, so the last is the whole.
    pub fn parts(&self) -> &[Part<'a>] {
        &self.parts
    }

    /// The automaton.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa, Stop> {
        let mut builder = NfaBuilder::new();
        builder.add_states(self.states);
        let whole = &self.parts[self.parts.len() - 1];
        builder.add_start(whole.start);
        builder.add_accept(whole.end);
        for part in &self.parts {
            if let Plain::Set(symbols) = part.expression {
                let label = builder.label(symbols);
                builder.add_transition(part.start, label, part.end);
            } else {
                part.edges.iter().for_each(|&(from, to)| builder.add_epsilon(from, to));
            }
        }
        builder.build(budget)
    }

    /// Glushkov's automaton, which has no ε-moves: state 0 is the start, and state `n` has just read the expression's
    /// `n`th symbol. It can have quadratically many transitions.
    pub fn positions(&self, budget: &Budget) -> Result<Nfa, Stop> {
        let (nfa, meter) = (self.to_nfa(budget)?, &Meter::new(budget));
        let symbols = self.parts.iter().filter_map(|part| match part.expression {
            Plain::Set(symbols) => Some((part, symbols)),
            _ => None,
        });
        let symbols: Vec<(&Part, &SymbolSet)> = symbols.collect();
        let mut builder = NfaBuilder::new();
        let start = builder.add_states(symbols.len() + 1);
        builder.add_start(start);
        let mut reads = meter.filled(None, self.states)?;
        for (position, (part, symbols)) in (1..).zip(&symbols) {
            reads[part.start.index()] = Some((builder.label(symbols), StateId::new(position)));
        }
        let mut closure = StateSet::new(&nfa, meter)?;
        let places = nfa.starts().iter().copied().chain(symbols.iter().map(|(part, _)| part.end));
        for (from, place) in (0..).map(StateId::new).zip(places) {
            closure.set_to_closure(&nfa, &[place], meter)?;
            for &state in closure.states() {
                if nfa.is_accepting(state) {
                    builder.add_accept(from);
                }
                if let Some((label, to)) = reads[state.index()] {
                    meter.hold_items::<[StateId; 6]>(1)?;
                    builder.add_transition(from, label, to);
                }
            }
        }
        builder.build(budget)
    }

    fn new_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    /// Adds the parts for an expression, and gives the index of the last.
    fn add(&mut self, expression: &'a Plain, meter: &Meter) -> Result<usize, Stop> {
        meter.step(1)?;
        let is_chain = matches!(expression, Plain::Concat(factors) if !factors.is_empty());
        let own_start = (!is_chain).then(|| self.new_state());
        let operands: Vec<usize> = match expression {
            Plain::Empty | Plain::Epsilon | Plain::Set(_) => Vec::new(),
            Plain::Union(operands) | Plain::Concat(operands) => {
                operands.iter().map(|operand| self.add(operand, meter)).collect::<Result<_, _>>()?
            }
            &Plain::Repeat(ref inner, min, max) => {
                (0..max.unwrap_or(min.max(1))).map(|_| self.add(inner, meter)).collect::<Result<_, _>>()?
            }
        };
        let inner: Vec<(StateId, StateId)> =
            operands.iter().map(|&at| (self.parts[at].start, self.parts[at].end)).collect();
        let (start, end) = match own_start {
            Some(start) => (start, self.new_state()),
            None => (inner[0].0, inner[inner.len() - 1].1),
        };
        let edges = match *expression {
            Plain::Empty => Vec::new(),
            Plain::Union(_) => {
                inner.iter().map(|part| (start, part.0)).chain(inner.iter().map(|part| (part.1, end))).collect()
            }
            Plain::Concat(_) if is_chain => inner.windows(2).map(|pair| (pair[0].1, pair[1].0)).collect(),
            Plain::Epsilon | Plain::Set(_) | Plain::Concat(_) => vec![(start, end)],
            Plain::Repeat(_, min, max) => {
                let after_copies = std::iter::once(start).chain(inner.iter().map(|part| part.1));
                let onwards = after_copies.clone().zip(inner.iter().map(|part| part.0));
                let again = inner.last().filter(|_| max.is_none()).map(|&(first, last)| (last, first));
                onwards.chain(again).chain(after_copies.skip(min as usize).map(|state| (state, end))).collect()
            }
        };
        self.parts.push(Part { expression, start, end, operands, edges });
        Ok(self.parts.len() - 1)
    }
}
