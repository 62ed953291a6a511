//! Finds where a faulty statement ends: a block that lacks its `}`, or an item that was cut in two.

use super::Layout;
use super::line::{Counts, LineEnd};
use crate::lexer::TokenKind::*;
use crate::lexer::glyphs::is_binary_operator;
use crate::lexer::{Token, extent, keywords};
use crate::unicode::is_line_end;

impl Layout<'_> {
    /// Whether a line can be nothing but the start of an item other than an alphabet.
    pub(super) fn starts_item(&self, line: &[Token]) -> bool {
        let kind = |index: usize| line.get(index).map(|token| token.kind);
        let is_verb = |token: &Token| token.kind == Comparison || keywords::is_verb(&self.text[token.span]);
        match line.first().map_or("", |token| &self.text[token.span]) {
            "let" | "regex" | "proof" => kind(2) == Some(Equals),
            "import" => kind(1) == Some(Word) && kind(2) != Some(Comma),
            "assert" => line.iter().skip(2).any(is_verb),
            _ => false,
        }
    }

    pub(super) fn starts_alphabet(&self, line: &[Token]) -> bool {
        matches!(line, [first, second, ..]
            if &self.text[first.span] == "alphabet" && (second.kind == OpenBrace || second.kind.is_atom()))
    }

    /// Whether a line in a block shows that the block's `}` is missing.
    pub(super) fn leaves_block(&mut self, tokens: &mut Vec<Token>, counts: Counts) -> bool {
        if counts.arrows > 0 {
            return false;
        }
        if !self.starts_alphabet(tokens) || !self.text[..tokens[0].span.start as usize].ends_with(is_line_end) {
            return self.starts_item(tokens);
        }
        // An alphabet in the margin, just before an item, belongs to that item.
        let (bookmark, first, mut next) = (self.bookmark(tokens), tokens.len(), Counts::default());
        let stop = self.line(tokens, first, &mut next);
        let leaves = stop == LineEnd::Header || (next.arrows == 0 && self.starts_item(&tokens[first..]));
        self.go_back(bookmark, tokens);
        leaves
    }

    /// Takes the next line if it can only be the rest of this item: it starts with an operator, or ends a regex.
    pub(super) fn take_cut_line(&mut self, tokens: &mut Vec<Token>, counts: &mut Counts) -> Option<LineEnd> {
        let keyword = &self.text[tokens[0].span];
        if tokens.len() < 2 || !["regex", "let", "assert"].iter().any(|word| word.eq_ignore_ascii_case(keyword)) {
            return None;
        }
        let last = tokens[tokens.len() - 1];
        let formula = if last.kind == Formula { &self.text[last.span] } else { "" };
        counts.formula_parens += formula.matches('(').count() as isize - formula.matches(')').count() as isize;
        let is_unfinished = counts.formula_parens > 0 || ends_with_operator(formula);
        let (bookmark, first, mut next) = (self.bookmark(tokens), tokens.len(), Counts::default());
        let stop = self.line(tokens, first, &mut next);
        let line = &tokens[first..];
        let goes_on = |token: &&Token| {
            let is_no_item = !keywords::starts_item(&self.text[token.span])
                && line.iter().all(|token| !matches!(token.kind, Equals | Comparison | Word));
            starts_with_operator(&self.text[token.span.start as usize..])
                || (token.kind == Comparison && keyword == "assert")
                || (is_unfinished && is_no_item)
        };
        let start = line.first().filter(goes_on).map(|token| token.span.start);
        let Some(start) = start.filter(|_| next.arrows == 0 && stop != LineEnd::Header) else {
            self.go_back(bookmark, tokens);
            return None;
        };
        self.cuts.push(first);
        if formula.is_empty() {
            counts.parens = next.parens;
            return Some(stop);
        }
        Some(self.reread_as_formula(start, false, tokens, first))
    }
}

fn starts_with_operator(text: &str) -> bool {
    is_binary_operator(if text.starts_with('\\') { extent::command(text) } else { &text[..text.ceil_char_boundary(1)] })
}

fn ends_with_operator(formula: &str) -> bool {
    let (before, last) = formula.split_at(formula.floor_char_boundary(formula.len().saturating_sub(1)));
    (is_binary_operator(last) && !before.ends_with(['\\', '^']))
        || formula.rfind('\\').is_some_and(|at| is_binary_operator(&formula[at..]))
}
