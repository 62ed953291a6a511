//! Words and numbers, which have one grammar.

use chumsky::Boxed;
use chumsky::prelude::*;

use super::conditions::phrase;
use crate::Span;
use crate::builtins::{Phrase, PhraseKind};
use crate::lexer::{Token, TokenKind, span_of};
use crate::parser::builder::Builder;
use crate::parser::combinators::{Extra, Syntax, one, token};
use crate::parser::error::Expected;
use crate::parser::expression::{close_paren, expression};
use crate::syntax::{ExprId, ExprKind, Operation, Term};

pub(super) type Node<'a, 't> = Boxed<'a, 'a, &'a [Token], ExprId, Extra<'t>>;

#[derive(Clone)]
pub(super) struct Terms<'a, 't> {
    /// Factors side by side.
    pub(super) row: Node<'a, 't>,
    pub(super) sum: Node<'a, 't>,
    /// A word, or else a language.
    pub(super) object: Node<'a, 't>,
}

enum Postfix {
    Power(ExprId),
    Index(ExprId, Span),
}

/// `enclosed` reads what stands between brackets of any kind.
pub(super) fn terms<'a, 't: 'a>(enclosed: impl Syntax<'a, 't, ExprId>) -> Terms<'a, 't> {
    let paren = |inner, extra: &mut chumsky::input::MapExtra<'a, '_, &'a [Token], Extra<'t>>| {
        let span = span_of(extra.slice());
        extra.state().term(span, inner, Term::Paren(inner))
    };
    let leaf = one(|token: &Token, builder| builder.term_leaf(token));
    let braced = enclosed
        .clone()
        .delimited_by(token(TokenKind::OpenBrace), token(TokenKind::CloseBrace).labelled(Expected::CloseBrace));
    let braced = braced.map_with(paren).boxed();
    let parens = enclosed.clone().delimited_by(token(TokenKind::OpenParen), close_paren()).map_with(paren).boxed();
    let subscript = token(TokenKind::Subscript).ignore_then(leaf.clone().or(braced.clone()).labelled(Expected::Symbol));
    let bars = enclosed
        .clone()
        .delimited_by(token(TokenKind::OpenBar), token(TokenKind::CloseBar).labelled(Expected::CloseBar));
    let bars = bars.then(subscript.or_not()).map_with(|(inner, counted), extra| {
        let span = span_of(extra.slice());
        extra.state().term(span, inner, Term::Bars(inner, counted))
    });
    let simple = choice((leaf, parens, bars)).boxed();
    let exponent = token(TokenKind::Caret).ignore_then(simple.clone().or(braced).labelled(Expected::Exponent));
    let raised =
        one(|token: &Token, builder| (token.kind == TokenKind::Raised).then(|| builder.superscript(token.span))?);
    let index = token(TokenKind::OpenIndex)
        .ignore_then(enclosed)
        .then(token(TokenKind::CloseIndex).labelled(Expected::CloseIndex));
    let postfix = exponent
        .or(raised)
        .map(Postfix::Power)
        .or(index.map(|(position, close)| Postfix::Index(position, close)))
        .boxed();
    let row_of = |atom: Node<'a, 't>| {
        let factor = atom.foldl_with(postfix.clone().repeated(), |base, postfix, extra| {
            let builder: &mut Builder = extra.state();
            match postfix {
                Postfix::Power(exponent) => builder.term_over(base, exponent, Term::Power(base, exponent)),
                Postfix::Index(position, close) => {
                    builder.term(builder.span(base).cover(close), base, Term::Index(base, position))
                }
            }
        });
        let factor = factor.boxed();
        let row = factor.clone().labelled(Expected::Term).then(factor.repeated().collect());
        row.map_with(|(first, rest), extra| extra.state().listed(first, rest, Term::Row)).boxed()
    };
    let object = object(row_of(simple.clone()));
    let atom = recursive(|atom| {
        let sum = sum(row_of(atom.boxed()));
        let counted = token(TokenKind::Comma).ignore_then(object.clone());
        let count = phrase(|phrase| phrase == Phrase::Count)
            .then_ignore(token(TokenKind::OpenParen))
            .then(sum.clone().then(counted.repeated().collect::<Vec<_>>()));
        let others = token(TokenKind::Comma).ignore_then(sum.clone()).repeated().collect::<Vec<_>>();
        let function = phrase(|phrase| phrase.kind() == PhraseKind::Function && phrase != Phrase::Count);
        let call = count
            .or(function.then_ignore(token(TokenKind::OpenParen)).then(sum.then(others)))
            .then_ignore(close_paren());
        simple.or(call.map_with(|(function, (first, mut arguments)), extra| {
            let span = span_of(extra.slice());
            arguments.insert(0, first);
            extra.state().term(span, first, Term::Call(function, arguments))
        }))
    });
    let row = row_of(atom.boxed());
    Terms { sum: sum(row.clone()), row, object }
}

fn sum<'a, 't: 'a>(row: Node<'a, 't>) -> Node<'a, 't> {
    let signed =
        token(TokenKind::Minus).or_not().then(row).labelled(Expected::Term).map_with(|(sign, inner), extra| {
            let builder: &mut Builder = extra.state();
            sign.map_or(inner, |sign: Span| builder.term(sign.cover(builder.span(inner)), inner, Term::Negative(inner)))
        });
    let level = |operand: Node<'a, 't>, operation: Boxed<'a, 'a, &'a [Token], Operation, Extra<'t>>| {
        let all = operand.clone().then(operation.then(operand).repeated().collect());
        all.map_with(|(first, rest), extra| extra.state().chained(first, rest, Term::Arithmetic)).boxed()
    };
    let times =
        token(TokenKind::Star).to(Operation::Times).or(phrase(|phrase| phrase == Phrase::Mod).to(Operation::Modulo));
    let plus = token(TokenKind::Plus).to(Operation::Plus).or(token(TokenKind::Minus).to(Operation::Minus));
    level(level(signed.boxed(), times.boxed()), plus.boxed())
}

/// What can be read to its end as a word is one, though its letters may yet name a language.
fn object<'a, 't: 'a>(word: Node<'a, 't>) -> Node<'a, 't> {
    use TokenKind::*;
    let goes_on = one(|token: &Token, _| {
        (!matches!(token.kind, Keyword | Comma | CloseParen | CloseSet | Comparison)).then_some(())
    });
    let word = word.then_ignore(goes_on.not()).map_with(|word, extra| {
        let builder: &mut Builder = extra.state();
        for id in builder.file.runs_of(word).into_iter().map(|run| run.0).collect::<Vec<_>>() {
            if let ExprKind::Term(term) = &mut builder.file.exprs[id.0 as usize].kind
                && let Term::Letters(letters) = &mut **term
            {
                letters.may_be_language = true;
            }
        }
        word
    });
    word.or(expression()).labelled(Expected::Object).boxed()
}
