use super::reference::Machine;
use super::{budget, compile, for_seeds, from_the_end, one_of, star, times, word};
use crate::{Regex, Side, SymbolSet, equivalence_counterexample, inclusion_counterexample};

#[test]
fn small_witnesses_are_the_first_in_order() {
    for_seeds(1000, |rng, budget| {
        let (left, right) = Machine::random_pair(rng, 5);
        let (a, b) = (left.language(), right.language());
        let (left, right) = (left.build(), right.build());
        assert_eq!(
            inclusion_counterexample(&left, &right, budget),
            Ok(a.combine(&b, |a, b| a && !b).first_words(1).pop())
        );
        let first = a.combine(&b, |a, b| a != b).first_words(1).pop();
        let expected = first.map(|word| (word.clone(), if a.contains(&word) { Side::Left } else { Side::Right }));
        assert_eq!(equivalence_counterexample(&left, &right, budget), Ok(expected));
    });
}

#[test]
fn witnesses_prefer_readable_symbols() {
    let any = compile(&times(Regex::set(SymbolSet::unicode()), 2));
    let other = compile(&Regex::concat(vec![one_of("\n\0"), one_of("a")]));
    assert_eq!(inclusion_counterexample(&any, &other, &budget()), Ok(Some(word("aa"))));
}

#[test]
fn families_that_defeat_single_methods_are_decided() {
    let either = |n| compile(&Regex::union(vec![from_the_end("a", n), from_the_end("b", n)]));
    let long = |n| compile(&from_the_end("ab", n));
    assert_eq!(equivalence_counterexample(&either(100), &long(100), &budget()), Ok(None));
    assert_eq!(inclusion_counterexample(&long(100), &either(100), &budget()), Ok(None));
    let (witness, side) = equivalence_counterexample(&either(100), &long(99), &budget()).unwrap().unwrap();
    assert_eq!((witness.len(), side), (100, Side::Right));

    // This one is exponential from both ends, until bisimilar states are merged.
    let mirrored = |half: Regex| compile(&Regex::concat(vec![half.clone(), one_of("c"), Regex::reverse(half)]));
    let branches = mirrored(Regex::union(vec![from_the_end("a", 30), from_the_end("b", 30)]));
    assert_eq!(inclusion_counterexample(&mirrored(from_the_end("ab", 30)), &branches, &budget()), Ok(None));

    let (a, b) = (compile(&from_the_end("a", 60)), compile(&from_the_end("b", 60)));
    for (left, right) in [(&*a, &*b), (&a.reverse(), &b.reverse())] {
        let witness = inclusion_counterexample(left, right, &budget()).unwrap().unwrap();
        assert!(witness.len() == 61 && left.accepts(&witness, &budget()).unwrap());
        assert_eq!(equivalence_counterexample(left, left, &budget()), Ok(None));
    }
    assert_eq!(inclusion_counterexample(&a, &compile(&star(one_of("ab"))), &budget()), Ok(None));
}
