use super::reference::{Machine, random_letters, spell};
use super::{for_seeds, literal, one_of, set, word};
use crate::{Budget, Dfa, Limits, Regex, Stop, Symbol, SymbolSet};

#[test]
fn a_shorthand_makes_the_same_expression() {
    let repeat = |min, max| Regex::repeat(literal("ab"), min, max);
    assert_eq!(literal("ab").star(), repeat(0, None));
    assert_eq!(literal("ab").plus(), repeat(1, None));
    assert_eq!(literal("ab").optional(), repeat(0, Some(1)));
    for text in ["", "a", "bé*b"] {
        assert_eq!(Regex::literal(text), literal(text));
        assert_eq!(Regex::one_of(text), one_of(text));
    }
}

#[test]
fn words_and_sets_come_from_text() {
    assert_eq!(Symbol::word("e\u{301}😀"), word("e\u{301}😀"));
    assert_eq!(Symbol::text(&word("a *\n")).as_deref(), Some("a *\n"));
    assert_eq!(Symbol::text(&['a'.into(), Symbol::named(0)]), None);
    assert_eq!(SymbolSet::from_chars("cabba"), set("abc"));
    assert_eq!(SymbolSet::from_char_range('a'..='c'), set("abc"));
    assert_eq!(SymbolSet::from_char_range('\0'..=char::MAX), SymbolSet::unicode());
}

#[test]
fn the_default_budget_has_the_default_limits() {
    let (budget, memory) = (Budget::default(), Limits::default().memory);
    assert_eq!(
        [budget.check(), budget.reserve(memory), budget.reserve(memory + 1)],
        [Ok(()), Ok(()), Err(Stop::Memory)]
    );
}

#[test]
fn a_dfa_accepts_the_words_of_its_language() {
    for_seeds(200, |rng, budget| {
        let machine = Machine::random_dfa(rng, 6);
        let (dfa, language) = (Dfa::from_nfa(&machine.build(), budget).unwrap().unwrap(), machine.language());
        for word in (0..20).map(|_| spell(&random_letters(rng, 6))) {
            assert_eq!(dfa.accepts(&word), language.contains(&word));
        }
    });
}
