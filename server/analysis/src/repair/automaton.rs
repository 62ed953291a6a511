//! One edit to a DFA or an NFA.
//!
//! A repair must change the outcome of every wrong word, so only the states and transitions on one such word's run are
//! candidates, beside the other start states.

use fa_automata::{Budget, StateId, Stop, Symbol, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::AutomatonKind;
use rustc_hash::FxHashSet;

use super::demands::Judge;
use super::{Change, Demands, Repair};
use crate::base::Engine;
use crate::base::text::prose;
use crate::construct::revision::{Arrow, Revision};
use crate::model::{Automaton, DefinitionId, Model, Reads, Symbols};
use crate::write;

/// The largest alphabet in which each symbol is tried in place of another.
const TRIED_SYMBOLS: u64 = 16;

pub(super) fn find(
    model: &Model,
    id: DefinitionId,
    automaton: &Automaton,
    demands: &Demands,
    steps: u64,
    engine: &Engine,
) -> Result<Option<Repair>, Stop> {
    if automaton.is_generalised() {
        return Ok(None);
    }
    // A new symbol would be an error under a declared alphabet, and would change what `any` and `else` read.
    let item = model[id].item.map(|item| &model[model[id].file].items[item]);
    let takes_new_symbols = automaton.alphabet.inferred
        && !demands.keeps_alphabet
        && item.is_none_or(|item| item.inferred_alphabet_uses.is_empty());
    let edges: Vec<_> = automaton.edges.iter().map(|edge| (edge.from, edge.label, edge.to)).collect();
    let written = (automaton.nfa.fingerprint(), edges, &automaton.labels, automaton.alphabet.symbols());
    let content = (written, model[id].kind.keyword(), takes_new_symbols, demands);
    let found = super::searched(content, steps, engine, |engine| {
        let keeps_symbols = automaton.alphabet.inferred && demands.keeps_alphabet;
        Search { automaton, takes_new_symbols, keeps_symbols, judge: Judge::new(demands, engine)? }.run()
    })?;
    Ok(found.map(|revision| Repair {
        description: describe(&revision, automaton, &model.symbols),
        place: place(&revision, automaton).unwrap_or(model[id].name_span),
        change: Change::Automaton(revision),
    }))
}

struct Search<'a> {
    automaton: &'a Automaton,
    takes_new_symbols: bool,
    /// Whether each symbol that is read now must still be read somewhere.
    keeps_symbols: bool,
    judge: Judge<'a>,
}

