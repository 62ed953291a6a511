//! Tests that each optimization saves work. A broken one would still give right answers, but late.

use fastrand::Rng;

use super::antichain::Antichains;
use super::congruence::Congruence;
use super::{Problem, Progress, Search, Side};
use crate::meter::Meter;
use crate::order::Order;
use crate::tests::reference::Machine;
use crate::tests::{budget, compile, from_the_end, literal, one_of, set, star, times};
use crate::{Budget, Nfa, Regex, equivalence_counterexample, inclusion_counterexample};

fn within(steps: u64) -> Budget {
    Budget::unlimited().with_steps(steps)
}

fn problem(left: &Nfa, right: &Nfa, meter: &Meter) -> Problem {
    Problem::new(left.aligned(right, Order::Readable, meter).unwrap(), true, meter).unwrap()
}

/// A random NFA over {a, b} that accepts wherever it has a run. Its subsets are many, and seldom comparable.
fn random_nfa(states: usize, edges: usize, starts: usize) -> Nfa {
    let mut rng = Rng::with_seed(1);
    let edges = (0..edges).map(|edge| (rng.usize(..states), Some(edge % 2), rng.usize(..states))).collect();
    Machine { states, starts: (0..starts).collect(), accepts: (0..states).collect(), edges }.build()
}

fn antichains(problem: &Problem, meter: &Meter) -> Antichains {
    Antichains::new(problem, &[problem.left.reverse(), problem.right.reverse()], Side::Left, meter).unwrap()
}

#[test]
fn searches_that_meet_go_only_part_of_the_way() {
    let (all, nfa) = (compile(&star(one_of("ab"))), random_nfa(300, 780, 4));
    let shortest = nfa.rejected_words(&set("ab"), 1, &budget()).unwrap().remove(0);
    let witness = inclusion_counterexample(&all, &nfa, &within(400_000)).unwrap().unwrap();
    assert_eq!((witness.len(), nfa.accepts(&witness, &budget())), (shortest.len(), Ok(false)));
}

#[test]
fn a_short_witness_ends_the_search_on_the_other_side() {
    let nfa = std::sync::Arc::new(random_nfa(300, 780, 60));
    let more = compile(&Regex::union(vec![star(one_of("ab")), times(literal("c"), 13)]));
    let other = compile(&Regex::union(vec![Regex::automaton(nfa), times(literal("d"), 14)]));
    for (left, right, side) in [(&more, &other, Side::Left), (&other, &more, Side::Right)] {
        let found = equivalence_counterexample(left, right, &within(2_000_000));
        assert_eq!(found, Ok(Some((crate::tests::word(&"c".repeat(13)), side))));
    }
}

#[test]
fn a_paused_search_knows_how_far_it_has_come() {
    let budget = budget();
    let meter = &Meter::new(&budget);
    let mut search = antichains(&problem(&compile(&star(one_of("ab"))), &random_nfa(300, 780, 60), meter), meter);
    assert!(matches!(search.advance(100_000, meter), Ok(Progress::Paused)));
    assert!(search.least_length() >= 6);
}

#[test]
fn congruence_skips_unions_of_earlier_pairs() {
    let either = compile(&Regex::union(vec![from_the_end("a", 40), from_the_end("b", 40)]));
    let budget = budget();
    let meter = &Meter::new(&budget);
    let mut search = Congruence::new(&problem(&either, &compile(&from_the_end("ab", 40)), meter), meter).unwrap();
    assert!(matches!(search.advance(300_000, meter), Ok(Progress::Done(None))));
    assert_eq!(search.least_length(), 42);
}

#[test]
fn twins_settle_an_automaton_against_its_copy_at_once() {
    let (nfa, budget) = (random_nfa(300, 780, 60), budget());
    let meter = &Meter::new(&budget);
    let (plain, reduced) = (problem(&nfa, &nfa, meter), problem(&nfa, &nfa, meter).reduced(meter).unwrap());
    assert!(reduced.is_much_simpler_than(&plain) && !plain.is_much_simpler_than(&plain));
    assert!(matches!(antichains(&reduced, meter).advance(meter.spent() + 100, meter), Ok(Progress::Done(None))));
    assert_eq!(inclusion_counterexample(&nfa, &nfa, &within(1_000_000)), Ok(None));
}

#[test]
fn many_sets_for_one_state_are_not_scanned() {
    let chain = compile(&Regex::repeat(literal("a"), 0, Some(5000)));
    let witness = inclusion_counterexample(&compile(&star(literal("a"))), &chain, &within(3_000_000));
    assert_eq!(witness.unwrap().unwrap().len(), 5001);
}

#[test]
fn two_dfas_are_compared_in_linear_work() {
    let cycle = |length| compile(&star(times(literal("a"), length))).minimal(&budget()).unwrap().to_nfa();
    let [left, right] = [cycle(1009), cycle(1013)].map(|cycle| cycle.with_accepting(&Vec::from_iter(cycle.states())));
    assert_eq!(equivalence_counterexample(&left, &right, &within(60_000)), Ok(None));
}

#[test]
fn a_shallow_witness_needs_no_pass_over_the_operands() {
    let long = compile(&times(literal("a"), 5000));
    assert_eq!(inclusion_counterexample(&compile(&literal("aa")), &long, &within(100)).unwrap().unwrap().len(), 2);
}
