//! Spells out where terms are defined, so that nothing later has to know that some are not.

use fa_automata::{Regex, Symbol, SymbolSet};
use num_traits::Signed;

use crate::walk::{Node, NodeMut};
use crate::{Condition, Number, Word};

/// The value of a symbol as a digit in a base.
pub(crate) fn digit(symbol: Symbol, base: u32) -> Option<u32> {
    symbol.as_char()?.to_digit(base.clamp(2, 36))
}

pub(crate) fn digits(base: u32) -> SymbolSet {
    SymbolSet::ascii().iter().filter(|&symbol| digit(symbol, base).is_some()).collect()
}

/// What must hold for a term, and each term in it, to be defined.
pub(crate) fn guards(term: Node, alphabet: &SymbolSet) -> Vec<Condition> {
    let mut guards = Vec::new();
    term.walk(&mut |node| {
        match node {
            Node::Word(Word::Power(_, count)) | Node::Number(Number::Power(_, count)) if !is_natural(count) => {
                guards.push((**count).clone().at_least(Number::of(0)));
            }
            Node::Word(Word::At(word, position)) => guards.push(is_position(position, word)),
            Node::Number(Number::Value(word, base)) if !alphabet.is_subset(&digits(*base)) => {
                guards.push(word.is_in(Regex::set(digits(*base)).star()));
            }
            Node::Number(Number::Remainder(_, divisor)) if !divisor.as_constant().is_some_and(Signed::is_positive) => {
                guards.push((**divisor).clone().at_least(Number::of(1)));
            }
            _ => {}
        }
        true
    });
    guards
}

pub(crate) fn is_position(position: &Number, word: &Word) -> Condition {
    Condition::All(vec![position.clone().at_least(Number::of(1)), word.length().at_least(position.clone())])
}

/// Gives each atom and each quantifier its guards. An undefined term may then have any value.
pub(crate) fn guarded(mut condition: Condition, alphabet: &SymbolSet) -> Condition {
    NodeMut::Condition(&mut condition).walk(&mut |node| {
        let NodeMut::Condition(part) = node else { return false };
        let (mut all, last) = match std::mem::replace(*part, Condition::TRUE) {
            Condition::Opposite(atom) => (guards(atom.node(), alphabet), Condition::Not(atom)),
            Condition::Exists(variable, domain, body) => {
                let header = Condition::TRUE.for_some(variable, domain.clone());
                (guards(header.node(), alphabet), guarded(*body, alphabet).for_some(variable, domain))
            }
            atom if atom.is_atom() => (guards(atom.node(), alphabet), atom),
            other => {
                **part = other;
                return true;
            }
        };
        all.push(last);
        **part = Condition::all(all);
        false
    });
    condition
}

/// Whether its form shows that it is never negative.
pub(crate) fn is_natural(number: &Number) -> bool {
    match number {
        Number::Constant(value) => !value.is_negative(),
        Number::Sum(parts) | Number::Product(parts) => parts.iter().all(is_natural),
        Number::Power(inner, _) | Number::Part(_, inner) => is_natural(inner),
        Number::Min(left, right) => is_natural(left) && is_natural(right),
        Number::Max(left, right) => is_natural(left) || is_natural(right),
        Number::Variable(_)
        | Number::Length(_)
        | Number::Count(..)
        | Number::CountOf(..)
        | Number::Value(..)
        | Number::Remainder(..)
        | Number::Abs(_) => true,
    }
}
