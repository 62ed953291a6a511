//! Words, numbers and conditions.
//!
//! A term may be undefined, as a symbol past the end of a word is. An atom that has such a term is false.

use std::cmp::Ordering;

use fa_automata::{Regex, Symbol, SymbolSet};
use num_bigint::BigInt;

use crate::Language;
use crate::range::Range;

/// A variable, which stands for words only or for natural numbers only. Each quantifier needs one of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u32);

impl Variable {
    /// The variable with this number. Numbers should be small, since they index arrays.
    pub const fn new(index: u32) -> Variable {
        Variable(index)
    }

    /// Its number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A label of the caller's choice, by which a [`Reason`](crate::Reason) names a term.
pub type Part = u32;

/// A term for a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Word {
    /// These symbols.
    Symbols(Vec<Symbol>),
    /// The value of a variable.
    Variable(Variable),
    /// Each in turn.
    Concat(Vec<Word>),
    /// So many copies; undefined for fewer than none.
    Power(Box<Word>, Box<Number>),
    /// The word backwards.
    Reverse(Box<Word>),
    /// The one symbol at a position, from 1; undefined outside the word.
    At(Box<Word>, Box<Number>),
    /// A term whose value reasons should give.
    Part(Part, Box<Word>),
}

/// A term for an integer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Number {
    /// This one.
    Constant(BigInt),
    /// The value of a variable.
    Variable(Variable),
    /// The number of symbols in a word.
    Length(Box<Word>),
    /// The number of places in the first word at which the second starts.
    Count(Box<Word>, Box<Word>),
    /// The number of a word's symbols that are in a set.
    CountOf(Box<Word>, SymbolSet),
    /// A word's value in a base from 2 to 36, with the most significant digit first; undefined unless all are digits.
    Value(Box<Word>, u32),
    /// The sum.
    Sum(Vec<Number>),
    /// The product.
    Product(Vec<Number>),
    /// The first to the power of the second; undefined if that is negative.
    Power(Box<Number>, Box<Number>),
    /// What is left of the first by the second, and never negative; undefined unless the second is positive.
    Remainder(Box<Number>, Box<Number>),
    /// The distance from 0.
    Abs(Box<Number>),
    /// The lesser.
    Min(Box<Number>, Box<Number>),
    /// The greater.
    Max(Box<Number>, Box<Number>),
    /// A term whose value reasons should give.
    Part(Part, Box<Number>),
}

/// Where one word lies in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// At its start.
    Start,
    /// At its end.
    End,
    /// Anywhere, in one piece.
    Inside,
    /// In order, perhaps with gaps.
    Scattered,
}

/// What a quantifier's variable ranges over.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Domain {
    /// 0, 1, 2 and so on.
    Numbers,
    /// All words over the alphabet. The answers are exact if it [is only tested](Condition::only_tests).
    Words,
    /// The numbers from 1 to a word's length.
    Positions(Word),
    /// A word's prefixes, with ε and itself.
    Prefixes(Word),
    /// A word's suffixes, with ε and itself.
    Suffixes(Word),
    /// A word's substrings, with ε and itself.
    Substrings(Word),
    /// A word's longest non-empty blocks of one symbol.
    Runs(Word),
    /// A word's prefixes, while a second variable is the rest of it.
    Cuts(Word, Variable),
    /// Just this word.
    Only(Word),
}

/// A statement about words and numbers. The first five are the atoms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// The word is in the language.
    In(Word, Language),
    /// The first word has the second in that place.
    Has(Word, Place, Word),
    /// The words are equal.
    Equal(Word, Word),
    /// The first number compares so with the second.
    Compare(Number, Ordering, Number),
    /// The number is prime.
    Prime(Number),
    /// The atom's terms are defined, and it is false.
    Opposite(Box<Condition>),
    /// It is false.
    Not(Box<Condition>),
    /// Each is true.
    All(Vec<Condition>),
    /// One at least is true.
    Any(Vec<Condition>),
    /// Both are true, or neither.
    Iff(Box<Condition>, Box<Condition>),
    /// It is true for some value of the variable.
    Exists(Variable, Domain, Box<Condition>),
    /// A condition that reasons should name.
    Part(Part, Box<Condition>),
}

impl Word {
    pub(crate) const EMPTY: Word = Word::Symbols(Vec::new());

    /// The number of its symbols.
    pub fn length(&self) -> Number {
        Number::Length(Box::new(self.clone()))
    }

    pub(crate) fn reversed(self) -> Word {
        Word::Reverse(Box::new(self))
    }

    pub(crate) fn power(self, count: Number) -> Word {
        Word::Power(Box::new(self), Box::new(count))
    }

    /// What it is a concatenation of.
    pub(crate) fn factors(&self) -> &[Word] {
        match self {
            Word::Concat(factors) => factors,
            Word::Symbols(symbols) if symbols.is_empty() => &[],
            one => std::slice::from_ref(one),
        }
    }

    /// The variable that it is or that it reverses, and whether it reverses it.
    pub(crate) fn as_variable(&self) -> Option<(Variable, bool)> {
        match self {
            Word::Variable(variable) => Some((*variable, false)),
            Word::Reverse(inner) => inner.as_variable().map(|(variable, is_reversed)| (variable, !is_reversed)),
            _ => None,
        }
    }

