//! Where everything goes, from Graphviz's `dot` algorithm.
//!
//! Graphviz sees only sizes and never the user's text. Coordinates are in points, with y downwards.

use std::fmt::Write;

use super::order::{Order, breadth_first};
use super::route::{Point, Route};
use super::text::{LINE_HEIGHT, TextBlock};
use super::{Diagram, MAX_EDGES, MAX_STATES, State};
use crate::Error;

/// The most columns that the edges may cross in total.
const MAX_EDGE_LENGTH: usize = 800;
const POINTS_PER_INCH: f64 = 72.0;
const MIN_RADIUS: f64 = 18.0;
/// The largest circle. Past it a name gets an ellipse, so that one long name does not inflate the picture.
const MAX_CIRCLE_RADIUS: f64 = 30.0;
/// The distance from an accepting state's outline to its inner ring.
pub(super) const RING_GAP: f64 = 3.5;
/// The length of the arrow into a start state.
pub(super) const ENTRY_LENGTH: f64 = 22.0;

/// The way that an automaton runs across the page.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Rightwards,
    Downwards,
    /// To and fro, in this many rows.
    Folded(usize),
}

pub(super) struct Layout {
    pub(super) shape: Shape,
    /// Whether it has been turned upside down, so that its loops hang below their states.
    pub(super) is_mirrored: bool,
    pub(super) size: Point,
    pub(super) nodes: Vec<Node>,
    pub(super) routes: Vec<Route>,
}

pub(super) struct Node {
    pub(super) centre: Point,
    pub(super) radii: Point,
    pub(super) name: TextBlock,
}

/// The order of the states, if the diagram is within the drawing limit.
pub(super) fn order_within_limit(diagram: &Diagram) -> Option<Order> {
    let count = diagram.states.len();
    let is_small = count <= MAX_STATES
        && diagram.edges.len() <= MAX_EDGES + count
        && diagram.edges.iter().filter(|edge| edge.from != edge.to).count() <= MAX_EDGES;
    is_small.then(|| Order::new(diagram, MAX_EDGE_LENGTH)).filter(|order| order.edge_length <= MAX_EDGE_LENGTH)
}

pub(super) fn lay_out(diagram: &Diagram, shape: Shape) -> Result<Layout, Error> {
    let shaped = |order: Order| if let Shape::Folded(rows) = shape { order.folded(rows, diagram) } else { order };
    let order = order_within_limit(diagram)
        .map(shaped)
        .filter(|order| order.edge_length <= MAX_EDGE_LENGTH)
        .ok_or_else(|| {
            Error::too_large(format!(
                "the drawing limit is {MAX_STATES} states and {MAX_EDGES} edges, or fewer if they are long"
            ))
        })?;
    let nodes = diagram.states.iter().map(node).collect();
    let route = |label| Route { points: Vec::new(), label: TextBlock::new(label), label_centre: Point::default() };
    let routes = diagram.edges.iter().map(|edge| route(&edge.label)).collect();
    let mut layout = Layout { shape, is_mirrored: false, size: Point::default(), nodes, routes };
    let source = graphviz_source(diagram, &order, &layout);
    let plain = std::panic::catch_unwind(|| graphviz_pure::render_dot(&source, "dot", "plain"));
    let placed = plain
        .ok()
        .and_then(Result::ok)
        .and_then(|plain| apply_plain_output(diagram, &order, &mut layout, plain.output()));
    placed.ok_or_else(|| Error::new("Graphviz could not lay out this automaton"))?;
    // Graphviz stacks the rows in either direction, and people read from the top.
    let start = diagram.states.iter().position(|state| state.start).map(|start| layout.nodes[start].centre.y);
    if matches!(shape, Shape::Folded(_)) && start.is_some_and(|y| y > layout.size.y / 2.0) {
        layout.mirror();
    }
    Ok(layout)
}

impl Layout {
    fn mirror(&mut self) {
        let routes = self.routes.iter_mut().flat_map(|route| route.points.iter_mut().chain([&mut route.label_centre]));
        for point in routes.chain(self.nodes.iter_mut().map(|node| &mut node.centre)) {
            point.y = self.size.y - point.y;
        }
        self.is_mirrored = true;
    }
}

/// The centres of the states of a diagram of any size: past the drawing limit, a column for each distance from the start.
pub(crate) fn positions(diagram: &Diagram) -> Vec<Point> {
    if let Ok(layout) = lay_out(diagram, Shape::Rightwards) {
        return layout.nodes.iter().map(|node| node.centre).collect();
    }
    let mut positions = vec![Point::default(); diagram.states.len()];
    let mut heights = vec![0.0; positions.len()];
    for (state, column) in breadth_first(diagram) {
        heights[column] += 70.0;
        positions[state] = Point { x: 30.0 + 110.0 * column as f64, y: heights[column] };
    }
    positions
}

