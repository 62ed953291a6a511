//! The engine's operations under one budget, answered from the cache where it can.

use std::hash::Hash;
use std::sync::Arc;
use std::time::Instant;

use fa_automata::{Budget, Cancel, Dfa, Limits, Nfa, Regex, RegexKind, Stop, Symbol, SymbolSet};

use super::{Cache, Key};

const EASY_NFA_STEPS: u64 = 1_000_000;
/// The size by which a term grows before it is minimized for a stand-in.
const STAND_IN_SLACK: usize = 64;
/// The size at which a chain that keeps growing gets no more stand-ins.
const STAND_IN_MAX_SIZE: usize = 100_000;
const STAND_IN_STEPS: u64 = 20_000_000;

pub(crate) type Word = Arc<[Symbol]>;

/// A term for the same language as another, in which long parts have given way to their minimal DFAs.
#[derive(Clone)]
pub(crate) struct StandIn {
    pub(crate) term: Regex,
    /// The size at which a term built on this one is minimized. It doubles, so a chain takes linear time either way.
    pub(crate) next_size: usize,
}

pub(crate) struct Engine<'a> {
    cache: &'a Cache,
    pub(crate) budget: Arc<Budget>,
    limits: Limits,
    cancel: Cancel,
    started: Instant,
    /// Another attempt with more time will follow, so an answer without its details is no use.
    provisional: bool,
    /// Its work is a detail that may be left out, so what the cache happens to hold may decide how it goes.
    is_optional: bool,
    pub(super) takes_any_witness: bool,
}

impl<'a> Engine<'a> {
    pub(crate) fn new(cache: &'a Cache, limits: Limits, cancel: &Cancel) -> Engine<'a> {
        let budget = Arc::new(Budget::new(limits, cancel));
        let (cancel, started) = (cancel.clone(), Instant::now());
        Engine {
            cache,
            budget,
            limits,
            cancel,
            started,
            provisional: false,
            is_optional: false,
            takes_any_witness: false,
        }
    }

    pub(crate) fn provisional(self) -> Engine<'a> {
        Engine { provisional: true, ..self }
    }

