//! Any definition as an automaton with named states.

use std::sync::Arc;

use fa_automata::readable::{Plain, Thompson};
use fa_automata::{Budget, Nfa, Regex, StateId, Stop};
use fa_grammar::syntax::AutomatonKind;
use rustc_hash::FxHashSet;

use super::product::Product;
use super::regex;
use crate::base::{Engine, Failure};
use crate::construct::minimal::{self, Change, Reduction};
use crate::construct::regex::REGEX_SYMBOLS;
use crate::construct::subsets;
use crate::model::{Alphabet, Automaton, AutomatonBuilder, DefinitionId, Language, Model, Reads, StateNames};

/// The most steps spent on a smaller or better named automaton.
const OPTIONAL_STEPS: u64 = 5_000_000;

/// A complete DFA, with the user's names where there are any.
pub(crate) fn dfa(model: &Model, id: DefinitionId, engine: &Engine) -> Result<Automaton, Failure> {
    let (definition, budget) = (&model[id], &engine.budget);
    let language = definition.valid_language()?;
    Ok(match &definition.automaton {
        Some(automaton) => complete_dfa(automaton, budget)?,
        None => match Product::of_definition(model, id, engine)? {
            Some(product) => product.build(budget)?.automaton,
            None => minimal::completed(&minimal_dfa(language, engine)?, "trap", budget)?,
        },
    })
}

pub(crate) fn complete_dfa(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    if automaton.is_deterministic() {
        return minimal::completed(automaton, "trap", budget);
    }
    subsets::determinized(&spelled_out(automaton, budget)?, budget)
}

/// The minimal DFA, with numbered states and no trap.
pub(crate) fn minimal_dfa(language: &Language, engine: &Engine) -> Result<Automaton, Stop> {
    let dfa = engine.minimal(&language.regex)?;
    Ok(Automaton::from_dfa(&language.alphabet, &dfa))
}

/// An NFA whose labels are symbols and `ε`.
pub(crate) fn nfa(model: &Model, id: DefinitionId, engine: &Engine) -> Result<Automaton, Failure> {
    let definition = &model[id];
    let language = definition.valid_language()?;
    if let Some(automaton) = &definition.automaton {
        return Ok(spelled_out(automaton, &engine.budget)?);
    }
    if let Some(plain) = regex::as_written(definition) {
        return Ok(numbered(Thompson::new(&plain, &engine.budget)?.to_nfa(&engine.budget)?, &language.alphabet));
    }
    let product = engine.if_easy(("product", &language.regex), OPTIONAL_STEPS, |engine| {
        Product::of_definition(model, id, engine)?.map(|product| product.build(&engine.budget)).transpose()
    })?;
    if let Some(Some(product)) = product {
        return Ok(spelled_out(&product.automaton, &engine.budget)?);
    }
    Ok(trimmed(Nfa::clone(&*engine.nfa(&language.regex)?), &language.alphabet, &engine.budget)?)
}

pub(crate) fn epsilon_free(model: &Model, id: DefinitionId, engine: &Engine) -> Result<Automaton, Failure> {
    let budget = &engine.budget;
    match regex::as_written(&model[id]) {
        Some(plain) => {
            Ok(numbered(Thompson::new(&plain, budget)?.positions(budget)?, &model[id].valid_language()?.alphabet))
        }
        None => Ok(without_epsilons(&nfa(model, id, engine)?, budget)?),
    }
}

/// A small automaton of either kind: the minimal DFA if it is quickly found and not much larger than an NFA.
pub(crate) fn smallest(model: &Model, id: DefinitionId, engine: &Engine) -> Result<Automaton, Failure> {
    let language = model[id].valid_language()?;
    let most = engine.nfa(&language.regex)?.state_count();
    match engine.if_easy(("smallest", &language.regex), OPTIONAL_STEPS, |engine| minimal_dfa(language, engine))? {
        Some(dfa) if dfa.state_count() <= 2 * most => Ok(dfa),
        _ => epsilon_free(model, id, engine),
    }
}

pub(crate) fn numbered(nfa: Nfa, alphabet: &Alphabet) -> Automaton {
    Automaton::from_nfa(AutomatonKind::Nfa, alphabet, StateNames::numbered(nfa.state_count()), Arc::new(nfa))
}

/// The useful states, numbered afresh. One start state stays in any case.
fn trimmed(nfa: Nfa, alphabet: &Alphabet, budget: &Budget) -> Result<Automaton, Stop> {
    if nfa.is_empty() {
        return Ok(numbered(nfa.minimal(budget)?.to_nfa(), alphabet));
    }
    let all = numbered(nfa, alphabet);
    let useful = keeping(&all, |state| all.is_reachable(state) && all.is_live(state), budget)?;
    Ok(numbered(Nfa::clone(&useful.nfa), alphabet))
}

fn keeping(automaton: &Automaton, stays: impl Fn(StateId) -> bool, budget: &Budget) -> Result<Automaton, Stop> {
    let changes = automaton.states().map(|state| if stays(state) { Change::Keep } else { Change::Drop });
    Reduction::new(changes.collect()).apply(automaton, AutomatonKind::Nfa, budget)
}

