//! Lines and their tokens, in one pass over the bytes that copies only what has escapes or accents.

use std::borrow::Cow;
use std::ops::Range;

use crate::Error;
use crate::symbols::to_nfc;

#[derive(Clone, Debug)]
pub(super) struct Token<'t> {
    pub(super) text: Cow<'t, str>,
    pub(super) span: Range<usize>,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Word,
    Quoted,
    /// One of `& | ! ( )`.
    Operator(u8),
}

impl Token<'_> {
    pub(super) fn is_name(&self) -> bool {
        !matches!(self.kind, Kind::Operator(_))
    }

    /// `\true` or `\false`, which older files write without the backslash.
    pub(super) fn constant(&self) -> Option<bool> {
        let word = self.text.strip_prefix('\\').unwrap_or(&self.text);
        word.parse().ok().filter(|_| self.kind == Kind::Word)
    }
}

pub(super) fn span_of(tokens: &[Token]) -> Range<usize> {
    tokens.first().map_or(0, |first| first.span.start)..tokens.last().map_or(0, |last| last.span.end)
}

/// The bytes that go on a word without a second look.
const PLAIN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!';
    while byte <= b'~' {
        table[byte as usize] = !matches!(byte, b'&' | b'|' | b'!' | b'(' | b')' | b'#' | b'"' | b'\\');
        byte += 1;
    }
    table
};

pub(super) struct Lexer<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Lexer<'t> {
        Lexer { text, at: 0 }
    }

    /// Replaces `tokens` with those of the next line that has any, and so leaves it empty at the end of the text.
    pub(super) fn next_line(&mut self, tokens: &mut Vec<Token<'t>>) -> Result<(), Error> {
        tokens.clear();
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            let start = self.at;
            match byte {
                _ if PLAIN[byte as usize] => tokens.push(self.word()),
                b'\n' | b'\r' if !tokens.is_empty() => break,
                b' ' | b'\t' | b'\n' | b'\r' => self.at += 1,
                b'#' => self.at += memchr::memchr2(b'\n', b'\r', &bytes[start..]).unwrap_or(bytes.len() - start),
                b'&' | b'|' | b'!' | b'(' | b')' => {
                    self.at += 1;
                    let span = start..self.at;
                    tokens.push(Token { text: self.text[span.clone()].into(), span, kind: Kind::Operator(byte) });
                }
                b'"' => tokens.push(self.quoted()?),
                _ => match self.separator_length() {
                    Some(length) => self.at += length,
                    None => tokens.push(self.word()),
                },
            }
        }
        Ok(())
    }

    /// The places of the three words on the next line, if it holds just those with a space between them, as nearly every
    /// line of a large file does.
    #[inline]
    pub(super) fn plain_transition(&mut self) -> Option<[Range<usize>; 3]> {
        let bytes = self.text.as_bytes();
        let mut at = self.at;
        while matches!(bytes.get(at), Some(b'\n' | b'\r')) {
            at += 1;
        }
        if matches!(bytes.get(at), Some(b'%' | b'@')) {
            return None;
        }
        let mut word = |ends: &[u8]| {
            let start = at;
            while PLAIN[usize::from(*bytes.get(at)?)] {
                at += 1;
            }
            at += 1;
            (at > start + 1 && ends.contains(&bytes[at - 1])).then_some(start..at - 1)
        };
        let words = [word(b" ")?, word(b" ")?, word(b"\n\r")?];
        self.at = words[2].end;
        Some(words)
    }

    /// The length of the unusual space, or of the backslash that joins two lines, that stands here.
    fn separator_length(&self) -> Option<usize> {
        let rest = &self.text[self.at..];
        if let Some(after) = rest.strip_prefix('\\') {
            let after = after.trim_start_matches([' ', '\t']);
            let next =
                after.strip_prefix("\r\n").or(after.strip_prefix(['\n', '\r'])).or(after.is_empty().then_some(""));
            return next.map(|next| rest.len() - next.len());
        }
        // Pasted text brings zero-width spaces, and DOS ends a file with Ctrl-Z.
        let is_space = |c: &char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}');
        rest.chars().next().filter(is_space).map(char::len_utf8)
    }

    fn word(&mut self) -> Token<'t> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let mut is_plain = true;
        loop {
            self.at += bytes[self.at..].iter().take_while(|&&byte| PLAIN[byte as usize]).count();
            match bytes.get(self.at) {
                None | Some(b' ' | b'\n' | b'\r' | b'&' | b'|' | b'!' | b'(' | b')' | b'#' | b'"') => break,
                Some(_) if self.separator_length().is_some() => break,
                Some(_) => self.at += self.text[self.at..].chars().next().map_or(1, char::len_utf8),
            }
            is_plain = false;
        }
        let text = Cow::Borrowed(&self.text[start..self.at]);
        Token { text: if is_plain { text } else { to_nfc(text) }, span: start..self.at, kind: Kind::Word }
    }

    fn quoted(&mut self) -> Result<Token<'t>, Error> {
        let start = self.at;
        let mut text = String::new();
        let mut characters = self.text[start + 1..].char_indices().peekable();
        while let Some((offset, character)) = characters.next() {
            match character {
                '\n' | '\r' => break,
                '"' if text.is_empty() => return Err(Error::at(start..start + 2, "a name cannot be empty")),
                '"' => {
                    self.at = start + offset + 2;
                    return Ok(Token { text: to_nfc(text.into()), span: start..self.at, kind: Kind::Quoted });
                }
                '\\' => {
                    text.push(characters.next_if(|(_, next)| matches!(next, '"' | '\\')).map_or('\\', |next| next.1))
                }
                _ => text.push(character),
            }
        }
        Err(Error::at(start..start + 1, "this quote is not closed on its line"))
    }
}
