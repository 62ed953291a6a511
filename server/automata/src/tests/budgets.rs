use std::time::Duration;

use super::{budget, compile, from_the_end, literal, one_of, set, star, times, word};
use crate::{Budget, Cancel, Limits, Regex, Stop, equivalence_counterexample, inclusion_counterexample};

/// Runs every operation on inputs that cost thousands of steps and bytes, and checks how each ends.
fn assert_all_end(make_budget: impl Fn() -> Budget, expected: Result<(), Stop>) {
    let regex = Regex::concat(vec![times(one_of("ab"), 2000), star(one_of("ab"))]);
    let (nfa, long, ab) = (compile(&regex), word(&"a".repeat(2000)), set("ab"));
    let dfa = nfa.minimal(&budget()).unwrap();
    let finite = compile(&times(one_of("ab"), 2000)).minimal(&budget()).unwrap();
    let check = |name: &str, operation: &dyn Fn(&Budget) -> Result<(), Stop>| {
        let budget = make_budget();
        let free = [1000, 1 << 28].map(|bytes| budget.reserve(bytes));
        assert_eq!(operation(&budget), expected, "{name}");
        assert_eq!([1000, 1 << 28].map(|bytes| budget.reserve(bytes)), free, "{name} gives its memory back");
    };
    check("to_nfa", &|budget| regex.to_nfa(budget).map(drop));
    check("accepts", &|budget| nfa.accepts(&long, budget).map(drop));
    check("trace", &|budget| nfa.trace(&long, budget).map(drop));
    check("shortest_word", &|budget| nfa.shortest_word(budget).map(drop));
    check("words", &|budget| nfa.words(Some(2001), budget).take(2).try_for_each(|word| word.map(drop)));
    check("rejected_words", &|budget| nfa.rejected_words(&set("a"), 200, budget).map(drop));
    check("is_finite", &|budget| dfa.as_nfa().is_finite(budget).map(drop));
    check("find_loop", &|budget| nfa.find_loop(budget).map(drop));
    check("without_epsilons", &|budget| nfa.without_epsilons(budget).map(drop));
    check("determinize", &|budget| nfa.determinize(budget).map(drop));
    check("determinize_with_subsets", &|budget| nfa.determinize_with_subsets(budget).map(drop));
    check("minimal", &|budget| nfa.minimal(budget).map(drop));
    check("inclusion", &|budget| inclusion_counterexample(&nfa, finite.as_nfa(), budget).map(drop));
    check("equivalence", &|budget| equivalence_counterexample(&nfa, finite.as_nfa(), budget).map(drop));
    check("completed", &|budget| dfa.completed(&ab, budget).map(drop));
    check("complement", &|budget| dfa.complement(&ab, budget).map(drop));
    check("minimize", &|budget| dfa.minimize(budget).map(drop));
    check("equivalence_classes", &|budget| dfa.equivalence_classes(budget).map(drop));
    check("size", &|budget| finite.size(budget).map(drop));
    check("counts", &|budget| dfa.counts(2000, budget).map(drop));
    check("count", &|budget| dfa.count(2000, budget).map(drop));
    check("random_words", &|budget| dfa.random_words(2000, 1, 0, budget).map(drop));
    check("random_words_of_lengths", &|budget| dfa.random_words_of_lengths(2000..=2001, 1, 0, budget).map(drop));
}

fn with_memory(memory: usize) -> Budget {
    Budget::new(Limits { time: Duration::MAX, memory }, &Cancel::new())
}

#[test]
fn every_operation_heeds_cancellation() {
    let cancel = Cancel::new();
    cancel.clone().cancel();
    assert_all_end(|| Budget::new(Limits::default(), &cancel), Err(Stop::Cancelled));
}

#[test]
fn every_operation_heeds_the_clock() {
    assert_all_end(
        || Budget::new(Limits { time: Duration::ZERO, ..Limits::default() }, &Cancel::new()),
        Err(Stop::Time),
    );
}

#[test]
fn every_operation_heeds_the_cap_on_steps() {
    assert_all_end(|| Budget::unlimited().with_steps(1000), Err(Stop::Steps));
}

#[test]
fn every_operation_heeds_the_memory_limit() {
    assert_all_end(|| with_memory(1000), Err(Stop::Memory));
    assert_all_end(|| with_memory(1 << 28), Ok(()));
}

#[test]
fn a_blowup_stops_at_the_memory_limit() {
    let nfa = compile(&from_the_end("a", 40));
    assert_eq!(nfa.minimal(&with_memory(1 << 20)).err(), Some(Stop::Memory));
    let complement = Regex::complement(from_the_end("a", 40), set("ab"));
    assert_eq!(complement.to_nfa(&with_memory(1 << 20)).err(), Some(Stop::Memory));
}

#[test]
fn cancelling_from_another_thread_ends_an_endless_operation() {
    let (cancel, dfa) = (Cancel::new(), compile(&star(literal("a"))).minimal(&budget()).unwrap());
    let budget = Budget::new(Limits { time: Duration::MAX, ..Limits::default() }, &cancel);
    std::thread::scope(|scope| {
        let counting = scope.spawn(|| dfa.count(usize::MAX, &budget));
        std::thread::sleep(Duration::from_millis(10));
        cancel.cancel();
        assert_eq!(counting.join().unwrap(), Err(Stop::Cancelled));
    });
}

#[test]
fn steps_add_up_and_a_listing_ends_after_its_error() {
    let budget = Budget::unlimited().with_steps(3);
    assert_eq!([budget.spend(2), budget.check(), budget.check()], [Ok(()), Ok(()), Err(Stop::Steps)]);
    let words: Vec<_> = compile(&star(literal("a"))).words(None, &Budget::unlimited().with_steps(2000)).collect();
    assert_eq!(words.iter().position(Result::is_err), Some(words.len() - 1));
}

#[test]
fn work_within_a_budget_is_charged_to_it() {
    let budget = Budget::unlimited().with_steps(100);
    assert_eq!(budget.within(50, |part| part.spend(30)), Ok(Some(())));
    assert_eq!(budget.within(20, |part| part.spend(30)), Ok(None));
    assert_eq!(budget.within(20, |part| part.reserve(usize::MAX)), Ok(None));
    assert_eq!(budget.within(500, |part| part.spend(60)), Err(Stop::Steps));
}
