//! The parsers' error type, and its wording.

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;

use crate::lexer::Token;
use crate::problem::{any_of, shown};
use crate::syntax::Problem;
use crate::{Span, builtins};

/// Something that a parser requires. What is merely allowed, such as a postfix operator, is not listed in messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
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
    Condition,
    Term,
    Object,
    Exponent,
    Proof,
    Family,
    Dfa,
    As,
    Of,
    With,
    Colon,
    Comma,
    Arrow,
    Equals,
    OpenBrace,
    CloseBrace,
    CloseParen,
    CloseBar,
    CloseIndex,
}

impl Expected {
    /// Every kind, in the order that a message lists them.
    const ALL: [Expected; 31] = {
        use Expected::*;
        [
            Name, State, Label, Symbol, Variable, Language, Regex, Word, Path, Number, Property, Claim, Condition,
            Term, Object, Exponent, Proof, Family, Dfa, As, Of, With, Colon, Comma, Arrow, Equals, OpenBrace,
            CloseBrace, CloseParen, CloseBar, CloseIndex,
        ]
    };

    fn wording(self) -> String {
        let words = match self {
            Expected::Name => "a name",
            Expected::State => "a state",
            Expected::Label => "a symbol to read",
            Expected::Symbol => "a symbol",
            Expected::Variable => "a variable",
            Expected::Language => "a language (a name, a \"word\" or a regex)",
            Expected::Regex => "a symbol or a group",
            Expected::Word => "a word such as \"abba\"",
            Expected::Path => "a file's path in double quotes",
            Expected::Number => "a number",
            Expected::Property => return any_of(builtins::Property::ALL.iter().map(|property| property.as_str())),
            Expected::Claim => "a comparison such as `==` or `<=`, or `accepts`, `rejects` or `is`",
            Expected::Condition => "a condition such as `|w| >= 2` or `w contains 01`",
            Expected::Term => "a word or a number",
            Expected::Object => "a word or a language",
            Expected::Exponent => "an exponent such as `n`, `3`, `(2n+1)` or `R`",
            Expected::Proof => "a proof, such as `pumping a^p b^p` or `fooling a^i with b^i`",
            Expected::Family => "a word with exponents",
            Expected::With => "`with` and a suffix",
            Expected::Of => "`of`",
            Expected::Colon => "`:`",
            Expected::CloseBar => "`|`",
            Expected::CloseIndex => "`]`",
            Expected::Dfa => "`dfa`",
            Expected::As => "`as`",
            Expected::Comma => "`,`",
            Expected::Arrow => "`->`",
            Expected::Equals => "`=`",
            Expected::OpenBrace => "`{`",
            Expected::CloseBrace => "`}`",
            Expected::CloseParen => "`)`",
        };
        words.to_owned()
    }
}

/// The first token that no parser could take, and what was wanted in its place.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParseError {
    /// An index into the tokens, which may be just past the last.
    pub(crate) at: usize,
    wanted: u32,
}

impl ParseError {
    pub(crate) fn at(at: usize) -> ParseError {
        ParseError { at, wanted: 0 }
    }

    pub(crate) fn expecting(at: usize, want: Expected) -> ParseError {
        ParseError { at, wanted: 1 << want as u32 }
    }

    pub(crate) fn expects(self, want: Expected) -> bool {
        self.wanted & (1 << want as u32) != 0
    }

    /// Says what was expected. `tokens` is not empty.
    pub(crate) fn describe<K>(self, text: &str, tokens: &[Token<K>]) -> Problem {
        let wanted: Vec<_> =
            Expected::ALL.into_iter().filter(|&want| self.expects(want)).map(Expected::wording).collect();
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

impl<'a, K: 'a> Error<'a, &'a [Token<K>]> for ParseError {
    fn merge(self, other: ParseError) -> ParseError {
        ParseError { at: self.at, wanted: self.wanted | other.wanted }
    }
}

impl<'a, K: 'a> LabelError<'a, &'a [Token<K>], DefaultExpected<'a, Token<K>>> for ParseError {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'a, Token<K>>>, span: SimpleSpan) -> ParseError {
        ParseError { at: span.start, wanted: 0 }
    }
}

impl<'a, K: 'a> LabelError<'a, &'a [Token<K>], Expected> for ParseError {
    fn expected_found<E: IntoIterator<Item = Expected>>(
        all: E,
        _: Option<MaybeRef<'a, Token<K>>>,
        span: SimpleSpan,
    ) -> ParseError {
        ParseError { at: span.start, wanted: all.into_iter().fold(0, |wanted, want| wanted | 1 << want as u32) }
    }

    fn label_with(&mut self, want: Expected) {
        self.wanted = 1 << want as u32;
    }
}
