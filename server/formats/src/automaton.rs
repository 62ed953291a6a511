//! An automaton as a file spells it: with names, and with words kept as words.

use std::ops::Range;

use fa_automata::{Budget, Nfa, NfaBuilder, StateId, Stop, Symbol, SymbolSet};
use rustc_hash::{FxHashMap, FxHashSet};

/// A finite automaton with named states, whose labels may be ε, sets of symbols or words.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Automaton {
    /// The states, indexed by [`StateId`].
    pub states: Vec<State>,
    /// The labels, indexed by [`Edge::label`], since many edges share one.
    pub labels: Vec<Label>,
    /// The transitions.
    pub edges: Vec<Edge>,
}

/// A state of an [`Automaton`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The name. A reader gives no two states the same one, and none a blank one.
    pub name: String,
    /// Whether it is a start state.
    pub start: bool,
    /// Whether it is an accepting state.
    pub accepting: bool,
    /// The author's remark on this state.
    pub note: Option<String>,
    /// Where the file first mentions the state.
    pub span: Range<usize>,
}

impl State {
    /// A state with no note and no place in a file.
    pub fn new(name: impl Into<String>, start: bool, accepting: bool) -> State {
        State { name: name.into(), start, accepting, ..State::default() }
    }
}

/// A transition of an [`Automaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(clippy::exhaustive_structs, reason = "released")]
pub struct Edge {
    /// The source state.
    pub from: StateId,
    /// An index into [`Automaton::labels`].
    pub label: u32,
    /// The target state.
    pub to: StateId,
}

/// What a transition reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Label {
    /// The empty word.
    Epsilon,
    /// Any one of these symbols.
    Symbols(SymbolSet),
    /// Two or more symbols in a row.
    Word(Vec<Symbol>),
}

impl Label {
    /// The label that reads exactly `word`.
    pub fn of_word(word: Vec<Symbol>) -> Label {
        match word[..] {
            [] => Label::Epsilon,
            [symbol] => Label::Symbols(symbol.into()),
            _ => Label::Word(word),
        }
    }
}

impl Automaton {
    /// The states and moves of `nfa`, with one edge for all the symbols between two states.
    pub fn from_nfa(nfa: &Nfa, mut name: impl FnMut(StateId) -> String) -> Automaton {
        let mut automaton = Automaton::default();
        for from in (0..nfa.state_count()).map(StateId::new) {
            automaton.states.push(State::new(name(from), false, nfa.is_accepting(from)));
            for (symbols, to) in nfa.edges(from) {
                automaton.add_edge(from, Label::Symbols(symbols), to);
            }
            for &to in nfa.epsilons(from) {
                automaton.add_edge(from, Label::Epsilon, to);
            }
        }
        for start in nfa.starts() {
            automaton.states[start.index()].start = true;
        }
        automaton
    }

    /// Adds a state, and gives its id.
    pub fn add_state(&mut self, state: State) -> StateId {
        self.states.push(state);
        StateId::new(self.states.len() - 1)
    }

    /// Adds a transition with a label of its own.
    pub fn add_edge(&mut self, from: StateId, label: Label, to: StateId) {
        let label = self.add_label(label);
        self.edges.push(Edge { from, label, to });
    }

    pub(crate) fn add_label(&mut self, label: Label) -> u32 {
        self.labels.push(label);
        self.labels.len() as u32 - 1
    }

    /// The label of one of this automaton's edges.
    pub fn label(&self, edge: &Edge) -> &Label {
        &self.labels[edge.label as usize]
    }

    /// The symbols of all labels.
    pub fn symbols(&self) -> SymbolSet {
        let mut ranges = Vec::new();
        for label in &self.labels {
            match label {
                Label::Epsilon => {}
                Label::Symbols(symbols) => ranges.extend(symbols.ranges()),
                Label::Word(word) => ranges.extend(word.iter().map(|&symbol| (symbol, symbol))),
            }
        }
        SymbolSet::from_ranges(ranges)
    }

    /// The engine's NFA. States keep their numbers, and those in the middle of words come after them.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa, Stop> {
        let mut builder = NfaBuilder::new();
        for state in &self.states {
            let id = builder.add_state();
            if state.start {
                builder.add_start(id);
            }
            if state.accepting {
                builder.add_accept(id);
            }
        }
        let mut interned = vec![None; self.labels.len()];
        for edge in &self.edges {
            match self.label(edge) {
                Label::Epsilon => builder.add_epsilon(edge.from, edge.to),
                Label::Symbols(symbols) => {
                    let label = *interned[edge.label as usize].get_or_insert_with(|| builder.label(symbols));
                    builder.add_transition(edge.from, label, edge.to);
                }
                Label::Word(word) => {
                    budget.check()?;
                    let mut from = edge.from;
                    for (position, &symbol) in word.iter().enumerate() {
                        let to = if position + 1 == word.len() { edge.to } else { builder.add_state() };
                        let label = builder.label(&symbol.into());
                        builder.add_transition(from, label, to);
                        from = to;
                    }
                }
            }
        }
        builder.build(budget)
    }

    /// `wanted`, with as many primes as it takes to differ from the name of every state.
    pub fn unused_name(&self, wanted: &str) -> String {
        let primes = |state: &State| {
            let rest = state.name.strip_prefix(wanted)?;
            rest.bytes().all(|byte| byte == b'\'').then_some(rest.len() + 1)
        };
        wanted.to_owned() + &"'".repeat(self.states.iter().filter_map(primes).max().unwrap_or(0))
    }

    /// Adds `_2`, `_3` and so on to repeated names, which other formats allow.
    pub(crate) fn make_names_distinct(&mut self) {
        let mut taken: FxHashSet<String> = self.states.iter().map(|state| state.name.clone()).collect();
        let mut counts = FxHashMap::<String, usize>::default();
        for state in &mut self.states {
            let count = counts.entry(state.name.clone()).or_default();
            *count += 1;
            while *count > 1 {
                let name = format!("{}_{count}", state.name);
                if taken.insert(name.clone()) {
                    state.name = name;
                    break;
                }
                *count += 1;
            }
        }
    }
}
