//! `nfa-choices`: where an `nfa` is nondeterministic, or that it is not.

use fa_grammar::syntax::AutomatonKind;

use super::lints::Subject;
use super::nondeterminism::{choices, start_places};
use super::{Diagnostic, Diagnostics};
use crate::actions::{change_kind, determinize};
use crate::base::Code;
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::query::choices::{describe_choice, start_states};

pub(super) fn check(subject: &Subject, out: &mut Diagnostics) {
    if subject.automaton.kind != AutomatonKind::Nfa || subject.definition.item.is_none() {
        return;
    }
    out.add(Code::NfaChoices, || {
        let hint = |message: String| Diagnostic::new(Code::NfaChoices, subject.definition.name_span, message);
        if subject.automaton.is_deterministic() {
            let fix = subject.offer(|block| change_kind::to_dfa(block.definition, subject.automaton));
            return hint(format!("{} has no nondeterministic choice, so it can be a `dfa`", subject.name())).fix(fix);
        }
        let edges = choices(subject);
        let second_start = start_places(subject)
            .get(1)
            .map(|&span| (span, format!("it starts in {}", start_states(subject.automaton))));
        let shown = edges
            .iter()
            .take(DIAGNOSTICS_PER_AUTOMATON)
            .map(|edge| (edge.span, describe_choice(subject.automaton, &subject.db.model.symbols, edge)));
        let places: Vec<_> = second_start.into_iter().chain(shown).collect();
        let example = places.first().map_or(String::new(), |(_, first)| format!(": {first}"));
        let diagnostic = hint(format!("{} is nondeterministic{example}", subject.name()));
        let diagnostic = places.into_iter().fold(diagnostic, |all, (span, message)| all.related(span, message));
        diagnostic.fix(subject.offer(|block| determinize::action(block.id)))
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix};

    #[test]
    fn one_hint_for_all_choices() {
        check(
            "nfa N { start p; accept q; p a, b -> p, q; q eps -> p }\n#   ^ nfa-choices: on `a`, `p` goes to `p` and `q`",
        );
    }

    #[test]
    fn an_nfa_without_choices_can_be_a_dfa() {
        check_fix("nfa $0N { start p; accept p; p a -> p }", "Make it", "dfa N { start p; accept p; p a -> p }");
        check_fix(
            "nfa $0N { start p; accept q; p a -> q }",
            "Make it",
            "partial dfa N { start p; accept q; p a -> q }",
        );
    }
}
