//! Changes an automaton's keyword, and nothing else.

use fa_grammar::Span;
use fa_grammar::syntax::Definition;

use crate::actions::Action;
use crate::model::Automaton;

pub(crate) fn to_nfa(keyword: Span) -> Action {
    Action::replace("Make it an `nfa`", keyword, "nfa")
}

pub(crate) fn to_partial(definition: &Definition) -> Action {
    Action::replace("Mark it `partial`", definition.keyword, "partial dfa")
}

/// Makes a `dfa` of an `nfa` that is deterministic.
pub(crate) fn to_dfa(definition: &Definition, automaton: &Automaton) -> Action {
    let keyword = if automaton.is_complete() { "dfa" } else { "partial dfa" };
    Action::replace(format!("Make it a `{keyword}`"), definition.keyword, keyword)
}
