//! Languages that are not regular because one power in them grows too fast, or counts the primes.

use std::sync::Arc;

use fa_automata::{Budget, Regex, Stop, Symbol};

use super::{TESTING_STEPS, has};
use crate::arithmetic::{Formula, Linear, Values};
use crate::defined::guards;
use crate::symbolic::{Powers, Sparse, Symbolic};
use crate::walk::Node;
use crate::{Condition, Description, Number, Word};

const EXAMPLES: usize = 6;
const LARGEST_EXAMPLE: u64 = 2_000;

/// Of the words `before`, `unit` n times, `after`, infinitely many are in a language, but there are stretches of n of any
/// length for which none is. Or so it is for those outside it. An automaton would repeat itself in n.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gaps {
    /// The word before the power.
    pub before: Vec<Symbol>,
    /// The word that is repeated. If it is empty, so are the other two, and n is the length of any word of the language.
    pub unit: Vec<Symbol>,
    /// The word after the power.
    pub after: Vec<Symbol>,
    /// Whether the rare words are those in the language.
    pub are_inside: bool,
    /// Whether their n follow the primes, and not the values of a function.
    pub follow_primes: bool,
    /// Their first n.
    pub first: Vec<u64>,
}

impl Gaps {
    /// The gaps in the lengths of a description's words, if its shape has only powers of constants.
    pub(super) fn in_lengths(description: &Description, budget: &Budget) -> Result<Option<Gaps>, Stop> {
        let length = |factor: &Word| match factor {
            Word::Symbols(symbols) => Some(Number::of(symbols.len())),
            Word::Power(base, count) if let Word::Symbols(unit) = &**base => {
                Some(Number::Product(vec![Number::of(unit.len()), (**count).clone()]))
            }
            _ => None,
        };
        let Some(lengths) = description.shape.factors().iter().map(length).collect() else { return Ok(None) };
        let (tally, Some(symbol)) = (Number::Sum(lengths), description.alphabet.representative()) else {
            return Ok(None);
        };
        let defined = guards(Node::Word(&description.shape), &description.alphabet);
        let condition = Condition::all(defined.into_iter().chain([description.condition.clone()]));
        let lengths =
            Description::new(description.alphabet.clone(), Word::Symbols(vec![symbol]).power(tally), condition);
        let found = Gaps::along([&[], &[symbol], &[]], &Regex::oracle(Arc::new(lengths)), budget)?;
        Ok(found.map(|gaps| Gaps { unit: Vec::new(), ..gaps }))
    }

    /// The gaps, if for all large n one sparse condition on n says whether the word is in the language.
    pub(super) fn along(
        [before, unit, after]: [&[Symbol]; 3],
        language: &Regex,
        budget: &Budget,
    ) -> Result<Option<Gaps>, Stop> {
        let mut symbolic = Symbolic::new(budget);
        let unknown = symbolic.solver.fresh();
        let copies = Linear::unknown(unknown);
        symbolic.solver.assume(&Formula::natural(&copies));
        let word = Powers::joined([&Powers::of(before), &Powers::power(unit, &copies), &Powers::of(after)]);
        let (mut met, mut answers) = (Vec::new(), Vec::new());
        for is_true in [true, false] {
            symbolic.sparse = Some(Sparse { unknown, is_true, met });
            let inside = symbolic.member(language, &word)?;
            met = symbolic.sparse.take().map(|sparse| sparse.met).unwrap_or_default();
            let is_rare = |formula| Ok(!Values::possible(formula, unknown, &symbolic.solver.steps)?.is_infinite());
            answers.push((is_rare(&inside.negated())?, is_rare(&inside)?));
        }
        let (are_inside, follow_primes) = match (&answers[..], &met[..]) {
            ([(true, _), (_, true)] | [(_, true), (true, _)], [(condition, _)]) => {
                (answers[0].0, matches!(condition, Condition::Prime(_)))
            }
            _ => return Ok(None),
        };
        let mut first = Vec::new();
        budget.within(TESTING_STEPS / 4, |budget| {
            for copies in 0..=LARGEST_EXAMPLE {
                if first.len() == EXAMPLES {
                    break;
                } else if has(language, &[before, &unit.repeat(copies as usize), after].concat(), budget)? == are_inside
                {
                    first.push(copies);
                }
            }
            Ok(())
        })?;
        let [before, unit, after] = [before, unit, after].map(<[Symbol]>::to_vec);
        Ok(Some(Gaps { before, unit, after, are_inside, follow_primes, first }))
    }
}
