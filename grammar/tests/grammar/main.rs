//! The parser and the formatter, through the crate's public functions.

mod automata;
mod descriptions;
mod expressions;
mod formatting;
mod frozen;
mod limits;
mod patterns;
mod readings;
mod recovery;
mod robustness;
mod show;
mod spelling;
mod textbook;

use expect_test::Expect;

const SAMPLE: &str = include_str!("sample.fa");

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&show::report(text));
}

/// Checks each line as a file of its own.
fn check_each(lines: &str, expected: Expect) {
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    let reports: Vec<String> = lines.map(|line| format!("{line}\n{}", indent(&show::report(line)))).collect();
    expected.assert_eq(&reports.concat());
}

fn indent(text: &str) -> String {
    text.lines().map(|line| format!("    {line}\n")).collect()
}

/// What a file that has no problem means.
#[track_caller]
fn meaning(text: &str) -> String {
    let file = fa_grammar::syntax::SourceFile::parse(text);
    assert_eq!(file.problems, [], "in {text:?}");
    show::items(&file).join("\n")
}

#[track_caller]
fn assert_same(left: &str, right: &str) {
    assert_eq!(meaning(left), meaning(right));
}
