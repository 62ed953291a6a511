//! An automaton with its names: one that the user wrote, or one that we are about to write or draw.

use std::sync::{Arc, OnceLock};

use fa_automata::{ClassId, Dfa, Nfa, Regex, StateId, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::AutomatonKind;

use super::{Alphabet, Edge, Edges, Language, StateNames};

/// What a transition reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Reads {
    Epsilon,
    /// One symbol of a set that is not empty.
    Symbols(SymbolSet),
    /// Any word of a language. `text` is the label as it is written in a `.fa` file.
    Words {
        regex: Regex,
        text: String,
    },
}

#[derive(Debug)]
pub(crate) struct Automaton {
    pub(crate) kind: AutomatonKind,
    pub(crate) alphabet: Alphabet,
    pub(crate) names: StateNames,
    pub(crate) labels: Vec<Reads>,
    /// The transitions, in the order of the text.
    pub(crate) edges: Edges,
    /// The named states keep their ids. Any after them lie inside word and regex labels.
    pub(crate) nfa: Arc<Nfa>,
    /// Whether it comes from a diagram whose regex labels were read as states of their own.
    pub(crate) had_regex_labels: bool,
    pub(super) derived: Derived,
}

/// Facts about an automaton that are computed when first asked for.
#[derive(Debug, Default)]
pub(super) struct Derived {
    by_source: OnceLock<(Vec<u32>, Vec<u32>)>,
    pub(super) reachable: OnceLock<Vec<bool>>,
    pub(super) live: OnceLock<Vec<bool>>,
    pub(super) incomplete: OnceLock<Vec<StateId>>,
    pub(super) deterministic: OnceLock<bool>,
}

impl Automaton {
    /// Names every state of `nfa`. The alphabet grows to hold its symbols.
    pub(crate) fn from_nfa(kind: AutomatonKind, alphabet: &Alphabet, names: StateNames, nfa: Arc<Nfa>) -> Automaton {
        let classes = (0..nfa.class_count()).map(|class| Reads::Symbols(nfa.class(ClassId::new(class)).clone()));
        let labels: Vec<Reads> = classes.chain([Reads::Epsilon]).collect();
        let epsilon = labels.len() - 1;
        let mut edges = Vec::with_capacity(nfa.transition_count());
        for from in (0..nfa.state_count()).map(StateId::new) {
            let on_symbols = nfa.transitions(from).map(|(class, to)| (class.index(), to));
            let moves = on_symbols.chain(nfa.epsilons(from).iter().map(|&to| (epsilon, to)));
            edges.extend(moves.map(|(label, to)| Edge { from, to, label: label as u32, span: Span::default() }));
        }
        let alphabet = alphabet.including(&nfa.symbols());
        Automaton {
            kind,
            alphabet,
            names,
            labels,
            edges: Edges::new(edges, None, Vec::new()),
            nfa,
            had_regex_labels: false,
            derived: Derived::default(),
        }
    }

    /// A deterministic `nfa` as a `dfa`, or as a `partial dfa` if it lacks transitions.
    pub(crate) fn from_deterministic(alphabet: &Alphabet, names: StateNames, nfa: Arc<Nfa>) -> Automaton {
        Automaton::from_nfa(AutomatonKind::Dfa, alphabet, names, nfa).with_fitting_kind()
    }

    /// A DFA with the states `q0`, `q1`, …
    pub(crate) fn from_dfa(alphabet: &Alphabet, dfa: &Dfa) -> Automaton {
        Automaton::from_deterministic(alphabet, StateNames::numbered(dfa.state_count()), Arc::new(dfa.to_nfa()))
    }

    /// A deterministic automaton as a `dfa` if it is complete, and as a `partial dfa` if not.
    pub(crate) fn with_fitting_kind(self) -> Automaton {
        Automaton { kind: if self.is_complete() { AutomatonKind::Dfa } else { AutomatonKind::PartialDfa }, ..self }
    }

    pub(crate) fn language(&self) -> Language {
        Language { regex: Regex::automaton(self.nfa.clone()), alphabet: self.alphabet.clone() }
    }

    pub(crate) fn state_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Whether `state` has a name, and is not one inside a label.
    pub(crate) fn is_named(&self, state: StateId) -> bool {
        state.index() < self.state_count()
    }

    pub(crate) fn starts(&self) -> &[StateId] {
        self.nfa.starts()
    }

    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        self.nfa.is_accepting(state)
    }

    pub(crate) fn place(&self, state: StateId) -> Option<Span> {
        self.edges.places.get(state.index()).copied()
    }

    pub(crate) fn reads(&self, edge: &Edge) -> &Reads {
        &self.labels[edge.label as usize]
    }

    /// The edges whose labels pass a test, which is run once for each label.
    pub(crate) fn edges_where<E>(&self, test: impl Fn(&Reads) -> Result<bool, E>) -> Result<Vec<&Edge>, E> {
        let passes: Vec<bool> = self.labels.iter().map(test).collect::<Result<_, _>>()?;
        Ok(self.edges.iter().filter(|edge| passes[edge.label as usize]).collect())
    }

    /// Whether a label is a word or a regex.
    pub(crate) fn is_generalised(&self) -> bool {
        let is_words = |reads: &Reads| matches!(reads, Reads::Words { .. });
        self.labels.iter().any(is_words) && self.edges.iter().any(|edge| is_words(self.reads(edge)))
    }

    /// The transitions out of a state, in the order of the text.
    pub(crate) fn edges_from(&self, state: StateId) -> impl ExactSizeIterator<Item = &Edge> + Clone + use<'_> {
        let (firsts, order) = self.derived.by_source.get_or_init(|| self.sort_by_source());
        let own = firsts[state.index()] as usize..firsts[state.index() + 1] as usize;
        order[own].iter().map(|&index| &self.edges[index as usize])
    }

    fn sort_by_source(&self) -> (Vec<u32>, Vec<u32>) {
        let mut firsts = vec![0_u32; self.state_count() + 1];
        for edge in &self.edges {
            firsts[edge.from.index()] += 1;
        }
        for state in 0..self.state_count() {
            firsts[state + 1] += firsts[state];
        }
        let mut order = vec![0; self.edges.len()];
        for (index, edge) in self.edges.iter().enumerate().rev() {
            firsts[edge.from.index()] -= 1;
            order[firsts[edge.from.index()] as usize] = index as u32;
        }
        (firsts, order)
    }
}
