//! Terms and atoms on words of linear powers.

use fa_automata::{Dfa, StateId, Stop, Symbol};

use super::powers::Block;
use super::{Powers, Symbolic};
use crate::arithmetic::{Definitions, Formula, Linear, Solver, Test, Translator};
use crate::defined::digit;
use crate::evaluate::occurrences;
use crate::language::{orbit, run};
use crate::{Language, Number, Word};

/// The most symbols of a word that is written out, to be a unit or a pattern, and the most copies of any other.
const WRITTEN: usize = 4_096;

impl<'b> Translator<'b> for Symbolic<'b> {
    fn solver(&mut self) -> &mut Solver<'b> {
        &mut self.solver
    }

    fn leaf(&mut self, number: &Number, definitions: &mut Definitions) -> Result<Option<Linear>, Stop> {
        let (measure, modulus) = match number {
            Number::Variable(variable) => return Ok(self.numbers.get(variable).cloned()),
            Number::Remainder(inner, divisor) if matches!(**inner, Number::Value(..)) => (&**inner, divisor.as_small()),
            _ => (number, None),
        };
        let (Number::Length(word) | Number::CountOf(word, _) | Number::Count(word, _) | Number::Value(word, _)) =
            measure
        else {
            return Ok(None);
        };
        let Some(word) = self.word(word, definitions)? else { return Ok(None) };
        let cases = match measure {
            Number::CountOf(_, set) => {
                let own = |block: &Block| block.unit.iter().filter(|&&symbol| set.contains(symbol)).count() as i64;
                return Ok(Some(
                    word.blocks().iter().fold(Linear::of(0), |sum, block| sum.mixed(1, &block.count, own(block))),
                ));
            }
            Number::Count(_, part) => match self.word(part, definitions)?.and_then(|part| part.symbols(WRITTEN)) {
                Some(part) if part.is_empty() => return Ok(Some(word.length().shifted(1))),
                Some(part) => self.counts(&word, &part)?,
                None => return Ok(None),
            },
            &Number::Value(_, base) => {
                let read = |value: i64, symbol| {
                    value.checked_mul(base.clamp(2, 36).into())?.checked_add(digit(symbol, base).unwrap_or(0).into())
                };
                let Some(modulus) = modulus.filter(|modulus| (1..1 << 31).contains(modulus)) else {
                    let value = word.symbols(WRITTEN).and_then(|symbols| symbols.into_iter().try_fold(0, read));
                    return Ok(value.filter(|_| measure == number).map(Linear::of));
                };
                let read = |value: usize, unit: &[Symbol]| {
                    unit.iter().try_fold(value, |value, &symbol| Some((read(value as i64, symbol)? % modulus) as usize))
                };
                self.ends(&word, 0, &read)?.into_iter().map(|(value, when)| (when, Linear::of(value as i64))).collect()
            }
            _ => return Ok(Some(word.length())),
        };
        Ok(Some(definitions.by_cases(&mut self.solver, cases)))
    }
}

