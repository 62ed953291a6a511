//! The space between two tokens of one statement.

use crate::lexer::Token;
use crate::lexer::TokenKind::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// A `let`, a `proof` or an `assert`.
    Expression,
    Lists,
}

/// A list, such as the states of a transition.
pub(super) fn join(text: &str, tokens: &[Token]) -> String {
    spaced(text, tokens, &spaces(text, tokens, Style::Lists))
}

pub(super) fn spaced(text: &str, tokens: &[Token], spaces: &[bool]) -> String {
    let mut out = String::new();
    for (token, &has_space) in tokens.iter().zip(spaces) {
        if has_space && !out.is_empty() {
            out.push(' ');
        }
        out.push_str(&text[token.span]);
    }
    out
}

/// Whether a space goes before each token of a statement.
pub(super) fn spaces(text: &str, tokens: &[Token], style: Style) -> Vec<bool> {
    let (mut spaces, mut in_count, mut in_proof) = (Vec::with_capacity(tokens.len()), false, false);
    while let Some(&token) = tokens.get(spaces.len()) {
        let (before, rest) = tokens.split_at(spaces.len());
        let is_spaced = |left: &Token| match token.kind {
            // In a proof, a space may tell an exponent from what follows it.
            _ if in_proof => left.span.end < token.span.start || [left.kind, token.kind].contains(&Keyword),
            // Without its space, `A {0,1}*` would lose its warning.
            OpenBrace if text[token.span.start as usize..].starts_with("{0,1}") => {
                style == Style::Lists || left.span.end < token.span.start
            }
            _ => has_space(text, *left, token, style),
        };
        spaces.push(!in_count && before.last().is_some_and(is_spaced));
        if token.kind == OpenSet {
            super::descriptions::add_spaces(text, rest, &mut spaces);
        }
        in_proof |= token.kind == Keyword && crate::lexer::proofs::is_method(&text[token.span]);
        in_count = style == Style::Expression
            && !in_proof
            && (token.kind == OpenBrace || (in_count && token.kind != CloseBrace));
    }
    spaces
}

fn has_space(text: &str, left: Token, right: Token, style: Style) -> bool {
    match (left.kind, right.kind) {
        (_, Comma | CloseParen | CloseBrace | Dot) | (OpenParen | OpenBrace | Dot, _) => false,
        _ if style == Style::Lists => true,
        (_, Star | Plus | Question | Caret | OpenBrace) | (Caret | Not | Function, _) => false,
        (Keyword, Keyword) => &text[left.span] != "-" && &text[right.span] != "-",
        (Keyword, OpenParen) => &text[left.span] != "states" && &text[left.span] != "pumping_length",
        (Comma | Keyword | Equals | Arrow | Comparison | Bar | Cup | And | Minus, _)
        | (_, Keyword | Equals | Arrow | Comparison | Bar | Cup | And | Minus) => true,
        // Between two operands the user's choice stays: a space put into `A+B` would hide its warning.
        _ => left.span.end < right.span.start,
    }
}
