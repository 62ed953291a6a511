//! A failed claim's witness, run through each side.

use fa_automata::{Cancel, Symbol};

use super::trace::active_sets;
use super::{Part, Picture, Trace, View};
use crate::model::{Definition, Operand, Question};
use crate::{Analysis, Failure, FileId, Kind, Verdict};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// As `accepts` takes it.
    pub word: String,
    pub symbols: Vec<String>,
    /// Why the claim fails, in one line.
    pub message: String,
    /// Left, then right if the claim is a comparison.
    pub sides: Vec<CounterexampleSide>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CounterexampleSide {
    pub label: String,
    /// Past the drawing limit, the part around the run.
    pub picture: Picture,
    pub trace: Trace,
}

impl Analysis {
    /// `None` unless the claim at `offset` fails, and a word shows it.
    pub fn counterexample(&self, offset: u32, view: View, cancel: &Cancel) -> Result<Option<Counterexample>, Failure> {
        let Some(written) = self.root().claim_at(offset) else { return Ok(None) };
        let operands = match &written.question {
            Some(Question::Compare { left, right, .. }) => vec![left, right],
            Some(Question::Membership { subject, .. } | Question::Property { subject, .. }) => vec![subject],
            Some(Question::StateCount { .. }) | None => return Ok(None),
        };
        let claim = self.decide(written, &self.work(cancel))?.claim;
        let Some(word) = claim.witness.filter(|_| claim.verdict == Verdict::Fails) else { return Ok(None) };
        let sides = operands.into_iter().map(|operand| self.side(operand, view, &word, cancel));
        Ok(Some(Counterexample {
            word: self.spell_word(&word),
            symbols: self.symbol_names(&word),
            message: claim.message.lines().next().unwrap_or_default().to_owned(),
            sides: sides.collect::<Result<_, _>>()?,
        }))
    }

    fn side(
        &self,
        operand: &Operand,
        view: View,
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
            uses: Vec::new(),
        };
        let definition = operand.definition.map_or(&unnamed, |id| &self.model[id]);
        let work = self.work(cancel);
        let shown = super::automaton(definition, view, &work)?;
        let sets = active_sets(&shown.automaton.nfa, word, &work)?;
        // The end of the run is where the sides differ, so it is the last to be left out.
        let run = || sets.iter().rev().flatten().copied().filter(|&state| shown.automaton.is_named(state)).collect();
        let part = Part::that_fits(&shown.automaton, Part::PICTURE, run);
        Ok(CounterexampleSide {
            label: operand.label.clone(),
            picture: self.draw(definition, &shown, &part, &work)?,
            trace: self.trace_in(&definition.name, &part, word, &sets, &work, cancel)?,
        })
    }
}
