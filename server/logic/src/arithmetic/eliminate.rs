//! Removes a quantifier: by an equation if there is one, else case by case, and in each case by Cooper's method.

use fa_automata::Stop;

use super::{Atom, Formula, Linear, Solver, Test, Unknown};
use crate::steps::deeper;

/// The most values that are tried for one unknown in one case.
const TRIED_VALUES: i64 = 20_000;

impl Solver<'_> {
    /// A formula without `unknowns` that holds where some integer values of them make `formula` true. Nothing may be
    /// assumed about them.
    pub(crate) fn exists(&mut self, unknowns: &[Unknown], formula: Formula) -> Result<Formula, Stop> {
        self.steps.take(8 * formula.size())?;
        self.steps.budget.reserve(256 * formula.size())?;
        let formula = self.simplified(formula)?;
        let mut unknowns: Vec<Unknown> = unknowns.iter().copied().filter(|&one| formula.mentions(one)).collect();
        let parts = match formula {
            _ if unknowns.is_empty() => return Ok(formula),
            Formula::Any(cases) => return self.some_case(&unknowns, cases.into_iter()),
            Formula::All(parts) => parts,
            one => vec![one],
        };
        let (mut bound, free): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|part| unknowns.iter().any(|&one| part.mentions(one)));
        let free = Formula::all(free);
        let mark = self.assume(&free);
        let result = if let Some((unknown, zero)) = equation(&unknowns, &bound) {
            self.exists(&unknowns, Formula::all(bound).solving(unknown, &zero))?
        } else if let Some(index) = unknowns.iter().rposition(|&one| is_only_in_atoms(one, &bound)) {
            let unknown = unknowns.remove(index);
            let atoms: Vec<Formula> = bound.extract_if(.., |part| part.mentions(unknown)).collect();
            bound.push(self.projected(unknown, &atoms)?);
            self.exists(&unknowns, Formula::all(bound))?
        } else {
            let sizes = bound.iter().map(|part| if let Formula::Any(cases) = part { cases.len() } else { usize::MAX });
            let fewest = sizes.enumerate().min_by_key(|&(_, size)| size).map_or(0, |(index, _)| index);
            let Formula::Any(cases) = bound.swap_remove(fewest) else { unreachable!("one part is no atom") };
            // A case need not cover what an earlier one has.
            let cases = cases.into_iter().map(|case| {
                let whole = Formula::all(bound.iter().cloned().chain([case.clone()]));
                bound.extend(case.as_atom().and_then(Atom::opposite).map(Formula::Atom));
                whole
            });
            self.some_case(&unknowns, cases)?
        };
        self.forget(mark);
        Ok(Formula::all([free, result]))
    }

    fn some_case(&mut self, unknowns: &[Unknown], cases: impl Iterator<Item = Formula>) -> Result<Formula, Stop> {
        let mut results = Vec::new();
        for case in cases {
            match deeper(|| self.exists(unknowns, case))? {
                always if always.as_constant() == Some(true) => return Ok(always),
                result => results.push(result),
            }
        }
        self.simplified(Formula::any(results))
    }

    /// Eliminates an unknown from atoms among which is no equation.
    fn projected(&mut self, unknown: Unknown, parts: &[Formula]) -> Result<Formula, Stop> {
        let (mut lower, mut upper, mut residues, mut period) = (Vec::new(), Vec::new(), Vec::new(), 1);
        for atom @ Atom { test, sum } in parts.iter().filter_map(Formula::as_atom) {
            match *test {
                Test::Divisible(modulus) | Test::Indivisible(modulus) => {
                    let own = modulus / num_integer::gcd(modulus, sum.factor(unknown));
                    period = num_integer::lcm(period, own.min(TRIED_VALUES + 1)).min(TRIED_VALUES + 1);
                    residues.push(Formula::Atom(atom.clone()));
                }
                _ if sum.factor(unknown) > 0 => lower.push(sum),
                _ => upper.push(sum),
            }
        }
        let weight = |sum: &Linear| sum.factor(unknown).abs();
        let pairs = || lower.iter().flat_map(|&low| upper.iter().map(move |&high| (low, high)));
        if period == 1 && pairs().all(|(low, high)| weight(low) == 1 || weight(high) == 1) {
            return Ok(Formula::all(
                pairs().map(|(low, high)| Formula::natural(&low.mixed(weight(high), high, weight(low)))),
            ));
        }
        // If there is a solution, one lies within a period of a bound, on either side.
        let origin = Linear::unknown(unknown);
        let cost = |side: &[&Linear]| side.iter().fold(0, |all: i64, sum| all.saturating_add(weight(sum)));
        let (bounds, whole) = match std::cmp::min_by_key(lower, upper, |side| cost(side)) {
            side if side.is_empty() => (vec![&origin], Formula::all(residues)),
            side => (side, Formula::all(parts.iter().cloned())),
        };
        if cost(&bounds).saturating_mul(period) > TRIED_VALUES {
            return Ok(Formula::Open);
        }
        self.steps.take(16 * (cost(&bounds) * period) as usize * parts.len())?;
        let tried = bounds.iter().flat_map(|bound| (0..weight(bound) * period).map(|gap| bound.shifted(-gap)));
        Ok(Formula::any(tried.map(|zero| whole.solving(unknown, &zero))))
    }
}

/// The equation in which one of `unknowns` has the least factor.
fn equation(unknowns: &[Unknown], parts: &[Formula]) -> Option<(Unknown, Linear)> {
    let equations = parts.iter().filter_map(Formula::as_atom).filter(|atom| atom.test == Test::Zero);
    let terms = equations.flat_map(|atom| atom.sum.terms.iter().map(move |term| (term, &atom.sum)));
    let (term, zero) = terms.filter(|(term, _)| unknowns.contains(&term.0)).min_by_key(|(term, _)| term.1.abs())?;
    Some((term.0, zero.clone()))
}

fn is_only_in_atoms(unknown: Unknown, parts: &[Formula]) -> bool {
    parts.iter().all(|part| part.as_atom().is_some() || !part.mentions(unknown))
}
