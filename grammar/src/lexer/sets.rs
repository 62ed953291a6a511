//! Makes one token of each set in an expression, and of each state that is named by a set or a pair.

use super::TokenKind::{self, *};
use super::glyphs::{SIZES, is_listed};
use super::{Token, span_of};

fn is_glued(left: &Token, right: &Token) -> bool {
    left.span.end == right.span.start
}

/// The index of the bracket that closes the first token.
fn closing(tokens: &[Token], open: TokenKind, close: TokenKind) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += i64::from(token.kind == open) - i64::from(token.kind == close);
        depth == 0
    })
}

/// Whether the tokens from a `{` on are `{3}`, `{3,}` or `{3,5}`. `{101, 1}` can only be a set.
pub(super) fn is_count(text: &str, tokens: impl Iterator<Item = Token>) -> bool {
    let read = |token: Token| {
        let is_digits = text[token.span].bytes().all(|byte| byte.is_ascii_digit());
        (token.kind, is_digits.then(|| text[token.span].parse().unwrap_or(u64::MAX)))
    };
    match tokens.skip(1).take(4).map(read).collect::<Vec<_>>()[..] {
        [(_, Some(_)), (CloseBrace, _), ..] | [(_, Some(_)), (Comma, _), (CloseBrace, _), ..] => true,
        [(_, Some(least)), (Comma, _), (_, Some(most)), (CloseBrace, _)] => least <= most,
        _ => false,
    }
}

pub(crate) fn ends_operand(kind: TokenKind) -> bool {
    kind.is_atom() || matches!(kind, CloseParen | CloseBrace | CloseBar | CloseIndex | Raised | Star | Plus | Question)
}

/// For a `let` or an `assert`. A set that is not closed takes the rest of the statement.
pub(super) fn collapse(text: &str, tokens: &mut Vec<Token>) {
    if tokens.iter().all(|token| token.kind != OpenBrace) {
        return;
    }
    let (all, mut at, mut has_set) = (std::mem::take(tokens), 0, false);
    while let Some(&token) = all.get(at) {
        let before = tokens.last().filter(|_| tokens.len() > 1).copied();
        let follows_operand = before.is_some_and(|before| ends_operand(before.kind));
        let is_power = before.is_some_and(|before| before.kind == Caret);
        if token.kind != OpenBrace || is_power || (follows_operand && is_count(text, all[at..].iter().copied())) {
            tokens.push(token);
            at += 1;
            continue;
        }
        let whole = &all[at..=closing(&all[at..], OpenBrace, CloseBrace).map_or(all.len() - 1, |last| at + last)];
        at += whole.len();
        // `A{n}` is a count that went wrong.
        if before.is_some_and(|before| follows_operand && !has_set && is_glued(&before, &token))
            && !whole.iter().any(|token| token.kind == Bar || &text[token.span] == ":")
        {
            tokens.extend(whole);
            continue;
        }
        let mut span = span_of(whole);
        let is_backslash = |token: &Token| &text[token.span] == "\\";
        if let Some(backslash) = tokens.pop_if(|before| is_backslash(before) && is_glued(before, &token)) {
            span = backslash.span.cover(span);
            if let [.., backslash, size] = tokens[..]
                && is_backslash(&backslash)
                && is_listed(&text[backslash.span.cover(size.span)], SIZES)
            {
                span = backslash.span.cover(span);
                tokens.truncate(tokens.len() - 2);
            }
        }
        tokens.push(Token { kind: Set, span });
        has_set = true;
    }
}

/// How many tokens the `{p,q}`, `(p,q)` or `∅` has that `tokens` start with.
pub(crate) fn state_name_length(text: &str, tokens: &[Token]) -> Option<usize> {
    let close = match tokens.first()?.kind {
        EmptySet => return Some(1),
        OpenBrace => CloseBrace,
        OpenParen => CloseParen,
        _ => return None,
    };
    // No list is longer than its bracket's share of the line, so a line of open brackets is scanned once.
    let fits = |token: &Token| {
        token.kind.is_name() || matches!(token.kind, Comma | EmptySet | OpenBrace | CloseBrace | OpenParen | CloseParen)
    };
    let (mut depth, mut wants_member) = (0, true);
    let last = tokens.iter().position(|token| {
        let opens = matches!(token.kind, OpenBrace | OpenParen);
        depth += i64::from(opens) - i64::from(matches!(token.kind, CloseBrace | CloseParen));
        let is_misplaced =
            !fits(token) || ((opens || token.kind.is_atom()) && !wants_member) || (token.kind == Comma && wants_member);
        wants_member = opens || token.kind == Comma;
        is_misplaced || depth == 0 || depth > DEEPEST_NAME
    })?;
    let name = &tokens[..=last];
    let is_whole = depth == 0 && name[last].kind == close && name[last - 1].kind != Comma;
    let has_one_line = !text[span_of(name)].contains(crate::unicode::is_line_end);
    (is_whole && has_one_line && (close == CloseBrace || last > 2)).then_some(last + 1)
}

/// How deep the sets and pairs of one name may nest.
const DEEPEST_NAME: i64 = 8;

/// Whether a statement of a `dfa` has such a name where an older file can have none: as a source or as a row's state.
pub(super) fn introduces_state_name(text: &str, tokens: &[Token], follows_row: bool) -> bool {
    let markers = tokens.iter().take_while(|token| matches!(token.kind, Bar | Arrow | Star)).count();
    let Some(length) = state_name_length(text, &tokens[markers..]) else { return false };
    match (tokens[0].kind, tokens.get(markers + length).map(|next| next.kind)) {
        (Bar, Some(Bar)) => markers > 1 || follows_row,
        (_, Some(next)) => markers == 0 && (next.is_atom() || next == Comma),
        _ => false,
    }
}

/// For a statement of a `dfa` that has such names.
pub(super) fn collapse_state_names(text: &str, tokens: &mut Vec<Token>) {
    let (all, mut at) = (std::mem::take(tokens), 0);
    while let Some(&token) = all.get(at) {
        let length = state_name_length(text, &all[at..]);
        tokens.push(length.map_or(token, |length| Token { kind: SetName, span: span_of(&all[at..at + length]) }));
        at += length.unwrap_or(1);
    }
}
