//! Decides claims. A verdict is exact, or it is `unknown`.

mod by_hand;
mod compare;
mod form;
mod membership;
mod property;
mod regularity;
mod state_meaning;
mod structure;
mod undecided;

use fa_automata::{Cancel, Side, Stop, Symbol};
use fa_grammar::Span;
use fa_grammar::builtins::Property;
use fa_grammar::syntax::Comparison;

use crate::base::text::prose;
use crate::base::{Engine, Failure, Key, Message, remedy};
use crate::model::{self, DefinitionId, Model, Operand, Question};
use crate::query::Database;

const ANY_WITNESS_STEPS: u64 = 10_000_000;

/// What is known about a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is true.
    Holds,
    /// It is false.
    Fails,
    /// The budget ran out, or a language has no automaton and no other method settles it.
    Unknown,
    /// It depends on something broken, or on a submission that is not at hand.
    Skipped,
    /// Only in a quick report: it has not had its full budget yet.
    Pending,
}

impl Verdict {
    /// Its spelling in JSON.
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
    /// Its place in the root file.
    pub span: Span,
    /// Whether it holds.
    pub verdict: Verdict,
    /// A word that shows why it fails.
    pub witness: Option<Vec<Symbol>>,
    /// The side that accepts the witness, if either does.
    pub accepted_by: Option<Side>,
    /// The reason for the verdict: a line, and then a line for each detail.
    pub message: String,
    /// Whether it is skipped only because it is part of a marking spec.
    pub awaits_submission: bool,
    pub(crate) text: Message,
    /// What a student may be told, although a key has a part in it.
    pub(crate) safe_lines: Vec<String>,
}

/// The answer to a question, before it has a place in the text.
#[derive(Default)]
pub(crate) struct Finding {
    /// `None` if that is unknown.
    holds: Option<bool>,
    message: Message,
    witness: Option<(Vec<Symbol>, Option<Side>)>,
    /// Places that are each at fault, with their own messages. If there is none, the whole claim is.
    parts: Vec<(Span, Message)>,
    /// Places in the root file, outside the claim, that are each at fault.
    elsewhere: Vec<(Span, Message)>,
    /// What a student may be told, although a key has a part in the claim.
    safe_lines: Vec<String>,
    /// Places in an automaton.
    related: Vec<(model::DefinitionId, Span, String)>,
}

impl Finding {
    fn new(holds: bool, message: impl Into<Message>) -> Finding {
        Finding { holds: Some(holds), message: message.into(), ..Finding::default() }
    }

    fn shown_by(self, word: &[Symbol], accepted_by: Option<Side>) -> Finding {
        Finding { witness: Some((word.to_vec(), accepted_by)), ..self }
    }

    fn with_details(mut self, lines: impl IntoIterator<Item = Option<String>>) -> Finding {
        self.message.notes.extend(lines.into_iter().flatten());
        self
    }

    fn negated_if(self, negated: bool) -> Finding {
        Finding { holds: self.holds.map(|holds| holds != negated), ..self }
    }
}

fn answer(model: &Model, question: &Question, engine: &Engine) -> Result<Finding, Stop> {
    match question {
        Question::Compare { left, comparison, right } => compare::decide(model, left, *comparison, right, engine),
        Question::Membership { subject, accepts, words } => membership::decide(model, subject, *accepts, words, engine),
        Question::Property { subject, negated, property } => {
            // A word only shows that a negated claim holds, and so it is no counterexample.
            let any = negated.then(|| engine.taking_any_witness());
            Ok(property::decide(model, subject, *property, any.as_ref().unwrap_or(engine))?.negated_if(*negated))
        }
        Question::StateCount { subject, comparison, count } => {
            Ok(structure::count(model, subject, *comparison, *count))
        }
        Question::PumpingLength { subject, comparison, count } => {
            property::pumping_length(model, subject, *comparison, *count, engine)
        }
        Question::Irregular { subject, proof } => regularity::by_proof(model, subject, proof, engine),
        Question::Construction { subject, construction, sources, combination } => {
            by_hand::decide(model, subject, *construction, (sources, *combination), engine)
        }
    }
}

/// The answer to a question that ran out of budget, if it fails and only a shortest witness was too hard to find.
fn answer_without_witness(db: &Database, question: &Question, engine: &Engine) -> Result<Option<Finding>, Stop> {
    let operands = match question {
        Question::Compare { left, right, .. } => vec![left, right],
        Question::Property { subject, negated: false, property: Property::Empty | Property::Universal } => {
            vec![subject]
        }
        _ => Vec::new(),
    };
    if !operands
        .iter()
        .any(|operand| operand.language.regex.suits_lazy_search() || operand.language.regex.has_oracles())
    {
        return Ok(None);
    }
    let answer = |engine: &Engine| answer(&db.model, question, engine);
    let found = engine.afresh().taking_any_witness().if_easy(
        ("any witness", cache_key(question)),
        ANY_WITNESS_STEPS,
        answer,
    )?;
    let note = "a shorter such word may exist, but the search for it reached its limit";
    Ok(found
        .filter(|found| found.holds == Some(false))
        .map(|found| Finding { witness: None, ..found }.with_details([Some(note.to_owned())])))
}

/// The cache key of a question: all that its cost depends on.
fn cache_key(question: &Question) -> Key {
    match question {
        Question::Compare { left, comparison, right } => {
            Key::of((&left.language.regex, comparison, &right.language.regex))
        }
        Question::Membership { subject, words, .. } => {
            Key::of((&subject.language.regex, words.iter().map(|(_, word)| word).collect::<Vec<_>>()))
        }
        Question::Property { subject, property, negated } => {
            Key::of((&subject.language.regex, subject.language.alphabet.symbols(), property, negated))
        }
        Question::StateCount { .. } => Key::of(()),
        Question::Irregular { subject, proof } => Key::of((&subject.language.regex, proof)),
        Question::PumpingLength { subject, .. } => Key::of(("pumping length", &subject.language.regex)),
        Question::Construction { construction, .. } => Key::of((
            construction,
            question.operands().iter().map(|operand| &operand.language.regex).collect::<Vec<_>>(),
        )),
    }
}

