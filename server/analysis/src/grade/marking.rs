//! Decides a spec's claims for one submission. The submission's own claims are never decided.

use std::sync::Arc;

use fa_automata::{Cancel, Stop};
use fa_grammar::syntax::ItemKind;

use super::criterion::Role;
use super::{Criterion, Hints, Mark, Marks, Spec};
use crate::base::{Code, Coded, Engine, Failure, LineIndex, Source};
use crate::claims::{self, Verdict};
use crate::diagnostics::describe;
use crate::lower::Assignment;
use crate::model::{DefinitionId, Fault, Language, Meaning, Question};
use crate::query::Database;

const BROKEN: &str = "it depends on a definition that has an error";
const CUT_SHORT: &str = "there is a syntax error in or right after the definition, so part of it may be missing";

/// The spec, with one submission in place.
pub(super) struct Marking<'a> {
    pub(super) spec: &'a Spec<'a>,
    pub(super) db: Database,
}

impl Spec<'_> {
    /// Decides the spec's claims for one submission.
    pub fn mark(&self, submission: Arc<Source>, hints: Hints) -> Marks {
        let items = &submission.syntax.items;
        if let Some(import) = items.iter().find(|item| matches!(item.kind, ItemKind::Import(_))) {
            let line = LineIndex::new(submission.text()).line(import.span.start);
            return self.unmarked(Verdict::Skipped, format!("line {line}: a submission may not import anything"));
        }
        let marking = |answer: Option<usize>| {
            let assignment = Assignment { alphabets: self.alphabets.clone(), answer };
            let (spec, submission) = (self.source.clone(), submission.clone());
            let db = Database::of_submission(spec, submission, &assignment, self.files, &self.settings, &self.cache);
            Marking { spec: self, db }
        };
        let whole = marking(None);
        match self.parts.iter().position(|part| part.name.is_none()) {
            Some(part) if whole.db.definitions(whole.submission()).len() > 1 => {
                whole.marks_of_best_guess(part, |answer| marking(Some(answer)).marks(hints))
            }
            _ => whole.marks(hints),
        }
    }
}

impl Marking<'_> {
    fn marks(&self, hints: Hints) -> Marks {
        // What cannot even be built uses up one budget, and not one for each claim.
        let build = |part| self.language(part).and_then(|language| self.engine().prepare(&language.regex).err());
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
        let mut reasons = self.reasons_to_review(&claims);
        reasons.extend(cut_short.contains(&true).then(|| "part of a definition may be missing".to_owned()));
        Marks { claims, problems, languages, reasons }
    }

    pub(super) fn engine(&self) -> Engine<'_> {
        self.db.engine(&Cancel::new())
    }

    /// The submission's definition for a part, or `None` if it lacks one.
    pub(super) fn definition(&self, part: usize) -> Option<DefinitionId> {
        match self.db.root().meanings.get(&self.spec.parts[part].mention)? {
            Meaning::Definition(id) => Some(*id),
            _ => None,
        }
    }

    pub(super) fn language(&self, part: usize) -> Option<&Language> {
        self.db.model[self.definition(part)?].language.as_ref()
    }

    pub(super) fn question(&self, criterion: &Criterion) -> Option<&Question> {
        self.db.root().claims[criterion.claim].question.as_ref()
    }

    fn mark(&self, criterion: &Criterion, hints: Hints) -> Result<Mark, Stop> {
        let Some(question) = self.question(criterion) else {
            return Ok(Mark::new(Verdict::Skipped, [self.why_skipped(criterion)]));
        };
        let span = self.db.root().claims[criterion.claim].span;
        let claim = claims::decide_question(&self.db, span, question, &self.engine())?.claim;
        Ok(match claim.verdict {
            Verdict::Holds => Mark { score: criterion.points, ..Mark::new(Verdict::Holds, []) },
            // The verdict stands even if there is no time left to explain it.
            Verdict::Fails if hints >= Hints::Words => {
                self.explain(criterion, question, &claim).unwrap_or_else(|_| Mark::new(Verdict::Fails, []))
            }
            Verdict::Fails => Mark::new(Verdict::Fails, []),
            Verdict::Unknown
                if !claim.safe_lines.is_empty() && matches!(criterion.roles[..], [_, Role::Submitted(_)]) =>
            {
                Mark::new(Verdict::Unknown, claim.safe_lines.into_iter().filter(|_| hints >= Hints::Words))
            }
            // Its message would quote the key.
            Verdict::Unknown if question.operands().iter().any(|operand| operand.language.regex.has_oracles()) => {
                Mark::new(
                    Verdict::Unknown,
                    ["no mistake was found, but it could not be proved right for all words".to_owned()],
                )
            }
            verdict => Mark::new(verdict, [claim.text.to_string()]),
        })
    }

    /// The reason why a claim cannot be decided. The spec has no error of its own, so any that it has now says what the
    /// submission lacks.
    fn why_skipped(&self, criterion: &Criterion) -> String {
        let file = self.db.root();
        let span = file.claims[criterion.claim].span;
        let is_plain = !criterion.roles.contains(&Role::Derived);
        let tells_why = |fault: &&Fault| match fault.code() {
            Code::UnknownName => span.contains(fault.span) || !is_plain,
            Code::NotAnAutomaton => span.contains(fault.span) && (is_plain || criterion.is_about_states),
            Code::UnknownState => true,
            _ => false,
        };
        let faults = file.faults.iter().filter(tells_why);
        match faults.min_by_key(|fault| !span.contains(fault.span)) {
            Some(fault) => describe(&self.db.model, file, fault).text.to_string(),
            None => BROKEN.to_owned(),
        }
    }
}

fn unknown(stop: Stop) -> Mark {
    Mark::new(Verdict::Unknown, [format!("it could not be built: {}", Failure::from(stop))])
}
