//! Decides claims. A verdict is exact, or it is `unknown`.

mod compare;
mod membership;
mod property;
mod record;
mod structure;

use fa_automata::{Side, Stop, Symbol};
use fa_grammar::Span;

use crate::cache::Key;
use crate::failure::remedy;
use crate::model::{self, Model, Question};
use crate::text::prose;
use crate::work::Work;
use crate::{Analysis, Code, Diagnostic};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    Holds,
    Fails,
    /// The budget ran out.
    Unknown,
    /// It depends on something broken, or on a submission that is not at hand.
    Skipped,
    /// Only in a quick report: it has not had its full budget yet.
    Pending,
}

impl Verdict {
    pub fn as_str(self) -> &'static str {
        match self {
            Verdict::Holds => "holds",
            Verdict::Fails => "fails",
            Verdict::Unknown => "unknown",
            Verdict::Skipped => "skipped",
            Verdict::Pending => "pending",
        }
    }
}

/// A claim with its verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Claim {
    pub span: Span,
    pub verdict: Verdict,
    /// A word that shows why it fails.
    pub witness: Option<Vec<Symbol>>,
    pub accepted_by: Option<Side>,
    /// The reason for the verdict: a line, then any details.
    pub message: String,
    /// It is skipped only because it is part of a marking spec.
    pub awaits_submission: bool,
}

/// The answer to a question, before it has a place in the text.
pub(crate) struct Finding {
    holds: bool,
    message: String,
    witness: Option<(Vec<Symbol>, Option<Side>)>,
    /// Places that are each at fault, with their own messages. If there is none, the whole claim is.
    parts: Vec<(Span, String)>,
    /// Places in an automaton.
    related: Vec<(model::DefinitionId, Span, String)>,
}

impl Finding {
    fn new(holds: bool, message: impl Into<String>) -> Finding {
        Finding { holds, message: message.into(), witness: None, parts: Vec::new(), related: Vec::new() }
    }

    fn shown_by(self, word: &[Symbol], accepted_by: Option<Side>) -> Finding {
        Finding { witness: Some((word.to_vec(), accepted_by)), ..self }
    }

    fn with_details(mut self, lines: impl IntoIterator<Item = Option<String>>) -> Finding {
        lines.into_iter().flatten().for_each(|line| self.message += &format!("\n{line}"));
        self
    }

    fn negated_if(self, negated: bool) -> Finding {
        Finding { holds: self.holds != negated, ..self }
    }
}

fn answer(model: &Model, question: &Question, work: &Work) -> Result<Finding, Stop> {
    match question {
        Question::Compare { left, comparison, right } => compare::decide(model, left, *comparison, right, work),
        Question::Membership { subject, accepts, words } => membership::decide(model, subject, *accepts, words, work),
        Question::Property { subject, negated, property } => {
            Ok(property::decide(model, subject, *property, work)?.negated_if(*negated))
        }
        Question::StateCount { subject, comparison, count } => {
            Ok(structure::count(model, subject, *comparison, *count))
        }
    }
}

/// All that decides how hard a question is.
fn content(question: &Question) -> Key {
    match question {
        Question::Compare { left, comparison, right } => {
            Key::of((&left.language.regex, comparison, &right.language.regex))
        }
        Question::Membership { subject, words, .. } => {
            Key::of((&subject.language.regex, words.iter().map(|(_, word)| word).collect::<Vec<_>>()))
        }
        Question::Property { subject, property, .. } => {
            Key::of((&subject.language.regex, subject.language.alphabet.symbols(), property))
        }
        Question::StateCount { .. } => Key::of(()),
    }
}

/// A claim's verdict, and what to underline for it.
pub(crate) struct Decision {
    pub(crate) claim: Claim,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    /// Provisional work gives [`Verdict::Pending`] when it runs out. Only cancellation is an error.
    pub(crate) fn decide(&self, claim: &model::Claim, work: &Work) -> Result<Decision, Stop> {
        let Some(question) = &claim.question else {
            let awaits_submission = self.root().items[claim.item].awaits_submission;
            let message = if awaits_submission {
                "`Submission` stands for each file that `fa grade` marks"
            } else {
                "it depends on something that has an error"
            };
            let claim = Claim { awaits_submission, ..Claim::new(claim.span, Verdict::Skipped, message.to_owned()) };
            return Ok(Decision { claim, diagnostics: Vec::new() });
        };
        let mut decision = self.decide_question(claim.span, question, work)?;
        if let ([diagnostic], Some(word)) = (&mut decision.diagnostics[..], &decision.claim.witness) {
            diagnostic.fixes = record::fixes(self, claim.item, question, word, decision.claim.accepted_by);
        }
        Ok(decision)
    }

    pub(crate) fn decide_question(&self, span: Span, question: &Question, work: &Work) -> Result<Decision, Stop> {
        let attempt = work.attempt(content(question), self.settings.limits, || answer(&self.model, question, work));
        let (claim, diagnostics) = match attempt {
            Ok(Some(finding)) => return Ok(self.place(span, finding)),
            Ok(None) => (Claim::new(span, Verdict::Pending, "still being decided".to_owned()), Vec::new()),
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            Err(stop) => {
                let limit = match stop {
                    Stop::Memory => {
                        format!("memory limit of {} MiB", prose::grouped(self.settings.limits.memory >> 20))
                    }
                    _ => format!("time limit of {} s", self.settings.limits.time.as_secs_f64()),
                };
                let message = format!("this claim could not be decided within the {limit}; {}", remedy(stop));
                (
                    Claim::new(span, Verdict::Unknown, message.clone()),
                    vec![Diagnostic::new(Code::ClaimUnknown, span, message)],
                )
            }
        };
        Ok(Decision { claim, diagnostics })
    }

    fn place(&self, span: Span, finding: Finding) -> Decision {
        let Finding { holds, message, witness, mut parts, related } = finding;
        if holds {
            return Decision { claim: Claim::new(span, Verdict::Holds, message), diagnostics: Vec::new() };
        }
        if parts.is_empty() {
            parts.push((span, message.clone()));
        }
        let here = related.iter().filter(|(id, ..)| self.model[*id].file == model::FileId::ROOT);
        let diagnostic = |(span, message)| {
            let diagnostic = Diagnostic::new(Code::ClaimFailed, span, message);
            here.clone().fold(diagnostic, |all, (_, span, message)| all.related(*span, message))
        };
        let (witness, accepted_by) = witness.map_or((None, None), |(word, side)| (Some(word), side));
        let claim = Claim { witness, accepted_by, ..Claim::new(span, Verdict::Fails, message) };
        Decision { claim, diagnostics: parts.into_iter().map(diagnostic).collect() }
    }
}

impl Claim {
    fn new(span: Span, verdict: Verdict, message: String) -> Claim {
        Claim { span, verdict, witness: None, accepted_by: None, message, awaits_submission: false }
    }
}

#[cfg(test)]
mod tests;
