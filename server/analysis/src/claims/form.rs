//! `is a dfa`, `an nfa`, `a regex`, `a grammar` and `epsilon-free`: how a definition of any kind is written.

use fa_automata::{Regex, RegexKind, Stop};
use rustc_hash::FxHashSet;

use super::{Finding, structure};
use crate::base::Engine;
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::base::text::prose;
use crate::model::{Automaton, DefinitionId, Edge, Kind, Model, Operand, Reads};
use crate::query::choices::{describe_choice, long_edges};

/// The definition that the subject names, past any `let` that only gives it another name.
fn definition(model: &Model, subject: &Operand) -> Option<DefinitionId> {
    subject.definition.map(|id| model.unaliased(id))
}

fn is_not(model: &Model, subject: &Operand, form: &str) -> Finding {
    let what = match definition(model, subject).map(|id| model[id].kind) {
        Some(Kind::Dfa | Kind::PartialDfa | Kind::Nfa) => "an automaton",
        Some(Kind::Grammar) => "a grammar",
        Some(Kind::Regex) => "a regex",
        Some(Kind::Let | Kind::Proof) | None => "an expression",
    };
    Finding::new(false, format!("{} is not {form}: it is {what}", subject.label))
}

/// The finding for a form that only an automaton can have, and that it has unless `faults` finds some edges.
fn of_automaton<'a>(
    model: &'a Model,
    subject: &Operand,
    form: &str,
    faults: impl FnOnce(&'a Automaton) -> Result<Vec<&'a Edge>, Stop>,
    describe: impl Fn(&Automaton, &Edge) -> String,
) -> Result<Finding, Stop> {
    let found = definition(model, subject).and_then(|id| Some((id, model[id].valid_automaton()?)));
    let Some((id, automaton)) = found else { return Ok(is_not(model, subject, form)) };
    let edges = faults(automaton)?;
    let shown = edges.iter().take(DIAGNOSTICS_PER_AUTOMATON).map(|edge| (Some(edge.span), describe(automaton, edge)));
    Ok(structure::verdict(subject, id, form, shown.collect(), edges.len()))
}

pub(super) fn dfa(model: &Model, subject: &Operand) -> Finding {
    match definition(model, subject).filter(|&id| model[id].valid_automaton().is_some()) {
        Some(id) => structure::deterministic(model, &Operand { definition: Some(id), ..subject.clone() }, "a DFA"),
        None => is_not(model, subject, "a DFA"),
    }
}

pub(super) fn nfa(model: &Model, subject: &Operand, engine: &Engine) -> Result<Finding, Stop> {
    if definition(model, subject).and_then(|id| model[id].valid_automaton()).is_some_and(|found| found.had_regex_labels)
    {
        return Ok(Finding::new(false, format!("{} is not an NFA: some of its labels are regexes", subject.label)));
    }
    let describe = |automaton: &Automaton, edge: &Edge| describe_choice(automaton, &model.symbols, edge);
    of_automaton(model, subject, "an NFA", |automaton| long_edges(automaton, engine), describe)
}

pub(super) fn epsilon_free(model: &Model, subject: &Operand, engine: &Engine) -> Result<Finding, Stop> {
    let reads_nothing = |reads: &Reads| match reads {
        Reads::Epsilon => Ok(true),
        Reads::Symbols(_) => Ok(false),
        Reads::Words { regex, .. } => engine.accepts(regex, &[]),
    };
    let describe = |automaton: &Automaton, edge: &Edge| {
        let [from, to] = [edge.from, edge.to].map(|state| prose::ticked(&automaton.names[state]));
        format!("{from} can go to {to} without reading a symbol")
    };
    of_automaton(model, subject, "an automaton without ε-moves", |found| found.edges_where(reads_nothing), describe)
}

pub(super) fn grammar(model: &Model, subject: &Operand) -> Finding {
    match definition(model, subject).map(|id| model[id].kind) {
        Some(Kind::Grammar) => Finding::new(true, format!("{} is a grammar", subject.label)),
        _ => is_not(model, subject, "a grammar"),
    }
}

pub(super) fn regex(model: &Model, subject: &Operand) -> Finding {
    if definition(model, subject).is_some_and(|id| model[id].automaton.is_some()) {
        return is_not(model, subject, "a regex");
    }
    match extension(&subject.language.regex) {
        Some(used) => Finding::new(false, format!("{} is not a plain regex: it uses {used}", subject.label)),
        None => Finding::new(true, format!("{} is a regex", subject.label)),
    }
}

/// Something in a term that is more than symbols, unions, concatenations and repeats.
fn extension(term: &Regex) -> Option<&'static str> {
    use RegexKind::*;
    let (mut pending, mut seen) = (vec![term], FxHashSet::default());
    while let Some(next) = pending.pop() {
        match next.kind() {
            _ if !seen.insert(next) => {}
            Empty | Epsilon | Set(_) | Word(_) | StartAnchor | EndAnchor => {}
            Union(_) | Concat(_) | Repeat(..) | Anchored(_) => pending.extend(next.operands()),
            Look { .. } => return Some("look-around"),
            Complement(..) => return Some("a complement"),
            Intersection(_) => return Some("an intersection"),
            Difference(..) => return Some("a difference"),
            Automaton(_) | Graph { .. } => return Some("an automaton or a grammar"),
            Oracle(_) => return Some("a description"),
            _ => return Some("a function"),
        }
    }
    None
}
