//! TikZ, with our coordinates, for the `automata` library.

use std::fmt::Write;

use super::layout::{Layout, Shape};
use super::route::Point;
use super::text::TextBlock;
use super::{Diagram, Edge};
use crate::escape::{latex, shortened};

/// The scale at which our 14-point text becomes LaTeX's 10-point text, with room to spare for 12.
const CM_PER_POINT: f64 = 0.03;
/// The largest coordinate, since TeX's dimensions end at 575 cm.
const MAX_CM: f64 = 500.0;

pub(super) fn write(diagram: &Diagram, layout: &Layout) -> String {
    let scale = CM_PER_POINT.min(MAX_CM / layout.size.x.max(layout.size.y));
    let at = |point: Point| format!("({:.2}, {:.2})", point.x * scale, (layout.size.y - point.y) * scale);
    let (initial, side) = match layout.shape {
        Shape::Downwards => ("initial above, ", "right"),
        Shape::Rightwards | Shape::Folded(_) => ("initial, ", if layout.is_mirrored { "below" } else { "above" }),
    };
    let mut out = String::from(
        "% In the preamble: \\usepackage{tikz} \\usetikzlibrary{automata}\n\
         \\begin{tikzpicture}[>=stealth, semithick, align=center, initial text=, inner sep=1pt]\n",
    );
    for (index, (state, node)) in diagram.states.iter().zip(&layout.nodes).enumerate() {
        let (width, height) = (2.0 * node.radii.x * scale, 2.0 * node.radii.y * scale);
        let size = if node.radii.x == node.radii.y {
            format!("minimum size={width:.2}cm")
        } else {
            format!("rectangle, rounded corners=3mm, minimum width={width:.2}cm, minimum height={height:.2}cm")
        };
        let marks = [
            (state.start, initial),
            (state.accepting, "accepting, "),
            (state.faded, "gray, "),
            (state.cut, "dashed, "),
            (state.emphasized, "blue, thick, "),
        ];
        let marks: String = marks.iter().filter(|(is_set, _)| *is_set).map(|(_, mark)| *mark).collect();
        let name = subscripted(&state.name).unwrap_or_else(|| lines(&node.name));
        let _ = writeln!(out, "  \\node[state, {marks}{size}] (s{index}) at {} {{{name}}};", at(node.centre));
    }
    for (edge, route) in diagram.edges.iter().zip(&layout.routes) {
        let (from, to, label, style) = (edge.from, edge.to, lines(&route.label), style(diagram, edge));
        if from == to {
            let _ = writeln!(out, "  \\path[->{style}] (s{from}) edge[loop {side}] node {{{label}}} ();");
            continue;
        }
        // The label's place comes first, since the arrowhead goes where the path ends.
        let _ = write!(out, "  \\draw[->{style}] {} node {{{label}}} (s{from})", at(route.label_centre));
        if route.is_straight() {
            out += " --";
        } else {
            // TikZ ends a curve on a node's border, so the spline's own ends are left out.
            for curve in route.points[1..route.points.len() - 1].chunks(3) {
                let _ = write!(out, " .. controls {} and {} ..", at(curve[0]), at(curve[1]));
                out.extend(curve.get(2).map(|&joint| format!(" {}", at(joint))));
            }
        }
        let _ = writeln!(out, " (s{to});");
    }
    if let Some(caption) = &diagram.caption {
        let _ = writeln!(
            out,
            "  \\node[anchor=north west] at (0, -0.3) {{\\itshape {}}};",
            latex(&shortened(caption, 120))
        );
    }
    out + "\\end{tikzpicture}\n"
}

fn style(diagram: &Diagram, edge: &Edge) -> &'static str {
    match (diagram.is_faded(edge), edge.nondeterministic) {
        _ if edge.emphasized => ", blue, thick",
        (true, true) => ", gray, dashed",
        (true, false) => ", gray",
        (false, true) => ", orange!75!black, dashed",
        (false, false) => "",
    }
}

fn lines(block: &TextBlock) -> String {
    block.lines.iter().map(|line| latex(line)).collect::<Vec<_>>().join("\\\\")
}

/// `q12` as a book sets it.
fn subscripted(name: &str) -> Option<String> {
    let number = name.strip_prefix(|first: char| first.is_ascii_alphabetic())?;
    let is_number = (1..=8).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| format!("${}_{{{number}}}$", &name[..1]))
}