impl Search<'_> {
    fn run(mut self) -> Result<Option<Revision>, Stop> {
        let automaton = self.automaton;
        let Some((word, is_wanted)) = self.judge.wrong_word(&automaton.nfa)? else { return Ok(None) };
        let sets = automaton.nfa.trace(&word, self.judge.budget)?;
        let flips = sets[word.len()].iter().map(|&state| Revision::toggling_accepting(state));
        let moved = automaton.states().map(|state| Revision::moving_start(automaton, state));
        let moved = moved.filter(|revision| revision.toggled_starts.len() == 2 && automaton.starts().len() == 1);
        let may_toggle = |state: &StateId| match automaton.starts().contains(state) {
            true => automaton.starts().len() > 1,
            false => automaton.kind == AutomatonKind::Nfa,
        };
        let toggled = automaton.states().filter(may_toggle).map(Revision::toggling_start);
        // Another start often meets a few samples by accident, so it comes last unless the whole language is given.
        let starts = moved.chain(toggled);
        let (early, late) = if self.judge.has_both_bounds() { (Some(starts), None) } else { (None, Some(starts)) };
        if let Some(found) = self.first_of(flips.chain(early.into_iter().flatten()))? {
            return Ok(Some(found));
        }
        // The transitions nearest to where the word goes wrong come first.
        let (mut seen, mut steps) = (FxHashSet::default(), Vec::new());
        for (&symbol, set) in word.iter().zip(&sets).rev() {
            let new = set.iter().filter(|&&from| seen.insert((from, Some(symbol))));
            steps.extend(new.flat_map(|&from| self.labels(from, symbol).into_iter().map(move |on| (from, on))));
        }
        let visited = sets.iter().rev().flatten().filter(|&&from| seen.insert((from, None)));
        steps.extend(visited.map(|&from| (from, Reads::Epsilon)));
        for kind in [Self::retargeted, Self::relabelled] {
            for (from, on) in &steps {
                if let Some(found) = self.first_of(kind(&self, *from, on, is_wanted))? {
                    return Ok(Some(found));
                }
            }
        }
        self.first_of(late.into_iter().flatten())
    }

    /// The labels that one transition on `symbol` can have: that symbol, or a class such as `[0-9]` that holds it.
    fn labels(&self, from: StateId, symbol: Symbol) -> Vec<Reads> {
        let written = self.automaton.edges_from(from).filter_map(|edge| match self.automaton.reads(edge) {
            Reads::Symbols(symbols) if symbols.contains(symbol) => Some(symbols.clone()),
            _ => None,
        });
        let mut classes: Vec<SymbolSet> = written.collect();
        if let Some(class) = self.judge.class_of(symbol).filter(|_| classes.is_empty()) {
            let read = self.automaton.nfa.edges(from).into_iter().map(|(symbols, _)| symbols);
            let unread = read.fold(class.clone(), |unread, symbols| unread.difference(&symbols));
            classes.extend((unread.len() > 2).then_some(unread));
        }
        let labels = [symbol.into()].into_iter().chain(classes.into_iter().filter(|class| class.len() > 1));
        let is_allowed = |label: &SymbolSet| self.takes_new_symbols || label.is_subset(&self.automaton.alphabet);
        labels.filter(is_allowed).map(Reads::Symbols).collect()
    }

    /// The transitions out of `from` that read all of `on`.
    fn arrows(&self, from: StateId, on: &Reads) -> Vec<Arrow> {
        let edges = self.automaton.edges_from(from);
        let edges = edges.filter(|edge| on.is_within(self.automaton.reads(edge)));
        edges.map(|edge| Arrow { from, reads: on.clone(), to: edge.to }).collect()
    }

    /// Whether the automaton's kind allows one more transition.
    fn may_add(&self, from: StateId, on: &Reads) -> bool {
        let mut edges = self.automaton.edges_from(from);
        self.automaton.kind == AutomatonKind::Nfa
            || (*on != Reads::Epsilon && !edges.any(|edge| on.overlaps(self.automaton.reads(edge))))
    }

    /// Each way to redirect or to add a transition.
    fn retargeted(&self, from: StateId, on: &Reads, is_wanted: bool) -> Vec<Revision> {
        let old =
            self.arrows(from, on).into_iter().map(Some).chain((is_wanted && self.may_add(from, on)).then_some(None));
        let with = |old: Option<Arrow>| {
            let new = self.automaton.states().map(|to| Arrow { from, reads: on.clone(), to });
            new.map(move |new| Revision::replacing(old.clone(), [new]))
        };
        old.flat_map(with).collect()
    }

    /// Each way to remove a transition, or to give one another label so that it reads `on`, or no longer does.
    fn relabelled(&self, from: StateId, on: &Reads, is_wanted: bool) -> Vec<Revision> {
        let new = if self.takes_new_symbols { self.judge.symbols() } else { SymbolSet::new() };
        let alphabet = self.automaton.alphabet.union(&new);
        let symbols = alphabet.iter().take_while(|_| alphabet.len() <= TRIED_SYMBOLS);
        let others = symbols.map(|symbol| Reads::Symbols(symbol.into())).chain([Reads::Epsilon]);
        let mut all = Vec::new();
        if !is_wanted {
            all.extend(self.arrows(from, on).into_iter().map(|old| Revision::replacing([old], [])));
        }
        for other in others {
            let (old, new) = if is_wanted { (&other, on) } else { (on, &other) };
            let relabel = |old: Arrow| Revision::replacing([old.clone()], [Arrow { reads: new.clone(), ..old }]);
            all.extend(self.arrows(from, old).into_iter().filter(|_| self.may_add(from, new)).map(relabel));
        }
        all
    }

    fn first_of(&mut self, candidates: impl IntoIterator<Item = Revision>) -> Result<Option<Revision>, Stop> {
        let (automaton, budget) = (self.automaton, self.judge.budget);
        for revision in candidates {
            let build = || Ok(revision.apply(automaton, budget)?.nfa);
            if self.judge.approves(|word| accepts(automaton, &revision, word, budget), build)?
                && !(self.keeps_symbols && build()?.symbols() != automaton.nfa.symbols())
            {
                return Ok(Some(revision));
            }
        }
        Ok(None)
    }
}

