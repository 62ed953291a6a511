//! Claims about an automaton as it is written: `is deterministic`, `complete`, `minimal`, and `states(M)`.

use fa_automata::{StateId, Stop};
use fa_grammar::Span;
use fa_grammar::syntax::Comparison;

use super::Finding;
use crate::base::Engine;
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::base::text::prose;
use crate::construct::minimal::{Change, Reduction};
use crate::model::{Automaton, DefinitionId, Model, Operand};
use crate::query::choices::{describe_choice, start_states};
use crate::write;

/// How many faults a message names. More are among the related places.
const NAMED: usize = 3;

/// The subject's automaton. Lowering lets these claims through only for one without errors.
pub(super) fn automaton<'a>(model: &'a Model, subject: &Operand) -> (DefinitionId, &'a Automaton) {
    let found = subject.definition.and_then(|id| Some((id, &**model[id].valid_automaton()?)));
    found.expect("a claim about states has an automaton as its subject")
}

/// The finding for a property that holds unless there are faults. `faults` are the first few of `total`.
pub(super) fn verdict(
    subject: &Operand,
    id: DefinitionId,
    property: &str,
    faults: Vec<(Option<Span>, String)>,
    total: usize,
) -> Finding {
    if faults.is_empty() {
        return Finding::new(true, format!("{} is {property}", subject.label));
    }
    let named: Vec<&str> = faults.iter().take(NAMED).map(|(_, fault)| fault.as_str()).collect();
    let more = if total > NAMED { format!("; and {} more", prose::grouped(total - NAMED)) } else { String::new() };
    let finding = Finding::new(false, format!("{} is not {property}: {}{more}", subject.label, named.join("; ")));
    let related =
        faults.into_iter().filter_map(|(span, fault)| Some((id, span.filter(|span| !span.is_empty())?, fault)));
    Finding { related: related.collect(), ..finding }
}

fn choices(model: &Model, automaton: &Automaton) -> (Vec<(Option<Span>, String)>, usize) {
    let starts = (automaton.starts().len() != 1).then(|| (None, format!("it starts in {}", start_states(automaton))));
    let edges: Vec<_> = automaton.states().filter_map(|state| automaton.choices(state).next()).collect();
    let total = edges.len() + usize::from(starts.is_some());
    let describe = |edge: &&crate::model::Edge| (Some(edge.span), describe_choice(automaton, &model.symbols, edge));
    (starts.into_iter().chain(edges.iter().take(DIAGNOSTICS_PER_AUTOMATON).map(describe)).collect(), total)
}

pub(super) fn deterministic(model: &Model, subject: &Operand, property: &str) -> Finding {
    let (id, automaton) = automaton(model, subject);
    let (faults, total) = if automaton.is_deterministic() { (Vec::new(), 0) } else { choices(model, automaton) };
    verdict(subject, id, property, faults, total)
}

pub(super) fn complete(model: &Model, subject: &Operand) -> Finding {
    let (id, automaton) = automaton(model, subject);
    let gap = |&state: &StateId| {
        let symbols = write::shown_symbols(&automaton.missing_symbols(state), &model.symbols);
        (automaton.place(state), format!("{} has no transition on `{symbols}`", prose::ticked(&automaton.names[state])))
    };
    let lacking = automaton.incomplete_states();
    let faults = lacking.iter().take(DIAGNOSTICS_PER_AUTOMATON).map(gap).collect();
    let caveat = "a word or a regex as a label does not count as a transition on its first symbol";
    verdict(subject, id, "complete", faults, lacking.len())
        .with_details([(automaton.is_generalised() && !lacking.is_empty()).then(|| caveat.to_owned())])
}

pub(super) fn minimal(model: &Model, subject: &Operand, engine: &Engine) -> Result<Finding, Stop> {
    let (id, automaton) = automaton(model, subject);
    let Some(reduction) = Reduction::minimizing(automaton, engine)? else {
        let (faults, total) = choices(model, automaton);
        return Ok(verdict(subject, id, "deterministic, so it is not a minimal DFA", faults, total));
    };
    let name = |state: StateId| prose::ticked(&automaton.names[state]);
    let fault = |state: StateId| match reduction.change(state) {
        Change::Keep => None,
        Change::Merge(into) => Some(format!("{} and {} are equivalent", name(into), name(state))),
        Change::Drop if automaton.is_reachable(state) => Some(format!("{} is dead", name(state))),
        Change::Drop => Some(format!("{} is unreachable", name(state))),
    };
    let faults = automaton.states().filter_map(|state| Some((automaton.place(state), fault(state)?)));
    let spare = automaton.state_count() - reduction.kept();
    let finding = verdict(subject, id, "minimal", faults.take(DIAGNOSTICS_PER_AUTOMATON).collect(), spare);
    let sizes = format!(
        "it has {}, and {} would do",
        prose::count(automaton.state_count(), "state"),
        prose::grouped(reduction.kept())
    );
    Ok(finding.with_details([(spare > 0).then_some(sizes)]))
}

pub(super) fn count(model: &Model, subject: &Operand, comparison: Comparison, bound: u64) -> Finding {
    let count = automaton(model, subject).1.state_count();
    compared(format!("{} has {}", subject.label, prose::count(count, "state")), count, comparison, bound)
}

/// The finding on a number, of which `fact` says what it is.
pub(super) fn compared(fact: String, count: usize, comparison: Comparison, bound: u64) -> Finding {
    let order = (count as u64).cmp(&bound);
    let (holds, wanted) = match comparison {
        Comparison::Equal => (order.is_eq(), "exactly"),
        Comparison::NotEqual => (order.is_ne(), "other than"),
        Comparison::Less => (order.is_lt(), "fewer than"),
        Comparison::LessOrEqual => (order.is_le(), "at most"),
        Comparison::Greater => (order.is_gt(), "more than"),
        Comparison::GreaterOrEqual => (order.is_ge(), "at least"),
    };
    let shortfall =
        if holds { String::new() } else { format!(", where the claim is {wanted} {}", prose::grouped(bound)) };
    Finding::new(holds, fact + &shortfall)
}
