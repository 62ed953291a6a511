//! Seeded property tests against the naive [`reference`], and the cases that other tools get wrong.

mod budgets;
mod decisions;
mod dfas;
mod display;
mod faults;
mod nfas;
mod patterns;
mod pruning;
pub(crate) mod reference;
pub(crate) mod regexes;
mod scale;
mod scanners;
mod shorthands;
mod symbols;

use std::cell::Cell;
use std::sync::Arc;

use fastrand::Rng;

use crate::{Budget, Nfa, Regex, Symbol, SymbolSet, equivalence_counterexample};

thread_local! {
    /// Makes nearly all hashes equal. No answer may depend on a hash, and real collisions are too rare to show it.
    pub(crate) static HASHES_COLLIDE: Cell<bool> = const { Cell::new(false) };
}

/// Runs a property on the same cases every time, and names the seed of one that fails.
pub(crate) fn for_seeds(cases: u64, property: impl Fn(&mut Rng, &Budget)) {
    for seed in 0..cases {
        HASHES_COLLIDE.set(seed % 4 == 3);
        let case = std::panic::AssertUnwindSafe(|| property(&mut Rng::with_seed(seed), &budget()));
        assert!(std::panic::catch_unwind(case).is_ok(), "the property fails for seed {seed}");
    }
    HASHES_COLLIDE.set(false);
}

/// Ample for every test, and yet an end to a loop that a bug has made endless.
pub(crate) fn budget() -> Budget {
    Budget::unlimited().with_steps(200_000_000)
}

pub(crate) fn word(text: &str) -> Vec<Symbol> {
    text.chars().map(Symbol::from).collect()
}

pub(crate) fn set(text: &str) -> SymbolSet {
    word(text).into_iter().collect()
}

pub(crate) fn literal(text: &str) -> Regex {
    Regex::word(&word(text))
}

pub(crate) fn one_of(text: &str) -> Regex {
    Regex::set(set(text))
}

pub(crate) fn star(inner: Regex) -> Regex {
    Regex::repeat(inner, 0, None)
}

pub(crate) fn times(inner: Regex, count: u32) -> Regex {
    Regex::repeat(inner, count, Some(count))
}

/// The words over {a, b} with a given symbol that has `after` more behind it. Its DFA has `2 << after` states.
pub(crate) fn from_the_end(symbol: &str, after: u32) -> Regex {
    Regex::concat(vec![star(one_of("ab")), one_of(symbol), times(one_of("ab"), after)])
}

pub(crate) fn compile(regex: &Regex) -> Arc<Nfa> {
    regex.to_nfa(&budget()).unwrap()
}

pub(crate) fn equal(left: &Nfa, right: &Nfa) -> bool {
    equivalence_counterexample(left, right, &budget()).unwrap().is_none()
}
