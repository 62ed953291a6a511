//! Writes symbols and their sets as they appear in the text of a regex.

use std::fmt::{self, Display, Write};

use super::FIRST_NAMED;
use crate::{Symbol, SymbolSet};

/// The characters that have a meaning in the text of a regex.
const METACHARACTERS: &str = r"\|&-*+?(){}[]<>^$@.,;ε∅…";

/// Writes the symbol as in a [`Regex`](crate::Regex): `a`; an operator as `\*`; an invisible character as `\n` or
/// `\u{20}`; and a named symbol by its number, as `<0>`. [`Symbol::text`] gives a word without escapes.
impl Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_char() {
            None => write!(f, "<{}>", self.0 - FIRST_NAMED),
            Some(character) if METACHARACTERS.contains(character) => write!(f, "\\{character}"),
            Some(quote @ ('\'' | '"')) => f.write_char(quote),
            Some(' ') => f.write_str(r"\u{20}"),
            Some(character) => write!(f, "{}", character.escape_debug()),
        }
    }
}

/// Writes the set as in a [`Regex`](crate::Regex): `∅`, a lone [`Symbol`], or a class such as `[0-9ab]`.
impl Display for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self.bounds() {
            [] => f.write_str("∅"),
            [(first, last)] if first == last => Symbol(first).fmt(f),
            _ => {
                f.write_str("[")?;
                self.ranges().try_for_each(|(first, last)| match last.0 - first.0 {
                    0 => write!(f, "{first}"),
                    1 => write!(f, "{first}{last}"),
                    _ => write!(f, "{first}-{last}"),
                })?;
                f.write_str("]")
            }
        }
    }
}
