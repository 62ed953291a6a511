//! The fast path for generated files, nearly all of whose lines are like `q12 a -> q345`.
//!
//! Such a line is read straight from its bytes. Any other line takes the general path, with the same result.

use super::builder::Builder;
use crate::Span;
use crate::lexer::{Token, TokenKind};
use crate::syntax::{List, Statement, Transition};

struct Bytes<'t> {
    text: &'t [u8],
    at: usize,
}

impl Bytes<'_> {
    fn skip(&mut self, is: impl Fn(u8) -> bool) {
        while self.text.get(self.at).is_some_and(|&byte| is(byte)) {
            self.at += 1;
        }
    }

    /// A name in ASCII, and the spaces after it.
    fn name(&mut self) -> Option<Span> {
        let start = self.at;
        self.skip(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let span = Span::from(start..self.at);
        self.skip(|byte| byte == b' ');
        (!span.is_empty()).then_some(span)
    }

    fn arrow(&mut self) -> Option<()> {
        self.text[self.at..].starts_with(b"->").then(|| {
            self.at += 2;
            self.skip(|byte| byte == b' ');
        })
    }
}

impl Builder<'_> {
    /// The transition on the first line from `at` that is not blank, if it is a plain one.
    pub(super) fn plain_transition(&mut self, at: u32) -> Option<(Span, Statement)> {
        let mut bytes = Bytes { text: self.text.as_bytes(), at: at as usize };
        bytes.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        let (source, label, (), target) = (bytes.name()?, bytes.name()?, bytes.arrow()?, bytes.name()?);
        if !matches!(bytes.text.get(bytes.at), Some(b'\n' | b'\r')) || self.slice(label) == "empty" {
            return None;
        }
        let sources = List::from_buf([self.bare_name(source)]);
        let labels = List::from_buf([self.label(&Token { kind: TokenKind::Name, span: label })?]);
        let targets = List::from_buf([self.bare_name(target)]);
        let span = source.cover(target);
        Some((span, Statement::Transition(Transition { span, sources, labels, targets })))
    }
}
