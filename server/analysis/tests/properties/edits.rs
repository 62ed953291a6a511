//! Every edit on offer reads back, and keeps each language, each alphabet, the format, and each comment with its subject.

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

/// The lines of `before` whose comments are not in `after`, with or without a word on whose they were.
fn lines_that_lost_comments<'a>(before: &'a str, after: &str) -> Vec<&'a str> {
    let is_kept = |comment: &str| after.lines().any(|line| line.contains('#') && line.trim_end().ends_with(comment));
    before.lines().filter(|line| line.split_once('#').is_some_and(|(_, comment)| !is_kept(comment.trim()))).collect()
}

/// How many lines of `text` have the same code as `line`.
fn copies(text: &str, line: &str) -> usize {
    let code = |line: &str| line.split('#').next().unwrap().replace(' ', "");
    text.lines().filter(|other| code(other) == code(line)).count()
}

fn minimize(text: &str, name: &str) -> String {
    let (analysis, cancel) = (analyse(text), Cancel::new());
    let at = Span::at(text.find(&format!(" {name} ")).unwrap() as u32 + 1);
    let action =
        analysis.actions(at, |_| true, &cancel).into_iter().find(|action| action.title.starts_with("Minimize"));
    action.map_or(text.to_owned(), |action| apply_edits(text, &analysis.edits(&action, &cancel).unwrap()))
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
            for line in lines_that_lost_comments(&text, &edited) {
                let removes = action.title.starts_with("Remove") || action.title.starts_with("Minimize");
                assert!(removes && copies(&edited, line) < copies(&text, line), "{line:?}; {context}");
            }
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
    for seed in seeds(60) {
        let text = random_file(seed);
        for name in NAMES {
            let once = minimize(&text, name);
            assert_eq!(minimize(&once, name), once, "{name} in\n{text}");
        }
    }
}

#[test]
fn a_formatted_file_stays_formatted() {
    for seed in seeds(40) {
        let text = fa_grammar::format(&random_file(seed));
        let analysis = analyse(&text);
        // A new claim can shift the column of the comments around it, which are in no block.
        for action in offered(&analysis, &text).iter().filter(|action| !action.title.starts_with("Record")) {
            let edited = apply_edits(&text, &analysis.edits(action, &Cancel::new()).unwrap());
            assert!(
                fa_grammar::format(&edited) == edited,
                "seed {seed}, {:?} turned\n{text}\ninto\n{edited}",
                action.title
            );
        }
    }
}

#[test]
fn after_minimize_each_comment_is_by_its_state_or_gone_with_it() {
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let (count, is_table) = (rng.usize(2..7), rng.bool());
        let next: Vec<[usize; 2]> = (0..count).map(|_| [rng.usize(..count), rng.usize(..count)]).collect();
        let accepts: Vec<bool> = (0..count).map(|state| state == 0 || rng.bool()).collect();
        let finals: Vec<String> = (0..count).filter(|&state| accepts[state]).map(|state| format!("q{state}")).collect();
        let mut text = "alphabet {a, b}\ndfa M {\n".to_owned();
        text +=
            &if is_table { "| | a | b |\n".to_owned() } else { format!("start q0\naccept {}\n", finals.join(", ")) };
        for (state, [a, b]) in next.iter().enumerate() {
            let marks = format!("{}{}", if state == 0 { "-> " } else { "" }, if accepts[state] { "* " } else { "" });
            let lines = if is_table {
                format!("| {marks}q{state} | q{a} | q{b} |")
            } else {
                format!("q{state} a -> q{a}\nq{state} b -> q{b}")
            };
            text += &format!("# above q{state}\n{lines} # beside q{state}\n");
        }
        let edited = minimize(&(text + "}\n"), "M");

        let mut reached = BTreeSet::from([0]);
        (0..count).for_each(|_| reached.extend(reached.clone().iter().flat_map(|&state| next[state])));
        let end =
            |state: usize, length: usize, word: usize| (0..length).fold(state, |at, bit| next[at][word >> bit & 1]);
        let are_equivalent = |left, right| {
            (0..count).all(|length| {
                (0..1 << length).all(|word| accepts[end(left, length, word)] == accepts[end(right, length, word)])
            })
        };
        for (state, place) in (0..count).flat_map(|state| [(state, "above"), (state, "beside")]) {
            let found = edited.find(&format!("{place} q{state}"));
            assert_eq!(found.is_some(), reached.contains(&state), "seed {seed}, q{state} in\n{edited}");
            let Some(at) = found else { continue };
            let lines = &edited[edited[..at].rfind('\n').unwrap() + 1..];
            let code = lines.lines().find(|line| !line.trim_start().starts_with('#')).unwrap();
            let owner: usize = code[code.find('q').unwrap() + 1..][..1].parse().unwrap();
            let says_whose = lines.trim_start().starts_with(&format!("# about q{state}, now part of q{owner}: "));
            assert!(
                are_equivalent(state, owner) && says_whose == (owner != state),
                "seed {seed}, q{state} in\n{edited}"
            );
        }
    }
}
