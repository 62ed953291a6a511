//! Marks as JSON. Scripts depend on these fields: add to them, and change none.

use std::borrow::Cow;

use fa_analysis::grade::{Criterion, Mark, Points, Word};
use serde::{Serialize, Serializer};

use super::Class;
use crate::output;

/// Points as a JSON number. A whole number is written without a fraction.
pub(super) struct Number(pub(super) Points);

impl Serialize for Number {
    fn serialize<Out: Serializer>(&self, out: Out) -> Result<Out::Ok, Out::Error> {
        let value = self.0.to_f64();
        if value.fract() == 0.0 { out.serialize_u64(value as u64) } else { out.serialize_f64(value) }
    }
}

#[derive(Serialize)]
struct Document<'a> {
    submissions: Vec<Submission<'a>>,
    groups: Vec<Group<'a>>,
}

#[derive(Serialize)]
struct Submission<'a> {
    path: Cow<'a, str>,
    score: Number,
    max_score: Number,
    needs_review: bool,
    review_reasons: Vec<&'a str>,
    problems: &'a [String],
    claims: Vec<Claim<'a>>,
}

#[derive(Serialize)]
struct Claim<'a> {
    line: usize,
    title: &'a str,
    verdict: &'static str,
    score: Number,
    max_score: Number,
    wrongly_accepted: Option<&'a [String]>,
    wrongly_rejected: Option<&'a [String]>,
    repair: Option<&'a str>,
    feedback: &'a [String],
}

#[derive(Serialize)]
struct Group<'a> {
    definition: Option<&'a str>,
    paths: Vec<Cow<'a, str>>,
    right: Option<bool>,
    wrongly_accepted: Option<&'a [String]>,
    wrongly_rejected: Option<&'a [String]>,
}

pub(super) fn render(class: &Class) -> String {
    let submissions = class.submissions().map(|(path, marks)| Submission {
        path: path.to_string_lossy(),
        score: Number(marks.score()),
        max_score: Number(class.spec.max_score()),
        needs_review: marks.needs_review(),
        review_reasons: marks.review_reasons().collect(),
        problems: &marks.problems,
        claims: class.spec.criteria().iter().zip(&marks.claims).map(claim).collect(),
    });
    let groups = class.groups.iter().map(|group| Group {
        definition: group.definition.as_deref(),
        paths: group.members.iter().map(|&member| class.paths[member].to_string_lossy()).collect(),
        right: group.is_right,
        wrongly_accepted: symbols(&group.wrongly_accepted),
        wrongly_rejected: symbols(&group.wrongly_rejected),
    });
    output::json(&Document { submissions: submissions.collect(), groups: groups.collect() })
}

fn claim<'a>((criterion, mark): (&'a Criterion, &'a Mark)) -> Claim<'a> {
    Claim {
        line: criterion.line,
        title: &criterion.title,
        verdict: mark.verdict.as_str(),
        score: Number(mark.score),
        max_score: Number(criterion.points),
        wrongly_accepted: symbols(&mark.wrongly_accepted),
        wrongly_rejected: symbols(&mark.wrongly_rejected),
        repair: mark.repair.as_deref(),
        feedback: &mark.feedback,
    }
}

fn symbols(word: &Option<Word>) -> Option<&[String]> {
    word.as_ref().map(|word| &word.symbols[..])
}
