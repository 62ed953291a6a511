//! From terms for numbers to linear sums.

use std::cmp::Ordering;

use fa_automata::Stop;

use super::{Formula, Linear, Solver, Test, Unknown};
use crate::Number;

/// Unknowns that stand for remainders and the like, and the formulas that give each its one value.
#[derive(Default)]
pub(crate) struct Definitions {
    unknowns: Vec<Unknown>,
    formulas: Vec<Formula>,
}

impl Definitions {
    /// A sum for the value of the case that holds. Exactly one must.
    pub(crate) fn by_cases(&mut self, solver: &mut Solver, mut cases: Vec<(Formula, Linear)>) -> Linear {
        cases.retain(|case| case.0.as_constant() != Some(false));
        match &cases[..] {
            [(_, only)] => only.clone(),
            _ => self.add(solver, |value| {
                Formula::any(cases.into_iter().map(|(when, sum)| Formula::all([when, Formula::equal(value, &sum)])))
            }),
        }
    }

    fn add(&mut self, solver: &mut Solver, define: impl FnOnce(&Linear) -> Formula) -> Linear {
        let unknown = solver.fresh();
        self.unknowns.push(unknown);
        self.formulas.push(define(&Linear::unknown(unknown)));
        Linear::unknown(unknown)
    }

    /// A formula that uses these unknowns, without them.
    pub(crate) fn applied(self, solver: &mut Solver, formula: Formula) -> Result<Formula, Stop> {
        solver.exists(&self.unknowns, Formula::all(self.formulas.into_iter().chain([formula])))
    }
}

/// Knows what variables and measures of words stand for, and so can put arithmetic on them into formulas.
pub(crate) trait Translator<'b> {
    fn solver(&mut self) -> &mut Solver<'b>;

    /// The sum for a term, or `None` to have it taken apart.
    fn leaf(&mut self, number: &Number, definitions: &mut Definitions) -> Result<Option<Linear>, Stop>;

    fn comparison(&mut self, left: &Number, order: Ordering, right: &Number) -> Result<Formula, Stop> {
        let mut definitions = Definitions::default();
        let (left, right) = (self.linear(left, &mut definitions)?, self.linear(right, &mut definitions)?);
        definitions.applied(self.solver(), Formula::compare(&left, order, &right))
    }

    /// A term that is not linear has overflowed.
    fn linear(&mut self, number: &Number, definitions: &mut Definitions) -> Result<Linear, Stop> {
        if let Number::Constant(_) = number {
            return Ok(number.as_small().map_or(Linear::overflowed(), Linear::of));
        } else if let Some(sum) = self.leaf(number, definitions)? {
            return Ok(sum);
        }
        let mut of = |part: &Number| self.linear(part, definitions);
        let (greater, lesser, is_max) = match number {
            Number::Sum(parts) => return parts.iter().try_fold(Linear::of(0), |sum, part| Ok(sum.plus(&of(part)?))),
            Number::Product(parts) => {
                return parts.iter().try_fold(Linear::of(1), |all, part| Ok(product(&all, &of(part)?)));
            }
            Number::Power(base, exponent) => {
                let (base, count) = (of(base)?, of(exponent)?.as_constant().filter(|count| *count < 64));
                let power = count.map(|count| (0..count).fold(Linear::of(1), |all, _| product(&all, &base)));
                return Ok(power.unwrap_or(Linear::overflowed()));
            }
            Number::Remainder(inner, divisor) => {
                let (inner, Some(divisor)) = (of(inner)?, of(divisor)?.as_constant()) else {
                    return Ok(Linear::overflowed());
                };
                let divisor = divisor.max(1);
                return Ok(match inner.as_constant() {
                    _ if inner.has_overflowed => inner,
                    Some(value) => Linear::of(value.rem_euclid(divisor)),
                    None => definitions.add(self.solver(), |rest| {
                        let is_small = Formula::at_least(&Linear::of(divisor - 1), rest);
                        Formula::all([
                            Formula::natural(rest),
                            is_small,
                            Formula::atom(Test::Divisible(divisor), inner.minus(rest)),
                        ])
                    }),
                });
            }
            Number::Abs(inner) => {
                let inner = of(inner)?;
                (inner.times(-1), inner, true)
            }
            Number::Min(left, right) => (of(left)?, of(right)?, false),
            Number::Max(left, right) => (of(left)?, of(right)?, true),
            _ => return Ok(Linear::overflowed()),
        };
        let in_order = self.solver().simplified(Formula::at_least(&greater, &lesser))?;
        let (first, second) = if is_max { (greater, lesser) } else { (lesser, greater) };
        Ok(definitions.by_cases(self.solver(), vec![(in_order.clone(), first), (in_order.negated(), second)]))
    }
}

fn product(left: &Linear, right: &Linear) -> Linear {
    match (left.as_constant(), right.as_constant()) {
        (Some(factor), _) => right.times(factor),
        (_, Some(factor)) => left.times(factor),
        _ => Linear::overflowed(),
    }
}
