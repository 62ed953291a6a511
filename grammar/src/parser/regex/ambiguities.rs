//! Textbook notation that a programmer would read differently.

use super::Piece;
use crate::Span;
use crate::lexer::brackets::escape_operators;
use crate::lexer::{Operator, Token, extent, span_of};
use crate::parser::builder::Builder;
use crate::problem::shown;
use crate::syntax::{ExprKind, Problem};

/// One of LaTeX's `\,` `\;` `\:` `\!` `\ ` `\{`, which also look like a backslash that makes a symbol.
pub(crate) struct LatexMark {
    pub(crate) span: Span,
    pub(crate) symbol: char,
    /// The `\}` of a `\{`.
    pub(crate) close: Option<Span>,
    /// Whether the mark is rare in LaTeX, and nothing else in its regex is LaTeX.
    pub(crate) unlikely_latex: bool,
}

impl LatexMark {
    pub(crate) fn problem(&self) -> Problem {
        let symbol = self.symbol;
        let (meaning, plain) = if symbol == '{' { ("the start of a set", "{") } else { ("a space", " ") };
        let message = format!("`\\{symbol}` is read as {meaning}, as in LaTeX; the symbol is `[{symbol}]`");
        let edits = |open: String, close: &str| {
            [(self.span, open)].into_iter().chain(self.close.map(|span| (span, close.to_owned()))).collect()
        };
        Problem::warning(self.span, message)
            .edit(format!("Write `[{symbol}]` for the symbol"), edits(format!("[{symbol}]"), "[}]"))
            .edit("Remove the backslash", edits(plain.to_owned(), "}"))
    }
}

/// Names of glyphs, and whether the letters are so unlikely to be meant that they are an error.
const SPELLED_GLYPHS: [(&str, &str, bool); 7] = [
    ("epsilon", "ε", true),
    ("eps", "ε", true),
    ("lambda", "ε", false),
    ("emptyset", "∅", false),
    ("empty", "∅", false),
    ("Sigma", "Σ", false),
    ("any", "Σ", false),
];