fn node(state: &State) -> Node {
    let name = TextBlock::of_name(&state.name);
    let (half_width, half_height) = (name.width() / 2.0, name.height() / 2.0);
    let padding = if state.accepting { 3.0 + RING_GAP } else { 3.0 };
    let radius = (half_width.hypot(half_height * 0.6) + padding).max(MIN_RADIUS);
    let radii = if radius <= MAX_CIRCLE_RADIUS {
        Point { x: radius, y: radius }
    } else {
        let stretch = if name.lines.len() > 1 { 1.35 } else { 1.12 };
        Point { x: half_width * stretch + padding, y: (half_height * 1.5 + padding).max(MIN_RADIUS + 2.0) }
    };
    Node { centre: Point::default(), radii, name }
}

fn graphviz_source(diagram: &Diagram, order: &Order, layout: &Layout) -> String {
    // A label's stand-in is `x`s in a font whose lines are as high as ours.
    let font_size = LINE_HEIGHT / 1.2;
    let (direction, gap) = if layout.shape == Shape::Downwards { ("TB", 0.2) } else { ("LR", 0.4) };
    let mut out = format!(
        "digraph {{ rankdir={direction}; nodesep=0.32; ranksep={gap}; nslimit=4; mclimit=0.5\n\
         node [fixedsize=true, label=\"\"]; edge [dir=none, fontname=Courier, fontsize={font_size:.2}]\n"
    );
    for &state in &order.states {
        let radii = layout.nodes[state].radii;
        let (width, height) = (2.0 * radii.x / POINTS_PER_INCH, 2.0 * radii.y / POINTS_PER_INCH);
        let _ = writeln!(out, "{state} [width={width:.3}, height={height:.3}]");
    }
    for (index, (edge, route)) in diagram.edges.iter().zip(&layout.routes).enumerate() {
        let line = "x".repeat(((route.label.width() + 4.0) / (0.6 * font_size)).ceil() as usize);
        let label = vec![line; route.label.lines.len()].join("\\n");
        // Heavier edges are kept straighter, so the way forwards forms a row and the ways back arc round it.
        let (left, right) = if order.is_reversed(edge) { (edge.to, edge.from) } else { (edge.from, edge.to) };
        let weight = if order.leads_back(edge) { 1 } else { 6 };
        // The colour is the one attribute that comes back in the output, so it carries the edge's index.
        let _ = writeln!(out, "{left} -> {right} [label=\"{label}\", weight={weight}, color=\"#{index:06}\"]");
    }
    for state in order.states.iter().filter(|&&state| diagram.states[state].start) {
        let _ = writeln!(out, "entry{state} [width=0.02, height=0.02]; entry{state} -> {state} [weight=100]");
    }
    out + "}"
}

/// Fills in the layout from Graphviz's `plain` output, which is in inches with y upwards.
fn apply_plain_output(diagram: &Diagram, order: &Order, layout: &mut Layout, plain: &str) -> Option<()> {
    let points = |field: &str| field.parse::<f64>().ok().map(|inches| inches * POINTS_PER_INCH);
    for line in plain.replace("\\\n", "").lines() {
        let height = layout.size.y;
        let point = |x, y| Some(Point { x: points(x)?, y: height - points(y)? });
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["graph", _, width, height] => layout.size = Point { x: points(width)?, y: points(height)? },
            ["node" | "edge", name, ..] if name.starts_with("entry") => {}
            ["node", state, x, y, ..] => layout.nodes.get_mut(state.parse::<usize>().ok()?)?.centre = point(x, y)?,
            ["edge", _, _, _, ref coordinates @ .., _, x, y, _, colour] => {
                let index: usize = colour.trim_matches(['"', '#']).parse().ok()?;
                let route = layout.routes.get_mut(index)?;
                route.points =
                    coordinates.chunks_exact(2).map(|pair| point(pair[0], pair[1])).collect::<Option<_>>()?;
                route.label_centre = point(x, y)?;
                if order.is_reversed(&diagram.edges[index]) {
                    route.points.reverse();
                }
                if layout.shape != Shape::Downwards {
                    route.move_label_to_edge();
                }
            }
            _ => {}
        }
    }
    layout.routes.iter().all(|route| route.points.len() >= 4).then_some(())
}
