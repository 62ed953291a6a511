//! States that are named by a set or a pair of other states.

use logos::Logos;

use super::builder::Builder;
use crate::Span;
use crate::lexer::{Token, TokenKind, sets};
use crate::syntax::Name;

impl Builder<'_> {
    /// The name at `span` without spaces or quotes, and with the members of each set in order, so that one set has one
    /// name. `None` unless it is `{p,q}`, `(p,q)` or `∅`.
    pub(super) fn compound_name(&mut self, span: Span) -> Option<Name> {
        let at =
            |range: std::ops::Range<usize>| Span::new(span.start + range.start as u32, span.start + range.end as u32);
        let tokens = TokenKind::lexer(self.slice(span)).spanned();
        let tokens: Vec<Token> =
            tokens.map(|(kind, range)| Token { kind: kind.unwrap_or(TokenKind::Unknown), span: at(range) }).collect();
        (sets::state_name_length(self.text, &tokens) == Some(tokens.len())).then_some(())?;
        let mut open: Vec<Vec<String>> = vec![Vec::new()];
        for token in &tokens {
            let member = match token.kind {
                TokenKind::Comma => continue,
                TokenKind::OpenBrace | TokenKind::OpenParen => {
                    open.push(Vec::new());
                    continue;
                }
                TokenKind::EmptySet => "{}".to_owned(),
                TokenKind::CloseParen => format!("({})", open.pop()?.join(",")),
                TokenKind::CloseBrace => {
                    let mut members = open.pop()?;
                    members.sort_by(|left, right| (left.len(), left).cmp(&(right.len(), right)));
                    members.dedup();
                    format!("{{{}}}", members.join(","))
                }
                _ => self.name(token).map(|name| self.file.names[name.id].to_owned())?,
            };
            open.last_mut()?.push(member);
        }
        Some(Name { span, id: self.file.names.intern(open.first()?.first()?), quoted: false })
    }
}
