//! SVG, styled only by presentation attributes, which any style sheet overrides.

use std::fmt::Write;

use super::layout::{ENTRY_LENGTH, Layout, Node, RING_GAP, Shape};
use super::route::{Point, samples};
use super::text::{self, FONT_SIZE, LINE_HEIGHT, TextBlock};
use super::{CHOICE_COLOUR, Diagram, EMPHASIS_COLOUR, State};
use crate::escape::{shortened, xml};

const MARGIN: f64 = 10.0;
const ARROW_LENGTH: f64 = 8.0;
const ARROW_HALF_WIDTH: f64 = 3.2;
const MAX_TOOLTIP_LENGTH: usize = 400;
const MIN_SCALE: f64 = 0.65;
const STROKE: &str = r#"stroke="currentColor""#;
const FADED: &str = r#" opacity="0.45""#;

pub(super) fn write(diagram: &Diagram, layout: &Layout) -> String {
    let caption = diagram.caption.as_deref().map(|caption| shortened(caption, 120));
    let width = layout.size.x.max(caption.as_deref().map_or(0.0, text::width));
    let (width, height) = (width + 2.0 * MARGIN, layout.size.y + 2.0 * MARGIN + caption.as_ref().map_or(0.0, |_| 24.0));
    let scale = diagram.preferred_height.map_or(1.0, |pixels| (f64::from(pixels) / height).clamp(MIN_SCALE, 1.0));
    let (w, h) = (width * scale, height * scale);
    let title = xml(&shortened(&diagram.title, MAX_TOOLTIP_LENGTH));
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"fa-diagram\" width=\"{w:.0}\" height=\"{h:.0}\" \
         viewBox=\"-{MARGIN} -{MARGIN} {width:.0} {height:.0}\" aria-label=\"State diagram {title}\" color=\"#1f2328\" \
         font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\" \
         stroke-width=\"1.2\">\n<rect class=\"background\" x=\"-{MARGIN}\" y=\"-{MARGIN}\" width=\"{width:.0}\" \
         height=\"{height:.0}\" rx=\"6\" fill=\"#fff\"/>\n"
    );
    for (index, (edge, route)) in diagram.edges.iter().zip(&layout.routes).enumerate() {
        let faded = diagram.is_faded(edge);
        let classes = classes(
            "edge",
            [(edge.nondeterministic, "nondeterministic"), (faded, "faded"), (edge.emphasized, "emphasized")],
        );
        let _ =
            write!(out, r#"<g class="{classes}" data-edge="{index}" data-from="{}" data-to="{}""#, edge.from, edge.to);
        if edge.emphasized {
            let _ = write!(out, r#" color="{EMPHASIS_COLOUR}" stroke-width="2""#);
        } else if edge.nondeterministic {
            let _ = write!(out, r#" color="{CHOICE_COLOUR}" stroke-dasharray="5 3""#);
        }
        out.extend([if faded { FADED } else { "" }, ">"]);
        tooltip(&mut out, &route.label, &edge.label);
        arrow(&mut out, &route.points);
        lines(&mut out, &route.label, route.label_centre);
        out += "</g>\n";
    }
    for (index, (state, node)) in diagram.states.iter().zip(&layout.nodes).enumerate() {
        write_state(&mut out, index, state, node, layout.shape);
    }
    if let Some(caption) = caption {
        let (y, caption) = (layout.size.y + 20.0, xml(&caption));
        let _ = writeln!(
            out,
            r#"<text class="caption" y="{y:.1}" text-anchor="start" font-style="italic" fill="currentColor">{caption}</text>"#
        );
    }
    out + "</svg>\n"
}

fn write_state(out: &mut String, index: usize, state: &State, node: &Node, shape: Shape) {
    let marks = [
        (state.start, "start"),
        (state.accepting, "accepting"),
        (state.faded, "faded"),
        (state.cut, "cut"),
        (state.emphasized, "emphasized"),
    ];
    let faded = if state.faded { FADED } else { "" };
    let colour =
        if state.emphasized { format!(r#" color="{EMPHASIS_COLOUR}" stroke-width="2""#) } else { String::new() };
    let _ = write!(out, r#"<g class="{}" data-state="{index}"{faded}{colour}>"#, classes("state", marks));
    tooltip(out, &node.name, &state.name);
    let Point { x, y } = node.centre;
    let mut ellipse = |inset: f64, attributes: &str| {
        let (rx, ry) = (node.radii.x - inset, node.radii.y - inset);
        let _ = write!(out, r#"<ellipse {attributes} cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" {STROKE}/>"#);
    };
    let dashes = if state.cut { r#" stroke-dasharray="4 3""# } else { "" };
    ellipse(0.0, &format!(r##"class="outline" fill="#fff"{dashes}"##));
    if state.accepting {
        ellipse(RING_GAP, r#"class="ring" fill="none""#);
    }
    lines(out, &node.name, node.centre);
    if state.start {
        let [tip, tail] = [0.0, ENTRY_LENGTH].map(|distance| match shape {
            Shape::Downwards => Point { x, y: y - node.radii.y - distance },
            Shape::Rightwards | Shape::Folded(_) => Point { x: x - node.radii.x - distance, y },
        });
        *out += r#"<g class="entry">"#;
        arrow(out, &[tail, tail, tail, tip]);
        *out += "</g>";
    }
    *out += "</g>\n";
}

fn classes<const N: usize>(base: &str, marks: [(bool, &str); N]) -> String {
    marks.iter().filter(|(is_set, _)| *is_set).fold(base.to_owned(), |classes, (_, mark)| classes + " " + mark)
}

fn tooltip(out: &mut String, block: &TextBlock, whole: &str) {
    if block.needs_tooltip {
        let _ = write!(out, "<title>{}</title>", xml(&shortened(whole, MAX_TOOLTIP_LENGTH)));
    }
}

fn lines(out: &mut String, block: &TextBlock, centre: Point) {
    // Not every renderer knows `dominant-baseline`, so the baseline is placed by hand.
    let first_baseline = centre.y - (block.height() - LINE_HEIGHT) / 2.0 + 0.32 * FONT_SIZE;
    for (index, line) in block.lines.iter().enumerate() {
        let y = first_baseline + index as f64 * LINE_HEIGHT;
        let _ = write!(out, r#"<text x="{:.1}" y="{y:.1}" fill="currentColor">{}</text>"#, centre.x, xml(line));
    }
}

/// A spline with a head at its end. The head is a path, since a marker needs an id and ignores its edge's colour.
fn arrow(out: &mut String, points: &[Point]) {
    let [start, ref middle @ .., tip] = points[..] else { return };
    let behind = samples(points).rfind(|sample| sample.distance(tip) >= ARROW_LENGTH).unwrap_or(start);
    let length = behind.distance(tip).max(f64::EPSILON);
    let (dx, dy) = ((tip.x - behind.x) / length, (tip.y - behind.y) / length);
    let from_tip =
        |back: f64, aside: f64| format!("{:.1} {:.1}", tip.x - dx * back - dy * aside, tip.y - dy * back + dx * aside);
    let _ = write!(out, r#"<path class="line" fill="none" {STROKE} d="M{:.1} {:.1}C"#, start.x, start.y);
    for point in middle {
        let _ = write!(out, "{:.1} {:.1} ", point.x, point.y);
    }
    let corners =
        [from_tip(0.0, 0.0), from_tip(ARROW_LENGTH, ARROW_HALF_WIDTH), from_tip(ARROW_LENGTH, -ARROW_HALF_WIDTH)];
    let _ = write!(
        out,
        r#"{}"/><path class="arrow" fill="currentColor" d="M{}Z"/>"#,
        from_tip(2.0, 0.0),
        corners.join("L")
    );
}
