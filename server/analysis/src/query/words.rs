//! Counts the words of a language, and draws some at random.

use fa_automata::{BigUint, Budget, Cancel, Dfa, Stop, Symbol};

use crate::base::Failure;
use crate::model::DefinitionId;
use crate::query::{Database, Size};

/// With no length given, random words are at most this much longer than the shortest word.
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
        (None, Some(shortest)) => of_mixed_lengths(&dfa, shortest.len(), count, seed, &engine.budget)?,
    })
}

/// Each length that has a word is equally likely. Otherwise nearly every word would have the greatest.
fn of_mixed_lengths(
    dfa: &Dfa,
    shortest: usize,
    count: usize,
    seed: u64,
    budget: &Budget,
) -> Result<Vec<Vec<Symbol>>, Stop> {
    let counts = dfa.counts(shortest + LENGTH_SPREAD, budget)?;
    let lengths: Vec<usize> = (shortest..counts.len()).filter(|&length| counts[length] != BigUint::ZERO).collect();
    let mut random = fastrand::Rng::with_seed(seed);
    let mut shares = vec![0; lengths.len()];
    for _ in 0..count {
        shares[random.u32(..lengths.len() as u32) as usize] += 1;
    }
    let mut words = Vec::with_capacity(count);
    for (&length, share) in lengths.iter().zip(shares) {
        budget.reserve(count.saturating_mul(length * size_of::<Symbol>()))?;
        words.extend(dfa.random_words(length, share, random.u64(..), budget)?);
    }
    random.shuffle(&mut words);
    Ok(words)
}
