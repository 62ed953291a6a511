//! Looks for one edit that makes a DFA right.
//!
//! A repair must change the outcome of every wrong word, so only the states and transitions on one such word's run are
//! candidates, beside the other start states. A candidate is first tried on the wrong words seen so far, which is
//! cheap and rules out nearly all. One that passes is checked exactly, and adds its counterexample if it fails.

use std::sync::Arc;

use fa_automata::{Budget, Dfa, Nfa, NfaBuilder, Regex, StateId, Stop, Symbol, SymbolSet, inclusion_counterexample};
use fa_grammar::syntax::Comparison;

use super::Mark;
use super::criterion::{Bound, Role};
use super::limits::EXTRA_STEPS;
use super::marking::Marking;
use crate::base::Engine;
use crate::base::text::prose;
use crate::claims::Verdict;
use crate::model::{Automaton, Question, Reads, Symbols};
use crate::write;

#[derive(Clone, Debug)]
enum Change {
    Flip(StateId),
    Start(StateId),
    /// Redirects the transition, or adds it.
    Target {
        from: StateId,
        on: SymbolSet,
        to: StateId,
    },
}

/// What the spec asks of one definition's language.
#[derive(Default)]
struct Demands {
    within: Vec<Regex>,
    around: Vec<Regex>,
    /// Words, and whether each must be accepted.
    samples: Vec<(Vec<Symbol>, bool)>,
}

impl Marking<'_> {
    /// Adds the repair to the first claim that it fixes.
    pub(super) fn offer_repair(&self, part: usize, marks: &mut [Mark]) {
        let mut criteria = self.spec.criteria().iter().zip(marks);
        let failed = criteria.find(|(criterion, mark)| {
            mark.verdict == Verdict::Fails
                && criterion.roles.len() == 2
                && criterion.roles.contains(&Role::Submitted(part))
        });
        if let Some((_, mark)) = failed
            && let Some(repair) = self.repair(part)
        {
            mark.feedback.push(format!("one edit gives the right language: {repair}"));
            mark.repair = Some(repair);
        }
    }

    fn repair(&self, part: usize) -> Option<String> {
        let definition = &self.db.model[self.definition(part)?];
        let automaton = definition.valid_automaton().filter(|own| own.is_deterministic() && !own.is_generalised())?;
        let Demands { within, around, samples } = self.demands(part)?;
        // A new symbol would be an error under a declared alphabet, and would change what `any` and `else` read.
        let item = definition.item.map(|item| &self.db.model[definition.file].items[item]);
        let takes_new_symbols =
            automaton.alphabet.inferred && item.is_none_or(|item| item.inferred_alphabet_uses.is_empty());
        let search = |engine: &Engine| {
            let Some(dfa) = Dfa::from_nfa(&automaton.nfa, &engine.budget)? else { return Ok(None) };
            let build = |all: &[Regex]| all.iter().map(|regex| engine.nfa(regex)).collect::<Result<_, _>>();
            let (within, around, samples) = (build(&within)?, build(&around)?, samples.clone());
            Search { automaton, dfa, takes_new_symbols, within, around, samples, budget: &engine.budget }.run()
        };
        let content = ("repair", automaton.nfa.fingerprint(), &within, &around);
        let change = self.engine().if_easy(content, EXTRA_STEPS, search).ok()???;
        Some(describe(&change, automaton, &self.db.model.symbols))
    }

    /// The spec's demands, or `None` unless they bound the language from both sides: accepting nothing, or everything,
    /// is no repair.
    fn demands(&self, part: usize) -> Option<Demands> {
        let mut demands = Demands::default();
        let criteria = self.spec.criteria().iter();
        for criterion in criteria.filter(|criterion| criterion.roles.contains(&Role::Submitted(part))) {
            match self.question(criterion) {
                Some(Question::Compare { comparison: Comparison::Less | Comparison::Greater, .. }) => return None,
                Some(Question::Compare { left, comparison, right }) => {
                    let Some(bound) = Bound::of(&criterion.roles, *comparison) else { continue };
                    let key = &[right, left][bound.side].language.regex;
                    demands.within.extend(bound.is_upper.then(|| key.clone()));
                    demands.around.extend(bound.is_lower.then(|| key.clone()));
                }
                Some(Question::Membership { accepts, words, .. }) => {
                    demands.samples.extend(words.iter().map(|(_, word)| (word.clone(), *accepts)));
                }
                _ => {}
            }
        }
        (!demands.within.is_empty() && !demands.around.is_empty()).then_some(demands)
    }
}

struct Search<'a> {
    automaton: &'a Automaton,
    dfa: Dfa,
    takes_new_symbols: bool,
    within: Vec<Arc<Nfa>>,
    around: Vec<Arc<Nfa>>,
    samples: Vec<(Vec<Symbol>, bool)>,
    budget: &'a Budget,
}

