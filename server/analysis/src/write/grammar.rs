//! An automaton as a right-linear grammar, with a variable for each state.

use fa_automata::{StateId, SymbolSet};
use fa_grammar::limits::VARIABLE_LENGTH;
use fa_grammar::spell;
use rustc_hash::FxHashSet;

use crate::model::{Automaton, Reads, Symbols, fresh_name};
use crate::write;
use crate::write::notation::Atom;

/// The widest variable that the others are aligned to.
const WIDEST: usize = 24;

/// A whole `grammar` item, with no line break at its end. Dead states derive no word, and are left out.
pub(crate) fn write(name: &str, automaton: &Automaton, declares_alphabet: bool, table: &Symbols) -> String {
    let writer = Writer::new(automaton, table);
    let only_start = if let [only] = *automaton.starts() { Some(only) } else { None };
    let mut rules = Vec::new();
    if only_start.is_none() {
        let starts = automaton.starts().iter().filter(|&&start| automaton.is_live(start));
        rules.push((&writer.extra_start, starts.map(|start| writer.variables[start.index()].clone()).collect()));
    }
    let others = automaton.states().filter(|&state| Some(state) != only_start && automaton.is_live(state));
    let rule = |state: StateId| (&writer.variables[state.index()], writer.alternatives(state));
    rules.extend(only_start.into_iter().chain(others).map(rule));

    let width = rules.iter().map(|(variable, _)| write::width(variable)).filter(|&width| width <= WIDEST).max();
    let mut text = format!("grammar {} {{\n", spell::name(name));
    if declares_alphabet {
        text += &format!("  {}\n", write::alphabet_line(&automaton.alphabet, table));
    }
    for (variable, alternatives) in rules {
        let right = if alternatives.is_empty() { "∅".to_owned() } else { alternatives.join(" | ") };
        text += &format!("  {} -> {right}\n", write::padded(variable, width.unwrap_or(0)));
    }
    text + "}"
}

struct Writer<'a> {
    automaton: &'a Automaton,
    table: &'a Symbols,
    variables: Vec<String>,
    /// The variable that stands for all start states, if there are several.
    extra_start: String,
    names: FxHashSet<&'a str>,
    /// The text between a terminal and a variable. Only capitals can do without a space, as in `aS`.
    gap: &'static str,
}

impl<'a> Writer<'a> {
    fn new(automaton: &'a Automaton, table: &'a Symbols) -> Writer<'a> {
        let names: FxHashSet<&str> = automaton.names.iter().collect();
        let spelled =
            |name: &str| if name.len() > VARIABLE_LENGTH { spell::quoted_name(name) } else { spell::name(name).into() };
        let are_capitals = names.iter().all(|name| matches!(name.as_bytes(), [b'A'..=b'Z']));
        Writer {
            automaton,
            table,
            variables: automaton.names.iter().map(spelled).collect(),
            extra_start: fresh_name("S", |name| names.contains(name)),
            names,
            gap: if are_capitals { "" } else { " " },
        }
    }

    fn alternatives(&self, state: StateId) -> Vec<String> {
        let automaton = self.automaton;
        let mut steps = Vec::new();
        for (symbols, to) in automaton.nfa.edges(state).into_iter().filter(|&(_, to)| automaton.is_live(to)) {
            let variable = &self.variables[to.index()];
            steps.extend(self.terminals(&symbols).into_iter().map(|terminal| [&terminal, self.gap, variable].concat()));
        }
        let units = automaton.edges_from(state).filter(|edge| *automaton.reads(edge) == Reads::Epsilon);
        let mut units: Vec<StateId> = units.map(|edge| edge.to).filter(|&to| automaton.is_live(to)).collect();
        units.sort_unstable();
        units.dedup();
        steps.extend(units.into_iter().map(|to| self.variables[to.index()].clone()));
        steps.extend(automaton.is_accepting(state).then(|| "ε".to_owned()));
        steps
    }

    fn terminals(&self, symbols: &SymbolSet) -> Vec<String> {
        let alphabet = Some(self.automaton.alphabet.symbols()).filter(|_| symbols.len() > 3);
        let text = |atom: Atom| match atom.text(self.table) {
            // Bare, it would be read as the variable.
            text if matches!(atom, Atom::Symbol(_)) && self.is_variable(&text) => format!("<{text}>"),
            text => text,
        };
        Atom::all(symbols, alphabet).into_iter().map(text).collect()
    }

    fn is_variable(&self, text: &str) -> bool {
        text.starts_with(char::is_alphanumeric) && (self.names.contains(text) || text == self.extra_start)
    }
}