    /// The same engine and budget, but its witnesses need not be shortest.
    pub(crate) fn taking_any_witness(&self) -> Engine<'a> {
        Engine { budget: self.budget.clone(), cancel: self.cancel.clone(), takes_any_witness: true, ..*self }
    }

    /// A budget of its own, with the time that is left of this one.
    pub(crate) fn rest(&self) -> Engine<'a> {
        let time = self.limits.time.saturating_sub(self.started.elapsed());
        Engine::new(self.cache, Limits { time, ..self.limits }, &self.cancel)
    }

    /// A whole new budget.
    pub(crate) fn afresh(&self) -> Engine<'a> {
        Engine::new(self.cache, self.limits, &self.cancel)
    }

    pub(crate) fn limits(&self) -> Limits {
        self.limits
    }

    /// Remembers what `compute` gives for `content`, which must hold all that the result depends on.
    pub(crate) fn cached<T: Clone + Send + Sync + 'static>(
        &self,
        content: impl Hash,
        bytes: impl FnOnce(&T) -> usize,
        compute: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let key = Key::of(content);
        if let Some(value) = self.cache.get(key) {
            return Ok(value);
        }
        self.budget.check()?;
        let value = compute()?;
        self.cache.insert(key, value.clone(), bytes(&value));
        Ok(value)
    }

    /// Computes an optional detail, or gives `None` if it takes more than `steps`, on any machine.
    pub(crate) fn if_easy<T>(
        &self,
        content: impl Hash,
        steps: u64,
        compute: impl FnOnce(&Engine<'a>) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let key = Key::of(("hard", content, steps, self.limits.memory));
        if self.cache.get::<()>(key).is_some() {
            return Ok(None);
        }
        let mut part =
            Engine { is_optional: true, takes_any_witness: self.takes_any_witness, ..self.rest().provisional() };
        part.budget = Arc::new(part.budget.part(steps));
        match compute(&part) {
            Ok(value) => Ok(Some(value)),
            Err(Stop::Steps | Stop::Memory) => {
                self.cache.insert(key, (), 0);
                Ok(None)
            }
            Err(Stop::Time) if !self.provisional => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    /// Spends a whole budget on `content` once: under the same `limits` it fails at once from then on.
    /// Provisional work that runs out proves nothing, and gives `None`.
    pub(crate) fn attempt<T>(
        &self,
        content: impl Hash,
        limits: Limits,
        compute: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let key = Key::of(("ran out", content, limits));
        if let Some(stop) = self.cache.get(key) {
            return Err(stop);
        }
        match compute() {
            Ok(value) => Ok(Some(value)),
            Err(Stop::Cancelled) => Err(Stop::Cancelled),
            Err(_) if self.provisional => Ok(None),
            Err(stop) => {
                self.cache.insert(key, stop, 0);
                Err(stop)
            }
        }
    }

    /// [`Stop::Steps`] for a language with descriptions whose automaton is not found.
    pub(crate) fn nfa(&self, language: &Regex) -> Result<Arc<Nfa>, Stop> {
        self.nfa_under(language, &self.budget)
    }

    fn nfa_under(&self, language: &Regex, budget: &Budget) -> Result<Arc<Nfa>, Stop> {
        if language.has_oracles() {
            return self.nfa_under(&self.regular(language)?.ok_or(Stop::Steps)?, budget);
        }
        let bytes = |nfa: &Arc<Nfa>| nfa.memory_usage();
        let known = |part: &Regex| self.cache.get(Key::of(("nfa", part)));
        self.cached(("nfa", language), bytes, || language.to_nfa_reusing(budget, &known))
    }

    /// The NFA, unless it has parts that a lazy search may be quicker on, and takes more than `steps`. The automata
    /// that are known are no help, since the witness of a claim would then depend on which others came first.
    pub(super) fn nfa_within(&self, language: &Regex, steps: u64) -> Result<Option<Arc<Nfa>>, Stop> {
        if !language.suits_lazy_search() {
            return self.nfa(language).map(Some);
        } else if self.is_optional {
            return self.budget.within(steps, |part| self.nfa_under(language, part));
        }
        let build = || {
            let built = self.budget.within(steps, |part| language.to_nfa(part))?;
            built.iter().for_each(|nfa| self.cache.insert(Key::of(("nfa", language)), nfa.clone(), nfa.memory_usage()));
            Ok(built.is_some())
        };
        let is_easy = self.cached(("nfa within", language, steps, self.limits.memory), |_| 0, build)?;
        is_easy.then(|| self.nfa(language)).transpose()
    }

    /// The minimal DFA without dead states.
    pub(crate) fn minimal(&self, language: &Regex) -> Result<Arc<Dfa>, Stop> {
        let bytes = |dfa: &Arc<Dfa>| dfa.as_nfa().memory_usage();
        self.cached(("minimal", language), bytes, || Ok(Arc::new(self.nfa(language)?.minimal(&self.budget)?)))
    }

    pub(crate) fn known_stand_in(&self, language: &Regex) -> Option<StandIn> {
        let (term, next_size): (Option<Regex>, _) = self.cache.get(Key::of(("stand-in", language.fingerprint())))?;
        Some(StandIn { term: term.unwrap_or_else(|| language.clone()), next_size })
    }

    /// Settles the stand-in for `language`, given the one that its parts' stand-ins make.
    pub(crate) fn stand_in(&self, language: &Regex, from_parts: StandIn) -> Result<StandIn, Stop> {
        let StandIn { mut term, mut next_size } = from_parts;
        let mut bytes = size_of::<RegexKind>();
        if term.expanded_size() >= STAND_IN_SLACK.max(next_size) && next_size <= STAND_IN_MAX_SIZE {
            let minimal = self.if_easy(("minimal", &term), STAND_IN_STEPS, |engine| engine.minimal(&term))?;
            self.budget.check()?;
            if let Some(dfa) = minimal.filter(|dfa| dfa.as_nfa().transition_count() < term.expanded_size()) {
                (term, bytes) = (Regex::automaton(Arc::new(dfa.to_nfa())), dfa.as_nfa().memory_usage());
            }
            next_size = term.expanded_size().saturating_mul(2).saturating_add(STAND_IN_SLACK);
        }
        // An unchanged term is not kept, since it may be large and would outlive its version of the file.
        let changed = (term != *language).then(|| term.clone());
        self.cache.insert(Key::of(("stand-in", language.fingerprint())), (changed, next_size), bytes);
        Ok(StandIn { term, next_size })
    }

    pub(crate) fn accepts(&self, language: &Regex, word: &[Symbol]) -> Result<bool, Stop> {
        // A description tests one word sooner than its automaton is found.
        let nfa = || if language.has_oracles() { Ok(None) } else { self.easy_nfa(language, EASY_NFA_STEPS) };
        let decide = || match nfa()? {
            Some(nfa) => nfa.accepts(word, &self.budget),
            None => language.accepts(word, &self.budget),
        };
        self.cached(("accepts", language, word), |_| 0, decide)
    }

    /// The NFA, unless it takes more than `steps`: `~` or `-` can hide a large subset construction, which a single word
    /// does not need.
    pub(crate) fn easy_nfa(&self, language: &Regex, steps: u64) -> Result<Option<Arc<Nfa>>, Stop> {
        self.if_easy(("nfa", language), steps, |engine| engine.nfa(language))
    }

    /// A number for each state, equal where the states accept the same words. `None` unless `nfa` is deterministic.
    pub(crate) fn state_classes(&self, nfa: &Nfa) -> Result<Option<Arc<[u32]>>, Stop> {
        self.cached(
            ("classes", nfa.fingerprint()),
            |_| 4 * nfa.state_count(),
            || match Dfa::from_nfa(nfa, &self.budget)? {
                Some(dfa) => Ok(Some(dfa.equivalence_classes(&self.budget)?.into())),
                None => Ok(None),
            },
        )
    }
}

pub(crate) fn every_word(alphabet: &SymbolSet) -> Regex {
    Regex::star(Regex::set(alphabet.clone()))
}
