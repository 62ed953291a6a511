//! Inclusion and equivalence, decided on the fly with a shortest counterexample.
//!
//! The problem is PSPACE-complete, and each known method is exponentially slower than another on some inputs.
//!
//! 1. A plain search that needs no preparation ([`probe`]) settles most claims.
//! 2. Two DFAs are compared in nearly linear time ([`hopcroft_karp`]).
//! 3. Otherwise [`antichain`] searches in both directions, and for equivalence a [`congruence`] search, take turns
//!    ([`portfolio`]). If that drags on, they start again with bisimilar states merged.
//!
//! Turns are measured in steps, never in time, so the winner and its witness are the same on every run.

mod antichain;
mod congruence;
#[cfg(test)]
mod effort_tests;
mod frontier;
mod hopcroft_karp;
mod minimal_sets;
mod portfolio;
mod probe;
mod problem;
#[cfg(test)]
mod tests;
mod union_find;

use problem::Problem;

use crate::meter::Meter;
use crate::order::Order;
use crate::{Budget, ClassId, Nfa, Stop, Symbol};

/// The steps that the probe may take. For small operands they are many, since it finds the witness that a person would;
/// for others they are a fraction of what preparing the other searches costs.
fn probe_steps(size: usize) -> u64 {
    if size <= 400 { 40_000 } else { 2_000 }
}

/// One of the two operands of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(clippy::exhaustive_enums, reason = "released")]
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
///
/// ```
/// use fa_automata::{Budget, Regex, Symbol, inclusion_counterexample};
///
/// let budget = Budget::default();
/// let even = Regex::literal("aa").star().to_nfa(&budget)?;
/// let all = Regex::literal("a").star().to_nfa(&budget)?;
/// assert_eq!(inclusion_counterexample(&even, &all, &budget)?, None);
/// assert_eq!(inclusion_counterexample(&all, &even, &budget)?, Some(Symbol::word("a")));
/// # Ok::<(), fa_automata::Stop>(())
/// ```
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

fn counterexample(
    left: &Nfa,
    right: &Nfa,
    is_equivalence: bool,
    budget: &Budget,
) -> Result<Option<(Vec<Symbol>, Side)>, Stop> {
    let minterms = left.classes.minterms(&right.classes);
    let allowance = probe_steps(left.size() + right.size());
    let probed = probe::search([left, right], &minterms, is_equivalence, allowance, &Meter::new(budget))?;
    let witness = match probed {
        Progress::Done(witness) => witness,
        Progress::Paused => {
            let meter = &Meter::new(budget);
            portfolio::solve(
                &Problem::new(left.aligned(right, Order::Readable, meter)?, is_equivalence, meter)?,
                meter,
            )?
        }
    };
    let spell = |word: Vec<ClassId>| word.into_iter().map(|class| minterms[class.index()].rank.symbol).collect();
    Ok(witness.map(|Witness { word, side }| (spell(word), side)))
}

struct Witness {
    /// The word, as minterms of the operands' classes, which are numbered with the most readable first.
    word: Vec<ClassId>,
    side: Side,
}

/// The side for which a word is a witness, given which of them accept it.
fn witness_side(left_accepts: bool, right_accepts: bool, is_equivalence: bool) -> Option<Side> {
    match (left_accepts, right_accepts) {
        (true, false) => Some(Side::Left),
        (false, true) if is_equivalence => Some(Side::Right),
        _ => None,
    }
}

enum Progress {
    /// The turn is over.
    Paused,
    /// The search is over, with a shortest witness if there is any.
    Done(Option<Witness>),
}

/// A search that can be paused.
trait Search {
    /// Searches until the meter has passed `until` steps.
    fn advance(&mut self, until: u64, meter: &Meter) -> Result<Progress, Stop>;

    /// A lower bound on the length of the witnesses that this search looks for.
    fn least_length(&self) -> usize;
}

/// The back pointer of a pair in a search: the earlier pair, and the class that was read from it.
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
