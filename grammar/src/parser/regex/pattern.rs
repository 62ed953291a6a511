//! The programmer's notation, `/…/`.

use logos::Logos;
use rustc_hash::FxHashSet;

use super::Piece;
use super::escape::irregular;
use crate::lexer::glyphs::TEXTBOOK_GLYPHS;
use crate::lexer::{Operator, Token, extent};
use crate::parser::builder::Builder;
use crate::parser::hints::unclosed_class;
use crate::problem::shown;
use crate::syntax::{Class, ExprId, ExprKind, Look, Notation, Problem};
use crate::{Span, unicode};

#[derive(Clone, Copy)]
pub(crate) struct Flags {
    pub(super) in_pattern: bool,
    pub(super) ignore_case: bool,
    pub(super) dot_takes_newline: bool,
    pub(super) verbose: bool,
    multiline: bool,
}

impl Flags {
    pub(crate) const OUTSIDE_PATTERN: Flags =
        Flags { in_pattern: false, ignore_case: false, dot_takes_newline: false, verbose: false, multiline: false };
}

#[derive(Logos, Clone, Copy, PartialEq)]
enum Lexeme {
    #[regex(r"\((\?(:|P?<[A-Za-z_][A-Za-z0-9_]*>|'[A-Za-z_][A-Za-z0-9_]*'))?")]
    Open,
    #[regex(r"\(\?([a-zA-Z]+(-[a-zA-Z]+)?|-[a-zA-Z]+)[:)]")]
    InlineFlags,
    #[regex(r"\(\?<?[=!]")]
    Look,
    #[token("(?>")]
    Atomic,
    #[regex(r"\(\?(P[=>]|[(#|&0-9])?")]
    OtherGroup,
    #[token(")")]
    Close,
    #[token("|")]
    Bar,
    #[regex(r"([*+?]|\{[0-9]+(,[0-9]*)?\})[?+]?", priority = 9)]
    Repeat,
    #[regex(r"\{ *([0-9]+ *(, *([0-9]+ *)?)?|, *([0-9]+ *)?)\}", priority = 3)]
    AmbiguousRepeat,
    #[token("[")]
    Class,
    #[token("\\")]
    Escape,
    #[token(".")]
    Dot,
    #[token("^")]
    Start,
    #[token("$")]
    End,
}

/// What the pieces do not tell: where the special groups start, and where the special repeats end.
#[derive(Default)]
pub(super) struct Marks {
    looks: FxHashSet<u32>,
    pub(super) atomic: FxHashSet<u32>,
    pub(super) possessive: FxHashSet<u32>,
    pub(super) lazy: FxHashSet<u32>,
}

struct Tokenizer<'b, 't> {
    marks: &'b mut Marks,
    builder: &'b mut Builder<'t>,
    pieces: Vec<Token<Piece>>,
    flags: Flags,
    /// The flags to go back to at the end of each open group.
    outer_flags: Vec<Flags>,
    glyphs: Vec<(Span, char, &'static str)>,
}

impl Builder<'_> {
    /// Reads the `/…/` at `span`.
    pub(crate) fn pattern(&mut self, span: Span) -> ExprId {
        let close = span.start + self.slice(span).rfind('/').unwrap_or(0) as u32;
        let mut marks = Marks::default();
        let pattern = self.regex(span, Notation::Programmer, |builder| {
            let flags = Flags { in_pattern: true, ..Flags::OUTSIDE_PATTERN };
            let mut tokenizer = Tokenizer {
                marks: &mut marks,
                builder,
                pieces: Vec::new(),
                flags,
                outer_flags: Vec::new(),
                glyphs: Vec::new(),
            };
            tokenizer.set_flags(Span::new(close + 1, span.end));
            let mut rest = Span::new(span.start + 1, close);
            while !rest.is_empty() {
                rest.start = tokenizer.step(rest);
            }
            tokenizer.fill_empty_branch(close);
            tokenizer.check_glyphs(span);
            tokenizer.pieces
        });
        self.read_looks(pattern, &marks);
        self.check_last_newline(pattern);
        self.read_atomic_parts(pattern, &marks);
        pattern
    }

    fn read_looks(&mut self, pattern: ExprId, marks: &Marks) {
        for id in self.file.subtree(pattern) {
            if let ExprKind::Group(inner) = self.file[id].kind
                && marks.looks.contains(&self.span(id).start)
            {
                let kind = &self.slice(self.span(id))[2..];
                let look = Look {
                    inner,
                    is_behind: kind.starts_with('<'),
                    negated: kind.trim_start_matches('<').starts_with('!'),
                };
                self.file.exprs[id.0 as usize].kind = ExprKind::Look(look);
            }
        }
    }
}

