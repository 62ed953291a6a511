//! What follows a backslash in a pattern or a class.

use logos::Logos;

use super::Flags;
use super::class::posix_ranges;
use crate::parser::builder::Builder;
use crate::problem::shown;
use crate::syntax::{Class, ExprKind, Problem};
use crate::{Span, unicode};

#[derive(Logos, Clone, Copy)]
enum Escape {
    #[regex(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[xu]\{[0-9a-fA-F]+\})")]
    Hexadecimal,
    #[regex(r"\\([0-7]{3}|0[0-7]?)")]
    Octal,
    #[regex(r"\\[1-9][0-9]?")]
    Number,
    #[regex(r"\\[pP](\{[A-Za-z0-9_=:&. -]*\}|[A-Za-z])")]
    Property,
    #[regex(r"\\[^0-9]")]
    Single,
}

impl Builder<'_> {
    /// Reads the escape that `rest` starts with: a character, a class, an anchor, or an error that has been reported.
    pub(super) fn escape(&mut self, rest: Span, flags: Flags, in_class: bool) -> (Span, ExprKind) {
        let mut lexer = Escape::lexer(self.slice(rest));
        let escape = lexer.next().and_then(Result::ok);
        let span = Span::new(rest.start, rest.start + if escape.is_some() { lexer.span().end as u32 } else { 1 });
        let text = self.slice(span);
        let read = match escape {
            Some(Escape::Hexadecimal) => hexadecimal(span, text),
            Some(Escape::Octal) => octal(span, text),
            Some(Escape::Number) if in_class => octal(span, text),
            Some(Escape::Number) => Err(irregular(span, "a back-reference", text)),
            Some(Escape::Property) => self.property(span, flags),
            Some(Escape::Single) => self.single(span, in_class),
            None => Err(Problem::syntax(span, r"expected a character after `\`; the symbol is `\\`")),
        };
        (span, read.map_err(|problem| self.report(problem)).unwrap_or(ExprKind::Error))
    }

    fn property(&mut self, span: Span, flags: Flags) -> Result<ExprKind, Problem> {
        let text = self.slice(span);
        if !self.has_room_for_classes(span) {
            return Ok(ExprKind::Error);
        }
        let ranges = unicode::ranges_of(&format!(r"\p{}", &text[2..]))
            .ok_or_else(|| Problem::syntax(span, format!("{} is not a Unicode property", shown(text))))?;
        Ok(ExprKind::Class(Class { negated: text.starts_with(r"\P"), ranges: self.finish_ranges(ranges, flags) }))
    }

    fn single(&mut self, span: Span, in_class: bool) -> Result<ExprKind, Problem> {
        let text = self.slice(span);
        let c = text.chars().next_back().unwrap_or('\\');
        let set = |name| {
            Ok(ExprKind::Class(Class { negated: c.is_uppercase(), ranges: posix_ranges(name).unwrap_or_default() }))
        };
        let unsupported = |name: &str| Err(Problem::unsupported(span, format!("{name} (`{text}`) is not supported")));
        Ok(ExprKind::Char(match c {
            'd' | 'D' => return set("digit"),
            'w' | 'W' => return set("word"),
            's' | 'S' => return set("space"),
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            'f' => '\x0c',
            'v' => '\x0b',
            'b' if in_class => '\x08',
            'A' if !in_class => return Ok(ExprKind::StartAnchor),
            'z' | 'Z' if !in_class => return Ok(ExprKind::EndAnchor),
            'a' => {
                let message = r"`\a` is read as the bell character, as in Python and Rust; JavaScript reads the letter";
                self.report(Problem::warning(span, message).reading("the bell", r"\x07").reading("the letter", "a"));
                '\x07'
            }
            '<' | '>' | '`' | '\'' if !in_class => {
                let message = format!(
                    "{} is read as the plain character; grep reads it as a boundary, which is `\\b` here",
                    shown(text)
                );
                self.report(Problem::warning(span, message).reading("the character", c));
                c
            }
            'b' | 'B' if !in_class => return Ok(ExprKind::Boundary { negated: c == 'B' }),
            'k' | 'g' => return Err(irregular(span, "a back-reference", text)),
            'G' | 'K' => return unsupported("a mark for where a match starts"),
            'Q' | 'E' => return unsupported("a quoted stretch"),
            'c' => return unsupported("a control escape"),
            'N' => return unsupported("a character by name"),
            'h' | 'H' | 'R' | 'V' | 'X' | 'e' => return unsupported("an escape that only Perl and its kin have"),
            'x' | 'u' | 'U' => {
                return Err(Problem::syntax(
                    span,
                    r"expected a character's number, such as `\x41`, `\u00e9` or `\u{1f600}`",
                ));
            }
            'p' | 'P' => {
                return Err(Problem::syntax(span, r"expected a Unicode property, such as `\p{L}` or `\p{Greek}`"));
            }
            _ if c.is_ascii_alphabetic() => {
                return Err(Problem::syntax(span, format!("`{text}` is not an escape")).reading("the letter", c));
            }
            _ => c,
        }))
    }
}

pub(super) fn irregular(span: Span, name: &str, text: &str) -> Problem {
    Problem::unsupported(
        span,
        format!("{name} ({}) is not supported: it can describe languages that are not regular", shown(text)),
    )
}

fn hexadecimal(span: Span, text: &str) -> Result<ExprKind, Problem> {
    let code = u32::from_str_radix(text[2..].trim_matches(['{', '}']), 16).unwrap_or(u32::MAX);
    char::from_u32(code).map(ExprKind::Char).ok_or_else(|| match code {
        0xd800..=0xdfff => {
            let message = format!(
                r"a surrogate ({}) is not supported: write the whole character, such as `\u{{1f600}}`",
                shown(text)
            );
            Problem::unsupported(span, message)
        }
        _ => Problem::syntax(span, format!(r"{} is past the last character, `\u{{10ffff}}`", shown(text))),
    })
}

fn octal(span: Span, text: &str) -> Result<ExprKind, Problem> {
    u8::from_str_radix(&text[1..], 8)
        .map(|code| ExprKind::Char(char::from(code)))
        .map_err(|_| Problem::syntax(span, format!(r"`{text}` is not an octal escape, which goes from `\0` to `\377`")))
}
