//! The subset construction, with each state named for its subset.

use std::sync::Arc;

use fa_automata::{Budget, StateId, Stop};
use fa_grammar::syntax::AutomatonKind;
use rustc_hash::FxHashSet;

use crate::construct::minimal;
use crate::model::{Automaton, StateNames, fresh_name};

/// Complete, with `{}` as its trap, unless the original is a `partial dfa`.
pub(crate) fn determinized(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let (dfa, sets) = automaton.nfa.determinize_with_subsets(budget)?;
    let (mut names, mut taken, mut bytes) = (StateNames::default(), FxHashSet::default(), 0);
    for set in &sets {
        // `{a,b}` could be one state called `a,b`.
        let unique = fresh_name(&name(automaton, set), |name| taken.contains(name));
        bytes += 3 * unique.len();
        budget.reserve(bytes).and_then(|()| budget.spend(set.len() as u64))?;
        names.push(&unique);
        taken.insert(unique);
    }
    let result = Automaton::from_deterministic(&automaton.alphabet, names, Arc::new(dfa.to_nfa()));
    if automaton.kind == AutomatonKind::PartialDfa { Ok(result) } else { minimal::completed(&result, "{}", budget) }
}

/// `{q0,q1}`. A state inside a word label appears as `·` and its number.
pub(crate) fn name(automaton: &Automaton, set: &[StateId]) -> String {
    let member = |&state: &StateId| match state.index().checked_sub(automaton.state_count()) {
        Some(inner) => format!("·{inner}"),
        None => automaton.names[state].to_owned(),
    };
    format!("{{{}}}", set.iter().map(member).collect::<Vec<_>>().join(","))
}
