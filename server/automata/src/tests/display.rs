use std::iter::Peekable;
use std::str::Chars;
use std::sync::Arc;

use fastrand::Rng;

use super::reference::Machine;
use super::{compile, equal, for_seeds, literal, one_of, set, word};
use crate::{Regex, StateId, Symbol, SymbolSet};

#[test]
fn every_kind_has_a_text() {
    let (a, bc) = (|| literal("a"), || literal("bc"));
    let images = || vec![('a'.into(), word("bc")), ('b'.into(), word(""))];
    let automaton = |states| Regex::automaton(Arc::new(Machine { states, ..Machine::default() }.build()));
    let (p, q) = (StateId::new(0), StateId::new(1));
    let cases = [
        (Regex::empty(), "∅"),
        (Regex::epsilon(), "ε"),
        (one_of(""), "∅"),
        (one_of("012abx"), "[0-2abx]"),
        (automaton(1), "@automaton(1 state)"),
        (automaton(2), "@automaton(2 states)"),
        (Regex::union(vec![a(), bc(), a()]), "a|bc|a"),
        (Regex::intersection(vec![a(), bc()]), "a&bc"),
        (Regex::difference(a(), bc()), "a-bc"),
        (Regex::complement(bc(), set("bc")), "@complement(bc, [bc])"),
        (Regex::concat(vec![a().star(), bc().plus(), a().optional()]), "a*(bc)+a?"),
        (a().plus().optional(), "(a+)?"),
        (Regex::repeat(a(), 3, None), "a{3,}"),
        (Regex::repeat(a(), 3, Some(3)), "a{3}"),
        (Regex::repeat(a(), 3, Some(5)), "a{3,5}"),
        (Regex::reverse(Regex::union(vec![a(), bc()])).star(), "@reverse(a|bc)*"),
        (Regex::prefixes(Regex::suffixes(Regex::factors(a()))), "@prefixes(@suffixes(@factors(a)))"),
        (Regex::shuffle(a(), bc()), "@shuffle(a, bc)"),
        (Regex::left_quotient(a(), bc()), "@left_quotient(a, bc)"),
        (Regex::right_quotient(a(), bc()), "@right_quotient(a, bc)"),
        (Regex::map(a(), images()), "@map(a, a -> bc, b -> ε)"),
        (Regex::unmap(a(), images()), "@unmap(a, a -> bc, b -> ε)"),
        (Regex::anchored(Regex::concat(vec![Regex::start_anchor(), a(), Regex::end_anchor()])), "@anchored(^a$)"),
        (Regex::graph(0, vec![p, q], vec![], vec![(p, bc(), q)]), "@graph(start 0 1; accept; 0 bc -> 1)"),
    ];
    cases.iter().for_each(|(regex, text)| assert_eq!(regex.to_string(), *text));
}

#[test]
fn operators_and_invisible_characters_are_escaped() {
    assert_eq!(literal("a*ε \n\u{1b}\u{200b}é'\\").to_string(), r"a\*\ε\u{20}\n\u{1b}\u{200b}é'\\");
    assert_eq!(set("-]").union(&Symbol::named(7).into()).to_string(), r"[\-\]<7>]");
    assert_eq!(SymbolSet::ascii().to_string(), r"[\0-\u{7f}]");
}

#[test]
fn a_long_text_is_cut() {
    let abc = literal("abc");
    assert_eq!(format!("{abc:.3} {abc:.2} {abc:.0} {abc:>5}"), "abc a…    abc");
    let doubled = (0..200).fold(abc.clone(), |half, _| Regex::union(vec![half.clone(), half]));
    let deep = (0..100_000).fold(abc, |inner, _| Regex::concat(vec![inner, Regex::epsilon()]));
    for text in [doubled.to_string(), deep.to_string()] {
        assert!(text.starts_with("abc") && text.ends_with('…') && text.chars().count() == 10_000);
    }
}

fn random_regex(rng: &mut Rng, depth: usize) -> Regex {
    let kind = if depth == 0 { 0 } else { rng.usize(..6) };
    if kind == 0 {
        return Regex::word(&[rng.char('a'..='b').into()]);
    }
    let (left, right) = (random_regex(rng, depth - 1), random_regex(rng, depth - 1));
    match kind {
        1 => Regex::union(vec![left, right]),
        2 => Regex::concat(vec![left, right]),
        3 => Regex::intersection(vec![left, right]),
        4 => Regex::difference(left, right),
        _ => left.star(),
    }
}

/// Reads by the documented precedences: level 0 is a union, and level 3 a repeat.
fn parse(text: &mut Peekable<Chars>, level: usize) -> Regex {
    let mut left = match text.next_if(|_| level == 3) {
        None => parse(text, level + 1),
        Some('(') => (parse(text, 0), text.next()).0,
        Some(letter) => Regex::word(&[letter.into()]),
    };
    loop {
        let right = |text: &mut Peekable<Chars>| {
            text.next_if(|&next| "|&-".contains(next));
            parse(text, level + 1)
        };
        left = match (level, text.peek().copied()) {
            (0, Some('|')) => Regex::union(vec![left, right(text)]),
            (1, Some('&')) => Regex::intersection(vec![left, right(text)]),
            (1, Some('-')) => Regex::difference(left, right(text)),
            (2, Some('a'..='z' | '(')) => Regex::concat(vec![left, right(text)]),
            (3, Some('*')) => (text.next(), left.star()).1,
            _ => return left,
        };
    }
}

#[test]
fn the_text_has_the_language_of_the_expression() {
    for_seeds(500, |rng, _| {
        let regex = random_regex(rng, 4);
        let text = regex.to_string();
        assert!(equal(&compile(&parse(&mut text.chars().peekable(), 0)), &compile(&regex)), "{text}");
    });
}

#[test]
fn parentheses_appear_only_where_they_matter() {
    let operations: [fn(Regex, Regex) -> Regex; 4] = [
        |left, right| Regex::union(vec![left, right]),
        |left, right| Regex::intersection(vec![left, right]),
        Regex::difference,
        |left, right| Regex::concat(vec![left, right]),
    ];
    let texts = operations.map(|outer| {
        let inner = |operation: fn(_, _) -> Regex| operation(literal("a"), literal("b"));
        operations.map(|operation| outer(inner(operation), inner(operation)).to_string()).join("  ")
    });
    let expected = [
        "a|b|a|b  a&b|a&b  a-b|a-b  ab|ab",
        "(a|b)&(a|b)  a&b&a&b  a-b&a-b  ab&ab",
        "(a|b)-(a|b)  a&b-(a&b)  a-b-(a-b)  ab-ab",
        "(a|b)(a|b)  (a&b)(a&b)  (a-b)(a-b)  abab",
    ];
    assert_eq!(texts, expected);
}
