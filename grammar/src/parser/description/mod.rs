//! `{ shape | condition }` and `{ word, word }`. A set is one token, whose inside is read here.

mod conditions;
mod hints;
mod letters;
mod proofs;
mod terms;

use chumsky::prelude::*;

use self::conditions::{condition, phrase};
pub(super) use self::proofs::proof;
use super::builder::Builder;
use super::combinators::{Syntax, token};
use super::error::Expected;
use super::expression::expression;
use crate::builtins::Phrase;
use crate::lexer::{Token, TokenKind, inside, keywords};
use crate::syntax::{Description, ExprId, ExprKind, Problem, Term};
use crate::{Span, limits};

fn close<'a, 't: 'a>() -> impl Syntax<'a, 't, Span> {
    token(TokenKind::CloseSet).labelled(Expected::CloseBrace)
}

fn description<'a, 't: 'a>() -> impl Syntax<'a, 't, ExprKind> {
    let (condition, terms) = condition();
    let within = phrase(|phrase| phrase == Phrase::In).ignore_then(expression());
    let head = terms.row.then(within.or_not()).map_with(|(shape, within), extra| match within {
        Some(language) => extra.state().term_over(shape, language, Term::Relation(shape, Phrase::In, Some(language))),
        None => shape,
    });
    group((token(TokenKind::OpenSet), head, token(TokenKind::Separator), condition, close()))
        .map(|(_, head, _, condition, _)| ExprKind::Description(Description { head, condition }))
}

fn finite_set<'a, 't: 'a>() -> impl Syntax<'a, 't, ExprKind> {
    let members = condition().1.row.separated_by(token(TokenKind::Comma).labelled(Expected::Comma)).allow_trailing();
    members.collect().delimited_by(token(TokenKind::OpenSet), close()).map(ExprKind::Set)
}

impl Builder<'_> {
    pub(super) fn set(&mut self, span: Span) -> ExprId {
        self.enclosed(span, Builder::set_kind)
    }

    /// Reads the inside of a token. It gives an error node if it cannot, so that the statement around it can still be read.
    fn enclosed(&mut self, span: Span, read: fn(&mut Self, Span) -> Result<ExprKind, Problem>) -> ExprId {
        let first = ExprId(self.file.exprs.len() as u32);
        self.open_sets += 1;
        let kind = read(self, span).map_err(|problem| self.report(problem));
        self.open_sets -= 1;
        let id = self.leaf(span, kind.unwrap_or(ExprKind::Error));
        self.file.exprs[id.0 as usize].first = first;
        id
    }

    fn set_kind(&mut self, span: Span) -> Result<ExprKind, Problem> {
        let mut tokens = inside::tokens(self.text, span);
        tokens.retain(|token| token.kind != TokenKind::Filler);
        let is_description = tokens.iter().any(|token| token.kind == TokenKind::Separator);
        self.check_size(span, &tokens, is_description)?;
        keywords::mark_calls(self.text, &mut tokens, &self.shadowed);
        let parsed =
            if is_description { self.attempt(description(), &tokens) } else { self.attempt(finite_set(), &tokens) };
        let kind = parsed.map_err(|error| hints::explain(self.text, &tokens, error))?;
        self.check_unions_in_conditions(&tokens);
        hints::misread(self.text, &tokens).map_or(Ok(kind), Err)
    }

    fn check_size(&self, span: Span, tokens: &[Token], is_description: bool) -> Result<(), Problem> {
        use TokenKind::*;
        let mut depth = 0_usize;
        let too_deep = tokens.iter().find(|token| {
            depth += usize::from(matches!(token.kind, OpenParen | OpenBrace | OpenIndex | OpenBar));
            depth = depth
                .saturating_sub(usize::from(matches!(token.kind, CloseParen | CloseBrace | CloseIndex | CloseBar)));
            depth > limits::DESCRIPTION_DEPTH
        });
        let place = |span: Span| Span::new(span.start, span.start + self.slice(span).ceil_char_boundary(1) as u32);
        if let Some(span) = too_deep.map(|token| token.span).or((self.open_sets > limits::NESTED_SETS).then_some(span))
        {
            let (brackets, sets) = (limits::DESCRIPTION_DEPTH, limits::NESTED_SETS);
            return Err(Problem::limit(
                place(span),
                format!("the limits for nesting in a set are {brackets} brackets and {sets} sets"),
            ));
        }
        if is_description && tokens.len() > limits::DESCRIPTION_TOKENS {
            let message = format!(
                "the limit for a description or a proof is {} tokens; name its parts with `let`",
                limits::DESCRIPTION_TOKENS
            );
            return Err(Problem::limit(place(span), message));
        }
        Ok(())
    }

    /// `x in A + B`, in the languages that a condition names.
    fn check_unions_in_conditions(&mut self, tokens: &[Token]) {
        let text = self.text;
        let is_in = |token: &Token| inside::takes_language(&text[token.span]);
        for (at, _) in tokens.iter().enumerate().filter(|(_, token)| token.kind == TokenKind::Keyword && is_in(token)) {
            let ends =
                |token: &Token| matches!(token.kind, TokenKind::Keyword | TokenKind::Comma | TokenKind::Separator);
            let object = tokens[at + 1..].split(ends).next().unwrap_or_default();
            if !object.windows(2).any(|pair| {
                pair[0].kind == TokenKind::Caret && !matches!(pair[1].kind, TokenKind::Star | TokenKind::Plus)
            }) {
                self.check_operators(object);
            }
        }
    }

    fn term(&mut self, span: Span, first_operand: ExprId, term: Term) -> ExprId {
        self.node(span, first_operand, ExprKind::Term(Box::new(term)))
    }

    /// A term that starts with one node and ends with another.
    fn term_over(&mut self, first: ExprId, last: ExprId, term: Term) -> ExprId {
        self.term(self.span(first).cover(self.span(last)), first, term)
    }

    /// `first` alone, or the term that `make` gives for it and the others.
    fn listed(&mut self, first: ExprId, mut rest: Vec<ExprId>, make: impl FnOnce(Vec<ExprId>) -> Term) -> ExprId {
        let Some(&last) = rest.last() else { return first };
        rest.insert(0, first);
        self.term_over(first, last, make(rest))
    }

    fn chained<T>(
        &mut self,
        first: ExprId,
        rest: Vec<(T, ExprId)>,
        make: fn(ExprId, Vec<(T, ExprId)>) -> Term,
    ) -> ExprId {
        let Some(&(_, last)) = rest.last() else { return first };
        self.term_over(first, last, make(first, rest))
    }
}
