//! The leaves of terms: runs of letters, and exponents in superscript.

use crate::Span;
use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind, glyphs, inside};
use crate::parser::builder::Builder;
use crate::syntax::{ExprId, ExprKind, Letters, Name, Operation, Term};

impl Builder<'_> {
    pub(super) fn term_leaf(&mut self, token: &Token) -> Option<ExprId> {
        match (token.kind, self.constant(token.span)) {
            (TokenKind::Name, None) if !self.slice(token.span).starts_with('\\') => Some(self.letters_node(token.span)),
            (TokenKind::Name, None | Some(Keyword::Eps)) | (TokenKind::Word | TokenKind::QuotedName, _) => {
                self.operand(token)
            }
            _ => None,
        }
    }

    pub(super) fn letters_node(&mut self, span: Span) -> ExprId {
        let (mut letters, mut at) = (Vec::new(), span.start);
        while at < span.end {
            let end = at + inside::letter_length(self.slice(Span::new(at, span.end))) as u32;
            letters.push(self.bare_name(Span::new(at, end)));
            at = end;
        }
        let name = self.bare_name(span);
        self.run(name, letters)
    }

    fn run(&mut self, name: Name, letters: Vec<Name>) -> ExprId {
        self.leaf(name.span, ExprKind::Term(Box::new(Term::Letters(Letters { name, letters, may_be_language: false }))))
    }

    /// `²ⁿ⁺¹` as the exponent `(2n+1)`.
    pub(super) fn superscript(&mut self, span: Span) -> Option<ExprId> {
        let written = self.slice(span);
        let (mut runs, mut signs, mut at) = (Vec::new(), Vec::new(), span.start);
        let mut parts = written.split(['⁺', '⁻']);
        if parts.clone().any(str::is_empty) {
            return None;
        }
        for part in &mut parts {
            let mut name = |from: usize, text: &str| {
                let id = self.file.names.intern(&text.chars().map(glyphs::plain_form).collect::<String>());
                Name { span: Span::new(at + from as u32, at + (from + text.len()) as u32), id, quoted: false }
            };
            let letters =
                part.char_indices().map(|(from, letter)| name(from, &part[from..from + letter.len_utf8()])).collect();
            let whole = name(0, part);
            runs.push(self.run(whole, letters));
            at = whole.span.end + '⁺'.len_utf8() as u32;
            signs.push(if self.text[whole.span.end as usize..].starts_with('⁻') {
                Operation::Minus
            } else {
                Operation::Plus
            });
        }
        let sum = self.chained(runs[0], signs.into_iter().zip(runs[1..].iter().copied()).collect(), Term::Arithmetic);
        Some(self.term(span, sum, Term::Paren(sum)))
    }
}
