//! `not-minimal`: a DFA with equivalent states. Unreachable and dead states have diagnostics of their own.

use fa_automata::Stop;
use fa_grammar::syntax::AutomatonKind;

use super::Diagnostic;
use super::lints::Subject;
use crate::actions::minimize;
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::base::text::prose;
use crate::base::{Code, Engine};
use crate::construct::minimal::Reduction;
use crate::model::DefinitionId;
use crate::query::Database;

pub(super) fn check(db: &Database, id: DefinitionId, engine: &Engine) -> Result<Vec<Diagnostic>, Stop> {
    let Some(subject) = Subject::new(db, id) else { return Ok(Vec::new()) };
    let automaton = subject.automaton;
    if automaton.kind == AutomatonKind::Nfa || automaton.accepts_nothing() {
        return Ok(Vec::new());
    }
    let Some(reduction) = Reduction::minimizing(automaton, engine)? else { return Ok(Vec::new()) };
    let Some(equivalent) = reduction.describe_merges(automaton) else { return Ok(Vec::new()) };
    let (before, after) = (automaton.state_count(), reduction.kept());
    let message =
        format!("{} is not minimal: {equivalent}, and {} would do", subject.name(), prose::count(after, "state"));
    let diagnostic = Diagnostic::new(Code::NotMinimal, subject.definition.name_span, message)
        .fix(subject.offer(|_| minimize::action(id, Some((before, after))).preferred()));
    Ok(vec![reduction.merges().take(DIAGNOSTICS_PER_AUTOMATON).fold(diagnostic, |all, (state, into)| {
        all.related(
            subject.place(state),
            format!("{} accepts the same words as {}", subject.state(state), subject.state(into)),
        )
    })])
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn it_names_the_equivalent_states() {
        check(
            "dfa M { start p; accept q, r; p a -> q; q a -> r; r a -> q }\n#   ^ not-minimal: `q` and `r` are equivalent, and 2 states",
        );
    }

    #[test]
    fn states_that_differ_only_in_a_missing_transition_are_not_equivalent() {
        check("partial dfa Trie { start 0; accept 2, 4; 0 x -> 1; 1 y -> 2; 2 z -> 3; 3 y -> 4 }");
    }
}
