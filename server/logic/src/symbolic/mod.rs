//! What a condition says about a word of linear powers, such as 0ᵖ10ᵖ, as a formula in its exponents.
//!
//! A piece of such a word is again one, once it is known in which power and at which place of its unit a cut falls. So
//! quantifiers become cases with new unknowns, and atoms become linear.

mod atoms;
mod languages;
mod powers;
mod sparse;

use std::sync::Arc;

use fa_automata::{Budget, Dfa, Regex, Stop, Symbol, SymbolSet};
use rustc_hash::FxHashMap;

pub(crate) use self::powers::Powers;
pub(crate) use self::sparse::Sparse;
use crate::arithmetic::{Definitions, Formula, Linear, Solver, Translator};
use crate::defined::guards;
use crate::simplify::Form;
use crate::steps::deeper;
use crate::walk::Node;
use crate::{Condition, Description, Domain, Variable, Word};

pub(crate) struct Symbolic<'b> {
    pub(crate) solver: Solver<'b>,
    words: FxHashMap<Variable, Powers>,
    pub(crate) numbers: FxHashMap<Variable, Linear>,
    automata: FxHashMap<Regex, Arc<Dfa>>,
    pub(crate) sparse: Option<Sparse>,
}

/// What to find out about the two halves of a word.
pub(crate) type OfHalves<'f, 'b> = &'f mut dyn FnMut(&mut Symbolic<'b>, Powers, Powers) -> Result<Formula, Stop>;

/// Whether a word is in a description, unless that takes more than linear arithmetic.
pub(crate) fn accepts(description: &Description, word: &[Symbol], budget: &Budget) -> Result<Option<bool>, Stop> {
    Ok(Symbolic::new(budget).described(description, Powers::of(word))?.as_constant())
}

