//! A guess at what an automaton accepts, as a description.

use std::cmp::Ordering;

use fa_automata::Symbol;
use fa_grammar::builtins::{Keyword, Phrase};
use fa_grammar::spell;
use fa_logic::{Fact, Guess, Measure, Place};

use crate::model::{File, Symbols};

/// `{ w | w contains 01 }`, to be read in `file`.
pub(crate) fn description(guess: &Guess, file: &File, table: &Symbols) -> Option<String> {
    let writer = Writer { file, table };
    let facts: Vec<String> =
        guess.facts.iter().map(|(fact, holds)| writer.fact(fact, *holds)).collect::<Option<_>>()?;
    Some(format!("{{ w | {} }}", facts.join(if guess.is_union { " or " } else { " and " })))
}

pub(super) struct Writer<'a> {
    pub(super) file: &'a File,
    pub(super) table: &'a Symbols,
}

impl Writer<'_> {
    fn fact(&self, fact: &Fact, holds: bool) -> Option<String> {
        let either = |yes, no| if holds { yes } else { no };
        Some(match fact {
            Fact::Has(place, part) => {
                let verb = match place {
                    Place::Start => either("starts with", "does not start with"),
                    Place::End => either("ends with", "does not end with"),
                    Place::Inside => either("contains", "does not contain"),
                    _ => either("has subsequence", "does not have subsequence"),
                };
                format!("w {verb} {}", self.word(part))
            }
            Fact::At(position, symbol) => format!("{}w[{position}] == {}", either("", "not "), self.word(&[*symbol])),
            Fact::SameEnds => format!("{}w[1] == w[-1]", either("", "not ")),
            Fact::Compares(measure, Ordering::Equal, number) => {
                format!("{} {} {number}", self.measure(measure)?, either("==", "!="))
            }
            Fact::Compares(measure, Ordering::Less, number @ 1..) if holds => {
                format!("{} <= {}", self.measure(measure)?, number - 1)
            }
            Fact::Compares(measure, Ordering::Less, number) => {
                format!("{} {} {number}", self.measure(measure)?, either("<", ">="))
            }
            Fact::Leaves(measure, 2, rest) => {
                format!("{} is {}", self.measure(measure)?, if holds == (*rest == 0) { "even" } else { "odd" })
            }
            Fact::Leaves(measure, modulus, 0) => {
                format!("{} is {}divisible by {modulus}", self.measure(measure)?, either("", "not "))
            }
            Fact::Leaves(measure, modulus, rest) => {
                format!("{} mod {modulus} {} {rest}", self.measure(measure)?, either("==", "!="))
            }
            _ => return None,
        })
    }

    fn measure(&self, measure: &Measure) -> Option<String> {
        match measure {
            Measure::Length => Some("|w|".to_owned()),
            Measure::Count(part) => Some(format!("count(w, {})", self.word(part))),
            Measure::Value(base) => Some(format!("value(w, {base})")),
            _ => None,
        }
    }

    /// Without quotes where that reads as the same symbols.
    pub(super) fn word(&self, word: &[Symbol]) -> String {
        let is_free = |name: &str| {
            let is_keyword = Phrase::ALL.iter().any(|phrase| phrase.as_str().split(' ').any(|word| word == name));
            name.bytes().all(|byte| byte.is_ascii_alphanumeric())
                && !is_keyword
                && name != Keyword::Times.as_str()
                && Keyword::reserved(name).is_none()
                && self.file.binding(name).is_none()
        };
        match Symbol::text(word) {
            Some(text)
                if is_free(&text) && !text.contains('w') && (word.len() == 1 || self.table.find(&text).is_none()) =>
            {
                text
            }
            Some(text) => spell::word(&text),
            None => {
                let names = self.table.names(word).into_iter();
                names
                    .map(|name| if is_free(&name) && name != "w" { name } else { spell::quoted_name(&name) })
                    .collect::<Vec<_>>()
                    .join(" ")
            }
        }
    }
}
