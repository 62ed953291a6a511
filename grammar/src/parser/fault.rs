//! The parsers' error type, and its wording.

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;

use crate::Span;
use crate::ast::Problem;
use crate::lexer::Token;
use crate::problem::shown;

/// Something that a parser requires. What is merely allowed, such as a postfix operator, is not listed in messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Want {
    Name,
    State,
    Label,
    Symbol,
    Variable,
    Language,
    Regex,
    Word,
    Path,
    Number,
    Property,
    Claim,
    Dfa,
    As,
    Comma,
    Arrow,
    Equals,
    OpenBrace,
    CloseBrace,
    CloseParen,
}

const WORDING: [(Want, &str); 20] = [
    (Want::Name, "a name"),
    (Want::State, "a state"),
    (Want::Label, "a symbol to read"),
    (Want::Symbol, "a symbol"),
    (Want::Variable, "a variable"),
    (Want::Language, "a language (a name, a \"word\" or a regex)"),
    (Want::Regex, "a symbol or a group"),
    (Want::Word, "a word such as \"abba\""),
    (Want::Path, "a file's path in double quotes"),
    (Want::Number, "a number"),
    (Want::Property, "`empty`, `universal`, `finite`, `infinite`, `deterministic`, `complete` or `minimal`"),
    (Want::Claim, "a comparison such as `==` or `<=`, or `accepts`, `rejects` or `is`"),
    (Want::Dfa, "`dfa`"),
    (Want::As, "`as`"),
    (Want::Comma, "`,`"),
    (Want::Arrow, "`->`"),
    (Want::Equals, "`=`"),
    (Want::OpenBrace, "`{`"),
    (Want::CloseBrace, "`}`"),
    (Want::CloseParen, "`)`"),
];

/// The first token that no parser could take, and what was wanted in its place.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fault {
    /// An index into the tokens, which may be just past the last.
    pub(crate) at: usize,
    wanted: u32,
}

impl Fault {
    pub(crate) fn wants(self, want: Want) -> bool {
        self.wanted & (1 << want as u32) != 0
    }

    /// Says what was expected. `tokens` is not empty.
    pub(crate) fn describe<K>(self, text: &str, tokens: &[Token<K>]) -> Problem {
        let wanted: Vec<_> = WORDING.iter().filter(|&&(want, _)| self.wants(want)).map(|&(_, words)| words).collect();
        let wanted = wanted.join(" or ");
        let last: Span = tokens[tokens.len() - 1].span;
        match tokens.get(self.at).map(|token| token.span) {
            Some(span) if wanted.is_empty() => {
                Problem::syntax(span, format!("{} does not belong here", shown(&text[span])))
            }
            Some(span) => Problem::syntax(span, format!("expected {wanted}, but found {}", shown(&text[span]))),
            None if wanted.is_empty() => Problem::syntax(last, format!("expected more after {}", shown(&text[last]))),
            None => Problem::syntax(last, format!("expected {wanted} after {}", shown(&text[last]))),
        }
    }
}

impl<'a, K: 'a> Error<'a, &'a [Token<K>]> for Fault {
    fn merge(self, other: Fault) -> Fault {
        Fault { at: self.at, wanted: self.wanted | other.wanted }
    }
}

impl<'a, K: 'a> LabelError<'a, &'a [Token<K>], DefaultExpected<'a, Token<K>>> for Fault {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'a, Token<K>>>, span: SimpleSpan) -> Fault {
        Fault { at: span.start, wanted: 0 }
    }
}

impl<'a, K: 'a> LabelError<'a, &'a [Token<K>], Want> for Fault {
    fn expected_found<E: IntoIterator<Item = Want>>(
        all: E,
        _: Option<MaybeRef<'a, Token<K>>>,
        span: SimpleSpan,
    ) -> Fault {
        Fault { at: span.start, wanted: all.into_iter().fold(0, |wanted, want| wanted | 1 << want as u32) }
    }

    fn label_with(&mut self, want: Want) {
        self.wanted = 1 << want as u32;
    }
}
