//! An automaton as `start`, `accept` and one line for each pair of joined states.

use std::borrow::Cow;

use fa_automata::{StateId, SymbolSet};
use fa_grammar::spell;
use rustc_hash::FxHashMap;

use super::{Line, WIDEST, label, padded, width};
use crate::model::{Automaton, Reads, Symbols};

pub(super) fn lines(automaton: &Automaton, table: &Symbols) -> Vec<Line> {
    let names: Vec<Cow<str>> = automaton.names.iter().map(spell::name).collect();
    let list = |keyword: &str, states: &mut dyn Iterator<Item = StateId>| {
        let members: Vec<&str> = states.map(|state| &*names[state.index()]).collect();
        (!members.is_empty()).then(|| Line { text: format!("{keyword} {}", members.join(", ")), state: None })
    };
    let mut mentioned: Vec<bool> = automaton.states().map(|state| automaton.is_accepting(state)).collect();
    let ends = automaton.edges.iter().flat_map(|edge| [edge.from, edge.to]);
    ends.chain(automaton.starts().iter().copied()).for_each(|state| mentioned[state.index()] = true);

    let mut lines = Vec::new();
    if mentioned.contains(&false) {
        lines.extend(list("states", &mut automaton.states()));
    }
    lines.extend(list("start", &mut automaton.starts().iter().copied()));
    lines.extend(list("accept", &mut automaton.states().filter(|&state| automaton.is_accepting(state))));

    let (labels, transitions) = merged(automaton, table);
    let widest = |widths: &mut dyn Iterator<Item = usize>| widths.filter(|&width| width <= WIDEST).max().unwrap_or(0);
    let source_width = widest(&mut transitions.iter().map(|(from, ..)| width(&names[from.index()])));
    let label_width = widest(&mut labels.iter().map(|label| width(label)));
    let labels: Vec<String> = labels.iter().map(|label| padded(label, label_width)).collect();
    lines.extend(transitions.into_iter().map(|(from, label, to)| {
        let text =
            [&padded(&names[from.index()], source_width), " ", &labels[label], " -> ", &names[to.index()]].concat();
        Line { text, state: Some(from) }
    }));
    lines
}

/// The distinct label lists, and for each pair of joined states the index of its own. A state's lines go by first symbol.
fn merged(automaton: &Automaton, table: &Symbols) -> (Vec<String>, Vec<(StateId, usize, StateId)>) {
    let mut known: FxHashMap<Vec<u32>, usize> = FxHashMap::default();
    let (mut texts, mut keys) = (Vec::new(), Vec::new());
    let (mut transitions, mut edges, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    for from in automaton.states() {
        edges.clear();
        edges.extend(automaton.edges_from(from).map(|edge| (edge.to, edge.label)));
        edges.sort_unstable();
        edges.dedup();
        let first = transitions.len();
        for parallel in edges.chunk_by(|left, right| left.0 == right.0) {
            labels.clear();
            labels.extend(parallel.iter().map(|&(_, label)| label));
            let index = known.get(&labels).copied().unwrap_or_else(|| {
                let (text, symbols) = label_list(automaton, &labels, |set| label(set, &automaton.alphabet, table));
                texts.push(text);
                keys.push((symbols.is_empty(), symbols.iter().next()));
                known.insert(labels.clone(), texts.len() - 1);
                texts.len() - 1
            });
            transitions.push((from, index, parallel[0].0));
        }
        transitions[first..].sort_by_key(|&(_, index, _)| keys[index]);
    }
    (texts, transitions)
}

/// Several labels between the same two states as one list, and their symbols, which `spell_set` writes.
pub(crate) fn label_list(
    automaton: &Automaton,
    labels: &[u32],
    spell_set: impl FnOnce(&SymbolSet) -> String,
) -> (String, SymbolSet) {
    let (mut ranges, mut parts) = (Vec::new(), Vec::new());
    for &label in labels {
        match &automaton.labels[label as usize] {
            Reads::Symbols(symbols) => ranges.extend(symbols.ranges()),
            Reads::Epsilon => parts.push("ε".to_owned()),
            Reads::Words { text, .. } => parts.push(text.clone()),
        }
    }
    let symbols = SymbolSet::from_ranges(ranges);
    if !symbols.is_empty() {
        parts.insert(0, spell_set(&symbols));
    }
    (parts.join(", "), symbols)
}
