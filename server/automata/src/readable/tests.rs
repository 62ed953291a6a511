//! Seeded property tests against the naive reference.

use std::sync::Arc;

use fastrand::Rng;

use super::terms::Terms;
use super::*;
use crate::tests::reference::{LETTERS, Language, Machine, SYMBOLS};
use crate::tests::{budget, for_seeds};
use crate::{Budget, Dfa, Regex, StateId, Stop, Symbol, SymbolSet};

fn random_plain(rng: &mut Rng, depth: usize) -> Plain {
    let operands = |rng: &mut Rng| (0..rng.usize(2..=4)).map(|_| random_plain(rng, depth - 1)).collect();
    match if depth == 0 { rng.usize(..12) } else { rng.usize(8..30) } {
        0 if rng.bool() => Plain::Empty,
        0 | 1 => Plain::Epsilon,
        2 => Plain::Set(SYMBOLS[..rng.usize(2..=4)].iter().copied().collect()),
        3..12 => Plain::Set(SYMBOLS[rng.usize(..2)].into()),
        12..16 => Plain::Union(operands(rng)),
        16..22 => Plain::Concat(operands(rng)),
        _ => {
            let counts = [(0, None), (0, None), (1, None), (0, Some(1)), (2, None), (0, Some(0)), (1, Some(3))];
            let (min, max) = counts[rng.usize(..counts.len())];
            Plain::Repeat(Box::new(random_plain(rng, depth - 1)), min, max)
        }
    }
}

/// The language of an expression, built by the reference alone.
fn language_of(plain: &Plain) -> Language {
    let mut machine = Machine { states: 2, starts: [0].into(), accepts: [1].into(), edges: Vec::new() };
    let chain = |machine: &mut Machine, from: usize, language: &Language| {
        machine.states += 1;
        let to = machine.states - 1;
        machine.connect(from, language, to);
        to
    };
    match plain {
        Plain::Empty => {}
        Plain::Epsilon => machine.edges.push((0, None, 1)),
        Plain::Set(set) => machine.edges.extend(LETTERS.filter(|&l| set.contains(SYMBOLS[l])).map(|l| (0, Some(l), 1))),
        Plain::Union(operands) => operands.iter().for_each(|one| machine.connect(0, &language_of(one), 1)),
        Plain::Concat(operands) => {
            let last = operands.iter().fold(0, |at, one| chain(&mut machine, at, &language_of(one)));
            machine.edges.push((last, None, 1));
        }
        Plain::Repeat(inner, min, max) => {
            let inner = language_of(inner);
            let mut at = (0..*min).fold(0, |at, _| chain(&mut machine, at, &inner));
            machine.edges.push((at, None, 1));
            match max {
                None => machine.connect(at, &inner, at),
                Some(max) => (*min..*max).for_each(|_| {
                    at = chain(&mut machine, at, &inner);
                    machine.edges.push((at, None, 1));
                }),
            }
        }
    }
    machine.language()
}

fn alphabet(rng: &mut Rng) -> SymbolSet {
    SYMBOLS[..rng.usize(..=4)].iter().copied().collect()
}

#[test]
fn the_laws_keep_the_language() {
    for_seeds(700, |rng, budget| {
        let plain = random_plain(rng, 3);
        let mut terms = Terms::new(&alphabet(rng));
        let term = terms.import(&plain, budget).unwrap();
        assert_eq!(language_of(&terms.export(term)), language_of(&plain), "{plain:?}");
    });
}

#[test]
fn a_short_regex_has_the_language_and_is_the_same_each_time() {
    for_seeds(150, |rng, budget| {
        let (regex, language) = if rng.bool() {
            let machine = if rng.bool() { Machine::random(rng, 4) } else { Machine::random_dfa(rng, 5) };
            (Regex::automaton(Arc::new(machine.build())), machine.language())
        } else {
            let plain = random_plain(rng, 2);
            (plain.to_regex(), language_of(&plain))
        };
        let alphabet = alphabet(rng);
        let effort = if rng.usize(..4) == 0 { Effort::Thorough } else { Effort::Quick };
        let short = || short_regex(&regex, &alphabet, effort, 10_000, budget).unwrap().unwrap();
        let first = short();
        assert_eq!(language_of(&first), language);
        assert_eq!(first, short());
    });
}

#[test]
fn thompson_and_glushkov_keep_the_language() {
    for_seeds(300, |rng, budget| {
        let plain = random_plain(rng, 2);
        let construction = Thompson::new(&plain, budget).unwrap();
        let (nfa, positions) = (construction.to_nfa(budget).unwrap(), construction.positions(budget).unwrap());
        assert_eq!([Language::of(&nfa), Language::of(&positions)], [language_of(&plain), language_of(&plain)]);
        assert!(!positions.has_epsilons());
        let symbols = construction.parts().iter().filter(|part| matches!(part.expression, Plain::Set(_)));
        assert_eq!(positions.state_count(), symbols.count() + 1);
    });
}

