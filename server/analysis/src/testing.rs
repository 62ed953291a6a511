//! Helpers for tests. `$0` marks the cursor. A comment line `#  ^^^ code: text` expects a diagnostic on the line above,
//! with that text somewhere in its message.

use std::path::Path;
use std::sync::Arc;

use crate::{Action, Analysis, Cache, Cancel, Files, LineIndex, Settings, Source, Span, apply_edits};

/// Files by name, and their text.
pub(crate) struct Project<'a>(pub(crate) &'a [(&'a str, &'a str)]);

impl Files for Project<'_> {
    fn import(&self, _: &Path, path: &str) -> Result<Arc<Source>, String> {
        let found = self.0.iter().find(|(name, _)| *name == path);
        found.map(|&(name, text)| Source::new(name, text.to_owned())).ok_or_else(|| "no such file".to_owned())
    }
}

/// Analyses `text` as `main.fa`, beside other files.
pub(crate) fn analyse_project(text: &str, others: &[(&str, &str)], settings: &Settings) -> Analysis {
    let files = [&[("main.fa", text)], others].concat();
    Analysis::new(Source::new("main.fa", text.to_owned()), &Project(&files), settings, &Cache::default())
}

pub(crate) fn analyse_with(text: &str, settings: &Settings) -> Analysis {
    analyse_project(text, &[], settings)
}

pub(crate) fn analyse(text: &str) -> Analysis {
    analyse_with(text, &Settings::default())
}

pub(crate) fn at_cursor(text: &str) -> (Analysis, u32) {
    let offset = text.find("$0").expect("a cursor mark");
    (analyse(&text.replacen("$0", "", 1)), offset as u32)
}

pub(crate) fn codes(text: &str) -> Vec<&'static str> {
    analyse(text).report(&Cancel::new()).unwrap().diagnostics.iter().map(|found| found.code.as_str()).collect()
}

pub(crate) fn verdicts(text: &str) -> Vec<&'static str> {
    analyse(text).report(&Cancel::new()).unwrap().claims.iter().map(|claim| claim.verdict.as_str()).collect()
}

/// The diagnostics are exactly those that the text marks.
#[track_caller]
pub(crate) fn check(text: &str) {
    check_project(text, &[]);
}

#[track_caller]
pub(crate) fn check_project(text: &str, others: &[(&str, &str)]) {
    let report = analyse_project(text, others, &Settings::default()).report(&Cancel::new()).unwrap();
    let index = LineIndex::new(text);
    let place = |span: Span| (index.line_column(span.start), index.line_column(span.end).1);
    let found: Vec<_> = report.diagnostics.iter().map(|found| (place(found.span), found.code.as_str())).collect();
    let (mut expected, mut phrases, mut subject) = (Vec::new(), Vec::new(), 0);
    for (number, line) in (1..).zip(text.lines()) {
        let Some(marks) = line.strip_prefix('#').map(str::trim_start).filter(|rest| rest.starts_with('^')) else {
            subject = number;
            continue;
        };
        let column = line.len() - marks.len() + 1;
        let note = marks.trim_start_matches('^');
        let (code, phrase) = note.trim().split_once(": ").unwrap_or((note.trim(), ""));
        expected.push((((subject, column), column + marks.len() - note.len()), code));
        phrases.push(phrase);
    }
    let messages: Vec<&str> = report.diagnostics.iter().map(|found| found.message.as_str()).collect();
    assert_eq!(found, expected, "{messages:#?}");
    for (message, phrase) in messages.iter().zip(phrases) {
        assert!(message.contains(phrase), "{message:?} lacks {phrase:?}");
    }
}

fn offered(text: &str) -> (Analysis, Vec<Action>) {
    let (analysis, offset) = at_cursor(text);
    let cancel = Cancel::new();
    // A full report fills the cache, so that what is offered does not depend on the machine's speed.
    analysis.report(&cancel).unwrap();
    for &id in &analysis.db.root().definitions {
        crate::actions::minimize::minimize_action_with(&analysis.db, id, &analysis.db.engine(&cancel));
    }
    let actions = analysis.actions(Span::at(offset), |_| true, &cancel);
    (analysis, actions)
}

/// Applies the action at the cursor whose title starts with `title`.
#[track_caller]
pub(crate) fn check_fix(before: &str, title: &str, after: &str) {
    let (analysis, actions) = offered(before);
    let Some(action) = actions.iter().find(|action| action.title.starts_with(title)) else {
        panic!("no {title:?} among {:?}", actions.iter().map(|action| &action.title).collect::<Vec<_>>());
    };
    let edited = apply_edits(analysis.db.root().text(), &analysis.edits(action, &Cancel::new()).unwrap());
    assert!(edited == after, "expected:\n{after}\n\nfound:\n{edited}");
}

#[track_caller]
pub(crate) fn check_no_fix(text: &str, title: &str) {
    let titles: Vec<String> = offered(text).1.into_iter().map(|action| action.title).collect();
    assert!(!titles.iter().any(|found| found.starts_with(title)), "{titles:?}");
}
