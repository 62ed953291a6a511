//! Mistakes that users report in other automata tools.

use std::sync::Arc;

use super::{budget, compile, equal, literal, one_of, set, star, word};
use crate::{Dfa, Nfa, NfaBuilder, Regex, Side, StateId, SymbolSet, equivalence_counterexample};

/// An automaton that starts in state 0. A label lists its symbols, and an empty one is ε.
fn automaton(edges: &[(usize, &str, usize)], accepts: &[usize]) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.add_start(StateId::new(0));
    accepts.iter().for_each(|&state| builder.add_accept(StateId::new(state)));
    for &(from, symbols, to) in edges {
        let (from, label, to) = (StateId::new(from), builder.label(&set(symbols)), StateId::new(to));
        if symbols.is_empty() { builder.add_epsilon(from, to) } else { builder.add_transition(from, label, to) }
    }
    builder.build(&budget()).unwrap()
}

fn minimize(nfa: &Nfa) -> Nfa {
    Dfa::from_nfa(nfa, &budget()).unwrap().unwrap().minimize(&budget()).unwrap().to_nfa()
}

fn words(nfa: &Nfa) -> Vec<String> {
    let spell = |word: Vec<crate::Symbol>| word.iter().map(|symbol| symbol.as_char().unwrap()).collect();
    nfa.words(None, &budget()).take(3).map(|word| spell(word.unwrap())).collect()
}

#[test]
fn minimizing_a_partial_dfa_keeps_its_language() {
    let minimal = minimize(&automaton(&[(0, "x", 1), (1, "y", 2), (2, "z", 3), (3, "y", 4)], &[2, 4]));
    assert_eq!(minimal.state_count(), 5);
    assert_eq!(words(&minimal), ["xy", "xyzy"]);
}

#[test]
fn dead_states_do_not_survive_minimizing() {
    let minimal = minimize(&automaton(&[(0, "g", 1), (1, "a", 2), (2, "b", 1)], &[0]));
    assert_eq!((minimal.state_count(), minimal.transition_count()), (1, 0));
    assert_eq!(words(&minimal), [""]);
}

#[test]
fn closure_is_taken_at_both_ends() {
    for edges in [[(0, "", 1), (1, "x", 2)], [(0, "x", 1), (1, "", 2)]] {
        assert_eq!(automaton(&edges, &[2]).accepts(&word("x"), &budget()), Ok(true));
    }
}

#[test]
fn a_long_epsilon_ring_gets_an_answer() {
    let edges: Vec<_> = (0..100_000).map(|state| (state, "", (state + 1) % 100_000)).collect();
    let ring = automaton(&edges, &[99_999]);
    assert_eq!(ring.accepts(&[], &budget()), Ok(true));
    assert_eq!(words(&ring), [""]);
    assert_eq!(ring.find_loop(&budget()), Ok(None));
    assert_eq!(ring.minimal(&budget()).unwrap().state_count(), 1);
    assert_eq!(ring.without_epsilons(&budget()).unwrap().transition_count(), 0);
    assert!(equal(&ring, &compile(&Regex::epsilon())));
}

#[test]
fn complement_is_more_than_flipping_acceptance() {
    assert_eq!(words(&compile(&Regex::complement(literal("x"), set("x")))), ["", "xx", "xxx"]);
}

#[test]
fn complement_depends_on_the_alphabet() {
    let shortest = |alphabet| compile(&Regex::complement(star(literal("x")), set(alphabet))).shortest_word(&budget());
    assert_eq!((shortest("x"), shortest("xy")), (Ok(None), Ok(Some(word("y")))));
}

#[test]
fn equality_does_not_depend_on_the_alphabet() {
    let x = compile(&literal("x")).minimal(&budget()).unwrap();
    let [narrow, wide] = ["x", "xy"].map(|alphabet| x.completed(&set(alphabet), &budget()).unwrap().to_nfa());
    assert!(equal(&narrow, &wide));
}

#[test]
fn a_difference_comes_with_its_word_and_side() {
    let (any, some) = (compile(&star(literal("x"))), compile(&Regex::repeat(literal("x"), 1, None)));
    assert_eq!(equivalence_counterexample(&any, &some, &budget()), Ok(Some((word(""), Side::Left))));
}

#[test]
fn overlapping_classes_are_nondeterminism() {
    let nfa = automaton(&[(0, "abc", 1), (0, "b", 2)], &[]);
    assert!(!nfa.is_deterministic());
    assert_eq!(nfa.class(nfa.class_of('b'.into()).unwrap()), &SymbolSet::from(crate::Symbol::from('b')));
}

#[test]
fn a_class_equals_its_members() {
    assert!(equal(&automaton(&[(0, "ab", 1)], &[1]), &automaton(&[(0, "a", 1), (0, "b", 1)], &[1])));
}

#[test]
fn word_labels_may_share_a_prefix() {
    let (p, q) = (StateId::new(0), StateId::new(1));
    let graph = Regex::graph(2, vec![p], vec![q], vec![(p, literal("ab"), q), (p, literal("ac"), q)]);
    assert!(equal(&compile(&graph), &compile(&Regex::concat(vec![literal("a"), one_of("bc")]))));
}

#[test]
fn a_star_does_not_loop_back_into_the_start() {
    let inner = Regex::automaton(Arc::new(automaton(&[(0, "a", 0), (0, "b", 1)], &[1])));
    assert_eq!(words(&compile(&star(inner))), ["", "b", "ab"]);
}
