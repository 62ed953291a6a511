//! Regular expressions as text. Each notation spells the same tokens, which hold only the brackets that are needed.

mod pattern;
mod textbook;

pub(crate) use pattern::{pattern_literal, portable_pattern};
pub(crate) use textbook::{Atom, LOOSE_CHARACTERS, Textbook};

use fa_automata::readable::Plain;
use fa_automata::{Symbol, SymbolSet};

use super::precedence::{Parentheses, Precedence, Printed};
use crate::write::character_ranges;

/// A token of a printed regex. `Atom` is how a notation writes a set of symbols, or one of the alternatives that make
/// up a set.
enum Token<Atom> {
    Atom(Atom),
    Epsilon,
    Empty,
    Union,
    Open,
    Close,
    Repeat(u32, Option<u32>),
}

impl<Atom> Parentheses for Token<Atom> {
    const OPEN: Self = Token::Open;
    const CLOSE: Self = Token::Close;
}

fn tokens<Atom>(plain: &Plain, atoms: &impl Fn(&SymbolSet) -> Vec<Atom>) -> Vec<Token<Atom>> {
    printed(plain, atoms).tokens
}

fn printed<Atom>(plain: &Plain, atoms: &impl Fn(&SymbolSet) -> Vec<Atom>) -> Printed<Token<Atom>> {
    let atom = |token| Printed::new(Precedence::Atom, [token]);
    let all = |operands: &[Plain]| operands.iter().map(|operand| printed(operand, atoms)).collect::<Vec<_>>();
    let union = |operands| Printed::infix(Precedence::Union, Precedence::Union, || [Token::Union], operands);
    match plain {
        Plain::Empty => atom(Token::Empty),
        Plain::Epsilon => atom(Token::Epsilon),
        Plain::Set(symbols) => {
            let members: Vec<_> = atoms(symbols).into_iter().map(|member| atom(Token::Atom(member))).collect();
            let precedence = if members.len() > 1 { Precedence::Union } else { Precedence::Atom };
            Printed { precedence, ..union(members) }
        }
        Plain::Union(operands) => union(all(operands)),
        Plain::Concat(factors) => Printed::infix(Precedence::Concat, Precedence::Concat, || [], all(factors)),
        Plain::Repeat(inner, min, max) => {
            let operand = printed(inner, atoms).operand(Precedence::Atom);
            Printed::new(Precedence::Repeat, operand.chain([Token::Repeat(*min, *max)]))
        }
    }
}

/// `3`, `2,5` or `2,`.
fn counts(min: u32, max: Option<u32>) -> String {
    match max {
        Some(max) if max == min => min.to_string(),
        Some(max) => format!("{min},{max}"),
        None => format!("{min},"),
    }
}

fn only_member(set: &SymbolSet) -> Option<Symbol> {
    set.iter().next().filter(|_| set.len() == 1)
}
