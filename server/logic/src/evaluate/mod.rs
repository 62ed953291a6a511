//! The truth of a condition for given words.
//!
//! A quantifier over numbers halves an interval until the condition is settled on each part. Past a horizon, the rest
//! of the numbers is one part, and may leave the answer open.

mod quantifiers;
mod terms;

use std::cmp::Ordering;

use fa_automata::{Budget, Stop, Symbol, SymbolSet};
use num_bigint::BigInt;

pub(crate) use self::terms::{Text, occurrences};
use crate::range::Range;
use crate::steps::{Steps, deeper};
use crate::truth::Truth;
use crate::{Condition, Place, Variable, Word};

#[derive(Clone, Debug, Default)]
pub(crate) enum Binding {
    /// Any word, or any natural number.
    #[default]
    Open,
    Word(Text),
    /// Any word with so many symbols or more.
    AtLeast(usize),
    Number(Range),
}

pub(crate) struct Evaluator<'a> {
    alphabet: &'a SymbolSet,
    steps: Steps<'a>,
    /// After a quantifier is found to hold, its variable keeps the value that shows it.
    bindings: Vec<Binding>,
    pub(crate) horizon: BigInt,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(alphabet: &'a SymbolSet, budget: &'a Budget) -> Evaluator<'a> {
        Evaluator { alphabet, steps: Steps::new(budget), bindings: Vec::new(), horizon: BigInt::from(16) }
    }

    /// Binds a variable to the word in question, and sets a horizon that suits its length.
    pub(crate) fn read(&mut self, variable: Variable, word: &[Symbol]) {
        self.bind(variable, Binding::Word(Text::new(word)));
        self.horizon = BigInt::from(2 * word.len() + 16);
    }

    pub(crate) fn bind(&mut self, variable: Variable, binding: Binding) {
        if self.bindings.len() <= variable.index() {
            self.bindings.resize(variable.index() + 1, Binding::Open);
        }
        self.bindings[variable.index()] = binding;
    }

    pub(crate) fn binding(&self, variable: Variable) -> &Binding {
        self.bindings.get(variable.index()).unwrap_or(&Binding::Open)
    }

    pub(crate) fn truth(&mut self, condition: &Condition) -> Result<Truth, Stop> {
        self.steps.take(4)?;
        Ok(match condition {
            Condition::In(word, language) => match self.word(word)? {
                Some(word) => {
                    self.steps.take(word.len())?;
                    language.accepts(&word, self.steps.budget)?.into()
                }
                None => Truth::Maybe,
            },
            Condition::Has(word, place, part) => self.has(word, *place, part)?,
            Condition::Equal(left, right) => match self.length(left)?.compares(Ordering::Equal, &self.length(right)?) {
                Truth::No => Truth::No,
                _ => self.has(left, Place::Start, right)?,
            },
            Condition::Compare(left, order, right) => self.number(left)?.compares(*order, &self.number(right)?),
            Condition::Prime(number) => {
                self.steps.take(200)?;
                self.number(number)?.is_prime()
            }
            Condition::Opposite(inner) | Condition::Not(inner) => !self.truth(inner)?,
            Condition::All(parts) => self.all(parts)?,
            Condition::Any(parts) => any(parts, |part| self.truth(part))?,
            Condition::Iff(left, right) => match (self.truth(left)?.known(), self.truth(right)?.known()) {
                (Some(left), Some(right)) => (left == right).into(),
                _ => Truth::Maybe,
            },
            Condition::Exists(variable, domain, body) => deeper(|| self.exists(*variable, domain, body))?,
            Condition::Part(_, inner) => self.truth(inner)?,
        })
    }

    fn all(&mut self, parts: &[Condition]) -> Result<Truth, Stop> {
        Ok(!any(parts, |part| Ok(!self.truth(part)?))?)
    }

    fn has(&mut self, word: &Word, place: Place, part: &Word) -> Result<Truth, Stop> {
        if self.length(word)?.compares(Ordering::Less, &self.length(part)?) == Truth::Yes {
            return Ok(Truth::No);
        }
        let (Some(word), Some(part)) = (self.word(word)?, self.word(part)?) else { return Ok(Truth::Maybe) };
        self.steps.take(word.len())?;
        let mut rest = word.iter();
        Ok(Truth::from(match place {
            Place::Start => word.starts_with(&part),
            Place::End => word.ends_with(&part),
            Place::Inside => occurrences(&word, &part) > 0,
            Place::Scattered => part.iter().all(|symbol| rest.any(|next| next == symbol)),
        }))
    }
}

/// Stops at the first that holds.
fn any<T>(all: impl IntoIterator<Item = T>, mut truth: impl FnMut(T) -> Result<Truth, Stop>) -> Result<Truth, Stop> {
    let mut best = Truth::No;
    for one in all {
        best = best.max(truth(one)?);
        if best == Truth::Yes {
            break;
        }
    }
    Ok(best)
}
