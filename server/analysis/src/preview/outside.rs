//! The first symbol of a word that a definition's alphabet lacks.

use std::ops::Range;

use fa_automata::Symbol;

use crate::base::text::prose;
use crate::model::{Definition, Symbols};
use crate::query::Database;
use crate::write;

pub(super) struct Outside {
    /// Its place in the word. A name that no file knows has been read as its letters.
    pub(super) letters: Range<usize>,
    pub(super) name: String,
    /// A line that says so.
    pub(super) remark: String,
}

impl Outside {
    /// `typed` is the text that `word` was read from, if there is one.
    pub(super) fn find(
        db: &Database,
        definition: &Definition,
        word: &[Symbol],
        typed: Option<&str>,
    ) -> Option<Outside> {
        let (alphabet, table) = (&definition.language.as_ref()?.alphabet, &db.model.symbols);
        let at = word.iter().position(|&symbol| !alphabet.contains(symbol))?;
        let mut end = 0;
        let mut parts =
            typed.filter(|_| !Symbols::named_in(alphabet).is_empty()).into_iter().flat_map(str::split_whitespace);
        let part = parts.find_map(|part| {
            let letters = table.read_word(part, alphabet);
            end += letters.len();
            (end > at).then(|| {
                Some((end - letters.len()..end, part)).filter(|(place, _)| word.get(place.clone()) == Some(&letters))
            })
        });
        let is_a_name =
            |(letters, _): &(Range<usize>, &str)| word[letters.clone()].iter().all(|&one| !alphabet.contains(one));
        let (letters, name) = match part.flatten().filter(is_a_name) {
            Some((letters, part)) => (letters, part.to_owned()),
            None => (at..at + 1, table.name(word[at]).into_owned()),
        };
        let remark =
            format!("{} is not in the alphabet {}", prose::ticked(&name), write::shown_alphabet(alphabet, table));
        Some(Outside { letters, name, remark })
    }
}
