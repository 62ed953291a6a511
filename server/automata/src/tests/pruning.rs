//! The subset construction with sets that are pruned by simulation.

use std::collections::BTreeSet;

use super::reference::{Language, Machine};
use super::{budget, compile, equal, for_seeds, literal, one_of, star};
use crate::meter::Meter;
use crate::subsets::{Members, SetId, Simulation, Subsets};
use crate::{Budget, Regex, StateId, Stop};

/// The pairs in which the second state simulates the first, by striking out those that do not.
fn simulation(machine: &Machine) -> BTreeSet<(usize, usize)> {
    let all = (0..machine.states).flat_map(|p| (0..machine.states).map(move |q| (p, q)));
    let mut pairs: BTreeSet<_> =
        all.filter(|(p, q)| !machine.accepts.contains(p) || machine.accepts.contains(q)).collect();
    let from = |state| machine.edges.iter().filter(move |edge| edge.0 == state);
    loop {
        let fails = |&&(p, q): &&(usize, usize)| {
            from(p).any(|ours| !from(q).any(|theirs| theirs.1 == ours.1 && pairs.contains(&(ours.2, theirs.2))))
        };
        let Some(&pair) = pairs.iter().find(fails) else { return pairs };
        pairs.remove(&pair);
    }
}

#[test]
fn a_set_keeps_just_the_states_that_no_other_member_simulates() {
    for_seeds(300, |rng, budget| {
        let (meter, spread) = (&Meter::new(budget), [1, 23][rng.usize(..2)]);
        let machine = Machine::of(&Machine::random(rng, 7).build().without_epsilons(budget).unwrap());
        let (order, nfa) = (simulation(&machine), machine.spread_out(spread).build());
        let pruning = Simulation::of(&nfa, u64::MAX, meter).unwrap();
        let mut subsets = Subsets::new(&nfa, Members::All, meter).unwrap().pruned_by(pruning);
        let states: BTreeSet<usize> = (0..machine.states).filter(|_| rng.bool()).collect();
        let ids: Vec<_> = states.iter().map(|state| StateId::new(state * spread)).collect();
        let (set, mut row): (SetId, _) = (subsets.intern(&ids, meter).unwrap(), Vec::new());
        subsets.successors(set, &mut row, meter).unwrap();
        for (class, next) in row {
            let letter = super::reference::SYMBOLS.iter().position(|&symbol| nfa.class(class).contains(symbol));
            let all = machine.step(&states, letter.unwrap());
            let beats = |q: usize, p: usize| order.contains(&(p, q)) && (q < p || !order.contains(&(q, p)));
            let expected = all.iter().filter(|&&p| !all.iter().any(|&q| beats(q, p))).map(|p| StateId::new(p * spread));
            assert_eq!(subsets.sets.members(next).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
        }
    });
}

/// `x`, and then `y` after at most `gap` symbols.
fn with_gap(gap: u32) -> Regex {
    let any = one_of("xyz");
    Regex::concat(vec![star(any.clone()), literal("x"), Regex::repeat(any, 0, Some(gap)), literal("y")])
}

#[test]
fn a_long_gap_takes_a_state_for_each_length() {
    let dfa = compile(&with_gap(300)).determinize(&budget()).unwrap();
    assert!(dfa.state_count() <= 2 * 303, "{}", dfa.state_count());
    let nfa = compile(&with_gap(8));
    let (pruned, (whole, _)) = (nfa.determinize(&budget()).unwrap(), nfa.determinize_with_subsets(&budget()).unwrap());
    assert!(pruned.state_count() <= 22 && whole.state_count() > 256 && equal(pruned.as_nfa(), whole.as_nfa()));
}

#[test]
fn a_gap_of_optional_parts_is_pruned_too() {
    let any = one_of("xyz");
    let gap = Regex::repeat(Regex::concat(vec![any.clone().optional(), literal("z").optional()]), 60, Some(60));
    let nfa = compile(&Regex::concat(vec![star(any), literal("x"), gap, literal("y")]));
    assert!(nfa.determinize(&budget()).unwrap().state_count() < 500);
}

#[test]
fn pruning_keeps_the_language_of_an_automaton_that_needs_it() {
    for_seeds(40, |rng, budget| {
        let mut part = || Regex::automaton(Machine::random(rng, 3).build().into());
        let any = one_of("ab");
        let regex =
            Regex::concat(vec![star(any.clone()), part(), literal("a"), Regex::repeat(any, 1, Some(6)), part()]);
        let nfa = compile(&regex);
        assert_eq!(Language::of(nfa.determinize(budget).unwrap().as_nfa()), Language::of(&nfa), "{regex}");
    });
}

#[test]
fn the_order_is_given_up_past_its_allowance() {
    let nfa = compile(&with_gap(100)).without_epsilons(&budget()).unwrap();
    let find =
        |allowance, budget: &Budget| Simulation::of(&nfa, allowance, &Meter::new(budget)).map(|found| found.is_some());
    assert_eq!([find(5_000, &budget()), find(100_000, &budget())], [Ok(false), Ok(true)]);
    assert_eq!(find(u64::MAX, &budget().with_steps(5_000)), Err(Stop::Steps));
}
