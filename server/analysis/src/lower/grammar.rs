//! Regular grammars, as automata whose first states are the variables.

use fa_automata::{Budget, RegexKind, StateId, SymbolSet};
use fa_grammar::Span;
use fa_grammar::syntax::{self, Alternative, AutomatonKind, ExprId, ExprKind, Name, RulePart};
use rustc_hash::FxHashMap;

use super::Lowering;
use crate::model::{Alphabet, Automaton, AutomatonBuilder, Edge, FaultKind, Linearity, Reads, fresh_name};

impl Lowering<'_> {
    pub(super) fn grammar(&mut self, definition: &syntax::Definition, grammar: &syntax::Grammar) -> Option<Automaton> {
        self.check_rule_lookalikes(grammar);
        let alternatives = || grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let alphabet = self.current.in_force.clone().unwrap_or_else(|| {
            let mut mentions = self.mentions();
            alternatives()
                .flat_map(Alternative::terminals)
                .for_each(|terminal| self.collect_mentions(terminal, &mut mentions));
            mentions.finish()
        });
        let mut builder = Builder { linearity: self.linearity(alternatives()), ..Builder::default() };
        for rule in &grammar.rules {
            builder.add_variable(self.spelling(rule.variable), rule.variable);
        }
        if grammar.rules.is_empty() {
            self.fail(definition.name.span, FaultKind::NoRules);
            return None;
        }
        for rule in &grammar.rules {
            for alternative in &rule.alternatives {
                self.check_letter_runs(alternative.terminals(), None);
                let read: Vec<_> = alternative.terminals().map(|terminal| self.terminal(terminal, &alphabet)).collect();
                let variable =
                    alternative.variables().find_map(|name| builder.states.get(self.spelling(name)).copied());
                if let Some(read) = read.into_iter().collect() {
                    let own = builder.states[self.spelling(rule.variable)];
                    builder.add_rule(own, read, variable, alternative);
                }
            }
        }
        let built = builder.into_draft(definition).finish(AutomatonKind::Nfa, alphabet, &Budget::unlimited());
        built.map_err(|_| self.too_large(definition.name.span)).ok()
    }

    /// The grammar's linearity. The first alternative that has one sets it for the rest.
    fn linearity<'g>(&mut self, alternatives: impl Iterator<Item = &'g Alternative>) -> Linearity {
        let mut settled: Option<(Linearity, Span)> = None;
        for alternative in alternatives {
            match (linearity_of(alternative), settled) {
                (Err(fault), _) => self.fail(alternative.span, fault),
                (Ok(Some(linearity)), None) => settled = Some((linearity, alternative.span)),
                (Ok(Some(linearity)), Some((earlier, first))) if linearity != earlier => {
                    self.fail(alternative.span, FaultKind::MixedLinearity { linearity, first });
                }
                (Ok(_), _) => {}
            }
        }
        settled.map_or(Linearity::Right, |(linearity, _)| linearity)
    }

    fn terminal(&mut self, id: ExprId, alphabet: &Alphabet) -> Option<SymbolSet> {
        if let ExprKind::Char(letter) = self.syntax[id].kind
            && letter.is_uppercase()
            && !self.current.in_force.as_ref().is_some_and(|declared| declared.contains(letter.into()))
        {
            self.current.failed = true;
            if self.current.reported_symbols.insert(letter.into()) {
                let span = self.syntax[id].span;
                self.fail(span, FaultKind::VariableWithoutRule(letter));
            }
            return None;
        }
        match self.literal(id, alphabet)?.kind() {
            RegexKind::Set(symbols) => Some(symbols.clone()),
            _ => Some(SymbolSet::default()),
        }
    }
}

/// The linearity of one alternative, or `None` if it fits both kinds of grammar.
fn linearity_of(alternative: &Alternative) -> Result<Option<Linearity>, FaultKind> {
    let mut variables = alternative.parts.iter().enumerate().filter_map(|(index, part)| match part {
        RulePart::Variable(name) => Some((index, name.span)),
        RulePart::Terminal(_) => None,
    });
    match (variables.next(), variables.next(), alternative.parts.len()) {
        (_, Some((_, second)), _) => Err(FaultKind::SecondVariable(second)),
        (None, ..) | (_, _, 1) => Ok(None),
        (Some((0, _)), ..) => Ok(Some(Linearity::Left)),
        (Some((index, _)), _, length) if index + 1 == length => Ok(Some(Linearity::Right)),
        (Some((_, span)), ..) => Err(FaultKind::VariableInTheMiddle(span)),
    }
}

/// A grammar's automaton while it is built. In a right-linear grammar a state accepts what its variable derives. In a left-linear one, those words lead to it.
#[derive(Default)]
struct Builder {
    linearity: Linearity,
    draft: AutomatonBuilder,
    states: FxHashMap<String, StateId>,
    /// The extra state in which a rule without a variable ends, or starts.
    outside: Option<StateId>,
}

impl Builder {
    fn add_variable(&mut self, spelling: &str, name: Name) {
        if !self.states.contains_key(spelling) {
            self.add_state(spelling, name.span);
        }
    }

    fn add_state(&mut self, wanted: &str, place: Span) -> StateId {
        let name = fresh_name(wanted, |name| self.states.contains_key(name));
        let state = self.draft.names.push(&name);
        self.draft.places.push(place);
        self.states.insert(name, state);
        state
    }

    fn outside(&mut self, place: Span) -> StateId {
        let state = match self.outside {
            Some(state) => state,
            None => self.add_state(if self.linearity == Linearity::Right { "done" } else { "begin" }, place),
        };
        *self.outside.insert(state)
    }

    fn add_rule(&mut self, own: StateId, read: Vec<SymbolSet>, variable: Option<StateId>, alternative: &Alternative) {
        let span = alternative.span;
        if read.is_empty() && variable.is_none() {
            return if self.linearity == Linearity::Right { &mut self.draft.accepting } else { &mut self.draft.starts }
                .push(own);
        }
        let other = variable.unwrap_or_else(|| self.outside(span));
        let (mut from, last) = if self.linearity == Linearity::Right { (own, other) } else { (other, own) };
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

    fn into_draft(mut self, definition: &syntax::Definition) -> AutomatonBuilder {
        let first = StateId::new(0);
        if self.linearity == Linearity::Right {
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
