//! `reaching(M, q)` and `accepted_from(M, q)`.

use std::sync::Arc;

use fa_automata::Regex;
use fa_grammar::builtins::Function;
use fa_grammar::syntax::{Call, ExprId, ExprKind};

use super::Lowering;
use crate::base::text::prose;
use crate::model::{FaultKind, Meaning, StateLanguage};

impl Lowering<'_> {
    pub(super) fn state_language(&mut self, call: &Call, function: Function) -> Option<Regex> {
        let (&[subject, state], syntax) = (&call.arguments[..], self.syntax) else { return None };
        let ExprKind::State(name) = syntax[state].kind else {
            self.fail(call.function.span, FaultKind::WrongArguments(function));
            return None;
        };
        self.value(subject)?;
        let named = self.definition_named_by(subject);
        let found = named
            .map(|id| self.model.unaliased(id))
            .and_then(|id| Some((id, self.model[id].valid_automaton()?.clone())));
        let Some((id, automaton)) = found else {
            let label = prose::shortened(&prose::inert(&self.text[syntax[subject].span]), 48);
            self.fail(
                syntax[subject].span,
                FaultKind::NotAnAutomaton { label, kind: named.map(|id| self.model[id].kind) },
            );
            return None;
        };
        let Some(own) = automaton.names.find(self.spelling(name)) else {
            self.fail(name.span, FaultKind::NoSuchState { name: name.id, automaton: id });
            return None;
        };
        self.file.meanings.insert(state, Meaning::State(id, own));
        let nfa = if function == Function::Reaching {
            automaton.nfa.with_accepting(&[own])
        } else {
            automaton.nfa.with_starts(&[own])
        };
        Some(Regex::automaton(Arc::new(nfa)))
    }

    /// What an expression is made of, if it is just such a call.
    pub(super) fn state_named_by(&self, root: ExprId) -> Option<StateLanguage> {
        let expr = &self.syntax[self.syntax.ungrouped(root)];
        let ExprKind::Call(call) = &expr.kind else { return None };
        let &Meaning::State(automaton, state) = self.file.meanings.get(call.arguments.get(1)?)? else { return None };
        Some(StateLanguage { automaton, state, is_reaching: self.syntax.function_of(expr) == Some(Function::Reaching) })
    }
}
