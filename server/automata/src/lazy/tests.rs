use fastrand::Rng;

use super::terms::{Node, Terms};
use super::{accepts, find_loop, shortest_word, some_word, to_nfa};
use crate::meter::Meter;
use crate::order::Order;
use crate::tests::reference::{Language, random_letters, spell};
use crate::tests::regexes::random_operation;
use crate::tests::{budget, compile, equal, for_seeds, from_the_end, literal, one_of, set, star, times, word};
use crate::{Budget, Direction, Regex, Stop, Symbol, SymbolSet};

/// Checks each search by itself.
fn check(regex: &Regex, language: &Language, budget: &Budget) {
    assert_eq!(&Language::of(&to_nfa(regex, budget).unwrap()), language, "{regex}");
    let least = language.first_words(1).pop().map(|word| word.len());
    let (shortest, some) = (shortest_word(regex, budget).unwrap(), some_word(regex, budget).unwrap());
    assert_eq!((shortest.as_ref().map(Vec::len), some.is_some()), (least, least.is_some()), "{regex}");
    assert!(shortest.iter().chain(&some).all(|word| language.contains(word)), "{regex}");
    let lasso = find_loop(regex, budget).unwrap();
    assert_eq!(lasso.is_none(), language.size().is_some(), "{regex}");
    for (lasso, turns) in lasso.iter().flat_map(|lasso| [(lasso, 0), (lasso, 3)]) {
        let pumped = [&lasso.prefix[..], &lasso.cycle.repeat(turns), &lasso.suffix].concat();
        assert!(!lasso.cycle.is_empty() && language.contains(&pumped), "{regex}");
    }
}

#[test]
fn every_operation_has_its_language() {
    for_seeds(600, |rng, budget| {
        let depth = rng.usize(..3);
        let (regex, language) = random_operation(rng, depth);
        check(&regex, &language, budget);
        assert!(equal(&to_nfa(&Regex::reverse(regex.clone()), budget).unwrap().reverse(), &compile(&regex)), "{regex}");
        let word = spell(&random_letters(rng, 4));
        assert_eq!(accepts(&regex, &word, budget), Ok(language.contains(&word)), "{regex} {word:?}");
    });
}

/// An expression full of counts, on which most rules of the algebra fire.
fn counted(rng: &mut Rng, depth: usize) -> Regex {
    let pair = |rng: &mut Rng| {
        let (mut twin, first) = (rng.clone(), counted(rng, depth - 1));
        // Often the second differs from the first only in its counts.
        let second = if rng.bool() { recounted(&counted(&mut twin, depth - 1), rng) } else { counted(rng, depth - 1) };
        vec![first, second]
    };
    match if depth == 0 { 0 } else { rng.usize(..13) } {
        0 => [one_of("a"), one_of("b"), one_of("ab"), one_of("abd"), literal("ab")][rng.usize(..5)].clone(),
        1..5 => recounted(&star(counted(rng, depth - 1)), rng),
        5..8 => Regex::concat(pair(rng)),
        8 => Regex::union(pair(rng)),
        9 => Regex::intersection(pair(rng)),
        10 => Regex::complement(counted(rng, depth - 1), set(["ab", "abd"][rng.usize(..2)])),
        11 => Regex::reverse(counted(rng, depth - 1)),
        _ => pair(rng).into_iter().reduce(Regex::difference).unwrap(),
    }
}

fn recounted(regex: &Regex, rng: &mut Rng) -> Regex {
    match regex.kind() {
        crate::RegexKind::Repeat(inner, ..) => {
            let min = rng.u32(..3);
            Regex::repeat(inner.clone(), min, (rng.u8(..4) > 0).then(|| min + rng.u32(..3)))
        }
        crate::RegexKind::Concat(parts) => Regex::concat(parts.iter().map(|part| recounted(part, rng)).collect()),
        _ => regex.clone(),
    }
}

#[test]
fn the_algebra_on_counts_keeps_the_language() {
    for_seeds(1000, |rng, budget| {
        let left = counted(rng, 3);
        let right = if rng.bool() { recounted(&left, rng) } else { counted(rng, 3) };
        let regex = if rng.bool() { Regex::difference(left, right) } else { Regex::concat(vec![left, right]) };
        let dfa = compile(&regex).minimal(budget).unwrap();
        if dfa.state_count() < 30 {
            check(&regex, &Language::of(dfa.as_nfa()), budget);
        }
    });
}

