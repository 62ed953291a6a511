//! What people type first, and text that could be misread: each gets a message, and a fix that gives what was meant.

mod descriptions;
mod first_attempts;
mod misreadings;

use fa_analysis::{Analysis, Cache, Cancel, Code, Diagnostic, NoFiles, Settings, Severity, Source, apply_edits};

fn analyse(text: &str) -> Analysis {
    Analysis::new(Source::new("a.fa", text.to_owned()), &NoFiles(""), &Settings::default(), &Cache::default())
}

/// The errors, and the warnings of a second reading.
fn complaints(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut all = analysis.report(&Cancel::new()).unwrap().diagnostics;
    all.retain(|found| found.is_error() || found.code == Code::AmbiguousNotation);
    all
}

#[track_caller]
fn assert_quiet(text: &str) {
    let found: Vec<String> = complaints(&analyse(text)).into_iter().map(|found| found.message).collect();
    assert!(found.is_empty(), "{text}\n{found:#?}");
}

/// Checks that the first complaint has `cause` in it, that its first fix gives `meant`, and that none of its fixes adds
/// an error.
#[track_caller]
fn check(typed: &str, cause: &str, meant: &str) -> Severity {
    let analysis = analyse(typed);
    let all = complaints(&analysis);
    let first = all.iter().find(|found| found.code != Code::ClaimFailed).unwrap_or_else(|| panic!("quiet on {typed}"));
    assert!(first.message.contains(cause), "{typed}\n{}", first.message);
    let fixed = |fix| apply_edits(typed, &analysis.edits(fix, &Cancel::new()).unwrap());
    let results: Vec<String> = first.fixes.iter().map(fixed).collect();
    assert_eq!(results.first().map(String::as_str), Some(meant), "{typed}\n{}", first.message);
    assert_quiet(meant);
    let errors =
        |all: &[Diagnostic]| all.iter().filter(|found| found.is_error() && found.code != Code::ClaimFailed).count();
    for result in results {
        assert!(errors(&complaints(&analyse(&result))) < errors(&all).max(1), "{typed}\nbecomes\n{result}");
    }
    first.severity
}
