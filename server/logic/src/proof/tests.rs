//! Seeded random proofs, against brute force on languages that are written out in Rust.

use std::cmp::Ordering;
use std::sync::Arc;

use fa_automata::{Budget, Regex, Symbol, SymbolSet};
use fastrand::Rng;

use super::{Flaw, Irregularity, Outcome, Proof};
use crate::tests::generate::Generator;
use crate::tests::{seeds, words};
use crate::{Condition, Description, Number, Variable, Word, shortest_word_by_arithmetic};

type Test = Box<dyn Fn(&str) -> bool>;

fn symbols(text: &str) -> Word {
    Word::Symbols(Symbol::word(text))
}

fn oracle(shape: Word, condition: Condition) -> Regex {
    Regex::oracle(Arc::new(Description::new(SymbolSet::from_chars("01"), shape, condition)))
}

/// A relation of two counts, and the same in Rust.
fn relation(rng: &mut Rng, zeros: Number, ones: Number) -> (Condition, impl Fn(usize, usize) -> bool + use<>) {
    let (left, right, more, modulus) = (rng.usize(1..3), rng.usize(1..3), rng.usize(..3), rng.usize(1..4));
    let (order, holds) =
        ([Ordering::Less, Ordering::Equal, Ordering::Equal, Ordering::Greater][rng.usize(..4)], rng.u8(..4) > 0);
    let times = |factor, number: &Number| Number::Product(vec![Number::of(factor), number.clone()]);
    let compared =
        Condition::Compare(times(left, &zeros), order, Number::Sum(vec![times(right, &ones), Number::of(more)]));
    let is_multiple = ones.modulo(Number::of(modulus)).equals(Number::of(0));
    let condition = Condition::All(vec![if holds { compared } else { compared.negated() }, is_multiple]);
    (condition, move |zeros, ones| {
        ((left * zeros).cmp(&(right * ones + more)) == order) == holds && ones % modulus == 0
    })
}

fn of_powers(rng: &mut Rng) -> (Regex, Test) {
    let [n, m] = [0, 1].map(|index| Number::Variable(Variable::new(index)));
    let shape = Word::Concat(vec![symbols("0").power(n.clone()), symbols("1").power(m.clone())]);
    let (condition, test) = relation(rng, n, m);
    let test = move |word: &str| !word.contains("10") && test(word.matches('0').count(), word.matches('1').count());
    (oracle(shape, condition), Box::new(test))
}

fn language(rng: &mut Rng) -> (Regex, Test) {
    let w = Word::Variable(Variable::new(0));
    match rng.usize(..8) {
        0 => (
            oracle(w.clone(), Condition::Equal(w.clone(), w.reversed())),
            Box::new(|word| word.chars().eq(word.chars().rev())),
        ),
        1 => (
            oracle(Word::Concat(vec![w.clone(), w]), Condition::TRUE),
            Box::new(|word| word[..word.len() / 2] == word[word.len() / 2..]),
        ),
        2 | 3 => {
            let count = |symbol| Number::Count(w.clone().into(), symbols(symbol).into());
            let (condition, test) = relation(rng, count("0"), count("1"));
            (oracle(w, condition), Box::new(move |word| test(word.matches('0').count(), word.matches('1').count())))
        }
        4 => {
            let (regex, test) = of_powers(rng);
            (Regex::complement(regex, SymbolSet::from_chars("01")), Box::new(move |word| !test(word)))
        }
        _ => of_powers(rng),
    }
}

