//! Large and hostile files, on the 2 MiB stack of a test's thread. Quadratic work would not finish.

use fa_grammar::syntax::{ExprKind, ProblemKind, SourceFile};
use fa_grammar::{format, limits};

fn kinds(text: &str) -> Vec<ProblemKind> {
    SourceFile::parse(text).problems.iter().map(|problem| problem.kind).collect()
}

#[test]
fn nesting() {
    let forms = [
        ("let A = ", "(", ")", ""),
        ("let A = ", "reverse(", ")", ""),
        ("regex A = ", r"\overline{", "}", ""),
        ("regex A = /", "(b|", ")*", "/"),
    ];
    for (start, open, close, end) in forms {
        let nested = |depth: usize| format!("{start}{}a{}{end}", open.repeat(depth), close.repeat(depth));
        assert_eq!(kinds(&nested(limits::NESTING)), []);
        assert_eq!(kinds(&nested(limits::NESTING + 1)), [ProblemKind::LimitExceeded]);
        assert_eq!(kinds(&format!("{start}{}a{end}", open.repeat(limits::NESTING))), [ProblemKind::Syntax]);
    }
}

#[test]
fn repeat_counts() {
    for form in ["let A = a{N}", "let A = a^N", "regex A = a^{N}", "regex A = /a{1,N}/"] {
        assert_eq!(kinds(&form.replace('N', &limits::REPEAT_COUNT.to_string())), []);
        assert_eq!(kinds(&form.replace('N', &"9".repeat(30))), [ProblemKind::LimitExceeded]);
    }
}

#[test]
fn problems() {
    let file = SourceFile::parse(&("let A = a+b\n".repeat(limits::PROBLEMS) + &"let A = )\n".repeat(limits::PROBLEMS)));
    assert_eq!(file.problems.len(), limits::PROBLEMS + 1);
    assert_eq!(file.problems[limits::PROBLEMS].kind, ProblemKind::LimitExceeded);
    assert_eq!(file.items.iter().filter(|item| item.broken).count(), limits::PROBLEMS);
}

#[test]
fn a_long_union_is_one_node() {
    let file = SourceFile::parse(&format!("regex A = a{}", "|a".repeat(299_999)));
    assert!(file.exprs.iter().any(|expr| matches!(&expr.kind, ExprKind::Union(terms) if terms.len() == 300_000)));
}

#[test]
fn long_runs_of_anything() {
    let starts = [
        "",
        "let A = a",
        "assert a ",
        "regex A = a",
        "regex A = /a",
        "let A = \"",
        "nfa N {\n",
        "nfa N {\n| | a |\n",
        "grammar G {\nS -> a",
    ];
    let runs = [
        "~", "*", "a,\n", "|\n", "{", "[", "'", "$[$ ", "\\", "\u{301}", "+a", "&a-a", "# c\n", "is ", "<'", "\\p{",
        "{1", ";",
    ];
    for (start, run) in starts.iter().flat_map(|start| runs.map(|run| (start, run))) {
        let text = format!("{start}{}a/", run.repeat(3_000));
        assert!(format(&text).len() < 10 * text.len());
    }
}