impl<'b> Symbolic<'b> {
    pub(crate) fn new(budget: &'b Budget) -> Symbolic<'b> {
        let (words, numbers, automata) = Default::default();
        Symbolic { solver: Solver::new(budget), words, numbers, automata, sparse: None }
    }

    /// That a word over its alphabet is in a description.
    pub(crate) fn described(&mut self, description: &Description, word: Powers) -> Result<Formula, Stop> {
        let Some(sentence) = description.sentence(Form::Unfolded, self.solver.steps.budget)? else {
            return Ok(Formula::Open);
        };
        let words = std::mem::replace(&mut self.words, FxHashMap::from_iter([(description.input, word)]));
        let numbers = std::mem::take(&mut self.numbers);
        let formula = self.formula(&sentence.condition);
        (self.words, self.numbers) = (words, numbers);
        formula
    }

    /// The conjunction or the disjunction of a formula for each item. Each is made where the earlier ones left it open.
    pub(crate) fn joined<T>(
        &mut self,
        is_all: bool,
        items: impl IntoIterator<Item = T>,
        mut formula: impl FnMut(&mut Self, T) -> Result<Formula, Stop>,
    ) -> Result<Formula, Stop> {
        let (mark, mut parts) = (self.solver.assume(&Formula::TRUE), Vec::new());
        for item in items {
            let part = formula(self, item)?;
            let is_decisive = part.as_constant() == Some(!is_all);
            self.solver.assume(&if is_all { part.clone() } else { part.negated() });
            parts.push(part);
            if is_decisive {
                break;
            }
        }
        self.solver.forget(mark);
        self.solver.simplified(Formula::joined(is_all, parts))
    }

    /// That `when` holds and so does a formula, which is not even made if it cannot.
    pub(crate) fn given(
        &mut self,
        when: Formula,
        formula: impl FnOnce(&mut Self) -> Result<Formula, Stop>,
    ) -> Result<Formula, Stop> {
        let when = self.solver.simplified(when)?;
        if when.as_constant() == Some(false) {
            return Ok(when);
        }
        let mark = self.solver.assume(&when);
        let formula = formula(self)?;
        self.solver.forget(mark);
        Ok(Formula::all([when, formula]))
    }

    /// That a formula holds for some natural number.
    pub(crate) fn some_number(
        &mut self,
        formula: impl FnOnce(&mut Self, Linear) -> Result<Formula, Stop>,
    ) -> Result<Formula, Stop> {
        let unknown = self.solver.fresh();
        let number = Linear::unknown(unknown);
        let body = self.given(Formula::natural(&number), |this| formula(this, number.clone()))?;
        self.solver.exists(&[unknown], body)
    }

    /// That no exponent of a word is negative.
    pub(crate) fn is_defined(&mut self, word: &Word) -> Result<Formula, Stop> {
        self.formula(&Condition::all(guards(Node::Word(word), &SymbolSet::new())))
    }

    /// That a word is defined and a formula holds for it, which is open unless its powers are linear.
    pub(crate) fn of_word(
        &mut self,
        word: &Word,
        formula: impl FnOnce(&mut Self, &Powers) -> Result<Formula, Stop>,
    ) -> Result<Formula, Stop> {
        let defined = self.is_defined(word)?;
        self.given(defined, |this| {
            let mut definitions = Definitions::default();
            let Some(powers) = this.word(word, &mut definitions)? else { return Ok(Formula::Open) };
            let formula = formula(this, &powers)?;
            definitions.applied(&mut this.solver, formula)
        })
    }

    fn formula(&mut self, condition: &Condition) -> Result<Formula, Stop> {
        self.solver.steps.take(32)?;
        if let Some(taken) = self.as_sparse(condition)? {
            return Ok(taken);
        }
        let mut definitions = Definitions::default();
        let formula = match condition {
            Condition::Not(inner) => self.formula(inner)?.negated(),
            Condition::All(parts) | Condition::Any(parts) => {
                self.joined(matches!(condition, Condition::All(_)), parts, Self::formula)?
            }
            Condition::Iff(left, right) => Formula::iff(self.formula(left)?, self.formula(right)?),
            Condition::Compare(left, order, right) => return self.comparison(left, *order, right),
            Condition::Prime(number) => match self.linear(number, &mut definitions)?.as_constant() {
                Some(value) => {
                    crate::range::Range::of(value).is_prime().known().map_or(Formula::Open, Formula::constant)
                }
                None => Formula::Open,
            },
            Condition::In(word, language) => match self.word(word, &mut definitions)? {
                Some(word) => self.in_language(&word, language)?,
                None => Formula::Open,
            },
            Condition::Equal(left, right) => {
                match (self.word(left, &mut definitions)?, self.word(right, &mut definitions)?) {
                    (Some(left), Some(right)) => self.equal(&left, &right)?,
                    _ => Formula::Open,
                }
            }
            Condition::Exists(variable, Domain::Numbers, body) => self.some_number(|this, number| {
                this.numbers.insert(*variable, number);
                this.formula(body)
            })?,
            Condition::Exists(left, Domain::Cuts(word, right), body) => match self.word(word, &mut definitions)? {
                Some(word) => self.some_cut(&word, &mut |this, before, after| {
                    this.words.extend([(*left, before), (*right, after)]);
                    deeper(|| this.formula(body))
                })?,
                None => Formula::Open,
            },
            _ => Formula::Open,
        };
        definitions.applied(&mut self.solver, formula)
    }

    /// That a formula holds for some way to cut a word in two.
    pub(crate) fn some_cut(&mut self, word: &Powers, formula: OfHalves<'_, 'b>) -> Result<Formula, Stop> {
        let inside = word
            .blocks()
            .iter()
            .enumerate()
            .flat_map(|(index, block)| (0..block.unit.len()).map(move |at| Some((index, at))));
        self.joined(false, inside.chain([None]), |this, place| {
            this.solver.steps.take(16 * word.blocks().len())?;
            let Some((index, offset)) = place else { return formula(this, word.clone(), Powers::default()) };
            let mut after = |this: &mut Self, copies: Linear| {
                this.given(Formula::at_least(&word.blocks()[index].count, &copies.shifted(1)), |this| {
                    let (before, after) = word.cut(index, &copies, offset);
                    formula(this, before, after)
                })
            };
            if word.blocks()[index].count.as_constant() == Some(1) {
                after(this, Linear::of(0))
            } else {
                this.some_number(after)
            }
        })
    }
}
