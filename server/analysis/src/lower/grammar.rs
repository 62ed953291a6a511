//! Regular grammars, as automata whose first states are the variables.

use fa_automata::{Budget, RegexKind, StateId, SymbolSet};
use fa_grammar::ast::{self, Alternative, AutomatonKind, ExprId, ExprKind, Name, RulePart};
use rustc_hash::FxHashMap;

use super::Lowering;
use crate::diagnostics::not_regular_grammar::{self, Lean};
use crate::diagnostics::{Code, Diagnostic};
use crate::model::{Alphabet, Automaton, Draft, Edge, Mentions, Reads, fresh_name};

impl Lowering<'_> {
    pub(super) fn grammar(&mut self, definition: &ast::Definition, grammar: &ast::Grammar) -> Option<Automaton> {
        let alternatives = || grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let alphabet = self.current.in_force.clone().unwrap_or_else(|| {
            let mut mentions = Mentions::default();
            alternatives().flat_map(terminals).for_each(|terminal| self.collect_mentions(terminal, &mut mentions));
            mentions.finish()
        });
        let mut builder = Builder { lean: self.lean(alternatives()), ..Builder::default() };
        for rule in &grammar.rules {
            builder.add_variable(self.spelling(rule.variable), rule.variable);
        }
        if grammar.rules.is_empty() {
            let message = "this grammar has no start variable; add a rule such as `S -> aS | ε`";
            self.fail(Code::MissingStart, |_| Diagnostic::new(Code::MissingStart, definition.name.span, message));
            return None;
        }
        for rule in &grammar.rules {
            for alternative in &rule.alternatives {
                self.check_letter_runs(terminals(alternative), None);
                let read: Vec<_> = terminals(alternative).map(|terminal| self.terminal(terminal, &alphabet)).collect();
                let variable = alternative.parts.iter().find_map(|part| match part {
                    RulePart::Variable(name) => builder.states.get(self.spelling(*name)).copied(),
                    RulePart::Terminal(_) => None,
                });
                if let Some(read) = read.into_iter().collect() {
                    let own = builder.states[self.spelling(rule.variable)];
                    builder.add_rule(own, read, variable, alternative);
                }
            }
        }
        let built = builder.into_draft(definition).finish(AutomatonKind::Nfa, alphabet, &Budget::unlimited());
        built.map_err(|_| self.too_large(definition.name.span)).ok()
    }

    /// The side on which the variables stand. The first rule that takes one sets it for the rest.
    fn lean<'g>(&mut self, alternatives: impl Iterator<Item = &'g Alternative>) -> Lean {
        let mut settled: Option<(Lean, &Alternative)> = None;
        for alternative in alternatives {
            match (not_regular_grammar::lean_of(alternative), settled) {
                (Err(fault), _) => {
                    self.fail(Code::NotRegularGrammar, |_| not_regular_grammar::in_rule(alternative, fault))
                }
                (Ok(Some(lean)), None) => settled = Some((lean, alternative)),
                (Ok(Some(lean)), Some((first_lean, first))) if lean != first_lean => {
                    self.fail(Code::NotRegularGrammar, |_| not_regular_grammar::mixed(alternative, lean, first));
                }
                (Ok(_), _) => {}
            }
        }
        settled.map_or(Lean::Right, |(lean, _)| lean)
    }

    fn terminal(&mut self, id: ExprId, alphabet: &Alphabet) -> Option<SymbolSet> {
        if let ExprKind::Char(letter) = self.syntax[id].kind
            && letter.is_uppercase()
            && !self.current.in_force.as_ref().is_some_and(|declared| declared.contains(letter.into()))
        {
            self.current.failed = true;
            if self.current.reported_symbols.insert(letter.into()) {
                let span = self.syntax[id].span;
                self.fail(Code::UnknownName, |_| crate::diagnostics::unknown_name::variable(letter, span));
            }
            return None;
        }
        match self.literal(id, alphabet)?.kind() {
            RegexKind::Set(symbols) => Some(symbols.clone()),
            _ => Some(SymbolSet::default()),
        }
    }
}

fn terminals(alternative: &Alternative) -> impl Iterator<Item = ExprId> {
    alternative.parts.iter().filter_map(|part| match *part {
        RulePart::Terminal(id) => Some(id),
        RulePart::Variable(_) => None,
    })
}

/// In a right-linear grammar a state accepts what its variable derives. In a left-linear one, those words lead to it.
#[derive(Default)]
struct Builder {
    lean: Lean,
    draft: Draft,
    states: FxHashMap<String, StateId>,
    /// Where a rule without a variable ends, or starts.
    outside: Option<StateId>,
}

impl Builder {
    fn add_variable(&mut self, spelling: &str, name: Name) {
        if !self.states.contains_key(spelling) {
            self.add_state(spelling, name.span);
        }
    }

    fn add_state(&mut self, wanted: &str, place: fa_grammar::Span) -> StateId {
        let name = fresh_name(wanted, |name| self.states.contains_key(name));
        let state = self.draft.names.push(&name);
        self.draft.places.push(place);
        self.states.insert(name, state);
        state
    }

    fn outside(&mut self, place: fa_grammar::Span) -> StateId {
        let state = match self.outside {
            Some(state) => state,
            None => self.add_state(if self.lean == Lean::Right { "done" } else { "begin" }, place),
        };
        *self.outside.insert(state)
    }

    fn add_rule(&mut self, own: StateId, read: Vec<SymbolSet>, variable: Option<StateId>, alternative: &Alternative) {
        let span = alternative.span;
        if read.is_empty() && variable.is_none() {
            return if self.lean == Lean::Right { &mut self.draft.accepting } else { &mut self.draft.starts }.push(own);
        }
        let other = variable.unwrap_or_else(|| self.outside(span));
        let (mut from, last) = if self.lean == Lean::Right { (own, other) } else { (other, own) };
        let steps: Vec<Reads> =
            if read.is_empty() { vec![Reads::Epsilon] } else { read.into_iter().map(Reads::Symbols).collect() };
        let count = steps.len();
        for (step, reads) in steps.into_iter().enumerate() {
            let to = if step + 1 == count {
                last
            } else {
                self.add_state(&format!("{}_{}", &self.draft.names[own], self.draft.names.len()), span)
            };
            if let Some(label) = self.draft.label(reads) {
                self.draft.edges.push(Edge { from, to, label, span });
            }
            from = to;
        }
    }

    fn into_draft(mut self, definition: &ast::Definition) -> Draft {
        let first = StateId::new(0);
        if self.lean == Lean::Right {
            self.draft.starts.push(first);
            self.draft.accepting.extend(self.outside);
        } else {
            if self.draft.starts.is_empty() {
                self.outside(definition.keyword);
            }
            self.draft.starts.extend(self.outside);
            self.draft.accepting.push(first);
        }
        self.draft
    }
}