impl Tokenizer<'_, '_> {
    fn push(&mut self, span: Span, kind: Piece) {
        self.pieces.push(Token { kind, span });
    }

    /// Reads what `rest` starts with, and returns where that ends.
    fn step(&mut self, rest: Span) -> u32 {
        let text = self.builder.slice(rest);
        let mut lexer = Lexeme::lexer(text);
        let Some(Ok(lexeme)) = lexer.next() else { return self.plain(rest) };
        let mut span = Span::new(rest.start, rest.start + lexer.span().end as u32);
        match lexeme {
            Lexeme::Open => self.open(span),
            Lexeme::Look | Lexeme::Atomic => {
                if lexeme == Lexeme::Look { &mut self.marks.looks } else { &mut self.marks.atomic }.insert(span.start);
                self.open(span);
            }
            Lexeme::InlineFlags => self.inline_flags(span),
            Lexeme::OtherGroup => {
                self.builder.report(other_group(span, lexer.slice()));
                self.open(span);
            }
            Lexeme::Close | Lexeme::Bar => {
                self.fill_empty_branch(span.start);
                if lexeme == Lexeme::Close {
                    self.flags = self.outer_flags.pop().unwrap_or(self.flags);
                }
                self.push(span, if lexeme == Lexeme::Close { Piece::Close } else { Piece::Operator(Operator::Union) });
            }
            Lexeme::Repeat => self.repeat(span),
            Lexeme::AmbiguousRepeat => {
                let count = lexer.slice().replace(' ', "").replace("{,", "{0,");
                let message = format!(
                    "programs disagree on whether {} is a repeat count or plain characters",
                    shown(lexer.slice())
                );
                let problem = Problem::ambiguous(span, message).reading("a repeat count", count);
                self.builder.report(problem.reading("the characters", format!("\\{}", lexer.slice())));
            }
            Lexeme::Class => {
                let extent = extent::class(text);
                if !extent.closed {
                    self.builder.report(unclosed_class(span, text));
                    return rest.end;
                }
                span.end = span.start + extent.len as u32;
                let class = self.builder.class(span, self.flags);
                self.push(span, Piece::Leaf(ExprKind::Class(class)));
            }
            Lexeme::Escape => {
                let (escape, kind) = self.builder.escape(rest, self.flags, false);
                span = escape;
                match kind {
                    ExprKind::Char(c) => self.char(span, c),
                    _ => self.push(span, Piece::Leaf(kind)),
                }
            }
            Lexeme::Dot => {
                let ranges = if self.flags.dot_takes_newline { Vec::new() } else { vec![('\n', '\n')] };
                self.push(span, Piece::Leaf(ExprKind::Class(Class { negated: true, ranges })));
            }
            Lexeme::Start if self.flags.multiline => self.push(span, Piece::Leaf(ExprKind::LineStart)),
            Lexeme::End if self.flags.multiline => self.push(span, Piece::Leaf(ExprKind::LineEnd)),
            Lexeme::Start => self.push(span, Piece::Leaf(ExprKind::StartAnchor)),
            Lexeme::End => self.push(span, Piece::Leaf(ExprKind::EndAnchor)),
        }
        span.end
    }

    fn plain(&mut self, rest: Span) -> u32 {
        let text = self.builder.slice(rest);
        if self.flags.verbose && text.starts_with('#') {
            return rest.end;
        }
        if self.flags.verbose && text.starts_with([' ', '\t', '\x0b', '\x0c']) {
            return rest.start + 1;
        }
        let cluster = Span::new(rest.start, rest.start + unicode::cluster_len(text) as u32);
        for (span, c) in unicode::composed(self.builder.text, cluster) {
            self.builder.check_pasted(span, c);
            self.glyphs
                .extend(TEXTBOOK_GLYPHS.iter().find(|&&(glyph, _)| glyph == c).map(|&(_, same)| (span, c, same)));
            self.char(span, c);
        }
        cluster.end
    }

    fn char(&mut self, span: Span, c: char) {
        let cases = self.flags.ignore_case.then(|| self.builder.finish_ranges(vec![(c, c)], self.flags));
        let kind = match cases.filter(|ranges| ranges[..] != [(c, c)]) {
            Some(ranges) => ExprKind::Class(Class { negated: false, ranges }),
            None => ExprKind::Char(c),
        };
        self.push(span, Piece::Leaf(kind));
    }

