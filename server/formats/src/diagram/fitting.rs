//! Picks the shape of a layout for the room that it has.

use super::Diagram;
use super::layout::{self, Layout, Shape};
use crate::Error;

/// A picture that shrinks less than this stays as a book would draw it.
const LEGIBLE: f64 = 0.8;
/// How much larger another shape must come out. A near tie would make the picture flip back and forth as it is edited.
const GAIN: f64 = 1.15;
/// The most states for which several folds are tried, since each is a layout of its own.
const FOLDED_STATES: usize = 40;

pub(super) fn lay_out(diagram: &Diagram) -> Result<Layout, Error> {
    let mut best = layout::lay_out(diagram, Shape::Rightwards)?;
    let Some((width, height)) = diagram.room.map(|(width, height)| (f64::from(width), f64::from(height))) else {
        return Ok(best);
    };
    let scale = |layout: &Layout| (width / layout.size.x).min(height / layout.size.y).min(1.0);
    // Folding a strip into `n` rows divides its aspect ratio by about the square of `n`.
    let rows = (best.size.x / best.size.y * height / width).sqrt().round().clamp(1.0, 8.0) as usize;
    let folds = (rows.saturating_sub(1)..=rows + 1).filter(|&rows| rows > 1 && diagram.states.len() <= FOLDED_STATES);
    for shape in std::iter::once(Shape::Downwards).chain(folds.map(Shape::Folded)) {
        if scale(&best) >= LEGIBLE {
            break;
        }
        if let Some(other) = layout::lay_out(diagram, shape).ok().filter(|other| scale(other) > GAIN * scale(&best)) {
            best = other;
        }
    }
    Ok(best)
}
