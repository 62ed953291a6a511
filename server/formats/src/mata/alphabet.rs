//! The alphabets that a key names in place of listing them.

use fa_automata::SymbolSet;

use crate::escape::quoted;
use crate::symbols::only_char;

#[derive(Clone, Copy)]
pub(super) enum Predefined {
    Characters,
    Numbers,
}

impl Predefined {
    /// The alphabet that a key in lower case names.
    pub(super) fn of_key(key: &str) -> Option<Predefined> {
        match key {
            "%alphabet-chars" | "%alphabet-utf" => Some(Predefined::Characters),
            "%alphabet-numbers" => Some(Predefined::Numbers),
            _ => None,
        }
    }

    /// Its symbols, unless they have no end.
    pub(super) fn symbols(self) -> Option<SymbolSet> {
        matches!(self, Predefined::Characters).then(SymbolSet::unicode)
    }

    /// The plain name of the member that `token` spells, or why it spells none.
    pub(super) fn member(self, token: &str) -> Result<String, String> {
        let escaped = || char::from_u32(u32::from_str_radix(token.strip_prefix("\\u{")?.strip_suffix('}')?, 16).ok()?);
        let (name, kind) = match self {
            Predefined::Characters => (only_char(token).or_else(escaped).map(String::from), "one character"),
            Predefined::Numbers => (token.parse::<i128>().ok().map(|number| number.to_string()), "a number"),
        };
        name.ok_or_else(|| {
            format!(
                "{} is not {kind}, as the file's %Alphabet key demands; %Alphabet-auto allows any name",
                quoted(token)
            )
        })
    }
}
