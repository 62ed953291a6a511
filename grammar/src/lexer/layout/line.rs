//! Reads one line of tokens, and goes back if it turns out to belong to the next statement.

use logos::Logos;

use super::{BlockKind, Layout};
use crate::Span;
use crate::lexer::TokenKind::{self, *};
use crate::lexer::{Token, extent, keywords};
use crate::unicode::is_space;

/// What ended a run of tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineEnd {
    /// A line break, after which the statement may go on.
    Break,
    /// The `{` of a block.
    Header,
    /// A `;`, a `}` or the end of the text.
    Other,
}

/// The open brackets and the arrows of a statement, from its lines so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub(super) parens: u32,
    pub(super) braces: u32,
    pub(super) arrows: u32,
    /// How many more `(` than `)` its formulas have.
    pub(super) formula_parens: isize,
}

/// A place to go back to after looking at the next line.
pub(super) struct Bookmark {
    pub(super) at: usize,
    terminator: Span,
    comments: usize,
    tokens: usize,
}

impl Layout<'_> {
    /// Reads up to the next place where a statement may end. The tokens of this line start at `first`.
    pub(super) fn line(&mut self, tokens: &mut Vec<Token>, first: usize, counts: &mut Counts) -> LineEnd {
        let mut base = self.at;
        let mut lexer = TokenKind::lexer(&self.text[base..]);
        while let Some(kind) = lexer.next() {
            let kind = kind.unwrap_or(Unknown);
            let span = Span::from(base + lexer.span().start..base + lexer.span().end);
            let mut formula_follows = false;
            match kind {
                // LaTeX's `\#` and `\;`, in a description.
                Comment | End
                    if counts.braces > 0
                        && self.block.is_none()
                        && self.text[..span.start as usize].ends_with('\\')
                        && lexer.slice().starts_with(['#', ';']) =>
                {
                    base = span.start as usize + 1;
                    lexer = TokenKind::lexer(&self.text[base..]);
                    tokens.push(Token { kind: Unknown, span: Span::new(span.start, span.start + 1) });
                    continue;
                }
                Comment => {
                    self.comments.push(span);
                    continue;
                }
                End if lexer.slice() == ";" && !tokens.is_empty() => return self.stop(span, LineEnd::Other),
                End if tokens.len() == first => continue,
                End => return self.stop(span, LineEnd::Break),
                OpenBrace if self.is_header(tokens, first) => {
                    tokens.push(Token { kind, span });
                    return self.stop(Span::at(span.end), LineEnd::Header);
                }
                OpenBrace => counts.braces += 1,
                CloseBrace if counts.braces > 0 => counts.braces -= 1,
                CloseBrace if self.block.is_some() && tokens.is_empty() => {
                    tokens.push(Token { kind, span });
                    return self.stop(Span::at(span.end), LineEnd::Other);
                }
                CloseBrace if self.block.is_some() => return self.stop(Span::at(span.start), LineEnd::Other),
                OpenParen => counts.parens += 1,
                CloseParen => counts.parens = counts.parens.saturating_sub(1),
                Arrow if counts.parens == 0 => {
                    counts.arrows += 1;
                    formula_follows = self.block == Some(BlockKind::Grammar);
                }
                Equals if tokens.len() == first + 2 => {
                    formula_follows = self.text[tokens[first].span].eq_ignore_ascii_case("regex")
                        && !lexer.remainder().trim_start_matches(is_space).starts_with(['/', '$']);
                }
                _ => {}
            }
            tokens.push(Token { kind, span });
            if formula_follows {
                lexer.bump(self.formula(span.end as usize, kind == Arrow, tokens) - span.end as usize);
            }
        }
        self.stop(Span::at(self.text.len() as u32), LineEnd::Other)
    }

    pub(super) fn stop(&mut self, terminator: Span, stop: LineEnd) -> LineEnd {
        self.terminator = terminator;
        self.at = terminator.end as usize;
        stop
    }

    /// Reads a formula, if there is one at `at`, and returns where it ends.
    fn formula(&self, at: usize, in_grammar: bool, tokens: &mut Vec<Token>) -> usize {
        let rest = self.text[at..].trim_start_matches(is_space);
        let start = self.text.len() - rest.len();
        let end = start + extent::formula(rest, in_grammar);
        if end > start {
            tokens.push(Token { kind: Formula, span: Span::from(start..end) });
        }
        end
    }

    /// Whether a `{` after these tokens opens a block.
    fn is_header(&self, tokens: &[Token], first: usize) -> bool {
        const LONGEST_HEADER: usize = 8;
        let line = &tokens[first..];
        let Some(word) = line.first().map(|token| &self.text[token.span]).filter(|_| line.len() <= LONGEST_HEADER)
        else {
            return false;
        };
        let all_names = line.iter().all(|token| token.kind.is_name());
        match (self.block.is_none() && first == 0, keywords::block(word)) {
            (true, Some(_)) => true,
            (true, None) => all_names && !keywords::starts_item(word),
            (false, block) => block.is_some() && all_names && line.len() > 1,
        }
    }

    pub(super) fn bookmark(&self, tokens: &[Token]) -> Bookmark {
        Bookmark { at: self.at, terminator: self.terminator, comments: self.comments.len(), tokens: tokens.len() }
    }

    pub(super) fn go_back(&mut self, bookmark: Bookmark, tokens: &mut Vec<Token>) {
        (self.at, self.terminator) = (bookmark.at, bookmark.terminator);
        self.comments.truncate(bookmark.comments);
        tokens.truncate(bookmark.tokens);
    }

    /// Reads again the line at `start`, whose tokens begin at `first`.
    pub(super) fn reread_as_formula(
        &mut self,
        start: u32,
        in_grammar: bool,
        tokens: &mut Vec<Token>,
        first: usize,
    ) -> LineEnd {
        tokens.truncate(first);
        self.comments.truncate(self.comments.partition_point(|comment| comment.start < start));
        self.at = self.formula(start as usize, in_grammar, tokens);
        self.line(tokens, first, &mut Counts::default())
    }
}
