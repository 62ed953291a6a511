//! `unreachable-state`: a state that no word leads to, or a variable that the start variable never derives.

use fa_automata::StateId;
use fa_grammar::syntax::{Alternative, Body};
use rustc_hash::{FxHashMap, FxHashSet};

use super::lints::{Subject, report_each};
use super::{Diagnostic, Diagnostics};
use crate::actions::remove_states;
use crate::base::Code;
use crate::base::text::prose;

pub(super) fn check(subject: &Subject, out: &mut Diagnostics) {
    let automaton = subject.automaton;
    let lost: Vec<StateId> = automaton.states().filter(|&state| !automaton.is_reachable(state)).collect();
    report_each(out, Code::UnreachableState, &lost, |&state| {
        let message = format!(
            "{} is unreachable: no word leads to it from the start; connect it or remove it",
            subject.state(state)
        );
        Diagnostic::new(Code::UnreachableState, subject.place(state), message)
            .fix(subject.offer(|block| remove_states::one(block, state)))
            .fix(subject.offer(|block| remove_states::unreachable(block).filter(|_| lost.len() > 1)))
    });
}

pub(super) fn check_grammar(subject: &Subject, out: &mut Diagnostics) {
    let Some((_, definition)) = subject.db.model.syntax_of(subject.id) else { return };
    let Body::Grammar(grammar) = &definition.body else { return };
    let Some(first) = grammar.rules.first() else { return };
    let mut derives: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for rule in &grammar.rules {
        let variables = rule.alternatives.iter().flat_map(Alternative::variables).map(|name| name.id);
        derives.entry(rule.variable.id).or_default().extend(variables);
    }
    let (mut seen, mut pending) = (FxHashSet::default(), vec![first.variable.id]);
    while let Some(variable) = pending.pop() {
        if seen.insert(variable) {
            pending.extend(derives.get(&variable).into_iter().flatten());
        }
    }
    let lost: Vec<_> =
        grammar.rules.iter().map(|rule| rule.variable).filter(|variable| seen.insert(variable.id)).collect();
    let names = &subject.db.root().syntax().names;
    report_each(out, Code::UnreachableState, &lost, |variable| {
        let (name, start) = (prose::ticked(&names[variable.id]), prose::ticked(&names[first.variable.id]));
        let message = format!("{name} is unreachable: no derivation from {start} uses it; use it or remove its rules");
        Diagnostic::new(Code::UnreachableState, variable.span, message)
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn an_unreachable_state_raises_nothing_else() {
        check("dfa M {\n start p; accept p\n p a, b -> p\n lost a -> lost\n#^^^^ unreachable-state\n}");
    }

    #[test]
    fn epsilon_moves_and_word_labels_reach_states() {
        check("# allow: nfa-choices\nnfa N { start p; accept r; p eps -> q; q \"ab\" -> r }");
    }

    #[test]
    fn a_variable_that_is_never_derived() {
        check("grammar G { S -> Sa | b; T -> Sb }\n#                        ^ unreachable-state");
    }
}
