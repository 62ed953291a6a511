//! Counts the words of a language, and draws some at random.

use fa_automata::{BigUint, Cancel, Symbol};

use crate::base::Failure;
use crate::model::DefinitionId;
use crate::query::{Database, Size};

/// How much longer than the shortest word a random word can be, when no length is given.
const LENGTH_SPREAD: usize = 16;

pub(crate) fn count_words(
    db: &Database,
    id: DefinitionId,
    length: Option<usize>,
    cancel: &Cancel,
) -> Result<Option<BigUint>, Failure> {
    let (regex, engine) = (&db.model[id].valid_language()?.regex, db.engine(cancel));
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
    let (regex, engine) = (&db.model[id].valid_language()?.regex, db.engine(cancel));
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
