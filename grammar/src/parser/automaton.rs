//! The statements of an automaton, and alphabets.

use chumsky::prelude::*;

use super::builder::Builder;
use super::combinators::{Syntax, keyword, list, one, token};
use super::error::Expected;
use super::expression::symbol;
use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind, resembles_epsilon, span_of};
use crate::parser::regex::{Flags, complement};
use crate::spell;
use crate::syntax::{
    Alphabet, AlphabetEntry, Class, Label, LabelKind, Name, Problem, StateList, Statement, Transition,
};

pub(super) fn state<'a, 't: 'a>() -> impl Syntax<'a, 't, Name> {
    one(|token, builder| builder.name(token)).labelled(Expected::State)
}

pub(super) fn label<'a, 't: 'a>() -> impl Syntax<'a, 't, Label> {
    one(|token, builder| builder.label(token)).labelled(Expected::Label)
}

fn alphabet<'a, 't: 'a>() -> impl Syntax<'a, 't, Alphabet> {
    let set = one(|token: &Token, builder| match Keyword::named(builder.slice(token.span)) {
        Some(Keyword::Ascii) => Some(AlphabetEntry::Ascii(token.span)),
        Some(Keyword::Unicode) => Some(AlphabetEntry::Unicode(token.span)),
        _ if token.kind == TokenKind::Class => {
            let class = builder.class(token.span, Flags::OUTSIDE_PATTERN);
            let ranges = if class.negated { complement(&class.ranges) } else { class.ranges };
            Some(AlphabetEntry::Class(token.span, Class { negated: false, ranges }))
        }
        _ => None,
    });
    let entries =
        set.or(symbol().map(AlphabetEntry::Symbol)).separated_by(token(TokenKind::Comma).labelled(Expected::Comma));
    let braced = entries
        .clone()
        .allow_trailing()
        .collect()
        .delimited_by(token(TokenKind::OpenBrace), token(TokenKind::CloseBrace).labelled(Expected::CloseBrace));
    keyword(Keyword::Alphabet)
        .ignore_then(braced.or(entries.at_least(1).collect()))
        .map_with(|entries, extra| Alphabet { span: span_of(extra.slice()), entries })
}

fn state_list<'a, 't: 'a>() -> impl Syntax<'a, 't, Statement> {
    let states = list(state()).map(|states| states.into_vec());
    choice((
        keyword(Keyword::Start).to(Statement::Start as fn(_) -> _).then(states.clone()),
        keyword(Keyword::States).to(Statement::States as fn(_) -> _).then(states.clone()),
        keyword(Keyword::Accept)
            .to(Statement::Accept as fn(_) -> _)
            .then(states.or_not().map(Option::unwrap_or_default)),
    ))
    .map_with(|(statement, states), extra| statement(StateList { span: span_of(extra.slice()), states }))
}

fn transition<'a, 't: 'a>() -> impl Syntax<'a, 't, Statement> {
    group((list(state()), list(label()), token(TokenKind::Arrow).labelled(Expected::Arrow), list(state()))).map_with(
        |(sources, labels, _, targets), extra| {
            Statement::Transition(Transition { span: span_of(extra.slice()), sources, labels, targets })
        },
    )
}

impl Builder<'_> {
    pub(super) fn alphabet(&mut self, tokens: &[Token]) -> Option<Alphabet> {
        let alphabet = self.statement(alphabet(), tokens, "an alphabet is written `alphabet {a, b}`")?;
        self.check_sole_entry(tokens);
        Some(alphabet)
    }

    pub(super) fn automaton_statement(&mut self, tokens: &[Token]) -> Option<Statement> {
        if tokens[0].kind != TokenKind::Keyword {
            self.statement(transition(), tokens, "a transition is written `q0 a -> q1`")
        } else if self.keyword(&tokens[0]) == Some(Keyword::Alphabet) {
            self.alphabet(tokens).map(Statement::Alphabet)
        } else {
            self.statement(state_list(), tokens, "")
        }
    }

    pub(super) fn label(&mut self, token: &Token) -> Option<Label> {
        let text = self.slice(token.span);
        let kind = match (token.kind, Keyword::reserved(text)) {
            (TokenKind::Name, Some(Keyword::Eps)) => LabelKind::Epsilon,
            (TokenKind::Name, Some(Keyword::Any)) => LabelKind::Any,
            (TokenKind::Name, None) if text == Keyword::Else.as_str() => LabelKind::Else,
            (TokenKind::Name, None) => {
                if resembles_epsilon(text) {
                    let message = format!("`{text}` is read as a symbol, not as an ε-move, which is `eps`");
                    let mut problem = Problem::warning(token.span, message).reading("an ε-move", "eps");
                    if let Some(keyword) = self.item_keyword.filter(|&keyword| self.slice(keyword).ends_with("dfa")) {
                        problem.fixes[0].title += ", in an `nfa`";
                        problem.fixes[0].edits.insert(0, (keyword, "nfa".to_owned()));
                    }
                    self.report(problem.reading("the symbol", spell::quoted_name(text)));
                }
                LabelKind::Symbol { id: self.bare_name(token.span).id, quoted: false }
            }
            (TokenKind::Name | TokenKind::QuotedName, _) => {
                let name = self.unreserved_name(token, "symbol")?;
                LabelKind::Symbol { id: name.id, quoted: name.quoted }
            }
            _ => LabelKind::Expr(self.literal(token)?),
        };
        Some(Label { span: token.span, kind })
    }
}
