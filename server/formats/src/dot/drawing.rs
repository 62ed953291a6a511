//! A graph as a state diagram: which nodes are states, which start and accept, and which edges are transitions.

use std::ops::Range;

use fa_automata::{Budget, StateId};
use graphviz_pure_core::{AttrMap, EdgeData, Graph, GraphKind};
use rustc_hash::FxHashMap;

use super::prescan::Places;
use super::text::{drawn, without_tags};
use super::{ALPHABET_ATTRIBUTE, labels, not_an_automaton, transducer};
use crate::document::Warnings;
use crate::escape::quoted;
use crate::symbols::to_nfc;
use crate::{Error, ErrorKind, State};

/// The attributes that put text on an edge. The first that is not blank is its label.
pub(super) const EDGE_LABELS: [&str; 4] = ["label", "xlabel", "taillabel", "headlabel"];

/// The longest edge label. The budget is checked between labels.
const MAX_LABEL_BYTES: usize = 1_000_000;

/// A piece of drawn text, and where it is written.
pub(super) struct Text {
    pub(super) text: String,
    pub(super) span: Range<usize>,
}

pub(super) struct Transition {
    pub(super) from: StateId,
    /// An index into [`Drawing::labels`], if the edge has a label.
    pub(super) label: Option<usize>,
    pub(super) to: StateId,
}

#[derive(Default)]
pub(super) struct Drawing {
    pub(super) states: Vec<State>,
    pub(super) transitions: Vec<Transition>,
    /// The distinct labels of the transitions.
    pub(super) labels: Vec<Text>,
    /// Whether `Diagram::to_dot` wrote the file, so that its labels are in `.fa` notation.
    pub(super) is_ours: bool,
    pub(super) alphabet: Option<Text>,
    pub(super) caption: Option<String>,
    pub(super) warnings: Warnings,
}

/// An edge in the direction of its arrowhead.
struct Arrow<'g> {
    from: usize,
    to: usize,
    /// The label's text, which is empty if there is none.
    label: Text,
    edge: &'g EdgeData,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    State,
    /// The tail of an arrow from nowhere.
    Entry,
    /// A node that is drawn as a state is, but is blank or called `start`, in a graph with no other start.
    VisibleEntry,
    /// The head of an arrow to nowhere.
    Exit,
    /// Text or spacing with no edges.
    Decoration,
}

struct Node<'g> {
    id: &'g str,
    /// Whether the graph's `root` attribute names it.
    is_root: bool,
    /// The drawn text, on one line.
    text: String,
    attributes: &'g AttrMap,
}

impl Drawing {
    pub(super) fn new(graph: &Graph, places: &Places, budget: &Budget) -> Result<Drawing, Error> {
        let header = || places.header.clone();
        if graph.kind == GraphKind::Undirected {
            return Err(not_an_automaton(
                header(),
                "the graph is undirected; an automaton is a `digraph`, with `->` edges",
            ));
        }
        let nodes = nodes(graph, places);
        let mut drawing = Drawing {
            alphabet: drawn(&graph.graph_attrs, ALPHABET_ATTRIBUTE, "")
                .map(|text| Text { text, span: places.alphabet.clone() }),
            caption: drawn(&graph.graph_attrs, "label", "").filter(|text| !text.trim().is_empty()),
            ..Drawing::default()
        };
        let arrows = drawing.arrows(graph, places, budget)?;
        let has_our_entry = arrows.iter().any(|arrow| is_our_entry(&nodes[arrow.from], &nodes[arrow.to]));
        drawing.is_ours =
            drawing.alphabet.is_some() || has_our_entry && value(&graph.edge_defaults, "arrowsize") == "0.8";

        let roles = roles(&nodes, &arrows);
        if let Some(index) = roles.iter().position(|&role| role == Role::VisibleEntry) {
            let message = "this node is read as the tail of the start arrow, and not as a state; give it `shape=point`";
            drawing.warnings.push(places.nodes[index].1.clone(), message.to_owned());
        }
        let mut states = vec![None; nodes.len()];
        for (index, node) in nodes.iter().enumerate().filter(|&(index, _)| roles[index] == Role::State) {
            let span = places.nodes[index].1.clone();
            if drawing.is_ours && has_style(node.attributes, "dashed") {
                return Err(Error::at(
                    span,
                    "this diagram shows only a part of its automaton; export the whole with `--to dot`",
                ));
            }
            states[index] = Some(StateId::new(drawing.states.len()));
            drawing.states.push(State { span, ..State::new(node.name(), node.is_start(), node.is_accepting()) });
        }
        drawing.connect(arrows, &states)?;
        drawing.check_kind(header(), budget)?;
        drawing.warn_of_equal_sets();
        if graph.strict && places.edge_count > graph.edges.len() as u64 {
            let message = "a `strict` graph keeps only the last label of the edges between two nodes; remove `strict` to keep all";
            drawing.warnings.push(header(), message.to_owned());
        }
        Ok(drawing)
    }

