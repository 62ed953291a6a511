use std::time::Duration;

use expect_test::{Expect, expect};
use fa_automata::Side;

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
        expect![[r#"
            fails: "abaaa" is accepted by ThreeAs but not by Guess
              ThreeAs: q0 -a→ q1 -b→ q0 -a→ q1 -a→ q2 -a→ q3, which accepts
              Guess: none of its words starts with "ab"
              the other way holds: every word of Guess is accepted by ThreeAs
            fails: "a" is accepted by Ends but not by ThreeAs
              Ends: {p} -a→ {p, q}, which accepts
              ThreeAs: q0 -a→ q1, which does not accept
              the other way, "aaab" is accepted by ThreeAs but not by Ends
            holds: every word of Guess is accepted by ThreeAs
            holds: every word of Guess is accepted by ThreeAs
              "abaaa" is accepted by ThreeAs but not by Guess
            fails: "abaaa" is accepted by ThreeAs but not by Guess
              ThreeAs: q0 -a→ q1 -b→ q0 -a→ q1 -a→ q2 -a→ q3, which accepts
              Guess: none of its words starts with "ab"
            fails: Guess and Guess | Guess accept the same words, so neither is a proper subset of the other
            fails: Guess and Guess | Guess accept the same words
            fails: the empty word "" is accepted by $a*$ but not by $aa*$
              $aa*$: each of its words has at least one symbol
              the other way holds: every word of $aa*$ is accepted by $a*$
        "#]],
    );
}

