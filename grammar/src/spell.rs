//! Writing names, words and classes so that they parse back to the same thing and are inert in a terminal.

use std::borrow::Cow;

use unicode_normalization::is_nfc;

use crate::builtins::Keyword;
use crate::lexer::brackets::{could_be_group, escape_operators};
use crate::lexer::glyphs::{TEXTBOOK_GLYPHS, is_textbook_letter};
use crate::lexer::resembles_epsilon;
use crate::unicode::{attaches, continues_name, is_dash, is_illegible, starts_name};

/// A state, or a symbol in a label, an alphabet or a word: bare where it can be, and otherwise quoted.
pub fn name(name: &str) -> Cow<'_, str> {
    let reserved = Keyword::reserved(name).is_some()
        || resembles_epsilon(name)
        || matches!(name, "else" | "Ø")
        || ["ascii", "unicode"].iter().any(|word| word.eq_ignore_ascii_case(name));
    if is_bare(name) && !reserved { Cow::Borrowed(name) } else { Cow::Owned(quoted_name(name)) }
}

/// A name in single quotes.
pub fn quoted_name(name: &str) -> String {
    quote(name, '\'')
}

/// A word in double quotes, one symbol for each character.
pub fn word(word: &str) -> String {
    quote(word, '"')
}

/// A `[…]` that is valid wherever a class is. The ranges are inclusive.
pub fn class(ranges: &[(char, char)], negated: bool) -> String {
    if ranges.is_empty() {
        return if negated { r"[\s\S]" } else { r"[^\s\S]" }.to_owned();
    }
    let mut out = String::from(if negated { "[^" } else { "[" });
    for (index, &(first, last)) in ranges.iter().enumerate() {
        push_class_member(&mut out, first, index == 0);
        if last as u32 > first as u32 + 1 {
            out.push('-');
        }
        if last != first {
            push_class_member(&mut out, last, false);
        }
    }
    out.push(']');
    if could_be_group(&out) { escape_operators(&out, "") } else { out }
}

/// One symbol in a textbook regex or a grammar rule: a character, or a named symbol.
pub fn textbook_symbol(symbol: &str) -> String {
    let mut chars = symbol.chars();
    match (chars.next(), chars.next()) {
        // Bare, `\n` and the letters after it would be one LaTeX command.
        (Some(c @ ('\n' | '\t' | '\r')), None) => format!("[{}]", escaped(c)),
        (Some(c), None) if !stands_alone(c) => escaped(c),
        (Some(c), None) if is_textbook_letter(c) => c.to_string(),
        // After a backslash, these are LaTeX's.
        (Some(c @ (',' | ';' | ':' | '!' | ' ' | '{' | '}' | '(' | ')')), None) => format!("[{c}]"),
        (Some(c @ ('[' | ']' | '\\')), None) => format!("[\\{c}]"),
        (Some(c), None) => format!("\\{c}"),
        _ if is_bare(symbol) => format!("<{symbol}>"),
        _ => format!("<{}>", quoted_name(symbol)),
    }
}

/// One character inside `/…/`, outside a class.
pub fn pattern_char(c: char) -> String {
    if !stands_alone(c) || TEXTBOOK_GLYPHS.iter().any(|&(glyph, _)| glyph == c) {
        escaped(c)
    } else if r"\/.|*+?()[]{}^$".contains(c) {
        format!("\\{c}")
    } else {
        c.to_string()
    }
}

fn is_bare(name: &str) -> bool {
    let stem = name.trim_end_matches('\'');
    stem.starts_with(starts_name) && stem.chars().all(continues_name) && (stem.is_ascii() || is_nfc(stem))
}

/// Whether `c` can be seen, and is read as itself, whatever stands before it.
fn stands_alone(c: char) -> bool {
    !is_illegible(c) && (c.is_ascii() || (!attaches(c) && is_nfc(c.encode_utf8(&mut [0; 4]))))
}

fn escaped(c: char) -> String {
    match c {
        '\n' | '\t' | '\r' => c.escape_default().to_string(),
        _ => c.escape_unicode().to_string(),
    }
}

fn push_class_member(out: &mut String, c: char, first: bool) {
    if !stands_alone(c) || is_dash(c) {
        out.push_str(&escaped(c));
        return;
    }
    let doubled = matches!(c, '&' | '~') && out.ends_with(c);
    if r"\[]^-".contains(c) || doubled || c == if first { ':' } else { ',' } {
        out.push('\\');
    }
    out.push(c);
}

fn quote(text: &str, quote: char) -> String {
    // More marks than any script puts on a letter would spill over other lines of a terminal.
    const LONGEST_CLUSTER: usize = 24;
    let mut out = String::with_capacity(text.len() + 2);
    out.push(quote);
    // Where the last letter starts in `out`, if it is written as itself and so can carry a mark.
    let mut base = None;
    for c in text.chars() {
        let carries = |base: usize| out.len() - base < LONGEST_CLUSTER && is_nfc(&format!("{}{c}", &out[base..]));
        if c == quote || c == '\\' {
            out.extend(['\\', c]);
            base = None;
        } else if stands_alone(c) {
            base = Some(out.len());
            out.push(c);
        } else if !is_illegible(c) && attaches(c) && base.is_some_and(carries) {
            out.push(c);
        } else {
            out.push_str(&escaped(c));
            base = None;
        }
    }
    out.push(quote);
    out
}

/// A letter in superscript, if it has such a form.
pub fn raised(letter: char) -> Option<char> {
    ('ʰ'..='ⱽ').find(|&raised| crate::lexer::glyphs::raised_letter(raised) == Some(letter))
}