    fn open(&mut self, span: Span) {
        self.outer_flags.push(self.flags);
        self.push(span, Piece::Open);
    }

    /// Adds the empty word to a branch that has nothing in it.
    fn fill_empty_branch(&mut self, at: u32) {
        if !self.pieces.last().is_some_and(|piece| piece.kind.ends_operand()) {
            self.push(Span::at(at), Piece::Leaf(ExprKind::Epsilon));
        }
    }

    fn repeat(&mut self, span: Span) {
        let text = self.builder.slice(span);
        match text.as_bytes() {
            [_, .., b'+'] => self.marks.possessive.insert(span.end),
            [_, .., b'?'] => self.marks.lazy.insert(span.end),
            _ => false,
        };
        if let Some(Token { kind: Piece::Repeat(..), .. }) = self.pieces.last() {
            let message = format!("{} cannot repeat a repeat: put the first one in parentheses", shown(text));
            self.builder.report(Problem::syntax(span, message));
        }
        let (min, max) = match text.as_bytes()[0] {
            b'*' => (0, None),
            b'+' => (1, None),
            b'?' => (0, Some(1)),
            _ => {
                let counts = text.trim_matches(|c: char| !c.is_ascii_digit() && c != ',');
                let (min, max) = counts.split_once(',').unwrap_or((counts, counts));
                self.builder.bounds(span, min, Some(max).filter(|max| !max.is_empty()))
            }
        };
        self.push(span, Piece::Repeat(min, max));
    }

    fn inline_flags(&mut self, span: Span) {
        let text = self.builder.slice(span);
        if text == "(?R)" {
            return self.builder.report(irregular(span, "recursion", text));
        }
        if text.ends_with(':') {
            self.open(span);
        } else if !self.pieces.is_empty() {
            let message = format!(
                "a flag in the middle of a pattern ({}) is not supported: use a group such as `(?i:…)`",
                shown(text)
            );
            return self.builder.report(Problem::unsupported(span, message));
        }
        self.set_flags(Span::new(span.start + 2, span.end - 1));
    }

    fn set_flags(&mut self, letters: Span) {
        let mut on = true;
        for (at, letter) in (letters.start..).zip(self.builder.slice(letters).chars()) {
            match letter {
                '-' => on = false,
                'i' => self.flags.ignore_case = on,
                's' => self.flags.dot_takes_newline = on,
                'x' => self.flags.verbose = on,
                'm' => self.flags.multiline = on,
                // Neither finding every match nor reading whole characters changes the words.
                'g' | 'u' => {}
                _ => {
                    let message =
                        format!("the flag `{letter}` is not supported: the flags are `i`, `m`, `s`, `x`, `g` and `u`");
                    return self.builder.report(Problem::unsupported(Span::new(at, at + 1), message));
                }
            }
        }
    }

    fn check_glyphs(&mut self, literal: Span) {
        let Some(&(first, glyph, _)) = self.glyphs.first() else { return };
        let message = format!(
            "`{glyph}` is read as a plain character between slashes; textbook notation goes between dollars, `$…$`"
        );
        let mut problem = Problem::warning(first, message);
        let text = self.builder.slice(literal);
        if text.ends_with('/') && !text.contains('$') {
            let ends = [literal.start, literal.end - 1].map(|at| (Span::new(at, at + 1), "$".to_owned()));
            problem = problem.edit("Use textbook notation, `$…$`", ends.to_vec());
        }
        let meanings = self.glyphs.iter().map(|&(span, _, same)| (span, same.to_owned())).collect();
        let escapes = self.glyphs.iter().map(|&(span, c, _)| (span, c.escape_unicode().to_string())).collect();
        let problem = problem.edit("Write its textbook meaning as a pattern", meanings);
        self.builder.report(problem.edit("Keep the character, as an escape", escapes));
    }
}

fn other_group(span: Span, text: &str) -> Problem {
    let name = match &text[2..] {
        "(" => "a conditional group",
        "#" => "a comment group",
        "|" => "a branch-reset group",
        "P=" => return irregular(span, "a back-reference", text),
        "" => return Problem::syntax(span, "expected a kind of group after `(?`, such as `(?:…)` or `(?<name>…)`"),
        _ => return irregular(span, "recursion", text),
    };
    Problem::unsupported(span, format!("{name} (`{text}`) is not supported"))
}
