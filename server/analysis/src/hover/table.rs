//! A transition table for a hover, in editors that cannot show a picture.

use std::sync::Arc;

use fa_automata::Cancel;

use super::FIGURE_TIME;
use crate::model::Automaton;
use crate::text::markdown;
use crate::write::{self, Layout};
use crate::{Analysis, DefinitionId};

const MOST_STATES: usize = 24;
const MOST_LABELS: usize = 64;
const WIDEST_LINE: usize = 120;

impl Analysis {
    /// Markdown: an automaton's own table, or for anything else its minimal DFA's. `None` if it would be large.
    pub fn transition_table(&self, id: DefinitionId, cancel: &Cancel) -> Option<String> {
        let definition = &self.model[id];
        let (caption, automaton) = match definition.sound_automaton() {
            Some(automaton) => ("", automaton.clone()),
            None => {
                let language = definition.language.as_ref()?;
                let work = self.brief_work(FIGURE_TIME, cancel);
                let dfa = work
                    .attempt(("minimal", &language.regex), work.limits(), || work.minimal(&language.regex))
                    .ok()??;
                let small =
                    (dfa.state_count() <= MOST_STATES).then(|| Automaton::from_dfa(&language.alphabet, &dfa))?;
                ("Its minimal DFA:\n\n", Arc::new(small))
            }
        };
        if automaton.state_count() > MOST_STATES || automaton.labels.len() > MOST_LABELS {
            return None;
        }
        let lines: Vec<String> =
            write::body(&automaton, Layout::Table, &self.model.symbols).into_iter().map(|line| line.text).collect();
        (write::width(&lines[0]) <= WIDEST_LINE)
            .then(|| format!("{caption}{}", markdown::block("fa", &lines.join("\n"))))
    }
}
