//! Proofs that a language is not regular, checked for all large enough sizes.
//!
//! For a word of linear powers, that a proof goes wrong at a size is a formula of linear arithmetic in that size. The proof
//! holds if finitely many sizes satisfy it.

mod families;
mod fooling;
mod gaps;
mod pumping;
mod search;
#[cfg(test)]
mod tests;

use std::ops::Range;

use fa_automata::{Budget, Regex, Stop, Symbol};

pub use self::gaps::Gaps;
pub use self::search::Irregularity;
use crate::walk::Node;
use crate::{BigInt, Number, Variable, Word};

/// The most symbols of a word that is written out.
const LONGEST_WORD: usize = 100_000;
/// The work that goes into small sizes, for an example or where arithmetic gives no answer.
const TESTING_STEPS: u64 = 10_000_000;
/// The greatest size that is tested.
const LARGEST_TESTED: u64 = 12;

/// An argument that a language is not regular. Its words have no variables but those named here, and only in exponents.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// A word in [`Proof::P`], and perhaps a count. The word is in the language and has at least p symbols, and for
    /// each split xyz with |xy| ≤ p and y not empty, xyᵏz is outside: for that count, or else for some k.
    Pumping(Word, Option<Number>),
    /// A member in [`Proof::I`], and a suffix that may also use [`Proof::J`]. For each j > i, the suffix puts just one
    /// of the members i and j into the language.
    Fooling(Word, Word),
}

/// What is known about a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It is right for all large enough sizes.
    #[non_exhaustive]
    Holds {
        /// A p or an i from which on it is right.
        from: u64,
        /// Whether it is the member i that a fooling set's suffix puts into the language, if that is the same for all.
        has_first: Option<bool>,
    },
    /// It is wrong for infinitely many sizes. With one of them, unless none was found in reach.
    Fails(Option<Fault>),
    /// Linear arithmetic does not settle it.
    #[non_exhaustive]
    Tested {
        /// The size up to which it was tested.
        up_to: u64,
        /// The size after the last of those that has a fault, or 1.
        from: u64,
        /// The fault at one of the larger of those sizes, if there is any.
        fault: Option<Fault>,
    },
}

/// A size at which a proof goes wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// p; or i and j.
    pub sizes: Vec<u64>,
    /// What is wrong.
    pub flaw: Flaw,
    /// The word; or the two members and the suffix. None if they are undefined, or too long to write out.
    pub words: Vec<Vec<Symbol>>,
}

/// The ways in which a proof goes wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// An exponent is negative.
    Undefined,
    /// The word is not in the language.
    Outside,
    /// The word has fewer than p symbols.
    TooShort,
    /// A split stays in the language. With the place of y, if it was found.
    Survives(Option<Range<usize>>),
    /// The suffix puts both members into the language, or neither.
    Alike(bool),
}

impl Proof {
    /// The pumping length.
    pub const P: Variable = Variable::new(0);
    /// The index of the earlier member of a fooling set.
    pub const I: Variable = Variable::new(0);
    /// The index of the later one.
    pub const J: Variable = Variable::new(1);

    /// Checks it against a language. One without oracles is known to be regular, so no proof is left open for it.
    pub fn check(&self, language: &Regex, budget: &Budget) -> Result<Outcome, Stop> {
        let by_arithmetic = match self {
            Proof::Pumping(word, times) => pumping::decide(word, times.as_ref(), language, budget),
            Proof::Fooling(member, suffix) => fooling::decide(member, suffix, language, budget),
        };
        match by_arithmetic {
            Ok(Some(outcome)) => return Ok(outcome),
            Ok(None) | Err(Stop::Steps) => budget.check()?,
            Err(stop) => return Err(stop),
        }
        let faults = self.tested(language, budget)?;
        let (up_to, from) = (faults.len(), faults.iter().rposition(Option::is_some).map_or(1, |last| last as u64 + 2));
        let fault = faults.into_iter().skip(up_to / 2).flatten().next();
        let changes_nothing = matches!(self, Proof::Pumping(_, Some(times)) if times.value() == Some(1.into()));
        Ok(if changes_nothing || !language.has_oracles() {
            Outcome::Fails(fault)
        } else {
            Outcome::Tested { up_to: up_to as u64, from, fault }
        })
    }

    /// The fault at each size from 1, as far as a fixed amount of work reaches.
    fn tested(&self, language: &Regex, budget: &Budget) -> Result<Vec<Option<Fault>>, Stop> {
        let mut faults = Vec::new();
        budget.within(TESTING_STEPS, |budget| {
            for size in 1..=LARGEST_TESTED {
                faults.push(match self {
                    Proof::Pumping(word, times) => pumping::fault_at(size, word, times.as_ref(), language, budget)?,
                    Proof::Fooling(member, suffix) => fooling::fault_at(size, member, suffix, language, budget)?,
                });
            }
            Ok(())
        })?;
        Ok(faults)
    }
}

/// The value of an exponent. `None` if it is undefined.
fn count(number: &Number, sizes: &[u64]) -> Result<Option<usize>, Stop> {
    let value = |number: &Number| {
        let mut leaf = |leaf: &Number| match leaf {
            Number::Variable(variable) => {
                sizes.get(variable.index()).map(|&size| crate::range::Range::of(size)).ok_or(())
            }
            _ => Err(()),
        };
        crate::range::Range::of_term(number, &mut leaf).ok()?.exact().cloned()
    };
    let is_below = |number: &Number, least: u8| value(number).is_some_and(|value| value < BigInt::from(least));
    let undefined = Node::Number(number).find(|node| match node {
        Node::Number(Number::Power(_, exponent)) => is_below(exponent, 0).then_some(()),
        Node::Number(Number::Remainder(_, divisor)) => is_below(divisor, 1).then_some(()),
        _ => None,
    });
    if undefined.is_some() || is_below(number, 0) {
        return Ok(None);
    }
    value(number).and_then(|value| value.try_into().ok()).map(Some).ok_or(Stop::Steps)
}

impl Word {
    /// The symbols of a proof's word, with these values for its variables. `None` if it is undefined, and
    /// [`Stop::Steps`] if it has more than 100,000.
    pub fn at_sizes(&self, sizes: &[u64]) -> Result<Option<Vec<Symbol>>, Stop> {
        let fitting = |length: usize| if length <= LONGEST_WORD { Ok(()) } else { Err(Stop::Steps) };
        Ok(match self {
            Word::Symbols(symbols) => Some(symbols.clone()),
            Word::Concat(parts) => {
                let mut whole = Vec::new();
                for part in parts {
                    let Some(part) = part.at_sizes(sizes)? else { return Ok(None) };
                    fitting(whole.len() + part.len())?;
                    whole.extend(part);
                }
                Some(whole)
            }
            Word::Power(base, exponent) => match base.at_sizes(sizes)?.zip(count(exponent, sizes)?) {
                Some((base, copies)) => {
                    fitting(base.len().saturating_mul(copies)).map(|()| Some(base.repeat(copies)))?
                }
                None => None,
            },
            Word::Reverse(inner) => inner.at_sizes(sizes)?.map(|symbols| symbols.into_iter().rev().collect()),
            Word::Part(_, inner) => inner.at_sizes(sizes)?,
            Word::Variable(_) | Word::At(..) => None,
        })
    }
}

/// Tests a word, at a cost even if its language charges nothing.
fn has(language: &Regex, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
    budget.spend(64 + word.len() as u64)?;
    language.accepts(word, budget)
}
