//! Regular expressions as text. Each notation spells the same tokens, which hold only the brackets that are needed.

mod pattern;
mod textbook;

use fa_automata::readable::Plain;
use fa_automata::{Symbol, SymbolSet};

pub(crate) use pattern::{pattern_literal, portable_pattern};
pub(crate) use textbook::{Atom, LOOSE_CHARACTERS, Textbook};

use crate::write::character_ranges;

/// `Atom` is how a notation writes a set of symbols, or one of the alternatives that make up a set.
enum Token<Atom> {
    Atom(Atom),
    Epsilon,
    Empty,
    Union,
    Open,
    Close,
    Repeat(u32, Option<u32>),
}

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Grip {
    Union,
    Concat,
    Repeat,
    Atom,
}

fn tokens<Atom>(plain: &Plain, atoms: &impl Fn(&SymbolSet) -> Vec<Atom>) -> Vec<Token<Atom>> {
    let mut tokens = Vec::new();
    push_tokens(plain, Grip::Union, atoms, &mut tokens);
    tokens
}

fn push_tokens<Atom>(
    plain: &Plain,
    needed: Grip,
    atoms: &impl Fn(&SymbolSet) -> Vec<Atom>,
    out: &mut Vec<Token<Atom>>,
) {
    let members = if let Plain::Set(symbols) = plain { atoms(symbols) } else { Vec::new() };
    let grip = match plain {
        Plain::Union(_) => Grip::Union,
        Plain::Set(_) if members.len() > 1 => Grip::Union,
        Plain::Concat(_) => Grip::Concat,
        Plain::Repeat(..) => Grip::Repeat,
        Plain::Empty | Plain::Epsilon | Plain::Set(_) => Grip::Atom,
    };
    out.extend((grip < needed).then_some(Token::Open));
    match plain {
        Plain::Empty => out.push(Token::Empty),
        Plain::Epsilon => out.push(Token::Epsilon),
        Plain::Set(_) => out.extend(members.into_iter().flat_map(|atom| [Token::Union, Token::Atom(atom)]).skip(1)),
        Plain::Union(operands) => {
            for (at, operand) in operands.iter().enumerate() {
                out.extend((at > 0).then_some(Token::Union));
                push_tokens(operand, Grip::Union, atoms, out);
            }
        }
        Plain::Concat(factors) => factors.iter().for_each(|factor| push_tokens(factor, Grip::Concat, atoms, out)),
        Plain::Repeat(inner, min, max) => {
            push_tokens(inner, Grip::Atom, atoms, out);
            out.push(Token::Repeat(*min, *max));
        }
    }
    out.extend((grip < needed).then_some(Token::Close));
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
