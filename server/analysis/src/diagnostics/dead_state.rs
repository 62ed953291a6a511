//! `dead-state`: a state from which nothing is accepted, other than the one trap that a `dfa` needs.

use fa_automata::StateId;

use super::lints::{Subject, report_each};
use super::{Diagnostic, Diagnostics};
use crate::actions::remove_states;
use crate::base::Code;

pub(super) fn check(subject: &Subject, out: &mut Diagnostics) {
    let dead: Vec<StateId> = subject.automaton.needless_dead_states();
    let trap = if dead.is_empty() { None } else { subject.automaton.trap() };
    report_each(out, Code::DeadState, &dead, |&state| {
        let advice = match trap {
            Some(trap) => format!("and {} is already the trap state", subject.state(trap)),
            None => "so it can be removed, unless a transition or an `accept` is missing".to_owned(),
        };
        let message = format!("{} is dead: no accepting state can be reached from it, {advice}", subject.state(state));
        Diagnostic::new(Code::DeadState, subject.place(state), message)
            .fix(subject.offer(|block| remove_states::one(block, state)))
            .fix(subject.offer(|block| remove_states::dead(block).filter(|_| dead.len() > 1)))
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, codes};

    #[test]
    fn a_partial_dfa_needs_no_trap() {
        check("partial dfa M {\n start p; accept p; p a -> t\n t a -> t\n#^ dead-state\n}");
    }

    #[test]
    fn the_trap_of_a_complete_dfa_is_fine() {
        check("dfa M { start p; accept p; p a -> t; t a -> t }");
    }

    #[test]
    fn a_second_trap_is_not() {
        assert_eq!(codes("dfa M { start p; accept p; p a -> t; t a -> u; u a -> u }"), ["not-minimal", "dead-state"]);
    }
}
