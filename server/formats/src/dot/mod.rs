//! Graphviz's DOT as an input: automata as libraries and people draw them, and our own diagrams.
//!
//! ```
//! use fa_automata::Budget;
//! use fa_formats::{Options, dot};
//!
//! let text = r#"digraph { i [shape=point]; q [shape=doublecircle]; i -> p; p -> q [label="a, b"] }"#;
//! let document = dot::read(text, &Options::default(), &Budget::unlimited())?;
//! assert_eq!(document.alphabet.len(), 2);
//! # Ok::<(), fa_formats::Error>(())
//! ```

mod automaton;
mod cost;
mod drawing;
mod labels;
mod own_labels;
mod parse;
mod prescan;
mod text;
mod tokens;
mod transducer;

use std::ops::Range;
use std::sync::Arc;

use fa_automata::{Budget, Nfa};

use crate::{Document, Error, ErrorKind, Options};
use drawing::Drawing;
pub(crate) use tokens::opens_graph;

/// Reads a `/pattern/` or `$regex$` label of one of our own diagrams, which takes a parser of `.fa` text.
///
/// It gets the label and the [alphabet](crate::diagram::Diagram::alphabet), if the file has one. It gives the label's
/// NFA with the names of its named symbols, or the cause of a refusal.
pub type RegexReader<'a> = dyn Fn(&str, Option<&str>) -> Result<(Arc<Nfa>, Vec<String>), String> + 'a;

/// The graph attribute in which our own diagrams declare their alphabet.
pub(crate) const ALPHABET_ATTRIBUTE: &str = "fa_alphabet";

/// Reads a file that holds one graph.
///
/// Damaged DOT, a transducer and a graph of anything else are [`ErrorKind::NotAnAutomaton`]. A graph with accepting
/// states and no start is [`ErrorKind::MissingStart`].
pub fn read(text: &str, options: &Options, budget: &Budget) -> Result<Document, Error> {
    automaton::build(draw(text, budget)?, options, budget)
}

/// Whether a file that nobody named, such as one found in a folder, is plainly an automaton: valid DOT within the
/// limits, with a start and an accepting state, and no transducer; or a diagram of ours that can be read back.
/// It costs one parse.
pub fn is_automaton(text: &str, budget: &Budget) -> bool {
    draw(text, budget).is_ok_and(|drawing| match (drawing.is_ours, &drawing.alphabet) {
        (false, _) => drawing.has_accepting_state(),
        (true, Some(_)) => true,
        // Without its alphabet a diagram of ours may be only a picture.
        (true, None) => automaton::build(drawing, &Options::default(), budget).is_ok(),
    })
}

fn draw(text: &str, budget: &Budget) -> Result<Drawing, Error> {
    // Graphviz prints its warnings unless they are captured.
    let (drawing, _) = graphviz_pure_core::diag::capture(|| {
        let (graph, places) = parse::parse(text, budget)?;
        Drawing::new(&graph, &places, budget)
    });
    drawing
}

fn not_an_automaton(span: Range<usize>, message: impl Into<String>) -> Error {
    Error::at(span, message).of_kind(ErrorKind::NotAnAutomaton)
}
