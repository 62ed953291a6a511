//! Takes a condition to linear arithmetic and back. Whatever does not hold the variable crosses as an unknown.

use fa_automata::{Budget, Stop};

use crate::arithmetic::{Atom, Definitions, Formula, Linear, Solver, Test, Translator, Unknown};
use crate::defined::is_natural;
use crate::walk::Node;
use crate::{Condition, Number, Variable};

/// The work that may go into one variable.
const STEPS: u64 = 2_000_000;

#[derive(PartialEq)]
enum Carried {
    Number(Number),
    /// The unknown is natural just if this is true.
    Condition(Condition),
}

struct Bridge<'b> {
    solver: Solver<'b>,
    variable: Variable,
    own: Unknown,
    carried: Vec<(Carried, Unknown)>,
}

/// A condition without `variable` that holds if some value of it makes `body` true, unless it is not used linearly.
pub(super) fn eliminated(variable: Variable, body: &Condition, budget: &Budget) -> Result<Option<Condition>, Stop> {
    let found = budget.within(STEPS, |budget| {
        let mut solver = Solver::new(budget);
        let own = solver.fresh();
        let mut bridge = Bridge { solver, variable, own, carried: Vec::new() };
        let formula = Formula::all([Formula::natural(&Linear::unknown(own)), bridge.formula(body)?]);
        let without = bridge.solver.exists(&[own], formula)?;
        Ok(bridge.condition(&without))
    });
    Ok(found?.flatten())
}

impl<'b> Translator<'b> for Bridge<'b> {
    fn solver(&mut self) -> &mut Solver<'b> {
        &mut self.solver
    }

    fn leaf(&mut self, number: &Number, _: &mut Definitions) -> Result<Option<Linear>, Stop> {
        let is_linear = match number {
            Number::Product(parts) => parts.iter().any(|part| part.as_constant().is_some()),
            other => matches!(other, Number::Sum(_)),
        };
        Ok(if *number == Number::Variable(self.variable) {
            Some(Linear::unknown(self.own))
        } else if is_linear || Node::Number(number).mentions(self.variable) {
            None
        } else {
            Some(self.carry(Carried::Number(number.clone())))
        })
    }
}

impl Bridge<'_> {
    fn carry(&mut self, item: Carried) -> Linear {
        if let Some(known) = self.carried.iter().find(|known| known.0 == item) {
            return Linear::unknown(known.1);
        }
        let unknown = self.solver.fresh();
        if matches!(&item, Carried::Number(number) if is_natural(number)) {
            self.solver.assume(&Formula::natural(&Linear::unknown(unknown)));
        }
        self.carried.push((item, unknown));
        Linear::unknown(unknown)
    }

    fn formula(&mut self, condition: &Condition) -> Result<Formula, Stop> {
        self.solver.steps.take(4 * (condition.node().size() as usize + self.carried.len()))?;
        Ok(match condition {
            Condition::Not(inner) => self.formula(inner)?.negated(),
            _ if !condition.mentions(self.variable) => {
                Formula::natural(&self.carry(Carried::Condition(condition.clone())))
            }
            Condition::All(parts) | Condition::Any(parts) => {
                let parts: Vec<Formula> = parts.iter().map(|part| self.formula(part)).collect::<Result<_, _>>()?;
                Formula::joined(matches!(condition, Condition::All(_)), parts)
            }
            Condition::Iff(left, right) => {
                let (left, right) = (self.formula(left)?, self.formula(right)?);
                self.solver.steps.take(16 * (left.size() + right.size()))?;
                Formula::iff(left, right)
            }
            Condition::Compare(left, order, right) => self.comparison(left, *order, right)?,
            _ => Formula::Open,
        })
    }

    fn condition(&self, formula: &Formula) -> Option<Condition> {
        match formula {
            Formula::Atom(atom) => self.atom(atom),
            Formula::All(parts) | Formula::Any(parts) => {
                let parts: Vec<Condition> = parts.iter().map(|part| self.condition(part)).collect::<Option<_>>()?;
                Some(Condition::joined(matches!(formula, Formula::All(_)), parts))
            }
            Formula::Open => None,
        }
    }

    fn atom(&self, Atom { test, sum }: &Atom) -> Option<Condition> {
        let mut parts = vec![Number::of(sum.constant)];
        for &(unknown, factor) in &sum.terms {
            match &self.carried.iter().find(|known| known.1 == unknown)?.0 {
                Carried::Number(number) => parts.push(Number::Product(vec![Number::of(factor), number.clone()])),
                Carried::Condition(condition) if factor > 0 => return Some(condition.clone()),
                Carried::Condition(condition) => return Some(condition.clone().negated()),
            }
        }
        let (sum, zero) = (Number::Sum(parts), Number::of(0));
        Some(match *test {
            Test::Natural => sum.at_least(zero),
            Test::Zero => sum.equals(zero),
            Test::Divisible(modulus) => sum.modulo(Number::of(modulus)).equals(zero),
            Test::Indivisible(modulus) => sum.modulo(Number::of(modulus)).equals(zero).negated(),
        })
    }
}
