//! Rewrites a condition into an equivalent one with fewer forms, and without the quantifiers that can be eliminated.

mod atoms;
mod bridge;
mod free_words;
mod numbers;
mod quantifiers;
mod terms;
mod unfold;

use fa_automata::{Budget, Stop, SymbolSet};

pub(crate) use self::terms::Sum;
use crate::steps::{Steps, deeper};
use crate::terms::Fresh;
use crate::{Condition, Word};

/// The largest alphabet whose symbols are taken one by one, as to compare two positions.
const CASE_SYMBOLS: u64 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// For testing words, which is quickest on positions, runs and the like as they are.
    Compact,
    /// For automata and arithmetic: wherever it can be, a word is only cut in two, measured or tested.
    Unfolded,
}

pub(crate) struct Simplifier<'a> {
    alphabet: &'a SymbolSet,
    pub(crate) steps: Steps<'a>,
    pub(crate) fresh: Fresh,
    form: Form,
    is_under_number: bool,
}

impl<'a> Simplifier<'a> {
    pub(crate) fn new(alphabet: &'a SymbolSet, fresh: Fresh, form: Form, budget: &'a Budget) -> Simplifier<'a> {
        Simplifier { alphabet, steps: Steps::new(budget), fresh, form, is_under_number: false }
    }

    /// `condition` must have its [guards](crate::defined).
    pub(crate) fn condition(&mut self, condition: &Condition) -> Result<Condition, Stop> {
        self.signed(condition, true)
    }

    /// The condition that this one has the truth `sign`.
    fn signed(&mut self, condition: &Condition, sign: bool) -> Result<Condition, Stop> {
        self.steps.take(16)?;
        let with_sign = |result: Condition| if sign { result } else { result.negated() };
        Ok(match condition {
            Condition::Part(_, inner) => self.signed(inner, sign)?,
            Condition::Not(inner) | Condition::Opposite(inner) => self.signed(inner, !sign)?,
            Condition::All(parts) | Condition::Any(parts) => {
                let is_all = matches!(condition, Condition::All(_)) == sign;
                let mut simpler = Vec::with_capacity(parts.len());
                for part in parts {
                    simpler.push(self.signed(part, sign)?);
                    if simpler[simpler.len() - 1].as_constant() == Some(!is_all) {
                        break;
                    }
                }
                Condition::joined(is_all, simpler)
            }
            // A number is eliminated only from what stands under no negation.
            Condition::Iff(left, right) if self.is_under_number && self.form == Form::Unfolded => {
                let both = Condition::all([self.signed(left, true)?, self.signed(right, sign)?]);
                Condition::any([both, Condition::all([self.signed(left, false)?, self.signed(right, !sign)?])])
            }
            Condition::Iff(left, right) => {
                Condition::Iff(self.signed(left, true)?.into(), self.signed(right, sign)?.into())
            }
            Condition::Exists(variable, domain, body) => {
                with_sign(deeper(|| self.quantified(*variable, domain, body))?)
            }
            atom => {
                let atom = self.atom(atom)?;
                match self.unfolded(&atom, sign)? {
                    Some(other) => deeper(|| self.condition(&other))?,
                    None => with_sign(atom),
                }
            }
        })
    }

    fn symbols_in(&self, word: &Word) -> SymbolSet {
        word.symbols_over(self.alphabet)
    }
}
