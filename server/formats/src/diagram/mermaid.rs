//! A Mermaid flowchart, which has circles and double circles where its state diagrams have boxes.

use std::fmt::Write;

use super::Diagram;
use crate::escape::mermaid;

pub(super) fn write(diagram: &Diagram) -> String {
    let mut out = String::from("flowchart LR\n");
    for (index, state) in diagram.states.iter().enumerate() {
        let (open, close) = if state.accepting { ("(((", ")))") } else { ("((", "))") };
        let _ = writeln!(out, "  s{index}{open}{}{close}", string(&state.name));
        if state.start {
            let _ = writeln!(out, "  start{index}[\" \"]:::entry --> s{index}");
        }
        for (_, class) in [(state.faded, "faded"), (state.cut, "cut")].iter().filter(|(is_set, _)| *is_set) {
            let _ = writeln!(out, "  class s{index} {class}");
        }
    }
    for edge in &diagram.edges {
        let arrow = if edge.nondeterministic { "-.->" } else { "-->" };
        let _ = writeln!(out, "  s{} {arrow}|{}| s{}", edge.from, string(&edge.label), edge.to);
    }
    if let Some(caption) = &diagram.caption {
        let _ = writeln!(out, "  caption[{}]:::entry", string(caption));
    }
    out += "  classDef entry fill:none,stroke:none\n";
    if diagram.states.iter().any(|state| state.faded) {
        out += "  classDef faded fill:none,stroke:#aaa,color:#888\n";
    }
    if diagram.states.iter().any(|state| state.cut) {
        out += "  classDef cut stroke-dasharray:4 3\n";
    }
    out
}

/// A quoted label, with a space for an empty one, since Mermaid refuses `""`.
fn string(text: &str) -> String {
    format!("\"{}\"", if text.is_empty() { " ".to_owned() } else { mermaid(text) })
}
