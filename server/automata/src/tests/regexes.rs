use std::collections::HashMap;
use std::sync::Arc;

use fastrand::Rng;

use super::reference::{LETTERS, Language, Machine, SYMBOLS, random_letters, spell};
use super::{budget, compile, equal, for_seeds, from_the_end, literal, one_of, set, star};
use crate::{Regex, StateId};

fn graph(states: usize, edges: &[(usize, &Language, usize)]) -> Language {
    let mut machine = Machine { states, starts: [0].into(), accepts: [states - 1].into(), edges: Vec::new() };
    edges.iter().for_each(|&(from, language, to)| machine.connect(from, language, to));
    machine.language()
}

fn concat(a: &Language, b: &Language) -> Language {
    graph(3, &[(0, a, 1), (1, b, 2)])
}

fn only(letters: &[usize]) -> Language {
    let step =
        |&read: &Option<usize>, letter| read.filter(|&read| letters.get(read) == Some(&letter)).map(|read| read + 1);
    Language::explore(Some(0), step, |&read| read == Some(letters.len()))
}

fn union(a: &Language, b: &Language) -> Language {
    a.combine(b, |a, b| a || b)
}

fn nothing() -> Language {
    Machine::default().language()
}

fn right_quotient(language: &Language, by: &Language) -> Language {
    let from = |state| language.machine().starting_at(state).language();
    let good: Vec<_> =
        (0..language.next.len()).map(|state| !from(state).combine(by, |a, b| a && b).is_empty()).collect();
    Language::explore(0, |&state, letter| language.next[state][letter], |&state| good[state])
}

fn reverse(language: &Language) -> Language {
    language.machine().reversed().language()
}

fn left_quotient(language: &Language, by: &Language) -> Language {
    reverse(&right_quotient(&reverse(language), &reverse(by)))
}

fn shuffle(a: &Language, b: &Language) -> Language {
    let step = |pairs: &std::collections::BTreeSet<(usize, usize)>, letter: usize| {
        let next = pairs.iter().flat_map(|&(p, q)| [(a.next[p][letter], q), (p, b.next[q][letter])]);
        next.filter(|&(p, q)| !a.is_dead(p) && !b.is_dead(q)).collect()
    };
    Language::explore([(0, 0)].into(), step, |pairs| pairs.iter().any(|&(p, q)| a.accepts[p] && b.accepts[q]))
}

fn map(language: &Language, image: impl Fn(usize) -> Vec<usize>) -> Language {
    let old = language.machine();
    let mut machine = Machine { edges: Vec::new(), ..old.clone() };
    for &(mut from, letter, to) in &old.edges {
        for letter in image(letter.unwrap()) {
            machine.edges.push((from, Some(letter), machine.states));
            (from, machine.states) = (machine.states, machine.states + 1);
        }
        machine.edges.push((from, None, to));
    }
    machine.language()
}

fn random_leaf(rng: &mut Rng) -> (Regex, Language) {
    let letters = random_letters(rng, 3);
    match rng.usize(..12) {
        0 => (Regex::empty(), nothing()),
        1 => ([Regex::start_anchor(), Regex::end_anchor()][rng.usize(..2)].clone(), only(&[])),
        2..5 => (Regex::word(&spell(&letters)), only(&letters)),
        5..8 => {
            let language = letters.iter().fold(nothing(), |all, &letter| union(&all, &only(&[letter])));
            (Regex::set(spell(&letters).into_iter().collect()), language)
        }
        _ => {
            let machine = Machine::random(rng, 3);
            (Regex::automaton(Arc::new(machine.build())), machine.language())
        }
    }
}

/// An expression with its language, which is small enough for the reference to go on with.
fn random_operand(rng: &mut Rng, depth: usize) -> (Regex, Language) {
    let operand = (depth > 0 && rng.usize(..4) > 0).then(|| random_operation(rng, depth - 1));
    operand.filter(|(_, language)| language.next.len() <= 6).unwrap_or_else(|| random_leaf(rng))
}