#[test]
fn words() {
    check_messages(
        r#"assert ThreeAs accepts "aaa", "aab"; assert Ends rejects "ba"; assert Loose accepts "ab"; assert Guess accepts "baa""#,
        expect![[r#"
            fails: ThreeAs rejects "aab"
              ThreeAs: q0 -a→ q1 -a→ q2 -b→ q0, which does not accept
            fails: Ends accepts "ba"
              Ends: {p} -b→ {p} -a→ {p, q}, which accepts
            fails: Loose rejects "ab"
              Loose: p -a→ q, stuck: no transition on b
            fails: Guess rejects "baa"
              Guess: "baa" is only the start of a longer word
        "#]],
    );
}

#[test]
fn properties() {
    check_messages(
        "assert Guess is empty; assert Ends is universal; assert Guess is finite; assert Loose is infinite
         assert Guess is not infinite; assert Guess - ThreeAs is not empty; assert Ends | ~Ends is not universal",
        expect![[r#"
            fails: Guess is not empty: it accepts "aaa"
            fails: Ends is not universal: it rejects ""
              Ends: {p}, which does not accept
            fails: Guess is infinite: it accepts "baaa", and its loop can repeat: ("b")* "aaa"
            fails: Loose is finite: it has 2 words
            fails: Guess is infinite: it accepts "baaa", and its loop can repeat: ("b")* "aaa"
            fails: Guess - ThreeAs is empty: it accepts no word
            fails: Ends | ~Ends is universal: it accepts every word over {a, b}
        "#]],
    );
}

#[test]
fn structure() {
    check_messages(
        "assert Ends is deterministic; assert Loose is complete; assert Loose is minimal; assert Ends is minimal
         assert ThreeAs is not minimal; assert states(ThreeAs) < 4; assert states(ThreeAs) <= 4",
        expect![[r#"
            fails: Ends is not deterministic: on `a`, `p` goes to `p` and `q`
            fails: Loose is not complete: `q` has no transition on `b`; `lost` has no transition on `b`; `r` has no transition on `a, b`; and 1 more
            fails: Loose is not minimal: `lost` is unreachable; `q` and `r` are equivalent; `dead` is dead
              it has 5 states, and 2 would do
            fails: Ends is not deterministic, so it is not a minimal DFA: on `a`, `p` goes to `p` and `q`
            fails: ThreeAs is minimal
            fails: ThreeAs has 4 states, where the claim is fewer than 4
            holds: ThreeAs has 4 states
        "#]],
    );
}

#[test]
fn a_wrong_word_is_marked_by_itself() {
    check("assert $a*$ accepts \"a\", \"b\"\n#                        ^^^ claim-failed");
}

#[test]
fn only_an_automaton_has_states() {
    check("regex R = a\nassert R is minimal\n#      ^ not-an-automaton");
    check("partial dfa '[x]' { start p; accept q; p a -> q }\nassert ('[x]') is minimal");
}

#[test]
fn a_regex_label_of_one_symbol_is_an_ordinary_transition() {
    let text =
        "alphabet {a, b}\nnfa N { start p; accept p; p $a+b$ -> p }\nassert N is complete; assert N is deterministic";
    assert_eq!(verdicts(text), ["holds"; 2]);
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
fn complements_are_not_determinized_for_a_word_or_for_emptiness() {
    let text = "let Late = /(a|b)*a(a|b){40}/
        assert ~Late accepts \"ab\"; assert (~Late) \"c\" accepts \"abc\"
        assert Late - (Late | \"c\") is empty; assert Late & ~Late is empty; assert ~Late is not empty";
    assert_eq!(verdicts(text), ["holds"; 5]);
}

#[test]
fn a_spec_waits_for_its_submission() {
    assert_eq!(verdicts("let Mine = Submission\nassert Mine is empty"), ["skipped"]);
    assert!(analyse("let Mine = Submission\nassert Mine is empty").quick_report().claims[0].awaits_submission);
}

/// Checks that each claim holds, or fails if a comment says so, and gives them all.
#[track_caller]
fn decided(text: &str) -> Vec<super::Claim> {
    let claims = analyse(text).report(&crate::Cancel::new()).unwrap().claims;
    let lines = text.lines().filter(|line| line.trim_start().starts_with("assert"));
    assert_eq!(claims.len(), lines.clone().count());
    for (claim, line) in claims.iter().zip(lines) {
        let expected = if line.ends_with("# fails") { Verdict::Fails } else { Verdict::Holds };
        assert_eq!(claim.verdict, expected, "{line}\n{}", claim.message);
    }
    claims
}

#[test]
fn look_around_takes_part_in_every_operation() {
    decided(
        r#"regex Password = /(?=.*\d)(?=.*[a-z])(?!.*\s).{8,}/
        assert Password == /.*\d.*/ & /.*[a-z].*/ & /\S{8,}/
        assert Password is not a regex
        assert reverse(/.*(?<=ab)/) == /ba.*/
        assert /a\b/ "b" accepts "ab"
        assert /a\b./ == "a" /[^\w\n]/
        assert /\B/ accepts ""
        assert /(?:^a$\n?)+/m == /(a\n)*a\n?/
        assert /a++a/ is empty
        assert /a{1,2}+a/ == "aaa"
        assert /a*+a?b/ == /a*b/"#,
    );
}

#[test]
fn a_search_finds_a_match_anywhere() {
    decided(
        r#"regex Cat = /\bcat\b/
        assert search(Cat) accepts "a cat!", "cat", "\ncat\n"
        assert search(Cat) rejects "cats", "bobcat"
        assert search(/^a/ | /b$/) == /a.*|.*b/s
        assert search(/^a/m) accepts "b\nab"
        assert search(/(?<!a)b/) rejects "ab"
        alphabet {a, b}
        assert search("ab") == any* "ab" any*"#,
    );
}

#[test]
fn an_easy_question_about_a_huge_automaton_is_answered() {
    let claims = decided(
        "alphabet {a, b}
        let NotLate = ~/.*a.{30}/
        assert ~(NotLate b) <= ~(~/.*b.{30}/ a) # fails
        assert NotLate b ~/.*b.{30}/ is empty # fails
        assert (NotLate b)* == (NotLate b)* a? # fails
        assert NotLate b NotLate is not empty
        assert (NotLate b)* == (NotLate b)* (NotLate b)*
        assert (NotLate b)* != NotLate*
        assert NotLate b < any*
        assert NotLate b is not universal
        assert NotLate is infinite
        assert /(a{1,900}){1,900}/ == /a{1,810000}/",
    );
    let witnesses: Vec<_> =
        claims[..3].iter().map(|claim| (claim.witness.clone().unwrap(), claim.accepted_by)).collect();
    let witness = |text, side| (fa_automata::Symbol::word(text), Some(side));
    assert_eq!(witnesses, [witness("a", Side::Left), witness("b", Side::Left), witness("a", Side::Right)]);
}

#[test]
fn a_claim_fails_even_if_a_shortest_witness_is_out_of_reach() {
    let doubles: Vec<String> = ('a'..='z').map(|letter| format!("/.*{letter}{letter}.*/")).collect();
    let text = format!("alphabet {{[a-z]}}\nassert {} is empty", doubles.join(" & "));
    let mut settings = crate::Settings::default();
    settings.limits.memory = 4 << 20;
    settings.limits.time *= 100;
    let analysis =
        crate::Analysis::new(crate::Source::new("a.fa", text), &crate::NoFiles(""), &settings, &Default::default());
    let claim = analysis.report(&crate::Cancel::new()).unwrap().claims.remove(0);
    assert_eq!((claim.verdict, &claim.witness), (Verdict::Fails, &None));
    assert!(
        claim.message.contains("aabb") && claim.message.contains("a shorter such word may exist"),
        "{}",
        claim.message
    );
}
