//! The reasons why a mark may be too high or too low, although each claim was decided.

use fa_grammar::builtins::Property;

use super::criterion::Role;
use super::marking::Marking;
use super::{Criterion, Mark};
use crate::base::text::prose;
use crate::base::{Code, Coded};
use crate::claims::Verdict;
use crate::model::{DefinitionId, Question};
use crate::query::choices::long_edges;
use crate::write;

impl Marking<'_> {
    pub(super) fn reasons_to_review(&self, marks: &[Mark]) -> Vec<String> {
        let earned = self.spec.criteria().iter().zip(marks).filter(|(_, mark)| mark.verdict == Verdict::Holds);
        let mut reasons: Vec<String> = earned.filter_map(|(criterion, _)| self.may_be_unearned(criterion)).collect();
        if marks.iter().any(|mark| mark.verdict != Verdict::Holds) {
            reasons.extend(self.misnamed_answer().into_iter().chain(self.second_reading()));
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
            _ => None,
        }
    }

    /// A definition that the spec asks for is missing, and the file has one that nothing asks for or uses.
    fn misnamed_answer(&self) -> Option<String> {
        let (model, parts) = (&self.db.model, 0..self.spec.parts.len());
        let missing = parts.clone().filter(|&part| self.definition(part).is_none());
        let missing = missing.filter_map(|part| self.spec.parts[part].name.as_deref()).next()?;
        let all = self.db.definitions(self.submission());
        let is_wanted = |id: DefinitionId| parts.clone().any(|part| self.definition(part) == Some(id));
        let helpers: rustc_hash::FxHashSet<_> = all.iter().flat_map(|&id| &model[id].uses).collect();
        let spare = all.iter().find(|&&id| !is_wanted(id) && !helpers.contains(&id))?;
        let [missing, spare] = [missing, &model[*spare].name].map(prose::ticked);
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