/// A claim's verdict, and the places that are to blame if it fails.
pub(crate) struct Decision {
    pub(crate) claim: Claim,
    /// Parts of the claim that are each wrong, with their own messages. If there is none, the whole claim is.
    pub(crate) wrong_parts: Vec<(Span, Message)>,
    /// Places in the root file, outside the claim, that are each wrong.
    pub(crate) elsewhere: Vec<(Span, Message)>,
    /// Places in an automaton.
    pub(crate) related: Vec<(model::DefinitionId, Span, String)>,
}

impl From<Claim> for Decision {
    fn from(claim: Claim) -> Decision {
        Decision { claim, wrong_parts: Vec::new(), elsewhere: Vec::new(), related: Vec::new() }
    }
}

/// Decides a claim of the root file. Provisional work gives [`Verdict::Pending`] when it runs out. Only cancellation is
/// an error.
pub(crate) fn decide(db: &Database, claim: &model::Claim, engine: &Engine) -> Result<Decision, Stop> {
    let Some(question) = &claim.question else {
        let awaits_submission = db.root().items[claim.item].awaits_submission;
        let message = if awaits_submission {
            "`Submission` stands for each file that `fa grade` marks"
        } else {
            "it depends on something that has an error"
        };
        let claim = Claim { awaits_submission, ..Claim::new(claim.span, Verdict::Skipped, message) };
        return Ok(claim.into());
    };
    decide_question(db, claim.span, question, engine)
}

/// The word at `offset` in the list of a claim, whether the claim holds for it, and why.
pub(crate) fn decide_word(
    db: &Database,
    claim: &model::Claim,
    offset: u32,
    engine: &Engine,
) -> Option<(Span, bool, Message)> {
    let Some(Question::Membership { subject, accepts, words }) = &claim.question else { return None };
    let word = words.iter().find(|(span, _)| span.touches(offset))?;
    let finding = membership::decide(&db.model, subject, *accepts, std::slice::from_ref(word), engine).ok()?;
    Some((word.0, finding.holds?, finding.message))
}

pub(crate) fn decide_question(
    db: &Database,
    span: Span,
    question: &Question,
    engine: &Engine,
) -> Result<Decision, Stop> {
    let attempt =
        engine.attempt(cache_key(question), db.settings.limits, || match answer(&db.model, question, engine) {
            Err(Stop::Steps) if question.operands().iter().any(|operand| operand.language.regex.has_oracles()) => {
                answer_without_witness(db, question, engine)?.map_or_else(|| undecided::finding(question, engine), Ok)
            }
            answer => answer,
        });
    let attempt = match attempt {
        Err(stop @ (Stop::Time | Stop::Memory)) => {
            answer_without_witness(db, question, engine).and_then(|found| found.ok_or(stop)).map(Some)
        }
        attempt => attempt,
    };
    match attempt {
        Ok(Some(Finding { holds: Some(true), message, .. })) => Ok(Claim::new(span, Verdict::Holds, message).into()),
        Ok(Some(Finding { holds: None, message, safe_lines, .. })) => {
            Ok(Claim { safe_lines, ..Claim::new(span, Verdict::Unknown, message) }.into())
        }
        Ok(Some(Finding { message, witness, parts, elsewhere, safe_lines, related, .. })) => {
            let (witness, accepted_by) = witness.map_or((None, None), |(word, side)| (Some(word), side));
            let claim = Claim { witness, accepted_by, safe_lines, ..Claim::new(span, Verdict::Fails, message) };
            Ok(Decision { claim, wrong_parts: parts, elsewhere, related })
        }
        Ok(None) => Ok(Claim::new(span, Verdict::Pending, "still being decided").into()),
        Err(Stop::Cancelled) => Err(Stop::Cancelled),
        Err(stop) => {
            let limit = match stop {
                Stop::Memory => {
                    format!("memory limit of {} MiB", prose::grouped(db.settings.limits.memory >> 20))
                }
                _ => format!("time limit of {} s", db.settings.limits.time.as_secs_f64()),
            };
            let message = format!("this claim could not be decided within the {limit}; {}", remedy(stop));
            Ok(Claim::new(span, Verdict::Unknown, message).into())
        }
    }
}

impl Claim {
    fn new(span: Span, verdict: Verdict, text: impl Into<Message>) -> Claim {
        let text: Message = text.into();
        Claim {
            span,
            verdict,
            witness: None,
            accepted_by: None,
            message: text.to_string(),
            text,
            safe_lines: Vec::new(),
            awaits_submission: false,
        }
    }
}

pub(crate) fn compare(
    db: &Database,
    left: (DefinitionId, &str),
    comparison: Comparison,
    right: (DefinitionId, &str),
    cancel: &Cancel,
) -> Result<Claim, Failure> {
    let operand = |(id, label): (DefinitionId, &str)| -> Result<Operand, Failure> {
        let language = db.model[id].valid_language()?.clone();
        Ok(Operand { span: Span::default(), label: prose::inert(label), language, definition: Some(id), state: None })
    };
    let question = Question::Compare { left: operand(left)?, comparison, right: operand(right)? };
    Ok(decide_question(db, Span::default(), &question, &db.engine(cancel))?.claim)
}

#[cfg(test)]
mod description_tests;
#[cfg(test)]
mod proof_tests;
#[cfg(test)]
mod tests;
