//! A regular grammar as a file spells it.

use fa_automata::{StateId, Symbol};

use crate::{Automaton, Label, State};

/// A right- or left-linear grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grammar {
    /// The names of the variables, the start first. A variable may have no rule.
    pub variables: Vec<String>,
    /// The productions, in the file's order.
    pub rules: Vec<Rule>,
    /// Whether a rule's variable stands before its terminals, and not after them.
    pub left_linear: bool,
}

/// A production of a [`Grammar`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// The left side, as an index into [`Grammar::variables`].
    pub left: usize,
    /// The terminals of the right side.
    pub terminals: Vec<Symbol>,
    /// The variable of the right side, as an index into [`Grammar::variables`].
    pub variable: Option<usize>,
}

impl Grammar {
    /// An automaton with one state for each variable, and a last one where derivations end (or, if left-linear, where
    /// words begin).
    pub fn to_automaton(&self) -> Automaton {
        let mut automaton = Automaton::default();
        let backwards = self.left_linear;
        for (index, name) in self.variables.iter().enumerate() {
            automaton.add_state(State::new(name, index == 0 && !backwards, index == 0 && backwards));
        }
        let name = automaton.unused_name(if backwards { "begin" } else { "end" });
        let last = automaton.add_state(State::new(name, backwards, !backwards));
        for rule in &self.rules {
            let (left, right) = (StateId::new(rule.left), rule.variable.map_or(last, StateId::new));
            let (from, to) = if backwards { (right, left) } else { (left, right) };
            automaton.add_edge(from, Label::of_word(rule.terminals.clone()), to);
        }
        automaton
    }
}
