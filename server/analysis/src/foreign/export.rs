//! A definition as a picture, or as another tool's file.

use fa_automata::{Cancel, StateId, Stop};
use fa_formats::{Label, State, jflap, mata};

use crate::base::{Engine, Failure};
use crate::model::{Automaton, DefinitionId, Reads};
use crate::preview::{self, LARGE_ALPHABET, Part, View};
use crate::query::Database;
use crate::write;

/// A format for pictures, or another tool's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Export {
    /// A picture with our layout.
    Svg,
    /// Graphviz's DOT language.
    Dot,
    /// A LaTeX picture with our layout.
    Tikz,
    /// A Mermaid diagram.
    Mermaid,
    /// A JFLAP file.
    Jflap,
    /// A Mata file.
    Mata,
}

/// A definition in an [`Export`] format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exported {
    /// The whole file.
    pub text: String,
    /// A remark for the user, if the text shows only a part of the automaton.
    pub note: Option<String>,
}

pub(crate) fn export(db: &Database, id: DefinitionId, format: Export, cancel: &Cancel) -> Result<Exported, Failure> {
    let engine = db.engine(cancel);
    let (definition, table) = (&db.model[id], &db.model.symbols);
    let automaton = preview::automaton(definition, View::Written, &engine)?.automaton;
    let draw = |part: Part| part.diagram(&definition.name, table, &engine.budget);
    let mut note = None;
    let text = match format {
        Export::Dot => {
            let mut diagram = draw(Part::whole(&automaton))?;
            // Reading `Σ`, `[^a]` or a regex back takes the alphabet, which a small inferred one is plain without.
            let is_needed = !automaton.alphabet.inferred
                || automaton.alphabet.len() >= LARGE_ALPHABET
                || automaton.is_generalised();
            diagram.alphabet = is_needed.then(|| write::alphabet_entries(&automaton.alphabet, table));
            diagram.to_dot()
        }
        Export::Mermaid => draw(Part::whole(&automaton))?.to_mermaid(),
        Export::Svg | Export::Tikz => {
            let diagram = draw(Part::that_fits(&automaton, Part::PICTURE, Vec::new))?;
            note = diagram.caption.as_ref().map(|caption| format!("{caption} DOT and Mermaid have no drawing limit."));
            if format == Export::Svg { diagram.to_svg()? } else { diagram.to_tikz()? }
        }
        Export::Jflap => {
            let notes = Vec::from_iter(Some(db.model.documentation(id).join("\n")).filter(|note| !note.is_empty()));
            jflap::write(
                &with_word_labels(&automaton, &engine)?,
                &table.names_up_to(&automaton.nfa.symbols()),
                &notes,
                &engine.budget,
            )?
        }
        Export::Mata => {
            let states: Vec<String> = automaton.names.iter().map(str::to_owned).collect();
            mata::write(&automaton.nfa, &states, &table.names_up_to(&automaton.nfa.symbols()), &engine.budget)?
        }
    };
    Ok(Exported { text, note })
}

/// JFLAP has words as labels, but neither regexes nor words with a `[`. With those, every label is spelled out in states.
fn with_word_labels(automaton: &Automaton, engine: &Engine) -> Result<fa_formats::Automaton, Stop> {
    let mut result = fa_formats::Automaton::default();
    for reads in &automaton.labels {
        result.labels.push(match reads {
            Reads::Epsilon => Label::Epsilon,
            Reads::Symbols(symbols) => Label::Symbols(symbols.clone()),
            Reads::Words { regex, .. } => {
                match &engine.nfa(regex)?.words(None, &engine.budget).take(2).collect::<Result<Vec<_>, _>>()?[..] {
                    [word] if !word.contains(&'['.into()) => Label::of_word(word.clone()),
                    _ => return Ok(fa_formats::Automaton::from_nfa(&automaton.nfa, |state| name(automaton, state))),
                }
            }
        });
    }
    for state in automaton.states() {
        let is_start = automaton.starts().binary_search(&state).is_ok();
        result.add_state(State::new(&automaton.names[state], is_start, automaton.is_accepting(state)));
    }
    let edges = automaton.edges.iter().map(|edge| fa_formats::Edge { from: edge.from, label: edge.label, to: edge.to });
    result.edges.extend(edges);
    Ok(result)
}

fn name(automaton: &Automaton, state: StateId) -> String {
    match state.index().checked_sub(automaton.state_count()) {
        Some(inner) => format!("·{inner}"),
        None => automaton.names[state].to_owned(),
    }
}