impl Symbolic<'_> {
    /// `None` if it is no word of linear powers. The guards of its exponents must hold wherever it matters.
    pub(crate) fn word(&mut self, word: &Word, definitions: &mut Definitions) -> Result<Option<Powers>, Stop> {
        let mut powers = Powers::default();
        match word {
            Word::Symbols(symbols) => powers = Powers::of(symbols),
            Word::Variable(variable) => return Ok(self.words.get(variable).cloned()),
            Word::Concat(parts) => {
                for part in parts {
                    let Some(part) = self.word(part, definitions)? else { return Ok(None) };
                    powers.append(&part);
                }
            }
            Word::Power(base, count) => {
                let (Some(base), count) = (self.word(base, definitions)?, self.linear(count, definitions)?) else {
                    return Ok(None);
                };
                match (base.symbols(WRITTEN), count.as_constant()) {
                    _ if count.has_overflowed => return Ok(None),
                    (_, Some(copies)) if copies.saturating_mul(base.blocks().len() as i64) <= 8 => {
                        (0..copies).for_each(|_| powers.append(&base))
                    }
                    (Some(unit), _) => powers.push_power(&unit, &count),
                    (None, Some(copies)) if copies <= WRITTEN as i64 => (0..copies).for_each(|_| powers.append(&base)),
                    _ => return Ok(None),
                }
            }
            Word::Reverse(inner) => return Ok(self.word(inner, definitions)?.map(|inner| inner.reversed())),
            Word::Part(_, inner) => return self.word(inner, definitions),
            Word::At(..) => return Ok(None),
        }
        self.solver.steps.take(8 * powers.blocks().len())?;
        Ok(Some(powers))
    }

    /// The same word, wherever what is assumed holds.
    pub(crate) fn without_empty_blocks(&mut self, word: &Powers) -> Result<Powers, Stop> {
        let mut kept = Powers::default();
        for Block { unit, count } in word.blocks() {
            if self.solver.simplified(Formula::natural(&count.shifted(-1)))?.as_constant() != Some(false) {
                kept.push_power(unit, count);
            }
        }
        Ok(kept)
    }

    pub(super) fn in_language(&mut self, word: &Powers, language: &Language) -> Result<Formula, Stop> {
        match language.dfa(self.solver.steps.budget)? {
            Some(dfa) => self.in_dfa(word, &dfa),
            None => self.member(language.regex(), word),
        }
    }

    pub(crate) fn in_dfa(&mut self, word: &Powers, dfa: &Dfa) -> Result<Formula, Stop> {
        let read = |state: usize, unit: &[Symbol]| run(dfa, StateId::new(state), unit).map(StateId::index);
        let ends = self.ends(word, dfa.start().index(), &read)?.into_iter();
        self.solver.simplified(Formula::any(ends.filter(|end| dfa.is_accepting(StateId::new(end.0))).map(|end| end.1)))
    }

    /// Each state in which a deterministic machine can end, and when it does.
    fn ends(
        &mut self,
        word: &Powers,
        start: usize,
        read: &dyn Fn(usize, &[Symbol]) -> Option<usize>,
    ) -> Result<Vec<(usize, Formula)>, Stop> {
        let mut states = vec![(start, Formula::TRUE)];
        for Block { unit, count } in word.blocks() {
            let mut next = std::collections::BTreeMap::<usize, Vec<Formula>>::new();
            for (state, when) in states {
                let (passed, again) = orbit(Some(state), |state| {
                    self.solver.steps.take(16 + unit.len() + 4 * when.size())?;
                    Ok(state.and_then(|state| read(state, unit)))
                })?;
                for (copies, state) in passed.iter().enumerate().filter_map(|(copies, state)| Some((copies, (*state)?)))
                {
                    let fits = Formula::progression(count, copies, (copies >= again).then(|| passed.len() - again));
                    next.entry(state).or_default().push(Formula::all([fits, when.clone()]));
                }
            }
            let simplified =
                next.into_iter().map(|(state, cases)| Ok((state, self.solver.simplified(Formula::any(cases))?)));
            states = simplified.collect::<Result<_, _>>()?;
            states.retain(|state| state.1.as_constant() != Some(false));
        }
        Ok(states)
    }

    /// The number of occurrences of a word, case by case. Past a few copies of a unit, each adds as many as the last.
    fn counts(&mut self, word: &Powers, part: &[Symbol]) -> Result<Vec<(Formula, Linear)>, Stop> {
        // Each case keeps the last symbols, with which an occurrence may have begun.
        let read = |recent: &[Symbol], more: &[Symbol]| {
            let all = [recent, more].concat();
            (occurrences(&all, part) as i64, all[all.len().saturating_sub(part.len() - 1)..].to_vec())
        };
        let mut cases = vec![(Formula::TRUE, Linear::of(0), Vec::new())];
        for Block { unit, count } in word.blocks() {
            let enough = (part.len() - 1).div_ceil(unit.len());
            for (when, sum, recent) in std::mem::take(&mut cases) {
                for copies in 0..=enough {
                    self.solver.steps.take(8 * (part.len() + unit.len()))?;
                    let fits = Formula::progression(count, copies, (copies == enough).then_some(1));
                    let when = self.solver.simplified(Formula::all([when.clone(), fits]))?;
                    let (found, recent) = read(&recent, &unit.repeat(copies));
                    let each = if copies == enough { read(&recent, unit).0 } else { 0 };
                    let sum = sum.shifted(found).mixed(1, &count.shifted(-(copies as i64)), each);
                    cases.extend((when.as_constant() != Some(false)).then_some((when, sum, recent)));
                }
            }
        }
        Ok(cases.into_iter().map(|(when, sum, _)| (when, sum)).collect())
    }

    /// Two words are equal if they are as long, and no two of their blocks differ where they overlap.
    pub(crate) fn equal(&mut self, left: &Powers, right: &Powers) -> Result<Formula, Stop> {
        let placed = |word: &Powers| {
            let starts = word
                .blocks()
                .iter()
                .scan(Linear::of(0), |at, block| Some(std::mem::replace(at, at.plus(&block.length()))));
            word.blocks().iter().cloned().zip(starts).collect::<Vec<_>>()
        };
        let (ours, theirs) = (placed(left), placed(right));
        let pairs = ours.iter().flat_map(|ours| theirs.iter().map(move |theirs| [ours, theirs]));
        self.given(Formula::equal(&left.length(), &right.length()), |this| {
            this.joined(true, pairs, |this, pair| Ok(this.differ(pair)?.negated()))
        })
    }

    fn differ(&mut self, pair: [&(Block, Linear); 2]) -> Result<Formula, Stop> {
        let [(left, _), (right, _)] = pair;
        self.solver.steps.take(8 * left.unit.len() * right.unit.len())?;
        let unknown = self.solver.fresh();
        let position = Linear::unknown(unknown);
        let is_at = |(block, start): &(Block, Linear), offset: usize| {
            Formula::atom(Test::Divisible(block.unit.len() as i64), position.minus(start).shifted(-(offset as i64)))
        };
        let offsets = (0..left.unit.len()).flat_map(|ours| (0..right.unit.len()).map(move |theirs| (ours, theirs)));
        let clashes = offsets.filter(|&(ours, theirs)| left.unit[ours] != right.unit[theirs]);
        let clash =
            Formula::any(clashes.map(|(ours, theirs)| Formula::all([is_at(pair[0], ours), is_at(pair[1], theirs)])));
        let inside = pair.iter().flat_map(|(block, start)| {
            [Formula::at_least(&position, start), Formula::at_least(&start.plus(&block.length()), &position.shifted(1))]
        });
        self.solver.exists(&[unknown], Formula::all([clash].into_iter().chain(inside)))
    }
}
