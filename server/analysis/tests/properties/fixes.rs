//! No quick fix makes a new error, and the fix for another notation gives the automaton that was meant.

use std::collections::BTreeSet;

use fa_analysis::{Action, Analysis, Cancel, Code, Diagnostic, FileId, NoFiles, Source, Span, Verdict, apply_edits};
use fa_grammar::syntax::Comparison;
use fastrand::Rng;

use crate::{analyse, generate, seeds};

/// Slips of the hand, and pieces of other notations.
const PIECES: &str =
    "e U , | : = ( ) { } - -> ^R ^2 L( complement( union( in 010 abc q9 eps epsilon . + ... 'x' \" ; any";

/// The errors in reading a file. Whether its claims hold and its DFAs are deterministic is for the user to see to.
fn errors(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut all = analysis.faults(FileId::ROOT, None);
    all.retain(Diagnostic::is_error);
    all
}

/// A valid file in which one token is replaced, dropped or given a neighbour.
fn with_one_mistake(rng: &mut Rng) -> String {
    let head = if rng.bool() { "" } else { "alphabet {a, b, c}\n" };
    let body: String = generate::definitions(rng).into_iter().map(|sample| sample.text + "\n").collect();
    let mut text =
        format!("{head}{body}let Both = First & ~Third\nassert Both accepts \"ab\", c\nassert First <= Third\n");
    let (token, _) = rng.choice(fa_grammar::tokens(&text)).unwrap();
    let piece = rng.choice(PIECES.split(' ').collect::<Vec<_>>()).unwrap();
    match rng.u8(..4) {
        0 => text.replace_range(token.range(), ""),
        1 => text.replace_range(token.range(), piece),
        2 => text.insert_str(token.end as usize, piece),
        _ => text.insert_str(token.start as usize, &format!("{piece} ")),
    }
    text
}

/// Whether an error is about text that the fix did not write, and was held back while that could not be read.
fn was_hidden(error: &Diagnostic, fix: &Action, text: &str, edited: &str) -> bool {
    let is_changed = |line: &&str| !text.lines().any(|old| old == *line);
    let line = edited.lines().nth(edited[..error.span.start as usize].matches('\n').count()).unwrap();
    let changes_several_lines = fix.title.starts_with("Rewrite all");
    match error.code {
        Code::MissingStart => {
            !edited.lines().filter(is_changed).any(|line| line.contains("start")) || fix.title.starts_with("Add")
        }
        Code::UnknownName | Code::UnknownState | Code::UnknownSymbol => {
            matches!(fix.diagnostic, Some((Code::Syntax | Code::AmbiguousNotation, _)))
                && (!is_changed(&line) || changes_several_lines)
        }
        _ => false,
    }
}

#[test]
fn no_fix_makes_a_new_error() {
    let (cancel, mut titles, mut failures) = (Cancel::new(), BTreeSet::new(), Vec::new());
    for seed in seeds(600) {
        let text = with_one_mistake(&mut Rng::with_seed(seed));
        let analysis = analyse(&text);
        let before = errors(&analysis);
        let everywhere = Span::from(0..text.len());
        let fixes = analysis.actions(everywhere, |kind| kind == fa_analysis::ActionKind::QuickFix, &cancel);
        for fix in fixes.iter().filter(|fix| fix.diagnostic.is_some_and(|(code, _)| code != Code::NfaChoices)) {
            let Ok(edits) = analysis.edits(fix, &cancel) else { continue };
            titles.insert(fix.title.split(' ').next().unwrap().to_owned());
            let edited = apply_edits(&text, &edits);
            let is_new = |error: &Diagnostic| {
                let is_same =
                    |old: &Diagnostic| old.code == error.code && text[old.span.range()] == edited[error.span.range()];
                !before.iter().any(|old| old.headline() == error.headline() || is_same(old))
                    && !was_hidden(error, fix, &text, &edited)
            };
            let new: Vec<String> =
                errors(&analyse(&edited)).into_iter().filter(is_new).map(|new| new.message).collect();
            if !new.is_empty() {
                let changed: Vec<_> =
                    text.lines().zip(edited.lines()).filter(|(old, new)| old != new).take(1).collect();
                failures.push(format!("seed {seed}: {:?} changes {changed:?} and gives {new:?}", fix.title));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    for title in ["Write", "Change", "Insert", "Remove", "Add", "Define"] {
        assert!(titles.contains(title), "the samples never offer {title}");
    }
}

#[test]
fn one_fix_turns_a_block_in_other_notations_into_the_automaton() {
    let cancel = Cancel::new();
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let size = rng.usize(2..5);
        let (mut ours, mut theirs) = (String::from("start q0\naccept q1\n"), String::new());
        theirs += rng.choice(["start: q0\n", "initial q0\n", "start q0\n", "q0 = q0\n"]).unwrap();
        theirs += rng.choice(["F = {q1}\n", "final q1\n", "accept {q1}\n"]).unwrap();
        for _ in 0..rng.usize(1..8) {
            let (from, to, on) = (rng.usize(..size), rng.usize(..size), rng.choice(["a", "0", "ε", "'+'"]).unwrap());
            ours += &format!("q{from} {on} -> q{to}\n");
            theirs += &match rng.u8(..8) {
                0 => format!("q{from}, {on} -> q{to}\n"),
                1 => format!("q{from} -{on}-> q{to} # note\n"),
                2 => format!("q{from} --{on}--> q{to}\n"),
                3 => format!("δ(q{from}, {on}) = {{q{to}}}\n"),
                4 => format!("q{from} -> q{to} : {on}\n"),
                5 => format!("q{from} {on}|{on} -> q{to}\n"),
                6 => format!("q{from} {on} q{to}\n"),
                _ => format!("q{from} {on} -> q{to}\n"),
            };
        }
        let text = format!("nfa N {{\n{theirs}}}");
        let analysis = analyse(&text);
        let fix = analysis.report(&cancel).unwrap().diagnostics.remove(0).fixes.remove(0);
        let edited = apply_edits(&text, &analysis.edits(&fix, &cancel).unwrap());
        assert_eq!(edited.matches("# note").count(), text.matches("# note").count(), "{edited}");
        let mut both = analyse(&edited);
        let meant = both.add(Source::new("meant.fa", format!("nfa N {{\n{ours}}}")), &NoFiles(""));
        let [fixed, meant] = [FileId::ROOT, meant].map(|file| both.find(file, None).unwrap());
        let claim = both.compare((fixed, "fixed"), Comparison::Equal, (meant, "meant"), &cancel);
        assert_eq!(claim.map(|claim| claim.verdict), Ok(Verdict::Holds), "seed {seed}:\n{text}\n{edited}");
    }
}
