//! The items of a label as people type it: classes, ranges, names and ε.

use fa_automata::{Symbol, SymbolSet};

use crate::symbols::to_nfc;

/// The characters of a class or a range.
pub(crate) struct Class {
    pub(crate) members: SymbolSet,
    pub(crate) is_negated: bool,
}

impl Class {
    /// Reads `0-9`, `A..Z`, `[a-zA-Z_]` or `[^a]`. Members are taken as typed, since NFC would move or merge them.
    pub(crate) fn parse(item: &str) -> Option<Class> {
        let Some(inside) = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
            // With decomposed accents on its ends, a bare range is none as typed.
            let range = bare_range(item).or_else(|| bare_range(&to_nfc(item.into())))?;
            return Some(Class { members: SymbolSet::from_ranges([range]), is_negated: false });
        };
        let negated = inside.strip_prefix('^').filter(|members| !members.is_empty());
        let is_two_classes = inside.find(']').is_some_and(|end| inside[end..].contains('['));
        if inside.is_empty() || is_two_classes {
            return None;
        }
        let characters: Vec<char> = negated.unwrap_or(inside).chars().collect();
        let (mut members, mut ranges) = (&characters[..], Vec::new());
        loop {
            let (low, high, rest) = match members {
                [low, '-' | '–', high, rest @ ..] => (low, high, rest),
                [single, rest @ ..] => (single, single, rest),
                [] => return Some(Class { members: SymbolSet::from_ranges(ranges), is_negated: negated.is_some() }),
            };
            ranges.push(range(*low, *high)?);
            members = rest;
        }
    }

    /// How the class `item` differs from what its author may expect, as a clause.
    pub(crate) fn surprise(item: &str) -> Option<&'static str> {
        let has_escape = item.split('\\').skip(1).any(|rest| rest.starts_with(char::is_alphanumeric));
        if has_escape || item.contains("[:") && item.contains(":]") {
            Some("is read character by character, since a class here has no escapes or names")
        } else if item.starts_with('[') && to_nfc(item.into()).chars().count() < item.chars().count() {
            Some("has a letter and its accent as two members, since they were typed as two characters")
        } else {
            None
        }
    }
}

fn range(low: char, high: char) -> Option<(Symbol, Symbol)> {
    (low <= high).then_some((low.into(), high.into()))
}

fn bare_range(item: &str) -> Option<(Symbol, Symbol)> {
    let mut characters = item.chars();
    let (low, high) = (characters.next()?, characters.next_back()?);
    let is_alike = low.is_alphanumeric() && high.is_alphanumeric() && low.is_numeric() == high.is_numeric();
    range(low, high).filter(|_| is_alike && ["-", "–", "…", "..", "..."].contains(&characters.as_str()))
}

pub(crate) fn is_typed_epsilon(text: &str) -> bool {
    ["λ", "ε", "ϵ", "Λ", "eps", "epsilon", "lambda"].contains(&text)
}

/// Whether an item has signs that no name of an event would, such as `a+b`, `[0-9]*` or half of `(a|b)`.
pub(crate) fn resembles_regex(item: &str) -> bool {
    let is_unbalanced = |(open, close)| item.matches(open).count() != item.matches(close).count();
    let has_operator = item.contains(['+', '*', '[', '^', '∪', '∗', '⁺']) || item.starts_with('\\');
    let has_operand = item.contains(|c: char| c.is_alphanumeric() || c == '.');
    item.chars().nth(1).is_some()
        && (has_operator && has_operand || [('(', ')'), ('{', '}')].into_iter().any(is_unbalanced))
}
