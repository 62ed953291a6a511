//! Scores, which add up exactly.

use std::fmt;
use std::iter::Sum;

use super::limits::POINTS;

const DECIMALS: usize = 3;
const UNIT: u64 = 10_u64.pow(DECIMALS as u32);

/// A number of points, in thousandths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(u64);

impl Points {
    pub(super) const ONE: Points = Points(UNIT);

    /// `3`, `0.5` or `.25`.
    pub(super) fn parse(text: &str) -> Option<Points> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = format!("{whole}{fraction:0<DECIMALS$}");
        let is_number = digits.bytes().all(|byte| byte.is_ascii_digit()) && whole.len() + fraction.len() > 0;
        digits
            .parse()
            .ok()
            .filter(|&units| is_number && fraction.len() <= DECIMALS && units <= POINTS * UNIT)
            .map(Points)
    }

    /// The nearest floating-point number.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / UNIT as f64
    }
}

impl Sum for Points {
    fn sum<All: Iterator<Item = Points>>(all: All) -> Points {
        Points(all.fold(0, |sum, points| sum.saturating_add(points.0)))
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = format!("{}.{:0DECIMALS$}", self.0 / UNIT, self.0 % UNIT);
        out.pad(exact.trim_end_matches('0').trim_end_matches('.'))
    }
}

#[cfg(test)]
mod tests {
    use super::Points;

    #[test]
    fn decimals_add_up_exactly() {
        let sum: Points = ["0.1", ".2", "10", "0"].into_iter().filter_map(Points::parse).sum();
        assert_eq!([sum, Points::default()].map(|points| points.to_string()), ["10.3", "0"]);
    }

    #[test]
    fn anything_but_a_plain_number_is_refused() {
        for text in ["", ".", "-1", "+1", "1,5", "1e3", "0.0001", "1.2.3", "NaN", "1000001", "3 each"] {
            assert_eq!(Points::parse(text), None, "{text}");
        }
    }
}
