//! A word after `accepts` or in `map`: quoted words, symbols and groups in a row, each of which may have a power.

use chumsky::prelude::*;

use super::builder::Builder;
use super::combinators::{Syntax, number, one, token};
use super::error::Expected;
use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind, span_of};
use crate::syntax::{Letter, Problem, Word};
use crate::{Span, limits};

/// The power after a part of a word.
#[derive(Clone, Copy)]
struct Power {
    count: Span,
    /// The symbol that the lexer joined to the count, as in `a^3b`.
    next: Option<Token>,
}

fn power<'a, 't: 'a>() -> impl Syntax<'a, 't, Power> {
    let braced = number()
        .delimited_by(token(TokenKind::OpenBrace), token(TokenKind::CloseBrace).labelled(Expected::CloseBrace))
        .map(|count| Power { count, next: None });
    let bare = one(|token: &Token, builder| {
        let digits = builder.slice(token.span).bytes().take_while(u8::is_ascii_digit).count() as u32;
        let rest = Span::new(token.span.start + digits, token.span.end);
        let next = (!rest.is_empty()).then_some(Token { kind: TokenKind::Name, span: rest });
        let is_whole = next.is_none() || builder.slice(rest).starts_with(char::is_alphabetic);
        (digits > 0 && is_whole).then_some(Power { count: Span::new(token.span.start, rest.start), next })
    });
    token(TokenKind::Caret).ignore_then(braced.or(bare).labelled(Expected::Number))
}

pub(super) fn word<'a, 't: 'a>() -> impl Syntax<'a, 't, Word> {
    let letters = recursive(|letters| {
        let atom = one(|token: &Token, builder| builder.letters(token));
        let close = token(TokenKind::CloseParen).labelled(Expected::CloseParen);
        let part = atom
            .or(letters.delimited_by(token(TokenKind::OpenParen), close))
            .then(power().repeated().collect::<Vec<Power>>())
            .map_with(|(letters, powers), extra| extra.state().raised(letters, &powers))
            .boxed();
        part.clone().labelled(Expected::Word).foldl(part.repeated(), |mut all: Vec<Letter>, more| {
            all.extend(more);
            all
        })
    });
    letters.map_with(|letters, extra| Word { span: span_of(extra.slice()), letters })
}

impl Builder<'_> {
    fn letters(&mut self, token: &Token) -> Option<Vec<Letter>> {
        if token.kind == TokenKind::Word {
            return Some(self.unquote(token.span).into_iter().map(|(span, c)| Letter::Char(span, c)).collect());
        }
        if Keyword::reserved(self.slice(token.span)) == Some(Keyword::Eps) {
            return Some(Vec::new());
        }
        Some(vec![Letter::Symbol(self.unreserved_name(token, "symbol")?)])
    }

    /// Writes out the powers after some letters. Each but the first is on the symbol that ends the one before it.
    fn raised(&mut self, mut base: Vec<Letter>, powers: &[Power]) -> Vec<Letter> {
        let mut all = Vec::new();
        for (index, &Power { count: span, next }) in powers.iter().enumerate() {
            if next.is_none() && index + 1 < powers.len() {
                self.report(power_of_a_power(span, self.slice(span)));
                break;
            }
            let digits = self.slice(span);
            let count = self.bounds(span, digits, Some(digits)).0 as usize;
            self.power_symbols = self.power_symbols.saturating_add(count.saturating_mul(base.len()));
            if self.power_symbols > limits::POWER_SYMBOLS {
                let message =
                    format!("the limit for all the powers in a file's words is {} symbols", limits::POWER_SYMBOLS);
                self.report(Problem::limit(span, message));
                break;
            }
            all.extend(base.repeat(count));
            base = next.and_then(|symbol| self.letters(&symbol)).unwrap_or_default();
        }
        all.extend(base);
        all
    }
}

/// `0^31^2`, in which the last digit of the first power is most likely the next symbol.
fn power_of_a_power(span: Span, digits: &str) -> Problem {
    match digits.split_at(digits.len() - 1) {
        ("", _) => Problem::syntax(span, "a power cannot have a power; use parentheses, as in `(a^2)^3`"),
        (count, symbol) => Problem::syntax(span, "put a space between a power and the next symbol")
            .replace(format!("{count} {symbol}")),
    }
}
