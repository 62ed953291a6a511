//! What is known about an integer: its value, or else an interval and a residue.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::Number;
use crate::truth::Truth;

/// The most bits of a power that is worked out.
const POWER_BITS: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum End {
    Below,
    At(BigInt),
    Above,
}

impl End {
    fn plus(self, other: End) -> End {
        match (self, other) {
            (End::At(left), End::At(right)) => End::At(left + right),
            (End::At(_), infinite) | (infinite, _) => infinite,
        }
    }

    fn times(&self, other: &End) -> End {
        let sign = |end: &End| end.cmp(&End::of(0)) as i8;
        match (self, other, sign(self) * sign(other)) {
            (End::At(left), End::At(right), _) => End::At(left * right),
            (_, _, 0) => End::of(0),
            (_, _, 1) => End::Above,
            _ => End::Below,
        }
    }

    pub(crate) fn of(value: impl Into<BigInt>) -> End {
        End::At(value.into())
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Range {
    Exact(BigInt),
    /// The two ends, a modulus of 1 or more, and the residue by it.
    Vague(Box<(End, End, BigInt, BigInt)>),
}

impl Range {
    pub(crate) fn of(value: impl Into<BigInt>) -> Range {
        Range::Exact(value.into())
    }

    /// A modulus of 0 makes the residue the value.
    pub(crate) fn new(low: End, high: End, modulus: BigInt, residue: BigInt) -> Range {
        match low {
            End::At(value) if matches!(&high, End::At(same) if *same == value) => Range::Exact(value),
            _ if modulus.is_zero() => Range::Exact(residue),
            _ => {
                let residue = residue.mod_floor(&modulus);
                Range::Vague(Box::new((low, high, modulus, residue)))
            }
        }
    }

    pub(crate) fn between(low: End, high: End) -> Range {
        Range::new(low, high, BigInt::one(), BigInt::ZERO)
    }

    pub(crate) fn natural() -> Range {
        Range::between(End::of(0), End::Above)
    }

    pub(crate) fn exact(&self) -> Option<&BigInt> {
        if let Range::Exact(value) = self { Some(value) } else { None }
    }

    pub(crate) fn low(&self) -> End {
        self.parts().0
    }

    fn parts(&self) -> (End, End, BigInt, BigInt) {
        match self {
            Range::Exact(value) => (End::At(value.clone()), End::At(value.clone()), BigInt::ZERO, value.clone()),
            Range::Vague(parts) => (**parts).clone(),
        }
    }

    /// The range of an arithmetic term. `leaf` gives those of its variables, and of what it measures in words.
    pub(crate) fn of_term<E>(term: &Number, leaf: &mut dyn FnMut(&Number) -> Result<Range, E>) -> Result<Range, E> {
        let mut of = |term: &Number| Range::of_term(term, leaf);
        Ok(match term {
            Number::Constant(value) => Range::Exact(value.clone()),
            Number::Sum(parts) => parts.iter().try_fold(Range::of(0), |sum, part| Ok(sum.plus(of(part)?)))?,
            Number::Product(parts) => parts.iter().try_fold(Range::of(1), |all, part| Ok(all.times(&of(part)?)))?,
            Number::Power(base, exponent) => of(base)?.power(&of(exponent)?),
            Number::Remainder(inner, divisor) => of(inner)?.remainder(&of(divisor)?),
            Number::Abs(inner) => of(inner)?.abs(),
            Number::Min(left, right) => of(left)?.negated().max(of(right)?.negated()).negated(),
            Number::Max(left, right) => of(left)?.max(of(right)?),
            Number::Part(_, inner) => of(inner)?,
            _ => leaf(term)?,
        })
    }

    pub(crate) fn plus(self, other: Range) -> Range {
        if let (Range::Exact(left), Range::Exact(right)) = (&self, &other) {
            return Range::Exact(left + right);
        }
        let (left, right) = (self.parts(), other.parts());
        Range::new(left.0.plus(right.0), left.1.plus(right.1), left.2.gcd(&right.2), left.3 + right.3)
    }

    pub(crate) fn times(&self, other: &Range) -> Range {
        if let (Range::Exact(left), Range::Exact(right)) = (self, other) {
            return Range::Exact(left * right);
        }
        let (left, right) = (self.parts(), other.parts());
        let mut corners =
            [left.0.times(&right.0), left.0.times(&right.1), left.1.times(&right.0), left.1.times(&right.1)];
        corners.sort();
        let [low, _, _, high] = corners;
        let modulus = (&left.2 * &right.2).gcd(&(&left.2 * &right.3)).gcd(&(&right.2 * &left.3));
        Range::new(low, high, modulus, left.3 * right.3)
    }

    fn negated(&self) -> Range {
        self.times(&Range::of(-1))
    }

    pub(crate) fn max(self, other: Range) -> Range {
        let (left, right) = (self.parts(), other.parts());
        if left.0 >= right.1 {
            return self;
        } else if right.0 >= left.1 {
            return other;
        }
        let modulus = left.2.gcd(&right.2).gcd(&(&left.3 - right.3));
        Range::new(left.0.max(right.0), left.1.max(right.1), modulus, left.3)
    }

    fn abs(&self) -> Range {
        let (low, high, modulus, residue) = self.negated().max(self.clone()).parts();
        Range::new(low.max(End::of(0)), high, modulus, residue)
    }

    /// A divisor below 1 counts as 1.
    fn remainder(self, divisor: &Range) -> Range {
        let divisor = divisor.clone().max(Range::of(1));
        let ((low, high, modulus, residue), (least, most, ..)) = (self.parts(), divisor.parts());
        match divisor.exact() {
            Some(divisor) if modulus.is_multiple_of(divisor) => Range::Exact(residue.mod_floor(divisor)),
            _ if low >= End::of(0) && high < least => self,
            Some(divisor) => Range::new(End::of(0), End::of(divisor - 1), modulus.gcd(divisor), residue),
            None => Range::between(End::of(0), most.plus(End::of(-1))),
        }
    }

    /// An exponent below 0 counts as 0.
    fn power(&self, exponent: &Range) -> Range {
        let exponent = exponent.clone().max(Range::of(0));
        let ((low, high, ..), (least, most, ..)) = (self.parts(), exponent.parts());
        let is_short = |end: &End| !matches!(end, End::At(value) if value.bits() > POWER_BITS / 64);
        match (self.exact(), exponent.exact()) {
            (Some(base), Some(exponent)) if let Some(power) = exact_power(base, exponent) => Range::Exact(power),
            (None, Some(exponent))
                if let Ok(count @ ..=64) = u8::try_from(exponent)
                    && is_short(&low)
                    && is_short(&high) =>
            {
                let base = if exponent.is_even() { self.abs() } else { self.clone() };
                (0..count).fold(Range::of(1), |all, _| all.times(&base))
            }
            _ if low < End::of(0) => Range::between(End::Below, End::Above),
            _ => {
                let at = |base: End, exponent: End| match (base, exponent) {
                    (End::At(base), End::At(exponent)) => exact_power(&base, &exponent).map(End::At),
                    _ => None,
                };
                let first = if low.clone() == End::of(0) { Some(End::of(0)) } else { at(low, least) };
                let last = if high <= End::of(1) { Some(End::of(1)) } else { at(high, most) };
                Range::between(
                    first.unwrap_or_else(|| End::At(BigInt::one() << POWER_BITS)),
                    last.unwrap_or(End::Above),
                )
            }
        }
    }

    pub(crate) fn compares(self, order: Ordering, other: &Range) -> Truth {
        if let (Range::Exact(left), Range::Exact(right)) = (&self, other) {
            return (left.cmp(right) == order).into();
        }
        let difference = self.plus(other.negated());
        let ((low, high, _, residue), zero) = (difference.parts(), End::of(0));
        let can_be = |order| match order {
            Ordering::Less => low < zero,
            Ordering::Equal => low <= zero && zero <= high && residue.is_zero(),
            Ordering::Greater => high > zero,
        };
        let is_sure =
            [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter().all(|any| any == order || !can_be(any));
        if is_sure { Truth::Yes } else { Truth::at_most_maybe(can_be(order)) }
    }

    pub(crate) fn is_prime(&self) -> Truth {
        let (low, high, modulus, residue) = self.parts();
        let factor = modulus.gcd(&residue);
        match self {
            Range::Exact(value) => is_prime(value),
            _ => Truth::at_most_maybe(high >= End::of(2) && (factor.is_one() || low <= End::At(factor))),
        }
    }
}

/// `None` if it is at least 2 to the [`POWER_BITS`], or as far below 0.
fn exact_power(base: &BigInt, exponent: &BigInt) -> Option<BigInt> {
    if base.bits() <= 1 {
        return Some(base.pow(if exponent.is_zero() { 0 } else { 2 + u32::from(exponent.is_odd()) }));
    }
    let exponent = u32::try_from(exponent).ok()?;
    (exponent <= 1 || (base.bits() - 1).checked_mul(exponent.into())? <= POWER_BITS).then(|| base.pow(exponent))
}

/// Miller and Rabin's test, which with these bases is exact below 2⁸¹.
fn is_prime(value: &BigInt) -> Truth {
    const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    if let Ok(small) = u32::try_from(value) {
        return (small >= 2 && (2..=small.isqrt()).all(|factor| small % factor != 0)).into();
    } else if value.is_negative() || BASES.iter().any(|&base| (value % base).is_zero()) {
        return Truth::No;
    } else if value.bits() > 1_024 {
        return Truth::Maybe;
    }
    let last: BigInt = value - 1;
    let twos = last.trailing_zeros().unwrap_or(0);
    let passes = |&base: &u8| {
        let first = BigInt::from(base).modpow(&(&last >> twos), value);
        let mut squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % value)).take(twos as usize);
        first.is_one() || squares.any(|square| square == last)
    };
    let is_likely = BASES.iter().all(passes);
    if is_likely && value.bits() <= 81 { Truth::Yes } else { Truth::at_most_maybe(is_likely) }
}
