//! Nondeterministic automata: their layout, and what can be read off it.

mod align;
mod bisimulation;
mod builder;
mod components;
mod determinize;
mod epsilon;
mod lasso;
mod morphism;
mod product;
mod reach;
mod run;

use std::sync::Arc;

pub(crate) use bisimulation::number_by_first_state;
pub use builder::NfaBuilder;
pub(crate) use components::components;
pub use lasso::Lasso;
pub(crate) use reach::mark_reachable;
pub(crate) use run::StateSet;

use crate::classes::Classes;
use crate::fingerprint::Fingerprinter;
use crate::meter::Meter;
use crate::table::Table;
use crate::{Budget, ClassId, StateId, Stop, Symbol, SymbolSet};

/// A transition, without its source.
pub(crate) type Move = (ClassId, StateId);

/// A nondeterministic finite automaton. It may have ε-moves, any number of start states, or no state at all.
///
/// Make one with an [`NfaBuilder`] or [`Regex::to_nfa`](crate::Regex::to_nfa). Clones share their transitions.
/// A method that is given a state or a class of another automaton may panic.
///
/// ```
/// use fa_automata::{Budget, Regex, Symbol};
///
/// let budget = Budget::default();
/// let nfa = Regex::concat(vec![Regex::one_of("ab").star(), Regex::literal("b")]).to_nfa(&budget)?;
/// assert!(nfa.accepts(&Symbol::word("aab"), &budget)?);
/// assert!(!nfa.is_finite(&budget)?);
///
/// let first: Vec<_> = nfa.words(None, &budget).take(3).collect::<Result<_, _>>()?;
/// assert_eq!(first, ["b", "ab", "bb"].map(Symbol::word));
/// # Ok::<(), fa_automata::Stop>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) classes: Arc<Classes>,
    /// The transitions of each state. Each row is sorted and has no repeats, as are those of `epsilons`, and `starts`.
    pub(crate) moves: Arc<Table<Move>>,
    pub(crate) epsilons: Arc<Table<StateId>>,
    pub(crate) starts: Vec<StateId>,
    pub(crate) accepting: Vec<bool>,
}

/// Runs linear work for which the caller gives no budget.
pub(crate) fn unmetered<T>(work: impl FnOnce(&Meter) -> Result<T, Stop>) -> T {
    work(&Meter::new(&Budget::unlimited())).expect("the result is about as large as an automaton that exists")
}

pub(crate) fn sorted_states(states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut states: Vec<_> = states.into_iter().collect();
    states.sort_unstable();
    states.dedup();
    states
}

/// The states whose flag is set.
pub(crate) fn flagged(flags: &[bool]) -> impl Iterator<Item = StateId> + Clone + '_ {
    flags.iter().enumerate().filter(|(_, flag)| **flag).map(|(state, _)| StateId::new(state))
}

impl Nfa {
    /// The number of states. Their ids count from 0.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The number of transitions, one for each class of a label, and of ε-moves.
    pub fn transition_count(&self) -> usize {
        self.moves.items().len() + self.epsilons.items().len()
    }

    /// The start states, sorted.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether a state is accepting.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The number of symbol classes. Their ids count from 0.
    pub fn class_count(&self) -> usize {
        self.classes.sets().len()
    }

    /// The symbols of a class.
    pub fn class(&self, class: ClassId) -> &SymbolSet {
        &self.classes.sets()[class.index()]
    }

