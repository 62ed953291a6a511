//! Counts the words of a language, and draws some at random.

use fa_automata::{BigUint, Cancel, Symbol};

use crate::base::Failure;
use crate::model::DefinitionId;
use crate::query::{Database, Size};

/// How much longer than the shortest word a random word can be, when no length is given.
const LENGTH_SPREAD: usize = 16;
/// The work that may go into each word of a list, if each candidate has to be tested.
const LISTING_STEPS: u64 = 2_000_000;

pub(crate) fn count_words(
    db: &Database,
    id: DefinitionId,
    length: Option<usize>,
    cancel: &Cancel,
) -> Result<Option<BigUint>, Failure> {
    let engine = db.engine(cancel);
    let regex = &db.model[id].regular_language(&engine)?.regex;
    Ok(match length {
        Some(length) => Some(engine.minimal(regex)?.count(length, &engine.budget)?),
        None => match Size::of(regex, &engine)? {
            Size::Finite(count) => Some(count),
            Size::Infinite => None,
        },
    })
}

pub(crate) fn random_words(
    db: &Database,
    id: DefinitionId,
    length: Option<usize>,
    count: usize,
    seed: u64,
    cancel: &Cancel,
) -> Result<Vec<Vec<Symbol>>, Failure> {
    let engine = db.engine(cancel);
    let regex = &db.model[id].regular_language(&engine)?.regex;
    let dfa = engine.minimal(regex)?;
    engine.budget.reserve(count.saturating_mul(2 * size_of::<Vec<Symbol>>()))?;
    Ok(match (length, engine.shortest_word(regex)?) {
        (_, None) => Vec::new(),
        (Some(length), _) => dfa.random_words(length, count, seed, &engine.budget)?,
        (None, Some(shortest)) => {
            dfa.random_words_of_lengths(shortest.len()..=shortest.len() + LENGTH_SPREAD, count, seed, &engine.budget)?
        }
    })
}

/// The first words of a language, of one length or of any, and whether it may have more. It needs no automaton.
pub(crate) fn first_words(
    db: &Database,
    id: DefinitionId,
    length: Option<usize>,
    count: usize,
    cancel: &Cancel,
) -> Result<(Vec<Vec<Symbol>>, bool), Failure> {
    let steps = LISTING_STEPS.saturating_mul(count.max(1) as u64).min(50 * LISTING_STEPS);
    let listing = db.engine(cancel).listing(&db.model[id].valid_language()?.regex, length, count, steps)?;
    Ok((listing.words, listing.complete_below.is_some()))
}
