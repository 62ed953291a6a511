//! `incomplete-dfa`: a `dfa` with missing transitions, reported once for the whole automaton.

use fa_automata::StateId;
use fa_grammar::syntax::AutomatonKind;

use super::lints::Subject;
use super::{Diagnostic, Diagnostics};
use crate::actions::{add_trap, change_kind};
use crate::base::limits::DIAGNOSTICS_PER_AUTOMATON;
use crate::base::text::prose;
use crate::base::{Code, Message};
use crate::write;

pub(super) fn check(subject: &Subject, out: &mut Diagnostics) {
    let automaton = subject.automaton;
    if automaton.kind != AutomatonKind::Dfa {
        return;
    }
    // A clash is most often the missing transition, mistyped.
    let is_own_fault = |&state: &StateId| automaton.is_reachable(state) && automaton.choices(state).next().is_none();
    let lacking: Vec<StateId> = automaton.incomplete_states().iter().copied().filter(is_own_fault).collect();
    let Some(&first) = lacking.first() else { return };
    out.add(Code::IncompleteDfa, || {
        let gap = |state| {
            let symbols = write::shown_symbols(&automaton.missing_symbols(state), &subject.db.model.symbols);
            format!("{} has no transition on `{symbols}`", subject.state(state))
        };
        let others = match lacking.len() - 1 {
            0 => String::new(),
            1 => format!(", and {}", gap(lacking[1])),
            more => format!(", and {} lack some too", prose::count(more, "more state")),
        };
        let message = Message::from(format!("{} is incomplete: {}{others}", subject.name(), gap(first)))
            .with_note("a missing transition rejects; add it, or write `partial dfa` if that is meant");
        let diagnostic = Diagnostic::new(Code::IncompleteDfa, subject.definition.name_span, message)
            .fix(subject.offer(add_trap::action))
            .fix(subject.offer(|block| change_kind::to_partial(block.definition)));
        let shown = lacking.iter().take(DIAGNOSTICS_PER_AUTOMATON);
        shown.fold(diagnostic, |all, &state| all.related(subject.place(state), gap(state)))
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix, codes};

    #[test]
    fn one_warning_names_the_gaps() {
        check(
            "dfa M { start p; accept q; p a -> q; q b -> q }\n#   ^ incomplete-dfa: `p` has no transition on `b`, and `q`",
        );
    }

    #[test]
    fn the_declared_alphabet_counts() {
        assert_eq!(codes("alphabet {a, b}\ndfa M { start p; accept p; p a -> p }"), ["incomplete-dfa"]);
        check("alphabet {a, b}\ndfa M { start p; accept p; p a -> p; p else -> p }");
    }

    #[test]
    fn it_can_be_marked_partial() {
        check_fix(
            "dfa $0M { start p; accept q; p a -> q }",
            "Mark it",
            "partial dfa M { start p; accept q; p a -> q }",
        );
    }
}
