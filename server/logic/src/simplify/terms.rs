//! Words as flat lists of factors, and numbers as sums of different terms.

use fa_automata::{Stop, SymbolSet};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Simplifier;
use crate::evaluate::Evaluator;
use crate::walk::Node;
use crate::{Number, Word};

/// The most symbols that a constant power is written out to, and the most factors if it has variables.
const WRITTEN_SYMBOLS: usize = 4_096;
const WRITTEN_FACTORS: usize = 16;

/// Multiples of terms that are no sums, multiples or constants themselves.
#[derive(Default)]
pub(crate) struct Sum {
    pub(crate) terms: Vec<(Number, BigInt)>,
    pub(crate) constant: BigInt,
}

impl Sum {
    /// Takes a simplified number apart.
    pub(crate) fn of(number: &Number) -> Sum {
        let mut sum = Sum::default();
        sum.add(number, &BigInt::one());
        sum
    }

    fn add(&mut self, number: &Number, factor: &BigInt) {
        match number {
            Number::Constant(value) => self.constant += value * factor,
            Number::Sum(parts) => parts.iter().for_each(|part| self.add(part, factor)),
            Number::Product(parts) if let [Number::Constant(own), term] = &parts[..] => self.add(term, &(own * factor)),
            _ => match self.terms.iter_mut().find(|known| known.0 == *number) {
                Some(known) => known.1 += factor,
                None => self.terms.push((number.clone(), factor.clone())),
            },
        }
    }

    pub(crate) fn into_number(self) -> Number {
        let multiple = |(term, factor): (Number, BigInt)| {
            if factor.is_one() { term } else { Number::Product(vec![Number::Constant(factor), term]) }
        };
        let mut parts: Vec<Number> = self.terms.into_iter().filter(|term| !term.1.is_zero()).map(multiple).collect();
        if parts.is_empty() || !self.constant.is_zero() {
            parts.push(Number::Constant(self.constant));
        }
        if parts.len() == 1 { parts.remove(0) } else { Number::Sum(parts) }
    }
}

fn concatenated(mut factors: Vec<Word>) -> Word {
    match factors.len() {
        0 => Word::EMPTY,
        1 => factors.remove(0),
        _ => Word::Concat(factors),
    }
}

fn push(factors: &mut Vec<Word>, factor: Word) {
    match (factors.last_mut(), factor) {
        (_, Word::Symbols(symbols)) if symbols.is_empty() => {}
        (Some(Word::Symbols(last)), Word::Symbols(symbols)) => last.extend(symbols),
        (_, factor) => factors.push(factor),
    }
}