/// Each unit with the factor and the constant of its exponent, and the index of its variable.
struct Family(Vec<(&'static str, usize, usize, usize)>);

impl Family {
    fn random(rng: &mut Rng, units: &[&'static str], variables: usize) -> Family {
        let mut power = |&unit: &&'static str| {
            let unit = if rng.u8(..6) == 0 { ["0", "1", "01"][rng.usize(..3)] } else { unit };
            (unit, [0, 1, 1, 1, 2, 2][rng.usize(..6)], [0, 0, 1, 2][rng.usize(..4)], rng.usize(..variables))
        };
        Family(units.iter().map(&mut power).collect())
    }

    fn word(&self) -> Word {
        let power = |&(unit, factor, more, variable): &(&str, usize, usize, usize)| {
            let steps = Number::Product(vec![Number::of(factor), Number::Variable(Variable::new(variable as u32))]);
            symbols(unit).power(Number::Sum(vec![steps, Number::of(more)]))
        };
        Word::Concat(self.0.iter().map(power).collect())
    }

    fn at(&self, sizes: &[usize]) -> String {
        self.0.iter().map(|&(unit, factor, more, variable)| unit.repeat(factor * sizes[variable] + more)).collect()
    }
}

fn stays(test: &Test, word: &str, start: usize, end: usize, times: Option<usize>) -> bool {
    let has = |copies| test(&[&word[..start], &word[start..end].repeat(copies), &word[end..]].concat());
    times.map_or_else(|| (0..4 * word.len() + 8).all(has), has)
}

fn pumps_out(test: &Test, word: &str, p: usize, times: Option<usize>) -> bool {
    test(word) && word.len() >= p && (1..=p).all(|end| (0..end).all(|start| !stays(test, word, start, end, times)))
}

#[test]
fn pumping_proofs_agree_with_brute_force() {
    let (budget, seeds, mut held, mut open) = (Budget::unlimited(), seeds(150), 0, 0);
    for seed in seeds.clone() {
        let rng = &mut Rng::with_seed(seed);
        let (language, test) = language(rng);
        let (times, wins) = ([None, None, Some(0), Some(2), Some(3)][rng.usize(..5)], rng.bool());
        // Most words are outside, which is the easy fault. Half of those taken also work for one p.
        let is_likely =
            |family: &Family| test(&family.at(&[7])) && (!wins || pumps_out(&test, &family.at(&[4]), 4, times));
        let mut draw = || {
            let length = rng.usize(2..5);
            Family::random(rng, &["0", "1", "0", "1"][..length], 1)
        };
        let family = (0..200).map(|_| draw()).find(is_likely).unwrap_or_else(draw);

        let proof = Proof::Pumping(family.word(), times.map(Number::of));
        let is_right = |p: usize| pumps_out(&test, &family.at(&[p]), p, times);
        match proof.check(&language, &budget).unwrap() {
            Outcome::Holds { from, .. } => {
                assert!((from as usize..from as usize + 8).all(is_right), "seed {seed}");
                held += 1;
            }
            Outcome::Fails(fault) => {
                let fault = fault.unwrap();
                let (p, word) = (fault.sizes[0] as usize, family.at(&[fault.sizes[0] as usize]));
                let is_shown = match fault.flaw {
                    Flaw::Outside => !test(&word),
                    Flaw::TooShort => word.len() < p,
                    Flaw::Survives(Some(y)) => {
                        y.end <= p && !y.is_empty() && stays(&test, &word, y.start, y.end, times)
                    }
                    _ => false,
                };
                assert!(is_shown && fault.words == [Symbol::word(&word)] && !(14..26).all(is_right), "seed {seed}");
            }
            Outcome::Tested { .. } => open += 1,
        }
    }
    assert!(held * 6 > seeds.end && open * 20 <= seeds.end, "{held} hold, and {open} are open");
}

#[test]
fn fooling_proofs_agree_with_brute_force() {
    let (budget, seeds, mut held) = (Budget::unlimited(), seeds(150), 0);
    for seed in seeds.clone() {
        let rng = &mut Rng::with_seed(seed);
        let (language, test) = language(rng);
        let sides = |(member, suffix): &(Family, Family), i, j| {
            [i, j].map(|own| test(&(member.at(&[own]) + &suffix.at(&[i, j]))))
        };
        let mut draw = || {
            let length = rng.usize(1..4);
            (Family::random(rng, &["0"], 1), Family::random(rng, &["1", "0", "1"][..length], 2))
        };
        let pair = (0..40)
            .map(|_| draw())
            .find(|pair| matches!(sides(pair, 6, 7), [true, false] | [false, true]))
            .unwrap_or_else(draw);
        let is_right = |i: usize| (i + 1..4 * i + 20).all(|j| sides(&pair, i, j)[0] != sides(&pair, i, j)[1]);
        match Proof::Fooling(pair.0.word(), pair.1.word()).check(&language, &budget).unwrap() {
            Outcome::Holds { from, has_first } => {
                let from = from as usize;
                assert!((from..from + 8).all(is_right) && (from == 0 || !is_right(from - 1)), "seed {seed}");
                assert!(
                    has_first.is_none_or(|side| (from..from + 8).all(|i| sides(&pair, i, i + 1)[0] == side)),
                    "seed {seed}"
                );
                held += 1;
            }
            Outcome::Fails(Some(fault)) => {
                let [first, second] = sides(&pair, fault.sizes[0] as usize, fault.sizes[1] as usize);
                assert!(first == second && fault.flaw == Flaw::Alike(first) && !(14..26).all(is_right), "seed {seed}");
            }
            other => panic!("seed {seed}: {other:?}"),
        }
    }
    assert!(held * 10 > seeds.end, "{held} hold");
}

#[test]
fn a_fooling_set_is_found_and_is_one() {
    let budget = Budget::unlimited();
    for seed in seeds(40) {
        let (language, test) = language(&mut Rng::with_seed(seed));
        let bounds = language.bounds(&budget).unwrap();
        match Irregularity::find(&language, &bounds, &budget).unwrap() {
            Some(Irregularity::Proof(Proof::Fooling(member, suffix), Outcome::Holds { from, .. })) => {
                let text = |word: &Word, size| Symbol::text(&word.at_sizes(&[size]).unwrap().unwrap()).unwrap();
                for (i, j) in (from..from + 6).flat_map(|i| (i + 1..i + 12).map(move |j| (i, j))) {
                    let [first, second] = [i, j].map(|own| test(&(text(&member, own) + &text(&suffix, i))));
                    assert_ne!(first, second, "seed {seed}");
                }
            }
            other => {
                let is_trivial = || words(10).iter().all(|word| test(word) == test("10"));
                assert!(other.is_none() && (bounds.exact().is_some() || is_trivial()), "seed {seed}");
            }
        }
    }
}

#[test]
fn no_proof_holds_for_a_description_that_has_an_automaton() {
    let (budget, mut regular) = (Budget::unlimited(), 0);
    for seed in seeds(60) {
        let (shape, condition) = Generator::new(seed).description();
        let (language, rng) = (oracle(shape, condition), &mut Rng::with_seed(seed));
        if language.bounds(&budget).unwrap().exact().is_none() {
            continue;
        }
        regular += 1;
        let has = |word: &str| language.accepts(&Symbol::word(word), &budget).unwrap();
        let mut draw = |units: &[&'static str], variables| Family::random(rng, units, variables);
        let inside = (0..12).map(|_| draw(&["0", "1"], 1)).filter(|family| has(&family.at(&[5]))).take(2);
        let mut proofs: Vec<Proof> = inside
            .zip([None, Some(Number::of(2))])
            .map(|(family, times)| Proof::Pumping(family.word(), times))
            .collect();
        proofs.push(Proof::Fooling(draw(&["0"], 1).word(), draw(&["1", "0"], 2).word()));
        for proof in proofs {
            let outcome = budget.within(3_000_000, |budget| proof.check(&language, budget)).unwrap();
            assert!(!matches!(outcome, Some(Outcome::Holds { .. })), "seed {seed}: {proof:?}");
        }
        let wide = fa_automata::Bounds::new(Regex::empty(), Regex::one_of("01").star());
        let found = budget.within(1_000_000, |budget| Irregularity::find(&language, &wide, budget)).unwrap();
        assert_eq!(found.flatten(), None, "seed {seed}");
    }
    assert!(regular > 20);
}

#[test]
fn an_inclusion_of_powers_has_the_shortest_counterexample() {
    let (budget, words) = (Budget::unlimited(), words(10));
    for seed in seeds(100) {
        let rng = &mut Rng::with_seed(seed);
        let (small, is_small): (Regex, Test) = match rng.bool() {
            true => of_powers(rng),
            false => (
                Regex::concat(vec![Regex::literal("01").star(), Regex::literal("1").star()]),
                Box::new(|word| !word.trim_start_matches("01").contains('0')),
            ),
        };
        let (large, is_large) = language(rng);
        let found = shortest_word_by_arithmetic(&Regex::difference(small, large), &budget).unwrap();
        let (found, is_wrong) =
            (found.and_then(|word| Symbol::text(&word)), |word: &String| is_small(word) && !is_large(word));
        assert!(found.iter().all(is_wrong), "seed {seed}");
        let expected = words.iter().find(|word| is_wrong(word)).map(String::len);
        assert_eq!(found.map(|word| word.len()).filter(|&length| length <= 10), expected, "seed {seed}");
    }
}
