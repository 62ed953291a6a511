//! Expressions, words and claims.

use chumsky::prelude::*;

use super::builder::Builder;
use super::combinators::{Extra, Notation, Postfix, Syntax, keyword, list, number, one, operators, token};
use super::description::proof;
use super::error::{Expected, ParseError};
use super::word::word;
use crate::Span;
use crate::builtins::{Construction, Function, Keyword, Property};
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
        let atom = choice((
            member(),
            one(|token, builder| builder.operand(token)),
            group,
            call_of_state(expression.clone()),
            call(expression),
        ));
        operators(atom.boxed(), postfix(), Expected::Language)
    })
}

pub(super) fn close_paren<'a, 't: 'a>() -> impl Syntax<'a, 't, Span> {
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
    let function = one(|token: &Token, builder| {
        let takes_state = || Function::named(builder.slice(token.span)).is_some_and(Function::takes_state);
        (token.kind == TokenKind::Function && !takes_state()).then_some(token.span)
    });
    let comma = token(TokenKind::Comma);
    let starts_image = any().then(token(TokenKind::Arrow));
    let argument = comma.clone().then(starts_image.not()).ignore_then(expression.clone());
    let image = comma.ignore_then(symbol()).then_ignore(token(TokenKind::Arrow).labelled(Expected::Arrow)).then(word());
    let images = image.repeated().collect::<Vec<(Name, Word)>>().boxed();
    group((
        function.then_ignore(token(TokenKind::OpenParen)),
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

/// `reaching(M, q)`. The state's name is no expression, and may be a set or a pair.
fn call_of_state<'a, 't: 'a>(expression: impl Syntax<'a, 't, ExprId>) -> impl Syntax<'a, 't, ExprId> {
    let function = one(|token: &Token, builder| {
        let named = (token.kind == TokenKind::Function).then(|| Function::named(builder.slice(token.span)))?;
        named.filter(|function| function.takes_state()).map(|_| token.span)
    });
    let state = custom::<_, &'a [Token], _, Extra<'t>>(|input| {
        let (at, rest): (usize, &[Token]) =
            (input.span_since(&input.cursor()).start, input.slice_from(&input.cursor()..));
        let mut depth = 0;
        let length = rest
            .iter()
            .take_while(|token| {
                depth += token.kind.nesting();
                depth >= 0
            })
            .count();
        let builder: &mut Builder = input.state();
        let name = match rest[..length] {
            [] => None,
            [only] if only.kind.is_name() => builder.name(&only),
            _ => builder.compound_name(span_of(&rest[..length])),
        };
        let state = name.map(|name| builder.leaf(name.span, ExprKind::State(name)));
        (0..length).take_while(|_| state.is_some()).for_each(|_| input.skip());
        state.ok_or(ParseError::expecting(at, Expected::State))
    });
    let comma = token(TokenKind::Comma).labelled(Expected::Comma);
    group((function, token(TokenKind::OpenParen), expression, comma, state, close_paren()))
        .map_with(|(function, _, automaton, _, state, close), extra| {
            let builder: &mut Builder = extra.state();
            let call =
                Call { function: builder.bare_name(function), arguments: vec![automaton, state], images: Vec::new() };
            builder.node(function.cover(close), automaton, ExprKind::Call(Box::new(call)))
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
        Construction((Span, Construction), ExprId),
        Irregular(ExprId),
    }

    let expression = expression();
    let count = choice((keyword(Keyword::States).to(true), keyword(Keyword::PumpingLength).to(false)))
        .then(expression.clone().delimited_by(token(TokenKind::OpenParen), close_paren()))
        .then(comparison())
        .then(number())
        .map_with(|(((is_states, subject), (_, comparison)), count), extra| {
            // No automaton has as many states as the greatest count, so a greater one compares alike.
            let count = extra.state().slice(count).parse().unwrap_or(u64::MAX);
            if is_states {
                Claim::StateCount { subject, comparison, count }
            } else {
                Claim::PumpingLength { subject, comparison, count }
            }
        });
    let construction =
        one(|token: &Token, builder| Some((token.span, Construction::named(builder.slice(token.span))?)));
    let is_regular = property().filter(|found| found.1 == Property::Regular);
    let named = one(|token: &Token, builder| {
        let name = token.kind.is_name().then(|| builder.name(token))??;
        Some(builder.leaf(token.span, ExprKind::Name(name)))
    });
    let by = group((keyword(Keyword::Is), keyword(Keyword::Not), is_regular, keyword(Keyword::By)));
    let predicate = choice((
        by.ignore_then(choice((proof(), member(), named)).labelled(Expected::Proof)).map(Predicate::Irregular).boxed(),
        group((keyword(Keyword::Is), construction, keyword(Keyword::Of).labelled(Expected::Of), expression.clone()))
            .map(|(_, construction, _, source)| Predicate::Construction(construction, source)),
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
        Predicate::Construction((construction_span, construction), source) => {
            Claim::Construction { subject, construction, construction_span, source }
        }
        Predicate::Irregular(proof) => Claim::Irregular { subject, proof },
        Predicate::Membership(accepts, words) => Claim::Membership { subject, accepts, words },
        Predicate::Property(negated, (property_span, property)) => {
            Claim::Property { subject, negated, property, property_span }
        }
    });
    keyword(Keyword::Assert).ignore_then(count.boxed().or(other.boxed()))
}

pub(super) fn comparison<'a, 't: 'a>() -> impl Syntax<'a, 't, (Span, Comparison)> {
    token(TokenKind::Comparison).map_with(|span, extra| {
        let comparison = match extra.state().slice(span) {
            "==" | "≡" | "=" | r"\equiv" => Comparison::Equal,
            "<" | r"\lt" => Comparison::Less,
            "<=" | "⊆" | "≤" | "⩽" | "≦" | r"\le" | r"\leq" | r"\leqslant" => Comparison::LessOrEqual,
            ">" | r"\gt" => Comparison::Greater,
            ">=" | "⊇" | "≥" | "⩾" | "≧" | r"\ge" | r"\geq" | r"\geqslant" => Comparison::GreaterOrEqual,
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
    pub(super) fn operand(&mut self, token: &Token) -> Option<ExprId> {
        let kind = match token.kind {
            TokenKind::Name => match self.constant(token.span) {
                Some(Keyword::Eps) => ExprKind::Epsilon,
                Some(Keyword::Any) => ExprKind::Any,
                Some(Keyword::Empty) => ExprKind::Empty,
                _ if let Some(escaped) = self.slice(token.span).strip_prefix('\\') => {
                    ExprKind::Symbol(Name { span: token.span, id: self.file.names.intern(escaped), quoted: true })
                }
                _ => ExprKind::Name(self.bare_name(token.span)),
            },
            TokenKind::QuotedName => ExprKind::Symbol(self.unreserved_name(token, "symbol")?),
            TokenKind::EmptySet => ExprKind::Empty,
            TokenKind::Set => return Some(self.set(token.span)),
            _ => return self.literal(token),
        };
        Some(self.leaf(token.span, kind))
    }

    /// The `eps`, `any` or `empty` that a name or a LaTeX command spells.
    pub(super) fn constant(&self, span: Span) -> Option<Keyword> {
        match self.slice(span) {
            r"\Sigma" => Some(Keyword::Any),
            r"\epsilon" | r"\varepsilon" | r"\lambda" => Some(Keyword::Eps),
            name => Keyword::reserved(name),
        }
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
