use expect_test::{Expect, expect};

use crate::Cancel;
use crate::testing::at_cursor;

fn check(text: &str, expected: Expect) {
    let (analysis, offset) = at_cursor(text);
    let cancel = Cancel::new();
    let hover = analysis.hover(offset, &cancel).unwrap().expect("a hover");
    let table = hover.definition.and_then(|id| analysis.transition_table(id, &cancel));
    let subject = &analysis.root().text()[hover.span];
    expected.assert_eq(&format!("on {subject}\n{}\n{}", hover.markdown, table.unwrap_or_default()));
}

#[test]
fn a_use_of_an_automaton() {
    check(
        "# Odd *length*.\n# allow: not-minimal\ndfa Odd { start e; accept o, p; e a, b -> o; o, p a, b -> e }\nassert $0Odd is infinite",
        expect![[""]],
    );
}

#[test]
fn a_finite_pattern_over_unicode() {
    check("regex $0Code = /.\\d/", expect![[""]]);
}

#[test]
fn a_part_of_a_regex() {
    check("regex R = (ab+c)$0?d", expect![[""]]);
}

#[test]
fn a_function() {
    check("alphabet {open, close}\nlet R = pre$0fixes(open close)", expect![[""]]);
}

#[test]
fn a_state_of_a_dfa() {
    check("dfa M { start p; accept q, r; p a -> q; q a -> r; $0r a -> q }", expect![[""]]);
}

#[test]
fn a_state_of_an_nfa() {
    check("nfa N { start p; accept r; p a -> $0q, s; q \"bc\" -> r; s b -> t; t c -> r }", expect![[""]]);
}

#[test]
fn a_variable_of_a_left_linear_grammar() {
    check("grammar G { S -> Tb; $0T -> Ta | c }", expect![[""]]);
}

#[test]
fn a_claim() {
    check("assert $a*$ =$0= $aa*$", expect![[""]]);
}

#[test]
fn names_and_comments_stay_text() {
    check("# [run](command:x) <script>\nregex $0'](command:x)`' = \\`", expect![[""]]);
}

#[test]
fn a_broken_definition() {
    check("let $0A = Missing", expect![[""]]);
}
