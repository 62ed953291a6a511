//! What a transition's label means: to JFLAP, and to the author who thought otherwise.

use std::ops::Range;

use fa_automata::{Symbol, SymbolSet};

use super::Reader;
use crate::escape::quoted;
use crate::symbols::only_char;
use crate::{Error, Label};

/// A way to read the labels of a JFLAP automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// As JFLAP does: a string, read character by character, or a range such as `[a-z]`.
    #[default]
    Jflap,
    /// Alternatives between commas or bars: `0,1`, `0-9`, `A..Z`, `[a-zA-Z]`, `λ`. Any other one is a string.
    List,
    /// As a list, but any other alternative is one named symbol: `onConnect`.
    Events,
}

impl Reader<'_> {
    /// The alternatives that a label stands for.
    pub(super) fn label(&mut self, text: &str, span: Range<usize>, reading: Labels) -> Result<Vec<Label>, Error> {
        if reading == Labels::Jflap {
            return Ok(vec![self.jflap_label(text, span)?]);
        }
        let Some(items) = alternatives(text) else {
            let message =
                format!("the label {} is not a list, since an item is missing; it is read as a string", quoted(text));
            self.warnings.push(span, message);
            return Ok(vec![self.string(text)?]);
        };
        let read = |item: &str| match class(item) {
            _ if item.is_empty() || is_typed_epsilon(item) => Ok(Label::Epsilon),
            Some(symbols) => Ok(Label::Symbols(symbols)),
            None if reading == Labels::Events => Ok(Label::Symbols(self.symbols.intern(item).into())),
            None => self.string(item),
        };
        items.into_iter().map(read).collect()
    }

    fn string(&mut self, text: &str) -> Result<Label, Error> {
        let pieces = self.tokenizer.split(text, self.budget)?;
        Ok(Label::of_word(pieces.into_iter().map(|piece| self.symbols.intern(piece)).collect()))
    }

    fn jflap_label(&mut self, text: &str, span: Range<usize>) -> Result<Label, Error> {
        let shown = quoted(text);
        if let Some((_, rest)) = text.split_once('[').filter(|_| !self.is_version_8) {
            let mut rest = rest.chars();
            let (Some(low), Some(high)) = (rest.next(), rest.nth(1)) else {
                let message = format!(
                    "JFLAP cannot run the label {shown}, as it takes `[` for the start of a range; here it is read as it stands"
                );
                self.warnings.push(span, message);
                return self.string(text);
            };
            if text != format!("[{low}-{high}]") || low > high {
                let range = format!("from {} to {}", quoted(&low.to_string()), quoted(&high.to_string()));
                let meaning = if low > high {
                    format!("the range {range}, which is empty")
                } else {
                    format!("the range {range}, and nothing else")
                };
                let advice = if class(text).is_some() { "; `--labels list` reads the whole class" } else { "" };
                self.warnings.push(span, format!("JFLAP reads the label {shown} as {meaning}{advice}"));
            }
            return Ok(Label::Symbols(SymbolSet::from_ranges((low <= high).then_some((low.into(), high.into())))));
        }
        let label = self.string(text)?;
        if is_typed_epsilon(text) {
            let message = format!(
                "JFLAP reads the typed label {shown} as ordinary input, since only a blank label is an ε-move; \
                 `--labels list` reads it as an ε-move"
            );
            self.warnings.push(span, message);
        } else if let (Label::Word(word), Some(advice)) = (&label, advice_for(text)) {
            let length = word.len();
            self.warnings.push(span, format!("JFLAP reads the label {shown} as {length} symbols in a row; {advice}"));
        }
        Ok(label)
    }
}

/// What the author of a label of several characters more probably meant.
fn advice_for(text: &str) -> Option<&'static str> {
    let items = alternatives(text)?;
    let has_names = items.iter().any(|item| is_name(item));
    Some(match items[..] {
        [_, _, ..] if has_names => "`--labels events` reads it as a choice of named symbols",
        [_, _, ..] => "`--labels list` reads it as a choice",
        [item] if class(item).is_some() => "`--labels list` reads it as a range",
        _ if has_names => "`--labels events` reads it as one named symbol",
        [item] if item != text => "`--labels list` leaves out the spaces",
        _ if text.contains(' ') => "the spaces count too",
        _ if text.contains(['+', '*']) && text.contains(char::is_alphanumeric) => "it is not a regular expression",
        _ => return None,
    })
}

/// Whether a label looks like `onConnect` or `wait`, and not like the input `abba`.
fn is_name(item: &str) -> bool {
    let mut letters: Vec<char> = item.chars().filter(|&c| c.is_alphabetic() || c == '_').collect();
    let length = letters.len();
    let is_camel_case = letters.windows(2).any(|pair| pair[0].is_lowercase() && pair[1].is_uppercase());
    letters.sort_unstable();
    letters.dedup();
    letters.len() >= 3 && (length >= 4 || is_camel_case) && class(item).is_none()
}

pub(super) fn is_typed_epsilon(text: &str) -> bool {
    ["λ", "ε", "ϵ", "Λ", "eps", "epsilon", "lambda"].contains(&text)
}

/// The trimmed items between the commas and bars outside brackets, unless one of several is blank.
fn alternatives(text: &str) -> Option<Vec<&str>> {
    if only_char(text).is_some() {
        return Some(vec![text]);
    }
    let last_bracket = text.rfind(']').unwrap_or(0);
    let (mut items, mut start, mut in_class) = (Vec::new(), 0, false);
    for (offset, character) in text.char_indices() {
        match character {
            '[' if offset < last_bracket && !text[offset + 1..].starts_with(',') => in_class = true,
            ']' => in_class = false,
            ',' | '|' if !in_class => {
                items.push(text[start..offset].trim());
                start = offset + 1;
            }
            _ => {}
        }
    }
    items.push(text[start..].trim());
    (text.is_empty() || items.iter().all(|item| !item.is_empty())).then_some(items)
}

/// The symbols of `0-9`, `A..Z` or `[a-zA-Z_]`.
fn class(item: &str) -> Option<SymbolSet> {
    let range = |low: char, high: char| (low <= high).then_some((Symbol::from(low), Symbol::from(high)));
    let characters: Vec<char> = item.chars().collect();
    let mut members = match characters[..] {
        // A negated class needs an alphabet, which JFLAP does not have.
        ['[', '^', _, .., ']'] => return None,
        ['[', ref members @ .., ']'] if !members.is_empty() => members,
        [low, '-' | '–' | '…', high] | [low, '.', '.', high] | [low, '.', '.', '.', high] => {
            let is_alike = low.is_alphanumeric() && high.is_alphanumeric() && low.is_numeric() == high.is_numeric();
            return range(low, high).filter(|_| is_alike).map(|range| SymbolSet::from_ranges([range]));
        }
        _ => return None,
    };
    let mut ranges = Vec::new();
    loop {
        let (low, high, rest) = match members {
            [low, '-' | '–', high, rest @ ..] => (low, high, rest),
            [single, rest @ ..] => (single, single, rest),
            [] => return Some(SymbolSet::from_ranges(ranges)),
        };
        ranges.push(range(*low, *high)?);
        members = rest;
    }
}
