//! Conditions that hold for infinitely many numbers, with ever longer gaps between them: primes, squares, powers of 2.
//!
//! Linear arithmetic cannot say such a condition, but it can take it for true, and then for false.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use fa_automata::Stop;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Symbolic;
use crate::arithmetic::{Definitions, Formula, Linear, Translator, Unknown, Values};
use crate::walk::Node;
use crate::{Condition, Domain, Number, Variable};

/// The most terms of a function that is multiplied out, and its greatest constant exponent.
const TERMS: usize = 64;

/// How such conditions on an unknown are taken, and those that were met.
pub(crate) struct Sparse {
    pub(crate) unknown: Unknown,
    pub(crate) is_true: bool,
    /// Each with what it is said of.
    pub(crate) met: Vec<(Condition, Linear)>,
}

/// A sum of terms c·kᵈ·bᵏ, as c for each (b, d). The last grows fastest.
#[derive(Clone, Default)]
struct Function(BTreeMap<(BigInt, u32), BigInt>);

impl Function {
    fn term(factor: BigInt, base: BigInt, degree: u32) -> Function {
        Function::default().plus(&Function([((base, degree), factor)].into()))
    }

    fn constant(value: BigInt) -> Function {
        Function::term(value, BigInt::one(), 0)
    }

    fn plus(mut self, other: &Function) -> Function {
        other.0.iter().for_each(|(key, factor)| *self.0.entry(key.clone()).or_default() += factor);
        self.0.retain(|_, factor| !factor.is_zero());
        self
    }

    fn times(&self, other: &Function) -> Option<Function> {
        let pairs = self.0.iter().flat_map(|own| other.0.iter().map(move |theirs| (own, theirs)));
        let product = pairs.fold(Function::default(), |sum, ((own, left), (theirs, right))| {
            sum.plus(&Function::term(left * right, &own.0 * &theirs.0, own.1 + theirs.1))
        });
        let is_small =
            product.0.iter().all(|((base, degree), factor)| base.bits() + factor.bits() < 4_096 && *degree < 4_096);
        (is_small && product.0.len() <= TERMS).then_some(product)
    }

    fn power(&self, count: &BigInt) -> Option<Function> {
        let count = usize::try_from(count).ok().filter(|&count| count <= TERMS)?;
        (0..count).try_fold(Function::constant(BigInt::one()), |all, _| all.times(self))
    }

    /// A term whose only variable is `own`.
    fn of(number: &Number, own: Variable) -> Option<Function> {
        let each = |parts: &[Number]| parts.iter().map(|part| Function::of(part, own)).collect::<Option<Vec<_>>>();
        match number {
            Number::Constant(value) => Some(Function::constant(value.clone())),
            Number::Variable(variable) if *variable == own => Some(Function::term(BigInt::one(), BigInt::one(), 1)),
            Number::Sum(parts) => Some(each(parts)?.iter().fold(Function::default(), Function::plus)),
            Number::Product(parts) => {
                each(parts)?.iter().try_fold(Function::constant(BigInt::one()), |all, part| all.times(part))
            }
            Number::Power(base, exponent) => match (base.as_constant(), exponent.as_constant()) {
                (_, Some(count)) => Function::of(base, own)?.power(count),
                (Some(base), _) if base.is_positive() => {
                    let factor = |((inner, degree), count): (&(BigInt, u32), &BigInt)| match degree {
                        0 if inner.is_one() => Function::constant(base.clone()).power(count),
                        1 if inner.is_one() => Function::term(BigInt::one(), base.clone(), 0).power(count),
                        _ => None,
                    };
                    let exponent = Function::of(exponent, own)?;
                    exponent.0.iter().try_fold(Function::constant(BigInt::one()), |all, term| all.times(&factor(term)?))
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// The terms of a sum, each with its factor.
fn summands<'n>(number: &'n Number, factor: &BigInt, all: &mut Vec<(BigInt, &'n Number)>) {
    match number {
        Number::Sum(parts) => parts.iter().for_each(|part| summands(part, factor, all)),
        Number::Product(parts) if let [Number::Constant(own), rest] = &parts[..] => {
            summands(rest, &(factor * own), all)
        }
        _ => all.push((factor.clone(), number)),
    }
}

impl Symbolic<'_> {
    /// The truth that it is taken to have, if it is such a condition.
    pub(super) fn as_sparse(&mut self, condition: &Condition) -> Result<Option<Formula>, Stop> {
        let Some(unknown) = self.sparse.as_ref().map(|sparse| sparse.unknown) else { return Ok(None) };
        let subject = match condition {
            Condition::Prime(number) => {
                Some(self.linear(number, &mut Definitions::default())?).filter(|sum| sum.terms[..] == [(unknown, 1)])
            }
            Condition::Exists(variable, Domain::Numbers, body) => self.value_of_function(*variable, body, unknown)?,
            _ => None,
        };
        Ok(subject.zip(self.sparse.as_mut()).map(|(subject, sparse)| {
            let entry = (condition.clone(), subject);
            if !sparse.met.contains(&entry) {
                sparse.met.push(entry);
            }
            Formula::constant(sparse.is_true)
        }))
    }

    /// The sum that `body` equates with a fast function of `variable`, if the rest of it allows infinitely many values.
    fn value_of_function(
        &mut self,
        variable: Variable,
        body: &Condition,
        unknown: Unknown,
    ) -> Result<Option<Linear>, Stop> {
        let is_alone = |part: &&Condition| part.node().free_variables() == [(variable, true)];
        let (sides, others): (Vec<_>, Vec<_>) = body.conjuncts().iter().partition(is_alone);
        let [Condition::Compare(left, Ordering::Equal, right)] = others[..] else { return Ok(None) };
        let (mut terms, mut function, mut rest) = (Vec::new(), Function::default(), Linear::of(0));
        summands(left, &BigInt::one(), &mut terms);
        summands(right, &-BigInt::one(), &mut terms);
        for (factor, term) in terms {
            let Ok(small) = i64::try_from(&factor) else { return Ok(None) };
            if !Node::Number(term).mentions(variable) {
                rest = rest.mixed(1, &self.linear(term, &mut Definitions::default())?, small);
            } else if let Some(own) =
                Function::of(term, variable).and_then(|own| own.times(&Function::constant(factor)))
            {
                function = function.plus(&own);
            } else {
                return Ok(None);
            }
        }
        let (Some(((base, degree), leading)), &[(own, factor)]) = (function.0.last_key_value(), &rest.terms[..]) else {
            return Ok(None);
        };
        // Each large value of the function must be that of the sum for some natural number.
        let whole = function.clone().plus(&Function::constant(rest.constant.into()));
        let is_met = leading.is_positive() != (factor > 0) && whole.0.values().all(|own| (own % factor).is_zero());
        if own != unknown || !is_met || (base.is_one() && *degree < 2) {
            return Ok(None);
        }
        // What is assumed of the unknown has no bearing on this variable.
        let mut alone = Symbolic::new(self.solver.steps.budget);
        let index = alone.solver.fresh();
        alone.numbers.insert(variable, Linear::unknown(index));
        let allowed = alone.joined(true, sides, Symbolic::formula)?;
        Ok(Values::sure(&allowed, index, &alone.solver.steps)?.is_infinite().then_some(rest))
    }
}
