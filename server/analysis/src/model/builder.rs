//! Builds an [`Automaton`] state by state.

use std::sync::Arc;

use fa_automata::{Budget, NfaBuilder, StateId, Stop};
use fa_grammar::Span;
use fa_grammar::syntax::AutomatonKind;
use rustc_hash::FxHashMap;

use super::{Alphabet, Automaton, Edge, Edges, PackedEdges, Reads, StateNames};

#[derive(Debug, Default)]
pub(crate) struct AutomatonBuilder {
    pub(crate) names: StateNames,
    /// Where each state is introduced; or empty, if the automaton was never text.
    pub(crate) places: Vec<Span>,
    pub(crate) starts: Vec<StateId>,
    pub(crate) accepting: Vec<StateId>,
    pub(crate) edges: Vec<Edge>,
    /// More edges, which lie among the others in the text.
    pub(crate) packed: Option<PackedEdges>,
    labels: Vec<Reads>,
    label_ids: FxHashMap<Reads, u32>,
}

impl AutomatonBuilder {
    /// A copy of an automaton, without its places in the text.
    pub(crate) fn copy_of(automaton: &Automaton) -> AutomatonBuilder {
        AutomatonBuilder {
            names: automaton.names.clone(),
            places: Vec::new(),
            starts: automaton.starts().to_vec(),
            accepting: automaton.states().filter(|&state| automaton.is_accepting(state)).collect(),
            edges: automaton.edges.iter().map(|&edge| Edge { span: Span::default(), ..edge }).collect(),
            packed: None,
            labels: automaton.labels.clone(),
            label_ids: automaton.labels.iter().cloned().zip(0..).collect(),
        }
    }

    /// The index of a label, or `None` for the empty set of symbols, on which there is no transition.
    pub(crate) fn label(&mut self, reads: Reads) -> Option<u32> {
        if matches!(&reads, Reads::Symbols(symbols) if symbols.is_empty()) {
            return None;
        }
        Some(*self.label_ids.entry(reads).or_insert_with_key(|reads| {
            self.labels.push(reads.clone());
            self.labels.len() as u32 - 1
        }))
    }

    pub(crate) fn reads(&self, label: u32) -> &Reads {
        &self.labels[label as usize]
    }

    pub(crate) fn has_word_labels(&self) -> bool {
        self.labels.iter().any(|reads| matches!(reads, Reads::Words { .. }))
    }

    /// Adds a transition that has no place in any text.
    pub(crate) fn connect(&mut self, from: StateId, reads: Reads, to: StateId) {
        if let Some(label) = self.label(reads) {
            self.edges.push(Edge { from, to, label, span: Span::default() });
        }
    }

    /// Moves the packed edges to `edges`.
    pub(crate) fn unpack(&mut self) {
        let edges = Edges::new(std::mem::take(&mut self.edges), self.packed.take(), std::mem::take(&mut self.places));
        (self.edges, self.places) = (edges.unpack(), edges.places);
    }

    pub(crate) fn finish(
        mut self,
        kind: AutomatonKind,
        alphabet: Alphabet,
        budget: &Budget,
    ) -> Result<Automaton, Stop> {
        enum Built {
            Epsilon,
            Label(fa_automata::LabelId),
            Nfa(Arc<fa_automata::Nfa>),
        }
        let mut builder = NfaBuilder::new();
        builder.add_states(self.names.len());
        self.starts.sort_unstable();
        self.starts.dedup();
        self.starts.iter().for_each(|&state| builder.add_start(state));
        self.accepting.into_iter().for_each(|state| builder.add_accept(state));
        let mut built = Vec::with_capacity(self.labels.len());
        for reads in &self.labels {
            built.push(match reads {
                Reads::Epsilon => Built::Epsilon,
                Reads::Symbols(symbols) => Built::Label(builder.label(symbols)),
                Reads::Words { regex, .. } => Built::Nfa(regex.to_nfa(budget)?),
            });
        }
        // Only an unpacked edge can read words.
        let spliced = self.edges.iter().map(|edge| match &built[edge.label as usize] {
            Built::Nfa(nfa) => nfa.state_count() + nfa.transition_count(),
            Built::Epsilon | Built::Label(_) => 0,
        });
        if spliced.fold(0, usize::saturating_add) > crate::base::limits::TRANSITIONS {
            return Err(Stop::Steps);
        }
        let edges = Edges::new(self.edges, self.packed, self.places);
        builder.reserve(edges.len());
        edges.visit(|edge| match &built[edge.label as usize] {
            Built::Epsilon => builder.add_epsilon(edge.from, edge.to),
            Built::Label(label) => builder.add_transition(edge.from, *label, edge.to),
            Built::Nfa(nfa) => builder.add_nfa(edge.from, nfa, edge.to),
        });
        let nfa = Arc::new(builder.build(budget)?);
        // A submission may read a symbol that the spec's alphabet lacks.
        let alphabet = alphabet.including(&nfa.symbols());
        let AutomatonBuilder { names, labels, .. } = self;
        Ok(Automaton {
            kind,
            alphabet,
            names,
            labels,
            edges,
            nfa,
            had_regex_labels: false,
            derived: Default::default(),
        })
    }
}
