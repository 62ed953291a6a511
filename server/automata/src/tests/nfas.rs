use std::collections::BTreeSet;

use super::reference::{LETTERS, Language, Machine, SYMBOLS, States, random_letters, spell};
use super::{compile, for_seeds, from_the_end, set, word};
use crate::{Nfa, NfaBuilder, StateId, Symbol, SymbolSet};

fn ids(states: &States) -> Vec<StateId> {
    states.iter().copied().map(StateId::new).collect()
}

fn edge_set(machine: &Machine) -> BTreeSet<(usize, Option<usize>, usize)> {
    machine.edges.iter().copied().collect()
}

#[test]
fn accessors_show_what_was_built() {
    for_seeds(300, |rng, _| {
        let machine = if rng.bool() { Machine::random(rng, 6) } else { Machine::random_dfa(rng, 6) };
        let (nfa, edges) = (machine.build(), edge_set(&machine));
        let read = Machine::of(&nfa);
        assert_eq!((&read.starts, &read.accepts, &edge_set(&read)), (&machine.starts, &machine.accepts, &edges));
        assert_eq!(nfa.symbols(), edges.iter().filter_map(|edge| Some(SYMBOLS[edge.1?])).collect());
        let sources: BTreeSet<_> = edges.iter().filter_map(|edge| Some((edge.0, edge.1?))).collect();
        assert_eq!(nfa.is_deterministic(), machine.starts.len() <= 1 && sources.len() == edges.len());
        let counted = nfa.states().map(|state| nfa.transitions(state).len() + nfa.epsilons(state).len());
        assert_eq!(nfa.transition_count(), counted.sum());
        for state in 0..machine.states {
            let label =
                |to| edges.iter().filter(move |e| (e.0, e.2) == (state, to)).filter_map(|e| Some(SYMBOLS[e.1?]));
            let mut drawn: Vec<(SymbolSet, _)> =
                (0..machine.states).map(|to| (label(to).collect(), StateId::new(to))).collect();
            drawn.retain(|edge| !edge.0.is_empty());
            drawn.sort_by_key(|edge| edge.0.iter().next());
            assert_eq!(nfa.edges(StateId::new(state)), drawn);
        }
    });
}

#[test]
fn the_order_of_transitions_does_not_matter() {
    for_seeds(200, |rng, budget| {
        let labels = ["a", "b", if rng.bool() { "cd" } else { "ab" }];
        let mut moves: Vec<_> =
            (0..rng.usize(..20)).map(|_| (rng.usize(..6), rng.usize(..3), rng.usize(..8))).collect();
        let build = |moves: &[(usize, usize, usize)]| {
            let mut builder = NfaBuilder::new();
            let labels = labels.map(|label| builder.label(&set(label)));
            for &(from, label, to) in moves {
                builder.add_transition(StateId::new(from), labels[label], StateId::new(to));
            }
            builder.build(budget).unwrap().fingerprint()
        };
        let shuffled = build(&moves);
        moves.sort_by_key(|&(from, ..)| from);
        assert_eq!(build(&moves), shuffled);
    });
}

#[test]
fn the_numbering_of_states_does_not_matter() {
    for_seeds(300, |rng, budget| {
        // Each move leads forward, and in the mirrored numbering backward.
        let moves: Vec<_> = (0..rng.usize(..14)).map(|_| (rng.usize(..8), rng.usize(..4), rng.usize(1..3))).collect();
        let accepting = [rng.usize(..10), rng.usize(..10)];
        let facts = |state: fn(usize) -> StateId| {
            let mut builder = NfaBuilder::new();
            builder.add_states(10);
            let labels = ["a", "b", "cd"].map(|label| builder.label(&set(label)));
            for &(from, label, stride) in &moves {
                match labels.get(label) {
                    Some(&label) => builder.add_transition(state(from), label, state(from + stride)),
                    None => builder.add_epsilon(state(from), state(from + stride)),
                }
            }
            builder.add_start(state(0));
            accepting.iter().for_each(|&number| builder.add_accept(state(number)));
            let nfa = builder.build(budget).unwrap();
            let words: Vec<_> = nfa.words(None, budget).map(Result::unwrap).collect();
            let minimal = nfa.minimal(budget).unwrap();
            assert!(nfa.is_finite(budget).unwrap());
            assert_eq!(minimal.size(budget).unwrap(), Some(words.len().into()));
            assert_eq!(minimal.minimize(budget).unwrap().fingerprint(), minimal.fingerprint());
            (words, minimal.fingerprint())
        };
        assert_eq!(facts(StateId::new), facts(|number| StateId::new(9 - number)));
    });
}

