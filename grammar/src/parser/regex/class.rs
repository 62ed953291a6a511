//! Character classes, which are the same in both notations, in labels and in alphabets.

use unicode_normalization::UnicodeNormalization;

use super::Flags;
use super::ranges::{Ranges, add_other_cases, complement, normalize};
use crate::lexer::extent;
use crate::parser::builder::Builder;
use crate::problem::shown;
use crate::syntax::{Class, ExprKind, Problem};
use crate::{Span, limits, unicode};

pub(super) fn posix_ranges(name: &str) -> Option<Ranges> {
    let ends = match name {
        "alnum" => "09AZaz",
        "alpha" => "AZaz",
        "ascii" => "\0\x7f",
        "blank" => "\t\t  ",
        "cntrl" => "\0\x1f\x7f\x7f",
        "digit" => "09",
        "graph" => "!~",
        "lower" => "az",
        "print" => " ~",
        "punct" => "!/:@[`{~",
        "space" => "\t\r  ",
        "upper" => "AZ",
        "word" => "09AZ__az",
        "xdigit" => "09AFaf",
        _ => return None,
    };
    Some(ends.as_bytes().chunks(2).map(|pair| (char::from(pair[0]), char::from(pair[1]))).collect())
}

/// A character or a set of them, inside the brackets.
struct Member {
    span: Span,
    kind: ExprKind,
    /// The character, if it is written as itself.
    plain: Option<char>,
}

