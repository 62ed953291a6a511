//! Tells a student of one edit that gives an answer the right language.

use fa_grammar::syntax::Comparison;

use super::Mark;
use super::criterion::{Bound, Role};
use super::limits::EXTRA_STEPS;
use super::marking::Marking;
use crate::claims::Verdict;
use crate::model::Question;
use crate::repair::{self, Demands};

impl Marking<'_> {
    /// Adds the repair to the first claim that it fixes.
    pub(super) fn offer_repair(&self, part: usize, marks: &mut [Mark]) {
        let mut criteria = self.spec.criteria().iter().zip(marks);
        let failed = criteria.find(|(criterion, mark)| {
            mark.verdict == Verdict::Fails
                && criterion.roles.len() == 2
                && criterion.roles.contains(&Role::Submitted(part))
        });
        if let Some((_, mark)) = failed
            && let Some(repair) = self.repair(part)
        {
            mark.feedback.push(format!("one edit gives the right language: {repair}"));
            mark.repair = Some(repair);
        }
    }

    fn repair(&self, part: usize) -> Option<String> {
        // The repair of a regex would spell out a right answer, which may well be the key.
        let id = self.definition(part).filter(|&id| self.db.kind(id).is_automaton())?;
        let found = repair::find(&self.db, id, &self.demands(part)?, EXTRA_STEPS, &self.engine());
        Some(found.ok()??.description)
    }

    /// The spec's demands, or `None` unless they bound the language from both sides: accepting nothing, or everything,
    /// is no repair.
    fn demands(&self, part: usize) -> Option<Demands> {
        let mut demands = Demands::default();
        let criteria = self.spec.criteria().iter();
        for criterion in criteria.filter(|criterion| criterion.roles.contains(&Role::Submitted(part))) {
            match self.question(criterion) {
                Some(Question::Compare { comparison: Comparison::Less | Comparison::Greater, .. }) => return None,
                Some(Question::Compare { left, comparison, right }) => {
                    let Some(bound) = Bound::of(&criterion.roles, *comparison) else { continue };
                    let key = &[right, left][bound.side].language.regex;
                    demands.within.extend(bound.is_upper.then(|| key.clone()));
                    demands.around.extend(bound.is_lower.then(|| key.clone()));
                }
                Some(Question::Membership { accepts, words, .. }) => {
                    demands.samples.extend(words.iter().map(|(_, word)| (word.clone(), *accepts)));
                }
                _ => {}
            }
        }
        (!demands.within.is_empty() && !demands.around.is_empty()).then_some(demands)
    }
}
