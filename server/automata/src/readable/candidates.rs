//! A short expression for a language. Finding the shortest is PSPACE-complete, so this makes several candidates and
//! polishes the best. They come from:
//!
//! - the expression as it is written, and the automaton as it is written, whose shape may be better than any DFA's;
//! - the minimal DFA, and that of the reversal, which is exponentially smaller for "the tenth symbol from the end";
//! - the same for the language's core, where it has the form `A*KB*`: "contains aaa" has the core `aaa`.
//!
//! All work beyond a first candidate is capped in steps, so the result is the same on every machine.

use std::sync::Arc;

use super::Plain;
use super::elimination::Graph;
use super::polish::Polisher;
use super::terms::{SYMBOL_COST, Term, Terms};
use crate::meter::Meter;
use crate::{Budget, Dfa, Nfa, Regex, Stop, SymbolSet, inclusion_counterexample};

/// The ratio of length, to the best or to the limit, past which a candidate is not worth polishing.
const SLACK: u64 = 4;
/// The number of candidates that are polished. More would gain under 1% in length.
const POLISHED: usize = 3;
/// The most nodes, with counts written out, of an expression that is simplified. A larger one is left as it is.
const EXPANDED_SIZE: usize = 200_000;

/// How hard [`short_regex`] tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// A few milliseconds.
    Quick,
    /// Some tens of milliseconds, for a small automaton.
    Thorough,
}

impl Effort {
    /// The cap on steps for each phase of optional work.
    fn steps(self) -> u64 {
        if self == Effort::Quick { 60_000 } else { 600_000 }
    }

    fn beam_width(self) -> usize {
        if self == Effort::Quick { 2 } else { 8 }
    }
}

/// An expression for the language such as a person would write, in which a set that is all of `alphabet` counts as
/// one symbol. `None` if none was found with at most `max_size` [nodes](Plain::size).
pub fn short_regex(
    language: &Regex,
    alphabet: &SymbolSet,
    effort: Effort,
    max_size: usize,
    budget: &Budget,
) -> Result<Option<Plain>, Stop> {
    let written = Plain::of(language, max_size.max(EXPANDED_SIZE));
    if written.as_ref().is_some_and(|written| written.expanded_size() > EXPANDED_SIZE) {
        return Ok(written.filter(|written| written.size() <= max_size));
    }
    let max_cost = (max_size as u64).saturating_mul(SYMBOL_COST);
    let mut search = Search { terms: Terms::new(alphabet), found: Vec::new(), effort, max_cost, budget };
    if let Some(written) = &written {
        let term = search.terms.import(written, budget)?;
        search.found.push(term);
    }
    search.explore(&language.to_nfa(budget)?.simplified(&Meter::new(budget))?)?;
    let best = search.best().filter(|&best| search.terms.cost(best) <= search.max_cost.saturating_mul(2));
    Ok(best.map(|best| search.terms.export(best)).into_iter().chain(written).find(|plain| plain.size() <= max_size))
}

/// A language as `A*KB*`: an automaton for `K`, and the symbols that may come before and after its words.
struct Decomposition {
    before: SymbolSet,
    nfa: Nfa,
    after: SymbolSet,
}

impl Decomposition {
    fn whole(nfa: Nfa) -> Decomposition {
        Decomposition { before: SymbolSet::new(), nfa, after: SymbolSet::new() }
    }
}

struct Search<'a> {
    terms: Terms,
    found: Vec<Term>,
    effort: Effort,
    max_cost: u64,
    budget: &'a Budget,
}

/// The result of optional work, or `None` if it ran past its own cap.
fn optional<T>(outcome: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match outcome {
        Err(Stop::Steps | Stop::Memory) => Ok(None),
        other => other.map(Some),
    }
}