    pub(super) fn has_accepting_state(&self) -> bool {
        self.states.iter().any(|state| state.accepting)
    }

    /// The edges that can be seen. Invisible ones only steer the layout.
    fn arrows<'g>(&mut self, graph: &'g Graph, places: &Places, budget: &Budget) -> Result<Vec<Arrow<'g>>, Error> {
        let mut arrows = Vec::new();
        for edge in &graph.edges {
            budget.check()?;
            let (tail, head) = (edge.tail.0 as usize, edge.head.0 as usize);
            let place = |key: &str| places.labels.get(edge.attrs.get(key)?);
            let text =
                |key: &'static str| Some((key, drawn(&edge.attrs, key, "").filter(|text| !text.trim().is_empty())?));
            let (key, text) = EDGE_LABELS.into_iter().find_map(text).unwrap_or_default();
            let span =
                place(key).or(places.unlabelled.get(&(tail, head))).or(place("label")).unwrap_or(&places.nodes[tail].1);
            if text.len() > MAX_LABEL_BYTES {
                let message = format!("this label is past the limit of {MAX_LABEL_BYTES} bytes");
                return Err(Error::at(span.clone(), message).of_kind(ErrorKind::TooLarge));
            }
            if is_invisible(&edge.attrs) {
                if !text.is_empty() {
                    self.warnings
                        .push(span.clone(), "an invisible edge is no transition, though it has a label".to_owned());
                }
                continue;
            }
            let ends: &[_] = match value(&edge.attrs, "dir") {
                "back" => &[(head, tail)],
                "both" => &[(tail, head), (head, tail)],
                _ => &[(tail, head)],
            };
            let label = || Text { text: text.clone(), span: span.clone() };
            arrows.extend(ends.iter().map(|&(from, to)| Arrow { from, to, label: label(), edge }));
        }
        Ok(arrows)
    }

    /// Turns each arrow into a transition, or into the mark of a start or an accepting state.
    fn connect(&mut self, arrows: Vec<Arrow>, states: &[Option<StateId>]) -> Result<(), Error> {
        let mut indices = FxHashMap::default();
        let (mut has_exit, mut has_unlabelled) = (false, false);
        for Arrow { from, to, label: Text { text, span }, edge } in arrows {
            match (states[from], states[to]) {
                (None, None) => {}
                (None, Some(start)) => {
                    self.states[start.index()].start = true;
                    if !is_entry_label(&text) {
                        self.warnings.push(
                            span,
                            format!("{} is on the arrow that marks a start, and is not read", quoted(&text)),
                        );
                    }
                }
                (Some(state), None) => {
                    self.states[state.index()].accepting = true;
                    if !std::mem::replace(&mut has_exit, true) {
                        self.warnings
                            .push(span, "an arrow to nowhere is read as the mark of an accepting state".to_owned());
                    }
                }
                (Some(from), Some(to)) if from != to && value(&edge.attrs, "dir") == "none" => {
                    return Err(not_an_automaton(span, "this edge has `dir=none`, and a transition needs a direction"));
                }
                (Some(from), Some(to)) if text.is_empty() => {
                    self.transitions.push(Transition { from, label: None, to });
                    if !std::mem::replace(&mut has_unlabelled, true) {
                        let message = "an edge with no label is read as an ε-move; label it `ε`, or with its symbols";
                        self.warnings.push(span, message.to_owned());
                    }
                }
                (Some(from), Some(to)) => {
                    let label = *indices.entry(text).or_insert_with_key(|text| {
                        self.labels.push(Text { text: text.clone(), span });
                        self.labels.len() - 1
                    });
                    self.transitions.push(Transition { from, label: Some(label), to });
                }
            }
        }
        Ok(())
    }

    /// Warns of nodes such as `{p, q}` and `{q, p}`, as which automata-lib can draw one state of a subset construction.
    fn warn_of_equal_sets(&mut self) {
        let mut names = FxHashMap::default();
        for State { name, span, .. } in self.states.iter().filter(|_| !self.is_ours) {
            let Some(inside) = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else { continue };
            let mut members: Vec<&str> = inside.split(',').map(str::trim).collect();
            members.sort_unstable();
            if let Some(other) = names.insert(members, name).filter(|other| *other != name) {
                let message = format!(
                    "{} and {} name one set, but are two nodes, and so two states",
                    quoted(other),
                    quoted(name)
                );
                self.warnings.push(span.clone(), message);
            }
        }
    }

    /// Refuses a graph of anything but a finite automaton with a start.
    fn check_kind(&mut self, header: Range<usize>, budget: &Budget) -> Result<(), Error> {
        const START: &str = "mark one with an edge from an invisible node, as in `start [shape=point]; start -> q0`";
        let has_start = self.states.iter().any(|state| state.start);
        if !self.is_ours {
            transducer::refuse(self, budget)?;
        }
        match (has_start, self.has_accepting_state()) {
            (true, true) => Ok(()),
            (true, false) if self.is_ours => Ok(()),
            (false, true) => Err(Error::at(header, format!("the automaton has no start state; {START}"))
                .of_kind(ErrorKind::MissingStart)),
            (false, false) => {
                let message =
                    format!("the graph is no automaton, as it has no accepting state and no start state; {START}");
                Err(not_an_automaton(header, message))
            }
            (true, false) if self.labels.is_empty() && !self.transitions.is_empty() => Err(not_an_automaton(
                header,
                "the graph is no automaton, as it has no accepting state and no edge labels",
            )),
            (true, false) => {
                let message = "no state has `shape=doublecircle` or `peripheries=2`, so the automaton accepts nothing";
                self.warnings.push(header, message.to_owned());
                Ok(())
            }
        }
    }
}

