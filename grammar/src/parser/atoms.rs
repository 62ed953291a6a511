//! Reading the inside of one token: names, words and their escapes.

use unicode_normalization::UnicodeNormalization;

use super::builder::Builder;
use crate::builtins::Keyword;
use crate::lexer::{Token, TokenKind};
use crate::parser::regex::Flags;
use crate::problem::shown;
use crate::syntax::{ExprId, ExprKind, Name, Problem};
use crate::{Span, spell, unicode};

impl Builder<'_> {
    /// The keyword that a token is, where it stands.
    pub(crate) fn keyword(&self, token: &Token) -> Option<Keyword> {
        Keyword::named_in_any_case(self.slice(token.span)).filter(|_| token.kind == TokenKind::Keyword)
    }

    pub(crate) fn bare_name(&mut self, span: Span) -> Name {
        let text = self.slice(span);
        let id = if text.is_ascii() {
            self.file.names.intern(text)
        } else {
            let plain: String = text.nfc().map(|c| if unicode::is_prime(c) { '\'' } else { c }).collect();
            self.file.names.intern(&plain)
        };
        Name { span, id, quoted: false }
    }

    pub(crate) fn quoted_name(&mut self, span: Span) -> Name {
        let name: String = self.unquote(span).into_iter().map(|(_, c)| c).collect();
        Name { span, id: self.file.names.intern(&name), quoted: true }
    }

    pub(crate) fn name(&mut self, token: &Token) -> Option<Name> {
        match token.kind {
            TokenKind::Name => Some(self.bare_name(token.span)),
            TokenKind::QuotedName => Some(self.quoted_name(token.span)),
            TokenKind::SetName => self.compound_name(token.span),
            _ => None,
        }
    }

    /// A name for something other than a state, which `eps`, `any` and `empty` cannot be without quotes.
    pub(crate) fn unreserved_name(&mut self, token: &Token, what: &str) -> Option<Name> {
        let name = self.name(token)?;
        let text = self.slice(token.span);
        if let Some(reserved) = Keyword::reserved(text) {
            let message = format!("`{text}` means {}, so it cannot be a {what} here", reserved.help());
            self.report(
                Problem::syntax(token.span, message)
                    .reading(&format!("a {what} of that name"), spell::quoted_name(text)),
            );
        }
        self.refuse_empty(name);
        Some(name)
    }

    pub(crate) fn refuse_empty(&mut self, name: Name) {
        if self.file.names[name.id].is_empty() {
            self.report(
                Problem::syntax(name.span, "there is no name between these quotes").reading("the empty word", "ε"),
            );
        }
    }

    /// A word, a class or a regex: what can be both an operand and a label.
    pub(crate) fn literal(&mut self, token: &Token) -> Option<ExprId> {
        let kind = match token.kind {
            TokenKind::Word => ExprKind::Word(self.unquote(token.span)),
            TokenKind::Class => ExprKind::Class(self.class(token.span, Flags::OUTSIDE_PATTERN)),
            TokenKind::Pattern => return Some(self.pattern(token.span)),
            TokenKind::Textbook | TokenKind::Formula => return Some(self.textbook(*token)),
            _ => return None,
        };
        Some(self.leaf(token.span, kind))
    }

    /// The characters between a pair of quotes.
    pub(crate) fn unquote(&mut self, span: Span) -> Vec<(Span, char)> {
        let mut inside = self.slice(span).chars();
        let mut at = span.start + inside.next().map_or(0, char::len_utf8) as u32;
        let end = span.end - inside.next_back().map_or(0, char::len_utf8) as u32;
        let mut chars = Vec::new();
        while at < end {
            let rest = self.slice(Span::new(at, end));
            let plain = Span::new(at, at + rest.find('\\').unwrap_or(rest.len()) as u32);
            for (span, c) in unicode::composed(self.text, plain) {
                self.check_pasted(span, c);
                chars.push((span, c));
            }
            at = plain.end;
            if at < end {
                let (span, c) = self.quoted_escape(Span::new(at, end));
                chars.extend(c.map(|c| (span, c)));
                at = span.end;
            }
        }
        chars
    }

    /// Reads the escape that `rest` starts with.
    pub(crate) fn quoted_escape(&mut self, rest: Span) -> (Span, Option<char>) {
        let text = self.slice(rest);
        let letter = text[1..].chars().next().unwrap_or('\\');
        let mut span = Span::new(rest.start, rest.end.min(rest.start + 1 + letter.len_utf8() as u32));
        let c = match letter {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            '\\' | '\'' | '"' => letter,
            'u' => {
                let digits = text[2..].strip_prefix('{').and_then(|inside| {
                    let count = inside.bytes().take_while(u8::is_ascii_hexdigit).count();
                    inside[count..].starts_with('}').then(|| &inside[..count])
                });
                span.end += digits.map_or(0, |digits| digits.len() as u32 + 2);
                let c = digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
                if c.is_none() {
                    self.report(Problem::syntax(
                        span,
                        r"expected a character's number in hexadecimal, such as `\u{e9}`",
                    ));
                }
                return (span, c);
            }
            _ => {
                let escape = self.slice(span);
                let message = format!(r#"{} is not an escape: they are \n \t \r \\ \' \" and \u{{…}}"#, shown(escape));
                self.report(Problem::syntax(span, message).reading("a backslash", format!("\\{escape}")));
                return (span, None);
            }
        };
        (span, Some(c))
    }

    /// Checks a character of a word or a pattern, which is `c` in NFC.
    pub(crate) fn check_pasted(&mut self, span: Span, c: char) {
        if !c.is_ascii() || span.len() > 1 {
            let typed = self.slice(span).parse().ok().filter(|&typed| typed != c);
            self.normalized.extend(typed.map(|typed| (span, typed, c)));
            self.check_invisible(span, c);
        }
    }

    /// Warns of what pasting leaves in a word or a pattern, where it would count as a symbol.
    pub(crate) fn check_invisible(&mut self, span: Span, c: char) {
        let (what, plain) = match c {
            '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", " "),
            '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => ("an invisible character", ""),
            _ => return,
        };
        if self.slice(span).len() == c.len_utf8() {
            let message = format!("this is {what} (U+{:04X}), and it is read as a symbol of its own", c as u32);
            let title = if plain.is_empty() { "Remove it" } else { "Write a plain space" };
            let problem = Problem::warning(span, message).edit(title, vec![(span, plain.to_owned())]);
            self.report(problem.reading(what, c.escape_unicode().to_string()));
        }
    }
}
