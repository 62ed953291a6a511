//! English for messages.

use std::fmt::Display;

use fa_grammar::spell;

/// `1 state`, `1,200 states`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// A number with commas between its thousands.
pub(crate) fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (at, digit) in digits.char_indices() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `a, b and c`; past `shown` members, `a, b and 7 more`.
pub(crate) fn list(members: impl ExactSizeIterator<Item = String>, shown: usize) -> String {
    let total = members.len();
    let mut members: Vec<String> = members.take(shown).collect();
    if total > shown {
        members.push(format!("{} more", grouped(total - shown)));
    }
    match members.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
        None => String::new(),
    }
}

/// A name as the user would type it, cut short if it is very long.
pub(crate) fn name(name: &str) -> String {
    shortened(&spell::name(name), 80)
}

/// A name in backticks.
pub(crate) fn ticked(text: &str) -> String {
    format!("`{}`", name(text))
}

pub(crate) fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// The user's text on one line, with nothing left in it that a terminal would act on.
pub(crate) fn inert(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\t' | '\n' | '\r' => safe.push(' '),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => safe.extend(character.escape_unicode()),
            _ if character.is_control() => safe.extend(character.escape_unicode()),
            _ => safe.push(character),
        }
    }
    safe
}

/// The candidate that `typed` is most likely a typo for.
pub(crate) fn nearest<'a>(typed: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    const MAX_CANDIDATES: usize = 5_000;
    if typed.len() > LONGEST {
        return None;
    }
    let lower = typed.to_lowercase();
    let allowed = typed.chars().count().div_ceil(3);
    candidates
        .take(MAX_CANDIDATES)
        .filter(|candidate| *candidate != typed && candidate.len().abs_diff(typed.len()) <= 4 * allowed)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_capped() {
        let letters = |count: usize| (0..count).map(|at| char::from(b'a' + at as u8).to_string());
        assert_eq!(
            [1, 2, 3, 9].map(|count| list(letters(count), 3)),
            ["a", "a and b", "a, b and c", "a, b, c and 6 more"]
        );
    }

    #[test]
    fn a_slip_is_near_and_another_word_is_not() {
        let names = || ["Spec", "Guess"].into_iter();
        assert_eq!(
            ["spec", "Geuss", "Other"].map(|typed| nearest(typed, names())),
            [Some("Spec"), Some("Guess"), None]
        );
    }
}