/// Runs a word on the revised automaton without building it. A symbol of `None` stands for `ε`.
fn accepts(automaton: &Automaton, revision: &Revision, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
    let follow = |from: StateId, symbol: Option<Symbol>, reached: &mut Vec<StateId>| {
        let fits = |reads: &Reads| match (reads, symbol) {
            (Reads::Symbols(symbols), Some(symbol)) => symbols.contains(symbol),
            (reads, symbol) => *reads == Reads::Epsilon && symbol.is_none(),
        };
        let is_here = |arrow: &&Arrow| arrow.from == from && fits(&arrow.reads);
        let old = automaton.edges_from(from).filter(|edge| fits(automaton.reads(edge))).map(|edge| edge.to);
        let kept = old.filter(|&to| !revision.removed.iter().filter(is_here).any(|arrow| arrow.to == to));
        for to in kept.chain(revision.added.iter().filter(is_here).map(|arrow| arrow.to)) {
            if !reached.contains(&to) {
                reached.push(to);
            }
        }
        budget.spend((automaton.edges_from(from).len() + reached.len()) as u64 / 4 + 1)
    };
    let (mut active, mut next, mut symbols) = (revision.starts(automaton), Vec::new(), word.iter());
    loop {
        let mut closed = 0;
        while let Some(&state) =
            active.get(closed).filter(|_| !automaton.is_deterministic() || automaton.kind == AutomatonKind::Nfa)
        {
            follow(state, None, &mut active)?;
            closed += 1;
        }
        let Some(&symbol) = symbols.next() else { break };
        active.drain(..).try_for_each(|state| follow(state, Some(symbol), &mut next))?;
        std::mem::swap(&mut active, &mut next);
    }
    Ok(active.iter().any(|&state| revision.is_accepting(automaton, state)))
}

fn describe(revision: &Revision, automaton: &Automaton, table: &Symbols) -> String {
    let name = |state: StateId| prose::name(&automaton.names[state]);
    let line = |arrow: &Arrow| {
        let label = if let Reads::Symbols(on) = &arrow.reads { write::shown_symbols(on, table) } else { "ε".into() };
        format!("`{} {label} -> {}`", name(arrow.from), name(arrow.to))
    };
    match (revision.toggled_accepting, &revision.toggled_starts[..], &revision.removed[..], &revision.added[..]) {
        (Some(state), ..) if automaton.is_accepting(state) => format!("make `{}` not accepting", name(state)),
        (Some(state), ..) => format!("make `{}` accepting", name(state)),
        (_, &[_, .., state], ..) => format!("make `{}` the start state", name(state)),
        (_, &[state], ..) if automaton.starts().contains(&state) => format!("make `{}` no start state", name(state)),
        (_, &[state], ..) => format!("make `{}` a start state too", name(state)),
        (.., [old], [new]) => format!("change {} to {}", line(old), line(new)),
        (.., [old], _) => format!("remove {}", line(old)),
        (.., added) => format!("add {}", added.iter().map(line).collect::<String>()),
    }
}

/// The transition that changes, or else the state.
fn place(revision: &Revision, automaton: &Automaton) -> Option<Span> {
    let Some(old) = revision.removed.first() else {
        let state = revision.toggled_accepting.or(revision.toggled_starts.last().copied());
        return automaton.place(state.or(revision.added.first().map(|arrow| arrow.from))?);
    };
    let mut edges = automaton.edges_from(old.from);
    Some(edges.find(|edge| edge.to == old.to && old.reads.is_within(automaton.reads(edge)))?.span)
}
