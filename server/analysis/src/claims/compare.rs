//! `A == B` and the other comparisons of languages.

use fa_automata::{Side, Stop, Symbol};
use fa_grammar::syntax::Comparison;

use super::{Finding, state_meaning};
use crate::base::Engine;
use crate::model::{Model, Operand};
use crate::query::run::describe_run;

/// The verdict stands without the other direction, so that is not worth a long wait.
const OTHER_DIRECTION_STEPS: u64 = 30_000_000;

pub(super) fn decide(
    model: &Model,
    left: &Operand,
    comparison: Comparison,
    right: &Operand,
    engine: &Engine,
) -> Result<Finding, Stop> {
    let sides = Sides { model, left, right, engine };
    let same = || format!("{} and {} accept the same words", left.label, right.label);
    let difference = |engine: &Engine| engine.difference(&left.language.regex, &right.language.regex);
    Ok(match comparison {
        Comparison::Equal => match difference(engine)? {
            Some((word, side)) => sides.counterexample(&word, side)?.with_details([sides.other_direction(side)?]),
            None => Finding::new(true, same()),
        },
        Comparison::NotEqual => match difference(&engine.taking_any_witness())? {
            Some((word, side)) => Finding::new(true, sides.headline(&word, side)),
            None => Finding::new(false, same()),
        },
        Comparison::LessOrEqual => sides.included(Side::Left)?,
        Comparison::GreaterOrEqual => sides.included(Side::Right)?,
        Comparison::Less | Comparison::Greater => {
            let smaller = if comparison == Comparison::Less { Side::Left } else { Side::Right };
            let inclusion = sides.included(smaller)?;
            if inclusion.holds != Some(true) {
                return Ok(inclusion);
            }
            match (Sides { engine: &engine.taking_any_witness(), ..sides }).only_in(other(smaller))? {
                Some(word) => inclusion.with_details([Some(sides.headline(&word, other(smaller)))]),
                None => Finding::new(false, format!("{}, so neither is a proper subset of the other", same())),
            }
        }
    })
}

fn other(side: Side) -> Side {
    if side == Side::Left { Side::Right } else { Side::Left }
}

struct Sides<'a> {
    model: &'a Model,
    left: &'a Operand,
    right: &'a Operand,
    engine: &'a Engine<'a>,
}

impl Sides<'_> {
    /// The operand on `side`, then the other.
    fn from(&self, side: Side) -> (&Operand, &Operand) {
        if side == Side::Left { (self.left, self.right) } else { (self.right, self.left) }
    }

    fn only_in(&self, side: Side) -> Result<Option<crate::base::engine::Word>, Stop> {
        let (ours, theirs) = self.from(side);
        self.engine.only_in_left(&ours.language.regex, &theirs.language.regex)
    }

    fn headline(&self, word: &[Symbol], side: Side) -> String {
        let (accepting, rejecting) = self.from(side);
        let word = if word.is_empty() { "the empty word \"\"".to_owned() } else { self.model.symbols.show_word(word) };
        format!("{word} is accepted by {} but not by {}", accepting.label, rejecting.label)
    }

    fn all_within(&self, side: Side) -> String {
        let (smaller, larger) = self.from(side);
        format!("every word of {} is accepted by {}", smaller.label, larger.label)
    }

    fn counterexample(&self, word: &[Symbol], side: Side) -> Result<Finding, Stop> {
        let (accepting, rejecting) = self.from(side);
        let runs = [
            describe_run(self.model, accepting, word, self.engine)?,
            describe_run(self.model, rejecting, word, self.engine)?,
        ];
        let finding = Finding::new(false, self.headline(word, side)).shown_by(word, Some(side)).with_details(runs);
        [(accepting, rejecting), (rejecting, accepting)].into_iter().try_fold(finding, |finding, (own, other)| {
            state_meaning::explained(finding, self.model, own, &other.language.regex, word, self.engine)
        })
    }

    fn included(&self, smaller: Side) -> Result<Finding, Stop> {
        match self.only_in(smaller)? {
            Some(word) => self.counterexample(&word, smaller),
            None => Ok(Finding::new(true, self.all_within(smaller))),
        }
    }

    /// A note on whether the other side has a word too many, given that `side` has one.
    fn other_direction(&self, side: Side) -> Result<Option<String>, Stop> {
        let (theirs, ours) = self.from(side);
        let (ours, theirs) = (&ours.language.regex, &theirs.language.regex);
        let found = self
            .engine
            .if_easy(("other way", ours, theirs), OTHER_DIRECTION_STEPS, |engine| engine.only_in_left(ours, theirs))?;
        Ok(Some(match found {
            Some(Some(word)) => format!("the other way, {}", self.headline(&word, other(side))),
            Some(None) => format!("the other way holds: {}", self.all_within(other(side))),
            None if ours.has_oracles() || theirs.has_oracles() => "whether the other way holds is unknown".to_owned(),
            None => "whether the other way holds is unknown; to spend more time on that, write it as a claim with `<=`"
                .to_owned(),
        }))
    }
}
