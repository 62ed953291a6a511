//! States and transitions.

use std::borrow::Cow;
use std::ops::Range;

use fa_automata::StateId;
use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::Element;
use super::{Labels, Reader, note_text};
use crate::escape::quoted;
use crate::symbols::to_nfc;
use crate::{Automaton, Edge, Error, ErrorKind, State};

/// An automaton under construction, whose states the file refers to by their `id`.
#[derive(Default)]
struct Graph {
    automaton: Automaton,
    ids: FxHashMap<String, StateId>,
}

impl Graph {
    fn add_state(&mut self, element: Node, id: Option<&str>, name: Option<&str>) -> Result<&mut State, Error> {
        let span = element.tag_span();
        let Some(id) = id.map(str::trim) else { return Err(Error::at(span, "this state has no id")) };
        let name = match name.map(str::trim).filter(|name| !name.is_empty()) {
            Some(name) => to_nfc(Cow::Borrowed(name)).into_owned(),
            None => format!("q{id}"),
        };
        let state = self.automaton.add_state(State { name, span: span.clone(), ..State::default() });
        match self.ids.insert(id_key(id).to_owned(), state) {
            Some(_) => Err(Error::at(span, format!("two states have the id {}", quoted(id)))),
            None => Ok(&mut self.automaton.states[state.index()]),
        }
    }

    /// The state that an element names: by its text, or in version 8 by its `<id>`.
    fn find(&self, reference: Node) -> Result<StateId, Error> {
        let element = reference.element("id").unwrap_or(reference);
        let id = element.content();
        self.ids.get(id_key(id.trim())).copied().ok_or_else(|| {
            Error::at(
                element.range(),
                format!("this refers to the state with id {}, which does not exist", quoted(&id)),
            )
        })
    }

    fn state(&mut self, reference: Node) -> Result<&mut State, Error> {
        let state = self.find(reference)?;
        Ok(&mut self.automaton.states[state.index()])
    }

    fn read_states(&mut self, parent: Node) -> Result<(), Error> {
        for element in parent.elements("state") {
            let state = self.add_state(element, element.attribute("id"), element.attribute("name"))?;
            state.start = element.element("initial").is_some();
            state.accepting = element.element("final").is_some();
            state.note = element.element("label").and_then(note_text);
        }
        Ok(())
    }

    fn read_version_8_states(&mut self, structure: Node) -> Result<(), Error> {
        let states = |part| structure.substructure(part).into_iter().flat_map(|part| part.elements("state"));
        for element in states("state_set") {
            let field = |tag| element.element(tag).map(Element::content);
            self.add_state(element, field("id").as_deref(), field("name").as_deref())?;
        }
        for element in states("start_state").filter(|state| state.element("id").is_some()) {
            self.state(element)?.start = true;
        }
        for element in states("final_states") {
            self.state(element)?.accepting = true;
        }
        for label in structure.document().descendants().filter(|node| node.has_tag_name("state_label")) {
            if let Some(Ok(state)) = label.element("state").map(|state| self.state(state)) {
                state.note = label.element("note").and_then(note_text);
            }
        }
        Ok(())
    }

    /// Adds `_2`, `_3` and so on to repeated names, which JFLAP allows.
    fn make_names_distinct(&mut self) {
        let mut taken: FxHashSet<String> = self.automaton.states.iter().map(|state| state.name.clone()).collect();
        let mut counts = FxHashMap::<String, usize>::default();
        for state in &mut self.automaton.states {
            let count = counts.entry(state.name.clone()).or_default();
            *count += 1;
            while *count > 1 {
                let name = format!("{}_{count}", state.name);
                if taken.insert(name.clone()) {
                    state.name = name;
                    break;
                }
                *count += 1;
            }
        }
    }
}

/// An id without its leading zeros, since JFLAP reads it as a number.
fn id_key(id: &str) -> &str {
    if id.bytes().all(|byte| byte.is_ascii_digit()) && !id.is_empty() {
        &id[id.find(|digit| digit != '0').unwrap_or(id.len() - 1)..]
    } else {
        id
    }
}

impl Reader<'_> {
    pub(super) fn automaton(&mut self, structure: Node, reading: Labels) -> Result<Automaton, Error> {
        let mut graph = Graph::default();
        let (transitions, tag, label_tag) = if self.is_version_8 {
            graph.read_version_8_states(structure)?;
            (structure.substructure("transition_set").unwrap_or(structure), "fsa_trans", "input")
        } else {
            // Version 4 has no <automaton>.
            let parent = structure.element("automaton").unwrap_or(structure);
            graph.read_states(parent)?;
            (parent, "transition", "read")
        };
        graph.make_names_distinct();
        self.keep_one_start(&mut graph.automaton.states, structure)?;

        let mut meanings = FxHashMap::<String, Range<u32>>::default();
        for transition in transitions.elements(tag) {
            self.budget.check()?;
            let end = |tag| match transition.element(tag) {
                Some(reference) => graph.find(reference),
                None => Err(Error::at(transition.tag_span(), format!("this transition has no <{tag}>"))),
            };
            let (from, to) = (end("from")?, end("to")?);
            let label = transition.element(label_tag);
            let text = label.map(Element::content).unwrap_or_default();
            if !meanings.contains_key(&text) {
                let labels = &mut graph.automaton.labels;
                let first = labels.len() as u32;
                labels.extend(self.label(&text, label.unwrap_or(transition).range(), reading)?);
                meanings.insert(text.clone(), first..labels.len() as u32);
            }
            graph.automaton.edges.extend(meanings[&text].clone().map(|label| Edge { from, label, to }));
        }
        Ok(graph.automaton)
    }

    fn keep_one_start(&mut self, states: &mut [State], structure: Node) -> Result<(), Error> {
        if states.is_empty() {
            return Err(Error::at(structure.tag_span(), "the automaton has no states"));
        }
        let mut starts = states.iter_mut().rev().filter(|state| state.start);
        let Some(last) = starts.next() else {
            let message =
                "the automaton has no initial (start) state; in JFLAP, right-click a state and choose Initial";
            return Err(Error::at(structure.tag_span(), message).of_kind(ErrorKind::MissingStart));
        };
        for state in starts {
            state.start = false;
            let (kept, dropped) = (quoted(&last.name), quoted(&state.name));
            let message = format!("JFLAP has one initial state, so {kept} is the start and {dropped} is not");
            self.warnings.push(state.span.clone(), message);
        }
        Ok(())
    }
}
