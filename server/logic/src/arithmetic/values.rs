//! The natural numbers that satisfy a formula in one unknown. Between the roots of its atoms they repeat with a period.

use fa_automata::Stop;

use super::{Atom, Formula, Test, Unknown};
use crate::steps::Steps;

const LONGEST_PERIOD: i64 = 1 << 20;

pub(crate) struct Values {
    formula: Formula,
    /// Sorted, and with 0 among them.
    roots: Vec<i64>,
    period: i64,
}

impl Values {
    /// Those for which it is surely true.
    pub(crate) fn sure(formula: &Formula, unknown: Unknown, steps: &Steps) -> Result<Values, Stop> {
        Values::of(formula.closed(false), unknown, steps)
    }

    /// Those for which it may be true.
    pub(crate) fn possible(formula: &Formula, unknown: Unknown, steps: &Steps) -> Result<Values, Stop> {
        Values::of(formula.closed(true), unknown, steps)
    }

    fn of(formula: Formula, unknown: Unknown, steps: &Steps) -> Result<Values, Stop> {
        let (mut roots, mut is_alone, period) = (vec![0], true, formula.period(unknown));
        formula.each_atom(&mut |Atom { test, sum }| match (test, &sum.terms[..]) {
            (Test::Natural | Test::Zero, &[(own, factor)]) if own == unknown => {
                roots.push((-sum.constant * factor.signum()).div_euclid(factor.abs()).max(0))
            }
            (_, terms) => is_alone &= terms.iter().all(|term| term.0 == unknown),
        });
        roots.sort_unstable();
        roots.dedup();
        if !is_alone || period > LONGEST_PERIOD {
            return Err(Stop::Steps);
        }
        steps.take((roots.len() + 1).saturating_mul(period as usize).saturating_mul(formula.size()))?;
        Ok(Values { formula, roots, period })
    }

    /// The least from `first` on.
    pub(crate) fn least(&self, first: i64) -> Option<i64> {
        let starts = std::iter::once(first).chain(self.roots.iter().copied().filter(|&root| root > first));
        starts.filter_map(|start| (start..=start + self.period).find(|&value| holds(&self.formula, value))).min()
    }

    /// The number from which on there is none. `None` if there are infinitely many.
    pub(crate) fn end(&self) -> Option<i64> {
        let last = self.roots[self.roots.len() - 1];
        let greatest =
            |&root: &i64| (0.max(root - self.period)..=root).rev().find(|&value| holds(&self.formula, value));
        self.least(last + 1).is_none().then(|| self.roots.iter().filter_map(greatest).max().map_or(0, |most| most + 1))
    }

    pub(crate) fn is_infinite(&self) -> bool {
        self.end().is_none()
    }
}

fn holds(formula: &Formula, value: i64) -> bool {
    match formula {
        Formula::All(parts) => parts.iter().all(|part| holds(part, value)),
        Formula::Any(parts) => parts.iter().any(|part| holds(part, value)),
        Formula::Open => false,
        Formula::Atom(Atom { test, sum }) => {
            let terms = sum.terms.iter().map(|term| i128::from(term.1) * i128::from(value));
            let total = terms.sum::<i128>() + i128::from(sum.constant);
            match *test {
                Test::Natural => total >= 0,
                Test::Zero => total == 0,
                Test::Divisible(modulus) => total % i128::from(modulus) == 0,
                Test::Indivisible(modulus) => total % i128::from(modulus) != 0,
            }
        }
    }
}

impl Formula {
    /// With each open part taken as `value`. There is no negation, so that bounds it from one side.
    fn closed(&self, value: bool) -> Formula {
        match self {
            Formula::Open => Formula::constant(value),
            Formula::Atom(_) => self.clone(),
            Formula::All(parts) => Formula::all(parts.iter().map(|part| part.closed(value))),
            Formula::Any(parts) => Formula::any(parts.iter().map(|part| part.closed(value))),
        }
    }

    fn each_atom(&self, visit: &mut dyn FnMut(&Atom)) {
        match self {
            Formula::Atom(atom) => visit(atom),
            Formula::All(parts) | Formula::Any(parts) => parts.iter().for_each(|part| part.each_atom(visit)),
            Formula::Open => {}
        }
    }

    /// A period of its residues in an unknown, or some number past [`LONGEST_PERIOD`].
    pub(crate) fn period(&self, unknown: Unknown) -> i64 {
        let mut period = 1;
        self.each_atom(&mut |atom| {
            if let Test::Divisible(modulus) | Test::Indivisible(modulus) = atom.test {
                let own = modulus / num_integer::gcd(modulus, atom.sum.factor(unknown));
                period = num_integer::lcm(period, own.min(LONGEST_PERIOD + 1)).min(LONGEST_PERIOD + 1);
            }
        });
        period
    }

    /// What it comes to once an unknown is large enough, beside the others.
    pub(crate) fn at_infinity(&self, unknown: Unknown) -> Formula {
        self.mapped(&mut |atom| match (atom.test, atom.sum.factor(unknown)) {
            (Test::Natural | Test::Zero, factor) if factor != 0 => {
                Formula::constant(atom.test == Test::Natural && factor > 0)
            }
            _ => Formula::Atom(atom.clone()),
        })
    }

    /// With a sum in place of an unknown.
    pub(crate) fn with(&self, unknown: Unknown, value: &super::Linear) -> Formula {
        self.solving(unknown, &super::Linear::unknown(unknown).minus(value))
    }
}