#[test]
fn reachability_and_reversal() {
    for_seeds(300, |rng, _| {
        let machine = if rng.bool() { Machine::random(rng, 8) } else { Machine::random_dfa(rng, 40).reversed() };
        let nfa = machine.build();
        let flags = |states: States| (0..machine.states).map(|state| states.contains(&state)).collect::<Vec<_>>();
        assert_eq!(nfa.reachable(), flags(machine.reachable()));
        assert_eq!(nfa.live(), flags(machine.reversed().reachable()));
        assert_eq!(nfa.is_empty(), machine.reachable().is_disjoint(&machine.accepts));
        assert_eq!(nfa.closure(&ids(&machine.accepts)), ids(&machine.closure(machine.accepts.clone())));
        let swapped = nfa.with_starts(&ids(&machine.accepts)).with_accepting(&ids(&machine.starts));
        let (reverse, swapped) = (Machine::of(&nfa.reverse()), Machine::of(&swapped));
        assert_eq!(edge_set(&reverse), edge_set(&machine.reversed()));
        for other in [reverse, swapped] {
            assert_eq!((&other.starts, &other.accepts), (&machine.accepts, &machine.starts));
        }
    });
}

#[test]
fn runs_follow_the_sets_of_states() {
    for_seeds(400, |rng, budget| {
        let (machine, letters) = (Machine::random(rng, 6), random_letters(rng, 6));
        let mut sets = vec![machine.closure(machine.starts.clone())];
        letters.iter().enumerate().for_each(|(read, &letter)| sets.push(machine.step(&sets[read], letter)));
        assert_eq!(machine.build().trace(&spell(&letters), budget), Ok(sets.iter().map(ids).collect()));
        let accepted = !sets[letters.len()].is_disjoint(&machine.accepts);
        assert_eq!(machine.build().accepts(&spell(&letters), budget), Ok(accepted));
        assert_eq!(machine.build().accepts(&word("c"), budget), Ok(false));
    });
}

#[test]
fn epsilon_removal_keeps_the_language_of_each_state() {
    for_seeds(150, |rng, budget| {
        let machine = Machine::random(rng, 5);
        let result = Machine::of(&machine.build().without_epsilons(budget).unwrap());
        assert_eq!((result.states, &result.starts), (machine.states, &machine.starts));
        assert!(result.edges.iter().all(|edge| edge.1.is_some()));
        assert!((0..machine.states).all(|s| result.starting_at(s).language() == machine.starting_at(s).language()));
    });
}

#[test]
fn determinizing_keeps_the_language() {
    for_seeds(300, |rng, budget| {
        let machine = Machine::random(rng, 7);
        let dfa = machine.build().determinize(budget).unwrap().to_nfa();
        assert!(dfa.is_deterministic() && !dfa.reachable().contains(&false));
        assert!(dfa.state_count() == 1 || !dfa.live().contains(&false));
        assert_eq!(Language::of(&dfa), machine.language());
        assert_eq!(Language::of(&machine.build().shrunk(budget).unwrap()), machine.language());
    });
}

#[test]
fn bisimulation_is_the_coarsest_and_reducing_keeps_the_language() {
    for_seeds(300, |rng, budget| {
        let machine = if rng.bool() { Machine::random(rng, 7) } else { Machine::random_dfa(rng, 8).reversed() };
        let (nfa, meter) = (machine.build(), &crate::meter::Meter::new(budget));
        let mut block_of = nfa.bisimulation(meter).unwrap().unwrap();
        crate::nfa::number_by_first_state(&mut block_of, meter).unwrap();
        assert_eq!(block_of, machine.bisimulation());
        assert_eq!(Language::of(&nfa.reduced(meter).unwrap()), machine.language());
    });
}

#[test]
fn the_textbook_construction_names_its_subsets() {
    for_seeds(300, |rng, budget| {
        let machine = Machine::random(rng, 6).spread_out(rng.usize(1..40));
        let (dfa, subsets) = machine.build().determinize_with_subsets(budget).unwrap();
        let mut expected = vec![machine.closure(machine.starts.clone())];
        for state in 0..dfa.state_count() {
            assert_eq!(dfa.is_accepting(StateId::new(state)), !expected[state].is_disjoint(&machine.accepts));
            for letter in LETTERS {
                let next = machine.step(&expected[state], letter);
                expected.extend((!next.is_empty() && !expected.contains(&next)).then(|| next.clone()));
                let number = expected.iter().position(|set| *set == next && !next.is_empty());
                assert_eq!(dfa.next(StateId::new(state), SYMBOLS[letter]), number.map(StateId::new));
            }
        }
        assert_eq!(subsets, expected.iter().map(ids).collect::<Vec<_>>());
    });
}

