//! The table-filling algorithm: for each pair of a DFA's states, a shortest word that tells them apart.
//! It is cubic at worst, and is here for its steps; [`Dfa::minimize`] is the way to a minimal automaton.

use crate::meter::Meter;
use crate::{Budget, Dfa, StateId, Stop, Symbol};

/// The round in which a pair was marked, and past round 0 the symbol that leads it to a pair of the round before.
type Mark = (usize, Option<Symbol>);

/// The table of the pairs of a DFA's states that accept different words.
#[derive(Clone, Debug)]
pub struct Separation<'a> {
    dfa: &'a Dfa,
    /// The square table, with one more row and column for the sink that missing transitions lead to.
    marks: Vec<Option<Mark>>,
}

impl<'a> Separation<'a> {
    /// Fills the table.
    pub fn new(dfa: &'a Dfa, budget: &Budget) -> Result<Separation<'a>, Stop> {
        let (meter, nfa) = (&Meter::new(budget), dfa.as_nfa());
        let symbols: Vec<Symbol> = nfa.classes.sets().iter().filter_map(|class| class.representative()).collect();
        let states: Vec<Option<StateId>> = nfa.states().map(Some).chain([None]).collect();
        let mut table = Separation { dfa, marks: meter.filled(None, states.len().saturating_mul(states.len()))? };
        let accepts = |state: Option<StateId>| state.is_some_and(|state| dfa.is_accepting(state));
        for round in 0.. {
            let mut has_changed = false;
            for (left, right) in states.iter().flat_map(|&left| states.iter().map(move |&right| (left, right))) {
                meter.step(1 + symbols.len())?;
                let is_older = |symbol: &&Symbol| {
                    let mark = table.marks[table.cell(table.next(left, **symbol), table.next(right, **symbol))];
                    mark.is_some_and(|(marked, _)| marked < round)
                };
                let cell = table.cell(left, right);
                let mark = match round {
                    _ if table.marks[cell].is_some() => continue,
                    0 => (accepts(left) != accepts(right)).then_some((round, None)),
                    _ => symbols.iter().find(is_older).map(|&symbol| (round, Some(symbol))),
                };
                has_changed |= mark.is_some();
                table.marks[cell] = mark;
            }
            if !has_changed {
                break;
            }
        }
        Ok(table)
    }

    /// A shortest word that is accepted from just one of two states. Its length is the round that marked them.
    pub fn word(&self, left: StateId, right: StateId) -> Option<Vec<Symbol>> {
        let (mut left, mut right, mut word) = (Some(left), Some(right), Vec::new());
        while let (_, Some(symbol)) = self.marks[self.cell(left, right)]? {
            word.push(symbol);
            (left, right) = (self.next(left, symbol), self.next(right, symbol));
        }
        Some(word)
    }

    fn next(&self, state: Option<StateId>, symbol: Symbol) -> Option<StateId> {
        self.dfa.next(state?, symbol)
    }

    fn cell(&self, left: Option<StateId>, right: Option<StateId>) -> usize {
        let count = self.dfa.state_count();
        left.map_or(count, StateId::index) * (count + 1) + right.map_or(count, StateId::index)
    }
}