    pub(crate) fn is_in(&self, language: Regex) -> Condition {
        Condition::In(self.clone(), Language::new(language))
    }
}

impl Number {
    /// A constant.
    pub fn of(value: impl Into<BigInt>) -> Number {
        Number::Constant(value.into())
    }

    /// Its negative.
    #[must_use]
    pub fn negated(self) -> Number {
        Number::Product(vec![Number::of(-1), self])
    }

    /// The difference.
    #[must_use]
    pub fn minus(self, other: Number) -> Number {
        Number::Sum(vec![self, other.negated()])
    }

    /// The [remainder](Number::Remainder).
    #[must_use]
    pub fn modulo(self, divisor: Number) -> Number {
        Number::Remainder(Box::new(self), Box::new(divisor))
    }

    /// Its value, if it is arithmetic on constants alone.
    pub fn value(&self) -> Option<BigInt> {
        Range::of_term(self, &mut |_| Err(())).ok()?.exact().cloned()
    }

    /// The condition that the two are equal.
    pub fn equals(self, other: Number) -> Condition {
        Condition::Compare(self, Ordering::Equal, other)
    }

    pub(crate) fn at_least(self, other: Number) -> Condition {
        Condition::Compare(self, Ordering::Less, other).negated()
    }

    /// That it is `first`, or with a period that it is one of `first`, `first + period` and so on.
    pub(crate) fn in_progression(self, first: usize, period: Option<usize>) -> Condition {
        let Some(period) = period else { return self.equals(Number::of(first)) };
        Condition::All(vec![
            self.clone().at_least(Number::of(first)),
            self.modulo(Number::of(period)).equals(Number::of(first % period)),
        ])
    }

    pub(crate) fn as_constant(&self) -> Option<&BigInt> {
        if let Number::Constant(value) = self { Some(value) } else { None }
    }

    pub(crate) fn as_small(&self) -> Option<i64> {
        self.as_constant()?.try_into().ok()
    }
}

impl Place {
    /// The words over an alphabet that have a word of `part` in this place.
    pub fn around(self, part: Regex, alphabet: &SymbolSet) -> Regex {
        let anything = Regex::set(alphabet.clone()).star();
        match self {
            Place::Start => Regex::concat(vec![part, anything]),
            Place::End => Regex::concat(vec![anything, part]),
            Place::Inside => Regex::concat(vec![anything.clone(), part, anything]),
            Place::Scattered => Regex::shuffle(part, anything),
        }
    }
}

impl Condition {
    /// The condition that always holds.
    pub const TRUE: Condition = Condition::All(Vec::new());
    /// The condition that never holds.
    pub const FALSE: Condition = Condition::Any(Vec::new());

    /// The condition that it is false.
    #[must_use]
    pub fn negated(self) -> Condition {
        match self {
            Condition::Not(inner) => *inner,
            _ => self.as_constant().map_or_else(|| Condition::Not(Box::new(self)), |value| Condition::constant(!value)),
        }
    }

    /// The condition that it is true for some value of a variable.
    #[must_use]
    pub fn for_some(self, variable: Variable, domain: Domain) -> Condition {
        Condition::Exists(variable, domain, Box::new(self))
    }

    pub(crate) fn constant(value: bool) -> Condition {
        if value { Condition::TRUE } else { Condition::FALSE }
    }

    pub(crate) fn as_constant(&self) -> Option<bool> {
        match self {
            Condition::All(parts) if parts.is_empty() => Some(true),
            Condition::Any(parts) if parts.is_empty() => Some(false),
            _ => None,
        }
    }

    pub(crate) fn is_atom(&self) -> bool {
        use Condition::*;
        matches!(self, In(..) | Has(..) | Equal(..) | Compare(..) | Prime(_))
    }

    /// What it is a conjunction of.
    pub(crate) fn conjuncts(&self) -> &[Condition] {
        if let Condition::All(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// The conjunction, flat and without constants.
    pub(crate) fn all(parts: impl IntoIterator<Item = Condition>) -> Condition {
        Condition::joined(true, parts)
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Condition>) -> Condition {
        Condition::joined(false, parts)
    }

    pub(crate) fn joined(is_all: bool, parts: impl IntoIterator<Item = Condition>) -> Condition {
        let mut flat = Vec::new();
        for part in parts {
            match (part, is_all) {
                (Condition::All(inner), true) | (Condition::Any(inner), false) => flat.extend(inner),
                (part, _) if part.as_constant().is_some() => return part,
                (part, _) => flat.push(part),
            }
        }
        flat.dedup();
        match (flat.len(), is_all) {
            (1, _) => flat.remove(0),
            (_, true) => Condition::All(flat),
            (_, false) => Condition::Any(flat),
        }
    }
}

/// Hands out variables that nothing uses yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fresh(pub(crate) u32);

impl Fresh {
    pub(crate) fn take(&mut self) -> Variable {
        self.0 += 1;
        Variable(self.0 - 1)
    }
}