    /// The class of a symbol. No transition reads a symbol that has none.
    pub fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        self.classes.class_of(symbol)
    }

    /// The transitions from a state, sorted by class and then by target.
    pub fn transitions(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (ClassId, StateId)> + DoubleEndedIterator + Clone + '_ {
        self.row(state).iter().copied()
    }

    /// The targets of a state's ε-moves, sorted.
    #[inline]
    pub fn epsilons(&self, state: StateId) -> &[StateId] {
        self.epsilons.row(state.index())
    }

    /// The transitions from a state as they are drawn: one label for each target, ordered by first symbol.
    pub fn edges(&self, state: StateId) -> Vec<(SymbolSet, StateId)> {
        let mut moves = self.row(state).to_vec();
        moves.sort_by_key(|&(_, target)| target);
        let mut groups: Vec<_> = moves.chunk_by(|a, b| a.1 == b.1).collect();
        groups.sort_unstable_by_key(|group| group[0]);
        groups.iter().map(|group| (self.classes.union(group.iter().map(|step| step.0)), group[0].1)).collect()
    }

    /// The symbols on any transition.
    pub fn symbols(&self) -> SymbolSet {
        let mut used = vec![false; self.class_count()];
        self.moves.items().iter().for_each(|(class, _)| used[class.index()] = true);
        self.classes.union((0..used.len()).filter(|&class| used[class]).map(ClassId::new))
    }

    /// Whether there is at most one start state, no ε-move, and at most one target for a state and a symbol.
    pub fn is_deterministic(&self) -> bool {
        self.starts.len() <= 1
            && !self.has_epsilons()
            && self.states().all(|state| self.row(state).is_sorted_by(|a, b| a.0 < b.0))
    }

    /// The same automaton with other start states.
    #[must_use]
    pub fn with_starts(&self, starts: &[StateId]) -> Nfa {
        Nfa { starts: sorted_states(starts.iter().copied()), ..self.clone() }
    }

    /// The same automaton with other accepting states.
    #[must_use]
    pub fn with_accepting(&self, states: &[StateId]) -> Nfa {
        let mut nfa = self.clone();
        nfa.accepting.fill(false);
        states.iter().for_each(|state| nfa.accepting[state.index()] = true);
        nfa
    }

    /// A hash of the states, classes and transitions, for use as a cache key.
    pub fn fingerprint(&self) -> u128 {
        let mut hash = Fingerprinter::default();
        hash.pair(self.state_count() as u32, self.class_count() as u32);
        self.classes.sets().iter().for_each(|set| hash.set(set));
        hash.list(self.starts.iter().map(|state| state.0));
        for state in self.states() {
            let (moves, epsilons) = (self.row(state), self.epsilons(state));
            hash.pair(moves.len() as u32 * 2 + u32::from(self.is_accepting(state)), epsilons.len() as u32);
            moves.iter().for_each(|(class, target)| hash.pair(class.0, target.0));
            epsilons.iter().for_each(|target| hash.number(target.0.into()));
        }
        hash.finish()
    }

    /// About how many bytes the automaton takes, for callers that keep a cache.
    pub fn memory_usage(&self) -> usize {
        let classes: usize = self.classes.sets().iter().map(|set| 24 + 20 * set.bounds().len()).sum();
        classes + self.moves.bytes() + self.epsilons.bytes() + size_of_val(self.starts()) + self.state_count()
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[Move] {
        self.moves.row(state.index())
    }

    /// The targets of a state on one class.
    #[inline]
    pub(crate) fn targets(&self, state: StateId, class: ClassId) -> impl Iterator<Item = StateId> + '_ {
        let row = self.row(state);
        let from = row.partition_point(|step| step.0 < class);
        row[from..].iter().take_while(move |step| step.0 == class).map(|step| step.1)
    }

    /// The targets of a state's transitions and ε-moves.
    #[inline(always)]
    pub(crate) fn neighbours(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.row(state).iter().map(|step| step.1).chain(self.epsilons(state).iter().copied())
    }

    /// Whether a state accepts or reads a symbol. The others add nothing to a set that is closed under ε-moves.
    pub(crate) fn is_significant(&self, state: StateId) -> bool {
        self.is_accepting(state) || !self.row(state).is_empty()
    }

    /// Whether each transition and ε-move leads to a later state, as in a trie or an unrolled loop. There is then no
    /// cycle, and one pass over the states does the work of a search.
    pub(crate) fn leads_forward(&self, meter: &Meter) -> Result<bool, Stop> {
        let back = self.states().position(|state| self.row(state).iter().any(|step| step.1 <= state));
        meter.step(back.unwrap_or(self.size()))?;
        Ok(back.is_none()
            && !(self.has_epsilons() && self.epsilons.entries().any(|(state, next)| next.index() <= state)))
    }

    pub(crate) fn has_epsilons(&self) -> bool {
        !self.epsilons.items().is_empty()
    }

    /// The number of states and transitions, which is the cost of one pass.
    pub(crate) fn size(&self) -> usize {
        self.state_count() + self.transition_count()
    }

    /// An automaton over the same classes that has no ε-moves.
    pub(crate) fn with_same_classes(&self, moves: Table<Move>, starts: Vec<StateId>, accepting: Vec<bool>) -> Nfa {
        Nfa { classes: self.classes.clone(), moves: moves.into(), epsilons: Table::new().into(), starts, accepting }
    }
}
