//! The quotient of a DFA by the equivalence of its states. A class may leave out the states that no word reaches.

use std::sync::Arc;

use fa_automata::{Regex, StateId, Stop, Symbol};

use super::cells::ticked;
use super::names::Source;
use super::{Rules, targets};
use crate::base::Engine;
use crate::construct::subsets;
use crate::model::{Automaton, Model};

pub(super) struct Classes<'a> {
    source: Source<'a>,
    numbers: Arc<[u32]>,
    /// The states of each class.
    members: Vec<Vec<StateId>>,
    model: &'a Model,
    engine: &'a Engine<'a>,
}

impl<'a> Classes<'a> {
    pub(super) fn new(
        source: (&'a str, &'a Automaton),
        model: &'a Model,
        engine: &'a Engine<'a>,
    ) -> Result<Result<Classes<'a>, String>, Stop> {
        let (label, automaton) = source;
        let Some(numbers) = engine.state_classes(&automaton.nfa)?.filter(|_| automaton.is_deterministic()) else {
            return Ok(Err(format!("{label} is not deterministic")));
        };
        let mut members = vec![Vec::new(); numbers.len()];
        automaton.states().for_each(|state| members[numbers[state.index()] as usize].push(state));
        Ok(Ok(Classes { source: Source::new(source), numbers, members, model, engine }))
    }

    /// `None` for the dead states, which are equivalent to a missing transition.
    fn class(&self, state: StateId) -> Option<u32> {
        self.source.automaton.is_live(state).then(|| self.numbers[state.index()])
    }

    fn reachable(&self, class: Option<u32>) -> Vec<StateId> {
        let automaton = self.source.automaton;
        let class = class.or_else(|| {
            automaton.states().find(|&state| !automaton.is_live(state)).map(|dead| self.numbers[dead.index()])
        });
        let all = class.map_or(&[][..], |class| &self.members[class as usize]);
        let reachable: Vec<StateId> = all.iter().copied().filter(|&state| automaton.is_reachable(state)).collect();
        if reachable.is_empty() { all.to_vec() } else { reachable }
    }
}

impl Rules for Classes<'_> {
    type Meaning = Option<u32>;

    fn meaning(&self, name: &str) -> Result<Result<Option<u32>, [String; 2]>, Stop> {
        let states = match self.source.set(name) {
            Ok(states) => states,
            Err(fault) => return Ok(Err(fault)),
        };
        let (automaton, class) = (self.source.automaton, states.first().and_then(|&first| self.class(first)));
        let named = |state: StateId| ticked(&automaton.names[state]);
        if let Some(&other) = states.iter().find(|&&state| self.class(state) != class) {
            let [left, right] =
                [states[0], other].map(|state| Regex::automaton(Arc::new(automaton.nfa.with_starts(&[state]))));
            let word = self
                .engine
                .difference(&left, &right)?
                .map_or(String::new(), |(word, _)| self.model.symbols.show_word(&word));
            let message = format!(
                "{} and {} are not equivalent: {word} is accepted from just one",
                named(states[0]),
                named(other)
            );
            return Ok(Err([message, format!("the states in {} are not all equivalent", ticked(name))]));
        }
        let is_missing = |&state: &StateId| automaton.is_reachable(state) && states.binary_search(&state).is_err();
        Ok(match self.reachable(class).into_iter().find(is_missing).zip(states.first()) {
            Some((missing, &first)) => Err([
                format!("{} is equivalent to {}, and belongs in {}", named(missing), named(first), ticked(name)),
                format!("{} is not a whole class", ticked(name)),
            ]),
            None => Ok(class),
        })
    }

    fn starts(&self) -> Vec<Option<u32>> {
        vec![self.class(self.source.automaton.starts()[0])]
    }

    fn targets(&self, from: &Option<u32>, symbol: Symbol) -> Vec<Option<u32>> {
        let next =
            from.and_then(|class| targets(self.source.automaton, self.members[class as usize][0], symbol).next());
        vec![next.and_then(|state| self.class(state))]
    }

    fn accepts(&self, class: &Option<u32>) -> bool {
        class.is_some_and(|class| self.source.automaton.is_accepting(self.members[class as usize][0]))
    }

    fn is_void(&self, class: &Option<u32>) -> bool {
        class.is_none()
    }

    fn name(&self, class: &Option<u32>) -> String {
        subsets::name(self.source.automaton, &self.reachable(*class))
    }
}
