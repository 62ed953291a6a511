//! The two regex notations. Each is cut into the same kind of pieces, and one parser makes a tree of those.

mod brackets;
mod class;
mod doubts;
mod escape;
mod glyphs;
mod pasted;
mod pattern;
mod ranges;
mod textbook;

use chumsky::prelude::*;

pub(crate) use self::brackets::{could_be_group, escape_operators};
pub(crate) use self::doubts::LatexMark;
pub(crate) use self::glyphs::{is_binary_operator, is_textbook_letter};
pub(crate) use self::pattern::{Flags, TEXTBOOK_GLYPHS};
pub(crate) use self::ranges::complement;
use crate::Span;
use crate::ast::{self, ExprId, ExprKind, Name, Problem};
use crate::lexer::Token;
use crate::parser::builder::Builder;
use crate::parser::combinators::{Notation, Operator, Syntax, one, operators, unclosed};
use crate::parser::fault::{Fault, Want};
use crate::problem::shown;

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Leaf(ExprKind),
    /// Only in a grammar's rule.
    Variable(Name),
    Operator(Operator),
    /// The textbook's `+` for union.
    Plus,
    Repeat(u32, Option<u32>),
    Open,
    Close,
    OpenSet,
    CloseSet,
    Comma,
    Overline,
}

impl Piece {
    fn ends_operand(&self) -> bool {
        matches!(self, Piece::Leaf(_) | Piece::Repeat(..) | Piece::Close | Piece::CloseSet)
    }

    fn starts_operand(&self) -> bool {
        matches!(
            self,
            Piece::Leaf(_) | Piece::Open | Piece::OpenSet | Piece::Overline | Piece::Operator(Operator::Complement)
        )
    }
}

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
            piece(|piece| matches!(piece, Piece::Close)).labelled(Want::CloseParen),
        ))
        .map_with(|(open, inner, close), extra| extra.state().bracketed(open.cover(close), inner, ExprKind::Epsilon));
        let set = group((
            piece(|piece| matches!(piece, Piece::OpenSet)),
            regex.separated_by(piece(|piece| matches!(piece, Piece::Comma))).collect::<Vec<ExprId>>(),
            piece(|piece| matches!(piece, Piece::CloseSet)).labelled(Want::CloseBrace),
        ))
        .map_with(|(open, members, close), extra| {
            let builder: &mut Builder = extra.state();
            let inner =
                members.split_first().map(|(&first, rest)| builder.chain(ExprKind::Union, first, rest.to_vec()));
            builder.bracketed(open.cover(close), inner, ExprKind::Empty)
        })
        .boxed();
        let overline = piece(|piece| matches!(piece, Piece::Overline))
            .then(set.clone().or(leaf.clone()).labelled(Want::OpenBrace))
            .map_with(|(span, inner), extra| {
                let builder: &mut Builder = extra.state();
                builder.node(span.cover(builder.span(inner)), inner, ExprKind::Complement(inner))
            });
        let postfix = one(|token: &Token<Piece>, _| match token.kind {
            Piece::Repeat(min, max) => Some((token.span, (min, max))),
            _ => None,
        });
        operators(choice((leaf, parens, set, overline)).boxed(), postfix, Want::Regex)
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
        notation: ast::Notation,
        cut: impl FnOnce(&mut Self) -> Vec<Token<Piece>>,
    ) -> ExprId {
        let inner = self.sound(|builder| {
            let pieces = builder.sound(|builder| Some(cut(builder)))?;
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
                .map_err(|fault| builder.report(explain(builder.text, &pieces, fault)))
                .ok()
        });
        match inner {
            Some(inner) => self.node(span, inner, ExprKind::Literal { notation, inner }),
            None => self.leaf(span, ExprKind::Error),
        }
    }
}

fn explain(text: &str, pieces: &[Token<Piece>], fault: Fault) -> Problem {
    let open = unclosed(&pieces[..fault.at.min(pieces.len())]);
    let close = if fault.wants(Want::CloseParen) { ")" } else { "}" };
    match (pieces.get(fault.at), open) {
        (None, Some(open)) if fault.wants(Want::CloseParen) || fault.wants(Want::CloseBrace) => {
            let problem = Problem::syntax(open, format!("this {} needs a closing `{close}`", shown(&text[open])));
            problem.insert(pieces[pieces.len() - 1].span.end, close)
        }
        (Some(Token { kind: Piece::Close | Piece::CloseSet, span }), None) => {
            Problem::syntax(*span, format!("this {} closes nothing", shown(&text[*span]))).remove()
        }
        (Some(Token { kind: Piece::Repeat(..), span }), _) => {
            Problem::syntax(*span, format!("{} needs something before it to repeat", shown(&text[*span])))
        }
        (Some(Token { kind: Piece::Comma, span }), _) if !fault.wants(Want::Regex) => {
            Problem::syntax(*span, "a comma belongs in a set, such as `{a, b}`; the symbol is `[,]`").replace("[,]")
        }
        _ => fault.describe(text, pieces),
    }
}
