//! Collects states and labelled transitions in any order, and lays them out as an [`Nfa`].

use rustc_hash::FxHashMap;

use super::{flagged, sorted_states};
use crate::classes::Classes;
use crate::meter::Meter;
use crate::order::Order;
use crate::table::Table;
use crate::{Budget, LabelId, Nfa, StateId, Stop, Symbol, SymbolSet};

/// Makes an [`Nfa`]. States keep their ids, and naming a state adds it with all those before it.
///
/// ```
/// use fa_automata::{Budget, NfaBuilder, Symbol};
///
/// let mut builder = NfaBuilder::new();
/// let (even, odd) = (builder.add_state(), builder.add_state());
/// let a = builder.label(&Symbol::from('a').into());
/// builder.add_start(even);
/// builder.add_accept(even);
/// builder.add_transition(even, a, odd);
/// builder.add_transition(odd, a, even);
///
/// let budget = Budget::unlimited();
/// assert!(builder.build(&budget)?.accepts(&Symbol::word("aa"), &budget)?);
/// # Ok::<(), fa_automata::Stop>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    states: usize,
    starts: Vec<StateId>,
    accepts: Vec<StateId>,
    labels: FxHashMap<SymbolSet, LabelId>,
    /// The source of each of `moves`. Kept apart, so that `moves` can become the automaton's own without a copy.
    sources: Vec<StateId>,
    moves: Vec<(LabelId, StateId)>,
    epsilons: Vec<(StateId, StateId)>,
}

impl NfaBuilder {
    /// A builder with no states.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// Adds a state.
    pub fn add_state(&mut self) -> StateId {
        self.add_states(1)
    }

    /// Adds states with consecutive ids, and gives the first id.
    pub fn add_states(&mut self, count: usize) -> StateId {
        let first = StateId::new(self.states);
        self.states = self.states.saturating_add(count);
        first
    }

    /// Makes a state a start state.
    pub fn add_start(&mut self, state: StateId) {
        self.mention(state);
        self.starts.push(state);
    }

    /// Makes a state accepting.
    pub fn add_accept(&mut self, state: StateId) {
        self.mention(state);
        self.accepts.push(state);
    }

    /// The id of a label. Equal sets have one id.
    pub fn label(&mut self, symbols: &SymbolSet) -> LabelId {
        self.labels.get(symbols).copied().unwrap_or_else(|| {
            let label = LabelId::new(self.labels.len());
            self.labels.insert(symbols.clone(), label);
            label
        })
    }

    /// Makes room for so many more transitions.
    pub fn reserve(&mut self, transitions: usize) {
        self.sources.reserve(transitions);
        self.moves.reserve(transitions);
    }

    /// Adds a transition on each symbol of a label.
    #[inline]
    pub fn add_transition(&mut self, from: StateId, label: LabelId, to: StateId) {
        self.mention(from.max(to));
        self.sources.push(from);
        self.moves.push((label, to));
    }

    /// Adds an ε-move.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.mention(from.max(to));
        self.epsilons.push((from, to));
    }

    /// Adds a copy of `nfa`, in new states, so that its words lead from one state to the other.
    pub fn add_nfa(&mut self, from: StateId, nfa: &Nfa, to: StateId) {
        self.mention(from.max(to));
        let first = self.add_states(nfa.state_count());
        let copy = |state: usize| StateId::new(first.index() + state);
        let labels: Vec<_> = nfa.classes.sets().iter().map(|set| self.label(set)).collect();
        self.sources.extend(nfa.moves.entries().map(|(source, _)| copy(source)));
        self.moves.extend(nfa.moves.items().iter().map(|(class, to)| (labels[class.index()], copy(to.index()))));
        self.epsilons.extend(nfa.epsilons.entries().map(|(source, target)| (copy(source), copy(target.index()))));
        self.epsilons.extend(nfa.starts.iter().map(|start| (from, copy(start.index()))));
        self.epsilons.extend(flagged(&nfa.accepting).map(|accept| (copy(accept.index()), to)));
    }

    /// Finds the symbol classes and sorts the transitions.
    pub fn build(self, budget: &Budget) -> Result<Nfa, Stop> {
        let meter = &Meter::new(budget);
        meter.step(1)?;
        meter.hold(size_of_val(&self.sources[..]) + size_of_val(&self.moves[..]) + size_of_val(&self.epsilons[..]))?;
        let mut accepting = meter.filled(false, self.states)?;
        self.accepts.iter().for_each(|state| accepting[state.index()] = true);

        let nothing = SymbolSet::new();
        let mut labels = vec![&nothing; self.labels.len()];
        self.labels.iter().for_each(|(set, label)| labels[label.index()] = set);
        let (classes, members) = Classes::refine(&labels, Order::Numeric, meter)?;

        let classes_of = |label: LabelId| members.row(label.index());
        let moves = if self.sources.is_sorted() && self.labels.values().all(|&label| classes_of(label).len() == 1) {
            let moves = self.moves.into_iter().map(|(label, to)| (classes_of(label)[0], to)).collect();
            Table::of_sorted(self.states, self.sources.into_iter().map(StateId::index), moves, meter)?
        } else {
            let count: usize = self.moves.iter().map(|&(label, _)| classes_of(label).len()).sum();
            budget.reserve(count.saturating_mul(size_of::<super::Move>()))?;
            let moves = self.sources.iter().zip(&self.moves).flat_map(|(&from, &(label, to))| {
                classes_of(label).iter().map(move |&class| (from.index(), (class, to)))
            });
            Table::grouped(self.states, moves, meter)?
        };
        let epsilons = self.epsilons.iter().map(|&(from, to)| (from.index(), to));
        Ok(Nfa {
            classes: classes.into(),
            moves: moves.sorted(meter)?.into(),
            epsilons: Table::grouped(self.states, epsilons, meter)?.sorted(meter)?.into(),
            starts: sorted_states(self.starts),
            accepting,
        })
    }

    /// Adds a path that reads a word.
    pub(crate) fn add_word(&mut self, from: StateId, word: &[Symbol], to: StateId, meter: &Meter) -> Result<(), Stop> {
        self.make_room(word.len(), usize::from(word.is_empty()), meter)?;
        if word.is_empty() {
            self.add_epsilon(from, to);
        }
        let mut source = from;
        for (position, &symbol) in word.iter().enumerate() {
            let target = if position + 1 == word.len() { to } else { self.add_state() };
            let label = self.label(&symbol.into());
            self.add_transition(source, label, target);
            source = target;
        }
        Ok(())
    }

    /// Claims the memory for so many more transitions and ε-moves.
    pub(crate) fn make_room(&mut self, transitions: usize, epsilons: usize, meter: &Meter) -> Result<(), Stop> {
        meter.step(1 + transitions + epsilons)?;
        meter.make_room(&mut self.sources, transitions)?;
        meter.make_room(&mut self.moves, transitions)?;
        meter.make_room(&mut self.epsilons, epsilons)
    }

    #[inline]
    fn mention(&mut self, state: StateId) {
        self.states = self.states.max(state.index() + 1);
    }
}
