use crate::testing::{analyse, analyse_project, check, check_fix, verdicts};
use crate::{Cancel, Settings};

const SAME: &str = "{ a^n b^n | n >= 0 }";

#[track_caller]
fn decide(language: &str, claim: &str, verdict: &str, phrase: &str) {
    let report =
        analyse(&format!("alphabet {{a, b, c}}\nlet L = {language}\nassert L {claim}")).report(&Cancel::new()).unwrap();
    let found = &report.claims[0];
    assert_eq!(found.verdict.as_str(), verdict, "{language} {claim}: {}", found.message);
    assert!(found.message.contains(phrase), "{language} {claim}: {}", found.message);
}

#[track_caller]
fn prove(language: &str, proof: &str, verdict: &str, phrase: &str) {
    decide(language, &format!("is not regular by {proof}"), verdict, phrase);
}

#[test]
fn a_fooling_set_is_found_unaided() {
    for (language, proof) in [
        ("{ a^n b^n c^n | n >= 1 }", "a^i with b^i c^i"),
        ("{ a^i b^j | 3i == 7j }", "a^(7i) with b^(3i)"),
        ("{ a^n b^m | abs(n - m) <= 10 }", "a^(i+10) with b^i"),
        ("{ a^i b^j c^k | i == 1 implies j == k }", "a b^i with c^i"),
        ("{ (abc)^n b^n | n >= 0 }", "(abc)^i with b^i"),
        ("{ x c y | x, y in {a,b}*, y contains x }", "a^i with c a^i"),
        ("{ w | w != w^R }", "a^i with b a^i"),
        ("reverse({ a^n b^(2n) | n >= 0 })", "b^(2i) with a^i"),
        ("{ a^n b^n | n >= 1 }*", "a^i with b^i"),
    ] {
        decide(language, "is not regular", "holds", &format!("by fooling {proof}\n"));
    }
    decide(SAME, "is regular", "fails", "a^i b^i is in it and a^j b^i is not");
    decide(SAME, "is infinite", "holds", "not even regular");
}

#[test]
fn a_fast_power_has_gaps_and_a_linear_one_does_not() {
    decide("{ c (ab)^(n^2) | n >= 1 }", "is not regular", "holds", "n = 3, 9, 19, 33");
    decide("~{ a^(2^n) | n >= 0 }", "is not regular", "holds", "a^n is outside it for n = 1, 2, 4, 8");
    decide("{ w | |w| is not prime }", "is not regular", "holds", "n = 2, 3, 5, 7");
    decide("{ a^n b^(n^2) | n >= 0 }", "is not regular", "holds", "length n for n = 0, 2, 6, 12");
    // Each of these is regular.
    for language in [
        "{ a^(n^2) | n < 9 }",
        "{ a^((n+1)^2 - n^2) | n >= 0 }",
        "{ a^(n^2 + m) | n, m >= 0 }",
        "{ a^n | n is prime and n is even }",
        "{ a^n | n is prime or n is not prime }",
        "{ a^(9 - n^2) | n >= 0 }",
        "{ a^n | some k: 4n + 2 == k^2 }",
        "{ a^(n^2) | n >= 0 }*",
    ] {
        assert_ne!(verdicts(&format!("alphabet {{a}}\nassert {language} is not regular")), ["holds"], "{language}");
    }
}

#[test]
fn an_automaton_shows_that_it_is_regular() {
    decide("$a*b*$", "is regular", "holds", "a DFA with 2 states");
    decide("{ w | count(w, ab) == count(w, ba) } & {a,b}*", "is not regular", "fails", "L is regular");
    decide("{ a^n b^m | n >= 1, m mod n == 0 }", "is regular", "unknown", "no proof that there is none");
}

