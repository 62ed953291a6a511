//! The items that are one statement, and the first line of those that are a block.

use chumsky::prelude::*;

use super::builder::Builder;
use super::combinators::{Syntax, keyword, one, token};
use super::description::proof;
use super::error::Expected;
use super::expression::{claim, expression};
use super::hints::foreign_token;
use crate::Span;
use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind, keywords, span_of};
use crate::problem::{any_of, shown};
use crate::syntax::{Body, Claim, Definition, ExprId, ExprKind, Import, ItemKind, Name, Problem};

fn defined_name<'a, 't: 'a>() -> impl Syntax<'a, 't, Name> {
    one(|token, builder| builder.unreserved_name(token, "definition")).labelled(Expected::Name)
}

/// `let Name = body` or `regex Name = body`.
fn equation<'a, 't: 'a>(body: impl Syntax<'a, 't, ExprId>) -> impl Syntax<'a, 't, ExprId> {
    group((token(TokenKind::Keyword), defined_name(), token(TokenKind::Equals).labelled(Expected::Equals)))
        .ignore_then(body)
}

fn regex<'a, 't: 'a>() -> impl Syntax<'a, 't, ExprId> {
    one(|token: &Token, builder| match token.kind {
        TokenKind::Pattern | TokenKind::Textbook | TokenKind::Formula => builder.literal(token),
        _ => None,
    })
    .labelled(Expected::Regex)
}

fn import<'a, 't: 'a>() -> impl Syntax<'a, 't, Import> {
    group((
        keyword(Keyword::Import),
        token(TokenKind::Word).labelled(Expected::Path),
        keyword(Keyword::As).labelled(Expected::As),
        defined_name(),
    ))
    .map_with(|(_, path_span, _, alias), extra| Import { path: extra.state().path(path_span), path_span, alias })
}

pub(super) fn header<'a, 't: 'a>() -> impl Syntax<'a, 't, ()> {
    let partial = keyword(Keyword::Partial).then(keyword(Keyword::Dfa).labelled(Expected::Dfa)).ignored();
    let kind = partial.or(choice((keyword(Keyword::Dfa), keyword(Keyword::Nfa), keyword(Keyword::Grammar))).ignored());
    group((kind, defined_name(), token(TokenKind::OpenBrace).labelled(Expected::OpenBrace))).ignored()
}

impl Builder<'_> {
    pub(super) fn item(&mut self, tokens: &[Token], cuts: &[usize]) -> ItemKind {
        if tokens[0].kind != TokenKind::Keyword {
            self.report(stray(self.text, tokens));
            // `Name = …` is taken as a broken definition, so that its uses raise nothing more.
            let is_equation = tokens.get(1).is_some_and(|second| second.kind == TokenKind::Equals);
            let keyword = Token { kind: TokenKind::Keyword, span: Span::at(tokens[0].span.start) };
            return match is_equation && self.slice(tokens[0].span) != "Σ" {
                true => self.equation(&[&[keyword], tokens].concat(), None, Body::Let),
                false => ItemKind::Error,
            };
        }
        let keyword = self.keyword(&tokens[0]);
        if !cuts.is_empty() {
            self.report(self.cut_off(tokens, cuts));
            return match keyword {
                Some(Keyword::Assert) => ItemKind::Claim(Claim::Error),
                Some(Keyword::Let) => self.equation(tokens, None, Body::Let),
                _ => self.equation(tokens, None, Body::Regex),
            };
        }
        match keyword {
            Some(Keyword::Alphabet) => self.alphabet(tokens).map_or(ItemKind::Error, ItemKind::Alphabet),
            Some(Keyword::Import) => {
                let form = "an import is written `import \"file.fa\" as Name`";
                self.statement(import(), tokens, form).map_or(ItemKind::Error, ItemKind::Import)
            }
            Some(Keyword::Assert) => ItemKind::Claim(self.with_expressions(claim(), tokens).unwrap_or(Claim::Error)),
            Some(Keyword::Proof) => {
                let body =
                    self.statement(equation(proof()), tokens, "a proof is written `proof Name = pumping a^p b^p`");
                self.equation(tokens, body, Body::Proof)
            }
            Some(Keyword::Let) => {
                let body = self.with_expressions(equation(expression()), tokens);
                self.equation(tokens, body, Body::Let)
            }
            _ => {
                let body = self.regex_body(tokens);
                self.equation(tokens, body, Body::Regex)
            }
        }
    }

    /// The name in a statement that may be broken, whose problems have been reported.
    pub(super) fn recover_name(&mut self, token: Option<&Token>) -> Option<Name> {
        let mark = self.mark();
        let name = self.name(token?);
        self.undo(mark);
        name
    }

    fn equation(&mut self, tokens: &[Token], value: Option<ExprId>, body: fn(ExprId) -> Body) -> ItemKind {
        let Some(name) = self.recover_name(tokens.get(1)) else { return ItemKind::Error };
        let rest = tokens.get(3..).filter(|rest| !rest.is_empty()).map_or(Span::at(span_of(tokens).end), span_of);
        let value = value.unwrap_or_else(|| self.leaf(rest, ExprKind::Error));
        ItemKind::Definition(Definition { keyword: tokens[0].span, name, body: body(value) })
    }

    fn regex_body(&mut self, tokens: &[Token]) -> Option<ExprId> {
        if let [keyword, _, _, literal, next, ..] = tokens
            && matches!(literal.kind, TokenKind::Pattern | TokenKind::Textbook)
            && foreign_token(self.text, next).is_none_or(|_| next.kind == TokenKind::Unclosed)
        {
            let (end, rest) = (literal.span.end, span_of(&tokens[4..]));
            let slash = self.slice(literal.span).rfind('/').filter(|_| end == next.span.start);
            self.report(match slash.filter(|_| literal.kind == TokenKind::Pattern && self.slice(rest).contains('/')) {
                Some(at) => {
                    let at = literal.span.start + at as u32;
                    Problem::syntax(Span::new(at, at + 1), r"this `/` ends the regex; the symbol is `\/`")
                        .replace(r"\/")
                }
                None => Problem::syntax(rest, "a `regex` is one regular expression; use `let` to combine several")
                    .edit("Make it a `let`", vec![(keyword.span, "let".into())]),
            });
            return None;
        }
        self.statement(equation(regex()), tokens, "a regex is written `regex Name = (a|b)*`")
    }

    /// A path is a word that is not normalised, since a file system may tell the forms apart.
    fn path(&mut self, span: Span) -> String {
        let mut chars = self.unquote(span);
        chars.dedup_by_key(|&mut (span, _)| span);
        let written = |(span, c): (Span, char)| match self.slice(span) {
            escape if escape.starts_with('\\') => c.to_string(),
            plain => plain.to_owned(),
        };
        chars.into_iter().map(written).collect()
    }

    pub(super) fn check_keyword_case(&mut self, tokens: &[Token]) {
        let text = self.text;
        let capitals = |token: &&Token| {
            token.kind == TokenKind::Keyword && text[token.span].contains(|c: char| c.is_ascii_uppercase())
        };
        let leading = if self.keyword(&tokens[0]) == Some(Keyword::Assert) { 1 } else { 3 };
        let edits: Vec<_> = tokens
            .iter()
            .take(leading)
            .filter(capitals)
            .map(|token| (token.span, text[token.span].to_lowercase()))
            .collect();
        if let Some((span, lower)) = edits.first().cloned() {
            let problem = Problem::syntax(span, format!("keywords are in lower case: write `{lower}`"));
            self.report(problem.edit(format!("Write `{lower}`"), edits));
        }
    }
}

