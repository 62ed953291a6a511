//! Marked words, and the automaton of something that watches the pieces between their marks.

use std::sync::Arc;

use fa_automata::{Bounds, Budget, NfaBuilder, Regex, StateId, Stop, Symbol, SymbolSet};
use rustc_hash::FxHashMap;

use super::Compiler;
use crate::language::partition;
use crate::steps::Steps;
use crate::truth::Truth;

/// A bit for each of some marks.
pub(super) type MarkSet = u64;

/// The part of the word between two marks. An empty set stands for an end of the word.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Piece {
    begin: MarkSet,
    end: MarkSet,
    pub(super) is_reversed: bool,
}

impl Piece {
    pub(super) const WHOLE: Piece = Piece { begin: 0, end: 0, is_reversed: false };

    pub(super) fn reversed(self) -> Piece {
        Piece { is_reversed: !self.is_reversed, ..self }
    }

    /// Whether a symbol lies in it that comes after just these marks.
    pub(super) fn holds(self, seen: MarkSet) -> bool {
        seen & self.begin == self.begin && seen & self.end == 0
    }
}

#[derive(Default)]
pub(super) struct Marks {
    /// For each mark, those that must come before it.
    before: Vec<MarkSet>,
    /// The words that have each of the first so many marks once, in order.
    words: FxHashMap<usize, Regex>,
}

impl Marks {
    pub(super) fn is_empty(&self) -> bool {
        self.before.is_empty()
    }

    /// Adds a mark inside a piece, and gives the two halves in the piece's own direction.
    pub(super) fn push(&mut self, piece: Piece) -> Option<[Piece; 2]> {
        let mark = MarkSet::checked_shl(1, self.before.len() as u32)?;
        self.before.push(piece.begin);
        self.before.get_mut(piece.end.trailing_zeros() as usize).into_iter().for_each(|before| *before |= mark);
        let (first, second) = (Piece { end: mark, ..piece }, Piece { begin: mark, ..piece });
        Some(if piece.is_reversed { [second, first] } else { [first, second] })
    }

    /// Removes the last mark, which is inside `piece`.
    pub(super) fn pop(&mut self, piece: Piece) -> Symbol {
        self.words.remove(&self.before.len());
        self.before.pop();
        let index = self.before.len();
        self.before
            .get_mut(piece.end.trailing_zeros() as usize)
            .into_iter()
            .for_each(|before| *before &= !(1 << index));
        symbol(index)
    }
}

/// Far past the numbers of any alphabet's named symbols.
fn symbol(mark: usize) -> Symbol {
    Symbol::named(4_000_000_000 + mark as u32)
}

/// A deterministic machine that reads the symbols of a marked word.
pub(super) trait Sensor {
    /// The sets of symbols that it tells apart.
    fn sets(&self) -> Vec<SymbolSet>;
    fn start(&self) -> Vec<i64>;
    fn read(&self, state: &mut [i64], seen: MarkSet, symbol: Symbol);
    fn verdict(&self, state: &[i64]) -> Truth;
}

struct Indifferent;

impl Sensor for Indifferent {
    fn sets(&self) -> Vec<SymbolSet> {
        Vec::new()
    }

    fn start(&self) -> Vec<i64> {
        Vec::new()
    }

    fn read(&self, _: &mut [i64], _: MarkSet, _: Symbol) {}

    fn verdict(&self, _: &[i64]) -> Truth {
        Truth::Yes
    }
}

impl Compiler<'_> {
    pub(super) fn marked_words(&mut self) -> Result<Regex, Stop> {
        let count = self.marks.before.len();
        if count == 0 {
            return Ok(Regex::set(self.alphabet.clone()).star());
        } else if !self.marks.words.contains_key(&count) {
            let all = self.explored(&Indifferent, self.budget)?.upper;
            self.marks.words.insert(count, all);
        }
        Ok(self.marks.words[&count].clone())
    }

    /// The marked words that a sensor surely accepts, and those that it may.
    pub(super) fn explored(&self, sensor: &dyn Sensor, budget: &Budget) -> Result<Bounds, Stop> {
        let (steps, marks, mut builder) = (Steps::new(budget), &self.marks.before, NfaBuilder::new());
        let classes = partition(self.alphabet, &sensor.sets(), budget)?;
        let classes: Vec<_> = classes.iter().map(|(member, class)| (*member, builder.label(class))).collect();
        let mark_labels: Vec<_> = (0..marks.len()).map(|mark| builder.label(&symbol(mark).into())).collect();
        // A state is the sensor's, and then the marks seen.
        let mut next = sensor.start();
        let width = next.len();
        next.push(0);
        let (mut states, mut numbers) =
            (next.clone(), FxHashMap::from_iter([(Box::<[i64]>::from(&next[..]), builder.add_state())]));
        let (mut sure, mut possible, mut index) = (Vec::new(), Vec::new(), 0);
        while index < numbers.len() {
            let (from, own) = (StateId::new(index), index * (width + 1)..(index + 1) * (width + 1));
            let seen = states[own.end - 1].cast_unsigned();
            steps.take((16 + width) * (2 + classes.len()))?;
            budget.reserve(numbers.len() * (96 + 16 * width + 12 * classes.len()))?;
            if seen.count_ones() as usize == marks.len() {
                let verdict = sensor.verdict(&states[own.start..own.end - 1]);
                sure.extend((verdict == Truth::Yes).then_some(from));
                possible.extend((verdict != Truth::No).then_some(from));
            }
            let is_due = |&mark: &usize| seen & (1 << mark) == 0 && seen & marks[mark] == marks[mark];
            let on_marks = (0..marks.len()).filter(is_due).map(|mark| (Err(mark), mark_labels[mark]));
            for (read, label) in classes.iter().map(|&(symbol, label)| (Ok(symbol), label)).chain(on_marks) {
                next.copy_from_slice(&states[own.clone()]);
                match read {
                    Ok(symbol) => sensor.read(&mut next[..width], seen, symbol),
                    Err(mark) => next[width] |= 1 << mark,
                }
                let to = numbers.get(&next[..]).copied().unwrap_or_else(|| {
                    states.extend(&next);
                    *numbers.entry(next[..].into()).or_insert(builder.add_state())
                });
                builder.add_transition(from, label, to);
            }
            index += 1;
        }
        builder.add_start(StateId::new(0));
        let nfa = builder.build(budget)?;
        let accepting = |states| Ok(Regex::automaton(Arc::new(nfa.with_accepting(states).minimal(budget)?.to_nfa())));
        let upper = accepting(&possible)?;
        Ok(if sure.len() == possible.len() { Bounds::exactly(upper) } else { Bounds::new(accepting(&sure)?, upper) })
    }
}