pub(crate) fn random_operation(rng: &mut Rng, depth: usize) -> (Regex, Language) {
    let ((x, a), (y, b), (z, c)) = (random_operand(rng, depth), random_operand(rng, depth), random_leaf(rng));
    let (letters, all) = (random_letters(rng, 5), Language::over(&[0, 1, 2, 3]));
    let alphabet = spell(&letters).into_iter().collect();
    let outside = |language| Language::over(&letters).combine(language, |all, inside| all && !inside);
    let images: Vec<_> = (0..rng.usize(..4)).map(|_| (rng.usize(LETTERS), random_letters(rng, 2))).collect();
    let image = |letter| images.iter().find(|image| image.0 == letter).map(|image| image.1.clone());
    let spelled = images.iter().map(|(letter, image)| (SYMBOLS[*letter], spell(image))).collect();
    match rng.usize(..20) {
        0 | 1 => (Regex::union(vec![x, y, z]), union(&union(&a, &b), &c)),
        2 | 3 => (Regex::concat(vec![x.clone(), y, x]), concat(&concat(&a, &b), &a)),
        4 => (Regex::intersection(vec![x, y]), a.combine(&b, |a, b| a && b)),
        5 => (Regex::intersection(vec![Regex::complement(y, alphabet), x]), a.combine(&outside(&b), |a, b| a && b)),
        6 => (Regex::difference(x, y), a.combine(&b, |a, b| a && !b)),
        7 => (Regex::complement(x, alphabet), outside(&a)),
        8..11 => {
            let (min, max) = (rng.u32(..4), rng.bool().then(|| rng.u32(..4)));
            let power = |count| (0..count).fold(only(&[]), |power, _| concat(&power, &a));
            let language = match max {
                Some(max) => (min..=max).fold(nothing(), |all, count| union(&all, &power(count))),
                None => concat(&power(min), &graph(1, &[(0, &a, 0)])),
            };
            (Regex::repeat(x, min, max), language)
        }
        11 => (Regex::reverse(x), reverse(&a)),
        12 => match rng.usize(..3) {
            0 => (Regex::prefixes(x), right_quotient(&a, &all)),
            1 => (Regex::suffixes(x), left_quotient(&a, &all)),
            _ => (Regex::factors(x), left_quotient(&right_quotient(&a, &all), &all)),
        },
        13 => (Regex::shuffle(x, z), shuffle(&a, &c)),
        14 => (Regex::left_quotient(x, y), left_quotient(&a, &b)),
        15 => (Regex::right_quotient(x, y), right_quotient(&a, &b)),
        16 => (Regex::map(x, spelled), map(&a, |letter| image(letter).unwrap_or(vec![letter]))),
        17 => {
            let step = |&state: &Option<usize>, letter| Some(a.run(state?, &image(letter)?));
            (Regex::unmap(x, spelled), Language::explore(Some(0), step, |state| state.is_some_and(|s| a.accepts[s])))
        }
        _ => {
            let ends = [(); 3].map(|()| (rng.usize(..2), rng.usize(..2)));
            let edges = ends.iter().zip([x, y, z]).map(|(e, label)| (StateId::new(e.0), label, StateId::new(e.1)));
            let labelled: Vec<_> = ends.iter().zip([&a, &b, &c]).map(|(e, language)| (e.0, language, e.1)).collect();
            (Regex::graph(0, vec![StateId::new(0)], vec![StateId::new(1)], edges.collect()), graph(2, &labelled))
        }
    }
}

#[test]
fn every_operation_has_its_language() {
    let by_fingerprint = std::sync::Mutex::new(HashMap::new());
    for_seeds(1000, |rng, budget| {
        let depth = rng.usize(..3);
        let (regex, language) = random_operation(rng, depth);
        assert_eq!(Language::of(&regex.to_nfa(budget).unwrap()), language, "{regex:?}");
        for word in language.first_words(2).into_iter().chain([(); 2].map(|()| spell(&random_letters(rng, 4)))) {
            assert_eq!(regex.accepts(&word, budget), Ok(language.contains(&word)), "{regex:?} {word:?}");
        }
        assert!(regex.known_empty().is_none_or(|empty| empty == language.is_empty()), "{regex:?}");
        assert_eq!(by_fingerprint.lock().unwrap().entry(regex).or_insert(language.clone()), &language);
    });
}

#[test]
fn emptiness_is_known_wherever_structure_shows_it() {
    let (some, none, hidden) = (literal("ab"), Regex::empty(), Regex::intersection(vec![literal("a"), literal("b")]));
    let edge = |label: &Regex| {
        let (start, accept) = (StateId::new(0), StateId::new(1));
        Regex::graph(2, vec![start], vec![accept], vec![(start, label.clone(), accept)])
    };
    for operand in [&some, &none, &hidden] {
        let alike = [
            Regex::union(vec![none.clone(), operand.clone()]),
            Regex::concat(vec![some.clone(), operand.clone()]),
            Regex::difference(operand.clone(), none.clone()),
            Regex::repeat(operand.clone(), 2, Some(2)),
            Regex::anchored(operand.clone()),
            edge(operand),
        ];
        assert!(alike.iter().all(|regex| regex.known_empty() == operand.known_empty()));
        assert_eq!(Regex::union(vec![some.clone(), operand.clone()]).known_empty(), Some(false));
        assert_eq!(Regex::intersection(vec![none.clone(), operand.clone()]).known_empty(), Some(true));
    }
    assert_eq!([some, none, hidden].map(|regex| regex.known_empty()), [Some(false), Some(true), None]);
}

#[test]
fn a_lone_automaton_is_not_copied() {
    let nfa = compile(&literal("ab"));
    assert!(Arc::ptr_eq(&nfa, &compile(&Regex::automaton(nfa.clone()))));
}

#[test]
fn a_complement_in_a_product_is_built_only_where_it_is_met() {
    let (huge, few) = (from_the_end("a", 60), star(literal("b")));
    let intersection = Regex::intersection(vec![Regex::complement(huge.clone(), set("ab")), few.clone()]);
    assert!(equal(&compile(&intersection), &compile(&few)));
    assert!(equal(&compile(&Regex::difference(few.clone(), huge)), &compile(&few)));
}

#[test]
fn membership_does_not_determinize() {
    let outside = Regex::complement(from_the_end("a", 40), set("ab"));
    let accepts = |regex: &Regex, text: &str| regex.accepts(&super::word(text), &budget()).unwrap();
    let top = Regex::union(vec![literal("c"), Regex::difference(outside.clone(), literal("b"))]);
    assert!(accepts(&top, "ab") && accepts(&top, &"b".repeat(900)) && !accepts(&top, &"a".repeat(900)));
    let nested = star(Regex::concat(vec![outside, literal("c")]));
    assert!(accepts(&nested, "abcc") && !accepts(&nested, &format!("c{}c", "a".repeat(41))));
}

#[test]
fn repeated_products_stay_small() {
    let contains = Regex::concat(vec![star(one_of("ab")), literal("aa"), star(one_of("ab"))]);
    let nfa = Regex::intersection(vec![contains; 50]).to_nfa(&budget()).unwrap();
    assert_eq!(nfa.state_count(), 3);
}
