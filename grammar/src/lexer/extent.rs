//! Where a token with delimiters ends. Each function takes text that starts with the opening delimiter.
//!
//! A token that is not closed takes the rest of its line, so that no text is scanned again and again.

use crate::unicode::{continues_name, is_line_end, is_prime, is_space};

#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) len: usize,
    pub(crate) closed: bool,
}

impl Extent {
    fn closed(len: usize) -> Extent {
        Extent { len, closed: true }
    }
}

pub(crate) fn line(text: &str) -> usize {
    text.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(text.len())
}

/// The rest of a name whose start has been read.
pub(crate) fn name_tail(text: &str) -> usize {
    text.len() - text.trim_start_matches(continues_name).trim_start_matches(is_prime).len()
}

/// Scans from `at` to just past the first character that `closes`, stepping over escapes and over what `inner` measures.
fn scan(text: &str, mut at: usize, closes: impl Fn(char) -> bool, inner: impl Fn(&str) -> Option<usize>) -> Extent {
    while let Some(c) = text[at..].chars().next().filter(|&c| !is_line_end(c)) {
        if closes(c) {
            return Extent::closed(at + c.len_utf8());
        }
        at += escape(&text[at..]).or_else(|| inner(&text[at..])).unwrap_or(c.len_utf8());
    }
    Extent { len: at, closed: false }
}

fn escape(text: &str) -> Option<usize> {
    text.strip_prefix('\\')?.chars().next().filter(|&c| !is_line_end(c)).map(|c| 1 + c.len_utf8())
}

/// The backslash that `text` starts with, and the letters after it.
pub(crate) fn command(text: &str) -> &str {
    &text[..1 + text[1..].bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// A quoted name or word. A straight quote is closed by its like. A curly one is closed by any quote with as many
/// strokes.
pub(crate) fn quoted(text: &str) -> Extent {
    let open = text.chars().next().unwrap_or('"');
    let closers = match open {
        '"' => "\"",
        '\'' => "'",
        '‘' | '’' => "'‘’",
        _ => "\"“”",
    };
    scan(text, open.len_utf8(), |c| closers.contains(c), |_| None)
}

pub(crate) fn class(text: &str) -> Extent {
    let members = if text.starts_with("[^") { 2 } else { 1 };
    let after_bracket = members + usize::from(text[members..].starts_with(']'));
    scan(text, after_bracket, |c| c == ']', posix_class)
}

/// The length of the `[:alpha:]` that `text` starts with.
pub(crate) fn posix_class(text: &str) -> Option<usize> {
    let name = text.strip_prefix("[:")?;
    let rest = name.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '^');
    (rest.len() < name.len() && rest.starts_with(":]")).then(|| text.len() - rest.len() + 2)
}

fn inner_class(text: &str) -> Option<usize> {
    text.starts_with('[').then(|| class(text).len)
}

pub(crate) fn pattern(text: &str) -> Extent {
    let body = scan(text, 1, |c| c == '/', inner_class);
    let flags = text[body.len..].bytes().take_while(u8::is_ascii_alphabetic).count();
    Extent { len: body.len + flags, ..body }
}

/// A class or a `<'…'>`, inside which nothing ends a textbook regex.
fn inner_textbook(text: &str) -> Option<usize> {
    inner_class(text).or_else(|| text.starts_with("<'").then(|| 1 + quoted(&text[1..]).len))
}

pub(crate) fn dollars(text: &str) -> Extent {
    if !text.starts_with("$$") {
        return scan(text, 1, |c| c == '$', inner_textbook);
    }
    let body = scan(text, 2, |c| c == '$', inner_textbook);
    if body.closed && text[body.len..].starts_with('$') { Extent::closed(body.len + 1) } else { Extent::closed(2) }
}

/// Textbook notation without dollars, up to its last character that is not a space.
pub(crate) fn formula(text: &str, in_grammar: bool) -> usize {
    let (mut at, mut end, mut after_name) = (0, 0, false);
    while let Some(c) = text[at..].chars().next() {
        if is_line_end(c) || c == '#' || c == ';' || (in_grammar && c == '}') {
            break;
        }
        let rest = &text[at..];
        let quoted_name = || (in_grammar && c == '\'' && !after_name).then(|| quoted(rest).len);
        let whole =
            escape(rest).map(|len| len + braced_argument(rest)).or_else(|| inner_textbook(rest)).or_else(quoted_name);
        at += whole.unwrap_or(c.len_utf8());
        after_name = whole.is_none() && (continues_name(c) || (after_name && is_prime(c)));
        if !is_space(c) {
            end = at;
        }
    }
    end
}

/// The length of the `{…}` in a `\u{…}`, whose `}` closes no block.
fn braced_argument(text: &str) -> usize {
    let Some(digits) = text.strip_prefix("\\u{") else { return 0 };
    let count = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    if digits[count..].starts_with('}') { count + 2 } else { 0 }
}
