//! The meaning of a description, by trying every value. It shares nothing with the code under test but the terms.

use std::collections::HashMap;

use super::generate::{LANGUAGES, language};
use super::words;
use crate::{Condition, Domain, Number, Place, Variable, Word};

/// The generator keeps every number that matters below this.
pub(super) const NUMBERS: i128 = 8;
/// And every word that is no part of the input below this length.
pub(super) const FREE_LENGTH: usize = 3;

#[derive(Clone, Default)]
struct Values {
    words: HashMap<Variable, String>,
    numbers: HashMap<Variable, i128>,
}

pub(super) fn accepts(shape: &Word, condition: &Condition, word: &str) -> bool {
    let mut pieces = substrings(word);
    pieces.extend(substrings(&word.chars().rev().collect::<String>()).into_iter().chain(words(FREE_LENGTH)));
    pieces.sort();
    pieces.dedup();
    let mut choices = vec![Values::default()];
    for (variable, is_number) in variables(shape) {
        let with = |values: &Values| -> Vec<Values> {
            match is_number {
                true => (0..NUMBERS).map(|number| values.with_number(variable, number)).collect(),
                false => pieces.iter().map(|piece| values.with_word(variable, piece)).collect(),
            }
        };
        choices = choices.iter().flat_map(with).collect();
    }
    choices.iter().any(|values| values.word(shape).as_deref() == Some(word) && values.holds(condition))
}

fn variables(shape: &Word) -> Vec<(Variable, bool)> {
    fn in_number(number: &Number) -> Vec<(Variable, bool)> {
        match number {
            Number::Variable(variable) => vec![(*variable, true)],
            Number::Sum(parts) | Number::Product(parts) => parts.iter().flat_map(in_number).collect(),
            _ => Vec::new(),
        }
    }
    let mut all = match shape {
        Word::Variable(variable) => vec![(*variable, false)],
        Word::Concat(parts) => parts.iter().flat_map(variables).collect(),
        Word::Reverse(inner) => variables(inner),
        Word::Power(base, count) => [variables(base), in_number(count)].concat(),
        _ => Vec::new(),
    };
    all.sort();
    all.dedup();
    all
}

fn substrings(word: &str) -> Vec<String> {
    (0..=word.len()).flat_map(|from| (from..=word.len()).map(move |to| word[from..to].to_owned())).collect()
}

impl Values {
    fn with_word(&self, variable: Variable, word: &str) -> Values {
        let mut values = self.clone();
        values.words.insert(variable, word.to_owned());
        values
    }

    fn with_number(&self, variable: Variable, number: i128) -> Values {
        let mut values = self.clone();
        values.numbers.insert(variable, number);
        values
    }

    fn word(&self, word: &Word) -> Option<String> {
        Some(match word {
            Word::Symbols(symbols) => symbols.iter().map(|symbol| symbol.as_char().unwrap()).collect(),
            Word::Variable(variable) => self.words[variable].clone(),
            Word::Concat(parts) => parts.iter().map(|part| self.word(part)).collect::<Option<_>>()?,
            Word::Power(base, count) => self.word(base)?.repeat(self.number(count)?.try_into().ok()?),
            Word::Reverse(inner) => self.word(inner)?.chars().rev().collect(),
            Word::At(inner, position) => {
                self.word(inner)?.chars().nth((self.number(position)? - 1).try_into().ok()?)?.into()
            }
            Word::Part(_, inner) => self.word(inner)?,
        })
    }