impl Simplifier<'_> {
    /// Only variables are reversed in it, and no two of its factors are constants side by side.
    pub(crate) fn word(&self, word: &Word) -> Result<Word, Stop> {
        self.directed(word, false)
    }

    fn directed(&self, word: &Word, backwards: bool) -> Result<Word, Stop> {
        let mut factors = Vec::new();
        self.add_factors(word, backwards, &mut factors)?;
        Ok(concatenated(factors))
    }

    fn add_factors(&self, word: &Word, backwards: bool, factors: &mut Vec<Word>) -> Result<(), Stop> {
        self.steps.take(if let Word::Symbols(symbols) = word { 4 + symbols.len() / 4 } else { 4 })?;
        match word {
            Word::Symbols(symbols) if backwards => {
                push(factors, Word::Symbols(symbols.iter().rev().copied().collect()))
            }
            Word::Variable(_) if backwards => factors.push(word.clone().reversed()),
            Word::Symbols(_) | Word::Variable(_) => push(factors, word.clone()),
            Word::Concat(parts) if backwards => {
                parts.iter().rev().try_for_each(|part| self.add_factors(part, true, factors))?
            }
            Word::Concat(parts) => parts.iter().try_for_each(|part| self.add_factors(part, false, factors))?,
            Word::Reverse(inner) => self.add_factors(inner, !backwards, factors)?,
            Word::Part(_, inner) => self.add_factors(inner, backwards, factors)?,
            Word::At(inner, position) => {
                factors.push(Word::At(self.word(inner)?.into(), self.number(position)?.into()))
            }
            Word::Power(base, count) => {
                let (base, count) = (self.directed(base, backwards)?, self.number(count)?);
                let copies = count.as_small().map(|count| count.max(0) as usize);
                let fits = |size: usize, most: usize| copies.filter(|copies| size.saturating_mul(*copies) <= most);
                match base {
                    _ if base == Word::EMPTY || count.as_constant().is_some_and(|count| !count.is_positive()) => {}
                    Word::Symbols(unit) if let Some(copies) = fits(unit.len(), WRITTEN_SYMBOLS) => {
                        push(factors, Word::Symbols(unit.repeat(copies)));
                    }
                    _ if let Some(copies) = fits(base.factors().len(), WRITTEN_FACTORS)
                        && Node::Word(&base).has_variables() =>
                    {
                        (0..copies).flat_map(|_| base.factors()).for_each(|factor| push(factors, factor.clone()));
                    }
                    Word::Power(unit, inner) => {
                        factors.push(unit.power(self.number(&Number::Product(vec![*inner, count]))?))
                    }
                    _ => factors.push(base.power(count)),
                }
            }
        }
        Ok(())
    }

    pub(crate) fn number(&self, number: &Number) -> Result<Number, Stop> {
        self.steps.take(16)?;
        let of = |part: &Number| self.number(part).map(Box::new);
        let simpler = match number {
            Number::Constant(_) | Number::Variable(_) => return Ok(number.clone()),
            Number::Part(_, inner) => return self.number(inner),
            Number::Sum(parts) => return self.sum(parts.iter().map(|part| self.number(part))),
            Number::Product(parts) => return self.product(parts),
            Number::Length(word) => return self.tally(&self.word(word)?, None),
            Number::CountOf(word, set) => return self.tally(&self.word(word)?, Some(set)),
            Number::Count(word, part) => match (self.word(word)?, self.word(part)?) {
                (word, Word::Symbols(part)) if part.len() < 2 => {
                    let count = self.tally(&word, part.first().map(|&symbol| symbol.into()).as_ref());
                    return self.sum([count, Ok(Number::of(u8::from(part.is_empty())))]);
                }
                (word, part) => Number::Count(word.into(), part.into()),
            },
            Number::Value(word, base) => Number::Value(self.word(word)?.into(), *base),
            Number::Power(base, exponent) => Number::Power(of(base)?, of(exponent)?),
            Number::Remainder(inner, divisor) => Number::Remainder(of(inner)?, of(divisor)?),
            Number::Abs(inner) => Number::Abs(of(inner)?),
            Number::Min(left, right) => Number::Min(of(left)?, of(right)?),
            Number::Max(left, right) => Number::Max(of(left)?, of(right)?),
        };
        self.folded(simpler)
    }

    /// Its value, if it has no variable.
    fn folded(&self, number: Number) -> Result<Number, Stop> {
        if Node::Number(&number).has_variables() {
            return Ok(number);
        }
        let value = Evaluator::new(self.alphabet, self.steps.budget).number(&number)?;
        Ok(value.exact().cloned().map_or(number, Number::Constant))
    }

    fn sum(&self, parts: impl IntoIterator<Item = Result<Number, Stop>>) -> Result<Number, Stop> {
        let mut sum = Sum::default();
        for part in parts {
            sum.add(&part?, &BigInt::one());
            self.steps.take(sum.terms.len())?;
        }
        Ok(sum.into_number())
    }

    fn product(&self, parts: &[Number]) -> Result<Number, Stop> {
        let (mut factor, mut others, mut sum) = (BigInt::one(), Vec::new(), Sum::default());
        for part in parts {
            match self.number(part)? {
                Number::Constant(value) => factor *= value,
                other => others.push(other),
            }
            self.steps.take(factor.bits() as usize)?;
        }
        match others.len() {
            0 => sum.constant = factor,
            1 => sum.add(&others[0], &factor),
            _ => sum.add(&Number::Product(others), &factor),
        }
        Ok(sum.into_number())
    }

    /// How many symbols of a simplified word are in a set, or how many it has.
    fn tally(&self, word: &Word, set: Option<&SymbolSet>) -> Result<Number, Stop> {
        let measure = |word: Word| match set {
            Some(set) if !self.symbols_in(&word).is_subset(set) => Number::CountOf(word.into(), set.clone()),
            _ => Number::Length(word.into()),
        };
        self.sum(word.factors().iter().map(|factor| match factor {
            Word::Power(base, count) => self.product(&[self.tally(base, set)?, (**count).clone()]),
            Word::Reverse(inner) => Ok(measure((**inner).clone())),
            _ => self.folded(measure(factor.clone())),
        }))
    }
}
