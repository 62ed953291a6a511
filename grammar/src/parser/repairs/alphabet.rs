//! `alphabet {a-z}`, `alphabet {0,...,9}` and `Σ = {a, b}`.

use super::Repair;
use super::lists::{after_sign, unbracketed};
use crate::lexer::{Token, TokenKind, span_of};
use crate::{spell, unicode};

enum Entry {
    /// One character, which can be the end of a range.
    Character(char),
    Ellipsis,
    /// A class with the ranges that were written without brackets.
    Ranges(Vec<(char, char)>),
    Other(String),
}

pub(super) fn repair(text: &str, tokens: &[Token]) -> Option<Repair> {
    let tokens_after_backslash = &tokens[usize::from(&text[tokens[0].span] == "\\")..];
    let (first, rest) = tokens_after_backslash.split_first()?;
    let (list, has_sign) = after_sign(text, rest);
    let word = text[first.span].to_lowercase();
    if word != "alphabet" && !(has_sign && ["σ", "∑", "sigma", "symbols", "input", "inputs"].contains(&&*word)) {
        return None;
    }
    let mut entries = Vec::new();
    for part in unbracketed(list).split(|token| token.kind == TokenKind::Comma) {
        push_entries(text, part, &mut entries)?;
    }
    let entries = without_ellipses(entries)?;
    let message = match entries.iter().any(|entry| matches!(entry, Entry::Ranges(_))) {
        true => "a range of symbols goes in square brackets, as in `alphabet {[a-z]}`",
        false => "an alphabet is written `alphabet {a, b}`",
    };
    let spelled = entries.into_iter().map(|entry| match entry {
        Entry::Character(character) => Some(spell::name(&character.to_string()).into_owned()),
        Entry::Ranges(ranges) => Some(spell::class(&ranges, false)),
        Entry::Other(text) => Some(text),
        Entry::Ellipsis => None,
    });
    let list = spelled.collect::<Option<Vec<_>>>()?.join(", ");
    Repair::of_statement(text, tokens, message, format!("alphabet {{{list}}}"))
}

/// Reads what stands between two commas.
fn push_entries(text: &str, part: &[Token], entries: &mut Vec<Entry>) -> Option<()> {
    part.first()?;
    let written = text[span_of(part)].replace(unicode::is_space, "");
    if ["...", "..", "…", "⋯", r"\dots", r"\ldots", r"\cdots"].contains(&&*written) {
        entries.push(Entry::Ellipsis);
    } else if let Some(ranges) = ranges(&written) {
        entries.push(Entry::Ranges(ranges));
    } else {
        for token in part {
            let written = &text[token.span];
            let symbol =
                if token.kind == TokenKind::Word { written.trim_matches(['"', '“', '”']) } else { written };
            let is_plain = token.kind.is_name() || token.kind == TokenKind::Class;
            entries.push(match symbol.parse::<char>() {
                // The parser has better words for a reserved name, and for a bracket that is left open.
                Ok('ε' | 'λ' | '{' | '}') => return None,
                Ok(character) if !unicode::is_illegible(character) && (is_plain || part.len() == 1) => {
                    Entry::Character(character)
                }
                _ if is_plain => Entry::Other(written.to_owned()),
                _ if token.kind == TokenKind::Word && !symbol.is_empty() && !symbol.contains('\\') => {
                    Entry::Other(spell::name(symbol).into_owned())
                }
                _ => return None,
            });
        }
    }
    Some(())
}

/// The ranges of `a-z`, `0..9` or `a-zA-Z`.
fn ranges(text: &str) -> Option<Vec<(char, char)>> {
    let dashed = text.replace("...", "-").replace("..", "-").replace(|c| c == '…' || unicode::is_dash(c), "-");
    let range = |chunk: &[char]| match *chunk {
        [first, '-', last] if first.is_alphanumeric() && last.is_alphanumeric() && first < last => Some((first, last)),
        _ => None,
    };
    dashed.chars().collect::<Vec<_>>().chunks(3).map(range).collect()
}

/// Makes a range of each `0, 1, ..., 9`.
fn without_ellipses(entries: Vec<Entry>) -> Option<Vec<Entry>> {
    let (mut joined, mut entries) = (Vec::new(), entries.into_iter());
    while let Some(entry) = entries.next() {
        if !matches!(entry, Entry::Ellipsis) {
            joined.push(entry);
            continue;
        }
        let (Entry::Character(mut first), Entry::Character(last)) = (joined.pop()?, entries.next()?) else {
            return None;
        };
        while let Some(&Entry::Character(before)) = joined.last().filter(|_| first < last) {
            if before as u32 + 1 != first as u32 {
                // `0, 2, ..., 8` counts in twos.
                let is_alike =
                    before.is_numeric() == first.is_numeric() && before.is_lowercase() == first.is_lowercase();
                if is_alike && before.is_alphanumeric() {
                    return None;
                }
                break;
            }
            first = before;
            joined.pop();
        }
        joined.push(Entry::Ranges(vec![Some((first, last)).filter(|_| first < last)?]));
    }
    Some(joined)
}
