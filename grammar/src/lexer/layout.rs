//! Cuts tokens into statements, and follows the blocks that they stand in.
//!
//! This is where the parser recovers. A statement goes on to the next line only if that line cannot stand for
//! itself, and a block that lacks its `}` ends at the next line that can only start an item.

use logos::Logos;

use super::TokenKind::{self, *};
use super::{Token, extent, keywords};
use crate::Span;
use crate::regex::is_binary_operator;
use crate::unicode::{is_line_end, is_space};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Block {
    Automaton,
    Grammar,
    /// Opened by a word that is no keyword.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A whole item.
    Item,
    /// The start of an item with a block, with its `{` if it has one.
    Header(Block),
    /// A statement in a block.
    Member(Block),
    /// The `}` of a block.
    Close,
}

/// What ended a run of tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stop {
    Line,
    Header,
    Other,
}

/// What is known of a statement from its lines so far.
#[derive(Clone, Copy, Default)]
struct Shape {
    parens: u32,
    braces: u32,
    arrows: u32,
    /// How many more `(` than `)` its formulas have.
    formula_parens: isize,
}

pub(crate) struct Layout<'t> {
    text: &'t str,
    at: usize,
    terminator: Span,
    block: Option<Block>,
    pub(crate) comments: Vec<Span>,
    /// The tokens of the last statement that start a line where the statement should have ended.
    pub(crate) cuts: Vec<usize>,
}

/// A place to go back to after looking at the next line.
struct Bookmark {
    at: usize,
    terminator: Span,
    comments: usize,
    tokens: usize,
}