impl<'t> Builder<'t> {
    fn with_expressions<'a, O>(&mut self, parser: impl Syntax<'a, 't, O>, tokens: &'a [Token]) -> Option<O>
    where
        't: 'a,
    {
        if let Some(problem) = self.foreign_phrase(tokens) {
            self.report(problem);
            return None;
        }
        let mark = self.mark();
        let parsed = self.within_nesting_limit(tokens).then(|| self.statement(parser, tokens, ""))?;
        if parsed.is_some() {
            self.check_operators(tokens);
        } else if let Some(problem) = self.expression_repair(tokens) {
            self.undo(mark);
            self.report(problem);
        }
        parsed
    }
}

/// Whether a statement could be a line of an automaton or a grammar.
pub(super) fn belongs_in_block(text: &str, tokens: &[Token]) -> bool {
    matches!(tokens[0].kind, TokenKind::Bar | TokenKind::CloseBrace)
        || (tokens[0].kind != TokenKind::Keyword
            && (keywords::starts_member(&text[tokens[0].span])
                || tokens.iter().any(|token| token.kind == TokenKind::Arrow)))
}

/// The problem with a statement that starts no item.
pub(super) fn stray(text: &str, tokens: &[Token]) -> Problem {
    let first = tokens[0];
    let written = &text[first.span];
    if let Some(problem) = foreign_token(text, &first) {
        return problem;
    }
    if first.kind == TokenKind::CloseBrace {
        return Problem::syntax(first.span, "this `}` has no `{` before it").remove();
    }
    if matches!(first.kind, TokenKind::Bar | TokenKind::Cup | TokenKind::And) {
        let message = format!("an item cannot start with `{written}`: to continue a line, end it with the operator");
        return Problem::syntax(first.span, message);
    }
    if belongs_in_block(text, tokens) {
        return Problem::syntax(span_of(tokens), "this line belongs inside a block, such as `dfa Name { … }`");
    }
    if let Some(equals) = tokens.get(1).filter(|second| first.kind.is_name() && second.kind == TokenKind::Equals) {
        if written == "Σ" {
            let span = first.span.cover(equals.span);
            return Problem::syntax(span, "an alphabet is written `alphabet {a, b}`").replace("alphabet");
        }
        return Problem::syntax(first.span, "a definition starts with `regex` or `let`")
            .insert(first.span.start, "regex ")
            .insert(first.span.start, "let ");
    }
    let starters = Keyword::ALL.iter().filter(|keyword| keyword.starts_item()).map(|keyword| keyword.as_str());
    let expected = any_of(starters.clone().filter(|&word| word != Keyword::Partial.as_str()));
    let problem = Problem::syntax(first.span, format!("expected {expected}, but found {}", shown(written)));
    let is_typo = |keyword: &&str| written.len() > 2 && strsim::osa_distance(keyword, written) == 1;
    let near = starters.filter(|_| written.len() < 10).filter(is_typo);
    near.fold(problem, Problem::replace)
}
