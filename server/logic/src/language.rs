//! A language that a condition names, with the automata that are built for it.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use fa_automata::{Bounds, Budget, Dfa, Regex, StateId, Stop, Symbol, SymbolSet};

/// The work that may go into a DFA that would only make tests quicker.
const EASY_STEPS: u64 = 1_000_000;

/// The language of a [`Condition::In`](crate::Condition::In). Clones share its automaton.
#[derive(Clone, Debug)]
pub struct Language(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    regex: Regex,
    bounds: OnceLock<Bounds>,
    easy: OnceLock<Option<Arc<Dfa>>>,
}

impl Language {
    /// Builds nothing yet.
    pub fn new(regex: Regex) -> Language {
        Language(Arc::new(Inner { regex, bounds: OnceLock::new(), easy: OnceLock::new() }))
    }

    pub(crate) fn regex(&self) -> &Regex {
        &self.0.regex
    }

    /// They differ only if it holds a description that has no automaton.
    pub(crate) fn bounds(&self, budget: &Budget) -> Result<&Bounds, Stop> {
        remembered(&self.0.bounds, || self.0.regex.bounds(&budget.part(u64::MAX)))
    }

    /// The minimal DFA, if that is easily had. It is not charged for, so no answer depends on who asked first.
    pub(crate) fn easy_dfa(&self, budget: &Budget) -> Result<Option<&Arc<Dfa>>, Stop> {
        let build = || {
            let Some(regex) = self.bounds(budget)?.exact() else { return Ok(None) };
            budget.part(u64::MAX).within(EASY_STEPS, |part| minimal(regex, part).map(Arc::new))
        };
        Ok(remembered(&self.0.easy, build)?.as_ref())
    }

    /// The minimal DFA, unless it has none that we can find.
    pub(crate) fn dfa(&self, budget: &Budget) -> Result<Option<Arc<Dfa>>, Stop> {
        match self.easy_dfa(budget)? {
            Some(dfa) => Ok(Some(dfa.clone())),
            None => self.bounds(budget)?.exact().map(|regex| minimal(regex, budget).map(Arc::new)).transpose(),
        }
    }

    pub(crate) fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        self.easy_dfa(budget)?.map_or_else(|| self.0.regex.accepts(word, budget), |dfa| Ok(dfa.accepts(word)))
    }

    /// The set of which it is the star, if it is one.
    pub(crate) fn starred_set(&self, budget: &Budget) -> Result<Option<SymbolSet>, Stop> {
        let is_star = |dfa: &&Arc<Dfa>| dfa.state_count() == 1 && dfa.is_accepting(dfa.start());
        Ok(self.easy_dfa(budget)?.filter(is_star).map(|dfa| dfa.as_nfa().symbols()))
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Language) -> bool {
        self.0.regex == other.0.regex
    }
}

impl Eq for Language {}

impl Hash for Language {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.regex.fingerprint().hash(state);
    }
}

/// What is in `cell`, which `make` fills unless it is stopped.
pub(crate) fn remembered<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, Stop>) -> Result<&T, Stop> {
    match cell.get() {
        Some(known) => Ok(known),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}

pub(crate) fn minimal(regex: &Regex, budget: &Budget) -> Result<Dfa, Stop> {
    regex.to_nfa(budget)?.minimal(budget)
}

/// The bounds at the least precision, whose automata are small.
pub(crate) fn rough_bounds(language: &Regex, budget: &Budget) -> Result<Bounds, Stop> {
    language.bounds_from(budget, &mut |_, oracle| oracle.bounds(1, budget))
}

pub(crate) fn run(dfa: &Dfa, from: StateId, word: &[Symbol]) -> Option<StateId> {
    word.iter().try_fold(from, |state, &symbol| dfa.next(state, symbol))
}

/// The classes of symbols that a DFA tells apart.
pub(crate) fn classes(dfa: &Dfa) -> impl Iterator<Item = SymbolSet> {
    (0..dfa.as_nfa().class_count()).map(|class| dfa.as_nfa().class(fa_automata::ClassId::new(class)).clone())
}

/// The coarsest classes of an alphabet that none of `sets` divides, each with a member.
pub(crate) fn partition(
    alphabet: &SymbolSet,
    sets: &[SymbolSet],
    budget: &Budget,
) -> Result<Vec<(Symbol, SymbolSet)>, Stop> {
    let mut classes = vec![alphabet.clone()];
    for set in sets {
        budget.spend(8 * classes.len() as u64)?;
        let halves = classes.iter().flat_map(|class| [class.intersection(set), class.difference(set)]);
        classes = halves.filter(|half| !half.is_empty()).collect();
    }
    Ok(classes.into_iter().filter_map(|class| Some((class.representative()?, class))).collect())
}

/// The values of `start`, `next(start)` and so on until one comes again, and the index of that one.
pub(crate) fn orbit<T: Clone + Eq + Hash>(
    start: T,
    mut next: impl FnMut(&T) -> Result<T, Stop>,
) -> Result<(Vec<T>, usize), Stop> {
    let (mut values, mut places, mut value) = (Vec::new(), rustc_hash::FxHashMap::default(), start);
    loop {
        if let Some(&again) = places.get(&value) {
            return Ok((values, again));
        }
        places.insert(value.clone(), values.len());
        let following = next(&value)?;
        values.push(std::mem::replace(&mut value, following));
    }
}
