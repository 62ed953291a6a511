//! Makes one token of a proof, whose words are written as in a description.

use super::TokenKind::{self, *};
use super::{Token, keywords, sets, span_of};
use crate::builtins::Keyword;

/// For `proof Name = …`.
pub(super) fn collapse_definition(tokens: &mut Vec<Token>) {
    if tokens.len() > 3 && tokens[2].kind == Equals {
        collapse_from(3, tokens);
    }
}

/// For `assert L is not regular by pumping …`. With another verb, these words are names.
pub(super) fn collapse_claim(text: &str, tokens: &mut Vec<Token>) {
    let starts = |run: &[Token]| {
        run[1..5].iter().map(|token| &text[token.span]).eq(["is", "not", "regular", "by"])
            && (sets::ends_operand(run[0].kind) || run[0].kind == Unknown)
            && is_method(&text[run[5].span])
    };
    let Some(at) = tokens.windows(6).position(starts).map(|at| at + 5) else { return };
    let is_verb = |token: &Token| token.kind == Comparison || keywords::is_verb(&text[token.span]);
    if !tokens[at..].iter().any(is_verb) {
        collapse_from(at, tokens);
    }
}

fn collapse_from(at: usize, tokens: &mut Vec<Token>) {
    let span = span_of(&tokens[at..]);
    tokens.truncate(at);
    tokens.push(Token { kind: TokenKind::Proof, span });
}

pub(crate) fn is_method(word: &str) -> bool {
    matches!(Keyword::named(word), Some(Keyword::Pumping | Keyword::Fooling))
}

/// Marks the keywords among the tokens inside a proof.
pub(super) fn mark(text: &str, tokens: &mut [Token]) {
    for (index, token) in tokens.iter_mut().enumerate().filter(|(_, token)| token.kind == Name) {
        let word = &text[token.span];
        if (index == 0 && is_method(word)) || matches!(Keyword::named(word), Some(Keyword::Times | Keyword::With)) {
            token.kind = TokenKind::Keyword;
        }
    }
}
