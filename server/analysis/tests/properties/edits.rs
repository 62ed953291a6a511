//! Every edit on offer reads back, and keeps each language, each alphabet and each comment.

use std::collections::BTreeSet;

use fa_analysis::{Action, Analysis, Cancel, Code, FileId, NoFiles, Source, Span, Verdict, apply_edits};
use fa_grammar::ast::Comparison;
use fastrand::Rng;

use crate::generate::{self, NAMES};
use crate::{analyse, seeds};

fn random_file(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let head = if rng.usize(0..3) == 0 { "" } else { "alphabet {a, b, c}\n" };
    let definitions = generate::definitions(&mut rng).into_iter().enumerate();
    let body: String = definitions.map(|(index, sample)| format!("# about {index}\n{}\n", sample.text)).collect();
    let text = format!("{head}{body}assert First == Third # last\n");
    if rng.usize(0..4) == 0 { text.replace('\n', "\r\n") } else { text }
}

fn offered(analysis: &Analysis, text: &str) -> Vec<Action> {
    let cancel = Cancel::new();
    let report = analysis.report(&cancel).unwrap();
    let fixes = report.diagnostics.into_iter().flat_map(|diagnostic| diagnostic.fixes);
    let names = NAMES.map(|name| Span::at(text.find(&format!(" {name} ")).unwrap() as u32 + 1));
    let rewrites = names
        .into_iter()
        .flat_map(|at| analysis.actions(at, |kind| kind != fa_analysis::ActionKind::QuickFix, &cancel));
    fixes.chain(rewrites).filter(|action| !action.title.contains("can change")).collect()
}

fn comments(text: &str) -> BTreeSet<&str> {
    text.lines().filter_map(|line| Some(line[line.find('#')?..].trim_end())).collect()
}

fn errors(analysis: &Analysis) -> Vec<String> {
    let diagnostics = analysis.quick_report().diagnostics.into_iter();
    let is_unexpected = |code| !matches!(code, Code::ClaimFailed | Code::Nondeterminism);
    diagnostics.filter(|found| found.is_error() && is_unexpected(found.code)).map(|found| found.message).collect()
}

#[test]
fn edits_keep_languages_alphabets_and_comments() {
    let cancel = Cancel::new();
    let mut kinds = BTreeSet::new();
    for seed in seeds(40) {
        let text = random_file(seed);
        let analysis = analyse(&text);
        assert_eq!(errors(&analysis), [""; 0], "{text}");
        for action in offered(&analysis, &text) {
            kinds.insert(action.title.split(' ').next().unwrap().to_owned());
            let edited = apply_edits(&text, &analysis.edits(&action, &cancel).unwrap());
            let context = format!("seed {seed}, {:?} turned\n{text}\ninto\n{edited}", action.title);
            let mut both = analyse(&edited);
            assert_eq!(errors(&both), [""; 0], "{context}");
            assert!(comments(&text).is_subset(&comments(&edited)), "{context}");
            assert_eq!(edited.replace("\r\n", "").contains('\n'), !text.contains('\r'), "{context}");
            let old = both.add(Source::new("old.fa", text.clone()), &NoFiles(""));
            for name in NAMES {
                let [before, after] = [old, FileId::ROOT].map(|file| both.find(file, Some(name)).unwrap());
                let claim = both.compare((before, "before"), Comparison::Equal, (after, "after"), &cancel).unwrap();
                assert_eq!(claim.verdict, Verdict::Holds, "{name}: {}; {context}", claim.message);
                assert_eq!(both.alphabet(before), both.alphabet(after), "{name}; {context}");
            }
        }
    }
    for kind in ["Minimize", "Determinize", "Remove", "Add", "Declare", "Record", "Make"] {
        assert!(kinds.contains(kind), "the samples never offer {kind}");
    }
}

#[test]
fn a_second_minimize_changes_nothing() {
    let minimize = |text: &str, name: &str| {
        let (analysis, cancel) = (analyse(text), Cancel::new());
        let at = Span::at(text.find(&format!(" {name} ")).unwrap() as u32 + 1);
        let action =
            analysis.actions(at, |_| true, &cancel).into_iter().find(|action| action.title.starts_with("Minimize"));
        action.map_or(text.to_owned(), |action| apply_edits(text, &analysis.edits(&action, &cancel).unwrap()))
    };
    for seed in seeds(60) {
        let text = random_file(seed);
        for name in NAMES {
            let once = minimize(&text, name);
            assert_eq!(minimize(&once, name), once, "{name} in\n{text}");
        }
    }
}
