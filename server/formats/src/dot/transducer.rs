//! Machines that are drawn as automata are, but have output, weights or a store.

use std::ops::Range;

use fa_automata::Budget;

use super::drawing::{Drawing, Text};
use super::labels::{items, unquoted};
use super::not_an_automaton;
use crate::Error;
use crate::label_list::Class;

/// Refuses such a machine by name.
pub(super) fn refuse(drawing: &Drawing, budget: &Budget) -> Result<(), Error> {
    let refusal = |span: &Range<usize>, machine: &str, advice: &str| {
        let message = format!("the graph is {machine}, and only finite automata can be read{advice}");
        Err(not_an_automaton(span.clone(), message))
    };
    const QUOTE: &str = "; if this is one symbol, put it in single quotes";
    let Drawing { labels, states, .. } = drawing;
    let accepts = drawing.has_accepting_state();
    let mut has_only_pairs = true;
    for label in labels {
        budget.check()?;
        if has_item_with(label, &["->", "→", ";"]) {
            return refusal(
                &label.span,
                "a pushdown automaton, a Turing machine or a transducer, to judge by this label",
                QUOTE,
            );
        }
        if has_item_with(label, &["/"]) {
            return refusal(&label.span, "a Mealy machine or another transducer, with `input/output` labels", QUOTE);
        }
        has_only_pairs &= has_item_with(label, &[":"]) || !accepts && label.text.trim_matches('|').contains('|');
    }
    if let Some(label) = labels.first().filter(|_| has_only_pairs) {
        return refusal(&label.span, "a Mealy machine or a weighted automaton, with a pair in every label", QUOTE);
    }
    let has_output = |name: &str| name.contains('/') || !accepts && name.contains('|');
    match states.first().filter(|_| !labels.is_empty() && states.iter().all(|state| has_output(&state.name))) {
        Some(state) => refusal(&state.span, "a Moore machine (a transducer), with an output in every state", ""),
        None => Ok(()),
    }
}

/// Whether one of `signs` is a part of an item, and not a symbol by itself, in quotes or in a class.
fn has_item_with(label: &Text, signs: &[&str]) -> bool {
    let has_sign = |item: &str| signs.iter().any(|&sign| item != sign && item.contains(sign));
    has_sign(&label.text)
        && items(&label.text)
            .into_iter()
            .any(|item| has_sign(item) && unquoted(item).is_none() && Class::parse(item).is_none())
}
