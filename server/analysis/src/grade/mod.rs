//! Marks submissions against a spec: a `.fa` file whose claims use the name `Submission`.
//!
//! Students read what comes out of here, so none of it is made from the spec's text or from a run through its
//! automata. Only single words, and the titles that the teacher wrote for the purpose, cross over.

mod answer;
mod criterion;
mod feedback;
mod groups;
mod labels;
mod marking;
mod points;
mod problems;
mod repair;
mod review;
mod spec;

pub use criterion::Criterion;
pub use groups::Group;
pub(crate) use labels::check_labels;
pub use points::Points;
pub use spec::Spec;

use crate::claims::Verdict;

/// The fixed limits of marking.
pub mod limits {
    /// Bytes in a submission.
    pub const SUBMISSION_BYTES: usize = 8 << 20;
    /// Errors and warnings told for one submission.
    pub const PROBLEMS: usize = 5;
    /// Definitions of one submission that are tried as its answer.
    pub const DEFINITIONS: usize = 8;
    /// Points for one claim.
    pub const POINTS: u64 = 1_000_000;
    /// Steps of work for each extra: the second wrong word, a repair, and finding the group.
    pub const EXTRA_STEPS: u64 = 20_000_000;
}

/// How much feedback tells. Why a file cannot be marked is always told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Hints {
    /// Which claims hold.
    None,
    /// Which claims hold, and the shortest wrong words.
    Words,
    /// All of that, and an edit that repairs a DFA or an NFA.
    Repair,
}

/// What one submission earned.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marks {
    /// A mark for each of the spec's criteria.
    pub claims: Vec<Mark>,
    /// The errors and warnings of the file itself.
    pub problems: Vec<String>,
    /// A key for the language of each definition that the spec asks for.
    languages: Vec<Option<crate::base::Key>>,
    /// Why the score may be unfair, beside a claim that is unknown.
    reasons: Vec<String>,
}

impl Marks {
    /// The sum of its claims' points.
    pub fn score(&self) -> Points {
        self.claims.iter().map(|mark| mark.score).sum()
    }

    /// Whether every claim holds.
    pub fn is_perfect(&self) -> bool {
        self.claims.iter().all(|mark| mark.verdict == Verdict::Holds)
    }

    /// Whether the score may be too high or too low, so that a person should look at the file.
    pub fn needs_review(&self) -> bool {
        self.review_reasons().next().is_some()
    }

    /// Why it [needs review](Self::needs_review), a line each.
    pub fn review_reasons(&self) -> impl Iterator<Item = &str> {
        let is_undecided = self.claims.iter().any(|mark| mark.verdict == Verdict::Unknown);
        is_undecided
            .then_some("a claim could not be decided")
            .into_iter()
            .chain(self.reasons.iter().map(String::as_str))
    }

    fn flagged(mut self, reason: String) -> Marks {
        self.reasons.push(reason);
        self
    }
}

/// What one submission earned for one claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// Whether the claim holds.
    pub verdict: Verdict,
    /// The claim's points if it holds, and otherwise none.
    pub score: Points,
    /// A shortest word that the submission accepts and should not.
    pub wrongly_accepted: Option<Word>,
    /// A shortest word that the submission rejects and should not.
    pub wrongly_rejected: Option<Word>,
    /// One edit that gives the right language.
    pub repair: Option<String>,
    /// The feedback for the student, a line each.
    pub feedback: Vec<String>,
}

impl Mark {
    fn new(verdict: Verdict, feedback: impl IntoIterator<Item = String>) -> Mark {
        let (score, feedback) = (Points::default(), feedback.into_iter().collect());
        Mark { verdict, score, wrongly_accepted: None, wrongly_rejected: None, repair: None, feedback }
    }
}

/// A word in feedback.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// One bare name for each symbol.
    pub symbols: Vec<String>,
    /// The word as messages show it.
    pub text: String,
}

#[cfg(test)]
mod tests;
