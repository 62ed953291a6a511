use std::collections::BTreeMap;

use super::reference::{LETTERS, Language, Machine, SYMBOLS, random_letters, spell};
use super::{budget, compile, for_seeds, literal, one_of, star, times, word};
use crate::{BigUint, Budget, Dfa, Regex, StateId, Stop, SymbolSet};

fn dfa_of(machine: &Machine) -> Dfa {
    Dfa::from_nfa(&machine.build(), &Budget::unlimited()).unwrap().unwrap()
}

fn assert_minimal(dfa: &Dfa, language: &Language) {
    let live: Vec<_> = (0..language.next.len()).filter(|&state| !language.is_dead(state)).collect();
    assert_eq!((dfa.state_count(), dfa.start().index()), (live.len().max(1), 0));
    for (number, &state) in live.iter().enumerate() {
        assert_eq!(dfa.is_accepting(StateId::new(number)), language.accepts[state]);
        for letter in LETTERS {
            let next = live.iter().position(|&other| other == language.next[state][letter]);
            assert_eq!(dfa.next(StateId::new(number), SYMBOLS[letter]), next.map(StateId::new));
        }
    }
    assert_eq!(&Language::of(dfa.as_nfa()), language);
}

#[test]
fn minimizing_gives_the_canonical_dfa() {
    for_seeds(500, |rng, budget| {
        let machine = Machine::random_dfa(rng, 40);
        let minimal = dfa_of(&machine).minimize(budget).unwrap();
        assert_minimal(&minimal, &machine.language());
        assert_eq!(minimal.minimize(budget).unwrap().fingerprint(), minimal.fingerprint());
    });
}

#[test]
fn a_dfa_that_leads_forward_has_the_classes_of_its_languages() {
    for_seeds(300, |rng, budget| {
        let (count, mut builder) = (rng.usize(1..14), crate::NfaBuilder::new());
        let labels = [0, 1].map(|letter| builder.label(&SYMBOLS[letter].into()));
        let states: Vec<StateId> = (0..count).map(|_| builder.add_state()).collect();
        let mut words: Vec<std::collections::BTreeSet<Vec<usize>>> = vec![Default::default(); count];
        for from in (0..count).rev() {
            if rng.bool() {
                builder.add_accept(states[from]);
                words[from].insert(Vec::new());
            }
            for (letter, &label) in labels.iter().enumerate() {
                let to = from + rng.usize(1..6);
                let Some(rest) = words.get(to).cloned() else { continue };
                builder.add_transition(states[from], label, states[to]);
                words[from].extend(rest.into_iter().map(|word| [vec![letter], word].concat()));
            }
        }
        builder.add_start(states[0]);
        let classes = Dfa::from_nfa(&builder.build(budget).unwrap(), budget)
            .unwrap()
            .unwrap()
            .equivalence_classes(budget)
            .unwrap();
        for (left, right) in (0..count).flat_map(|left| (0..left).map(move |right| (left, right))) {
            assert_eq!(classes[left] == classes[right], words[left] == words[right]);
        }
    });
}

#[test]
fn minimal_fingerprints_are_equal_for_equal_languages() {
    for_seeds(500, |rng, budget| {
        let (a, b) = Machine::random_pair(rng, 6);
        let (minimal_a, minimal_b) = (a.build().minimal(budget).unwrap(), b.build().minimal(budget).unwrap());
        assert_minimal(&minimal_a, &a.language());
        assert_eq!(minimal_a.fingerprint() == minimal_b.fingerprint(), a.language() == b.language());
    });
}

#[test]
fn equivalence_classes_group_states_by_language() {
    for_seeds(150, |rng, budget| {
        let (machine, mut distinct) = (Machine::random_dfa(rng, 16), Vec::new());
        let expected = (0..machine.states).map(|state| {
            let language = machine.starting_at(state).language();
            distinct.extend((!distinct.contains(&language)).then(|| language.clone()));
            distinct.iter().position(|other| *other == language).unwrap() as u32
        });
        assert_eq!(dfa_of(&machine).equivalence_classes(budget), Ok(expected.collect()));
    });
}

#[test]
fn only_deterministic_automata_with_a_start_convert() {
    for_seeds(200, |rng, budget| {
        let nfa = Machine::random(rng, 3).build();
        let dfa = Dfa::from_nfa(&nfa, budget).unwrap();
        assert_eq!(dfa.is_some(), nfa.is_deterministic() && !nfa.starts().is_empty());
        assert!(dfa.is_none_or(|dfa| dfa.to_nfa().fingerprint() == nfa.fingerprint()
            && dfa.edges(dfa.start()) == nfa.edges(nfa.starts()[0])));
    });
}