fn nodes<'g>(graph: &'g Graph, places: &'g Places) -> Vec<Node<'g>> {
    let node = |(node, (id, _)): (&'g graphviz_pure_core::NodeData, &'g (String, _))| {
        let name = if node.html_name { without_tags(id) } else { id.replace("\\n", "\n") };
        let text = drawn(&node.attrs, "label", &name).unwrap_or(name);
        let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        Node { id, is_root: graph.graph_attrs.get("root") == Some(id), text: lines.join(" "), attributes: &node.attrs }
    };
    graph.nodes.iter().zip(&places.nodes).map(node).collect()
}

fn roles(nodes: &[Node], arrows: &[Arrow]) -> Vec<Role> {
    let (mut incoming, mut outgoing) = (vec![Vec::new(); nodes.len()], vec![Vec::new(); nodes.len()]);
    for arrow in arrows {
        incoming[arrow.to].push(arrow);
        outgoing[arrow.from].push(arrow);
    }
    let is_bare: Vec<bool> = nodes.iter().map(|node| node.is_hidden() || node.is_borderless()).collect();
    let is_unlabelled = |index: usize| outgoing[index].iter().all(|arrow| is_entry_label(&arrow.label.text));
    let is_box = |node: &Node| node.has_shape(&["box", "rect", "rectangle", "record"]);
    let has_boxed_states = (0..nodes.len()).any(|index| is_box(&nodes[index]) && !incoming[index].is_empty());
    let is_caption = |node: &Node| is_box(node) && !has_boxed_states;
    let role = |(index, node): (usize, &Node)| {
        // Where every node is a dot or bare text, that look marks nothing.
        let stands_out = outgoing[index].iter().all(|arrow| !is_bare[arrow.to]);
        let is_entry = || match node.is_hidden() {
            true => stands_out || is_unlabelled(index),
            false => is_bare[index] && is_unlabelled(index) && (stands_out || is_entry_label(&node.text)),
        };
        let leaves_state = |arrow: &&Arrow| arrow.label.text.is_empty() && !is_bare[arrow.from];
        match (incoming[index].is_empty(), outgoing[index].is_empty()) {
            _ if node.is_start() || node.is_accepting() && !node.is_hidden() => Role::State,
            (true, true) if is_bare[index] || node.has_shape(&["note"]) || is_caption(node) => Role::Decoration,
            (true, false) if is_entry() => Role::Entry,
            (false, true) if node.is_hidden() && incoming[index].iter().all(leaves_state) => Role::Exit,
            _ => Role::State,
        }
    };
    let mut roles: Vec<Role> = nodes.iter().enumerate().map(role).collect();
    if !roles.contains(&Role::Entry) && !nodes.iter().any(Node::is_start) && nodes.iter().any(Node::is_accepting) {
        for (index, node) in nodes.iter().enumerate() {
            let is_source = incoming[index].is_empty() && !outgoing[index].is_empty();
            let has_no_labels = outgoing[index].iter().all(|arrow| arrow.label.text.is_empty());
            if is_source && has_no_labels && is_entry_label(&node.text) && !node.is_accepting() {
                roles[index] = Role::VisibleEntry;
            }
        }
    }
    roles
}

