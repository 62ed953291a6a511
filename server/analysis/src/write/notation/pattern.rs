//! The programmer's notation, for a file and for other languages. It has no named symbols, and leaves them out.

use fa_automata::readable::Plain;
use fa_automata::{Symbol, SymbolSet};
use fa_grammar::spell;

use super::{Token, character_ranges, counts, only_member, tokens};

/// `/…/`, where classes are cut down to `alphabet`.
pub(crate) fn pattern_literal(plain: &Plain, alphabet: &SymbolSet) -> String {
    let all = alphabet.intersection(&SymbolSet::unicode());
    let shorthands = [
        (".", all.difference(&Symbol::from('\n').into())),
        (r"\d", ranges(&[('0', '9')])),
        (r"\w", ranges(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])),
        (r"\s", ranges(&[('\t', '\r'), (' ', ' ')])),
    ];
    let set = |set: &SymbolSet| match shorthands.iter().find(|(_, members)| members == set && set.len() > 4) {
        Some((shorthand, _)) => (*shorthand).to_owned(),
        None => atom(set, &all, spell::pattern_char, spell::class),
    };
    format!("/{}/", write(plain, set))
}

/// A pattern that Python and JavaScript with the flag `u` read alike. So it has no `.`, `\d`, `\w` or `\u{…}`.
pub(crate) fn portable_pattern(plain: &Plain) -> String {
    let all = SymbolSet::unicode();
    let mut text = write(plain, |set| atom(set, &all, |one| portable(one, r"\/.|*+?()[]{}^$"), portable_class));
    // A space at either end is easily lost in copying.
    if text.ends_with(' ') {
        text.replace_range(text.len() - 1.., "[ ]");
    }
    if text.starts_with(' ') {
        text.replace_range(..1, "[ ]");
    }
    text
}

fn write(plain: &Plain, set: impl Fn(&SymbolSet) -> String) -> String {
    let piece = |token| match token {
        Token::Atom(text) => text,
        Token::Epsilon => "()".to_owned(),
        Token::Empty => spell::class(&[], false),
        Token::Union => "|".to_owned(),
        Token::Open => "(".to_owned(),
        Token::Close => ")".to_owned(),
        Token::Repeat(0, None) => "*".to_owned(),
        Token::Repeat(1, None) => "+".to_owned(),
        Token::Repeat(0, Some(1)) => "?".to_owned(),
        Token::Repeat(min, max) => format!("{{{}}}", counts(min, max)),
    };
    tokens(plain, &|symbols| vec![set(symbols)]).into_iter().map(piece).collect()
}

fn ranges(ranges: &[(char, char)]) -> SymbolSet {
    SymbolSet::from_ranges(ranges.iter().map(|&(first, last)| (first.into(), last.into())))
}

fn atom(
    set: &SymbolSet,
    all: &SymbolSet,
    character: fn(char) -> String,
    class: fn(&[(char, char)], bool) -> String,
) -> String {
    if let Some(only) = only_member(set).and_then(Symbol::as_char) {
        return character(only);
    }
    let (listed, negated) =
        (class(&character_ranges(set), false), class(&character_ranges(&all.difference(set)), true));
    if negated.len() + 2 < listed.len() { negated } else { listed }
}

fn portable_class(ranges: &[(char, char)], negated: bool) -> String {
    if ranges.is_empty() {
        return spell::class(ranges, negated);
    }
    let member = |one| portable(one, r"\/[]^-");
    let range = |&(first, last): &(char, char)| match last as u32 - first as u32 {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    format!("[{}{}]", if negated { "^" } else { "" }, ranges.iter().map(range).collect::<String>())
}

fn is_escaped_in_class(character: char) -> bool {
    !character.is_ascii() && spell::class(&[(character, character)], false).starts_with("[\\u")
}

/// The two languages share no escape for a character past U+FFFF, so that is always written as itself.
fn portable(character: char, special: &str) -> String {
    match character as u32 {
        _ if special.contains(character) => format!("\\{character}"),
        _ if matches!(character, '\n' | '\t' | '\r') => character.escape_default().to_string(),
        0x20..0x7f | 0x10000.. => character.into(),
        // In a class, a typographic dash would look like a range.
        _ if spell::pattern_char(character).starts_with(character) && !is_escaped_in_class(character) => {
            character.into()
        }
        code @ ..0x100 => format!("\\x{code:02x}"),
        code => format!("\\u{code:04x}"),
    }
}
