//! The transitions of an automaton with their places. Deciding needs only the `Nfa`, so those of a long block stay
//! packed in its syntax until a lint, an edit or a picture asks for them.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use fa_automata::StateId;
use fa_grammar::syntax::Packed;
use fa_grammar::{NameId, Span};
use rustc_hash::FxHashMap;

use super::ImportedEdges;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    /// An index into [`Automaton::labels`](super::Automaton::labels).
    pub(crate) label: u32,
    /// The label or the table cell that it came from; empty if it was never text.
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum PackedEdges {
    Lines(PackedLines),
    /// Those of another tool's file. Readers keep no place for one, so what is said of it points at its source.
    Imported(ImportedEdges),
}

/// Packed lines, and what their names mean.
#[derive(Debug)]
pub(crate) struct PackedLines {
    pub(crate) lines: Arc<Packed>,
    /// How many of the lines came before the limit on transitions.
    pub(crate) admitted: usize,
    /// How many of those have a label.
    pub(crate) count: usize,
    /// The name of each state.
    pub(crate) states: Vec<NameId>,
    /// The label of each symbol that has one.
    pub(crate) labels: FxHashMap<NameId, u32>,
}

#[derive(Debug, Default)]
pub(crate) struct Edges {
    unpacked: Vec<Edge>,
    packed: Option<PackedEdges>,
    /// Where each state is introduced. Empty if the automaton was never text.
    pub(super) places: Vec<Span>,
    all: OnceLock<Vec<Edge>>,
}

impl Edges {
    pub(crate) fn new(unpacked: Vec<Edge>, packed: Option<PackedEdges>, places: Vec<Span>) -> Edges {
        Edges { unpacked, packed, places, all: OnceLock::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.unpacked.len()
            + match &self.packed {
                Some(PackedEdges::Lines(lines)) => lines.count,
                Some(PackedEdges::Imported(edges)) => edges.len(),
                None => 0,
            }
    }

    /// Visits them in the order of the text, and keeps none.
    pub(crate) fn visit(&self, mut visit: impl FnMut(Edge)) {
        let mut unpacked = self.unpacked.iter().copied().peekable();
        if let Some(PackedEdges::Imported(edges)) = &self.packed {
            edges.visit(|fa_formats::Edge { from, label, to }| {
                visit(Edge { from, to, label, span: self.places[from.index()] })
            });
        }
        if let Some(PackedEdges::Lines(PackedLines { lines, admitted, states, labels, .. })) = &self.packed {
            let mut state_of = vec![0_u32; states.iter().max().map_or(0, |last| last.index() + 1)];
            states.iter().zip(0..).for_each(|(name, state)| state_of[name.index()] = state);
            for line in lines.iter().take(*admitted) {
                let Some(&label) = labels.get(&line.symbol.id) else { continue };
                let span = line.symbol.span;
                while let Some(edge) = unpacked.next_if(|edge| edge.span.start < span.start) {
                    visit(edge);
                }
                let state = |name: NameId| StateId::new(state_of[name.index()] as usize);
                visit(Edge { from: state(line.source.id), to: state(line.target.id), label, span });
            }
        }
        unpacked.for_each(visit);
    }

    pub(crate) fn unpack(&self) -> Vec<Edge> {
        let mut all = Vec::with_capacity(self.len());
        self.visit(|edge| all.push(edge));
        all
    }
}

impl Deref for Edges {
    type Target = [Edge];

    fn deref(&self) -> &[Edge] {
        if self.packed.is_some() { self.all.get_or_init(|| self.unpack()) } else { &self.unpacked }
    }
}

impl<'a> IntoIterator for &'a Edges {
    type Item = &'a Edge;
    type IntoIter = std::slice::Iter<'a, Edge>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
