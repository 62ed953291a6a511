//! Decides whether a statement goes on to the next line. It does only if that line cannot stand for itself.

use logos::Logos;

use super::Layout;
use super::line::{Counts, LineEnd};
use crate::Span;
use crate::lexer::Token;
use crate::lexer::TokenKind::{self, *};

impl Layout<'_> {
    pub(super) fn take_brace_from_next_line(&mut self, tokens: &mut Vec<Token>) {
        let bookmark = self.bookmark(tokens);
        for (kind, range) in TokenKind::lexer(&self.text[bookmark.at..]).spanned() {
            let span = Span::from(bookmark.at + range.start..bookmark.at + range.end);
            match kind {
                Ok(End) => {}
                Ok(Comment) => self.comments.push(span),
                Ok(OpenBrace) => {
                    tokens.push(Token { kind: OpenBrace, span });
                    self.stop(Span::at(span.end), LineEnd::Header);
                    return;
                }
                _ => break,
            }
        }
        self.go_back(bookmark, tokens);
    }

    pub(super) fn continue_item(&mut self, tokens: &mut Vec<Token>, mut counts: Counts) {
        let takes_braces = self.starts_alphabet(tokens) || matches!(&self.text[tokens[0].span], "let" | "assert");
        loop {
            let last = tokens[tokens.len() - 1].kind;
            let wants_more = matches!(last, Comma | Bar | Cup | And | Minus | Comparison | Equals);
            if tokens[0].kind == Bar {
                return;
            }
            if !(wants_more || counts.parens > 0 || (takes_braces && counts.braces > 0)) {
                if self.take_cut_line(tokens, &mut counts) == Some(LineEnd::Break) {
                    continue;
                }
                return;
            }
            let (bookmark, first) = (self.bookmark(tokens), tokens.len());
            let stop = self.line(tokens, first, &mut counts);
            let line = &tokens[first..];
            if line.is_empty() || stop == LineEnd::Header || self.starts_item(line) || self.starts_alphabet(line) {
                return self.go_back(bookmark, tokens);
            }
            if stop != LineEnd::Break {
                return;
            }
        }
    }

    /// Takes the further lines of a statement in a block. A statement in a block has one arrow at most, and one place
    /// where a list follows without a comma.
    pub(super) fn continue_member(&mut self, tokens: &mut Vec<Token>, mut counts: Counts) {
        let gaps_in = |line: &[Token]| {
            line.windows(2)
                .filter(|pair| pair[0].kind.is_atom() && (pair[1].kind.is_atom() || pair[1].kind == OpenBrace))
                .count()
        };
        let mut gaps = None;
        while tokens[0].kind != Bar
            && (tokens[tokens.len() - 1].kind == Comma || (counts.braces > 0 && self.starts_alphabet(tokens)))
        {
            let (bookmark, first) = (self.bookmark(tokens), tokens.len());
            let stop = self.line(tokens, first, &mut counts);
            let line = &tokens[first..];
            let gaps = gaps.get_or_insert_with(|| gaps_in(&tokens[..first]));
            *gaps += gaps_in(line);
            let stands_alone = line.first().is_none_or(|token| token.kind == Bar) || self.starts_item(line);
            if stands_alone || stop == LineEnd::Header || *gaps > 1 || counts.arrows > 1 {
                return self.go_back(bookmark, tokens);
            }
            if stop != LineEnd::Break {
                return;
            }
        }
    }

    /// Takes the further lines of a rule. A rule goes on after a `|` at the end of a line, and before one at the start
    /// of a line.
    pub(super) fn continue_rule(&mut self, tokens: &mut Vec<Token>) {
        loop {
            let so_far = self.text[tokens[tokens.len() - 1].span].strip_suffix('|');
            let wants_more = so_far.is_some_and(|text| text.bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 0);
            let (bookmark, first, mut counts) = (self.bookmark(tokens), tokens.len(), Counts::default());
            let stop = self.line(tokens, first, &mut counts);
            let line = &tokens[first..];
            let stands_alone =
                counts.arrows > 0 || stop == LineEnd::Header || self.starts_item(line) || self.starts_alphabet(line);
            let start = match line.first() {
                Some(token) if token.kind == Bar || (wants_more && !stands_alone) => token.span.start,
                _ => return self.go_back(bookmark, tokens),
            };
            if self.reread_as_formula(start, true, tokens, first) != LineEnd::Break {
                return;
            }
        }
    }
}
