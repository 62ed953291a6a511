use super::{CompletionKind, Completions};
use crate::testing::analyse_project;
use crate::{Edit, Settings, apply_edits};

fn complete(text: &str) -> Option<Completions> {
    let offset = text.find("$0").expect("a cursor mark") as u32;
    let others = [("ref.fa", "alphabet {open}\nlet Safe = open\nlet Lax = open*")];
    let analysis = analyse_project(&text.replacen("$0", "", 1), &others, &Settings::default());
    analysis.completions(offset, &|folder| vec![format!("in {}.fa", folder.trim_end_matches('/')), "sub/".to_owned()])
}

fn labels(text: &str) -> Vec<String> {
    complete(text).into_iter().flat_map(|found| found.items).map(|item| item.label).collect()
}

#[track_caller]
fn check(text: &str, expected: &[&str]) {
    assert_eq!(labels(text), expected);
}

#[track_caller]
fn check_first(text: &str, expected: &[&str]) {
    assert_eq!(labels(text)[..expected.len()], *expected);
}

#[track_caller]
fn check_edit(text: &str, label: &str, expected: &str) {
    let found = complete(text).unwrap();
    let item = found.items.iter().find(|item| item.label == label).expect("the label is offered");
    assert_eq!(apply_edits(&text.replacen("$0", "", 1), &[Edit::new(found.span, &item.text)]), expected);
}

const BLOCK: &str = "alphabet {a, b}\ndfa M {\n  start p\n  accept q\n  p a -> q\n  q a, b -> q\n  ";

#[test]
fn each_part_of_a_half_typed_transition_has_its_own() {
    for end in ["\n}", ""] {
        check(&format!("{BLOCK}$0{end}"), &["p", "q", "p b ->", "start", "accept", "states", "alphabet"]);
        check(&format!("{BLOCK}p, $0{end}"), &["p", "q"]);
        check(&format!("{BLOCK}p $0{end}"), &["b", "a", "else", "eps", "any", "ε", "Σ"]);
        check_first(&format!("{BLOCK}q, p a,\n $0{end}"), &["b", "a"]);
        check(&format!("{BLOCK}p b $0{end}"), &["->", "→"]);
        check(&format!("{BLOCK}p b -> $0{end}"), &["p", "q"]);
        check(&format!("{BLOCK}accept p, $0{end}"), &["p", "q"]);
    }
}

#[test]
fn what_is_being_typed_is_not_offered() {
    check(&format!("{BLOCK}p b -> qq$0\n}}"), &["p", "q"]);
    check_first("nfa N { start p; p open -> p; p op$0 -> p }", &["open", "else"]);
}

#[test]
fn a_table_has_labels_in_its_header_and_states_below() {
    check_first("alphabet {a, b}\nnfa N {\n| | a | $0\n}", &["a", "b", "else"]);
    check("nfa N {\n| | a |\n| -> p | q |\n| q | $0\n}", &["p", "q"]);
}

#[test]
fn an_item_starts_with_a_keyword_or_a_snippet() {
    for text in ["$0", "# note\nd$0", "nfa N { start p }\n$0", "regex R = a\nl$0\nregex S = b"] {
        check_first(text, &["dfa", "nfa"]);
        assert!(complete(text).unwrap().items.iter().any(|item| item.kind == CompletionKind::Snippet));
    }
    check("partial $0", &["dfa"]);
    check("import \"ref.fa\" $0", &["as"]);
}

#[test]
fn a_new_name_and_the_inside_of_text_have_none() {
    for text in
        ["dfa M$0", "let $0", "# a$0", "assert A accepts \"a$0\"", "regex R = /a$0/", "let L = [a$0]", ">a\nA$0"]
    {
        check(text, &[]);
    }
}

#[test]
fn an_expression_has_the_other_definitions() {
    check_first("regex A = a\nlet B = $0\nregex C = a", &["A", "C", "a", "reverse"]);
    check_first("regex A = a\nlet B = reverse(A |\n $0", &["A", "a"]);
    check_first("regex A = a\nassert $0", &["A"]);
    check_first("regex A = a\nassert A == $0", &["A"]);
    check_first("regex A = a\nassert (A $0", &["A"]);
    check_first("alphabet {go}\nlet A = map(go, go -> $0", &["go", "eps"]);
}