pub(crate) fn has_epsilons(automaton: &Automaton) -> bool {
    automaton.edges.iter().any(|edge| *automaton.reads(edge) == Reads::Epsilon)
}

/// Removes the ε-moves. Each state takes over the transitions of its ε-closure. Those that only ε-moves led to are
/// dropped. The labels must be [spelled out](spelled_out).
pub(crate) fn without_epsilons(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let nfa = Arc::new(automaton.nfa.without_epsilons(budget)?);
    let result = Automaton::from_nfa(AutomatonKind::Nfa, &automaton.alphabet, automaton.names.clone(), nfa);
    keeping(&result, |state| result.is_reachable(state) || !automaton.is_reachable(state), budget)
}

/// The automaton as an `nfa` with states for the insides of word and regex labels: `p_1`, `p_2`, … after the source.
pub(crate) fn spelled_out(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let mut draft = AutomatonBuilder::default();
    draft.names = automaton.names.clone();
    draft.starts = automaton.starts().to_vec();
    draft.accepting = automaton.states().filter(|&state| automaton.is_accepting(state)).collect();
    let mut inner_names = InnerNames { automaton, taken: None, counts: vec![0; automaton.state_count()] };
    for edge in &automaton.edges {
        budget.check()?;
        match automaton.reads(edge) {
            Reads::Words { regex, .. } => {
                let label = label_automaton(regex, budget)?;
                splice(&mut draft, edge.from, &label, edge.to, || inner_names.next(edge.from));
                budget.reserve(draft.edges.len() * 64)?;
            }
            reads => draft.connect(edge.from, reads.clone(), edge.to),
        }
    }
    draft.finish(AutomatonKind::Nfa, automaton.alphabet.clone(), budget)
}

struct InnerNames<'a> {
    automaton: &'a Automaton,
    taken: Option<FxHashSet<&'a str>>,
    counts: Vec<usize>,
}

impl InnerNames<'_> {
    fn next(&mut self, source: StateId) -> String {
        let taken = self.taken.get_or_insert_with(|| self.automaton.names.iter().collect());
        let count = &mut self.counts[source.index()];
        let names = (*count + 1..).map(|number| (number, format!("{}_{number}", &self.automaton.names[source])));
        let (number, name) = { names }.find(|(_, name)| !taken.contains(&**name)).unwrap_or_default();
        *count = number;
        name
    }
}

fn label_automaton(label: &Regex, budget: &Budget) -> Result<Nfa, Stop> {
    match Plain::of(label, REGEX_SYMBOLS) {
        Some(plain) => Thompson::new(&plain, budget)?.positions(budget),
        None => label.to_nfa(budget)?.without_epsilons(budget),
    }
}

/// Puts an automaton without ε-moves between two states. Only states that are both entered and left need a copy.
fn splice(draft: &mut AutomatonBuilder, from: StateId, label: &Nfa, to: StateId, mut name: impl FnMut() -> String) {
    let states = || (0..label.state_count()).map(StateId::new);
    let (reachable, live) = (label.reachable(), label.live());
    let moves = |state: StateId| label.transitions(state).filter(|(_, next)| live[next.index()]);
    let mut inner = vec![None; label.state_count()];
    for (_, next) in states().filter(|state| reachable[state.index()]).flat_map(moves) {
        if inner[next.index()].is_none() && moves(next).next().is_some() {
            inner[next.index()] = Some(draft.names.push(&name()));
        }
    }
    if label.starts().iter().any(|&start| label.is_accepting(start)) {
        draft.connect(from, Reads::Epsilon, to);
    }
    for state in states() {
        for source in label.starts().contains(&state).then_some(from).into_iter().chain(inner[state.index()]) {
            for (symbols, next) in label.edges(state) {
                let targets = label.is_accepting(next).then_some(to).into_iter().chain(inner[next.index()]);
                targets.for_each(|target| draft.connect(source, Reads::Symbols(symbols.clone()), target));
            }
        }
    }
}

/// `S`, `A`, `B`, … or `A`, `B`, `C`, …: the letters that are no symbols, or else `Q0`, `Q1`, …
pub(crate) fn lettered(automaton: &Automaton, letters: &str) -> Automaton {
    let is_wide = automaton.alphabet.len() > 26;
    let free: Vec<char> = letters.chars().filter(|&one| is_wide || !automaton.alphabet.contains(one.into())).collect();
    let name = |index: usize| match free.len() >= automaton.state_count() {
        true => free[index].to_string(),
        false => format!("Q{index}"),
    };
    let names = (0..automaton.state_count()).map(name).collect();
    Automaton::from_nfa(automaton.kind, &automaton.alphabet, names, automaton.nfa.clone())
}

/// The automaton that a definition's grammar is read off.
pub(crate) fn for_grammar(model: &Model, id: DefinitionId, engine: &Engine) -> Result<Automaton, Failure> {
    match &model[id].automaton {
        Some(automaton) => Ok(spelled_out(automaton, &engine.budget)?),
        None => Ok(lettered(&smallest(model, id, engine)?, "SABCDEFGHIJKLMNOPQRTUVWXYZ")),
    }
}