impl Node<'_> {
    fn name(&self) -> String {
        let name = [&self.text, self.id.trim()].into_iter().find(|name| !name.is_empty()).unwrap_or("q");
        to_nfc(name.into()).into_owned()
    }

    fn is_start(&self) -> bool {
        self.is_root
            || ["root", "initial", "is_start"].iter().any(|key| is_true(self.attributes, key))
            || has_style(self.attributes, "initial")
    }

    fn is_accepting(&self) -> bool {
        let has_rings = match value(self.attributes, "peripheries").parse::<u32>() {
            Ok(count) => count >= 2,
            Err(_) => self.has_shape(&["doublecircle", "doubleoctagon"]),
        };
        has_rings || is_true(self.attributes, "is_final") || has_style(self.attributes, "accepting")
    }

    /// Whether it is drawn as a dot at most.
    fn is_hidden(&self) -> bool {
        let is_dummy = self.id.trim().is_empty() || self.id.starts_with("__start");
        is_dummy
            || is_invisible(self.attributes)
            || self.has_shape(&["point"])
            || self.is_borderless() && self.text.is_empty()
    }

    fn is_borderless(&self) -> bool {
        let is_zero = |key| value(self.attributes, key).parse() == Ok(0.0);
        let is_clear = ["white", "transparent", "none", "invis"].contains(&value(self.attributes, "color"));
        let is_unfilled = !has_style(self.attributes, "filled");
        self.has_shape(&["none", "plaintext", "plain"])
            || is_unfilled && (is_clear || is_zero("peripheries") || is_zero("penwidth"))
    }

    fn has_shape(&self, shapes: &[&str]) -> bool {
        shapes.iter().any(|shape| shape.eq_ignore_ascii_case(value(self.attributes, "shape")))
    }
}

/// Whether these are the ends of a start arrow as `Diagram::to_dot` names them.
fn is_our_entry(tail: &Node, head: &Node) -> bool {
    let number = tail.id.strip_prefix("start").filter(|number| number.parse::<u32>().is_ok());
    number.is_some() && number == head.id.strip_prefix('s') && tail.text.is_empty() && tail.has_shape(&["none"])
}

/// Whether a text says nothing, or only that this is the start.
fn is_entry_label(text: &str) -> bool {
    let word = text.trim_matches(|character: char| !character.is_alphanumeric());
    let is_start =
        ["start", "init", "initial", "begin", "entry", "fake"].iter().any(|start| start.eq_ignore_ascii_case(word));
    text.is_empty() || is_start || labels::is_epsilon(text.trim())
}

fn value<'a>(attributes: &'a AttrMap, key: &str) -> &'a str {
    attributes.get(key).map_or("", |value| value.trim())
}

fn is_true(attributes: &AttrMap, key: &str) -> bool {
    ["true", "yes", "1"].iter().any(|word| word.eq_ignore_ascii_case(value(attributes, key)))
}

fn has_style(attributes: &AttrMap, style: &str) -> bool {
    value(attributes, "style").split([',', ' ']).any(|word| word == style)
}

fn is_invisible(attributes: &AttrMap) -> bool {
    has_style(attributes, "invis") || has_style(attributes, "invisible")
}
