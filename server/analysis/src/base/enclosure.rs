//! Languages with descriptions in them: their automata where one is found, and a search for words where none is.

use fa_automata::{Bounds, Budget, Regex, RegexKind, Stop, Symbol};

use super::Engine;
use super::engine::Word;

/// The work that goes into looking for one word, before the answer is unknown.
const SEARCH_STEPS: u64 = 12_000_000;
const ARITHMETIC_STEPS: u64 = 100_000_000;
/// A longer word that arithmetic has found is out of the search's reach.
const SEARCHED_LENGTH: usize = 64;

/// The first words of a language that has no automaton.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    pub(crate) words: Vec<Vec<Symbol>>,
    /// Every shorter word of the language is listed. `None` if all are.
    pub(crate) complete_below: Option<usize>,
}

impl Engine<'_> {
    /// Two regular languages around one, which are the same if it has an automaton. Finding that it has none takes a
    /// fixed amount of work, once.
    pub(crate) fn bounds(&self, language: &Regex) -> Result<Bounds, Stop> {
        if !language.has_oracles() {
            return Ok(Bounds::exactly(language.clone()));
        }
        let bytes = |bounds: &Bounds| 16 * (bounds.lower.expanded_size() + bounds.upper.expanded_size()).min(1 << 24);
        self.cached(("bounds", language), bytes, || {
            if matches!(language.kind(), RegexKind::Oracle(_)) {
                return language.bounds(&self.budget);
            }
            self.with_automata(language)?.bounds(&self.budget)
        })
    }

    /// The same language, with its automaton in place of each description that has one.
    pub(super) fn with_automata(&self, language: &Regex) -> Result<Regex, Stop> {
        let mut exact = rustc_hash::FxHashMap::default();
        for (oracle, _) in language.oracles() {
            exact.extend(self.bounds(oracle)?.exact().map(|regular| (oracle, regular.clone())));
        }
        language.replacing(&self.budget, &|part| exact.get(part).cloned())
    }

    /// The same language without descriptions, if an automaton is found for it.
    pub(crate) fn regular(&self, language: &Regex) -> Result<Option<Regex>, Stop> {
        Ok(self.bounds(language)?.exact().cloned())
    }

    /// Leaves the automaton in the cache, or the finding that there is none.
    pub(crate) fn prepare(&self, language: &Regex) -> Result<(), Stop> {
        self.regular(language)?.map_or(Ok(()), |regular| self.nfa(&regular).map(drop))
    }

    /// Up to `count` words, by length, as far as `steps` reach. With a length, only words of that.
    pub(crate) fn listing(
        &self,
        language: &Regex,
        length: Option<usize>,
        count: usize,
        steps: u64,
    ) -> Result<Listing, Stop> {
        let bytes = |listing: &Listing| listing.words.iter().map(|word| 24 + 4 * word.len()).sum();
        self.cached(("listing", language, length, count, steps), bytes, || {
            let (upper, mut listing) =
                (self.bounds(language)?.upper, Listing { words: Vec::new(), complete_below: Some(0) });
            let list = |budget: &Budget| {
                let candidates = upper.to_nfa(budget)?;
                for word in candidates.readable_words(length, budget) {
                    let word = word?;
                    listing.complete_below = Some(word.len());
                    budget.spend(64)?;
                    if listing.words.len() == count {
                        return Ok(());
                    } else if language.accepts(&word, budget)? {
                        listing.words.push(word);
                    }
                }
                listing.complete_below = None;
                Ok(())
            };
            self.budget.within(steps, list)?;
            Ok(listing)
        })
    }

    /// A shortest word of a language with descriptions, or `None` if it is shown to be empty. [`Stop::Steps`] if
    /// neither turns up.
    pub(super) fn word_by_search(&self, language: &Regex) -> Result<Option<Word>, Stop> {
        let bounds = self.bounds(language)?;
        if let Some(regular) = bounds.exact() {
            return self.shortest_word(regular);
        } else if self.takes_any_witness
            && let Some(word) = self.shortest_word(&bounds.lower)?
        {
            return Ok(Some(word));
        }
        let solved = self.word_by_arithmetic(language)?;
        if let Some(found) =
            solved.clone().filter(|found| found.as_ref().is_none_or(|word| word.len() > SEARCHED_LENGTH))
        {
            return Ok(found);
        }
        // Of the shortest words, the search has the first in the order of the alphabet.
        match self.listing(language, None, 1, SEARCH_STEPS)? {
            Listing { words, .. } if !words.is_empty() => Ok(Some(words[0][..].into())),
            Listing { complete_below: None, .. } => Ok(None),
            _ => solved.ok_or(Stop::Steps),
        }
    }

    /// `None` if arithmetic does not settle it.
    fn word_by_arithmetic(&self, language: &Regex) -> Result<Option<Option<Word>>, Stop> {
        let bytes = |found: &Option<Option<Word>>| found.iter().flatten().map(|word| 4 * word.len()).sum();
        self.cached(("arithmetic", language), bytes, || {
            let language = self.with_automata(language)?;
            self.budget.within(ARITHMETIC_STEPS, |budget| {
                Ok(fa_logic::shortest_word_by_arithmetic(&language, budget)?.map(Word::from))
            })
        })
    }

    /// The length below which the search showed a language with descriptions to have no word.
    pub(crate) fn searched_length(&self, language: &Regex) -> Result<usize, Stop> {
        Ok(self.listing(language, None, 1, SEARCH_STEPS)?.complete_below.unwrap_or(0))
    }
}

/// The words that just one of two languages has.
pub(crate) fn symmetric_difference(left: &Regex, right: &Regex) -> Regex {
    Regex::union(vec![Regex::difference(left.clone(), right.clone()), Regex::difference(right.clone(), left.clone())])
}
