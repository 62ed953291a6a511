//! A transition table for a hover, in editors that cannot show a picture.

use std::sync::Arc;

use fa_automata::Cancel;

use super::FIGURE_TIME;
use crate::base::text::markdown;
use crate::model::{Automaton, DefinitionId};
use crate::query::Database;
use crate::write::{self, Layout};

const MAX_STATES: usize = 24;
const MAX_LABELS: usize = 64;
const WIDEST_LINE: usize = 120;

pub(crate) fn transition_table(db: &Database, id: DefinitionId, cancel: &Cancel) -> Option<String> {
    let definition = &db.model[id];
    let (caption, automaton) = match definition.valid_automaton() {
        Some(automaton) => ("", automaton.clone()),
        None => {
            let language = definition.language.as_ref()?;
            let engine = db.brief_engine(FIGURE_TIME, cancel);
            let dfa = engine
                .attempt(("minimal", &language.regex), engine.limits(), || engine.minimal(&language.regex))
                .ok()??;
            let small = (dfa.state_count() <= MAX_STATES).then(|| Automaton::from_dfa(&language.alphabet, &dfa))?;
            ("Its minimal DFA:\n\n", Arc::new(small))
        }
    };
    if automaton.state_count() > MAX_STATES || automaton.labels.len() > MAX_LABELS {
        return None;
    }
    let lines: Vec<String> =
        write::body(&automaton, Layout::Table, &db.model.symbols).into_iter().map(|line| line.text).collect();
    (write::width(&lines[0]) <= WIDEST_LINE).then(|| format!("{caption}{}", markdown::block("fa", &lines.join("\n"))))
}
