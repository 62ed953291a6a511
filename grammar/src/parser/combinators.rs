//! The small parsers that the others are made of, and the operators that all three notations share.

use chumsky::prelude::*;
use chumsky::primitive::select_ref;

use super::builder::Builder;
use super::error::{Expected, ParseError};
use crate::builtins::Keyword;
use crate::lexer::{Operator, Token, TokenKind};
use crate::syntax::{ExprId, ExprKind, List, Problem};
use crate::{Span, limits};

pub(crate) type Extra<'t> = extra::Full<ParseError, Builder<'t>, ()>;

/// A parser of tokens that live for `'a`, from a text that lives for `'t`.
pub(crate) trait Syntax<'a, 't: 'a, O, K: 'a = TokenKind>:
    Parser<'a, &'a [Token<K>], O, Extra<'t>> + Clone + 'a
{
}

impl<'a, 't: 'a, O, K: 'a, P: Parser<'a, &'a [Token<K>], O, Extra<'t>> + Clone + 'a> Syntax<'a, 't, O, K> for P {}

/// One token for which `read` gives something. It may build, since the builder is rewound with the input.
pub(crate) fn one<'a, 't: 'a, O: 'a, K: 'a>(
    read: impl Fn(&'a Token<K>, &mut Builder<'t>) -> Option<O> + Clone + 'a,
) -> impl Syntax<'a, 't, O, K> {
    select_ref::<_, &'a [Token<K>], O, Extra<'t>>(move |token, extra| read(token, extra.state()))
}

pub(crate) fn token<'a, 't: 'a>(kind: TokenKind) -> impl Syntax<'a, 't, Span> {
    one(move |token: &Token, _| (token.kind == kind).then_some(token.span))
}

pub(crate) fn keyword<'a, 't: 'a>(keyword: Keyword) -> impl Syntax<'a, 't, Span> {
    one(move |token: &Token, builder| {
        (token.kind == TokenKind::Keyword && builder.slice(token.span).eq_ignore_ascii_case(keyword.as_str()))
            .then_some(token.span)
    })
}

/// One member or more, with commas between.
pub(crate) fn list<'a, 't: 'a, O: 'a>(member: impl Syntax<'a, 't, O>) -> impl Syntax<'a, 't, List<O>> {
    member.separated_by(token(TokenKind::Comma).labelled(Expected::Comma)).at_least(1).collect()
}

pub(crate) fn number<'a, 't: 'a>() -> impl Syntax<'a, 't, Span> {
    one(|token: &Token, builder| builder.slice(token.span).bytes().all(|b| b.is_ascii_digit()).then_some(token.span))
        .labelled(Expected::Number)
}

/// What the shared parsers need to know about a notation's tokens.
pub(crate) trait Notation {
    fn operator(&self) -> Option<Operator>;

    /// 1 for an opening bracket, −1 for a closing one.
    fn nesting(&self) -> isize;
}

/// A postfix operator, with its least and greatest count.
pub(crate) type Postfix = (Span, (u32, Option<u32>));

/// The parser of an expression. From loosest to tightest: union, intersection and difference, concatenation,
/// complement, postfix.
pub(crate) fn operators<'a, 't: 'a, K: Notation + 'a>(
    atom: impl Syntax<'a, 't, ExprId, K>,
    postfix: impl Syntax<'a, 't, Postfix, K>,
    want: Expected,
) -> impl Syntax<'a, 't, ExprId, K> {
    let operator =
        |wanted| one(move |token: &Token<K>, _| (token.kind.operator() == Some(wanted)).then_some(token.span));
    let repeat = atom
        .foldl_with(postfix.repeated(), |inner, (span, (min, max)), extra| {
            let builder: &mut Builder = extra.state();
            builder.node(builder.span(inner).cover(span), inner, ExprKind::Repeat { inner, min, max })
        })
        .boxed();
    let complement = operator(Operator::Complement).repeated().at_least(1).foldr_with(
        repeat.clone().labelled(want),
        |span, inner, extra| {
            let builder: &mut Builder = extra.state();
            builder.node(builder.span(inner).cover(span), inner, ExprKind::Complement(inner))
        },
    );
    let factor = repeat.or(complement).boxed();
    let required = factor.clone().labelled(want);
    let concat = required
        .clone()
        .then(factor.or(operator(Operator::Concat).ignore_then(required)).repeated().collect())
        .map_with(|(first, rest), extra| extra.state().chain(ExprKind::Concat, first, rest))
        .boxed();
    // Each run of one operator is finished before the next is read, which keeps a subtree's nodes together.
    let run = |wanted, kind: fn(Vec<ExprId>) -> ExprKind| {
        operator(wanted).ignore_then(concat.clone()).repeated().at_least(1).collect().map(move |rest| (kind, rest))
    };
    let runs = run(Operator::Intersection, ExprKind::Intersection).or(run(Operator::Difference, ExprKind::Difference));
    let term =
        concat.foldl_with(runs.repeated(), |first, (kind, rest), extra| extra.state().chain(kind, first, rest)).boxed();
    term.clone()
        .then(operator(Operator::Union).ignore_then(term).repeated().collect())
        .map_with(|(first, rest), extra| extra.state().chain(ExprKind::Union, first, rest))
        .boxed()
}

/// The innermost bracket that is still open at the end of `tokens`.
pub(crate) fn unclosed<K: Notation>(tokens: &[Token<K>]) -> Option<Span> {
    let mut depth = 0;
    tokens.iter().rev().find_map(|token| {
        depth += token.kind.nesting();
        (depth > 0).then_some(token.span)
    })
}

impl<'t> Builder<'t> {
    /// Runs a parser over all of `tokens`. If it fails, nothing that it built or reported is kept.
    pub(crate) fn attempt<'a, O, K: 'a>(
        &mut self,
        parser: impl Syntax<'a, 't, O, K>,
        tokens: &'a [Token<K>],
    ) -> Result<O, ParseError>
    where
        't: 'a,
    {
        let mark = self.mark();
        parser.parse_with_state(tokens, self).into_result().map_err(|errors| {
            self.undo(mark);
            errors.first().copied().unwrap_or_default()
        })
    }

    pub(crate) fn within_nesting_limit<K: Notation>(&mut self, tokens: &[Token<K>]) -> bool {
        let mut depth = 0;
        let too_deep = tokens.iter().find(|token| {
            depth = usize::saturating_add_signed(depth, token.kind.nesting());
            depth > limits::NESTING
        });
        if let Some(token) = too_deep {
            self.report(Problem::limit(token.span, format!("the limit for nested brackets is {}", limits::NESTING)));
        }
        too_deep.is_none()
    }
}