impl Builder<'_> {
    /// Reads the `[…]` at `span`.
    pub(crate) fn class(&mut self, span: Span, flags: Flags) -> Class {
        let negated = self.slice(span).starts_with("[^");
        let members = self.members(Span::new(span.start + 1 + u32::from(negated), span.end - 1), flags);
        self.check_class(span, &members, flags);
        self.check_split_letters(&members);
        let (mut chars, mut sets, mut open_ended) = (Vec::new(), Vec::new(), false);
        let mut rest = &members[..];
        while let [first, others @ ..] = rest {
            rest = others;
            match (&first.kind, others) {
                (
                    &ExprKind::Char(low),
                    [Member { plain: Some('-'), .. }, last @ Member { kind: ExprKind::Char(high), .. }, ..],
                ) => {
                    if low > *high {
                        let range = first.span.cover(last.span);
                        let message = format!("the range {} runs backwards", shown(self.slice(range)));
                        let turned = format!("{}-{}", self.slice(last.span), self.slice(first.span));
                        self.report(Problem::syntax(range, message).replace(turned));
                    }
                    chars.push((low.min(*high), low.max(*high)));
                    rest = &others[2..];
                }
                (&ExprKind::Char(c), _) => chars.push((c, c)),
                (ExprKind::Class(set), _) => {
                    open_ended |= set.negated;
                    sets.extend(if set.negated { complement(&set.ranges) } else { set.ranges.clone() });
                }
                _ => {}
            }
        }
        if self.has_room_for_classes(span) {
            sets.extend(self.finish_ranges(normalize(chars), flags));
        }
        let ranges = normalize(sets);
        // `[\D]` depends on the alphabet just as `[^\d]` does.
        if open_ended { Class { negated: !negated, ranges: complement(&ranges) } } else { Class { negated, ranges } }
    }

    /// Applies the flag `i`, and counts the result against the file's limit.
    pub(super) fn finish_ranges(&mut self, mut ranges: Ranges, flags: Flags) -> Ranges {
        if flags.ignore_case {
            add_other_cases(&mut ranges);
        }
        self.class_ranges += ranges.len();
        normalize(ranges)
    }

    pub(super) fn has_room_for_classes(&mut self, span: Span) -> bool {
        let has_room = self.class_ranges <= limits::CLASS_RANGES;
        if !has_room {
            let message =
                format!("the limit for all the classes of a file is {} ranges of characters", limits::CLASS_RANGES);
            self.report(Problem::limit(span, message));
        }
        has_room
    }

    fn members(&mut self, mut rest: Span, flags: Flags) -> Vec<Member> {
        let mut members = Vec::new();
        while !rest.is_empty() {
            let text = self.slice(rest);
            let (span, kind) = if text.starts_with('\\') {
                self.escape(rest, flags, true)
            } else if let Some(len) = extent::posix_class(text) {
                let span = Span::new(rest.start, rest.start + len as u32);
                (span, self.posix_class(span, flags))
            } else {
                // Members are taken one by one as typed, since NFC would move the ends of ranges.
                let c = text.chars().next().unwrap_or_default();
                let span = Span::new(rest.start, rest.start + c.len_utf8() as u32);
                members.push(Member { span, kind: ExprKind::Char(c), plain: Some(c) });
                rest.start = span.end;
                continue;
            };
            members.push(Member { span, kind, plain: None });
            rest.start = span.end;
        }
        members
    }

    fn posix_class(&mut self, span: Span, flags: Flags) -> ExprKind {
        let text = self.slice(span);
        let name = &text[2..text.len() - 2];
        let Some(ranges) = posix_ranges(name.strip_prefix('^').unwrap_or(name)) else {
            self.report(Problem::syntax(span, format!("{} is not a POSIX class, such as `[:alpha:]`", shown(text))));
            return ExprKind::Error;
        };
        ExprKind::Class(Class { negated: name.starts_with('^'), ranges: self.finish_ranges(ranges, flags) })
    }

    /// Warns of a letter and its accent, which look like one member and are two.
    fn check_split_letters(&mut self, members: &[Member]) {
        let joins = |left: &Member, right: &Member| {
            left.plain.is_some() && right.plain.is_some_and(|mark| !mark.is_ascii() && unicode::attaches(mark))
        };
        let (mut composed, mut escaped) = (Vec::new(), Vec::new());
        for cluster in members.chunk_by(joins).filter(|cluster| cluster.len() > 1) {
            let span = cluster[0].span.cover(cluster[cluster.len() - 1].span);
            let normal: String = self.slice(span).nfc().collect();
            if normal.chars().count() < cluster.len() {
                composed.push((span, normal));
                escaped.extend(
                    cluster[1..].iter().map(|mark| (mark.span, self.slice(mark.span).escape_unicode().to_string())),
                );
            }
        }
        if let Some((span, letter)) = composed.first().cloned() {
            let message = format!(
                "{} is typed here as a letter and a separate mark, and each is a member of the class",
                shown(&letter)
            );
            let problem = Problem::warning(span, message).edit("Join each letter and its marks", composed);
            self.report(problem.edit("Keep the marks apart, as escapes", escaped));
        }
    }

    /// Reports what another program, or a reader of slides, would take differently.
    fn check_class(&mut self, span: Span, members: &[Member], flags: Flags) {
        let text = self.slice(span);
        if extent::posix_class(text) == Some(text.len()) && posix_ranges(&text[2..text.len() - 2]).is_some() {
            let problem = Problem::ambiguous(
                span,
                "a POSIX class needs a second pair of brackets; with one, it lists its letters",
            );
            return self.report(
                problem
                    .reading("the POSIX class", format!("[{text}]"))
                    .reading("the letters", format!("[\\{}", &text[1..])),
            );
        }
        let is_char = |member: Option<&Member>| member.is_some_and(|member| matches!(member.kind, ExprKind::Char(_)));
        let is_alphanumeric =
            |member: Option<&Member>| member.and_then(|member| member.plain).is_some_and(char::is_alphanumeric);
        let mut commas = Vec::new();
        for (index, member) in members.iter().enumerate() {
            let Some(c) = member.plain else { continue };
            let (before, after) = (members[..index].last(), members.get(index + 1));
            let doubled =
                after.is_some_and(|after| after.plain == Some(c)) && before.is_some() && index + 2 < members.len();
            let other_reading = match c {
                ']' => "JavaScript ends the class here",
                '[' => "Rust and grep can start an inner class here",
                '&' | '~' | '-' if doubled => "Rust reads two of them as an operation on sets",
                ' ' | '#' if flags.verbose => "Rust skips it under the flag `x`",
                ',' if !flags.in_pattern && is_alphanumeric(before) => {
                    let space = after.filter(|after| after.plain == Some(' '));
                    if is_alphanumeric(members.get(index + 1 + usize::from(space.is_some()))) {
                        commas.push(space.map_or(member.span, |space| member.span.cover(space.span)));
                    }
                    continue;
                }
                _ if unicode::is_dash(c) && is_char(before) && is_char(after) && is_alphanumeric(before) => {
                    let problem = Problem::ambiguous(
                        member.span,
                        format!("`{c}` is a dash from a word processor, not the `-` of a range"),
                    );
                    self.report(
                        problem.reading("a range", "-").reading("the dash itself", c.escape_unicode().to_string()),
                    );
                    continue;
                }
                _ => {
                    self.check_invisible(member.span, c);
                    continue;
                }
            };
            let problem =
                Problem::warning(member.span, format!("this `{c}` is read as a member of the class; {other_reading}"));
            self.report(problem.reading("the character", format!("\\{c}")));
        }
        if let Some(&first) = commas.first() {
            let removed = commas.iter().map(|&comma| (comma, String::new())).collect();
            let escaped = commas.iter().map(|comma| (Span::at(comma.start), "\\".to_owned())).collect();
            let problem =
                Problem::warning(first, "this comma is read as a member of the class, which needs no separators");
            self.report(problem.edit("Remove the separators", removed).edit(r"Write `\,` for the comma", escaped));
        }
    }
}
