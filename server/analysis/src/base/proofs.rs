//! Proofs that a language is not regular, checked or found once.

use std::sync::Arc;

use fa_automata::{Regex, Stop};
use fa_logic::{Irregularity, Outcome, Proof};

use super::Engine;

/// The work that goes into looking for a proof.
const SEARCH_STEPS: u64 = 100_000_000;

impl Engine<'_> {
    pub(crate) fn outcome(&self, proof: &Proof, language: &Regex) -> Result<Arc<Outcome>, Stop> {
        self.cached(
            ("proof", proof, language),
            |_| 1_024,
            || {
                let language = self.regular(language)?.map_or_else(|| self.with_automata(language), Ok)?;
                proof.check(&language, &self.budget).map(Arc::new)
            },
        )
    }

    /// `None` if the language has an automaton, or a fixed amount of work finds no proof that it has none.
    pub(crate) fn irregularity(&self, language: &Regex) -> Result<Option<Arc<Irregularity>>, Stop> {
        let bounds = self.bounds(language)?;
        if bounds.exact().is_some() {
            return Ok(None);
        }
        self.cached(
            ("irregularity", language),
            |_| 1_024,
            || {
                let language = self.with_automata(language)?;
                let found =
                    self.budget.within(SEARCH_STEPS, |budget| Irregularity::find(&language, &bounds, budget))?;
                Ok(found.flatten().map(Arc::new))
            },
        )
    }
}