#[test]
fn nested_counts_keep_their_gaps() {
    let counts = (0..4).flat_map(|min| [Some(min), Some(min + 1), Some(min + 2), None].map(|max| (min, max)));
    for (inner, outer) in counts.clone().flat_map(|inner| counts.clone().map(move |outer| (inner, outer))) {
        let regex = Regex::repeat(Regex::repeat(literal("a"), inner.0, inner.1), outer.0, outer.1);
        assert!(equal(&to_nfa(&regex, &budget()).unwrap(), &compile(&regex)), "{regex}");
    }
}

fn between(inner: Regex, min: u32, max: u32) -> Regex {
    Regex::repeat(inner, min, Some(max))
}

fn not(inner: Regex) -> Regex {
    Regex::complement(inner, set("ab"))
}

fn then<const N: usize>(parts: [Regex; N]) -> Regex {
    Regex::concat(parts.into())
}

/// The length of a shortest word, which has to be found within some steps.
#[track_caller]
fn least(regex: &Regex, steps: u64) -> Option<usize> {
    let found = shortest_word(regex, &Budget::unlimited().with_steps(steps));
    found.unwrap_or_else(|stop| panic!("{regex}: {stop}")).map(|word| word.len())
}

#[test]
fn a_complement_is_built_only_where_the_search_goes() {
    let (late_a, late_b) = (from_the_end("a", 40), from_the_end("b", 40));
    let sandwich = then([not(late_a.clone()), literal("b"), not(late_b.clone())]);
    assert_eq!(least(&sandwich, 10_000), Some(1));
    assert_eq!(least(&Regex::reverse(Regex::shuffle(sandwich.clone(), literal("a"))), 10_000), Some(2));
    let doubled = vec![(Symbol::from('b'), word("bb"))];
    for (function, length) in [
        (Regex::prefixes(sandwich.clone()), 0),
        (Regex::factors(not(late_a.clone())), 0),
        (Regex::left_quotient(sandwich.clone(), literal("aa")), 1),
        (Regex::right_quotient(sandwich.clone(), literal("aa")), 1),
        (Regex::map(sandwich.clone(), doubled.clone()), 2),
        (Regex::unmap(sandwich, doubled), 1),
    ] {
        assert_eq!(least(&then([function, literal("a")]), 50_000), Some(length + 1));
    }
    let long = Regex::intersection(vec![times(one_of("ab"), 60), not(late_a.clone()), not(from_the_end("b", 39))]);
    assert_eq!(least(&long, 20_000), Some(60));
    assert!(find_loop(&not(late_a.clone()), &budget().with_steps(100_000)).unwrap().is_some());
    let late = Regex::intersection(vec![Regex::repeat(one_of("ab"), 60, None), not(late_a)]);
    assert!(find_loop(&late, &budget().with_steps(1_000_000)).unwrap().is_some());
}

#[test]
fn algebra_settles_what_no_search_could() {
    let hard = then([not(from_the_end("a", 40)), literal("b")]);
    let any = star(Regex::union(vec![literal("a"), literal("b")]));
    let (blocks, other) = (star(hard.clone()), from_the_end("b", 40));
    let either = Regex::union(vec![hard.clone(), other.clone()]);
    for (small, large) in [
        (blocks.clone(), any.clone()),
        (Regex::union(vec![blocks.clone(), literal("c")]), Regex::union(vec![any.clone(), literal("c")])),
        (then([blocks.clone(), blocks.clone()]), blocks.clone()),
        (blocks.clone(), then([blocks.clone(), blocks.clone()])),
        (hard.clone(), either.clone()),
        (not(either.clone()), not(hard.clone())),
        (Regex::intersection(vec![hard.clone(), other.clone()]), hard.clone()),
        (hard.clone(), Regex::intersection(vec![either.clone(), blocks.clone()])),
        (then([between(hard.clone(), 2, 3), times(other.clone(), 2)]), star(either.clone())),
        (between(hard.clone(), 2, 5), between(either, 1, 5)),
        (hard.clone(), then([star(other.clone()), hard.clone()])),
        (then([other.clone(), literal("a"), hard.clone()]), then([any, hard.clone()])),
        (hard, not(literal("c"))),
    ] {
        assert_eq!(least(&Regex::difference(small, large), 20_000), None);
    }
}

