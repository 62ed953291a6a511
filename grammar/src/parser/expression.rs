//! Expressions, words and claims.

use chumsky::prelude::*;

use super::builder::Builder;
use super::combinators::{Extra, Notation, Postfix, Syntax, keyword, list, number, one, operators, token};
use super::error::{Expected, ParseError};
use super::word::word;
use crate::Span;
use crate::builtins::{Keyword, Property};
use crate::lexer::{Operator, Token, TokenKind, span_of};
use crate::syntax::{Call, Claim, Comparison, ExprId, ExprKind, Name, Problem, Word};

impl Notation for TokenKind {
    fn operator(&self) -> Option<Operator> {
        match self {
            TokenKind::Bar | TokenKind::Cup => Some(Operator::Union),
            TokenKind::And => Some(Operator::Intersection),
            TokenKind::Minus => Some(Operator::Difference),
            TokenKind::Not => Some(Operator::Complement),
            _ => None,
        }
    }

    fn nesting(&self) -> isize {
        isize::from(*self == TokenKind::OpenParen) - isize::from(*self == TokenKind::CloseParen)
    }
}

pub(super) fn expression<'a, 't: 'a>() -> impl Syntax<'a, 't, ExprId> {
    recursive(|expression| {
        let group = token(TokenKind::OpenParen).then(expression.clone()).then(close_paren()).map_with(
            |((open, inner), close): ((Span, ExprId), Span), extra| {
                extra.state().node(open.cover(close), inner, ExprKind::Group(inner))
            },
        );
        let atom = choice((member(), one(|token, builder| builder.operand(token)), group, call(expression)));
        operators(atom.boxed(), postfix(), Expected::Language)
    })
}

fn close_paren<'a, 't: 'a>() -> impl Syntax<'a, 't, Span> {
    token(TokenKind::CloseParen).labelled(Expected::CloseParen)
}

fn member<'a, 't: 'a>() -> impl Syntax<'a, 't, ExprId> {
    let name = one(|token: &Token, _| token.kind.is_name().then_some(token));
    name.clone().then_ignore(token(TokenKind::Dot)).then(name.labelled(Expected::Name)).map_with(
        |(module, name), extra| {
            let builder: &mut Builder = extra.state();
            let kind = match (builder.name(module), builder.name(name)) {
                (Some(module), Some(name)) => ExprKind::Member { module, name },
                _ => ExprKind::Error,
            };
            builder.leaf(module.span.cover(name.span), kind)
        },
    )
}

fn call<'a, 't: 'a>(expression: impl Syntax<'a, 't, ExprId>) -> impl Syntax<'a, 't, ExprId> {
    let comma = token(TokenKind::Comma);
    let starts_image = any().then(token(TokenKind::Arrow));
    let argument = comma.clone().then(starts_image.not()).ignore_then(expression.clone());
    let image = comma.ignore_then(symbol()).then_ignore(token(TokenKind::Arrow).labelled(Expected::Arrow)).then(word());
    let images = image.repeated().collect::<Vec<(Name, Word)>>().boxed();
    group((
        token(TokenKind::Function).then_ignore(token(TokenKind::OpenParen)),
        expression,
        argument.repeated().collect::<Vec<ExprId>>(),
        images,
        close_paren(),
    ))
    .map_with(|(function, first, mut arguments, images, close), extra| {
        let builder: &mut Builder = extra.state();
        arguments.insert(0, first);
        let call = Call { function: builder.bare_name(function), arguments, images };
        builder.node(function.cover(close), first, ExprKind::Call(Box::new(call)))
    })
    .boxed()
}

fn postfix<'a, 't: 'a>() -> impl Syntax<'a, 't, Postfix> {
    let sign = one(|token: &Token, _| match token.kind {
        TokenKind::Star => Some((token.span, (0, None))),
        TokenKind::Plus => Some((token.span, (1, None))),
        TokenKind::Question => Some((token.span, (0, Some(1)))),
        _ => None,
    });
    let range = group((
        token(TokenKind::OpenBrace),
        number(),
        token(TokenKind::Comma).ignore_then(number().or_not()).or_not(),
        token(TokenKind::CloseBrace).labelled(Expected::CloseBrace),
    ))
    .map(|(open, min, max, close)| (open.cover(close), min, max.unwrap_or(Some(min))));
    let counted = |(span, min, max): (Span, Span, Option<Span>), builder: &mut Builder| {
        (span, builder.bounds(span, builder.slice(min), max.map(|max| builder.slice(max))))
    };
    let exact = number().map_with(move |count, extra| counted((count, count, Some(count)), extra.state()));
    let plain = sign.or(range.map_with(move |range, extra| counted(range, extra.state())));
    plain.clone().or(token(TokenKind::Caret).ignore_then(plain.or(exact))).boxed()
}

pub(super) fn symbol<'a, 't: 'a>() -> impl Syntax<'a, 't, Name> {
    one(|token, builder| builder.unreserved_name(token, "symbol")).labelled(Expected::Symbol)
}