#[test]
fn completion_and_complement_follow_the_alphabet() {
    for_seeds(400, |rng, budget| {
        let (machine, letters) = (Machine::random_dfa(rng, 5), random_letters(rng, 5));
        let (dfa, alphabet) = (dfa_of(&machine), spell(&letters).into_iter().collect());
        let reads = |state, letter| machine.edges.iter().any(|edge| (edge.0, edge.1) == (state, Some(letter)));
        let complete = (0..machine.states).all(|state| letters.iter().all(|&letter| reads(state, letter)));
        assert_eq!(dfa.is_complete(&alphabet), complete);

        let completed = dfa.completed(&alphabet, budget).unwrap();
        assert!(completed.is_complete(&alphabet) && completed.as_nfa().is_deterministic());
        assert_eq!(completed.state_count(), machine.states + usize::from(!complete));
        assert_eq!(Language::of(completed.as_nfa()), machine.language());

        let rest = Language::over(&letters).combine(&machine.language(), |all, accepted| all && !accepted);
        assert_eq!(Language::of(dfa.complement(&alphabet, budget).unwrap().as_nfa()), rest);
    });
}

#[test]
fn counts_are_exact() {
    for_seeds(400, |rng, budget| {
        let (machine, longest) = (Machine::random(rng, 7), rng.usize(..50));
        let language = machine.language();
        let dfa = if rng.bool() { dfa_of(&language.machine()) } else { machine.build().determinize(budget).unwrap() };
        let counts: Vec<BigUint> = language.counts(longest).iter().map(|row| row[0].into()).collect();
        assert_eq!(dfa.count(longest, budget).as_ref(), Ok(&counts[longest]));
        assert_eq!(dfa.counts(longest, budget), Ok(counts));
        assert_eq!(dfa.size(budget), Ok(language.size().map(BigUint::from)));
    });
    let wide = compile(&times(Regex::set(SymbolSet::unicode()), 50)).minimal(&budget()).unwrap();
    assert_eq!(wide.size(&budget()), Ok(Some(BigUint::from(1_112_064u32).pow(50))));
    assert_eq!(wide.count(usize::MAX, &budget()), Ok(BigUint::ZERO));
}

#[test]
fn random_words_are_uniform() {
    const DRAWS_PER_WORD: usize = 100;
    for_seeds(60, |rng, budget| {
        let (machine, length, seed) = (Machine::random_dfa(rng, 4), rng.usize(..4), rng.u64(..));
        let (dfa, all) = (dfa_of(&machine), machine.language().words(length..=length, 999));
        let words = dfa.random_words(length, DRAWS_PER_WORD * all.len().max(1), seed, budget).unwrap();
        assert!(words.starts_with(&dfa.random_words(length, 5, seed, budget).unwrap()));
        let mut draws = BTreeMap::<_, usize>::new();
        words.into_iter().for_each(|word| *draws.entry(word).or_default() += 1);
        assert!(draws.keys().eq(&all));
        assert!(draws.values().all(|draws| draws.abs_diff(DRAWS_PER_WORD) < 45), "{draws:?}");
    });
    let long = compile(&times(one_of("ab"), 200)).minimal(&budget()).unwrap();
    let word = long.random_words(200, 1, 1, &budget()).unwrap().remove(0);
    assert!(word.chunks(40).all(|part| part.contains(&'a'.into()) && part.contains(&'b'.into())));
}

#[test]
fn each_length_with_a_word_is_equally_likely() {
    const DRAWS_PER_LENGTH: usize = 100;
    for_seeds(60, |rng, budget| {
        let (machine, range) = (Machine::random_dfa(rng, 4), rng.usize(..4)..=rng.usize(..7));
        let language = machine.language();
        let lengths: Vec<_> = range.clone().filter(|&length| language.counts(length)[length][0] > 0).collect();
        let count = DRAWS_PER_LENGTH * lengths.len().max(1);
        let mut draws = BTreeMap::<_, usize>::new();
        for word in dfa_of(&machine).random_words_of_lengths(range, count, rng.u64(..), budget).unwrap() {
            assert!(language.contains(&word));
            *draws.entry(word.len()).or_default() += 1;
        }
        assert!(draws.keys().eq(&lengths));
        assert!(draws.values().all(|draws| draws.abs_diff(DRAWS_PER_LENGTH) < 45), "{draws:?}");
    });
}

#[test]
fn a_seed_fixes_the_words_of_mixed_lengths() {
    let pairs = star(Regex::union(vec![literal("dd"), literal("ee")]));
    let dfa = compile(&Regex::concat(vec![literal("a"), times(one_of("bc"), 2), pairs])).minimal(&budget()).unwrap();
    let expected = ["abbddee", "abceedddd", "acbddddeeddddeeeedd", "abcdd", "abbeeddee", "abbddeedddddd"];
    assert_eq!(dfa.random_words_of_lengths(3..=19, 6, 7, &budget()), Ok(expected.map(word).to_vec()));
    assert_eq!(dfa.random_words_of_lengths(3..=19, usize::MAX, 7, &budget()), Err(Stop::Memory));
}
