//! Writing a finite automaton for JFLAP 7.

use std::borrow::Cow;
use std::fmt::Write;

use fa_automata::{Budget, StateId, Symbol, SymbolSet};
use rustc_hash::FxHashSet;

use crate::diagram::{self, Diagram};
use crate::escape::{self, is_invisible, push_xml, quoted};
use crate::symbols::{symbol_name, to_nfc};
use crate::{Automaton, Edge, Error, Label, State};

/// The largest class that is written symbol by symbol. JFLAP's simulator knows ranges, but its conversions do not.
const MAX_SPELLED_OUT: u64 = 128;
const MAX_TRANSITIONS: usize = 200_000;
/// JFLAP's pixels for each of our points, since its states are larger.
const SCALE: f64 = 1.4;
const MARGIN: f64 = 40.0;

/// Writes a `.jff` file that means the same in JFLAP, with its states laid out and `notes` below them.
///
/// Several start states become a new one with ε-moves. A state that a range leads to has its ε-moves removed,
/// since JFLAP would not take them. Named symbols and control characters are refused.
pub fn write(
    automaton: &Automaton,
    symbol_names: &[String],
    notes: &[String],
    budget: &Budget,
) -> Result<String, Error> {
    let mut automaton = with_one_start(automaton);
    remove_epsilons_after_ranges(&mut automaton, budget)?;
    let mut transitions = Vec::new();
    for edge in &automaton.edges {
        budget.check()?;
        let labels = label_texts(automaton.label(edge), symbol_names)?;
        transitions.extend(labels.into_iter().map(|label| (edge.from.index(), edge.to.index(), label)));
        if transitions.len() > MAX_TRANSITIONS {
            return Err(too_many_transitions());
        }
    }
    let positions = diagram::positions(&skeleton(&automaton));

    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n");
    out += "\t<type>fa</type>\n\t<automaton>\n";
    let mut bottom = 0.0_f64;
    for (id, (state, position)) in automaton.states.iter().zip(positions).enumerate() {
        let (x, y) = (MARGIN + position.x * SCALE, MARGIN + position.y * SCALE);
        bottom = bottom.max(y);
        let _ = writeln!(out, "\t\t<state id=\"{id}\" name=\"{}\">", escape::xml(&state.name));
        let _ = writeln!(out, "\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>");
        if let Some(note) = &state.note {
            let _ = writeln!(out, "\t\t\t<label>{}</label>", escape::xml(note));
        }
        out += if state.start { "\t\t\t<initial/>\n" } else { "" };
        out += if state.accepting { "\t\t\t<final/>\n" } else { "" };
        out += "\t\t</state>\n";
    }
    for (from, to, label) in transitions {
        let read = if label.is_empty() { "<read/>".to_owned() } else { format!("<read>{}</read>", exact_xml(&label)) };
        let _ = writeln!(out, "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>");
        let _ = writeln!(out, "\t\t\t{read}\n\t\t</transition>");
    }
    bottom += MARGIN;
    for note in notes {
        let lines: Vec<String> = note.lines().map(escape::xml).collect();
        let _ = writeln!(out, "\t\t<note>\n\t\t\t<text>{}</text>", lines.join("\n"));
        let _ = writeln!(out, "\t\t\t<x>{MARGIN:.1}</x>\n\t\t\t<y>{:.1}</y>\n\t\t</note>", bottom + 20.0);
        bottom += 20.0 * (lines.len() + 1) as f64;
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

fn with_one_start(automaton: &Automaton) -> Cow<'_, Automaton> {
    let starts: Vec<usize> = (0..automaton.states.len()).filter(|&state| automaton.states[state].start).collect();
    if starts.len() == 1 {
        return Cow::Borrowed(automaton);
    }
    let mut automaton = automaton.clone();
    let start = automaton.add_state(State::new(automaton.unused_name("start"), true, false));
    for state in starts {
        automaton.states[state].start = false;
        automaton.add_edge(start, Label::Epsilon, StateId::new(state));
    }
    Cow::Owned(automaton)
}

fn too_many_transitions() -> Error {
    Error::too_large(format!("the JFLAP file would pass the limit of {MAX_TRANSITIONS} transitions"))
}

/// Gives each target of a range the transitions and the acceptance of its ε-closure, in place of its ε-moves.
fn remove_epsilons_after_ranges(automaton: &mut Cow<Automaton>, budget: &Budget) -> Result<(), Error> {
    let is_epsilon = |edge: &Edge| *automaton.label(edge) == Label::Epsilon;
    let mut outgoing = vec![Vec::new(); automaton.states.len()];
    let mut follows_range = vec![false; automaton.states.len()];
    for edge in &automaton.edges {
        outgoing[edge.from.index()].push(edge);
        follows_range[edge.to.index()] |=
            matches!(automaton.label(edge), Label::Symbols(symbols) if needs_range(symbols));
    }
    let is_removed = |edge: &Edge| follows_range[edge.from.index()] && is_epsilon(edge);
    if !automaton.edges.iter().any(is_removed) {
        return Ok(());
    }
    let mut edges: Vec<Edge> = automaton.edges.iter().filter(|edge| !is_removed(edge)).copied().collect();
    let mut states = automaton.states.clone();
    for from in (0..states.len()).filter(|&state| follows_range[state]).map(StateId::new) {
        let (mut closure, mut pending) = (FxHashSet::from_iter([from]), vec![from]);
        while let Some(state) = pending.pop() {
            budget.check()?;
            states[from.index()].accepting |= automaton.states[state.index()].accepting;
            for &edge in &outgoing[state.index()] {
                if is_epsilon(edge) {
                    pending.extend(closure.insert(edge.to).then_some(edge.to));
                } else if state != from {
                    edges.push(Edge { from, ..*edge });
                }
            }
        }
        if edges.len() > MAX_TRANSITIONS {
            return Err(too_many_transitions());
        }
    }
    let mut seen = FxHashSet::default();
    edges.retain(|&edge| seen.insert(edge));
    let automaton = automaton.to_mut();
    (automaton.states, automaton.edges) = (states, edges);
    Ok(())
}

fn needs_range(symbols: &SymbolSet) -> bool {
    symbols.contains('['.into()) || symbols.len() > MAX_SPELLED_OUT && symbols.ranges().any(|(low, high)| low != high)
}

/// The diagram without its text, since JFLAP's states have one size and it stacks an edge's labels.
fn skeleton(automaton: &Automaton) -> Diagram {
    let mut pairs: Vec<_> = automaton.edges.iter().map(|edge| (edge.from.index(), edge.to.index())).collect();
    pairs.sort_unstable();
    pairs.dedup();
    Diagram {
        states: automaton.states.iter().map(|state| diagram::State::new("", state.start, false)).collect(),
        edges: pairs.into_iter().map(|(from, to)| diagram::Edge::new(from, to, "xx")).collect(),
        ..Diagram::default()
    }
}

/// The JFLAP labels that together read what `label` reads.
fn label_texts(label: &Label, names: &[String]) -> Result<Vec<String>, Error> {
    match label {
        Label::Epsilon => Ok(vec![String::new()]),
        Label::Symbols(symbols) => class_label_texts(symbols, names),
        Label::Word(word) => {
            let text = word.iter().map(|&symbol| character(symbol, names)).collect::<Result<String, _>>()?;
            if text.contains('[') {
                return Err(Error::new(format!("JFLAP would read the label {} as a range", quoted(&text))));
            }
            Ok(vec![text])
        }
    }
}

fn class_label_texts(symbols: &SymbolSet, names: &[String]) -> Result<Vec<String>, Error> {
    // A bare `[` would start a range, so it is written as one.
    let range =
        |low: char, high: char| if low == high && low != '[' { low.to_string() } else { format!("[{low}-{high}]") };
    if symbols.len() <= MAX_SPELLED_OUT {
        return symbols.iter().map(|symbol| character(symbol, names).map(|single| range(single, single))).collect();
    }
    let spell = |(low, high)| match (character(low, names)?, character(high, names)?) {
        (low, high) if high > '\u{ffff}' && low != high => {
            Err(Error::new("JFLAP has no ranges of characters past U+FFFF; declare a smaller alphabet"))
        }
        (low, high) => Ok(range(low, high)),
    };
    symbols.ranges().map(spell).collect()
}

fn character(symbol: Symbol, names: &[String]) -> Result<char, Error> {
    let shown = || quoted(&symbol_name(symbol, names));
    match symbol.as_char() {
        Some(character @ ('\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)) => Ok(character),
        Some(_) => Err(Error::new(format!(
            "a JFLAP file cannot hold the character {}; declare an alphabet without it",
            shown()
        ))),
        None => Err(Error::new(format!(
            "JFLAP has no named symbols, and would read {} letter by letter; rename it to one character with `map`",
            shown()
        ))),
    }
}

/// XML that reads back as exactly `text`, whatever a parser does to line ends or we do to accents.
fn exact_xml(text: &str) -> String {
    let is_nfc = to_nfc(text.into()) == text;
    let mut out = String::new();
    for character in text.chars() {
        if is_invisible(character) || !is_nfc {
            let _ = write!(out, "&#{};", u32::from(character));
        } else {
            push_xml(&mut out, character);
        }
    }
    out
}