impl<'t> Layout<'t> {
    pub(crate) fn new(text: &'t str) -> Layout<'t> {
        Layout { text, at: 0, terminator: Span::default(), block: None, comments: Vec::new(), cuts: Vec::new() }
    }

    /// The line end or `;` after the last statement, or an empty span where it ended without one.
    pub(crate) fn terminator(&self) -> Span {
        self.terminator
    }

    /// Goes on from `offset`, after statements of the block that were read by other means.
    pub(crate) fn skip_to(&mut self, offset: u32) {
        self.at = offset as usize;
    }

    /// Puts the next statement, which is never empty, into `tokens`.
    pub(crate) fn next(&mut self, tokens: &mut Vec<Token>) -> Option<Role> {
        tokens.clear();
        self.cuts.clear();
        let mut shape = Shape::default();
        let stop = self.line(tokens, 0, &mut shape);
        let first = *tokens.first()?;
        if let Some(block) = self.block {
            if first.kind == CloseBrace {
                self.block = None;
                return Some(Role::Close);
            }
            if stop != Stop::Header && !self.leaves_block(tokens, shape) {
                match block {
                    _ if stop != Stop::Line => {}
                    Block::Grammar if !self.starts_alphabet(tokens) || shape.arrows > 0 => self.continue_rule(tokens),
                    _ => self.continue_member(tokens, shape),
                }
                return Some(Role::Member(block));
            }
        }
        self.block = keywords::block(&self.text[first.span]).or((stop == Stop::Header).then_some(Block::Unknown));
        match (self.block, stop) {
            (Some(_), Stop::Line) => self.take_brace_from_next_line(tokens),
            (None, Stop::Line) => self.continue_item(tokens, shape),
            _ => {}
        }
        Some(self.block.map_or(Role::Item, Role::Header))
    }

    /// Reads up to the next place where a statement may end. The tokens of this line start at `first`.
    fn line(&mut self, tokens: &mut Vec<Token>, first: usize, shape: &mut Shape) -> Stop {
        let base = self.at;
        let mut lexer = TokenKind::lexer(&self.text[base..]);
        while let Some(kind) = lexer.next() {
            let kind = kind.unwrap_or(Unknown);
            let span = Span::from(base + lexer.span().start..base + lexer.span().end);
            let mut formula_follows = false;
            match kind {
                Comment => {
                    self.comments.push(span);
                    continue;
                }
                End if lexer.slice() == ";" && !tokens.is_empty() => return self.stop(span, Stop::Other),
                End if tokens.len() == first => continue,
                End => return self.stop(span, Stop::Line),
                OpenBrace if self.is_header(tokens, first) => {
                    tokens.push(Token { kind, span });
                    return self.stop(Span::at(span.end), Stop::Header);
                }
                OpenBrace => shape.braces += 1,
                CloseBrace if shape.braces > 0 => shape.braces -= 1,
                CloseBrace if self.block.is_some() && tokens.is_empty() => {
                    tokens.push(Token { kind, span });
                    return self.stop(Span::at(span.end), Stop::Other);
                }
                CloseBrace if self.block.is_some() => return self.stop(Span::at(span.start), Stop::Other),
                OpenParen => shape.parens += 1,
                CloseParen => shape.parens = shape.parens.saturating_sub(1),
                Arrow if shape.parens == 0 => {
                    shape.arrows += 1;
                    formula_follows = self.block == Some(Block::Grammar);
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
        self.stop(Span::at(self.text.len() as u32), Stop::Other)
    }

    fn stop(&mut self, terminator: Span, stop: Stop) -> Stop {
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

    fn bookmark(&self, tokens: &[Token]) -> Bookmark {
        Bookmark { at: self.at, terminator: self.terminator, comments: self.comments.len(), tokens: tokens.len() }
    }

    fn go_back(&mut self, bookmark: Bookmark, tokens: &mut Vec<Token>) {
        (self.at, self.terminator) = (bookmark.at, bookmark.terminator);
        self.comments.truncate(bookmark.comments);
        tokens.truncate(bookmark.tokens);
    }

    /// Whether a line can be nothing but the start of an item other than an alphabet.
    fn starts_item(&self, line: &[Token]) -> bool {
        let kind = |index: usize| line.get(index).map(|token| token.kind);
        let is_verb = |token: &Token| token.kind == Comparison || keywords::is_verb(&self.text[token.span]);
        match line.first().map_or("", |token| &self.text[token.span]) {
            "let" | "regex" => kind(2) == Some(Equals),
            "import" => kind(1) == Some(Word) && kind(2) != Some(Comma),
            "assert" => line.iter().skip(2).any(is_verb),
            _ => false,
        }
    }

    fn starts_alphabet(&self, line: &[Token]) -> bool {
        matches!(line, [first, second, ..]
            if &self.text[first.span] == "alphabet" && (second.kind == OpenBrace || second.kind.is_atom()))
    }

    /// Whether a line in a block shows that the block's `}` is missing.
    fn leaves_block(&mut self, tokens: &mut Vec<Token>, shape: Shape) -> bool {
        if shape.arrows > 0 {
            return false;
        }
        if !self.starts_alphabet(tokens) || !self.text[..tokens[0].span.start as usize].ends_with(is_line_end) {
            return self.starts_item(tokens);
        }
        // An alphabet in the margin, just before an item, belongs to that item.
        let (bookmark, first, mut next) = (self.bookmark(tokens), tokens.len(), Shape::default());
        let stop = self.line(tokens, first, &mut next);
        let leaves = stop == Stop::Header || (next.arrows == 0 && self.starts_item(&tokens[first..]));
        self.go_back(bookmark, tokens);
        leaves
    }

    fn take_brace_from_next_line(&mut self, tokens: &mut Vec<Token>) {
        let bookmark = self.bookmark(tokens);
        for (kind, range) in TokenKind::lexer(&self.text[bookmark.at..]).spanned() {
            let span = Span::from(bookmark.at + range.start..bookmark.at + range.end);
            match kind {
                Ok(End) => {}
                Ok(Comment) => self.comments.push(span),
                Ok(OpenBrace) => {
                    tokens.push(Token { kind: OpenBrace, span });
                    self.stop(Span::at(span.end), Stop::Header);
                    return;
                }
                _ => break,
            }
        }
        self.go_back(bookmark, tokens);
    }

    fn continue_item(&mut self, tokens: &mut Vec<Token>, mut shape: Shape) {
        let is_alphabet = self.starts_alphabet(tokens);
        loop {
            let last = tokens[tokens.len() - 1].kind;
            let wants_more = matches!(last, Comma | Bar | Cup | And | Minus | Comparison | Equals);
            if tokens[0].kind == Bar {
                return;
            }
            if !(wants_more || shape.parens > 0 || (is_alphabet && shape.braces > 0)) {
                if self.take_cut_line(tokens, &mut shape) == Some(Stop::Line) {
                    continue;
                }
                return;
            }
            let (bookmark, first) = (self.bookmark(tokens), tokens.len());
            let stop = self.line(tokens, first, &mut shape);
            let line = &tokens[first..];
            if line.is_empty() || stop == Stop::Header || self.starts_item(line) || self.starts_alphabet(line) {
                return self.go_back(bookmark, tokens);
            }
            if stop != Stop::Line {
                return;
            }
        }
    }

    /// Takes the next line if it can only be the rest of this item: it starts with an operator, or ends a regex.
    fn take_cut_line(&mut self, tokens: &mut Vec<Token>, shape: &mut Shape) -> Option<Stop> {
        let keyword = &self.text[tokens[0].span];
        if tokens.len() < 2 || !["regex", "let", "assert"].iter().any(|word| word.eq_ignore_ascii_case(keyword)) {
            return None;
        }
        let last = tokens[tokens.len() - 1];
        let formula = if last.kind == Formula { &self.text[last.span] } else { "" };
        shape.formula_parens += formula.matches('(').count() as isize - formula.matches(')').count() as isize;
        let is_unfinished = shape.formula_parens > 0 || ends_with_operator(formula);
        let (bookmark, first, mut next) = (self.bookmark(tokens), tokens.len(), Shape::default());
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
        let Some(start) = start.filter(|_| next.arrows == 0 && stop != Stop::Header) else {
            self.go_back(bookmark, tokens);
            return None;
        };
        self.cuts.push(first);
        if formula.is_empty() {
            shape.parens = next.parens;
            return Some(stop);
        }
        Some(self.reread_as_formula(start, false, tokens, first))
    }

    /// Reads again the line at `start`, whose tokens begin at `first`.
    fn reread_as_formula(&mut self, start: u32, in_grammar: bool, tokens: &mut Vec<Token>, first: usize) -> Stop {
        tokens.truncate(first);
        self.comments.truncate(self.comments.partition_point(|comment| comment.start < start));
        self.at = self.formula(start as usize, in_grammar, tokens);
        self.line(tokens, first, &mut Shape::default())
    }

    /// A statement in a block has one arrow at most, and one place where a list follows without a comma.
    fn continue_member(&mut self, tokens: &mut Vec<Token>, mut shape: Shape) {
        let gaps_in = |line: &[Token]| {
            line.windows(2)
                .filter(|pair| pair[0].kind.is_atom() && (pair[1].kind.is_atom() || pair[1].kind == OpenBrace))
                .count()
        };
        let mut gaps = None;
        while tokens[0].kind != Bar
            && (tokens[tokens.len() - 1].kind == Comma || (shape.braces > 0 && self.starts_alphabet(tokens)))
        {
            let (bookmark, first) = (self.bookmark(tokens), tokens.len());
            let stop = self.line(tokens, first, &mut shape);
            let line = &tokens[first..];
            let gaps = gaps.get_or_insert_with(|| gaps_in(&tokens[..first]));
            *gaps += gaps_in(line);
            let stands_alone = line.first().is_none_or(|token| token.kind == Bar) || self.starts_item(line);
            if stands_alone || stop == Stop::Header || *gaps > 1 || shape.arrows > 1 {
                return self.go_back(bookmark, tokens);
            }
            if stop != Stop::Line {
                return;
            }
        }
    }

    /// A rule goes on after a `|` at the end of a line, and before one at the start of a line.
    fn continue_rule(&mut self, tokens: &mut Vec<Token>) {
        loop {
            let so_far = self.text[tokens[tokens.len() - 1].span].strip_suffix('|');
            let wants_more = so_far.is_some_and(|text| text.bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 0);
            let (bookmark, first, mut shape) = (self.bookmark(tokens), tokens.len(), Shape::default());
            let stop = self.line(tokens, first, &mut shape);
            let line = &tokens[first..];
            let stands_alone =
                shape.arrows > 0 || stop == Stop::Header || self.starts_item(line) || self.starts_alphabet(line);
            let start = match line.first() {
                Some(token) if token.kind == Bar || (wants_more && !stands_alone) => token.span.start,
                _ => return self.go_back(bookmark, tokens),
            };
            if self.reread_as_formula(start, true, tokens, first) != Stop::Line {
                return;
            }
        }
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
