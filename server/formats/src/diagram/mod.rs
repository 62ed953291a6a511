//! Pictures of automata, from a plain description.
//!
//! DOT and Mermaid are laid out by their own tools, and have no size limit. SVG and TikZ are drawn from our layout,
//! which cannot be cancelled, and so only for a diagram that [fits](Diagram::fits).

mod dot;
mod fitting;
mod layout;
mod mermaid;
mod order;
mod route;
mod svg;
mod text;
mod tikz;

use crate::Error;
pub(crate) use layout::positions;

/// The most states that a layout takes.
pub const MAX_STATES: usize = 100;
/// The most edges that a layout takes, loops aside.
pub const MAX_EDGES: usize = 200;

/// A state diagram: what is drawn, but not where.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagram {
    /// The automaton's name, for screen readers and as the name of the graph.
    pub title: String,
    /// A line of text under the picture.
    pub caption: Option<String>,
    /// The alphabet, as the entries of a `.fa` declaration: `a, b, [0-9], open`, or `unicode`. It is not drawn. DOT
    /// records it, so that `Σ`, `[^a]` and regex labels can be [read back](crate::dot::read).
    pub alphabet: Option<String>,
    /// The height in pixels that a taller SVG is scaled down towards, as far as its text stays legible.
    pub preferred_height: Option<u32>,
    /// The width and the height, in pixels, that it will be shown in. A layout that would have to shrink much to fit
    /// runs downwards, or in several rows.
    pub room: Option<(u32, u32)>,
    /// The states, indexed by [`Edge::from`] and [`Edge::to`].
    pub states: Vec<State>,
    /// The edges: at most one from a state to another, with all of its labels.
    pub edges: Vec<Edge>,
}

/// A state of a [`Diagram`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct State {
    /// The text inside it.
    pub name: String,
    /// Whether it has an arrow from nowhere.
    pub start: bool,
    /// Whether it has a double ring.
    pub accepting: bool,
    /// Whether it is drawn faintly, as are the edges that leave it.
    pub faded: bool,
    /// Whether some of its edges are not in the diagram, which a dashed outline shows.
    pub cut: bool,
    /// Whether it is what the picture is about, which colour shows in SVG and TikZ.
    pub emphasized: bool,
}

impl State {
    /// A state that is neither faded nor cut.
    pub fn new(name: impl Into<String>, start: bool, accepting: bool) -> State {
        State { name: name.into(), start, accepting, ..State::default() }
    }
}

/// An arrow of a [`Diagram`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// The source, as an index into [`Diagram::states`].
    pub from: usize,
    /// The target, as an index into [`Diagram::states`].
    pub to: usize,
    /// The text beside it. A long one is broken into lines after its commas.
    pub label: String,
    /// Whether the automaton has a choice here, which dashes and colour show.
    pub nondeterministic: bool,
    /// Whether it is what the picture is about, which colour and weight show in SVG and TikZ.
    pub emphasized: bool,
}

impl Edge {
    /// An edge that is not marked as a choice.
    pub fn new(from: usize, to: usize, label: impl Into<String>) -> Edge {
        Edge { from, to, label: label.into(), ..Edge::default() }
    }
}

impl Diagram {
    /// Whether the diagram is small enough for [`to_svg`](Self::to_svg) and [`to_tikz`](Self::to_tikz).
    pub fn fits(&self) -> bool {
        layout::order_within_limit(self).is_some()
    }

    /// Graphviz source.
    pub fn to_dot(&self) -> String {
        dot::write(self)
    }

    /// A Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        mermaid::write(self)
    }

    /// A picture on a backdrop of its own, so that it reads on any page. It has no style sheet, `style` attribute,
    /// script or id, so it can also be put inline, any number of times, under a strict content security policy.
    ///
    /// | element | classes | attributes |
    /// |---|---|---|
    /// | `svg` | `fa-diagram` | `color`, which every line and text inherits |
    /// | `rect` | `background` | |
    /// | `g` around `ellipse.outline`, `ellipse.ring`, `text`, `g.entry` | `state`, and `start`, `accepting`, `faded`, `cut`, `emphasized` | `data-state` |
    /// | `g` around `path.line`, `path.arrow`, `text` | `edge`, and `nondeterministic`, `faded`, `emphasized` | `data-edge`, `data-from`, `data-to` |
    /// | `text` | `caption` | |
    pub fn to_svg(&self) -> Result<String, Error> {
        Ok(svg::write(self, &fitting::lay_out(self)?))
    }

    /// A `tikzpicture` for TikZ's `automata` library.
    pub fn to_tikz(&self) -> Result<String, Error> {
        Ok(tikz::write(self, &fitting::lay_out(self)?))
    }

    fn is_faded(&self, edge: &Edge) -> bool {
        self.states[edge.from].faded
    }
}

/// The colour of nondeterministic edges, which has enough contrast on white and on near-black.
const CHOICE_COLOUR: &str = "#c2550a";
const EMPHASIS_COLOUR: &str = "#0b69d7";
