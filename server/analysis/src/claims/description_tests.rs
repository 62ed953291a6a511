use crate::Cancel;
use crate::testing::{analyse, verdicts};

const SETTING: &str = "alphabet {0, 1}\nlet More = { 0^i 1^j | i > j }\n\
                       dfa M { start x; accept y; x, y 1 -> y; x, y 0 -> x }\n";

#[track_caller]
fn check(claim: &str, verdict: &str, phrases: &[&str]) {
    let report = analyse(&format!("{SETTING}assert {claim}")).report(&Cancel::new()).unwrap();
    let found = &report.claims[0];
    assert_eq!(found.verdict.as_str(), verdict, "{claim}: {}", found.message);
    phrases.iter().for_each(|phrase| assert!(found.message.contains(phrase), "{claim}: {}", found.message));
}

#[test]
fn descriptions_that_only_look_hard_get_automata() {
    for claim in [
        "{ 0^k u 0^k | k >= 1, u in Σ* } == $0Σ*0$",
        "{ 1^k y | count(y, 1) >= k, k >= 1 } == $10*1Σ*$",
        "{ w x w^R | w, x in {0,1}+ } == $0ΣΣ*0 + 1ΣΣ*1$",
        "{ x y | |x| == |y| } == $(ΣΣ)*$",
        "{ 0^(3i + 5j) | i, j >= 0 } == $(000 + 00000)*$",
        "{ w | some substring s of w: |s| == 3 and s == s^R } == $Σ*(0Σ0 + 1Σ1)Σ*$",
        "{ w | value(w, 2) > 5 } == $0*(11Σ + 1ΣΣΣΣ*)$",
        "{ w | w in M and w not in { x | |x| is odd } } == $(ΣΣ)*Σ1$",
        "More & $0*1$ == $000*1$",
    ] {
        check(claim, "holds", &[]);
    }
}

#[test]
fn a_failure_names_the_false_part_with_its_values() {
    let task = "{ w | w ends with 1 and count(w, 1001) >= 2 }";
    check(&format!("M == {task}"), "fails", &["`count(w, 1001) >= 2` is false, since count(w, 1001) is 0"]);
    check("More accepts \"0011\"", "fails", &["with i = 2 and j = 2, `i > j` is false"]);
    check("More accepts \"10\"", "fails", &["shape"]);
    check("{ w | every prefix p of w: count(p, 0) < 2 } is universal", "fails", &["for p = \"00\""]);
}

#[test]
fn without_an_automaton_words_are_exact_and_counterexamples_shortest() {
    check("(More \"1\" | reverse(More))* - $0*$ accepts \"00110\", \"100\"", "holds", &[]);
    check("~More* accepts \"01\", \"1\"", "holds", &[]);
    check("More == $00*1?$", "fails", &["\"01\" is accepted by $00*1?$"]);
    check("{ 0^n | n is prime } <= $0(00)* + 00$", "unknown", &["no automaton was found", "words of up to"]);
    check("{ w | w == w^R } == { w | w^R == w }", "unknown", &["the two sides agree on all words of up to"]);
}

#[test]
fn a_state_has_a_meaning_in_each_direction() {
    check("reaching(M, y) == { w | w ends with 1 }", "holds", &[]);
    check("accepted_from(M, y) == { w | w does not end with 0 }", "holds", &[]);
    let text = format!("{SETTING}assert reaching(M, y) == {{ w | w contains 1 }}");
    let report = analyse(&text).report(&Cancel::new()).unwrap();
    assert!(report.claims[0].message.contains("it goes wrong from `y` on `0` to `x`"));
    assert_eq!(&text[report.diagnostics[0].related[0].span.range()], "0");
    assert_eq!(verdicts(&format!("{SETTING}assert reaching(M, z) is empty")), ["skipped"]);
}

#[test]
fn the_pumping_length_is_the_least() {
    check("pumping_length($0001*$) == 4", "holds", &[]);
    check("pumping_length({ w | |w| <= 2 }) > 2", "holds", &[]);
    check("pumping_length($0*1*$) >= 2", "fails", &["is 1"]);
    check("pumping_length($1*01*01*$) == 2", "fails", &["is 3", "\"00\" cannot be pumped"]);
}

#[test]
fn a_file_keeps_the_new_words_for_its_own_names() {
    let text = "let reaching = \"a\"\nlet pumping_length = \"b\"\nlet of = \"c\"\nlet subsets = of\n\
                assert reaching(of) == \"ac\"\nassert pumping_length(subsets) != reaching";
    assert_eq!(verdicts(text), ["holds", "holds"]);
}
