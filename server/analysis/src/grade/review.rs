//! The reasons why a mark may be too high or too low, although each claim was decided.

use fa_automata::{Symbol, SymbolSet};
use fa_grammar::builtins::Property;

use super::criterion::Role;
use super::marking::Marking;
use super::{Criterion, Mark};
use crate::base::text::prose;
use crate::base::{Code, Coded};
use crate::claims::Verdict;
use crate::diagnostics::{self, Diagnostic};
use crate::model::{DefinitionId, Question};
use crate::query::choices::long_edges;
use crate::write;

/// The work that may go into finding the symbols that an answer reads.
const STRAY_STEPS: u64 = 1_000_000;

impl Marking<'_> {
    pub(super) fn reasons_to_review(&self, marks: &[Mark]) -> Vec<String> {
        let earned = self.spec.criteria().iter().zip(marks).filter(|(_, mark)| mark.verdict == Verdict::Holds);
        let mut reasons: Vec<String> = earned.filter_map(|(criterion, _)| self.may_be_unearned(criterion)).collect();
        if marks.iter().any(|mark| mark.verdict != Verdict::Holds) {
            reasons.extend(self.misnamed_answer().or_else(|| self.error_elsewhere()));
            let lost = self.spec.criteria().iter().zip(marks).filter(|(_, mark)| mark.verdict == Verdict::Fails);
            reasons.extend(
                self.second_reading()
                    .or_else(|| lost.into_iter().find_map(|(criterion, _)| self.notation_as_symbol(criterion))),
            );
        }
        reasons.dedup();
        reasons
    }

    /// Why a claim that holds may not show what the teacher meant it to.
    fn may_be_unearned(&self, criterion: &Criterion) -> Option<String> {
        let [Role::Submitted(part)] = criterion.roles[..] else { return None };
        let automaton = self.db.model[self.definition(part)?].valid_automaton()?;
        match self.question(criterion)? {
            Question::StateCount { .. } => {
                let is_plain = long_edges(automaton, &self.engine()).is_ok_and(|edges| edges.is_empty());
                (!is_plain).then(|| "it meets a bound on states with labels that are words or regexes".to_owned())
            }
            Question::Property { property: Property::Complete, negated: false, .. } => {
                let item = &self.db.root().items[self.db.root().claims[criterion.claim].item];
                let lacking = item.in_force.as_ref()?.difference(&automaton.alphabet);
                let symbols = write::shown_symbols(&lacking, &self.db.model.symbols);
                (!lacking.is_empty())
                    .then(|| format!("it is complete only over its own alphabet, which lacks `{symbols}`"))
            }
            Question::Property { property: Property::Complete, negated: true, .. } => {
                let strays = self.stray_symbols(criterion)?;
                let symbols = write::shown_symbols(&strays, &self.db.model.symbols);
                (!strays.is_empty()).then(|| format!("it may be incomplete only because it also reads `{symbols}`"))
            }
            _ => None,
        }
    }

    /// The symbols that an answer reads and the spec's alphabet lacks.
    fn stray_symbols(&self, criterion: &Criterion) -> Option<SymbolSet> {
        let language = self.language(criterion.roles.iter().find_map(|role| role.part())?)?;
        let item = &self.db.root().items[self.db.root().claims[criterion.claim].item];
        let alphabet = item.in_force.as_ref().or(item.key_alphabet.as_ref())?;
        Some(self.engine().easy_nfa(&language.regex, STRAY_STEPS).ok()??.symbols().difference(alphabet))
    }

    /// A stray symbol that is more likely a way to write ε, a union or a list than a wrong letter.
    fn notation_as_symbol(&self, criterion: &Criterion) -> Option<String> {
        let letters = ('0'..='9').chain('a'..='z').chain('A'..='Z').filter(|letter| !"eEuUvV".contains(*letter));
        let strays = self.stray_symbols(criterion)?.difference(&letters.map(Symbol::from).collect());
        let symbols = write::shown_symbols(&strays, &self.db.model.symbols);
        (!strays.is_empty())
            .then(|| format!("it reads `{symbols}`, which is outside the alphabet and may be meant as notation"))
    }

    /// An answer has no meaning because of an error that is in no definition, such as in an `alphabet` above it.
    fn error_elsewhere(&self) -> Option<String> {
        let file = &self.db.model[self.submission()];
        let is_outside = |error: &Diagnostic| {
            file.item_at(error.span.start).is_none_or(|item| file.items[item].definition.is_none())
        };
        let is_innocent = |id: DefinitionId| {
            let faults = diagnostics::faults(&self.db, self.submission(), Some(id));
            self.db.model[id].language.is_none()
                && self.db.model[id].proof.is_none()
                && faults.iter().filter(|fault| fault.is_error()).all(is_outside)
        };
        let mut answers = (0..self.spec.parts.len()).filter_map(|part| self.definition(part));
        answers.any(is_innocent).then(|| "an error outside its definitions costs their points".to_owned())
    }

    /// A definition that the spec asks for is missing, and the file has one that nothing asks for or uses.
    fn misnamed_answer(&self) -> Option<String> {
        let (model, parts) = (&self.db.model, 0..self.spec.parts.len());
        let missing = parts.clone().filter(|&part| self.definition(part).is_none());
        let missing = missing.filter_map(|part| self.spec.parts[part].name.as_deref()).next()?;
        let file = &model[self.submission()];
        let is_wanted = |id: DefinitionId| parts.clone().any(|part| self.definition(part) == Some(id));
        let helpers = self.helpers();
        let spare = file.definitions_and_proofs().find(|&id| !is_wanted(id) && !helpers.contains(&id))?;
        let [missing, spare] = [missing, &model[spare].name].map(prose::ticked);
        Some(format!("it has no one definition called {missing}, and {spare} may be meant as that"))
    }

    /// The text can be read in two ways, and the one that was taken lost points.
    fn second_reading(&self) -> Option<String> {
        let file = &self.db.model[self.submission()];
        let mut faults = file.faults.iter().filter(|fault| file.claim_at(fault.span.start).is_none());
        faults
            .any(|fault| fault.code() == Code::AmbiguousNotation && !fault.is_error())
            .then(|| "its text has a second reading, which may be the one that was meant".to_owned())
    }
}
