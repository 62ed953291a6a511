use fastrand::Rng;

use super::reference::{Machine, States, random_letters, spell};
use super::{budget, compile, for_seeds, from_the_end, literal, word};
use crate::{Budget, Cancel, Limits, Scanner, StateId, Stop};

fn matches(machine: &Machine, match_states: &States, letters: &[usize]) -> bool {
    let mut states = machine.closure(machine.starts.clone());
    for &letter in letters {
        if !states.is_disjoint(match_states) {
            return true;
        }
        states = machine.step(&states, letter);
    }
    !states.is_disjoint(match_states) || !states.is_disjoint(&machine.accepts)
}

fn no_budget() -> Budget {
    panic!("the table should have every transition")
}

#[test]
fn scanning_agrees_with_simulation_in_any_memory() {
    for_seeds(600, |rng, budget| {
        let factor = [1, 37][rng.usize(..2)];
        let machine = Machine::random(rng, 8).spread_out(factor);
        let match_states: States = (0..machine.states).step_by(factor).filter(|_| rng.usize(..8) == 0).collect();
        let ids: Vec<_> = match_states.iter().map(|&state| StateId::new(state)).collect();
        let mut scanner = Scanner::new(&machine.build(), &ids, [0, 500, usize::MAX][rng.usize(..3)]);
        for _ in 0..30 {
            let letters = random_letters(rng, 10);
            assert_eq!(scanner.is_match(spell(&letters), || budget), Ok(matches(&machine, &match_states, &letters)));
        }
    });
}

#[test]
fn a_huge_dfa_is_scanned_in_little_memory() {
    let (mut scanner, mut rng) = (Scanner::new(&compile(&from_the_end("a", 40)), &[], 10_000), Rng::with_seed(0));
    for _ in 0..100 {
        let line: Vec<_> = (0..100).map(|_| rng.char('a'..='b')).collect();
        assert_eq!(scanner.is_match(line.iter().copied(), budget), Ok(line[59] == 'a'));
        assert!(scanner.memory_usage() < 20_000);
    }
}

#[test]
fn a_budget_is_made_once_and_only_for_a_missing_transition() {
    let (mut scanner, mut made) = (Scanner::new(&compile(&literal("aéλ")), &[], usize::MAX), 0);
    let counted = || {
        made += 1;
        budget()
    };
    assert_eq!(scanner.is_match("aéλ".chars(), counted), Ok(true));
    assert_eq!(made, 1);
    assert_eq!(scanner.is_match("aéλ".chars(), no_budget), Ok(true));
    assert_eq!(scanner.is_match("aé".chars(), no_budget), Ok(false));
}

#[test]
fn a_scan_ends_once_the_answer_is_known() {
    let machine = Machine {
        states: 3,
        starts: [0].into(),
        accepts: States::new(),
        edges: vec![(0, Some(0), 1), (0, Some(1), 2), (2, Some(1), 2)],
    };
    let mut scanner = Scanner::new(&machine.build(), &[StateId::new(1)], usize::MAX);
    for (symbol, expected) in [('a', true), ('b', false), ('z', false)] {
        let mut endless = std::iter::repeat_n(symbol, 100);
        assert_eq!(scanner.is_match(&mut endless, budget), Ok(expected));
        assert!(endless.len() >= 98);
    }
}

#[test]
fn a_scanner_outlives_a_stop() {
    let (mut scanner, long) = (Scanner::new(&compile(&from_the_end("a", 40)), &[], usize::MAX), word(&"a".repeat(50)));
    let cancel = Cancel::new();
    cancel.cancel();
    assert_eq!(scanner.is_match(long.clone(), || Budget::new(Limits::default(), &cancel)), Err(Stop::Cancelled));
    assert_eq!(scanner.is_match(long.clone(), || Budget::unlimited().with_steps(100)), Err(Stop::Steps));
    assert_eq!(scanner.is_match(long, budget), Ok(true));
}