#[test]
fn every_stage_of_an_elimination_has_the_language() {
    for_seeds(100, |rng, budget| {
        let machine = Machine::random(rng, 4);
        let label = |letter: Option<usize>| letter.map_or(Plain::Epsilon, |l| Plain::Set(SYMBOLS[l].into()));
        let edges = machine.edges.iter().map(|&(from, l, to)| (StateId::new(from), label(l), StateId::new(to)));
        let [starts, accepting] =
            [&machine.starts, &machine.accepts].map(|states| states.iter().copied().map(StateId::new).collect());
        let count = machine.states;
        let gnfa = Gnfa { states: count, starts, accepting, edges: edges.collect() };
        let stages = gnfa.eliminate(&alphabet(rng), 10_000, budget).unwrap().unwrap();
        assert_eq!(stages.len(), count + 1);
        assert!(stages[count].edges.keys().all(|&ends| ends == (StateId::new(count), StateId::new(count + 1))));
        for stage in stages {
            let mut left =
                Machine { states: count + 2, starts: [count].into(), accepts: [count + 1].into(), edges: Vec::new() };
            for ((from, to), label) in &stage.edges {
                left.connect(from.index(), &language_of(label), to.index());
            }
            assert_eq!(left.language(), machine.language());
        }
    });
}

#[test]
fn a_separating_word_is_a_shortest_one() {
    for_seeds(150, |rng, budget| {
        let machine = Machine::random_dfa(rng, 6);
        let dfa = Dfa::from_nfa(&machine.build(), budget).unwrap().unwrap();
        let table = Separation::new(&dfa, budget).unwrap();
        let languages: Vec<Language> = (0..machine.states).map(|state| machine.starting_at(state).language()).collect();
        for (left, right) in (0..machine.states).flat_map(|left| (0..left).map(move |right| (left, right))) {
            let differing = languages[left].combine(&languages[right], |a, b| a != b);
            let word = table.word(StateId::new(left), StateId::new(right));
            assert_eq!(word.as_ref().map(Vec::len), differing.first_words(1).first().map(Vec::len));
            assert!(word.is_none_or(|word| differing.contains(&word)));
        }
    });
}

/// The least `p` that this word allows, by trying every split and enough powers. More than its length if none works.
fn pumping_need(language: &Language, word: &[Symbol]) -> usize {
    let works = |start: usize, end: usize| {
        let pumped = |copies| [&word[..start], &word[start..end].repeat(copies), &word[end..]].concat();
        (0..=language.next.len()).all(|copies| language.contains(&pumped(copies)))
    };
    (1..=word.len()).find(|&end| (0..end).any(|start| works(start, end))).unwrap_or(word.len() + 1)
}

#[test]
fn the_least_pumping_length_agrees_with_brute_force() {
    for_seeds(400, |rng, budget| {
        let mut machine = Machine::random_dfa(rng, 6);
        machine.edges.retain(|edge| edge.1 < Some(2));
        let (language, dfa) = (machine.language(), Dfa::from_nfa(&machine.build(), budget).unwrap().unwrap());
        let least = least_pumping_length(&dfa, budget).unwrap();
        for word in language.words(0..=8, usize::MAX) {
            let need = pumping_need(&language, &word);
            assert!(need <= least.length, "{word:?} needs more than {least:?}");
            let split = pumping_split(&dfa, &word, least.length, budget).unwrap();
            assert_eq!(split.map_or(word.len() + 1, |split| split.end), need);
        }
        assert_eq!(least.witness.is_some(), least.length > 1);
        if let Some(witness) = &least.witness {
            assert!(language.contains(witness));
            assert_eq!(pumping_need(&language, witness), least.length);
        }
    });
}

#[test]
fn anchors_go_only_where_they_always_hold() {
    let a = || Regex::word(&[SYMBOLS[0]]);
    let read = |parts| Plain::of(&Regex::anchored(Regex::concat(parts)), 100);
    let (start, end) = (Regex::start_anchor, Regex::end_anchor);
    assert_eq!(read(vec![start(), a(), end()]), Some(Plain::Set(SYMBOLS[0].into())));
    assert_eq!(read(vec![a(), start()]), None);
    assert_eq!(read(vec![end(), a()]), None);
    assert_eq!(read(vec![Regex::repeat(Regex::concat(vec![start(), a()]), 0, None)]), None);
}

#[test]
fn what_is_huge_or_deep_is_refused_and_a_long_chain_is_not() {
    let (a, b) = (Regex::word(&[SYMBOLS[0]]), Regex::word(&[SYMBOLS[1]]));
    let doubled = (0..80).fold(a.clone(), |half, _| Regex::concat(vec![half.clone(), half]));
    assert_eq!(Plain::of(&doubled, 100_000), None);
    let nest = |inner, _| Regex::concat(vec![a.clone(), Regex::repeat(inner, 0, None), b.clone()]);
    let deep = (0..2_000).fold(Regex::epsilon(), nest);
    assert_eq!(short_regex(&deep, &SymbolSet::new(), Effort::Quick, 100_000, &budget()), Ok(None));

    let count = |inner| Plain::Repeat(Box::new(inner), 1_000_000, Some(1_000_000));
    let vast = count(count(Plain::Set(SYMBOLS[0].into())));
    assert_eq!(Thompson::new(&vast, &Budget::unlimited()).err(), Some(Stop::Memory));

    let chain = Regex::automaton(Regex::repeat(a, 10_000, Some(10_000)).to_nfa(&budget()).unwrap());
    let counted = Plain::Repeat(Box::new(Plain::Set(SYMBOLS[0].into())), 10_000, Some(10_000));
    assert_eq!(short_regex(&chain, &SymbolSet::new(), Effort::Quick, 10, &budget()), Ok(Some(counted)));
}
