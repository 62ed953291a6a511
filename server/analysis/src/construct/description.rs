//! A short description of a regular language, where there is one.

use std::sync::Arc;

use fa_automata::Stop;

use crate::base::Engine;
use crate::base::engine::every_word;
use crate::model::{File, Language, Symbols};
use crate::write;

/// The work on a description that nobody asked for.
const BRIEF_STEPS: u64 = 6_000_000;
/// As many words as a hover lists.
const LISTED_WORDS: usize = 6;

/// It is proved equal to the language, and can be read in `file` under the language's alphabet.
pub(crate) fn find(language: &Language, file: &File, table: &Symbols, engine: &Engine) -> Result<Option<String>, Stop> {
    let (dfa, alphabet) = (engine.minimal(&language.regex)?, language.alphabet.symbols());
    let guess = engine.cached(
        ("guess", dfa.fingerprint(), alphabet),
        |_| 256,
        || Ok(fa_logic::guess(&dfa, alphabet, &engine.budget)?.map(Arc::new)),
    )?;
    Ok(guess.and_then(|guess| write::description(&guess, file, table)))
}

/// The same, if it is quickly found and says more than a list of words or "every word" would.
pub(crate) fn brief(
    language: &Language,
    file: &File,
    table: &Symbols,
    engine: &Engine,
) -> Result<Option<String>, Stop> {
    let key = ("brief description", &language.regex, language.alphabet.symbols());
    let search = |engine: &Engine| {
        let dfa = engine.minimal(&language.regex)?;
        let is_short_list = dfa.as_nfa().readable_words(None, &engine.budget).nth(LISTED_WORDS).transpose()?.is_none();
        let is_universal =
            || engine.only_in_left(&every_word(&language.alphabet), &language.regex).map(|word| word.is_none());
        if is_short_list || is_universal()? { Ok(None) } else { find(language, file, table, engine) }
    };
    Ok(engine.if_easy(key, BRIEF_STEPS, search)?.flatten())
}