    fn number(&self, number: &Number) -> Option<i128> {
        Some(match number {
            Number::Constant(value) => value.try_into().unwrap(),
            Number::Variable(variable) => self.numbers[variable],
            Number::Length(word) => self.word(word)?.len() as i128,
            Number::Count(word, part) => {
                let (word, part) = (self.word(word)?, self.word(part)?);
                (0..=word.len()).filter(|&at| word[at..].starts_with(&part)).count() as i128
            }
            Number::CountOf(word, set) => {
                self.word(word)?.chars().filter(|&symbol| set.contains(symbol.into())).count() as i128
            }
            Number::Value(word, base) => i128::from_str_radix(&format!("0{}", self.word(word)?), *base).unwrap(),
            Number::Sum(parts) => parts.iter().map(|part| self.number(part)).sum::<Option<_>>()?,
            Number::Product(parts) => parts.iter().map(|part| self.number(part)).product::<Option<_>>()?,
            Number::Power(base, exponent) => self.number(base)?.pow(self.number(exponent)?.try_into().ok()?),
            Number::Remainder(inner, divisor) => {
                self.number(inner)?.rem_euclid(self.number(divisor).filter(|&by| by > 0)?)
            }
            Number::Abs(inner) => self.number(inner)?.abs(),
            Number::Min(left, right) => self.number(left)?.min(self.number(right)?),
            Number::Max(left, right) => self.number(left)?.max(self.number(right)?),
            Number::Part(_, inner) => self.number(inner)?,
        })
    }

    fn atom(&self, atom: &Condition) -> Option<bool> {
        Some(match atom {
            Condition::In(word, own) => {
                LANGUAGES[(0..).find(|&index| language(index) == *own).unwrap()](&self.word(word)?)
            }
            Condition::Has(word, place, part) => {
                let (word, part) = (self.word(word)?, self.word(part)?);
                match place {
                    Place::Start => word.starts_with(&part),
                    Place::End => word.ends_with(&part),
                    Place::Inside => word.contains(&part),
                    Place::Scattered => {
                        part.chars().try_fold(&word[..], |rest, next| Some(rest.split_once(next)?.1)).is_some()
                    }
                }
            }
            Condition::Equal(left, right) => self.word(left)? == self.word(right)?,
            Condition::Compare(left, order, right) => self.number(left)?.cmp(&self.number(right)?) == *order,
            Condition::Prime(number) => {
                self.number(number).map(|n| n > 1 && (2..n).take(100_000).all(|d| n % d != 0))?
            }
            _ => unreachable!(),
        })
    }

    fn holds(&self, condition: &Condition) -> bool {
        match condition {
            Condition::Opposite(atom) => self.atom(atom) == Some(false),
            Condition::Not(inner) => !self.holds(inner),
            Condition::All(parts) => parts.iter().all(|part| self.holds(part)),
            Condition::Any(parts) => parts.iter().any(|part| self.holds(part)),
            Condition::Iff(left, right) => self.holds(left) == self.holds(right),
            Condition::Exists(variable, domain, body) => {
                self.choices(*variable, domain).iter().flatten().any(|values| values.holds(body))
            }
            Condition::Part(_, inner) => self.holds(inner),
            atom => self.atom(atom) == Some(true),
        }
    }

    fn choices(&self, variable: Variable, domain: &Domain) -> Option<Vec<Values>> {
        let numbers =
            |range: std::ops::Range<i128>| Some(range.map(|number| self.with_number(variable, number)).collect());
        let pieces = match domain {
            Domain::Numbers => return numbers(0..NUMBERS),
            Domain::Positions(word) => return numbers(1..self.word(word)?.len() as i128 + 1),
            Domain::Words => words(FREE_LENGTH),
            Domain::Prefixes(word) => {
                self.word(word).map(|word| (0..=word.len()).map(|to| word[..to].to_owned()).collect())?
            }
            Domain::Suffixes(word) => {
                self.word(word).map(|word| (0..=word.len()).map(|at| word[at..].to_owned()).collect())?
            }
            Domain::Substrings(word) => substrings(&self.word(word)?),
            Domain::Runs(word) => self
                .word(word)?
                .replace("01", "0 1")
                .replace("10", "1 0")
                .split_whitespace()
                .map(String::from)
                .collect(),
            Domain::Cuts(..) | Domain::Only(_) => unreachable!(),
        };
        Some(pieces.iter().map(|piece| self.with_word(variable, piece)).collect())
    }
}
