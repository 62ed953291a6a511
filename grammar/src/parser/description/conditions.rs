//! Conditions. From loosest to tightest: `iff`, `implies`, `or`, `and` and commas, `not` and the quantifiers.

use chumsky::prelude::*;

use super::terms::{Node, Terms, terms};
use crate::builtins::{Phrase, PhraseKind};
use crate::lexer::{Token, TokenKind, span_of};
use crate::parser::builder::Builder;
use crate::parser::combinators::{Extra, Syntax, one, token};
use crate::parser::error::{Expected, ParseError};
use crate::parser::expression::{comparison, expression};
use crate::syntax::{Comparison, ExprId, Term};

/// A phrase that `fits`.
pub(super) fn phrase<'a, 't: 'a>(fits: impl Fn(Phrase) -> bool + Clone + 'a) -> impl Syntax<'a, 't, Phrase> {
    custom::<_, &'a [Token], _, Extra<'t>>(move |input| {
        let (at, rest): (usize, &[Token]) =
            (input.span_since(&input.cursor()).start, input.slice_from(&input.cursor()..));
        let text = input.state().text;
        let words = rest
            .iter()
            .take_while(|token| matches!(token.kind, TokenKind::Keyword | TokenKind::Function | TokenKind::Not));
        let found = Phrase::starting(words.map(|token| &text[token.span])).filter(|found| fits(found.0));
        let (phrase, length) = found.ok_or(ParseError::at(at))?;
        (0..length).for_each(|_| input.skip());
        Ok(phrase)
    })
}

pub(super) fn condition<'a, 't: 'a>() -> (Node<'a, 't>, Terms<'a, 't>) {
    let condition = recursive(|condition| {
        let terms = terms(condition.clone());
        let unary = recursive(|unary| {
            let not = phrase(|phrase| phrase == Phrase::Not).ignore_then(unary).map_with(|inner, extra| {
                let span = span_of(extra.slice());
                extra.state().term(span, inner, Term::Not(inner))
            });
            choice((not, quantified(terms.row.clone(), condition.boxed()), relation(&terms)))
                .labelled(Expected::Condition)
        });
        let commas = unary.clone().then(token(TokenKind::Comma).ignore_then(unary).repeated().collect());
        let commas = commas.map_with(|(first, rest), extra| extra.state().listed(first, rest, Term::Commas)).boxed();
        [Phrase::And, Phrase::Or, Phrase::Implies, Phrase::Iff].into_iter().fold(commas, |operand, connective| {
            let all = operand
                .clone()
                .then(phrase(move |phrase| phrase == connective).ignore_then(operand).repeated().collect());
            all.map_with(move |(first, rest), extra| {
                extra.state().listed(first, rest, |all| Term::Joined(connective, all))
            })
            .boxed()
        })
    });
    (condition.clone().boxed(), terms(condition))
}

fn quantified<'a, 't: 'a>(word: Node<'a, 't>, body: Node<'a, 't>) -> Node<'a, 't> {
    let variable =
        one(|token: &Token, builder| (token.kind == TokenKind::Name).then(|| builder.letters_node(token.span)));
    let variables = variable
        .labelled(Expected::Variable)
        .separated_by(token(TokenKind::Comma))
        .at_least(1)
        .collect::<Vec<ExprId>>();
    let of = phrase(|phrase| phrase == Phrase::Of).labelled(Expected::Of);
    let parts = group((phrase(|phrase| phrase.kind() == PhraseKind::Domain), variables.clone(), of, word));
    let range = parts
        .map(|(part, variables, _, word)| (variables, Some((part, word))))
        .or(variables.map(|variables| (variables, None)));
    group((
        phrase(|phrase| phrase.kind() == PhraseKind::Quantifier),
        range,
        token(TokenKind::Colon).labelled(Expected::Colon),
        body,
    ))
    .map_with(|(quantifier, (variables, domain), _, body), extra| {
        let (span, first) = (span_of(extra.slice()), variables[0]);
        extra.state().term(span, first, Term::Quantified { quantifier, variables, domain, body })
    })
    .boxed()
}

/// A term, with what is said about it if anything is.
fn relation<'a, 't: 'a>(terms: &Terms<'a, 't>) -> Node<'a, 't> {
    enum Predicate {
        Chain(Vec<(Comparison, ExprId)>),
        Verb(Phrase, Option<ExprId>),
    }
    let verb = |fits: fn(Phrase) -> bool| phrase(move |phrase| fits(phrase.opposite_of().unwrap_or(phrase)));
    let with_object = choice((
        verb(|verb| verb == Phrase::In).then(expression()),
        verb(|verb| verb.kind() == PhraseKind::AboutWord && verb != Phrase::In).then(terms.object.clone()),
        verb(|verb| verb == Phrase::IsDivisibleBy).then(terms.sum.clone()),
    ));
    let predicate = choice((
        comparison()
            .map(|found| found.1)
            .then(terms.sum.clone())
            .repeated()
            .at_least(1)
            .collect()
            .map(Predicate::Chain),
        with_object.map(|(verb, object)| Predicate::Verb(verb, Some(object))),
        verb(|verb| verb.kind() == PhraseKind::AboutNumber && verb != Phrase::IsDivisibleBy)
            .map(|verb| Predicate::Verb(verb, None)),
    ));
    let whole = terms.sum.clone().then(predicate.boxed().or_not());
    whole
        .map_with(|(subject, predicate), extra| {
            let span = span_of(extra.slice());
            let builder: &mut Builder = extra.state();
            match predicate {
                Some(Predicate::Chain(rest)) => builder.chained(subject, rest, Term::Chain),
                Some(Predicate::Verb(verb, object)) => {
                    builder.term(span, subject, Term::Relation(subject, verb, object))
                }
                None => subject,
            }
        })
        .boxed()
}
