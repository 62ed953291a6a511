//! Decides a spec's claims for one submission. The submission's own claims are never decided.

use std::sync::Arc;

use fa_automata::{Cancel, Stop};
use fa_grammar::ast::ItemKind;

use super::criterion::Role;
use super::{Criterion, Hints, Mark, Marks, Spec};
use crate::model::{Language, Meaning, Question};
use crate::work::Work;
use crate::{Analysis, Code, DefinitionId, Diagnostic, Failure, LineIndex, Source, Verdict};

const BROKEN: &str = "it depends on a definition that has an error";
const CUT_SHORT: &str = "there is a syntax error in or right after the definition, so part of it may be missing";

/// The spec, with one submission in place.
pub(super) struct Marking<'a> {
    pub(super) spec: &'a Spec<'a>,
    pub(super) analysis: Analysis,
}

impl Spec<'_> {
    pub fn mark(&self, submission: Arc<Source>, hints: Hints) -> Marks {
        let items = &submission.syntax.items;
        if let Some(import) = items.iter().find(|item| matches!(item.kind, ItemKind::Import(_))) {
            let line = LineIndex::new(submission.text()).line(import.span.start);
            return self.unmarked(Verdict::Skipped, format!("line {line}: a submission may not import anything"));
        }
        let analysis =
            Analysis::of_submission(self.source.clone(), submission, self.files, &self.settings, &self.cache);
        Marking { spec: self, analysis }.marks(hints)
    }
}

impl Marking<'_> {
    fn marks(&self, hints: Hints) -> Marks {
        // What cannot even be built uses up one budget, and not one for each claim.
        let build = |part| self.language(part).and_then(|language| self.work().nfa(&language.regex).err());
        let stops: Vec<Option<Stop>> = (0..self.spec.parts.len()).map(build).collect();
        let cut_short: Vec<bool> = (0..stops.len()).map(|part| self.may_be_cut_short(part)).collect();
        let mark = |criterion: &Criterion| {
            let is_derived = criterion.roles.contains(&Role::Derived);
            let mut parts = criterion.roles.iter().filter_map(|role| role.part());
            if parts.clone().any(|part| cut_short[part]) || (is_derived && cut_short.contains(&true)) {
                return Mark::new(Verdict::Skipped, [CUT_SHORT.to_owned()]);
            }
            parts.find_map(|part| stops[part]).map_or_else(|| self.mark(criterion, hints), Err).unwrap_or_else(unknown)
        };
        let mut claims: Vec<Mark> = self.spec.criteria().iter().map(mark).collect();
        let identify = |part: usize| (stops[part].is_none() && !cut_short[part]).then(|| self.identify(part))?;
        let languages = (0..stops.len()).map(identify).collect();
        if hints >= Hints::Repair {
            (0..stops.len()).for_each(|part| self.offer_repair(part, &mut claims));
        }
        let mut problems = self.problems();
        if claims.iter().all(|mark| mark.verdict == Verdict::Skipped) {
            // The causes are then the file's, and are told once.
            for cause in claims.iter_mut().flat_map(|mark| std::mem::take(&mut mark.feedback)) {
                if !problems.contains(&cause) && (cause != BROKEN || problems.is_empty()) {
                    problems.push(cause);
                }
            }
        }
        Marks { claims, problems, languages, is_in_doubt: cut_short.contains(&true) }
    }

    pub(super) fn work(&self) -> Work<'_> {
        self.analysis.work(&Cancel::new())
    }

    /// `None` if the submission lacks it.
    pub(super) fn definition(&self, part: usize) -> Option<DefinitionId> {
        match self.analysis.root().meanings.get(&self.spec.parts[part].mention)? {
            Meaning::Definition(id) => Some(*id),
            _ => None,
        }
    }

    pub(super) fn language(&self, part: usize) -> Option<&Language> {
        self.analysis.model[self.definition(part)?].language.as_ref()
    }

    pub(super) fn question(&self, criterion: &Criterion) -> Option<&Question> {
        self.analysis.root().claims[criterion.claim].question.as_ref()
    }

    fn mark(&self, criterion: &Criterion, hints: Hints) -> Result<Mark, Stop> {
        let Some(question) = self.question(criterion) else {
            return Ok(Mark::new(Verdict::Skipped, [self.why_skipped(criterion)]));
        };
        let span = self.analysis.root().claims[criterion.claim].span;
        let claim = self.analysis.decide_question(span, question, &self.work())?.claim;
        Ok(match claim.verdict {
            Verdict::Holds => Mark { score: criterion.points, ..Mark::new(Verdict::Holds, []) },
            // The verdict stands even if there is no time left to explain it.
            Verdict::Fails if hints >= Hints::Words => {
                self.explain(criterion, question, &claim).unwrap_or_else(|_| Mark::new(Verdict::Fails, []))
            }
            Verdict::Fails => Mark::new(Verdict::Fails, []),
            verdict => Mark::new(verdict, [claim.message]),
        })
    }

    /// The spec has no error of its own, so any that it has now says what the submission lacks.
    fn why_skipped(&self, criterion: &Criterion) -> String {
        let file = self.analysis.root();
        let span = file.claims[criterion.claim].span;
        let is_plain = !criterion.roles.contains(&Role::Derived);
        let tells_why = |fault: &&Diagnostic| match fault.code {
            Code::UnknownName => span.contains(fault.span) || !is_plain,
            Code::NotAnAutomaton => span.contains(fault.span) && is_plain,
            _ => false,
        };
        let faults = file.diagnostics.iter().filter(tells_why);
        match faults.min_by_key(|fault| !span.contains(fault.span)) {
            Some(fault) => fault.message.clone(),
            None => BROKEN.to_owned(),
        }
    }
}

fn unknown(stop: Stop) -> Mark {
    Mark::new(Verdict::Unknown, [format!("it could not be built: {}", Failure::from(stop))])
}
