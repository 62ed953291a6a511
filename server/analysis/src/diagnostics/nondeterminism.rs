//! `nondeterminism`: a `dfa` with a choice to make.

use fa_grammar::Span;
use fa_grammar::syntax::{AutomatonKind, Statement};
use rustc_hash::FxHashSet;

use super::lints::{Subject, report_each};
use super::{Diagnostic, Diagnostics};
use crate::actions::{change_kind, determinize};
use crate::base::Code;
use crate::model::{Edge, Reads};
use crate::query::choices::{describe_choice, rivals, start_states};

const MAX_RELATED: usize = 8;

pub(super) fn check(subject: &Subject, out: &mut Diagnostics) {
    let automaton = subject.automaton;
    if automaton.kind == AutomatonKind::Nfa || automaton.is_deterministic() {
        return;
    }
    let with_fixes = |diagnostic: Diagnostic| {
        diagnostic
            .fix(subject.offer(|block| change_kind::to_nfa(block.definition.keyword)))
            .fix(subject.offer(|block| determinize::action(block.id)))
    };
    if automaton.starts().len() > 1 {
        let message = format!("a `dfa` has one start state, and this has {}", start_states(automaton));
        let places = start_places(subject);
        report_each(out, Code::Nondeterminism, places.get(1..).unwrap_or(&[]), |&span| {
            with_fixes(
                Diagnostic::new(Code::Nondeterminism, span, &message).related(places[0], "the first start state"),
            )
        });
    }
    report_each(out, Code::Nondeterminism, &choices(subject), |edge| {
        let consequence =
            if *automaton.reads(edge) == Reads::Epsilon { "cannot have ε-moves" } else { "must have one target" };
        let message =
            format!("{}, but a `dfa` {consequence}", describe_choice(automaton, &subject.db.model.symbols, edge));
        let others = rivals(automaton, edge).filter(|other| other.span != edge.span).take(MAX_RELATED);
        with_fixes(others.fold(Diagnostic::new(Code::Nondeterminism, edge.span, message), |all, other| {
            all.related(other.span, format!("this goes to {}", subject.state(other.to)))
        }))
    });
}

/// One edge for each label in the text at which there is a choice.
pub(super) fn choices<'a>(subject: &Subject<'a>) -> Vec<&'a Edge> {
    let automaton = subject.automaton;
    let mut seen = FxHashSet::default();
    let mut found: Vec<&Edge> =
        automaton.states().flat_map(|state| automaton.choices(state)).filter(|edge| seen.insert(edge.span)).collect();
    found.sort_by_key(|edge| edge.span);
    found
}

/// Where each start state is first marked as one.
pub(super) fn start_places(subject: &Subject) -> Vec<Span> {
    let marked = subject.statements().iter().flat_map(|statement| match statement {
        Statement::Start(list) => list.states.clone(),
        Statement::Table(table) => table.rows.iter().filter(|row| row.start.is_some()).map(|row| row.state).collect(),
        _ => Vec::new(),
    });
    let mut seen = FxHashSet::default();
    marked.filter(|name| seen.insert(name.id)).map(|name| name.span).collect()
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, check_fix, verdicts};

    #[test]
    fn each_clashing_transition_is_marked() {
        check(
            "partial dfa M {
  start p; accept q, r
  p [a-c] -> q
#   ^^^^^ nondeterminism: on `b`, `p` goes to `q` and `r`
  p b -> r
#   ^ nondeterminism: on `b`, `p` goes to `q` and `r`
  p d -> r
}",
        );
    }

    #[test]
    fn epsilon_moves_and_second_starts() {
        check("dfa M { start p; accept q; p eps -> q }\n#                            ^^^ nondeterminism: ε-moves");
        check("dfa M { start p, q; accept p, q }\n#                ^ nondeterminism: one start state");
    }

    #[test]
    fn claims_read_it_as_an_nfa() {
        assert_eq!(verdicts("dfa M { start p; accept q; p a -> p, q }\nassert M == $aa*$"), ["holds"]);
    }

    #[test]
    fn it_can_become_an_nfa() {
        check_fix(
            "partial dfa M { start p; accept q; p $0a -> p, q }",
            "Make it",
            "nfa M { start p; accept q; p a -> p, q }",
        );
    }
}
