//! `start: q0`, `final q1`, `states {q0, q1}` and `F = {q1}`.

use super::{Repair, gap};
use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind};

/// The tokens after a statement's first words and any `=` or `:`, and whether there was such a sign.
pub(super) fn after_sign<'a>(text: &str, tokens: &'a [Token]) -> (&'a [Token], bool) {
    let signs = tokens.iter().take(2).take_while(|token| matches!(&text[token.span], "=" | ":")).count();
    (&tokens[signs..], signs > 0)
}

/// What is inside the braces or parentheses around a list, if it has any, without a full stop or comma after it.
pub(super) fn unbracketed(mut tokens: &[Token]) -> &[Token] {
    use TokenKind::*;
    if let [list @ .., Token { kind: Comma | Dot, .. }] = tokens {
        tokens = list;
    }
    match tokens {
        [Token { kind: OpenBrace, .. }, inside @ .., Token { kind: CloseBrace, .. }]
        | [Token { kind: OpenParen, .. }, inside @ .., Token { kind: CloseParen, .. }] => inside,
        _ => tokens,
    }
}

/// The keyword that a word stands for. One letter of a five-tuple, `(Q, Σ, δ, q0, F)`, needs a sign after it.
fn keyword_for(word: &str, has_sign: bool) -> Option<Keyword> {
    match (word, &*word.to_ascii_lowercase()) {
        (_, "start" | "starts" | "starting" | "initial" | "initials" | "init" | "->" | "→") => Some(Keyword::Start),
        (_, "accept" | "accepts" | "accepting" | "final" | "finals" | "*") => Some(Keyword::Accept),
        (_, "state" | "states") => Some(Keyword::States),
        ("q0" | "q_0" | "q₀" | "s" | "s0" | "S" | "I", _) if has_sign => Some(Keyword::Start),
        ("F", _) if has_sign => Some(Keyword::Accept),
        ("Q" | "K", _) if has_sign => Some(Keyword::States),
        _ => None,
    }
}

/// The states of `q0, q1, ..., q5`.
fn numbered(text: &str, members: &[Token]) -> Option<Vec<String>> {
    const MOST: u32 = 1_000;
    let written = text[members.first()?.span.cover(members.last()?.span)].replace("...", "…").replace(' ', "");
    let (firsts, last) = written.split_once('…')?;
    let last = last.trim_start_matches(',');
    let stem = last.trim_end_matches(|digit: char| digit.is_ascii_digit());
    let number = |state: &str| state.strip_prefix(stem)?.parse::<u32>().ok();
    let firsts: Vec<u32> = firsts.trim_end_matches(',').split(',').map(number).collect::<Option<_>>()?;
    let all = firsts[0]..=number(last).filter(|&last| last > firsts[0] && last - firsts[0] < MOST)?;
    all.clone().take(firsts.len()).eq(firsts).then(|| all.map(|number| format!("{stem}{number}")).collect())
}

pub(super) fn repair(text: &str, tokens: &[Token]) -> Option<Repair> {
    let word = &text[tokens[0].span];
    // `final states: q1`, but not the state called `state` in `final state`.
    let has_noun = tokens.len() > 2 && matches!(&*text[tokens[1].span].to_ascii_lowercase(), "state" | "states");
    let (list, has_sign) = after_sign(text, &tokens[1 + usize::from(has_noun)..]);
    if list.is_empty() && has_sign && ["transitions", "transition", "delta", "δ"].contains(&&*word.to_lowercase()) {
        return Repair::of_statement(text, tokens, "transitions need no heading", String::new());
    }
    let word = word.trim_end_matches("_states").trim_end_matches("_state");
    let members = unbracketed(list);
    // `S` is the start state in some books, and the set of states in others.
    let keyword =
        if word == "S" && has_sign && members.len() > 1 { Keyword::States } else { keyword_for(word, has_sign)? };
    if let Some(states) = numbered(text, members) {
        let message = "a list of states is written out, with no braces or dots";
        return Repair::of_statement(text, tokens, message, format!("{} {}", keyword.as_str(), states.join(", ")));
    }
    let is_empty_set = matches!(members, [Token { kind: TokenKind::EmptySet, .. }]);
    let states: Vec<&str> = members.iter().filter(|token| token.kind.is_name()).map(|name| &text[name.span]).collect();
    let is_list = members.iter().all(|token| token.kind.is_name() || token.kind == TokenKind::Comma);
    // Names with only blanks between them may be the row of a table.
    let is_unseparated = |pair: &&[Token]| pair.iter().all(|token| token.kind.is_name());
    let may_be_row = members.windows(2).filter(is_unseparated).any(|pair| {
        text[gap(pair)].contains('\t') || !word.starts_with(char::is_alphabetic) || word.eq_ignore_ascii_case("state")
    });
    if !(is_list || is_empty_set) || may_be_row || list.is_empty() || (states.is_empty() && keyword != Keyword::Accept)
    {
        return None;
    }
    let keyword = keyword.as_str();
    let message =
        format!("this is written with the keyword `{keyword}` and then the states, with no `=`, `:` or braces");
    Repair::of_statement(text, tokens, message, format!("{keyword} {}", states.join(", ")).trim_end().to_owned())
}
