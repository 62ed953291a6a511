//! Membership of a word that is put together from pieces, in any order and direction.

use std::ops::Range;
use std::sync::Arc;

use fa_automata::{Bounds, Dfa, Regex, StateId, Stop, Symbol, SymbolSet};

use super::Compiler;
use super::marks::{MarkSet, Piece, Sensor};
use crate::language::{classes, minimal, run};
use crate::truth::Truth;
use crate::{Language, Word};

const DEAD: i64 = -1;

/// What one factor of a word does to a DFA: for each state that it can be entered in, the state that it leaves.
pub(crate) struct Effect {
    dfa: Arc<Dfa>,
    is_reversed: bool,
    /// Whether only the start matters.
    is_from_start: bool,
    /// Whether it only matters if the state that it leaves accepts.
    is_to_end: bool,
}

impl Effect {
    pub(crate) fn new(dfa: Arc<Dfa>, is_reversed: bool, is_first: bool, is_last: bool) -> Effect {
        Effect { dfa, is_reversed, is_from_start: is_first && !is_reversed, is_to_end: is_last && is_reversed }
    }

    /// The effect of the empty word.
    pub(crate) fn start(&self) -> Vec<i64> {
        let states = (0..self.dfa.state_count()).map(StateId::new);
        let number = |state: StateId| state.index() as i64;
        if self.is_from_start {
            vec![number(self.dfa.start())]
        } else if self.is_to_end {
            let accepting = states.clone().find(|&state| self.dfa.is_accepting(state));
            states.map(|state| accepting.filter(|_| self.dfa.is_accepting(state)).map_or(DEAD, number)).collect()
        } else {
            states.map(number).collect()
        }
    }

    /// Takes the factor's next symbol, which if it is reversed goes before the others.
    pub(crate) fn read(&self, effect: &mut [i64], symbol: Symbol) {
        let next = |state: usize| self.dfa.next(StateId::new(state), symbol).map(StateId::index);
        if self.is_reversed {
            let before = effect.to_vec();
            effect.iter_mut().enumerate().for_each(|(state, end)| *end = next(state).map_or(DEAD, |next| before[next]));
        } else {
            for end in effect.iter_mut().filter(|end| **end != DEAD) {
                *end = next(*end as usize).map_or(DEAD, |next| next as i64);
            }
        }
    }

    fn applied(&self, effect: &[i64], state: StateId) -> Option<StateId> {
        usize::try_from(effect[if self.is_from_start { 0 } else { state.index() }]).ok().map(StateId::new)
    }
}

enum Factor<'w> {
    Fixed(&'w [Symbol]),
    /// With the place of its effect in the sensor's state.
    Piece(Piece, Effect, Range<usize>),
}

struct Membership<'w> {
    dfa: Arc<Dfa>,
    factors: Vec<Factor<'w>>,
    start: Vec<i64>,
}

impl Sensor for Membership<'_> {
    fn sets(&self) -> Vec<SymbolSet> {
        classes(&self.dfa).collect()
    }

    fn start(&self) -> Vec<i64> {
        self.start.clone()
    }

    fn read(&self, state: &mut [i64], seen: MarkSet, symbol: Symbol) {
        for factor in &self.factors {
            if let Factor::Piece(piece, effect, place) = factor
                && piece.holds(seen)
            {
                effect.read(&mut state[place.clone()], symbol);
            }
        }
    }

    fn verdict(&self, state: &[i64]) -> Truth {
        let end = self.factors.iter().try_fold(self.dfa.start(), |from, factor| match factor {
            Factor::Fixed(symbols) => run(&self.dfa, from, symbols),
            Factor::Piece(_, effect, place) => effect.applied(&state[place.clone()], from),
        });
        end.is_some_and(|end| self.dfa.is_accepting(end)).into()
    }
}

impl Compiler<'_> {
    pub(super) fn membership(&mut self, word: &Word, language: &Language) -> Result<Bounds, Stop> {
        match language.easy_dfa(self.budget)? {
            Some(dfa) if !self.marks.is_empty() => self.membership_in_dfa(word, dfa.clone()),
            _ => self.membership_within(word, language.bounds(self.budget)?),
        }
    }

    pub(super) fn membership_within(&mut self, word: &Word, language: &Bounds) -> Result<Bounds, Stop> {
        let lower = self.membership_in_regex(word, &language.lower)?;
        match language.exact() {
            Some(_) => Ok(lower),
            None => Ok(Bounds::new(lower.lower, self.membership_in_regex(word, &language.upper)?.upper)),
        }
    }

    fn membership_in_regex(&mut self, word: &Word, language: &Regex) -> Result<Bounds, Stop> {
        let Some(piece) = self.piece(word).filter(|_| self.marks.is_empty()) else {
            return self.membership_in_dfa(word, Arc::new(minimal(language, self.budget)?));
        };
        let directed = if piece.is_reversed { Regex::reverse(language.clone()) } else { language.clone() };
        Ok(Bounds::exactly(Regex::intersection(vec![directed, self.marked_words()?])))
    }

    fn membership_in_dfa(&mut self, word: &Word, dfa: Arc<Dfa>) -> Result<Bounds, Stop> {
        let (all, mut sensor) = (word.factors(), Membership { dfa, factors: Vec::new(), start: Vec::new() });
        for (index, factor) in all.iter().enumerate() {
            sensor.factors.push(match (factor, self.piece(factor)) {
                (Word::Symbols(symbols), _) => Factor::Fixed(symbols),
                (_, Some(piece)) => {
                    let effect = Effect::new(sensor.dfa.clone(), piece.is_reversed, index == 0, index + 1 == all.len());
                    let first = sensor.start.len();
                    sensor.start.extend(effect.start());
                    Factor::Piece(piece, effect, first..sensor.start.len())
                }
                _ => return self.open(),
            });
        }
        self.explored(&sensor, self.budget)
    }
}
