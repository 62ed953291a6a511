//! Linear arithmetic over the integers, decided by eliminating quantifiers.
//!
//! A formula never holds a quantifier: [`Solver::exists`] gives an equivalent one without the variable. All work is done
//! under assumptions, which rule out most cases before they are spelled out.

mod eliminate;
mod feasible;
mod formula;
mod linear;
mod numbers;
#[cfg(test)]
mod tests;
mod values;

use fa_automata::{Budget, Stop};

pub(crate) use self::formula::{Atom, Formula, Test};
pub(crate) use self::linear::{Linear, Unknown};
pub(crate) use self::numbers::{Definitions, Translator};
pub(crate) use self::values::Values;
use crate::steps::Steps;

pub(crate) struct Solver<'b> {
    pub(crate) steps: Steps<'b>,
    unknowns: u32,
    /// A result need be right only where all of these hold.
    assumed: Vec<Atom>,
}

impl<'b> Solver<'b> {
    pub(crate) fn new(budget: &'b Budget) -> Solver<'b> {
        Solver { steps: Steps::new(budget), unknowns: 0, assumed: Vec::new() }
    }

    pub(crate) fn fresh(&mut self) -> Unknown {
        self.unknowns += 1;
        self.unknowns - 1
    }

    /// Assumes the atoms of a conjunction, until [`forget`](Self::forget) is given the result.
    pub(crate) fn assume(&mut self, formula: &Formula) -> usize {
        let before = self.assumed.len();
        self.assumed.extend(formula.conjuncts().iter().filter_map(Formula::as_atom).cloned());
        before
    }

    pub(crate) fn forget(&mut self, mark: usize) {
        self.assumed.truncate(mark);
    }

    /// An equivalent formula, without the atoms that the assumptions or their neighbours settle.
    pub(crate) fn simplified(&mut self, formula: Formula) -> Result<Formula, Stop> {
        let (is_all, mut parts) = match formula {
            Formula::Open => return Ok(formula),
            Formula::Atom(ref atom) => return Ok(self.settled(atom)?.map_or(formula, Formula::constant)),
            Formula::All(parts) => (true, parts),
            Formula::Any(parts) => (false, parts),
        };
        // Atoms go first, since each tells the later parts something.
        parts.sort_by_key(|part| part.as_atom().map_or(2, |atom| u8::from(atom.test != Test::Zero)));
        let (mark, mut kept) = (self.assumed.len(), Vec::with_capacity(parts.len()));
        for part in parts {
            let part = self.simplified(part)?;
            if part.as_constant() == Some(!is_all) {
                kept = vec![part];
                break;
            } else if is_all {
                self.assume(&part);
            } else if let Some(opposite) = part.as_atom().and_then(Atom::opposite) {
                self.assumed.push(opposite);
            }
            kept.push(part);
        }
        self.forget(mark);
        self.without_weaker_bounds(Formula::joined(is_all, kept))
    }

    /// Drops each bound that a later one of the same form makes needless. Earlier ones were assumed already.
    fn without_weaker_bounds(&self, formula: Formula) -> Result<Formula, Stop> {
        let (is_all, parts) = match formula {
            Formula::All(parts) => (true, parts),
            Formula::Any(parts) => (false, parts),
            _ => return Ok(formula),
        };
        self.steps.take(parts.len() * parts.len() / 4)?;
        let mut kept: Vec<Formula> = Vec::with_capacity(parts.len());
        for part in parts.into_iter().rev() {
            let replaces = |later: &Formula| match (part.as_atom(), later.as_atom()) {
                (Some(own), Some(later)) if is_all => later.implies(own),
                (Some(own), Some(later)) => own.implies(later),
                _ => part == *later,
            };
            if !kept.iter().any(replaces) {
                kept.push(part);
            }
        }
        Ok(Formula::joined(is_all, kept.into_iter().rev()))
    }
}
