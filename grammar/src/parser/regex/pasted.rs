//! What comes along with a formula from LaTeX source, a PDF or another book.

use super::Piece;
use crate::Span;
use crate::lexer::Token;
use crate::lexer::glyphs::lookalike;
use crate::parser::builder::Builder;
use crate::problem::shown;
use crate::spell;
use crate::syntax::{ExprKind, Problem};

fn meaning_of(meant: char) -> &'static str {
    match meant {
        'ε' => "the empty word",
        '∅' => "the empty language",
        _ => "the plain letter",
    }
}

impl Builder<'_> {
    /// Gives one warning for each kind of letter that looks like something else.
    pub(super) fn check_lookalikes(&mut self, pieces: &[Token<Piece>]) {
        let text = self.text;
        let found = |piece: &Token<Piece>| match piece.kind {
            Piece::Leaf(ExprKind::Char(c)) if !c.is_ascii() && !text[piece.span].starts_with('\\') => {
                Some((piece.span, c, lookalike(c)?))
            }
            _ => None,
        };
        let mut all: Vec<_> = pieces.iter().filter_map(found).collect();
        all.sort_by_key(|&(_, _, meant)| meaning_of(meant));
        for kind in all.chunk_by(|a, b| meaning_of(a.2) == meaning_of(b.2)) {
            let (first, c, meant) = kind[0];
            let replaced = kind.iter().map(|&(span, _, meant)| {
                let before = text[..span.start as usize].trim_end_matches(|c: char| c.is_ascii_alphabetic());
                let ends_command = before.ends_with('\\') && before.len() < span.start as usize;
                (span, format!("{}{meant}", if ends_command { " " } else { "" }))
            });
            let kept = kind.iter().map(|&(span, c, _)| (span, format!("\\{c}")));
            let message = format!("`{c}` is read as a symbol of its own, not as {}, `{meant}`", meaning_of(meant));
            self.report(
                Problem::warning(first.cover(kind[kind.len() - 1].0), message)
                    .edit(format!("Write `{meant}` for {}", meaning_of(meant)), replaced.collect())
                    .edit(format!("Write `\\{c}` for the symbol"), kept.collect()),
            );
        }
    }

    /// Drops LaTeX's `\\` after a formula and its `\(…\)` or `\[…\]` around one, with a warning.
    pub(super) fn strip_delimiters(&mut self, pieces: &mut Vec<Token<Piece>>, may_be_wrapped: bool) {
        let text = self.text;
        let mut spans = Vec::new();
        let is_whole = |last: &Token<Piece>| last.kind.ends_operand() || matches!(last.kind, Piece::Variable(_));
        if let [.., before, last] = &pieces[..]
            && &text[last.span] == r"\\"
            && is_whole(before)
        {
            spans.extend(pieces.pop().map(|piece| piece.span));
        }
        if let [first, inside @ .., last] = &pieces[..]
            && let ends @ ([r"\(", r"\)"] | [r"\[", r"\]"]) = [&text[first.span], &text[last.span]]
            && may_be_wrapped
            && inside.last().is_some_and(is_whole)
            && inside[0].kind.starts_operand()
            && !inside.iter().any(|piece| ends.contains(&&text[piece.span]))
        {
            spans.splice(..0, [first.span, last.span]);
            pieces.pop();
            pieces.remove(0);
        }
        let Some(&first) = spans.first() else { return };
        let symbol = |span: Span| spell::textbook_symbol(&text[span][1..]);
        let (meaning, removal) = match spans.len() {
            1 => ("a line break", "Remove the line break"),
            _ => ("the start of a formula", "Remove LaTeX's delimiters"),
        };
        let class = shown(&symbol(first));
        let message = format!("{} is read as {meaning}, as in LaTeX; the symbol is {class}", shown(&text[first]));
        self.report(
            Problem::warning(first, message)
                .edit(removal, spans.iter().map(|&span| (span, String::new())).collect())
                .edit(format!("Write {class} for the symbol"), spans.iter().map(|&at| (at, symbol(at))).collect()),
        );
    }
}
