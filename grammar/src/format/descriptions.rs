//! The spaces inside a set. Those between the parts of a word are left as they are, since they may tell names apart.

use crate::lexer::Token;
use crate::lexer::TokenKind::*;
use crate::lexer::sets::ends_operand;

/// Adds whether a space goes before each token after the `{` that `tokens` start with, up to its `}`.
pub(super) fn add_spaces(text: &str, tokens: &[Token], spaces: &mut Vec<bool>) {
    let mut depth = 0;
    let length = tokens.iter().position(|token| {
        depth += i64::from(token.kind == OpenSet) - i64::from(token.kind == CloseSet);
        depth == 0
    });
    let set = &tokens[..length.map_or(tokens.len(), |last| last + 1)];
    let mut own_depth = 0;
    let is_description = set.iter().any(|token| {
        own_depth += i64::from(token.kind == OpenSet) - i64::from(token.kind == CloseSet);
        own_depth == 1 && token.kind == Separator
    });
    let is_latex = set.iter().any(|token| token.kind == Filler || text[token.span].starts_with('\\'));
    // For each open bracket, whether it is an exponent's, an index's or a count's, which are left as they are.
    let (first, mut brackets, mut is_in_language) = (spaces.len() - 1, Vec::new(), false);
    while let Some(&[left, right]) = set.get(spaces.len() - first - 1..=spaces.len() - first) {
        let at = spaces.len() - first;
        match left.kind {
            OpenParen | OpenBrace | OpenIndex => {
                brackets.push(left.kind != OpenParen || set[at - 2].kind == Caret || brackets.last() == Some(&true))
            }
            CloseParen | CloseBrace | CloseIndex => drop(brackets.pop()),
            Keyword => is_in_language = crate::lexer::inside::takes_language(&text[left.span]),
            Comma | Separator | Comparison | Colon if brackets.is_empty() => is_in_language = false,
            _ => {}
        }
        let as_typed = left.span.end < right.span.start;
        let is_sign =
            left.kind == Minus && (!ends_operand(set[at - 2].kind) || matches!(set[at - 2].kind, Star | Plus));
        let is_glyph = |token: Token| matches!(&text[token.span], "!" | "∀" | "∃" | "∄");
        spaces.push(match (left.kind, right.kind) {
            _ if is_latex || !is_description || brackets.last() == Some(&true) => as_typed,
            (OpenSet, _) | (_, CloseSet) | (Separator, _) | (_, Separator) => true,
            (_, Comma | Colon | CloseParen | CloseBar | Caret | Subscript | Dot) => false,
            (OpenParen | OpenBar | Caret | Subscript | Function | Not | Dot, _) => false,
            (Keyword, _) if is_glyph(left) => as_typed,
            (Comma | Colon | Keyword | Comparison, _) | (_, Keyword | Comparison) => true,
            _ if is_in_language => as_typed,
            _ if is_sign => false,
            (Plus | Minus | Star, _) | (_, Plus | Minus) => true,
            // In `count(w, 0*)` it is a repeat.
            (_, Star) => set.get(at + 1).is_some_and(|next| next.kind != CloseParen),
            _ => as_typed,
        });
        if right.kind == OpenSet {
            add_spaces(text, &set[at..], spaces);
        }
    }
}
