//! What holds for any text at all.

use fa_grammar::syntax::{ExprId, ExprKind, ProblemKind, Proof, SourceFile};
use fa_grammar::{Span, format, tokens};

use crate::{SAMPLE, show};

fn operands(kind: &ExprKind) -> Vec<ExprId> {
    match kind {
        ExprKind::Literal { inner, .. }
        | ExprKind::Group(inner)
        | ExprKind::Complement(inner)
        | ExprKind::Possessive { inner, .. }
        | ExprKind::Repeat { inner, .. } => vec![*inner],
        ExprKind::Look(look) => vec![look.inner],
        ExprKind::Union(all) | ExprKind::Intersection(all) | ExprKind::Difference(all) | ExprKind::Concat(all) => {
            all.clone()
        }
        ExprKind::Call(call) => call.arguments.clone(),
        ExprKind::Description(description) => vec![description.head, description.condition],
        &ExprKind::Proof(Proof::Pumping { word, times, .. }) => [word].into_iter().chain(times).collect(),
        &ExprKind::Proof(Proof::Fooling { member, suffix, .. }) => vec![member, suffix],
        ExprKind::Set(members) => members.clone(),
        ExprKind::Term(term) => show::parts(term).1,
        _ => Vec::new(),
    }
}

fn check_tree(text: &str, file: &SourceFile) {
    let is_valid = |span: Span| text.get(span.range()).is_some();
    for (index, expr) in file.exprs.iter().enumerate() {
        assert!(is_valid(expr.span), "{text:?}");
        let mut next = expr.first;
        for operand in operands(&expr.kind) {
            assert!(file[operand].first == next && expr.span.contains(file[operand].span), "{text:?}");
            next = ExprId(operand.0 + 1);
        }
        assert_eq!(next.0 as usize, index, "{text:?}");
    }
    assert!(file.items.is_sorted_by(|a, b| a.span.end <= b.span.start), "{text:?}");
    assert!(file.items.iter().all(|item| is_valid(item.span)), "{text:?}");
    assert!(!file.items.iter().any(|item| item.broken) || file.problems.iter().any(show::is_error), "{text:?}");
    for problem in &file.problems {
        assert!(is_valid(problem.span) && !problem.message.contains(char::is_control), "{text:?}: {problem:?}");
        for fix in &problem.fixes {
            assert!(!fix.title.contains(char::is_control), "{text:?}: {problem:?}");
            assert_ne!(show::apply(text, &fix.edits), text);
        }
    }
}

fn check_format(text: &str, file: &SourceFile) {
    let formatted = format(text);
    assert_eq!(format(&formatted), formatted, "not idempotent on {text:?}");
    let after = SourceFile::parse(&formatted);
    assert_eq!(show::items(&after), show::items(file), "{text:?}");
    let kinds = |file: &SourceFile| file.problems.iter().map(|problem| problem.kind).collect::<Vec<ProblemKind>>();
    assert_eq!(kinds(&after), kinds(file), "{text:?}");
    let comments = |text: &str, file: &SourceFile| {
        file.comments.iter().map(|&span| text[span].trim_end().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(comments(&formatted, &after), comments(text, file), "{text:?}");
    for (old, new) in file.items.iter().zip(&after.items) {
        assert_eq!(old.docs.is_some(), new.docs.is_some(), "{text:?}");
        assert!(!old.broken || text[old.span] == formatted[new.span.range()], "{text:?}");
    }
}

fn check_all(text: &str) {
    let file = SourceFile::parse(text);
    check_tree(text, &file);
    check_format(text, &file);
    assert!(tokens(text).is_sorted_by(|(a, _), (b, _)| a.end <= b.start), "{text:?}");
}

#[test]
fn every_prefix() {
    for item in SAMPLE.split("\n\n") {
        item.char_indices().for_each(|(end, _)| check_all(&item[..end]));
    }
}

const FRAGMENTS: &str = "\n \n \r \r\n ; , { } ( ) [ ] | -> → * + ? ^ ~ & - . = == # / $ \\ ' \" < > : ’ “ ε ∅ Σ ∪ ² \u{301} \u{a0} \u{feff} \u{1b} 漢 \
    a q0 0 3 eps dfa nfa grammar regex let assert alphabet start accept is accepts states map in contains and every of count( mod proof by with \\mid _ ∈ \\{ \\} \\, \\cup \\u{41} (?i) {2,3} [^ [:alpha:] \\left[ \\( \\) \\\\ // not ⁿ 𝑎";

#[test]
fn mangled_files() {
    let fragments: Vec<&str> = FRAGMENTS.split(' ').chain([" "; 8]).collect();
    let paragraphs: Vec<&str> = SAMPLE.split("\n\n").collect();
    let rounds = std::env::var("FA_ROUNDS").map_or(3_000, |rounds| rounds.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        let mut text = [(); 2].map(|()| *random.choice(&paragraphs).unwrap()).join("\n");
        for _ in 0..random.usize(1..5) {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + [0, 0, 1, 2, 12][random.usize(..5)]);
            text.replace_range(start..end, random.choice(&fragments).unwrap());
        }
        check_all(&text);
    }
}

#[test]
fn respaced_files_format_alike() {
    let mut random = fastrand::Rng::with_seed(2);
    let all = tokens(SAMPLE);
    for _ in 0..50 {
        let mut text = String::new();
        let mut at = 0;
        for (span, _) in &all {
            text.extend(SAMPLE[Span::new(at, span.start)].chars().map(|c| match c {
                ' ' => *random.choice(&[" ", "\t", "   ", "\u{a0}"]).unwrap(),
                _ => *random.choice(&["\n", " \n"]).unwrap(),
            }));
            text.push_str(&SAMPLE[*span]);
            at = span.end;
        }
        assert_eq!(format(&text), SAMPLE);
    }
}