impl Search<'_> {
    fn run(mut self) -> Result<Option<Change>, Stop> {
        let Some((word, is_wanted)) = self.wrong_word(self.dfa.as_nfa())? else { return Ok(None) };
        let (mut steps, mut end) = (Vec::new(), Some(self.dfa.start()));
        for &symbol in &word {
            let Some(state) = end else { break };
            steps.push((state, symbol));
            end = self.dfa.next(state, symbol);
        }
        // The transitions nearest to where the word goes wrong come first.
        let mut seen = rustc_hash::FxHashSet::default();
        let steps: Vec<_> = steps.into_iter().rev().filter(|&step| seen.insert(step)).collect();
        self.samples.push((word, is_wanted));
        for change in end.map(Change::Flip).into_iter().chain(self.automaton.states().map(Change::Start)) {
            if self.is_repair(&change)? {
                return Ok(Some(change));
            }
        }
        for (from, symbol) in steps {
            for on in self.labels(from, symbol) {
                for to in self.automaton.states() {
                    let change = Change::Target { from, on: on.clone(), to };
                    if self.is_repair(&change)? {
                        return Ok(Some(change));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The labels that one transition on `symbol` can have: that symbol, or a class such as `[0-9]` that holds it.
    fn labels(&self, from: StateId, symbol: Symbol) -> Vec<SymbolSet> {
        let written = self.automaton.edges_from(from).find_map(|edge| match self.automaton.reads(edge) {
            Reads::Symbols(symbols) if symbols.contains(symbol) => Some(symbols.clone()),
            _ => None,
        });
        let of_key = || {
            let class = self.around.iter().find_map(|key| Some(key.class(key.class_of(symbol)?)))?;
            let read = self.dfa.edges(from).into_iter().map(|(symbols, _)| symbols);
            Some(read.fold(class.clone(), |unread, symbols| unread.difference(&symbols)))
                .filter(|class| class.len() > 2)
        };
        let labels = [symbol.into()].into_iter().chain(written.or_else(of_key).filter(|class| class.len() > 1));
        labels.filter(|label: &SymbolSet| self.takes_new_symbols || label.is_subset(&self.automaton.alphabet)).collect()
    }

    fn is_repair(&mut self, change: &Change) -> Result<bool, Stop> {
        for (word, is_wanted) in self.samples.iter().rev() {
            self.budget.spend(word.len() as u64 + 1)?;
            if self.accepts(change, word) != *is_wanted {
                return Ok(false);
            }
        }
        let wrong = self.wrong_word(&self.changed(change)?)?;
        let is_right = wrong.is_none();
        self.samples.extend(wrong);
        Ok(is_right)
    }

    fn wrong_word(&self, nfa: &Nfa) -> Result<Option<(Vec<Symbol>, bool)>, Stop> {
        let within = self.within.iter().map(|key| (nfa, &**key, false));
        for (smaller, larger, is_wanted) in within.chain(self.around.iter().map(|key| (&**key, nfa, true))) {
            if let Some(word) = inclusion_counterexample(smaller, larger, self.budget)? {
                return Ok(Some((word, is_wanted)));
            }
        }
        Ok(None)
    }

    fn start(&self, change: &Change) -> StateId {
        if let Change::Start(state) = change { *state } else { self.dfa.start() }
    }

    fn is_accepting(&self, change: &Change, state: StateId) -> bool {
        self.dfa.is_accepting(state) != matches!(change, Change::Flip(flipped) if *flipped == state)
    }

    fn accepts(&self, change: &Change, word: &[Symbol]) -> bool {
        let next = |state, &symbol| match change {
            Change::Target { from, on, to } if *from == state && on.contains(symbol) => Some(*to),
            _ => self.dfa.next(state, symbol),
        };
        word.iter().try_fold(self.start(change), next).is_some_and(|end| self.is_accepting(change, end))
    }

    fn changed(&self, change: &Change) -> Result<Nfa, Stop> {
        self.budget.spend((self.dfa.state_count() + self.dfa.as_nfa().transition_count()) as u64)?;
        let mut builder = NfaBuilder::new();
        builder.add_start(self.start(change));
        for state in self.automaton.states() {
            if self.is_accepting(change, state) {
                builder.add_accept(state);
            }
            let mut edges = self.dfa.edges(state);
            if let Change::Target { from, on, to } = change
                && *from == state
            {
                edges.iter_mut().for_each(|(symbols, _)| *symbols = symbols.difference(on));
                edges.push((on.clone(), *to));
            }
            for (symbols, to) in edges {
                let label = builder.label(&symbols);
                builder.add_transition(state, label, to);
            }
        }
        builder.build(self.budget)
    }
}

fn describe(change: &Change, automaton: &Automaton, table: &Symbols) -> String {
    let name = |state: StateId| prose::name(&automaton.names[state]);
    match *change {
        Change::Flip(state) if automaton.is_accepting(state) => format!("make `{}` not accepting", name(state)),
        Change::Flip(state) => format!("make `{}` accepting", name(state)),
        Change::Start(state) => format!("make `{}` the start state", name(state)),
        Change::Target { from, ref on, to } => {
            let source = format!("{} {}", name(from), write::shown_symbols(on, table));
            match automaton.nfa.edges(from).into_iter().find(|(symbols, _)| on.is_subset(symbols)) {
                Some((_, old)) => format!("change `{source} -> {}` to `{source} -> {}`", name(old), name(to)),
                None => format!("add `{source} -> {}`", name(to)),
            }
        }
    }
}
