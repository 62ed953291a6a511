//! Decides which names of a statement are keywords or functions, so that the parsers never have to go back.

use super::TokenKind::*;
use super::layout::{BlockKind, Role};
use super::{Token, TokenKind};
use crate::builtins::{self, Keyword};

// The first keyword of a statement is recognised in any letter case, so that `DFA` gets one precise fix.
pub(crate) fn starts_item(word: &str) -> bool {
    Keyword::named_in_any_case(word).is_some_and(Keyword::starts_item)
}

pub(crate) fn starts_member(word: &str) -> bool {
    Keyword::named_in_any_case(word).is_some_and(Keyword::starts_statement)
}

/// The kind of block that a keyword opens.
pub(crate) fn block(word: &str) -> Option<BlockKind> {
    match Keyword::named_in_any_case(word)? {
        Keyword::Dfa | Keyword::Nfa | Keyword::Partial => Some(BlockKind::Automaton),
        Keyword::Grammar => Some(BlockKind::Grammar),
        _ => None,
    }
}

pub(crate) fn is_verb(word: &str) -> bool {
    Keyword::named(word).is_some_and(Keyword::is_verb)
}

/// Changes the kind of each name that is a keyword or a function. `shadowed` lists the functions whose names the file
/// uses for something of its own.
pub(crate) fn mark(text: &str, tokens: &mut [Token], role: Role, shadowed: &[&str]) {
    let first = &text[tokens[0].span];
    let is_keyword = match role {
        Role::Item | Role::Header(_) => starts_item(first),
        Role::Member(_) => tokens.iter().all(|token| token.kind != Arrow) && starts_member(first),
        Role::Close => false,
    };
    if !is_keyword {
        return;
    }
    tokens[0].kind = TokenKind::Keyword;
    let mut mark_one = |index: usize, keywords: &[Keyword]| {
        let fits =
            |token: &Token| Keyword::named_in_any_case(&text[token.span]).is_some_and(|word| keywords.contains(&word));
        if let Some(token) = tokens.get_mut(index).filter(|token| fits(token)) {
            token.kind = TokenKind::Keyword;
        }
    };
    match Keyword::named_in_any_case(first) {
        Some(Keyword::Partial) => mark_one(1, &[Keyword::Dfa, Keyword::Nfa]),
        Some(Keyword::Import) => mark_one(2, &[Keyword::As]),
        Some(Keyword::Let) => mark_calls(text, tokens.get_mut(2..).unwrap_or_default(), shadowed),
        Some(Keyword::Assert) => {
            mark_claim(text, &mut tokens[1..], shadowed);
            mark_calls(text, tokens, shadowed);
        }
        _ => {}
    }
}

fn mark_claim(text: &str, tokens: &mut [Token], shadowed: &[&str]) {
    if let Some(comparison) = tokens.iter().position(|token| token.kind == Comparison) {
        let first = &text[tokens[0].span];
        let counts = (first == "states" || (first == Keyword::PumpingLength.as_str() && !shadowed.contains(&first)))
            && tokens[1].kind == OpenParen
            && tokens[comparison - 1].kind == CloseParen
            && tokens
                .get(comparison + 1)
                .map(|token| &text[token.span])
                .is_none_or(|right| right == "states" || right.bytes().all(|byte| byte.is_ascii_digit()));
        if counts {
            tokens[0].kind = TokenKind::Keyword;
        }
        return;
    }
    let mut depth = 0;
    let mut verbs = (1..tokens.len()).filter_map(|index| {
        let before = tokens[index - 1].kind;
        depth += i64::from(before == OpenParen) - i64::from(before == CloseParen);
        let operand_due = matches!(before, OpenParen | Bar | Cup | And | Minus | Not | Dot | Comma);
        is_verb(&text[tokens[index].span]).then_some((index, before != Dot && depth <= 0 && !operand_due))
    });
    // A verb in the wrong place is still the verb if there is no other: the error is then what precedes it.
    let Some(first) = verbs.next() else { return };
    let (verb, _) = if first.1 { first } else { verbs.find(|&(_, fits)| fits).unwrap_or(first) };
    let word = |index: usize| tokens.get(index).map_or("", |token| &text[token.span]);
    let end = match word(verb) {
        "is" if word(verb + 2) == "of" && builtins::Construction::named(word(verb + 1)).is_some() => verb + 3,
        "is" => (verb + 2..verb + 4).find(|&at| word(at) == "by").map_or(tokens.len(), |by| by + 1),
        _ => verb + 1,
    };
    // The hyphen of `epsilon-free` is part of the property.
    for token in tokens[verb..end].iter_mut().filter(|token| matches!(token.kind, Name | Minus)) {
        token.kind = TokenKind::Keyword;
    }
}

pub(crate) fn mark_calls(text: &str, tokens: &mut [Token], shadowed: &[&str]) {
    // For each open bracket, the name just before it, if it is a parenthesis.
    let mut open = Vec::new();
    for index in 1..tokens.len() {
        match tokens[index].kind {
            OpenParen => {
                let is_member = index > 1 && tokens[index - 2].kind == Dot;
                let callee = (tokens[index - 1].kind == Name && !is_member).then_some(index - 1);
                let name = &text[tokens[index - 1].span];
                if callee.is_some() && builtins::Function::named(name).is_some() && !shadowed.contains(&name) {
                    tokens[index - 1].kind = Function;
                }
                open.push(callee);
            }
            OpenBrace => open.push(None),
            CloseParen | CloseBrace => drop(open.pop()),
            Comma => {
                if let Some(&Some(callee)) = open.last() {
                    tokens[callee].kind = Function;
                }
            }
            _ => {}
        }
    }
}
