//! What claims ask of one language, and the test of a candidate against that.

use std::sync::Arc;

use fa_automata::{Budget, Nfa, Regex, Stop, Symbol, SymbolSet, inclusion_counterexample};

use crate::base::Engine;

/// A word, and whether it must be accepted.
pub(super) type Sample = (Vec<Symbol>, bool);

#[derive(Clone, Default, Hash)]
pub(crate) struct Demands {
    /// Languages that must hold all of its words.
    pub(crate) within: Vec<Regex>,
    /// Languages whose words it must hold.
    pub(crate) around: Vec<Regex>,
    pub(crate) samples: Vec<Sample>,
    /// Whether a claim's meaning depends on its inferred alphabet, which must therefore stay as it is.
    pub(crate) keeps_alphabet: bool,
}

impl Demands {
    pub(super) fn and(mut self, other: &Demands) -> Demands {
        self.within.extend_from_slice(&other.within);
        self.around.extend_from_slice(&other.around);
        self.samples.extend_from_slice(&other.samples);
        self.keeps_alphabet |= other.keeps_alphabet;
        self
    }
}

pub(super) struct Judge<'a> {
    within: Vec<Arc<Nfa>>,
    around: Vec<Arc<Nfa>>,
    samples: Vec<Sample>,
    pub(super) budget: &'a Budget,
}

impl<'a> Judge<'a> {
    pub(super) fn new(demands: &Demands, engine: &'a Engine) -> Result<Judge<'a>, Stop> {
        let build = |all: &[Regex]| all.iter().map(|regex| engine.nfa(regex)).collect::<Result<_, _>>();
        let (within, around) = (build(&demands.within)?, build(&demands.around)?);
        Ok(Judge { within, around, samples: demands.samples.clone(), budget: &engine.budget })
    }

    /// A word that `nfa` gets wrong, which later candidates are tried on first.
    pub(super) fn wrong_word(&mut self, nfa: &Nfa) -> Result<Option<Sample>, Stop> {
        let within = self.within.iter().map(|key| (nfa, &**key, false));
        for (smaller, larger, is_wanted) in within.chain(self.around.iter().map(|key| (&**key, nfa, true))) {
            if let Some(word) = inclusion_counterexample(smaller, larger, self.budget)? {
                self.samples.push((word, is_wanted));
                return Ok(self.samples.last().cloned());
            }
        }
        for (word, is_wanted) in &self.samples {
            if nfa.accepts(word, self.budget)? != *is_wanted {
                return Ok(Some((word.clone(), *is_wanted)));
            }
        }
        Ok(None)
    }

    /// Whether a candidate meets the demands. Its automaton is built only if it `accepts` the right samples.
    pub(super) fn approves(
        &mut self,
        accepts: impl Fn(&[Symbol]) -> Result<bool, Stop>,
        build: impl FnOnce() -> Result<Arc<Nfa>, Stop>,
    ) -> Result<bool, Stop> {
        for (word, is_wanted) in self.samples.iter().rev() {
            if accepts(word)? != *is_wanted {
                return Ok(false);
            }
        }
        let nfa = build()?;
        // Accepting nothing meets every upper bound, and is no repair unless the bound is that.
        let has_words = |nfa: &Nfa| nfa.starts().iter().any(|start| nfa.live()[start.index()]);
        let is_dodge = self.around.is_empty() && !has_words(&nfa) && self.within.iter().all(|key| has_words(key));
        Ok(!is_dodge && self.wrong_word(&nfa)?.is_none())
    }

    pub(super) fn has_both_bounds(&self) -> bool {
        !self.within.is_empty() && !self.around.is_empty()
    }

    /// The symbols of the lower bounds.
    pub(super) fn symbols(&self) -> SymbolSet {
        self.around.iter().fold(SymbolSet::new(), |all, key| all.union(&key.symbols()))
    }

    /// The symbols that a lower bound treats as it does `symbol`.
    pub(super) fn class_of(&self, symbol: Symbol) -> Option<&SymbolSet> {
        self.around.iter().find_map(|key| Some(key.class(key.class_of(symbol)?)))
    }
}
