//! Graphviz's tokens, with their places in bytes.

use std::borrow::Cow;
use std::ops::Range;

use graphviz_pure_parser::lexer::{Lexer, Token, TokenKind};

/// The text with the same offsets, but with line ends that Graphviz knows and without the Ctrl-Z of DOS.
pub(super) fn for_graphviz(text: &str) -> Cow<'_, str> {
    let text = text.trim_end_matches('\u{1a}');
    let is_lone = |&at: &usize| !text[at..].starts_with("\r\n");
    let mut copy = Cow::Borrowed(text);
    for at in memchr::memchr_iter(b'\r', text.as_bytes()).filter(is_lone) {
        copy.to_mut().replace_range(at..=at, "\n");
    }
    copy
}

/// Whether the text opens as a graph does, up to its `{`.
pub(crate) fn opens_graph(text: &str) -> bool {
    let (opens, _) = graphviz_pure_core::diag::capture(|| {
        let text = for_graphviz(text);
        let mut kinds = Tokens::new(&text).map(|(token, _)| token.kind).peekable();
        kinds.next_if_eq(&TokenKind::Strict);
        let has_keyword = matches!(kinds.next(), Some(TokenKind::Graph | TokenKind::Digraph));
        kinds.next_if(|kind| matches!(kind, TokenKind::Ident(_) | TokenKind::Quoted(_) | TokenKind::Html(_)));
        has_keyword && kinds.next() == Some(TokenKind::LBrace)
    });
    opens
}

/// The tokens of a text, of which the last is `Eof`.
pub(super) struct Tokens<'t> {
    text: &'t str,
    lexer: Option<Lexer<'t>>,
    /// The offset, line and column of the last token, since Graphviz gives only the last two.
    cursor: (usize, usize, usize),
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str) -> Tokens<'t> {
        Tokens { text, lexer: Some(Lexer::new(text)), cursor: (0, 1, 1) }
    }

    fn start_of(&mut self, token: &Token) -> usize {
        let (offset, line, column) = &mut self.cursor;
        for character in self.text[*offset..].chars() {
            if (*line, *column) >= (token.line, token.col) {
                break;
            }
            *offset += character.len_utf8();
            (*line, *column) = if character == '\n' { (*line + 1, 1) } else { (*line, *column + 1) };
        }
        *offset
    }
}

impl Iterator for Tokens<'_> {
    type Item = (Token, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.as_mut()?.next_token().ok()?;
        let start = self.start_of(&token);
        let length = match &token.kind {
            TokenKind::Quoted(_) => quoted_length(&self.text[start..]),
            TokenKind::Html(inside) => inside.len() + 2,
            _ => token.text.len(),
        };
        if token.kind == TokenKind::Eof {
            self.lexer = None;
        }
        Some((token, start..start + length))
    }
}

fn quoted_length(text: &str) -> usize {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return at + 1,
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    text.len()
}
