//! Large inputs need no deep stack, and work in proportion to their size. Work is counted in steps, not timed.

use super::{budget, compile, from_the_end, literal, one_of, set, star, times};
use crate::{Budget, Regex, Stop, Symbol, equivalence_counterexample, inclusion_counterexample};

const SIZE: usize = 10_000;

fn linear() -> Budget {
    Budget::unlimited().with_steps(400 * SIZE as u64)
}

#[test]
fn a_deep_expression_compiles_prints_and_drops() {
    let deep = (0..10 * SIZE).fold(literal("a"), |inner, _| Regex::concat(vec![inner, literal("a")]));
    assert_eq!(deep.to_nfa(&linear()).unwrap().transition_count(), 10 * SIZE + 1);
    assert!(format!("{deep:?}").len() < 1000);
    let negations = (0..SIZE).fold(literal("a"), |inner, _| Regex::complement(inner, set("a")));
    assert!(super::equal(&negations.to_nfa(&linear()).unwrap(), &compile(&literal("a"))));
}

#[test]
fn an_exponential_expansion_is_refused_at_once() {
    let doubled = (0..80).fold(literal("a"), |half, _| Regex::concat(vec![half.clone(), half]));
    let cubed = times(times(times(literal("x"), 1000), 1000), 1000);
    for regex in [doubled, cubed.clone(), Regex::reverse(cubed)] {
        let budget = Budget::new(Default::default(), &Default::default()).with_steps(100);
        assert_eq!(regex.to_nfa(&budget).err(), Some(Stop::Memory));
    }
}

#[test]
fn a_shared_operation_is_built_once() {
    let shared = (0..80).fold(star(literal("a")), |half, _| Regex::intersection(vec![half.clone(), half]));
    assert_eq!(compile(&shared).state_count(), 1);
}

#[test]
fn a_known_part_is_not_built_again() {
    let longer = |chain| Regex::intersection(vec![chain, star(one_of("ab"))]);
    let part = (0..200).fold(literal("ab"), |chain, _| longer(chain));
    let (nfa, whole) = (compile(&part), star(longer(part.clone())));
    let reused =
        whole.to_nfa_reusing(&Budget::unlimited().with_steps(2000), &|other| (*other == part).then(|| nfa.clone()));
    assert_eq!(reused.unwrap().fingerprint(), compile(&whole).fingerprint());
}

#[test]
fn a_part_is_replaced_once_however_deep_and_shared() {
    let tower = |base| (0..SIZE).fold(base, |half: Regex, _| Regex::shuffle(half.clone(), star(half)));
    let replaced = tower(literal("a")).replacing(&linear(), &|part| (*part == literal("a")).then(|| literal("bc")));
    assert_eq!(replaced.unwrap(), tower(literal("bc")));
    assert_eq!(tower(literal("a")).expanded_size(), u32::MAX as usize);
}

#[test]
fn a_part_with_a_loose_anchor_is_not_replaced() {
    let anchored = |text| Regex::anchored(Regex::concat(vec![Regex::start_anchor(), literal(text)]));
    let replaced = anchored("a").replacing(&budget(), &|part| (*part != anchored("a")).then(|| literal("b")));
    assert_eq!(replaced.unwrap(), anchored("b"));
}

#[test]
fn long_chains_take_linear_work() {
    let chain = times(literal("a"), SIZE as u32);
    let any = star(literal("a"));
    let shapes = [
        chain.clone(),
        Regex::concat(vec![chain.clone(), any.clone()]),
        star(chain),
        Regex::repeat(literal("a"), 0, Some(SIZE as u32)),
    ];
    for (shape, states) in shapes.iter().zip([SIZE + 1, SIZE + 1, SIZE, SIZE + 1]) {
        let nfa = compile(shape);
        let minimal = nfa.minimal(&linear()).unwrap();
        assert_eq!(minimal.state_count(), states);
        assert!(nfa.words(None, &linear()).take(3).all(|word| word.is_ok()));
        assert!(nfa.rejected_words(&set("a"), 3, &linear()).is_ok());
        assert_eq!(nfa.find_loop(&linear()).unwrap().is_none(), minimal.size(&linear()).unwrap().is_some());
        assert_eq!(equivalence_counterexample(&nfa, minimal.as_nfa(), &linear()), Ok(None));
        assert_eq!(inclusion_counterexample(&nfa, &compile(&any), &linear()), Ok(None));
    }
}

#[test]
fn a_starred_union_of_many_words_takes_linear_work() {
    let code = |number: usize| format!("{number:04};").chars().map(Symbol::from).collect::<Vec<_>>();
    let nfa = compile(&star(Regex::union((0..SIZE).map(|number| Regex::word(&code(number))).collect())));
    let digits = compile(&star(Regex::concat(vec![times(one_of("0123456789"), 4), literal(";")])));
    assert_eq!(nfa.minimal(&linear()).unwrap().state_count(), 5);
    assert_eq!(equivalence_counterexample(&nfa, &digits, &linear()), Ok(None));
}

#[test]
fn redundant_branches_do_not_blow_up_the_minimal_dfa() {
    let either = Regex::concat(vec![
        star(one_of("ab")),
        Regex::union(["a", "b"].map(|s| Regex::concat(vec![literal(s), times(one_of("ab"), 100)])).into()),
    ]);
    assert_eq!(compile(&either).minimal(&linear()).unwrap().state_count(), 102);
    let separate = Regex::union(vec![from_the_end("a", 100), from_the_end("b", 100)]);
    assert_eq!(compile(&separate).minimal(&linear()).unwrap().state_count(), 102);
}

#[test]
fn the_subset_construction_reaches_its_worst_case() {
    assert_eq!(compile(&from_the_end("a", 11)).minimal(&budget()).unwrap().state_count(), 1 << 12);
}