#[test]
fn words_come_by_length_and_then_in_order() {
    for_seeds(400, |rng, budget| {
        let machine = if rng.bool() { Machine::random(rng, 6) } else { Machine::random_dfa(rng, 12) };
        let (nfa, language, length) = (machine.build(), machine.language(), rng.usize(..6));
        assert_eq!(nfa.words(None, budget).take(12).collect::<Result<_, _>>(), Ok(language.first_words(12)));
        assert_eq!(
            nfa.words(Some(length), budget).collect::<Result<_, _>>(),
            Ok(language.words(length..=length, 9999))
        );
        assert_eq!(nfa.shortest_word(budget), Ok(language.first_words(1).pop()));
    });
}

#[test]
fn rejected_words_are_those_of_the_complement() {
    for_seeds(400, |rng, budget| {
        let machine = if rng.bool() { Machine::random(rng, 6) } else { Machine::random_dfa(rng, 60) };
        let (letters, limit) = (random_letters(rng, 4), rng.usize(..12));
        let rest = Language::over(&letters).combine(&machine.language(), |all, accepted| all && !accepted);
        let alphabet = spell(&letters).into_iter().collect();
        assert_eq!(machine.build().rejected_words(&alphabet, limit, budget), Ok(rest.first_words(limit)));
    });
}

#[test]
fn rejected_words_do_not_need_the_whole_dfa() {
    let budget = super::budget();
    let rejected = |regex| compile(&regex).rejected_words(&set("ab"), 2, &budget).unwrap();
    let shorter = |length| crate::Regex::repeat(super::one_of("ab"), 0, Some(length));
    assert_eq!(rejected(from_the_end("a", 40)), [word(""), word("a")]);
    assert!(rejected(crate::Regex::union(vec![from_the_end("a", 40), from_the_end("b", 40), shorter(40)])).is_empty());
    let late = rejected(crate::Regex::union(vec![from_the_end("a", 10), shorter(10)]));
    assert_eq!(late, [word("baaaaaaaaaa"), word("baaaaaaaaab")]);
}

#[test]
fn a_loop_pumps_and_exists_only_in_infinite_languages() {
    for_seeds(400, |rng, budget| {
        let machine = Machine::random(rng, 6);
        let (lasso, language) = (machine.build().find_loop(budget).unwrap(), machine.language());
        assert_eq!(lasso.is_none(), language.size().is_some());
        assert_eq!(machine.build().is_finite(budget), Ok(lasso.is_none()));
        if let Some(lasso) = lasso {
            assert!(!lasso.cycle.is_empty() && lasso.cycle.len() <= machine.states);
            assert!(
                (0..4).all(|n| language.contains(&[&lasso.prefix[..], &lasso.cycle.repeat(n), &lasso.suffix].concat()))
            );
        }
    });
}

#[test]
fn a_spliced_copy_keeps_its_language() {
    for_seeds(100, |rng, budget| {
        let (machine, mut builder) = (Machine::random(rng, 5), NfaBuilder::new());
        builder.add_start(StateId::new(2));
        builder.add_nfa(StateId::new(2), &machine.build(), StateId::new(4));
        builder.add_accept(StateId::new(4));
        assert_eq!(builder.state_count(), 5 + machine.states);
        assert_eq!(Language::of(&builder.build(budget).unwrap()), machine.language());
    });
}

#[test]
fn relabelling_renames_named_symbols_alone() {
    let path = |labels: [Vec<Symbol>; 2]| -> Nfa {
        let sets = labels.into_iter().map(|label| crate::Regex::set(label.into_iter().collect()));
        Nfa::clone(&compile(&crate::Regex::concat(sets.collect())))
    };
    let (x, named) = (Symbol::from('x'), Symbol::named);
    let renamed =
        path([vec![x, named(0), named(1)], vec![named(2)]]).relabel(|old| named(9 - old.named_index().unwrap() / 2));
    assert!(super::equal(&renamed, &path([vec![x, named(9)], vec![named(8)]])));
}

#[test]
fn fingerprints_tell_automata_apart() {
    for_seeds(300, |rng, _| {
        let (a, b) = Machine::random_pair(rng, 3);
        let content = |m: &Machine| (m.states, m.starts.clone(), m.accepts.clone(), edge_set(m));
        assert_eq!(a.build().fingerprint() == b.build().fingerprint(), content(&a) == content(&b));
    });
    let long = compile(&super::times(super::literal("a"), 3000));
    assert_ne!(long.fingerprint(), long.with_starts(&[StateId::new(5)]).fingerprint());
}