#[test]
fn counts_do_not_cost_the_product_of_their_bounds() {
    let (a, b, any) = (literal("a"), literal("b"), one_of("ab"));
    let nested = between(between(a.clone(), 1, 900), 1, 900);
    let runs = then([between(a.clone(), 1, 240), between(then([b.clone(), between(a.clone(), 1, 60)]), 1, 120)]);
    let blocks = |count| between(then([between(a.clone(), 1, 60), b.clone().optional()]), 1, count);
    for (small, large) in [
        (nested.clone(), between(a.clone(), 1, 810_000)),
        (between(a.clone(), 1, 810_000), nested),
        (between(a.clone(), 2, 8_100), between(between(a.clone(), 2, 90), 0, 90)),
        (runs.clone(), between(any.clone(), 1, 7_560)),
        (blocks(210), between(any.clone(), 1, 12_810)),
        (blocks(200), blocks(210)),
    ] {
        assert_eq!(least(&Regex::difference(small, large), 2_000), None);
    }
    for (small, most) in [(&runs, 1_000), (&blocks(20), 1_219)] {
        let longer = Regex::difference(small.clone(), between(any.clone(), 1, most));
        assert_eq!(least(&longer, 2_000 * u64::from(most)), Some(most as usize + 1));
    }
    assert_eq!(least(&Regex::difference(blocks(15), blocks(10)), 500_000), Some(11 * 2 - 1));
    let short = Regex::difference(then([star(any.clone()), a]), Regex::repeat(any, 500, None));
    assert_eq!(find_loop(&short, &budget().with_steps(2_000)), Ok(None));
}

fn contains(part: Regex, alphabet: &SymbolSet) -> Regex {
    then([star(Regex::set(alphabet.clone())), part, star(Regex::set(alphabet.clone()))])
}

#[test]
fn many_requirements_are_met_one_by_one() {
    let letters = SymbolSet::from_char_range('a'..='z');
    let all = |part: &dyn Fn(Symbol) -> Regex| {
        Regex::intersection(letters.iter().map(|letter| contains(part(letter), &letters)).collect())
    };
    assert_eq!(least(&all(&|letter| Regex::word(&[letter])), 2_000_000), Some(26));
    let doubles = all(&|letter| Regex::word(&[letter, letter]));
    let found = some_word(&doubles, &budget().with_steps(1_000_000)).unwrap().unwrap();
    assert!(accepts(&doubles, &found, &budget()).unwrap());
}

#[test]
fn classes_past_the_end_of_a_mask_stay_apart() {
    let letter = |at: u32| Symbol(0x100 + at);
    let each = Regex::concat((0..200).map(|at| Regex::word(&[letter(at)])).collect());
    let without = |gap: u32| star(Regex::set((0..200).filter(|&at| at != gap).map(letter).collect()));
    for (gap, expected) in [(5, Some(200)), (127, Some(200)), (150, Some(200)), (200, None)] {
        assert_eq!(least(&Regex::difference(each.clone(), without(gap)), 1_000_000), expected, "{gap}");
    }
}

#[test]
fn lengths_are_right_for_classes_on_both_sides_of_the_masks_end() {
    let letter = |at: u32| Symbol(0x100 + at);
    let each = Regex::concat((0..132).map(|at| Regex::word(&[letter(at)])).collect());
    for_seeds(150, |rng, budget| {
        let mut lengths = || {
            let (first, min) = (rng.u32(124..130), rng.u32(..3));
            let symbols = (first..rng.u32(first + 1..133)).map(letter).collect();
            between(Regex::set(symbols), min, min + rng.u32(..3))
        };
        let both = Regex::intersection(vec![then([lengths(), lengths()]), then([lengths(), lengths()])]);
        let regex = Regex::union(vec![Regex::difference(both, lengths()), each.clone()]);
        let nfa = compile(&regex);
        assert!(equal(&to_nfa(&regex, budget).unwrap(), &nfa), "{regex}");
        assert_eq!(least(&regex, 1_000_000), nfa.shortest_word(budget).unwrap().map(|word| word.len()), "{regex}");
    });
}

