//! Seeded random descriptions against a naive evaluator.

pub(crate) mod generate;
mod naive;

use std::sync::Arc;

use fa_automata::{Budget, Oracle, Regex, Symbol, SymbolSet};

use self::generate::Generator;
use crate::{Description, symbolic};

const LONGEST: usize = 5;

pub(crate) fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("FA_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

pub(crate) fn words(longest: usize) -> Vec<String> {
    let of_length =
        |length| (0..1_usize << length).map(move |bits| (0..length).map(|at| ['0', '1'][bits >> at & 1]).collect());
    (0..=longest).flat_map(of_length).collect()
}

fn drawn(seed: u64) -> (Description, Vec<(String, bool)>, String) {
    let (shape, condition) = Generator::new(seed).description();
    let shown = format!("seed {seed}: {shape:?} | {condition:?}");
    let answers =
        words(LONGEST).into_iter().map(|word| (word.clone(), naive::accepts(&shape, &condition, &word))).collect();
    (Description::new(SymbolSet::from_chars("01"), shape, condition), answers, shown)
}

#[test]
fn membership_reasons_and_arithmetic_agree_with_the_naive_evaluator() {
    let (budget, mut by_arithmetic, mut all) = (Budget::unlimited(), 0, 0);
    for (description, answers, shown) in seeds(80).map(drawn) {
        for (index, (word, expected)) in answers.into_iter().enumerate() {
            let symbols = Symbol::word(&word);
            assert_eq!(description.accepts(&symbols, &budget), Ok(expected), "{word:?}, {shown}");
            if index % 7 == 0 {
                let reason = description.reason(&symbols, &budget).unwrap();
                assert!(reason.bindings.is_some() || !expected, "{word:?}, {shown}");
                let answer =
                    budget.within(1_000_000, |part| symbolic::accepts(&description, &symbols, part)).unwrap().flatten();
                assert_ne!(answer, Some(!expected), "{word:?}, {shown}");
                (by_arithmetic, all) = (by_arithmetic + usize::from(answer.is_some()), all + 1);
            }
        }
    }
    assert!(by_arithmetic * 10 > all * 8, "{by_arithmetic} of {all}");
}

#[test]
fn bounds_enclose_the_language_and_often_meet() {
    let (budget, mut exact, mut all) = (Budget::unlimited(), 0, 0);
    for (description, answers, shown) in seeds(80).map(drawn) {
        let first = description.bounds(1, &budget).ok();
        let closest = Regex::oracle(Arc::new(description)).bounds(&budget).unwrap();
        (exact, all) = (exact + usize::from(closest.exact().is_some()), all + 1);
        for bounds in first.iter().chain([&closest]) {
            let [lower, upper] = [&bounds.lower, &bounds.upper].map(|bound| bound.to_nfa(&budget).unwrap());
            for (word, expected) in &answers {
                let bound = if *expected { &upper } else { &lower };
                assert_eq!(bound.accepts(&Symbol::word(word), &budget), Ok(*expected), "{word:?}, {shown}");
            }
        }
    }
    assert!(exact * 10 > all * 6, "{exact} of {all}");
}

#[test]
fn membership_is_exact_under_the_operations() {
    let budget = Budget::unlimited();
    for seed in seeds(16) {
        let (description, answers, shown) = drawn(seed);
        let words = answers.iter().filter(|answer| answer.1).map(|answer| Regex::literal(&answer.0));
        let [oracle, listed] = [Regex::oracle(Arc::new(description)), Regex::union(words.collect())];
        let around = |inner: &Regex| {
            let mut random = fastrand::Rng::with_seed(seed);
            (0..3).fold(inner.clone(), |all, _| match random.u8(..7) {
                0 => Regex::concat(vec![all, Regex::literal("1").optional(), inner.clone()]),
                1 => Regex::repeat(all, random.u32(..3), random.choice([None, Some(1), Some(2)]).unwrap()),
                2 => Regex::reverse(all),
                3 => Regex::complement(all, SymbolSet::from_chars("01")),
                4 => Regex::difference(Regex::concat(vec![Regex::one_of("01"), inner.clone()]), all),
                5 => Regex::union(vec![all, Regex::literal("01").star()]),
                _ => Regex::intersection(vec![all, Regex::reverse(inner.clone()).star()]),
            })
        };
        let (whole, expected) = (around(&oracle), around(&listed).to_nfa(&budget).unwrap());
        for word in answers.iter().map(|answer| Symbol::word(&answer.0)) {
            assert_eq!(whole.accepts(&word, &budget), expected.accepts(&word, &budget), "{word:?} in {whole}, {shown}");
        }
    }
}
