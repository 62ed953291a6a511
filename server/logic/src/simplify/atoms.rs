//! Atoms in their simplest form. What can be said as membership in a regular language is.

use std::cmp::Ordering;

use fa_automata::{Regex, Stop, SymbolSet};
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{Form, Simplifier, Sum};
use crate::defined::digit;
use crate::evaluate::Evaluator;
use crate::{Condition, Number, Word};

/// The most bits of a constant that a value is compared with digit by digit.
const COMPARED_BITS: u64 = 1_024;

impl Simplifier<'_> {
    /// An atom or a constant.
    pub(super) fn atom(&self, atom: &Condition) -> Result<Condition, Stop> {
        let simpler = match atom {
            Condition::In(_, language) if language.regex().known_empty() == Some(true) => Condition::FALSE,
            Condition::In(word, language) => Condition::In(self.word(word)?, language.clone()),
            Condition::Has(word, place, part) => match (self.word(word)?, self.word(part)?) {
                (word, Word::Symbols(part)) => word.is_in(place.around(Regex::word(&part), &self.symbols_in(&word))),
                (word, part) => Condition::Has(word, *place, part),
            },
            Condition::Equal(left, right) => match (self.word(left)?, self.word(right)?) {
                (left, right) if left == right => Condition::TRUE,
                (word, Word::Symbols(fixed)) | (Word::Symbols(fixed), word) => word.is_in(Regex::word(&fixed)),
                (left, right) => Condition::Equal(left, right),
            },
            Condition::Compare(left, order, right) => {
                let difference = self.number(&left.clone().minus(right.clone()))?;
                self.by_digits(&difference, *order).unwrap_or(Condition::Compare(difference, *order, Number::of(0)))
            }
            Condition::Prime(number) => Condition::Prime(self.number(number)?),
            other => other.clone(),
        };
        // With its variables open, this settles what has none, and such as `|w| >= 0`.
        if matches!(simpler, Condition::Compare(..)) || !simpler.node().has_variables() {
            let truth = Evaluator::new(self.alphabet, self.steps.budget).truth(&simpler)?;
            return Ok(truth.known().map_or(simpler, Condition::constant));
        }
        Ok(simpler)
    }

    /// `value(w, 2) < 1000000` as a language, which a counter would need a million states to find.
    fn by_digits(&self, difference: &Number, order: Ordering) -> Option<Condition> {
        let Sum { terms, constant } = Sum::of(difference);
        let [(Number::Value(word, base), sign)] = &terms[..] else { return None };
        let (bound, base): (BigInt, u32) = (-constant * sign, (*base).clamp(2, 36));
        if self.form == Form::Compact || !sign.abs().is_one() || bound.is_negative() || bound.bits() > COMPARED_BITS {
            return None;
        }
        let symbols = self.symbols_in(word);
        let ascii = SymbolSet::ascii();
        let nonzero = ascii.iter().filter(|&symbol| digit(symbol, base).is_some_and(|value| value > 0));
        let nonzero = nonzero.collect::<SymbolSet>().intersection(&symbols);
        let digits = |fits: &dyn Fn(u32) -> bool| {
            let set: SymbolSet = nonzero.iter().filter(|&symbol| digit(symbol, base).is_some_and(fits)).collect();
            Regex::set(if fits(0) { set.union(&symbols.difference(&nonzero)) } else { set })
        };
        let (any, wanted) = (digits(&|_| true), bound.to_radix_be(base).1);
        let (mut less, mut same) = (Regex::empty(), Regex::epsilon());
        for (&limit, after) in wanted.iter().rev().zip(0..) {
            let own = digits(&|value| value == limit.into());
            let smaller = Regex::concat(vec![
                digits(&|value| value < limit.into()),
                Regex::repeat(any.clone(), after, Some(after)),
            ]);
            less = Regex::union(vec![smaller, Regex::concat(vec![own.clone(), less])]);
            same = Regex::concat(vec![own, same]);
        }
        let shorter = Regex::repeat(any.clone(), 0, Some(wanted.len() as u32 - 1));
        // The empty word is 0, and so is no less than that.
        let with_shorter = if bound.is_positive() { &mut less } else { &mut same };
        *with_shorter = Regex::union(vec![with_shorter.clone(), shorter]);
        let padded = |rest| Regex::concat(vec![digits(&|value| value == 0).star(), rest]);
        Some(word.is_in(match if sign.is_positive() { order } else { order.reverse() } {
            Ordering::Less => padded(less),
            Ordering::Equal => padded(same),
            Ordering::Greater => Regex::difference(any.clone().star(), padded(Regex::union(vec![less, same]))),
        }))
    }
}
