//! A failed claim's witness, run through each side.

use fa_automata::{Cancel, Symbol};

use super::outside::Outside;
use super::trace::active_sets;
use super::{Frame, Part, Picture, Trace};
use crate::base::Failure;
use crate::claims::{self, Verdict};
use crate::model::{Definition, FileId, Kind, Operand, Question};
use crate::preview::trace;
use crate::query::Database;

/// The word that shows why a claim fails, with its run through each side.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The word, as `accepts` takes it.
    pub word: String,
    /// One bare name for each symbol of the word.
    pub symbols: Vec<String>,
    /// Why the claim fails, in one line.
    pub message: String,
    /// Left, then right if the claim is a comparison.
    pub sides: Vec<CounterexampleSide>,
}

/// One side of a failed claim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CounterexampleSide {
    /// What messages call it.
    pub label: String,
    /// Its diagram. Past the drawing limit, that is the part around the run.
    pub picture: Picture,
    /// The word's run in that picture.
    pub trace: Trace,
}

pub(crate) fn counterexample(
    db: &Database,
    offset: u32,
    frame: Frame,
    cancel: &Cancel,
) -> Result<Option<Counterexample>, Failure> {
    let Some(written) = db.root().claim_at(offset) else { return Ok(None) };
    let Some(operands) = written.question.as_ref().map(Question::operands) else { return Ok(None) };
    let claim = claims::decide(db, written, &db.engine(cancel))?.claim;
    let Some(word) = claim.witness.filter(|_| claim.verdict == Verdict::Fails) else { return Ok(None) };
    let sides = operands.into_iter().map(|operand| side(db, operand, frame, &word, cancel));
    Ok(Some(Counterexample {
        word: db.spell_word(&word),
        symbols: db.symbol_names(&word),
        message: claim.text.headline,
        sides: sides.collect::<Result<_, _>>()?,
    }))
}

fn side(
    db: &Database,
    operand: &Operand,
    frame: Frame,
    word: &[Symbol],
    cancel: &Cancel,
) -> Result<CounterexampleSide, Failure> {
    let unnamed = Definition {
        file: FileId::ROOT,
        item: None,
        name: operand.label.clone(),
        name_span: operand.span,
        kind: Kind::Let,
        language: Some(operand.language.clone()),
        automaton: None,
        proof: None,
        alias_of: None,
        uses: Vec::new(),
    };
    let definition = operand.definition.map_or(&unnamed, |id| &db.model[id]);
    let engine = db.engine(cancel);
    if definition.lacks_automaton(&engine)? {
        let (picture, trace) = (
            super::without_automaton(db, definition, frame.view, cancel),
            trace::without_automaton(db, definition, word, cancel)?,
        );
        return Ok(CounterexampleSide { label: operand.label.clone(), picture, trace });
    }
    let shown = super::automaton(definition, frame.view, &engine)?;
    let sets = active_sets(&shown.automaton.nfa, word, &engine)?;
    // The end of the run is where the sides differ, so it is the last to be left out.
    let run = || sets.iter().rev().flatten().copied().filter(|&state| shown.automaton.is_named(state)).collect();
    let part = Part::that_fits(&shown.automaton, Part::PICTURE, run);
    Ok(CounterexampleSide {
        label: operand.label.clone(),
        picture: super::draw(db, definition, &shown, &part, frame, &engine)?,
        trace: trace::trace_in(db, definition, &part, word, &sets, &engine, cancel)?
            .naming(Outside::find(db, definition, word, None)),
    })
}
