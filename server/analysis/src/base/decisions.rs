//! Questions about languages, answered on their automata or by a lazy search, whichever gets there first.

use std::sync::Arc;

use fa_automata::{Budget, Lasso, Nfa, Regex, RegexKind, Side, Stop, lazy};

use super::Engine;
use super::enclosure::symmetric_difference;
use super::engine::{Word, every_word};

/// The steps that the automata get in each round, to be built and again to be searched, and those that the lazy search
/// gets after them. Then the automata have the rest of the budget. Steps, unlike time, pick the same winner everywhere.
const ROUNDS: [(u64, u64); 3] = [(500_000, 1_000_000), (8_000_000, 8_000_000), (64_000_000, 48_000_000)];

impl Engine<'_> {
    /// A shortest word, unless the engine [takes any](Engine::taking_any_witness). So it is for each witness below.
    pub(crate) fn shortest_word(&self, language: &Regex) -> Result<Option<Word>, Stop> {
        if language.has_oracles() {
            return self.word_by_search(language);
        } else if let Some((kept, removed)) = as_difference(language) {
            return self.only_in_left(&kept, &removed);
        }
        self.cached(("shortest", language, self.takes_any_witness), word_bytes, || {
            let found = self.race([language], |[nfa], budget| nfa.shortest_word(budget), self.lazy_word(language));
            Ok(found?.map(Word::from))
        })
    }

    pub(crate) fn is_finite(&self, language: &Regex) -> Result<bool, Stop> {
        if language.has_oracles() {
            return Ok(self.find_loop(language)?.is_none());
        }
        let lazily = |budget: &Budget, _| Ok(lazy::find_loop(language, budget)?.is_none());
        self.cached(
            ("finite", language),
            |_| 0,
            || self.race([language], |[nfa], budget| nfa.is_finite(budget), lazily),
        )
    }

    /// A word with a part that can repeat, or `None` for a finite language.
    pub(crate) fn find_loop(&self, language: &Regex) -> Result<Option<Arc<Lasso>>, Stop> {
        if language.has_oracles() {
            let bounds = self.bounds(language)?;
            let lasso = self.find_loop(&bounds.lower)?;
            return if lasso.is_some() || self.is_finite(&bounds.upper)? { Ok(lasso) } else { Err(Stop::Steps) };
        }
        let bytes = |lasso: &Option<Arc<Lasso>>| {
            lasso.as_ref().map_or(0, |lasso| 4 * (lasso.prefix.len() + lasso.cycle.len() + lasso.suffix.len()))
        };
        let lazily = |budget: &Budget, _| lazy::find_loop(language, budget);
        self.cached(("loop", language), bytes, || {
            Ok(self.race([language], |[nfa], budget| nfa.find_loop(budget), lazily)?.map(Arc::new))
        })
    }

    /// A shortest word of `left` that `right` lacks.
    pub(crate) fn only_in_left(&self, left: &Regex, right: &Regex) -> Result<Option<Word>, Stop> {
        if left == right {
            return Ok(None);
        } else if left.has_oracles() || right.has_oracles() {
            return match self.regular(left)?.zip(self.regular(right)?) {
                Some((left, right)) => self.only_in_left(&left, &right),
                None => self.word_by_search(&Regex::difference(left.clone(), right.clone())),
            };
        }
        self.cached(("inclusion", left, right, self.takes_any_witness), word_bytes, || {
            let (left, right) = match as_difference(left) {
                Some((kept, removed)) => (kept, Regex::union(vec![removed, right.clone()])),
                None => (left.clone(), right.clone()),
            };
            let on_automata =
                |[left, right]: [&Nfa; 2], budget: &Budget| fa_automata::inclusion_counterexample(left, right, budget);
            let difference = Regex::difference(left.clone(), right.clone());
            Ok(self.race([&left, &right], on_automata, self.lazy_word(&difference))?.map(Word::from))
        })
    }

    /// A shortest word that one side alone accepts.
    pub(crate) fn difference(&self, left: &Regex, right: &Regex) -> Result<Option<(Word, Side)>, Stop> {
        if left == right {
            return Ok(None);
        } else if left.has_oracles() || right.has_oracles() {
            if let Some((left, right)) = self.regular(left)?.zip(self.regular(right)?) {
                return self.difference(&left, &right);
            }
            let Some(word) = self.word_by_search(&symmetric_difference(left, right))? else { return Ok(None) };
            let side = if self.accepts(left, &word)? { Side::Left } else { Side::Right };
            return Ok(Some((word, side)));
        }
        let bytes = |found: &Option<(Word, Side)>| found.as_ref().map_or(0, |(word, _)| 4 * word.len());
        let on_automata =
            |[left, right]: [&Nfa; 2], budget: &Budget| fa_automata::equivalence_counterexample(left, right, budget);
        let lazily = |budget: &Budget, steps| {
            let Some(word) = self.lazy_word(&symmetric_difference(left, right))(budget, steps)? else {
                return Ok(None);
            };
            // A run through nested counts can cost far more than the search did.
            let on_left = lazy::some_word(&Regex::intersection(vec![left.clone(), Regex::word(&word)]), &self.budget)?;
            let side = if on_left.is_some() { Side::Left } else { Side::Right };
            Ok(Some((word, side)))
        };
        self.cached(("equivalence", left, right, self.takes_any_witness), bytes, || {
            Ok(self.race([left, right], on_automata, lazily)?.map(|(word, side)| (word.into(), side)))
        })
    }

    fn lazy_word(&self, language: &Regex) -> impl Fn(&Budget, u64) -> Result<Option<Vec<fa_automata::Symbol>>, Stop> {
        // Heading for any word is mostly the quicker, but it can also lose its way where the other does not.
        move |budget, steps| match self.takes_any_witness {
            true if let Some(found) = budget.within(steps / 2, |part| lazy::some_word(language, part))? => Ok(found),
            _ => lazy::shortest_word(language, budget),
        }
    }

    /// Gives the two ways to an answer more and more steps in turn.
    fn race<T, const N: usize>(
        &self,
        operands: [&Regex; N],
        on_automata: impl Fn([&Nfa; N], &Budget) -> Result<T, Stop>,
        lazily: impl Fn(&Budget, u64) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let ask =
            |automata: &[Arc<Nfa>], budget: &Budget| on_automata(std::array::from_fn(|at| &*automata[at]), budget);
        let rounds = if operands.iter().any(|operand| operand.suits_lazy_search()) { &ROUNDS[..] } else { &[] };
        for &(steps, lazy_steps) in rounds {
            let automata = operands.iter().map(|operand| self.nfa_within(operand, steps).transpose());
            if let Some(automata) = automata.collect::<Option<Result<Vec<_>, _>>>().transpose()?
                && let Some(answer) = self.budget.within(steps, |part| ask(&automata, part))?
            {
                return Ok(answer);
            } else if let Some(answer) = self.budget.within(lazy_steps, |part| lazily(part, lazy_steps))? {
                return Ok(answer);
            }
        }
        ask(&operands.iter().map(|operand| self.nfa(operand)).collect::<Result<Vec<_>, _>>()?, &self.budget)
    }
}

/// `A - B`, `~B` and `A & ~B` as what they keep and what they remove, so that `B` need not be determinized.
fn as_difference(language: &Regex) -> Option<(Regex, Regex)> {
    let split = |part: &Regex| match part.kind() {
        RegexKind::Difference(kept, removed) => Some((kept.clone(), removed.clone())),
        RegexKind::Complement(removed, alphabet) => Some((every_word(alphabet), removed.clone())),
        _ => None,
    };
    let RegexKind::Intersection(parts) = language.kind() else { return split(language) };
    let (mut kept, mut removed) = (Vec::new(), Vec::new());
    for part in parts {
        let (stays, goes) = split(part).unzip();
        kept.push(stays.unwrap_or_else(|| part.clone()));
        removed.extend(goes);
    }
    (!removed.is_empty()).then(|| (Regex::intersection(kept), Regex::union(removed)))
}

fn word_bytes(word: &Option<Word>) -> usize {
    word.as_ref().map_or(0, |word| 4 * word.len())
}
