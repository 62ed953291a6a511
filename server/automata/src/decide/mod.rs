//! Inclusion and equivalence, decided on the fly with a shortest counterexample.
//!
//! The problem is PSPACE-complete, and each known method is exponentially slower than another on some inputs. So
//! several searches take turns under one budget. Turns are measured in steps, never in time, so the winner and its
//! witness are the same on every run.

mod antichain;
mod congruence;
mod portfolio;
mod problem;

use problem::Problem;

use crate::meter::Meter;
use crate::{Budget, ClassId, Nfa, Stop, Symbol};

/// One of the two operands of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first operand.
    Left,
    /// The second operand.
    Right,
}

/// A shortest word that `left` accepts and `right` does not, or `None` if there is none.
///
/// The word is the same on every run, and is spelled with the [most readable](crate::SymbolSet::representative)
/// symbols. For small automata it is the first in the order of [`Nfa::readable_words`].
pub fn inclusion_counterexample(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Vec<Symbol>>, Stop> {
    Ok(counterexample(left, right, false, budget)?.map(|(word, _)| word))
}

/// A shortest word that just one of two automata accepts, and that one; or `None` if they accept the same words.
///
/// The word is chosen as by [`inclusion_counterexample`].
pub fn equivalence_counterexample(
    left: &Nfa,
    right: &Nfa,
    budget: &Budget,
) -> Result<Option<(Vec<Symbol>, Side)>, Stop> {
    counterexample(left, right, true, budget)
}

fn counterexample(left: &Nfa, right: &Nfa, mutual: bool, budget: &Budget) -> Result<Option<(Vec<Symbol>, Side)>, Stop> {
    let meter = &Meter::new(budget);
    let problem = Problem::new(left, right, mutual, meter)?;
    Ok(portfolio::solve(&problem, meter)?.map(|witness| {
        (witness.word.iter().map(|&class| problem.nfa.classes.representative(class)).collect(), witness.side)
    }))
}

struct Witness {
    word: Vec<ClassId>,
    side: Side,
}

enum Progress {
    /// The turn is over.
    Paused,
    /// The search is over, with a shortest witness if there is any.
    Done(Option<Witness>),
}

/// A breadth-first search that can be paused.
trait Search {
    /// Goes on until the meter has passed `until` steps.
    fn advance(&mut self, until: u64, meter: &Meter) -> Result<Progress, Stop>;

    /// No witness that this search looks for is shorter.
    fn depth(&self) -> usize;
}

/// How a search came to a pair: from which earlier one, and on which class.
#[derive(Clone, Copy, Default)]
struct Origin {
    parent: u32,
    class: ClassId,
}

impl Origin {
    const START: Origin = Origin { parent: crate::ids::NONE, class: ClassId(0) };

    /// The word that leads here.
    fn word(mut self, origin_of: impl Fn(usize) -> Origin) -> Vec<ClassId> {
        let mut word = Vec::new();
        while self.parent != Origin::START.parent {
            word.push(self.class);
            self = origin_of(self.parent as usize);
        }
        word.reverse();
        word
    }
}
