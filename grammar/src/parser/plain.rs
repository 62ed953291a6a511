//! The fast path for generated files, nearly all of whose lines are like `q12 a -> q345`.
//!
//! Such a line is read straight from its bytes. Any other line takes the general path, with the same result.

use super::builder::Builder;
use crate::Span;
use crate::lexer::{Token, TokenKind};
use crate::syntax::{Label, LabelKind, Name, Packer, PlainTransition, Statement, Transition};

/// Whether each byte can be part of a name in ASCII.
const IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

struct Bytes<'t> {
    text: &'t [u8],
    at: usize,
}

impl Bytes<'_> {
    fn skip(&mut self, is: impl Fn(u8) -> bool) {
        self.at += self.text[self.at..].iter().take_while(|&&byte| is(byte)).count();
    }

    /// A name in ASCII, and the spaces after it.
    #[inline]
    fn name(&mut self) -> Option<Span> {
        let start = self.at;
        self.skip(|byte| IN_NAME[usize::from(byte)]);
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
    #[inline]
    fn ascii_name(&mut self, span: Span) -> Name {
        Name { span, id: self.file.names.intern(&self.text[span.range()]), quoted: false }
    }

    /// Adds the transition on the first line from `at` that is not blank, if it is a plain one, and gives its end.
    pub(super) fn plain_transition(&mut self, at: u32, statements: &mut Packer) -> Option<u32> {
        let mut bytes = Bytes { text: self.text.as_bytes(), at: at as usize };
        bytes.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        let (source, label, (), target) = (bytes.name()?, bytes.name()?, bytes.arrow()?, bytes.name()?);
        if !matches!(bytes.text.get(bytes.at), Some(b'\n' | b'\r')) || self.slice(label) == "empty" {
            return None;
        }
        let source = self.ascii_name(source);
        // No word with a meaning of its own is as short as one character.
        let label = if let &[letter] = &self.text.as_bytes()[label.range()] {
            let intern = || self.file.names.intern(&self.text[label]);
            let id = *self.letters[usize::from(letter)].get_or_insert_with(intern);
            Label { span: label, kind: LabelKind::Symbol { id, quoted: false } }
        } else {
            self.label(&Token { kind: TokenKind::Name, span: label })?
        };
        let target = self.ascii_name(target);
        match label.kind {
            LabelKind::Symbol { id, quoted } => {
                statements.push_plain(PlainTransition {
                    source,
                    symbol: Name { span: label.span, id, quoted },
                    target,
                });
            }
            _ => statements.unpacked.push(Statement::Transition(Transition::single(source, label, target))),
        }
        Some(target.span.end)
    }
}