pub(super) fn claim<'a, 't: 'a>() -> impl Syntax<'a, 't, Claim> {
    /// What follows the subject.
    enum Predicate {
        Compare((Span, Comparison), ExprId),
        Membership(bool, Vec<Word>),
        Property(bool, (Span, Property)),
    }

    let expression = expression();
    let count = keyword(Keyword::States)
        .ignore_then(expression.clone().delimited_by(token(TokenKind::OpenParen), close_paren()))
        .then(comparison())
        .then(number())
        .map_with(|((subject, (_, comparison)), count), extra| {
            // No automaton has as many states as the greatest count, so a greater one compares alike.
            let count = extra.state().slice(count).parse().unwrap_or(u64::MAX);
            Claim::StateCount { subject, comparison, count }
        });
    let predicate = choice((
        comparison().then(expression.clone()).map(|(operator, right)| Predicate::Compare(operator, right)),
        choice((keyword(Keyword::Accepts).to(true), keyword(Keyword::Rejects).to(false)))
            .then(list(word()))
            .map(|(accepts, words)| Predicate::Membership(accepts, words.into_vec())),
        keyword(Keyword::Is)
            .ignore_then(keyword(Keyword::Not).or_not())
            .then(property())
            .map(|(not, property)| Predicate::Property(not.is_some(), property)),
    ));
    let other = expression.then(predicate.labelled(Expected::Claim)).map(|(subject, predicate)| match predicate {
        Predicate::Compare((operator, comparison), right) => {
            Claim::Compare { left: subject, comparison, operator, right }
        }
        Predicate::Membership(accepts, words) => Claim::Membership { subject, accepts, words },
        Predicate::Property(negated, (property_span, property)) => {
            Claim::Property { subject, negated, property, property_span }
        }
    });
    keyword(Keyword::Assert).ignore_then(count.boxed().or(other.boxed()))
}

fn comparison<'a, 't: 'a>() -> impl Syntax<'a, 't, (Span, Comparison)> {
    token(TokenKind::Comparison).map_with(|span, extra| {
        let comparison = match extra.state().slice(span) {
            "==" | "≡" => Comparison::Equal,
            "<" => Comparison::Less,
            "<=" | "⊆" => Comparison::LessOrEqual,
            ">" => Comparison::Greater,
            ">=" | "⊇" => Comparison::GreaterOrEqual,
            _ => Comparison::NotEqual,
        };
        (span, comparison)
    })
}

/// A property, which is one word, an article and a noun, or two words with a hyphen.
fn property<'a, 't: 'a>() -> impl Syntax<'a, 't, (Span, Property)> {
    custom::<_, &'a [Token], _, Extra<'t>>(|input| {
        let (at, rest): (usize, &[Token]) =
            (input.span_since(&input.cursor()).start, input.slice_from(&input.cursor()..));
        let text = input.state().text;
        let named = |length: usize| {
            let words: Vec<&str> = rest.get(..length)?.iter().map(|word| &text[word.span]).collect();
            let property =
                if words == ["∅"] { Property::Empty } else { Property::named(&words.join(" ").replace(" - ", "-"))? };
            Some((length, property))
        };
        let (length, property) = (1..=3).find_map(named).ok_or(ParseError::expecting(at, Expected::Property))?;
        (0..length).for_each(|_| input.skip());
        Ok((span_of(&rest[..length]), property))
    })
}

impl Builder<'_> {
    fn operand(&mut self, token: &Token) -> Option<ExprId> {
        let kind = match token.kind {
            TokenKind::Name => match Keyword::reserved(self.slice(token.span)) {
                Some(Keyword::Eps) => ExprKind::Epsilon,
                Some(Keyword::Any) => ExprKind::Any,
                Some(Keyword::Empty) => ExprKind::Empty,
                _ => ExprKind::Name(self.bare_name(token.span)),
            },
            TokenKind::QuotedName => ExprKind::Symbol(self.unreserved_name(token, "symbol")?),
            TokenKind::EmptySet => ExprKind::Empty,
            _ => return self.literal(token),
        };
        Some(self.leaf(token.span, kind))
    }

    /// Reports the `+` that books read as union, and the `//` that programs read as a comment.
    pub(super) fn check_operators(&mut self, tokens: &[Token]) {
        for window in tokens.windows(3) {
            let [before, token, after] = [window[0], window[1], window[2]];
            let operand_follows = after.kind.is_atom()
                || matches!(after.kind, TokenKind::OpenParen | TokenKind::Not | TokenKind::Function);
            let text = self.slice(token.span);
            if operand_follows && text == "//" {
                let message = "`//` is an empty regex, and what follows is read too; a comment starts with `#`";
                self.report(
                    Problem::warning(token.span, message).reading("a comment", "#").reading("the empty word", "ε"),
                );
            }
            if !operand_follows || text != "+" || before.kind == TokenKind::Caret {
                continue;
            }
            let problem = if before.span.end < token.span.start {
                Problem::ambiguous(token.span, "`+` could mean union, which is `|` here, or one or more, which is `^+`")
            } else if token.span.end == after.span.start {
                Problem::warning(token.span, "this `+` is read as one or more; union is `|` here")
            } else {
                continue;
            };
            self.report(problem.reading("union", "|").reading("one or more", "^+"));
        }
    }
}
