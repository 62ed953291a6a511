//! The course of an edge across the page.

use super::text::TextBlock;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(super) fn distance(self, other: Point) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }
}

pub(super) struct Route {
    /// A point on the source's outline, then three for each cubic Bézier curve, ending on the target's outline.
    pub(super) points: Vec<Point>,
    pub(super) label: TextBlock,
    pub(super) label_centre: Point,
}

impl Route {
    pub(super) fn is_straight(&self) -> bool {
        let [start, .., end] = self.points[..] else { return true };
        let area = |point: &Point| (end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x);
        self.points.iter().all(|point| area(point).abs() <= start.distance(end))
    }

    /// Moves the label down to its edge. Graphviz can leave it halfway to the edge above, where it could belong to
    /// either.
    pub(super) fn move_label_to_edge(&mut self) {
        let Point { x, y } = self.label_centre;
        let below = samples(&self.points).filter(|point| (point.x - x).abs() <= self.label.width() / 2.0 + 2.0);
        if let Some(top) = below.map(|point| point.y).reduce(f64::min) {
            self.label_centre.y = y.max(top - self.label.height() / 2.0 - 1.0);
        }
    }
}

/// Points along a spline, from its start.
pub(super) fn samples(points: &[Point]) -> impl DoubleEndedIterator<Item = Point> {
    points.windows(4).step_by(3).flat_map(|curve| {
        (0..64).map(move |step| {
            let t = f64::from(step) / 64.0;
            let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
            let mix =
                |coordinate: fn(&Point) -> f64| curve.iter().map(coordinate).zip(weights).map(|(c, w)| c * w).sum();
            Point { x: mix(|point| point.x), y: mix(|point| point.y) }
        })
    })
}
