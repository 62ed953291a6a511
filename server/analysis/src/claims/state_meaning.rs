//! Where a word goes wrong in the automaton behind `reaching(M, q)` or `accepted_from(M, q)`.

use fa_automata::{Regex, StateId, Stop, Symbol};

use super::Finding;
use crate::base::Engine;
use crate::base::text::prose;
use crate::model::{Automaton, Edge, Model, Operand, Reads, StateLanguage};
use crate::query::run;

/// The work on finding where a word leaves the other side's prefixes.
const STEPS: u64 = 2_000_000;

/// Adds the run of a word on which `own` and `other` differ, and points at a transition: the first after which they can
/// no longer agree on it, or else the last.
pub(super) fn explained(
    mut finding: Finding,
    model: &Model,
    own: &Operand,
    other: &Regex,
    word: &[Symbol],
    engine: &Engine,
) -> Result<Finding, Stop> {
    let Some(StateLanguage { automaton: id, state, is_reaching }) = own.state else { return Ok(finding) };
    let (Some(automaton), nfa) = (model[id].valid_automaton(), engine.nfa(&own.language.regex)?) else {
        return Ok(finding);
    };
    let (sets, accepts) = (nfa.trace(word, &engine.budget)?, engine.accepts(&own.language.regex, word)?);
    let rejecting = if accepts { engine.bounds(other)?.upper } else { own.language.regex.clone() };
    let dead = |engine: &Engine| {
        let rejecting = engine.nfa(&rejecting)?;
        let live = rejecting.live();
        Ok(rejecting.trace(word, &engine.budget)?.iter().position(|set| !set.iter().any(|state| live[state.index()])))
    };
    let read = engine
        .if_easy(("dead prefix", &rejecting, word), STEPS, dead)?
        .flatten()
        .filter(|&read| read > 0)
        .unwrap_or(word.len());
    let name = |state: StateId| prose::ticked(&automaton.names[state]);
    let (place, fault) =
        match read.checked_sub(1).map(|before| (before, last_edge(automaton, &sets[before], word[before]))) {
            None => (
                automaton.place(if is_reaching { automaton.starts()[0] } else { state }),
                "it goes wrong before any transition".to_owned(),
            ),
            Some((before, edge)) => {
                let symbol = prose::ticked(&model.symbols.name(word[before]));
                let source = sets[before].iter().copied().find(|&state| automaton.is_named(state));
                match (edge, source) {
                    (Some(edge), _) => (
                        Some(edge.span),
                        format!("it goes wrong from {} on {symbol} to {}", name(edge.from), name(edge.to)),
                    ),
                    (None, Some(source)) => (
                        automaton.place(source),
                        format!("it goes wrong in {}, which has no transition on {symbol}", name(source)),
                    ),
                    (None, None) => return Ok(finding),
                }
            }
        };
    let (shown, ought) = (model.symbols.show_word(word), if accepts { "should not" } else { "should" });
    finding.safe_lines.push(match (is_reaching, accepts) {
        (true, true) => format!("{shown} leads to {}, and {ought}: {fault}", name(state)),
        (true, false) => format!("{shown} does not lead to {}, and {ought}: {fault}", name(state)),
        (false, _) => format!(
            "from {}, {shown} is {}, and {ought} be accepted: {fault}",
            name(state),
            if accepts { "accepted" } else { "rejected" }
        ),
    });
    finding.message.notes.push(format!(
        "{}: {}; {fault}",
        prose::name(&model[id].name),
        run::path(model, automaton, &sets[..sets.partition_point(|set| !set.is_empty())], word)
    ));
    finding
        .related
        .extend(place.filter(|place| !place.is_empty()).map(|place| (id, place, format!("for {shown}, {fault}"))));
    Ok(finding)
}

fn last_edge<'a>(automaton: &'a Automaton, states: &[StateId], symbol: Symbol) -> Option<&'a Edge> {
    let mut edges =
        states.iter().filter(|&&state| automaton.is_named(state)).flat_map(|&state| automaton.edges_from(state));
    edges.find(|edge| matches!(automaton.reads(edge), Reads::Symbols(symbols) if symbols.contains(symbol)))
}
