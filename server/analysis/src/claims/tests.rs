use std::time::Duration;

use expect_test::{Expect, expect};

use crate::testing::{analyse, analyse_with, check, check_fix, verdicts};
use crate::{Cancel, Limits, Settings, Verdict};

const THREE_AS: &str = "alphabet {a, b}
dfa ThreeAs { start q0; accept q3; q0 a -> q1; q1 a -> q2; q2 a -> q3; q0, q1, q2 b -> q0; q3 a, b -> q3 }
regex Guess = /b*aaa.*/
nfa Ends { start p; accept q; p a, b -> p; p a -> q }
partial dfa Loose { start p; accept q, r; p a -> q; p b -> r; q a -> dead; lost a -> p }
";

fn check_messages(claims: &str, expected: Expect) {
    let report = analyse(&format!("{THREE_AS}{claims}")).report(&Cancel::new()).unwrap();
    let lines = report
        .claims
        .iter()
        .map(|claim| format!("{}: {}\n", claim.verdict.as_str(), claim.message.replace('\n', "\n  ")));
    expected.assert_eq(&lines.collect::<String>());
}

#[test]
fn comparisons() {
    check_messages(
        "assert ThreeAs == Guess; assert Ends == ThreeAs; assert ThreeAs >= Guess; assert Guess < ThreeAs
         assert Guess > ThreeAs; assert Guess < Guess | Guess; assert Guess != Guess | Guess; assert $a*$ == $aa*$",
        expect![[""]],
    );
}

#[test]
fn words() {
    check_messages(
        r#"assert ThreeAs accepts "aaa", "aab"; assert Ends rejects "ba"; assert Loose accepts "ab"; assert Guess accepts "baa""#,
        expect![[""]],
    );
}

#[test]
fn properties() {
    check_messages(
        "assert Guess is empty; assert Ends is universal; assert Guess is finite; assert Loose is infinite
         assert Guess is not infinite; assert Guess - ThreeAs is not empty; assert Ends | ~Ends is not universal",
        expect![[""]],
    );
}

#[test]
fn structure() {
    check_messages(
        "assert Ends is deterministic; assert Loose is complete; assert Loose is minimal; assert Ends is minimal
         assert ThreeAs is not minimal; assert states(ThreeAs) < 4; assert states(ThreeAs) <= 4",
        expect![[""]],
    );
}

#[test]
fn a_wrong_word_is_marked_by_itself() {
    check("assert $a*$ accepts \"a\", \"b\"\n#                        ^^^ claim-failed");
}

#[test]
fn only_an_automaton_has_states() {
    check("regex R = a\nassert R is minimal\n#      ^ not-an-automaton");
}

#[test]
fn the_witness_can_be_recorded() {
    check_fix(
        "alphabet {open, close}\nlet A = open close\nassert $0A is empty # no\n",
        "Record",
        "alphabet {open, close}\nlet A = open close\nassert A is empty # no\nassert A accepts open close\n",
    );
}

#[test]
fn a_claim_past_its_budget_is_unknown_and_names_the_limit() {
    let doubling: String = (1..=80).map(|level| format!("let A{level} = A{0} A{0}\n", level - 1)).collect();
    let text = format!("let A0 = \"a\" | \"b\"\n{doubling}assert A80 == A79\nassert A1 accepts \"ab\"");
    let settings =
        Settings { limits: Limits { time: Duration::from_secs(60), memory: 64 << 20 }, ..Settings::default() };
    let report = analyse_with(&text, &settings).report(&Cancel::new()).unwrap();
    assert_eq!(report.claims.iter().map(|claim| claim.verdict).collect::<Vec<_>>(), [Verdict::Unknown, Verdict::Holds]);
    assert!(report.diagnostics[0].message.contains("memory limit of 64 MiB; raise it with `--max-memory`"));
}

#[test]
fn a_spec_waits_for_its_submission() {
    assert_eq!(verdicts("let Mine = Submission\nassert Mine is empty"), ["skipped"]);
    assert!(analyse("let Mine = Submission\nassert Mine is empty").quick_report().claims[0].awaits_submission);
}