impl Builder<'_> {
    /// Reports a `#` that touches the end of a formula.
    pub(super) fn check_comment(&mut self, formula: Span) {
        if self.text[formula.end as usize..].starts_with('#') {
            let problem =
                Problem::ambiguous(Span::new(formula.end, formula.end + 1), "`#` could start a comment or be a symbol");
            let spaced = vec![(Span::at(formula.end), " ".to_owned())];
            self.report(problem.reading("the symbol", r"\#").edit("Put a space before the comment", spaced));
        }
    }

    pub(super) fn check_textbook(&mut self, pieces: &[Token<Piece>]) {
        self.check_plus(pieces);
        self.check_spelled_glyphs(pieces);
        self.check_lookalikes(pieces);
        for (index, piece) in pieces.iter().enumerate().skip(1) {
            match piece.kind {
                Piece::OpenSet => self.check_count(&pieces[index - 1], &pieces[index..]),
                Piece::Operator(Operator::Difference) => self.check_hyphen(&pieces[index - 1], &pieces[index..]),
                _ => {}
            }
        }
    }

    fn check_plus(&mut self, pieces: &[Token<Piece>]) {
        let pluses: Vec<usize> = (1..pieces.len())
            .filter(|&at| matches!(pieces[at].kind, Piece::Plus) && pieces[at - 1].kind.ends_operand())
            .collect();
        let is_last = |at: usize| !pieces.get(at + 1).is_some_and(|next| next.kind.starts_operand());
        let all = |text: &dyn Fn(usize) -> &'static str| {
            pluses.iter().map(|&at| (pieces[at].span, text(at).to_owned())).collect()
        };
        let other_union = pieces.iter().find(|piece| matches!(piece.kind, Piece::Operator(Operator::Union)));
        if let (Some(other), Some(&plus)) = (other_union, pluses.iter().find(|&&at| !is_last(at))) {
            let message = format!(
                "this regex has both `+` and {} for union: was `^+`, one or more, meant?",
                shown(self.slice(other.span))
            );
            let problem = Problem::ambiguous(pieces[plus].span, message)
                .edit("Write `^+` for one or more", all(&|_| "^+"))
                .edit("Write `|` for union", all(&|at| if is_last(at) { "^+" } else { "|" }));
            self.report(problem);
        } else if let Some(&plus) = pluses.iter().find(|&&at| is_last(at)) {
            let message =
                "`+` is union in a textbook regex, and nothing follows this one: was `^+`, one or more, meant?";
            let problem = Problem::ambiguous(pieces[plus].span, message).reading("one or more", "^+");
            self.report(
                problem.reading("a union with the empty word", if other_union.is_some() { "|ε" } else { "+ε" }),
            );
        } else {
            self.check_plus_after_class(pieces);
        }
    }

    /// `[0-9]+[a-z]`. A class of one character is left alone, as that is how some symbols are written.
    fn check_plus_after_class(&mut self, pieces: &[Token<Piece>]) {
        let ambiguous = |pair: &[Token<Piece>]| match (&pair[0].kind, &pair[1].kind) {
            (Piece::Leaf(ExprKind::Class(class)), Piece::Plus) if pair[0].span.end == pair[1].span.start => {
                let is_symbol = !class.negated && matches!(class.ranges[..], [(first, last)] if first == last);
                (!is_symbol).then_some(pair[1].span)
            }
            _ => None,
        };
        let pluses: Vec<Span> = pieces.windows(2).filter_map(ambiguous).collect();
        let Some(&first) = pluses.first() else { return };
        let spaced = |plus: Span| if self.text[plus.end as usize..].starts_with(' ') { " +" } else { " + " };
        let problem = Problem::warning(first, "this `+` is read as union; one or more is `^+` in a textbook regex")
            .edit("Write `^+` for one or more", pluses.iter().map(|&plus| (plus, "^+".to_owned())).collect())
            .edit("Put spaces around the union", pluses.iter().map(|&plus| (plus, spaced(plus).to_owned())).collect());
        self.report(problem);
    }

    /// `a{3}` and `a{2,5}`. `pieces` starts at the brace.
    fn check_count(&mut self, before: &Token<Piece>, pieces: &[Token<Piece>]) {
        let is_count =
            |piece: &&Token<Piece>| matches!(piece.kind, Piece::Leaf(ExprKind::Char('0'..='9')) | Piece::Comma);
        let close = 1 + pieces[1..].iter().take_while(is_count).count();
        let follows_command = self.slice(Span::new(before.span.end, pieces[0].span.start)).contains('\\');
        let can_repeat = matches!(before.kind, Piece::Leaf(_) | Piece::Close | Piece::CloseSet) && !follows_command;
        let is_closed = pieces.get(close).is_some_and(|piece| matches!(piece.kind, Piece::CloseSet));
        if !can_repeat || !is_closed || self.slice(pieces[0].span) != "{" {
            return;
        }
        let span = span_of(&pieces[..=close]);
        let counts: String = pieces[1..close].iter().map(|piece| self.slice(piece.span)).collect();
        let (min, max) = counts.split_once(',').unwrap_or((&counts, ""));
        if min.is_empty() || max.contains(',') || (!max.is_empty() && (max.len(), max) < (min.len(), min)) {
            return;
        }
        // The binary alphabet is a set in so many books that it is taken as one.
        let problem = if counts == "0,1" {
            let is_repeated = pieces.get(close + 1).is_some_and(|piece| matches!(piece.kind, Piece::Repeat(..)));
            if is_repeated || matches!(before.kind, Piece::CloseSet) {
                return;
            }
            Problem::warning(span, "`{0,1}` is read as the set of 0 and 1, not as a repeat count")
        } else {
            Problem::ambiguous(span, format!("{} could be a repeat count or a set of words", shown(self.slice(span))))
        };
        let problem = problem.reading("a repeat count", format!("^{{{counts}}}"));
        self.report(problem.reading("the set", format!("·{{{}}}", counts.trim_end_matches(','))));
    }

    /// `a-b`, with no spaces to show that the hyphen is an operator. `pieces` starts at the hyphen.
    fn check_hyphen(&mut self, before: &Token<Piece>, pieces: &[Token<Piece>]) {
        let span = pieces[0].span;
        let Some(after) = pieces.get(1).filter(|after| after.kind.starts_operand() && before.kind.ends_operand())
        else {
            return;
        };
        if matches!(self.slice(span), "-" | "–" | "−")
            && (before.span.end == span.start || span.end == after.span.start)
        {
            let problem =
                Problem::warning(span, r"this is read as the difference of two languages; the symbol is `\-`");
            self.report(problem.reading("the difference", "∖").reading("the symbol", r"\-"));
        }
    }

    /// `eps` and its like, which are so many symbols here.
    pub(crate) fn check_spelled_glyphs(&mut self, pieces: &[Token<Piece>]) {
        let is_letter = |piece: &Token<Piece>| matches!(piece.kind, Piece::Leaf(ExprKind::Char(c)) if c.is_ascii_alphabetic() && piece.span.len() == 1);
        for run in pieces
            .chunk_by(|a, b| is_letter(a) && is_letter(b) && a.span.end == b.span.start)
            .filter(|run| run.len() > 2)
        {
            let (start, letters) = (run[0].span.start, self.slice(span_of(run)));
            let found = SPELLED_GLYPHS.iter().find_map(|&(name, glyph, serious)| {
                let at = letters.find(name).filter(|_| serious || name == letters)? as u32;
                Some((Span::new(start + at, start + at + name.len() as u32), name, glyph, serious && name == letters))
            });
            let Some((span, name, glyph, serious)) = found else { continue };
            let problem = if serious {
                Problem::ambiguous(span, format!("`{name}` could be the empty word, `ε`, or {} letters", name.len()))
            } else {
                Problem::warning(span, format!("`{name}` is read as {} letters, not as `{glyph}`", name.len()))
            };
            let spaced = name.chars().map(String::from).collect::<Vec<_>>().join(" ");
            self.report(problem.replace(glyph).reading("the letters", spaced));
        }
    }
}

/// The problem with `[a+b]`, which books read as a group and programs as a class.
pub(super) fn group_or_class(span: Span, brackets: &str) -> Problem {
    let ends = [(span.start, "("), (span.end - 1, ")")].map(|(at, paren)| (Span::new(at, at + 1), paren.to_owned()));
    let is_nested = extent::class(brackets).len < brackets.len();
    Problem::ambiguous(span, "these square brackets could make a group, or a class of single characters")
        .edit("Write parentheses for a group", ends.into())
        .reading("a class", escape_operators(brackets, if is_nested { "[]" } else { "" }))
}
