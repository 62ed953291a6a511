//! `$` before a line feed that ends the word. It matches there in Python and Perl, and never here.

use crate::Span;
use crate::parser::builder::Builder;
use crate::syntax::{ExprId, ExprKind, Problem};
use crate::unicode;

/// How a part of a pattern can end a word.
#[derive(Clone, Copy, Default)]
struct Ending {
    matches_empty: bool,
    matches_newline: bool,
    /// A `$` in it after which it can match nothing more.
    dollar_at_end: Option<Span>,
    /// A `$` in it after which it can match just a line feed.
    dollar_before_newline: Option<Span>,
}

impl Ending {
    const EMPTY: Ending =
        Ending { matches_empty: true, matches_newline: false, dollar_at_end: None, dollar_before_newline: None };

    fn or(self, other: Ending) -> Ending {
        Ending {
            matches_empty: self.matches_empty || other.matches_empty,
            matches_newline: self.matches_newline || other.matches_newline,
            dollar_at_end: self.dollar_at_end.or(other.dollar_at_end),
            dollar_before_newline: self.dollar_before_newline.or(other.dollar_before_newline),
        }
    }

    fn then(self, next: Ending) -> Ending {
        Ending {
            matches_empty: self.matches_empty && next.matches_empty,
            matches_newline: (self.matches_newline && next.matches_empty)
                || (self.matches_empty && next.matches_newline),
            dollar_at_end: self.dollar_at_end.filter(|_| next.matches_empty).or(next.dollar_at_end),
            dollar_before_newline: (self.dollar_before_newline.filter(|_| next.matches_empty))
                .or(self.dollar_at_end.filter(|_| next.matches_newline))
                .or(next.dollar_before_newline),
        }
    }
}

impl Builder<'_> {
    pub(super) fn check_last_newline(&mut self, pattern: ExprId) {
        if !self.slice(self.span(pattern)).contains('$') {
            return;
        }
        let first = self.file[pattern].first.0;
        let mut endings: Vec<Ending> = Vec::new();
        for id in self.file.subtree(pattern) {
            let of = |operand: &ExprId| endings[(operand.0 - first) as usize];
            let newline = |matches_newline| Ending { matches_newline, ..Ending::default() };
            endings.push(match &self.file[id].kind {
                ExprKind::EndAnchor if self.slice(self.span(id)) == "$" => {
                    Ending { dollar_at_end: Some(self.span(id)), ..Ending::EMPTY }
                }
                ExprKind::Epsilon | ExprKind::EndAnchor | ExprKind::Repeat { max: Some(0), .. } => Ending::EMPTY,
                ExprKind::Char(c) => newline(*c == '\n'),
                ExprKind::Class(class) => newline(unicode::contains(&class.ranges, '\n') != class.negated),
                ExprKind::Literal { inner, .. } | ExprKind::Group(inner) => of(inner),
                ExprKind::Union(operands) => operands.iter().map(of).fold(Ending::default(), Ending::or),
                ExprKind::Concat(operands) => operands.iter().map(of).fold(Ending::EMPTY, Ending::then),
                ExprKind::Repeat { inner, min, max } => {
                    let (once, twice) = (of(inner), of(inner).then(of(inner)));
                    let counts = [(*min == 0, Ending::EMPTY), (*min <= 1, once), (*max != Some(1), twice)];
                    counts.into_iter().filter(|count| count.0).fold(Ending::default(), |all, count| all.or(count.1))
                }
                _ => Ending::default(),
            });
        }
        if let Some(dollar) = endings.last().and_then(|whole| whole.dollar_before_newline) {
            let message =
                "this `$` matches only at the very end; Python and Perl also let it match before a last `\\n`";
            let problem = Problem::warning(dollar, message).reading("the very end", r"\z");
            self.report(problem.edit("Remove it, so that more can follow", vec![(dollar, String::new())]));
        }
    }
}
