//! Graphviz's DOT. States are numbered, so that a name is only ever a label.

use std::fmt::Write;

use super::{CHOICE_COLOUR, Diagram};
use crate::dot::ALPHABET_ATTRIBUTE;
use crate::escape::dot;

/// The longest name in a circle. A longer one gets an ellipse.
const MAX_CIRCLE_NAME: usize = 6;
/// The longest piece of a string. Graphviz refuses one of more than 16,384 bytes, but joins shorter ones with `+`.
const MAX_STRING_CHARS: usize = 1000;

pub(super) fn write(diagram: &Diagram) -> String {
    let mut out = format!("digraph {} {{\n  rankdir=LR\n", string(&diagram.title));
    if let Some(caption) = &diagram.caption {
        let _ = writeln!(out, "  label={}", string(caption));
    }
    if let Some(alphabet) = &diagram.alphabet {
        let _ = writeln!(out, "  {ALPHABET_ATTRIBUTE}={}", string(alphabet));
    }
    // The reader knows our notation by this arrow size and by the names of the start arrows' ends.
    out += "  node [shape=circle, fontname=Helvetica]\n  edge [fontname=Helvetica, arrowsize=0.8]\n";
    for (index, state) in diagram.states.iter().enumerate() {
        let _ = write!(out, "  s{index} [label={}", string(&state.name));
        out += match (state.name.chars().count() > MAX_CIRCLE_NAME, state.accepting) {
            (false, false) => "",
            (false, true) => ", shape=doublecircle",
            (true, false) => ", shape=ellipse",
            (true, true) => ", shape=ellipse, peripheries=2",
        };
        out += if state.faded { FADED } else { "" };
        out += if state.cut { ", style=dashed]\n" } else { "]\n" };
        if state.start {
            let _ =
                writeln!(out, "  start{index} [shape=none, label=\"\", width=0, height=0]\n  start{index} -> s{index}");
        }
    }
    for edge in &diagram.edges {
        let _ = write!(out, "  s{} -> s{} [label={}", edge.from, edge.to, string(&edge.label));
        if diagram.is_faded(edge) {
            out += FADED;
        } else if edge.nondeterministic {
            let _ = write!(out, ", color=\"{CHOICE_COLOUR}\", fontcolor=\"{CHOICE_COLOUR}\"");
        }
        out += if edge.nondeterministic { ", style=dashed]\n" } else { "]\n" };
    }
    out + "}\n"
}

const FADED: &str = ", color=gray60, fontcolor=gray50";

fn string(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let pieces: Vec<String> = characters.chunks(MAX_STRING_CHARS).map(|piece| dot(&String::from_iter(piece))).collect();
    format!("\"{}\"", pieces.join("\" + \""))
}
