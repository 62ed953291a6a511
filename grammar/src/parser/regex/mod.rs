//! The two regex notations. Each is cut into the same kind of pieces, and one parser makes a tree of those.

mod ambiguities;
mod atomic;
mod class;
mod escape;
mod last_newline;
mod pasted;
mod pattern;
mod ranges;
mod set_builder;
mod textbook;

use chumsky::prelude::*;

pub(crate) use self::ambiguities::LatexMark;
pub(crate) use self::pattern::Flags;
pub(crate) use self::ranges::complement;
use crate::Span;
use crate::lexer::{Operator, Piece, Token};
use crate::parser::builder::Builder;
use crate::parser::combinators::{Notation, Syntax, one, operators, unclosed};
use crate::parser::error::{Expected, ParseError};
use crate::problem::shown;
use crate::syntax::{self, ExprId, ExprKind, Problem};

impl Notation for Piece {
    fn operator(&self) -> Option<Operator> {
        match self {
            Piece::Operator(operator) => Some(*operator),
            Piece::Plus => Some(Operator::Union),
            _ => None,
        }
    }

    fn nesting(&self) -> isize {
        match self {
            Piece::Open | Piece::OpenSet => 1,
            Piece::Close | Piece::CloseSet => -1,
            _ => 0,
        }
    }
}

fn piece<'a, 't: 'a>(is: fn(&Piece) -> bool) -> impl Syntax<'a, 't, Span, Piece> {
    one(move |token: &Token<Piece>, _| is(&token.kind).then_some(token.span))
}

fn regex<'a, 't: 'a>() -> impl Syntax<'a, 't, ExprId, Piece> {
    recursive(|regex| {
        let leaf = one(|token: &Token<Piece>, builder| match &token.kind {
            Piece::Leaf(kind) => Some(builder.leaf(token.span, kind.clone())),
            _ => None,
        });
        let parens = group((
            piece(|piece| matches!(piece, Piece::Open)),
            regex.clone().or_not(),
            piece(|piece| matches!(piece, Piece::Close)).labelled(Expected::CloseParen),
        ))
        .map_with(|(open, inner, close), extra| extra.state().bracketed(open.cover(close), inner, ExprKind::Epsilon));
        let set = group((
            piece(|piece| matches!(piece, Piece::OpenSet)),
            regex.separated_by(piece(|piece| matches!(piece, Piece::Comma))).collect::<Vec<ExprId>>(),
            piece(|piece| matches!(piece, Piece::CloseSet)).labelled(Expected::CloseBrace),
        ))
        .map_with(|(open, members, close), extra| {
            let builder: &mut Builder = extra.state();
            let inner =
                members.split_first().map(|(&first, rest)| builder.chain(ExprKind::Union, first, rest.to_vec()));
            builder.bracketed(open.cover(close), inner, ExprKind::Empty)
        })
        .boxed();
        let overline = piece(|piece| matches!(piece, Piece::Overline))
            .then(set.clone().or(leaf.clone()).labelled(Expected::OpenBrace))
            .map_with(|(span, inner), extra| {
                let builder: &mut Builder = extra.state();
                builder.node(span.cover(builder.span(inner)), inner, ExprKind::Complement(inner))
            });
        let postfix = one(|token: &Token<Piece>, _| match token.kind {
            Piece::Repeat(min, max) => Some((token.span, (min, max))),
            _ => None,
        });
        operators(choice((leaf, parens, set, overline)).boxed(), postfix, Expected::Regex)
    })
}

impl Builder<'_> {
    fn bracketed(&mut self, span: Span, inner: Option<ExprId>, when_empty: ExprKind) -> ExprId {
        match inner {
            Some(inner) => self.node(span, inner, ExprKind::Group(inner)),
            None => self.leaf(span, when_empty),
        }
    }

    /// The regex at `span`, from the pieces that `cut` gives, or an error node if anything is wrong with it.
    fn regex(
        &mut self,
        span: Span,
        notation: syntax::Notation,
        cut: impl FnOnce(&mut Self) -> Vec<Token<Piece>>,
    ) -> ExprId {
        let inner = self.unless_failed(|builder| {
            let pieces = builder.unless_failed(|builder| Some(cut(builder)))?;
            if pieces.is_empty() {
                builder.report(Problem::syntax(
                    span,
                    "this regex is blank: the empty word is `ε`, and the empty language is `∅`",
                ));
            }
            if pieces.is_empty() || !builder.within_nesting_limit(&pieces) {
                return None;
            }
            builder
                .attempt(regex(), &pieces)
                .map_err(|error| builder.report(explain(builder.text, &pieces, error)))
                .ok()
        });
        match inner {
            Some(inner) => self.node(span, inner, ExprKind::Literal { notation, inner }),
            None => self.leaf(span, ExprKind::Error),
        }
    }
}

fn explain(text: &str, pieces: &[Token<Piece>], error: ParseError) -> Problem {
    let open = unclosed(&pieces[..error.at.min(pieces.len())]);
    let close = if error.expects(Expected::CloseParen) { ")" } else { "}" };
    match (pieces.get(error.at), open) {
        (None, Some(open)) if error.expects(Expected::CloseParen) || error.expects(Expected::CloseBrace) => {
            let problem = Problem::syntax(open, format!("this {} needs a closing `{close}`", shown(&text[open])));
            problem.insert(pieces[pieces.len() - 1].span.end, close)
        }
        (Some(Token { kind: Piece::Close | Piece::CloseSet, span }), None) => {
            Problem::syntax(*span, format!("this {} closes nothing", shown(&text[*span]))).remove()
        }
        (Some(Token { kind: Piece::Repeat(..), span }), _) => {
            Problem::syntax(*span, format!("{} needs something before it to repeat", shown(&text[*span])))
        }
        (Some(Token { kind: Piece::Comma, span }), _) if !error.expects(Expected::Regex) => {
            Problem::syntax(*span, "a comma belongs in a set, such as `{a, b}`; the symbol is `[,]`").replace("[,]")
        }
        _ => error.describe(text, pieces),
    }
}
