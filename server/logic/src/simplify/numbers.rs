//! Eliminates a quantifier over numbers.

use std::cmp::Ordering;

use fa_automata::Stop;
use num_traits::{One, Signed};

use super::quantifiers::narrowed;
use super::{Form, Simplifier, Sum, bridge};
use crate::walk::Node;
use crate::{Condition, Domain, Number, Variable, Word};

impl Simplifier<'_> {
    /// `body` is simplified. The quantifier stays if the variable is neither given by an equation nor only used linearly.
    pub(super) fn some_number(&mut self, variable: Variable, body: Condition) -> Result<Condition, Stop> {
        self.steps.take(8 * body.node().size() as usize)?;
        if !body.mentions(variable) {
            return Ok(body);
        }
        if let Some(value) = body.conjuncts().iter().find_map(|part| solved(part, variable)) {
            let rest = body.with_number(&Number::Variable(variable), &value);
            return self.condition(&Condition::All(vec![value.at_least(Number::of(0)), rest]));
        }
        let (bound, mut free): (Vec<_>, Vec<_>) =
            body.conjuncts().iter().cloned().partition(|part| part.mentions(variable));
        let mut bound = Condition::all(bound);
        let result = if let Condition::Any(cases) = bound {
            Condition::any(
                cases.into_iter().map(|case| self.some_number(variable, case)).collect::<Result<Vec<_>, _>>()?,
            )
        } else if let Some(without) = bridge::eliminated(variable, &bound, self.steps.budget)? {
            self.condition(&without)?
        } else if self.form == Form::Unfolded
            && let Some((left, domain)) = self.lift_cut(variable, &mut bound)
        {
            // Two quantifiers of one kind can change places.
            let bound = flattened(bound);
            narrowed(left, domain, self.some_number(variable, bound)?)
        } else {
            bound.for_some(variable, Domain::Numbers)
        };
        free.push(result);
        Ok(Condition::all(free))
    }

    /// Takes out a cut that stands under no negation and has `variable` inside. Every word has a cut, so it can be
    /// made before all else.
    fn lift_cut(&mut self, variable: Variable, condition: &mut Condition) -> Option<(Variable, Domain)> {
        match condition {
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter_mut().find_map(|part| self.lift_cut(variable, part))
            }
            Condition::Exists(left, Domain::Cuts(word, right), body)
                if body.mentions(variable) && !Node::Word(word).mentions(variable) =>
            {
                // A copy of this cut, with the same variables, may stand beside it.
                let [own_left, own_right] = [(); 2].map(|()| self.fresh.take());
                let domain = Domain::Cuts(word.clone(), own_right);
                *condition = std::mem::replace(&mut **body, Condition::TRUE)
                    .with_word(&Word::Variable(*left), &Word::Variable(own_left))
                    .with_word(&Word::Variable(*right), &Word::Variable(own_right));
                Some((own_left, domain))
            }
            _ => None,
        }
    }
}

fn flattened(condition: Condition) -> Condition {
    match condition {
        Condition::All(parts) => Condition::all(parts.into_iter().map(flattened)),
        Condition::Any(parts) => Condition::any(parts.into_iter().map(flattened)),
        other => other,
    }
}

/// The value that an equation gives a variable.
fn solved(equation: &Condition, variable: Variable) -> Option<Number> {
    let Condition::Compare(zero, Ordering::Equal, _) = equation else { return None };
    let mut sum = Sum::of(zero);
    let own =
        sum.terms.iter().position(|(term, factor)| *term == Number::Variable(variable) && factor.abs().is_one())?;
    let (_, sign) = sum.terms.remove(own);
    let value = Number::Product(vec![Number::Constant(-sign), sum.into_number()]);
    (!Node::Number(&value).mentions(variable)).then_some(value)
}
