//! The values of words and numbers.

use std::ops::Deref;
use std::rc::Rc;

use fa_automata::{Stop, Symbol};
use num_bigint::{BigInt, Sign};

use super::{Binding, Evaluator};
use crate::defined::digit;
use crate::range::{End, Range};
use crate::{Number, Word};

/// The most symbols of a power that is written out.
const LONGEST_POWER: usize = 10_000_000;

/// A word whose pieces share its symbols.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    symbols: Rc<[Symbol]>,
    start: usize,
    end: usize,
}

impl Text {
    pub(crate) fn new(symbols: &[Symbol]) -> Text {
        Text { symbols: symbols.into(), start: 0, end: symbols.len() }
    }

    pub(super) fn piece(&self, from: usize, to: usize) -> Text {
        Text { symbols: self.symbols.clone(), start: self.start + from, end: self.start + to }
    }
}

impl Deref for Text {
    type Target = [Symbol];

    fn deref(&self) -> &[Symbol] {
        &self.symbols[self.start..self.end]
    }
}

impl Evaluator<'_> {
    /// `None` if it depends on what is not known.
    pub(crate) fn word(&self, word: &Word) -> Result<Option<Text>, Stop> {
        let made = match word {
            Word::Symbols(symbols) => symbols.clone(),
            Word::Variable(variable) => {
                return Ok(if let Binding::Word(text) = self.binding(*variable) { Some(text.clone()) } else { None });
            }
            Word::Concat(parts) => {
                let mut all = Vec::new();
                for part in parts {
                    let Some(part) = self.word(part)? else { return Ok(None) };
                    self.steps.budget.reserve(size_of::<Symbol>() * 3 * (all.len() + part.len()))?;
                    all.extend_from_slice(&part);
                }
                all
            }
            Word::Power(base, count) => {
                let count = self.number(count)?.max(Range::of(0));
                match (self.word(base)?, count.exact().and_then(|count| usize::try_from(count).ok())) {
                    (_, Some(0)) => Vec::new(),
                    (Some(base), _) if base.is_empty() => Vec::new(),
                    (Some(base), Some(count)) if base.len().saturating_mul(count) <= LONGEST_POWER => {
                        base.repeat(count)
                    }
                    _ => return Ok(None),
                }
            }
            Word::Reverse(inner) => {
                let Some(inner) = self.word(inner)? else { return Ok(None) };
                inner.iter().rev().copied().collect()
            }
            Word::At(inner, position) => {
                let (Some(inner), Range::Exact(position)) = (self.word(inner)?, self.number(position)?) else {
                    return Ok(None);
                };
                let position = usize::try_from(position).ok().filter(|position| (1..=inner.len()).contains(position));
                return Ok(Some(position.map_or(inner.piece(0, 0), |position| inner.piece(position - 1, position))));
            }
            Word::Part(_, inner) => return self.word(inner),
        };
        self.steps.take(4 + made.len())?;
        Ok(Some(Text::new(&made)))
    }

    pub(super) fn length(&self, word: &Word) -> Result<Range, Stop> {
        Ok(match word {
            Word::Symbols(symbols) => Range::of(symbols.len()),
            Word::Concat(parts) => parts.iter().try_fold(Range::of(0), |sum, part| Ok(sum.plus(self.length(part)?)))?,
            Word::Power(base, count) => self.length(base)?.times(&self.number(count)?.max(Range::of(0))),
            Word::Reverse(inner) | Word::Part(_, inner) => self.length(inner)?,
            Word::Variable(variable) if let Binding::AtLeast(least) = *self.binding(*variable) => {
                Range::between(End::of(least), End::Above)
            }
            Word::Variable(_) | Word::At(..) => {
                self.word(word)?.map_or_else(Range::natural, |text| Range::of(text.len()))
            }
        })
    }

    pub(crate) fn number(&self, number: &Number) -> Result<Range, Stop> {
        let range = Range::of_term(number, &mut |leaf| self.leaf(leaf))?;
        self.steps.take(range.exact().map_or(64, |value| 8 + value.bits() as usize / 8))?;
        Ok(range)
    }

    fn leaf(&self, number: &Number) -> Result<Range, Stop> {
        let read = |word: &Word| {
            let text = self.word(word)?;
            self.steps.take(text.as_ref().map_or(0, |text| text.len())).map(|()| text)
        };
        let exact = match number {
            Number::Variable(variable) if let Binding::Number(range) = self.binding(*variable) => {
                return Ok(range.clone());
            }
            Number::Length(word) => return self.length(word),
            Number::Count(word, part) => match read(word)? {
                Some(word) if self.length(part)?.low() > End::of(word.len()) => Some(BigInt::ZERO),
                word => word.zip(read(part)?).map(|(word, part)| occurrences(&word, &part).into()),
            },
            Number::CountOf(word, set) => {
                read(word)?.map(|word| word.iter().filter(|&&symbol| set.contains(symbol)).count().into())
            }
            Number::Value(word, base) => read(word)?.and_then(|word| {
                let digits: Vec<u8> = word.iter().map(|&symbol| digit(symbol, *base).unwrap_or(0) as u8).collect();
                BigInt::from_radix_be(Sign::Plus, &digits, (*base).clamp(2, 36))
            }),
            _ => None,
        };
        Ok(exact.map_or_else(Range::natural, Range::Exact))
    }
}

/// The number of places at which `part` starts, by Knuth, Morris and Pratt's method.
pub(crate) fn occurrences(word: &[Symbol], part: &[Symbol]) -> usize {
    if part.is_empty() {
        return word.len() + 1;
    }
    let mut borders = smallvec::SmallVec::<[usize; 16]>::from_elem(0, part.len());
    let advance = |borders: &[usize], mut matched: usize, symbol: Symbol| {
        while matched > 0 && part.get(matched) != Some(&symbol) {
            matched = borders[matched - 1];
        }
        matched + usize::from(part[matched] == symbol)
    };
    for at in 1..part.len() {
        borders[at] = advance(&borders, borders[at - 1], part[at]);
    }
    let mut matched = 0;
    let ends_one = |&&symbol: &&Symbol| {
        matched = advance(&borders, matched, symbol);
        matched == part.len()
    };
    word.iter().filter(ends_one).count()
}