impl Search<'_> {
    fn explore(&mut self, nfa: &Nfa) -> Result<(), Stop> {
        let allowance = || self.budget.part(self.effort.steps() + 64 * nfa.size() as u64);
        let dfa = optional(nfa.minimal(&allowance()))?;
        let mut decompositions = Vec::new();
        if let Some(dfa) = &dfa {
            decompositions.push(Decomposition::whole(dfa.to_nfa()));
            optional(add_cores(dfa, &mut decompositions, &allowance()))?;
        }
        if dfa.as_ref().is_none_or(|dfa| !nfa.is_deterministic() || nfa.state_count() != dfa.state_count()) {
            decompositions.push(Decomposition::whole(nfa.clone()));
        }
        let reversals = allowance();
        for at in 0..decompositions.len() {
            let Decomposition { before, nfa, after } = &decompositions[at];
            let is_wanted = nfa.is_deterministic() || dfa.is_none();
            let reversal = if is_wanted { optional(nfa.reverse().minimal(&reversals))? } else { None };
            if let Some(reversal) = reversal.filter(|reversal| reversal.state_count() <= 2 * nfa.state_count() + 2) {
                decompositions.push(Decomposition {
                    before: before.clone(),
                    nfa: reversal.as_nfa().reverse(),
                    after: after.clone(),
                });
            }
        }
        decompositions.sort_by_key(|decomposition| decomposition.nfa.size());

        let extra = self.budget.part(self.effort.steps());
        for decomposition in &decompositions {
            if self.found.is_empty() {
                self.eliminate(decomposition, None, self.budget)?;
            } else {
                optional(self.eliminate(decomposition, None, &extra))?;
            }
        }
        for decomposition in &decompositions {
            optional(self.eliminate(decomposition, Some(self.effort.beam_width()), &extra))?;
        }
        dfa.map_or(Ok(()), |dfa| optional(self.polish(&dfa)).map(drop))
    }

    fn best(&self) -> Option<Term> {
        self.found.iter().copied().min_by_key(|&term| self.terms.cost(term))
    }

    /// The cost past which a candidate is given up.
    fn bound(&self) -> u64 {
        self.best().map_or(self.max_cost, |best| self.terms.cost(best).min(self.max_cost)).saturating_mul(SLACK)
    }

    fn eliminate(
        &mut self,
        decomposition: &Decomposition,
        beam_width: Option<usize>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (bound, terms) = (self.bound(), &mut self.terms);
        let graph = Graph::of(&decomposition.nfa, terms, budget)?;
        let finished = match beam_width {
            Some(width) => graph.by_search(width, bound, terms, budget)?,
            None => graph.by_weight(bound, terms, budget)?,
        };
        if let Some(graph) = finished {
            let [before, after] = [&decomposition.before, &decomposition.after].map(|symbols| {
                let symbols = terms.set(symbols.clone());
                terms.star(symbols)
            });
            self.found.push(terms.concat(&[before, graph.result(), after]));
        }
        Ok(())
    }

    fn polish(&mut self, dfa: &Dfa) -> Result<(), Stop> {
        let bound = self.bound();
        self.found.retain(|&term| self.terms.cost(term) <= bound);
        self.found.sort_by_key(|&term| self.terms.cost(term));
        self.found.dedup();
        let budget = self.budget.part(self.effort.steps());
        let Some(mut polisher) = Polisher::new(dfa, &mut self.terms, &budget)? else { return Ok(()) };
        self.found.iter_mut().take(POLISHED).try_for_each(|term| polisher.polish(term))
    }
}

/// Adds the language's cores. If a word stays in `L` when a symbol of `A` is put before it or one of `B` after it, then
/// `L = A*KB*`, where `K` holds the words of `L` that cannot be made in that way.
fn add_cores(dfa: &Dfa, decompositions: &mut Vec<Decomposition>, budget: &Budget) -> Result<(), Stop> {
    let nfa = dfa.as_nfa();
    let mut before = SymbolSet::new();
    for (symbols, target) in dfa.edges(dfa.start()) {
        if target == dfa.start() || inclusion_counterexample(nfa, &nfa.with_starts(&[target]), budget)?.is_none() {
            before = before.union(&symbols);
        }
    }
    let mut after = nfa.symbols();
    for state in nfa.states().filter(|&state| nfa.is_accepting(state)) {
        budget.spend(1 + nfa.transitions(state).len() as u64)?;
        let stays = nfa.transitions(state).filter(|&(_, target)| nfa.is_accepting(target));
        after = after.intersection(&nfa.classes.union(stays.map(|(class, _)| class)));
    }

    let (language, none) = (Regex::automaton(Arc::new(dfa.to_nfa())), SymbolSet::new());
    let mut choices = vec![(&before, &after)];
    if !before.is_empty() && !after.is_empty() {
        choices.extend([(&before, &none), (&none, &after)]);
    }
    for (before, after) in choices.into_iter().filter(|&choice| choice != (&none, &none)) {
        let made = Regex::union(vec![
            Regex::concat(vec![Regex::set(before.clone()), language.clone()]),
            Regex::concat(vec![language.clone(), Regex::set(after.clone())]),
        ]);
        let core = Regex::difference(language.clone(), made).to_nfa(budget)?.minimal(budget)?;
        decompositions.push(Decomposition { before: before.clone(), nfa: core.to_nfa(), after: after.clone() });
    }
    Ok(())
}
