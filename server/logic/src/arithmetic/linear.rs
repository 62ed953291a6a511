//! Sums of multiples of unknowns.

use smallvec::SmallVec;

pub(crate) type Unknown = u32;

/// Keeps every product of two factors within an `i128`, and every negation within an `i64`.
const LARGEST: i128 = 1 << 60;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Linear {
    /// Sorted, and with no factor of 0.
    pub(crate) terms: SmallVec<[(Unknown, i64); 4]>,
    pub(crate) constant: i64,
    /// Whether a figure grew too large. It then has no value, and an atom with it is open.
    pub(crate) has_overflowed: bool,
}

impl Linear {
    pub(crate) fn overflowed() -> Linear {
        Linear { has_overflowed: true, ..Linear::default() }
    }

    pub(crate) fn of(constant: i64) -> Linear {
        if i128::from(constant).abs() > LARGEST {
            Linear::overflowed()
        } else {
            Linear { constant, ..Linear::default() }
        }
    }

    pub(crate) fn unknown(unknown: Unknown) -> Linear {
        Linear { terms: smallvec::smallvec![(unknown, 1)], ..Linear::default() }
    }

    pub(crate) fn as_constant(&self) -> Option<i64> {
        (self.terms.is_empty() && !self.has_overflowed).then_some(self.constant)
    }

    pub(crate) fn factor(&self, unknown: Unknown) -> i64 {
        self.terms.iter().find(|term| term.0 == unknown).map_or(0, |term| term.1)
    }

    /// `own` times this, and `theirs` times `other`.
    pub(crate) fn mixed(&self, own: i64, other: &Linear, theirs: i64) -> Linear {
        let mut has_overflowed = self.has_overflowed || other.has_overflowed;
        let mut mix = |left: i64, right: i64| {
            let sum = i128::from(left) * i128::from(own) + i128::from(right) * i128::from(theirs);
            has_overflowed |= sum.abs() > LARGEST;
            sum as i64
        };
        let (mut left, mut right, mut terms) = (&self.terms[..], &other.terms[..], SmallVec::new());
        while let Some(unknown) = left.first().into_iter().chain(right.first()).map(|term| term.0).min() {
            let factor = mix(take(&mut left, unknown), take(&mut right, unknown));
            if factor != 0 {
                terms.push((unknown, factor));
            }
        }
        let constant = mix(self.constant, other.constant);
        if has_overflowed { Linear::overflowed() } else { Linear { terms, constant, has_overflowed } }
    }

    pub(crate) fn plus(&self, other: &Linear) -> Linear {
        self.mixed(1, other, 1)
    }

    pub(crate) fn minus(&self, other: &Linear) -> Linear {
        self.mixed(1, other, -1)
    }

    pub(crate) fn times(&self, factor: i64) -> Linear {
        self.mixed(factor, &Linear::default(), 0)
    }

    pub(crate) fn shifted(&self, by: i64) -> Linear {
        self.plus(&Linear::of(by))
    }

    /// The greatest common divisor of the factors.
    pub(super) fn divisor(&self) -> i64 {
        self.terms.iter().fold(0, |divisor, term| num_integer::gcd(divisor, term.1))
    }

    /// Rounds the constant down.
    pub(super) fn divided(mut self, divisor: i64) -> Linear {
        if divisor != 1 {
            self.terms.iter_mut().for_each(|term| term.1 /= divisor);
            self.constant = self.constant.div_euclid(divisor);
        }
        self
    }
}

fn take(terms: &mut &[(Unknown, i64)], unknown: Unknown) -> i64 {
    match **terms {
        [(first, factor), ..] if first == unknown => {
            *terms = &terms[1..];
            factor
        }
        _ => 0,
    }
}
