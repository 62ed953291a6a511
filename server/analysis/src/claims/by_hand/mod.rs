//! `is subsets of`, `is product of` and `is classes of`: a construction that was worked by hand, checked cell by cell.

mod cells;
mod classes;
mod names;
mod product;
mod subsets;

use fa_automata::{StateId, Stop, Symbol};
use fa_grammar::Span;
use fa_grammar::builtins::Construction;

use super::{Finding, structure};
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::base::text::prose;
use crate::base::{Engine, Message};
use crate::model::{Automaton, Combination, FileId, Model, Operand};

/// A construction. Each state of its result stands for something of the automata that it starts from.
trait Rules {
    type Meaning: Clone + PartialEq;

    /// What a state's name stands for, or else what is wrong with it: in full, and without a word on what is right.
    fn meaning(&self, name: &str) -> Result<Result<Self::Meaning, [String; 2]>, Stop>;
    fn starts(&self) -> Vec<Self::Meaning>;
    fn targets(&self, from: &Self::Meaning, symbol: Symbol) -> Vec<Self::Meaning>;
    fn accepts(&self, meaning: &Self::Meaning) -> bool;
    /// Whether it is a trap, so that a transition to it may be left out.
    fn is_void(&self, meaning: &Self::Meaning) -> bool;
    fn name(&self, meaning: &Self::Meaning) -> String;
}

/// One thing that is wrong in the result.
struct Slip {
    place: Option<Span>,
    /// With what belongs there.
    message: String,
    /// Without it.
    safe: String,
}

#[deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
pub(super) fn decide(
    model: &Model,
    subject: &Operand,
    construction: Construction,
    (sources, combination): (&[Operand], Combination),
    engine: &Engine,
) -> Result<Finding, Stop> {
    let (id, result) = structure::automaton(model, subject);
    let automata: Vec<(&str, &Automaton)> =
        sources.iter().map(|source| (source.label.as_str(), structure::automaton(model, source).1)).collect();
    let of = prose::list(automata.iter().map(|source| source.0.to_owned()), 4);
    let check = cells::Check { model, id, result, sources: automata.iter().map(|source| source.1).collect(), engine };
    let (noun, slips) = match construction {
        Construction::Subsets => {
            ("the subset construction of", subsets::Subsets::new(automata[0]).map(|rules| check.slips(&rules)))
        }
        Construction::Product => {
            ("the product of", product::Product::new(&automata, combination).map(|rules| check.slips(&rules)))
        }
        Construction::Classes => {
            ("the quotient of", classes::Classes::new(automata[0], model, engine)?.map(|rules| check.slips(&rules)))
        }
        _ => return Err(Stop::Steps),
    };
    let headline = |verb: &str| format!("{} {verb} {noun} {of}", subject.label);
    let slips = match slips {
        Ok(slips) => slips?,
        Err(obstacle) => return Ok(Finding::new(false, format!("{}: {obstacle}", headline("cannot be")))),
    };
    if slips.is_empty() {
        return Ok(Finding::new(true, headline("is")));
    }
    let (shown, total) = (&slips[..slips.len().min(DIAGNOSTICS_PER_AUTOMATON)], prose::count(slips.len(), "mistake"));
    let message = Message::from(format!("{}: it has {total}", headline("is not")))
        .with_notes(shown.iter().map(|slip| slip.message.clone()));
    let places = shown
        .iter()
        .filter_map(|slip| Some((slip.place.filter(|_| model[id].file == FileId::ROOT)?, slip.message.clone().into())));
    Ok(Finding {
        elsewhere: places.collect(),
        safe_lines: shown.iter().map(|slip| slip.safe.clone()).collect(),
        ..Finding::new(false, message)
    })
}

/// Why an automaton has no place in a construction, if its labels are the cause.
fn word_labels((label, automaton): (&str, &Automaton)) -> Result<(), String> {
    if automaton.is_generalised() {
        Err(format!("{label} has words or regexes as labels; spell them out first"))
    } else {
        Ok(())
    }
}

fn targets(automaton: &Automaton, state: StateId, symbol: Symbol) -> impl Iterator<Item = StateId> {
    let class = automaton.nfa.class_of(symbol);
    automaton.nfa.transitions(state).filter(move |step| Some(step.0) == class).map(|step| step.1)
}

#[cfg(test)]
mod tests;
