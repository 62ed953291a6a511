use crate::testing::analyse_with;
use crate::{Cancel, Settings, Span, Verdict, apply_edits};

/// For each repair of the last claim: its title's end, the line that it points at, and the lines that it writes.
fn repairs(text: &str) -> Vec<String> {
    let (settings, cancel) = (Settings { repairs: true, ..Settings::default() }, Cancel::new());
    let analysis = analyse_with(text, &settings);
    let failure = analysis.report(&cancel).unwrap().diagnostics.pop().unwrap();
    let describe = |fix: &crate::Action| {
        let place = fix.repairs?;
        assert!(failure.related.iter().any(|related| related.span == place));
        let on_its_line = analysis.actions(Span::at(place.start), |_| true, &cancel);
        assert!(on_its_line.iter().any(|action| action.title == fix.title), "{}", fix.title);
        let edited = apply_edits(text, &analysis.edits(fix, &cancel).unwrap());
        let claims = analyse_with(&edited, &settings).report(&cancel).unwrap().claims;
        assert_eq!(claims.last().unwrap().verdict, Verdict::Holds, "{edited}");
        let new: Vec<&str> =
            edited.lines().filter(|line| !text.lines().any(|old| old == *line)).map(str::trim).collect();
        let line = text[..place.start as usize].matches('\n').count() + 1;
        Some(format!("{} @{line}: {}", fix.title.split_once(": ")?.1, new.join(" / ")))
    };
    failure.fixes.iter().filter_map(describe).collect()
}

#[test]
fn a_dfa_is_repaired_in_its_line_or_its_cell() {
    let lines = "dfa M {\n  start e\n  accept e\n  e a -> o\n  o a -> o # back\n}\nassert M == $(aa)*$";
    assert_eq!(repairs(lines), ["change `o a -> o` to `o a -> e` @5: o a -> e # back"]);
    let table = "dfa M {\n  |        | a |\n  | -> * e | o |\n  |      o | o |\n}\nassert $(aa)*$ == M";
    assert_eq!(repairs(table), ["change `o a -> o` to `o a -> e` @4: |      o | e |"]);
}

#[test]
fn an_nfa_gains_loses_or_relabels_a_move() {
    let nfa =
        |lines: &str, claim: &str| repairs(&format!("nfa M {{ start p; accept r\n{lines}\n}}\nassert M == ${claim}$"));
    assert_eq!(nfa("p a -> p\nr b -> r", "a*b*"), ["add `p ε -> r` @2: p ε -> r"]);
    assert_eq!(nfa("p b -> p\np a -> r", "(a|b)*a"), ["add `p a -> p` @2: p b, a -> p"]);
    assert_eq!(nfa("p a -> r\nr a -> r\nr b -> p", "a(ba)*"), ["remove `r a -> r` @3: "]);
    assert_eq!(nfa("p a -> q\nq a -> r", "ab"), ["change `q a -> r` to `q b -> r` @3: q b -> r"]);
}

#[test]
fn one_slip_in_a_regex_is_mended_as_it_was_typed() {
    for (wrong, right) in [
        ("(a + b) a b", "(a + b)* a b"),
        ("ab*", "(ab)*"),
        ("a*ba", "a*ab"),
        ("<open> <close>^+", "<open> <close>*"),
        ("a^{3}b", "a^{4}b"),
        ("/[a-w]+@x/i", "/[a-z]+@x/i"),
        (r"/\d*\.\d+/", r"/\d+\.\d+/"),
        ("/ab|cd/", "/a(b|c)d/"),
    ] {
        let key = if right.starts_with('/') { right.to_owned() } else { format!("${right}$") };
        let found = repairs(&format!("regex R = {wrong} # mine\nassert R == {key}"));
        assert!(found.len() == 1 && found[0].ends_with(&format!("@1: regex R = {right} # mine")), "{wrong}: {found:?}");
    }
}

#[test]
fn either_side_may_be_at_fault() {
    let found = repairs("dfa M { start p; accept q; p, q a -> q }\nregex R = a*\nlet S = R\nassert M == S");
    assert_eq!(
        found,
        [
            "make `p` accepting @1: dfa M { start p; accept q, p; p, q a -> q }",
            "change `a*` to `a^+` @2: regex R = a^+"
        ]
    );
}

#[test]
fn a_repair_keeps_the_claims_that_hold_and_prefers_to_meet_all() {
    let machine = "alphabet {a}\ndfa M {\nstart p\naccept p\np a -> q\nq a -> q\n}\n";
    let first = |claims: &str| repairs(&format!("{machine}{claims}\nassert M accepts \"aa\"")).remove(0);
    assert!(first("").starts_with("make `q` accepting"));
    assert!(first("assert M rejects \"a\"").starts_with("change `q a -> q` to `q a -> p`"));
    assert!(first("assert M == $(aa)*$").starts_with("change `q a -> q` to `q a -> p`"));
    assert!(first("assert M == $(aaaaa)*$").starts_with("make `q` accepting"));
}

#[test]
fn nothing_is_offered_that_is_not_proved_or_is_a_dodge() {
    let machine = "nfa M { start p; accept q; p a -> q }\n";
    for claim in [
        "let Twice = M M\nassert M == Twice",
        "assert M <= $bbb$",
        "assert M == $abab$",
        "assert M == ~\"\" & $a|b$ | any \"aa\"",
    ] {
        assert_eq!(repairs(&format!("{machine}{claim}")), [""; 0], "{claim}");
    }
}

#[test]
fn repairs_are_off_unless_asked_for() {
    let report = analyse_with("regex R = a*\nassert R == $aa*$", &Settings::default()).report(&Cancel::new()).unwrap();
    assert!(
        report.diagnostics[0].related.is_empty() && report.diagnostics[0].fixes.iter().all(|fix| fix.repairs.is_none())
    );
}

#[test]
fn a_symbol_that_the_file_names_outlives_its_last_transition() {
    let protocol =
        "nfa M {\nstart p\naccept p\np open -> p\np close -> p\n}\nassert M accepts open\nassert M rejects close";
    assert_eq!(repairs(protocol), ["remove `p close -> p` @5: alphabet {open, close}"]);
    assert_eq!(repairs("regex R = <go><stop>\nassert R rejects stop\nassert R == go"), [""; 0]);
}