#[test]
fn a_term_that_a_longer_path_reaches_first_is_visited_again() {
    let tail = times(literal("c"), 10);
    let ends = Regex::union(vec![then([literal("dd"), tail.clone()]), literal("de")]);
    let all_but = |inner| Regex::complement(inner, set("abcde"));
    // Its bounds promise a short word, so the search goes this way first.
    let detour = then([literal("a"), all_but(Regex::union(vec![all_but(ends), literal("de")]))]);
    assert_eq!(least(&Regex::union(vec![detour, then([literal("b"), tail])]), 100_000), Some(11));
}

#[test]
fn words_are_spelled_with_readable_symbols() {
    let others = Regex::complement(Regex::repeat(literal("a"), 0, Some(1)), SymbolSet::unicode());
    assert_eq!(shortest_word(&others, &budget()), Ok(Some(word("b"))));
}

#[test]
fn a_deep_expression_needs_no_deep_stack() {
    let deep = (0..8_000).fold(literal("a"), |inner, _| not(Regex::union(vec![inner, literal("bb")])));
    assert_eq!(accepts(&deep, &word("a"), &budget()), Ok(true));
}

#[test]
fn huge_counts_do_not_overflow() {
    let huge = |inner| times(inner, 4_000_000_000);
    let regex =
        Regex::union(vec![then([huge(huge(literal("a"))), huge(literal("a")), huge(literal("a"))]), literal("bb")]);
    assert_eq!(least(&regex, 10_000), Some(2));
    assert_eq!(shortest_word(&between(literal("a"), 0, u32::MAX), &budget()), Err(Stop::Memory));
}

#[test]
fn a_search_stops_at_the_limits() {
    let endless = not(from_the_end("a", 40));
    assert_eq!(to_nfa(&endless, &budget().with_steps(100_000)).err(), Some(Stop::Steps));
    let small = Budget::new(crate::Limits { memory: 1 << 20, ..Default::default() }, &Default::default());
    assert_eq!(to_nfa(&endless, &small).err(), Some(Stop::Memory));
    assert!(Terms::of(&endless, Order::Numeric, &Meter::new(&small)).is_ok(), "the memory is given back");
}

#[test]
fn expressions_that_the_algebra_equates_are_one_term() {
    let (a, b, any) = (|| literal("a"), || literal("b"), || one_of("ab"));
    let ahead = |inner| Regex::look(Direction::Ahead, inner);
    let both = |first, second| Regex::intersection(vec![first, second]);
    let (x, y, z) = (from_the_end("a", 1), from_the_end("a", 2), from_the_end("a", 3));
    let scoped = |test| Regex::anchored(then([any(), test, star(any())]));
    for (first, second) in [
        (then([between(a(), 1, 2), a(), star(a())]), Regex::repeat(a(), 2, None)),
        (between(between(a(), 2, 3), 1, 4), between(a(), 2, 12)),
        (star(x.clone()).optional(), star(x.clone())),
        (
            Regex::union(vec![x.clone().optional(), y.clone()]).optional(),
            Regex::union(vec![x.clone().optional(), y.clone()]),
        ),
        (Regex::union(vec![a(), b()]), any()),
        (both(both(x.clone(), y.clone()), z.clone()), both(x.clone(), both(y.clone(), z))),
        (then([not(Regex::empty()), a()]), then([star(any()), a()])),
        (Regex::union(vec![not(star(any())), a()]), a()),
        (not(not(x.clone())), x.clone()),
        (Regex::anchored(then([Regex::start_anchor(), x.clone(), Regex::end_anchor()])), x.clone()),
        (Regex::anchored(then([ahead(x.clone()), y.clone()])), both(then([x.clone(), star(any())]), y.clone())),
        (scoped(then([ahead(x.clone()), ahead(y.clone())])), scoped(then([ahead(y), ahead(x)]))),
        (scoped(ahead(Regex::epsilon())), then([any(), star(any())])),
        (Regex::anchored(then([a(), Regex::end_anchor(), star(b())])), a()),
    ] {
        let budget = budget();
        let meter = Meter::new(&budget);
        let (terms, pair) = Terms::of(&Regex::shuffle(first.clone(), second), Order::Numeric, &meter).unwrap();
        assert!(matches!(terms.node(pair), Node::Shuffle(left, right) if left == right), "{first}");
    }
}
