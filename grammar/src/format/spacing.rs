//! The space between two tokens of one statement.

use crate::lexer::Token;
use crate::lexer::TokenKind::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// A `let` or an `assert`.
    Expression,
    Lists,
}

pub(super) fn join(text: &str, tokens: &[Token], style: Style) -> String {
    let mut out = String::new();
    let mut in_count = false;
    for (index, token) in tokens.iter().enumerate() {
        if index > 0 && !in_count && has_space(text, tokens[index - 1], *token, style) {
            out.push(' ');
        }
        out.push_str(&text[token.span]);
        in_count = style == Style::Expression && (token.kind == OpenBrace || (in_count && token.kind != CloseBrace));
    }
    out
}

fn has_space(text: &str, left: Token, right: Token, style: Style) -> bool {
    match (left.kind, right.kind) {
        (_, Comma | CloseParen | CloseBrace | Dot) | (OpenParen | OpenBrace | Dot, _) => false,
        _ if style == Style::Lists => true,
        (_, Star | Plus | Question | Caret | OpenBrace) | (Caret | Not | Function, _) => false,
        (Keyword, Keyword) => &text[left.span] != "-" && &text[right.span] != "-",
        (Keyword, OpenParen) => &text[left.span] != "states",
        (Comma | Keyword | Equals | Arrow | Comparison | Bar | Cup | And | Minus, _)
        | (_, Keyword | Equals | Arrow | Comparison | Bar | Cup | And | Minus) => true,
        // Between two operands the user's choice stays: a space put into `A+B` would hide its warning.
        _ => left.span.end < right.span.start,
    }
}