#[test]
fn a_claim_goes_on_with_a_verb() {
    check_first("regex A = a\nassert A $0", &["accepts", "rejects", "is", "==", "≡"]);
    check_first("regex A = a\nassert A is not m$0", &["empty", "universal"]);
    check("alphabet {open, close}\nlet A = open\nassert A accepts open $0", &["open", "close", "eps", "ε"]);
}

#[test]
fn imports_bring_paths_members_and_symbols() {
    check("import \"lib/x$0\" as R", &["in lib.fa", "sub/"]);
    check_edit("import \"lib/s$0\" as R", "sub/", "import \"lib/sub/\" as R");
    check("import \"ref.fa\" as Ref\nassert Ref.$0", &["Safe", "Lax"]);
    check_first("import \"ref.fa\" as Ref\nassert $0", &["Ref", "open"]);
}

#[test]
fn glyphs_are_found_by_their_names() {
    check_edit("regex R = a+beps$0", "ε", "regex R = a+bε");
    check_edit("regex R = a \\cu$0", "∪", "regex R = a ∪");
    check_edit("assert $a$ \\sub$0", "⊆", "assert $a$ ⊆");
}

#[test]
fn plain_letters_of_a_formula_open_no_list() {
    check("alphabet {a, e}\nregex R = a$0", &[]);
    check("grammar G {\n S -> aS | b$0\n}", &[]);
}

#[test]
fn formulas_have_variables_and_named_symbols() {
    check_first("grammar G {\n S -> aT\n T -> $0\n}", &["S", "T", "a"]);
    check_edit("grammar G {\n S -> aRe$0\n Rest -> b\n}", "Rest", "grammar G {\n S -> aRest\n Rest -> b\n}");
    check_edit("alphabet {open}\nnfa N { p $<o$0>$ -> p }", "<open>", "alphabet {open}\nnfa N { p $<open>$ -> p }");
}

#[test]
fn a_quoted_name_replaces_both_quotes() {
    check_edit("nfa N { start 'p q'; accept 'p$0' }", "'p q'", "nfa N { start 'p q'; accept 'p q' }");
}

#[test]
fn a_comment_lists_the_codes_that_it_can_allow() {
    let codes = labels("# allow: dead-state, un$0");
    assert!(codes.contains(&"unreachable-state".to_owned()) && !codes.contains(&"unknown-name".to_owned()));
}

#[test]
fn a_long_list_is_cut_to_what_was_typed() {
    let states: Vec<String> = (0..2_000).map(|index| format!("s{index}")).collect();
    let found = complete(&format!("nfa N {{ states {}; start s199$0 }}", states.join(", "))).unwrap();
    assert!(found.is_incomplete);
    assert_eq!(found.items.len(), 11);
}

#[test]
fn each_place_in_a_description_has_its_own() {
    for end in [" }", ""] {
        let inside = |typed: &str| format!("alphabet {{0, 1}}\nlet A = 0\nlet L = {{ w | {typed}{end}");
        check_first(&inside("$0"), &["w", "not", "every", "some", "no", "count"]);
        check_first(&inside("w $0"), &["in", "not in", "contains"]);
        check(&inside("w does not $0"), &["contain", "start with", "end with", "have subsequence"]);
        check(&inside("every $0"), &["prefix", "suffix", "substring", "run", "position"]);
        check(&inside("every run r $0"), &["of"]);
        check_first(&inside("every run r of w: $0"), &["w", "r"]);
        assert!(labels(&inside("w in $0")).contains(&"A".to_owned()));
    }
}

#[test]
fn a_proof_is_offered_step_by_step() {
    let text = |typed: &str| format!("alphabet {{a}}\nproof Mine = pumping a^p\nassert a is not regular {typed}");
    check(&text("$0"), &["by"]);
    check(&text("by $0"), &["pumping", "fooling", "Mine"]);
    check(&text("by pumping a^p $0"), &["times", "a"]);
    check(&text("by fooling a^i $0"), &["with", "a"]);
    check("proof P = $0", &["pumping", "fooling"]);
}
