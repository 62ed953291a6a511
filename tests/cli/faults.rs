//! Mistakes that automata tools are known to make, as a user would meet them.

use serde_json::json;

use crate::support::{Folder, Ran, column};

#[track_caller]
fn check(text: &str) -> Ran {
    Folder::new().pipe("check - --format json", text)
}

#[track_caller]
fn holds(text: &str) {
    let ran = check(text);
    let verdicts = column(&ran.json()["files"][0]["claims"], "verdict");
    ran.require(!verdicts.is_empty() && verdicts.iter().all(|verdict| verdict == "holds"), "every claim must hold");
}

fn minimized(text: &str) -> String {
    Folder::new().pipe("minimize -", text).exits(0).stdout
}

#[test]
fn minimizing_a_partial_dfa_keeps_its_language() {
    let trie = "partial dfa M { start 0; accept 2, 4; 0 x -> 1; 1 y -> 2; 2 z -> 3; 3 y -> 4 }";
    holds(&(minimized(trie) + "assert M == \"xy\" | \"xyzy\"\nassert states(M) == 5"));
}

#[test]
fn dead_states_do_not_survive_minimizing() {
    let text = "partial dfa M { start s; accept s; s go -> t; t a -> u; u b -> t }";
    holds(&(minimized(text) + "assert M == eps\nassert states(M) == 1"));
}

#[test]
fn no_accepting_state_is_one_warning() {
    assert_eq!(check("dfa M { start p; p a -> q; q a -> r; r a -> p }").codes(), ["empty-language"]);
}

#[test]
fn epsilon_moves_are_followed_at_both_ends() {
    holds("nfa M { start p; accept r; p eps -> q; q x -> r }\nassert M accepts \"x\"");
    holds("nfa M { start p; accept r; p x -> q; q eps -> r }\nassert M accepts \"x\"");
}

#[test]
fn a_long_ring_of_epsilon_moves_gets_an_answer() {
    let ring: String = (0..100_000).map(|state| format!("q{state} eps -> q{}\n", (state + 1) % 100_000)).collect();
    let text = format!("nfa M {{\nstart q0\naccept q99999\n{ring}}}\nassert M == eps\n");
    Folder::new().pipe("check - --timeout 200", text).exits(0).prints("1 claim holds");
}

#[test]
fn plus_means_what_its_notation_says() {
    holds("assert $(x+y)z$ accepts \"xz\"\nassert /(x+y)z/ rejects \"xz\"");
}

#[test]
fn a_complement_is_over_the_alphabet_in_force() {
    holds("alphabet {x}\nassert ~$x$ accepts \"\", \"xx\"\nassert ~$x$ rejects \"x\"\nassert ~$x*$ is empty");
    assert_eq!(
        check("alphabet {x, y}\nassert ~$x*$ is empty").json()["files"][0]["claims"][0]["witness"],
        json!(["y"])
    );
    assert_eq!(check("assert ~$x*$ is empty").codes(), ["inferred-alphabet"]);
}

#[test]
fn equality_ignores_alphabets() {
    let folder = Folder::new().with("a.fa", "alphabet {x}\nregex R = x").with("b.fa", "alphabet {x, y}\nregex R = x");
    folder.fa("equiv a.fa b.fa").exits(0);
}

#[test]
fn named_symbols_do_not_run_together() {
    let folder = Folder::new().with("a.fa", "alphabet {open, close}\nlet P = open close");
    folder.fa("equiv a.fa -e empty").exits(1).prints("open close is accepted");
    assert_eq!(folder.fa("words a.fa --raw").stdout, "open close\n");
}

#[test]
fn a_difference_comes_with_its_word_and_side() {
    let claim = Folder::new().fa("equiv -e $x*$ -e $xx*$ --format json").exits(1).json();
    assert_eq!(json!([claim["verdict"], claim["witness"], claim["accepted_by"]]), json!(["fails", [], "left"]));
}

#[test]
fn overlapping_classes_are_nondeterminism() {
    let ran = check("partial dfa M { start p; accept q, r; p [a-c] -> q; p b -> r }").exits(1).prints("on `b`");
    assert!(ran.codes().contains(&"nondeterminism".to_owned()));
}

#[test]
fn a_class_equals_its_members() {
    holds("nfa A { start p; accept q; p [a-b] -> q }\nnfa B { start p; accept q; p a -> q; p b -> q }\nassert A == B");
}

#[test]
fn word_labels_may_share_a_prefix() {
    holds("nfa M { start p; accept q; p \"ab\" -> q; p \"ac\" -> q }\nassert M == $a(b+c)$");
}

#[test]
fn a_star_does_not_loop_back_into_its_operand() {
    holds("partial dfa M { start p; accept q; p a -> p; p b -> q }\nassert M* rejects \"a\"");
}
