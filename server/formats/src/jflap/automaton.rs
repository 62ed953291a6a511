//! States and transitions.

use std::borrow::Cow;
use std::ops::Range;

use fa_automata::StateId;
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::labels::LabelText;
use super::xml::Element;
use super::{Reader, note_text};
use crate::escape::quoted;
use crate::symbols::to_nfc;
use crate::{Automaton, Edge, Error, ErrorKind, Label, State};

/// An automaton under construction, whose states the file refers to by their `id`.
#[derive(Default)]
struct Graph {
    automaton: Automaton,
    ids: FxHashMap<String, StateId>,
    /// Each id as JFLAP sorts it: as a number, or as -1 if it is none.
    ranks: Vec<i32>,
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
        self.ranks.push(id.parse().unwrap_or(-1));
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
    pub(super) fn automaton(&mut self, structure: Node) -> Result<Automaton, Error> {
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
        graph.automaton.make_names_distinct();
        self.keep_one_start(&mut graph, structure)?;

        let mut meanings = FxHashMap::<LabelText, Range<u32>>::default();
        let mut ranges = Vec::new();
        for transition in transitions.elements(tag) {
            self.budget.check()?;
            let end = |tag| match transition.element(tag) {
                Some(reference) => graph.find(reference),
                None => Err(Error::at(transition.tag_span(), format!("this transition has no <{tag}>"))),
            };
            let (from, to) = (end("from")?, end("to")?);
            let label = transition.element(label_tag);
            let span = label.unwrap_or(transition).range();
            let text = LabelText {
                typed: label.map(Element::typed_content).unwrap_or_default(),
                is_escaped: label.is_some_and(Element::has_references),
            };
            if !meanings.contains_key(&text) {
                let first = graph.automaton.labels.len() as u32;
                self.add_labels(&mut graph.automaton, &text, span.clone())?;
                meanings.insert(text.clone(), first..graph.automaton.labels.len() as u32);
            }
            if self.is_range(&text) {
                ranges.push((to, span));
            }
            graph.automaton.edges.extend(meanings[&text].clone().map(|label| Edge { from, label, to }));
        }
        self.warn_of_epsilons_after(ranges, &graph.automaton);
        Ok(graph.automaton)
    }

    /// Warns where JFLAP's two simulators disagree. `ranges` has the target and the place of each range.
    fn warn_of_epsilons_after(&mut self, ranges: Vec<(StateId, Range<usize>)>, automaton: &Automaton) {
        let mut has_epsilon = vec![false; automaton.states.len()];
        for edge in automaton.edges.iter().filter(|edge| edge.from != edge.to) {
            has_epsilon[edge.from.index()] |= *automaton.label(edge) == Label::Epsilon;
        }
        for (target, span) in ranges {
            if std::mem::take(&mut has_epsilon[target.index()]) {
                let message = format!(
                    "JFLAP's default simulator takes no ε-move straight after a range, so it may reject words that are \
                     accepted here through the ε-moves of {}; give each symbol of the range its own transition",
                    quoted(&automaton.states[target.index()].name)
                );
                self.warnings.push(span, message);
            }
        }
    }

    /// Keeps the initial state with the highest id, since JFLAP sets each in turn in the order of their ids.
    fn keep_one_start(&mut self, graph: &mut Graph, structure: Node) -> Result<(), Error> {
        if graph.automaton.states.is_empty() {
            return Err(Error::at(structure.tag_span(), "the automaton has no states"));
        }
        let mut starts: Vec<_> =
            graph.automaton.states.iter_mut().zip(&graph.ranks).filter(|(state, _)| state.start).collect();
        starts.sort_by_key(|&(_, rank)| rank);
        let Some((highest, _)) = starts.pop() else {
            let message =
                "the automaton has no initial (start) state; in JFLAP, right-click a state and choose Initial";
            return Err(Error::at(structure.tag_span(), message).of_kind(ErrorKind::MissingStart));
        };
        for (state, _) in starts {
            state.start = false;
            let (kept, dropped) = (quoted(&highest.name), quoted(&state.name));
            let message = format!("JFLAP has one initial state, so {kept} is the start and {dropped} is not");
            self.warnings.push(state.span.clone(), message);
        }
        Ok(())
    }
}
