//! Edge labels as our own diagrams write them: as in a `.fa` file, but with `Σ` for `any` and with bare punctuation.

use fa_automata::{Symbol, SymbolSet};

use super::automaton::{Builder, Item};
use super::drawing::Text;
use crate::escape::quoted;
use crate::symbols::{only_char, to_nfc};
use crate::{Error, Label};

impl Builder<'_> {
    pub(super) fn own_list(&mut self, label: &Text) -> Result<Vec<Item>, Error> {
        let (mut rest, mut items) = (label.text.trim(), Vec::new());
        while !rest.is_empty() {
            self.budget.check()?;
            let item = item_length(rest).and_then(|length| Some((self.own_item(rest[..length].trim_end())?, length)));
            let Some((item, length)) = item else {
                let message = format!(
                    "`fa` wrote this diagram, so a label is a list as in a .fa file, and {} is none or has two readings; \
                     put a symbol in single quotes",
                    quoted(rest)
                );
                return Err(Error::at(label.span.clone(), message));
            };
            items.push(item);
            rest = rest[length..].trim_start();
            rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
        }
        Ok(items)
    }

    /// The symbols of an alphabet's entries.
    pub(super) fn own_alphabet(&mut self, entries: &Text) -> Result<SymbolSet, Error> {
        let (first, others) = entries.text.split_once(',').unwrap_or((&entries.text, ""));
        let (base, rest) = match first.trim() {
            "ascii" => (SymbolSet::ascii(), others),
            "unicode" => (SymbolSet::unicode(), others),
            _ => (SymbolSet::new(), entries.text.as_str()),
        };
        let mut ranges: Vec<_> = base.ranges().collect();
        for item in self.own_list(&Text { text: rest.to_owned(), span: entries.span.clone() })? {
            let Item::Label(Label::Symbols(symbols)) = item else {
                return Err(Error::at(entries.span.clone(), "an alphabet lists only symbols, and classes without `^`"));
            };
            ranges.extend(symbols.ranges());
        }
        Ok(SymbolSet::from_ranges(ranges))
    }

    fn own_item(&mut self, item: &str) -> Option<Item> {
        let mut characters = item.chars();
        let (first, last, inside) = (characters.next()?, characters.next_back(), characters.as_str());
        let name = match (first, last) {
            _ if ["ε", "ϵ", "λ", "eps"].contains(&item) => return Some(Item::Label(Label::Epsilon)),
            _ if ["Σ", "any", r"[\s\S]"].contains(&item) => return Some(Item::AllBut(SymbolSet::new())),
            (_, None) => item.to_owned(),
            ('/' | '$', _) => return Some(Item::Regex(item.to_owned())),
            ('[', Some(']')) => return class(inside),
            ('"' | '“' | '„', _) => {
                return Some(Item::Label(Label::of_word(unescaped(inside)?.chars().map(Symbol::from).collect())));
            }
            ('\'', _) => unescaped(inside).filter(|name| !name.is_empty())?,
            _ => {
                let is_sign = |sign: char| sign.is_whitespace() || sign.is_ascii_punctuation() && sign != '_';
                let is_name = item != "else" && !item.trim_end_matches('\'').contains(is_sign);
                is_name.then(|| to_nfc(item.into()).into_owned())?
            }
        };
        Some(Item::Label(Label::Symbols(self.symbols.intern(&name).into())))
    }
}

/// The length of the item that opens `text`, unless it is not closed or has two readings.
fn item_length(text: &str) -> Option<usize> {
    let ends_item = |at: usize| text[at..].trim_start().chars().next().is_none_or(|next| next == ',');
    let first = text.chars().next()?;
    let closers: &[char] = match first {
        '[' if !text.starts_with("[, ") => &[']'],
        '“' | '„' => &['”', '“', '"'],
        '"' => &['"'],
        '\'' => &['\''],
        '/' => &['/'],
        '$' => &['$'],
        _ => return Some(text.find(',').unwrap_or(text.len())),
    };
    let may_be_sign = only_char(text.split(',').next()?.trim_end()).is_some() && first != '\'';
    match closed_length(text, closers).filter(|&length| ends_item(length)) {
        // The first character could be a symbol, and the closing one lie inside a later item.
        Some(length) if may_be_sign && text[1..length - 1].contains(['"', '\'', '/', '$']) && first != '[' => None,
        Some(length) => Some(length),
        None => may_be_sign.then_some(first.len_utf8()),
    }
}

/// The length up to the first closing character that is neither escaped nor in a regex's class, and its flags.
fn closed_length(text: &str, closers: &[char]) -> Option<usize> {
    let is_regex = text.starts_with(['/', '$']);
    let (mut characters, mut in_class) = (text.char_indices().skip(1), false);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '[' | ']' if is_regex => in_class = character == '[',
            _ if closers.contains(&character) && !in_class => {
                let end = at + character.len_utf8();
                let flags = text[end..].bytes().take_while(|flag| character == '/' && flag.is_ascii_lowercase());
                return Some(end + flags.count());
            }
            _ => {}
        }
    }
    None
}

/// The character that the escape after a backslash stands for, and the text after it.
fn escape(text: &str) -> Option<(char, &str)> {
    if let Some((digits, rest)) = text.strip_prefix("u{").and_then(|rest| rest.split_once('}')) {
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    let mut characters = text.chars();
    let character = match characters.next()? {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        sign => (!sign.is_alphanumeric()).then_some(sign)?,
    };
    Some((character, characters.as_str()))
}

/// The inside of quotes: in NFC, but for its escapes.
fn unescaped(mut text: &str) -> Option<String> {
    let mut out = String::new();
    while let Some((plain, rest)) = text.split_once('\\') {
        let (character, rest) = escape(rest)?;
        out += &to_nfc(plain.into());
        out.push(character);
        text = rest;
    }
    Some(out + &to_nfc(text.into()))
}

/// The class with `inside` between its brackets.
fn class(inside: &str) -> Option<Item> {
    fn member(text: &str) -> Option<(char, &str)> {
        let mut characters = text.chars();
        match characters.next()? {
            '\\' => escape(characters.as_str()),
            character => Some((character, characters.as_str())),
        }
    }
    let negated = inside.strip_prefix('^');
    let (mut rest, mut ranges) = (negated.unwrap_or(inside), Vec::new());
    while !rest.is_empty() {
        let (low, after) = member(rest)?;
        let (high, after) = after.strip_prefix('-').filter(|end| !end.is_empty()).map_or(Some((low, after)), member)?;
        ranges.push((low <= high).then_some((low.into(), high.into()))?);
        rest = after;
    }
    let members = SymbolSet::from_ranges(ranges);
    Some(if negated.is_some() { Item::AllBut(members) } else { Item::Label(Label::Symbols(members)) })
}