#[test]
fn a_wrong_proof_gets_the_opponents_move() {
    let balanced = "{ w | count(w, a) == count(w, b) }";
    let split =
        r#"for p = 3 the word is "ababab"; the split x = "", y = "ab", z = "abab" pumps without leaving the language"#;
    prove(balanced, "pumping (ab)^p", "fails", split);
    prove(SAME, "pumping a^p b^(p+1)", "fails", r#""aaabbbb", which is not in the language"#);
    prove(SAME, "pumping aabb", "fails", r#"for p = 5 the word is "aabb", which has fewer than p symbols"#);
    prove(SAME, "pumping a^(5-p) b^(5-p)", "fails", "for p = 6 an exponent or the count is negative");
    prove("{ a^i b^j | i > j }", "pumping a^(p+1) b^p times 2", "fails", r#"gives "aaaaabbb" with y taken 2 times"#);
    prove(
        "{ a^i b^j | i != 2j }",
        "fooling a^i with b^i",
        "fails",
        r#"for i = 1 and j = 3 the suffix "b" does not tell "a" from "aaa""#,
    );
    prove("{ w | |w| mod 17 == 0 }", "pumping a^(17p)", "fails", "L is regular, so no proof can work");
}

#[test]
fn a_failed_proof_does_not_say_that_the_language_is_regular() {
    let report = analyse(&format!("alphabet {{a, b}}\nassert {SAME} is not regular by pumping ab"))
        .report(&Cancel::new())
        .unwrap();
    assert!(!report.claims[0].message.contains("regular"), "{}", report.claims[0].message);
}

#[test]
fn a_proof_is_checked_for_all_large_sizes_and_never_by_testing() {
    prove("{ a^n b^n | n >= 3 }", "pumping a^p b^p", "holds", "p >= 3");
    prove("{ a^i b^j | i < j }", "pumping a^p b^(2p)", "holds", "every p");
    prove("{ a^i b^j | i != j }", "fooling a^i with b^j", "holds", "every i");
    prove(SAME, "pumping a^(1000000p) b^(1000000p) times 1000000", "holds", "every p");
    prove("{ a^n b^m | n == m or n > 40 }", "pumping a^p b^p times 0", "fails", "for p = 42");
    prove("{ a^(n^2) | n >= 0 }", "pumping a^(p^2) times 2", "unknown", "tested for p up to");
    prove("{ a^n | n is prime }", "pumping a^p times 1", "fails", "");
    prove("$a*$", "pumping a^(p^2)", "fails", "L is regular");
}

#[test]
fn an_inclusion_of_linear_powers_is_decided() {
    decide(SAME, "<= { w | count(w, a) == count(w, b) }", "holds", "");
    decide(SAME, "== { w | count(w, a) == count(w, b) } & $a*b*$", "holds", "");
    decide("{ a^n b a^n | n >= 0 }", "< { w | w == w^R }", "holds", "");
    decide(
        "{ a^n b^m | n == m * 2 }",
        "<= { a^n b^m | n < 3m or m < 1 } - a^70 b^35 c?",
        "fails",
        "with n = 70 and m = 35",
    );
    decide("{ a^i b^j | i > j } & { a^i b^j | j > i }", "is empty", "holds", "");
}

#[test]
fn a_proof_has_a_name_here_or_in_another_file() {
    let text = format!(
        "import \"a.fa\" as A\nalphabet {{a, b}}\nassert {SAME} is not regular by Mine\nassert {SAME} is not regular by A.Theirs\nproof Mine =\n  pumping a^p b^p"
    );
    let analysis = analyse_project(&text, &[("a.fa", "proof Theirs = fooling a^i with b")], &Settings::default());
    let claims = analysis.report(&Cancel::new()).unwrap().claims;
    assert_eq!(claims.iter().map(|claim| claim.verdict.as_str()).collect::<Vec<_>>(), ["holds", "fails"]);
}

#[test]
fn proofs_and_languages_do_not_mix() {
    check(
        "
proof P = pumping a^p
let L = P*
#       ^ unknown-name: is a proof, and no language
regex R = a
assert R is not regular by R
#                          ^ unknown-name: is no proof
assert R is not regular by Missing
#                          ^^^^^^^ unknown-name: is no proof
proof Q = fooling a^j with b
#                   ^ unknown-name: one variable, `i`
proof S = pumping a*b*
#                  ^ syntax: one word for each size
proof T = fooling a^i
#                   ^ syntax: `with`
assert R is regular by P
#                   ^^ syntax: needs none",
    );
    check_fix("proof P = pumping a^$0n b^(2n)", "Write `p`", "proof P = pumping a^p b^(2p)");
}

#[test]
fn a_file_keeps_the_words_of_proofs_for_its_own_names() {
    let text = "alphabet {is, not, regular, by, pumping, proof}\nlet with = proof\n\
                assert (with is not regular by pumping) rejects eps\nassert with is not regular by pumping == with is not regular by pumping";
    assert_eq!(verdicts(text), ["holds", "holds"]);
}
