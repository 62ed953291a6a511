//! One student's marks as Gradescope's `results.json`.

use std::path::PathBuf;

use fa_analysis::Verdict;
use fa_analysis::grade::{Marks, Spec};
use serde::Serialize;

use super::json::Number;
use crate::output::{self, inert_lines};

/// The output format. Gradescope's HTML and Markdown would give meaning to the names in a submission.
const PLAIN: &str = "text";

#[derive(Serialize)]
struct Results<'a> {
    score: Number,
    output: String,
    output_format: &'static str,
    test_output_format: &'static str,
    test_name_format: &'static str,
    extra_data: Extra,
    tests: Vec<Test<'a>>,
}

#[derive(Serialize)]
struct Extra {
    needs_review: bool,
}

#[derive(Serialize)]
struct Test<'a> {
    number: String,
    name: &'a str,
    score: Number,
    max_score: Number,
    status: &'static str,
    output: String,
}

pub(super) fn render(spec: &Spec, marks: &Marks) -> String {
    let tests = (1_usize..).zip(spec.criteria()).zip(&marks.claims).map(|((number, criterion), mark)| Test {
        number: number.to_string(),
        name: &criterion.title,
        score: Number(mark.score),
        max_score: Number(criterion.points),
        status: if mark.verdict == Verdict::Holds { "passed" } else { "failed" },
        output: inert_lines(&mark.feedback.join("\n")),
    });
    let review = marks
        .needs_review()
        .then(|| format!("This score may be unfair: {}. Ask your teacher to review it.", super::review_reasons(marks)));
    let notes: Vec<&str> = marks.problems.iter().map(String::as_str).chain(review.as_deref()).collect();
    output::json(&Results {
        score: Number(marks.score()),
        output: inert_lines(&notes.join("\n")),
        output_format: PLAIN,
        test_output_format: PLAIN,
        test_name_format: PLAIN,
        extra_data: Extra { needs_review: marks.needs_review() },
        tests: tests.collect(),
    })
}

/// The message for anything but one submitted file. Marking several would let a student hand in every guess.
pub(super) fn not_one_file(paths: &[PathBuf]) -> String {
    let found = if paths.is_empty() { "none".to_owned() } else { paths.len().to_string() };
    format!("a Gradescope result is for exactly one .fa or .jff file, and this submission has {found}")
}
