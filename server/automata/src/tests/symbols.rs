use std::collections::BTreeSet;

use fastrand::Rng;

use super::{budget, compile, for_seeds, set, star, word};
use crate::meter::Meter;
use crate::order::Order;
use crate::{Regex, Symbol, SymbolSet};

/// Runs of neighbours around every edge of the symbol space.
fn points() -> Vec<Symbol> {
    let characters = "\0\u{1}\u{2}\u{D7FE}\u{D7FF}\u{E000}\u{E001}\u{10FFFE}\u{10FFFF}";
    [word(characters), word("abcdefg"), (0..3).map(Symbol::named).collect()].concat()
}

fn random_set(rng: &mut Rng) -> (SymbolSet, BTreeSet<Symbol>) {
    let density = rng.usize(..=4);
    let mut members: Vec<_> = points().into_iter().filter(|_| rng.usize(..4) < density).collect();
    rng.shuffle(&mut members);
    (members.iter().chain(&members).copied().collect(), members.into_iter().collect())
}

#[test]
fn set_operations_agree_with_sets_of_members() {
    for_seeds(500, |rng, _| {
        let ((a, members_a), (b, members_b)) = (random_set(rng), random_set(rng));
        assert!(a.iter().eq(members_a.iter().copied()));
        assert_eq!((a.len(), a.is_empty()), (members_a.len() as u64, members_a.is_empty()));
        assert!(points().iter().all(|symbol| a.contains(*symbol) == members_a.contains(symbol)));
        assert_eq!(a.union(&b), members_a.union(&members_b).copied().collect());
        assert_eq!(a.intersection(&b), members_a.intersection(&members_b).copied().collect());
        assert_eq!(a.difference(&b), members_a.difference(&members_b).copied().collect());
        assert_eq!(a.is_subset(&b), members_a.is_subset(&members_b));
        assert_eq!(SymbolSet::from_ranges(a.ranges().rev()), a);
    });
}

#[test]
fn ranges_skip_surrogates_and_keep_names_apart() {
    let all = SymbolSet::from_ranges([('\0'.into(), Symbol::named(1)), ('z'.into(), 'a'.into())]);
    assert_eq!((all.len(), all.ranges().len()), (1_112_064 + 2, 3));
    assert_eq!(all.difference(&SymbolSet::unicode()), (0..2).map(Symbol::named).collect());
    assert_eq!((SymbolSet::ascii().len(), set("abc").ranges().len()), (128, 1));
    assert_eq!((Symbol::named(7).named_index(), Symbol::named(7).as_char()), (Some(7), None));
    assert_eq!((Symbol::from('x').named_index(), Symbol::from('x').as_char()), (None, Some('x')));
}

#[test]
fn the_representative_is_readable() {
    for (members, best) in
        [("\0 !A0zb", 'b'), ("\0 !A0", '0'), ("\0 !A", 'A'), ("\0 \"-", '-'), ("\t\n ", ' '), ("\0\n", '\n')]
    {
        assert_eq!(set(members).representative(), Some(best.into()));
    }
    assert_eq!(SymbolSet::unicode().difference(&SymbolSet::ascii()).representative(), Some('À'.into()));
    assert_eq!(SymbolSet::new().representative(), None);
}

#[test]
fn readable_order_has_every_symbol_once() {
    let all = SymbolSet::from_ranges([('\0'.into(), '\u{400}'.into()), (char::MAX.into(), Symbol::named(2))]);
    let places = std::iter::successors(Order::Readable.first(&all), |&rank| Order::Readable.next(&all, Some(rank)));
    let mut symbols: Vec<_> = places.map(|rank| rank.symbol).take(2000).collect();
    symbols.sort();
    assert!(all.iter().eq(symbols));
}

#[test]
fn minterms_stand_for_the_joint_classes() {
    for_seeds(200, |rng, budget| {
        let mut random = || compile(&Regex::concat((0..3).map(|_| star(Regex::set(random_set(rng).0))).collect()));
        let (left, right) = (random(), random());
        let (joint, _) = left.aligned(&right, Order::Readable, &Meter::new(budget)).unwrap();
        let minterms = left.classes.minterms(&right.classes);
        let symbols = minterms.iter().map(|minterm| Some(minterm.rank.symbol));
        assert!(symbols.eq(joint.classes.sets().iter().map(SymbolSet::representative)));
        assert!(minterms.iter().all(|l| l.classes == [&left, &right].map(|nfa| nfa.class_of(l.rank.symbol))));
    });
}

#[test]
fn a_large_class_costs_one_transition() {
    let sparse: SymbolSet = ('\u{100}'..'\u{2000}').step_by(3).map(Symbol::from).collect();
    let nfa = compile(&Regex::repeat(Regex::set(sparse.clone()), 1, None));
    let minimal = nfa.minimal(&budget()).unwrap();
    assert_eq!((nfa.class_count(), minimal.as_nfa().transition_count()), (1, 2));
    assert_eq!(minimal.count(2, &budget()).unwrap(), (sparse.len() * sparse.len()).into());
}

#[test]
fn examples_over_unicode_are_readable() {
    let (any, budget) = (compile(&Regex::set(SymbolSet::unicode())), budget());
    assert_eq!(any.words(None, &budget).next(), Some(Ok(word("\0"))));
    assert_eq!(any.readable_words(None, &budget).nth(26), Some(Ok(word("0"))));
    assert_eq!(any.shortest_word(&budget), Ok(Some(word("a"))));
    assert_eq!(
        any.readable_rejected_words(&SymbolSet::unicode(), 3, &budget),
        Ok(vec![vec![], word("aa"), word("ab")])
    );
}
