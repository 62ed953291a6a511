//! Formulas with no negation but in their atoms, and no quantifier.

use std::cmp::Ordering;

use super::{Linear, Unknown};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Natural,
    Zero,
    Divisible(i64),
    Indivisible(i64),
}

/// In lowest terms, and never settled by its constants alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Atom {
    pub(crate) test: Test,
    pub(crate) sum: Linear,
}

impl Atom {
    /// Its negation, if that is one atom.
    pub(super) fn opposite(&self) -> Option<Atom> {
        let (test, sum) = match self.test {
            Test::Natural => (Test::Natural, self.sum.times(-1).shifted(-1)),
            Test::Zero => return None,
            Test::Divisible(modulus) => (Test::Indivisible(modulus), self.sum.clone()),
            Test::Indivisible(modulus) => (Test::Divisible(modulus), self.sum.clone()),
        };
        if let Formula::Atom(atom) = Formula::atom(test, sum) { Some(atom) } else { None }
    }

    /// Whether the forms of the two show it.
    pub(super) fn implies(&self, other: &Atom) -> bool {
        let gap = other.sum.constant - self.sum.constant;
        self.sum.terms == other.sum.terms
            && match (self.test, other.test) {
                (Test::Natural | Test::Zero, Test::Natural) => gap >= 0,
                (Test::Zero, Test::Divisible(modulus)) => gap % modulus == 0,
                (Test::Zero, Test::Indivisible(modulus)) => gap % modulus != 0,
                (Test::Divisible(own), Test::Divisible(modulus)) => own % modulus == 0 && gap % modulus == 0,
                (Test::Divisible(own), Test::Indivisible(modulus)) => gap % num_integer::gcd(own, modulus) != 0,
                _ => self == other,
            }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Atom(Atom),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    /// What could not be put into linear arithmetic. It may be true or false, in each place and for each value.
    Open,
}

impl Formula {
    pub(crate) const TRUE: Formula = Formula::All(Vec::new());
    pub(crate) const FALSE: Formula = Formula::Any(Vec::new());

    pub(crate) fn constant(value: bool) -> Formula {
        if value { Formula::TRUE } else { Formula::FALSE }
    }

    pub(crate) fn atom(test: Test, mut sum: Linear) -> Formula {
        if sum.has_overflowed {
            return Formula::Open;
        }
        let (Test::Divisible(modulus) | Test::Indivisible(modulus)) = test else {
            let divisor = sum.divisor();
            return match test {
                Test::Natural if divisor == 0 => Formula::constant(sum.constant >= 0),
                Test::Zero if divisor == 0 || sum.constant % divisor != 0 => Formula::constant(sum.constant == 0),
                Test::Zero if sum.terms[0].1 < 0 => Formula::Atom(Atom { test, sum: sum.times(-1).divided(divisor) }),
                _ => Formula::Atom(Atom { test, sum: sum.divided(divisor) }),
            };
        };
        sum.terms.retain(|term| term.1 % modulus != 0);
        let sign = if sum.terms.first().is_some_and(|term| term.1.rem_euclid(modulus) > modulus / 2) { -1 } else { 1 };
        sum.terms.iter_mut().for_each(|term| term.1 = (sign * term.1).rem_euclid(modulus));
        sum.constant = (sign * sum.constant).rem_euclid(modulus);
        let (divisor, is_divisible) = (num_integer::gcd(sum.divisor(), modulus), matches!(test, Test::Divisible(_)));
        if sum.terms.is_empty() || sum.constant % divisor != 0 {
            return Formula::constant((sum.constant == 0) == is_divisible);
        }
        let (mut sum, modulus) = (sum.divided(divisor), modulus / divisor);
        if !is_divisible && modulus > 2 {
            return Formula::Atom(Atom { test: Test::Indivisible(modulus), sum });
        }
        sum.constant ^= i64::from(!is_divisible);
        Formula::Atom(Atom { test: Test::Divisible(modulus), sum })
    }

    pub(crate) fn at_least(left: &Linear, right: &Linear) -> Formula {
        Formula::atom(Test::Natural, left.minus(right))
    }

    pub(crate) fn natural(sum: &Linear) -> Formula {
        Formula::atom(Test::Natural, sum.clone())
    }

    pub(crate) fn equal(left: &Linear, right: &Linear) -> Formula {
        Formula::atom(Test::Zero, left.minus(right))
    }

    pub(crate) fn compare(left: &Linear, order: Ordering, right: &Linear) -> Formula {
        match order {
            Ordering::Less => Formula::at_least(right, &left.shifted(1)),
            Ordering::Equal => Formula::equal(left, right),
            Ordering::Greater => Formula::at_least(left, &right.shifted(1)),
        }
    }

    /// That `count` is `first`, or with a period that it is one of `first`, `first + period` and so on.
    pub(crate) fn progression(count: &Linear, first: usize, period: Option<usize>) -> Formula {
        let past = count.shifted(-(first as i64));
        match period {
            Some(period) => {
                Formula::all([Formula::natural(&past), Formula::atom(Test::Divisible(period as i64), past)])
            }
            None => Formula::atom(Test::Zero, past),
        }
    }

    pub(crate) fn all(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::joined(true, parts)
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::joined(false, parts)
    }

    pub(crate) fn joined(is_all: bool, parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut flat = Vec::new();
        for part in parts {
            match (part, is_all) {
                (Formula::All(inner), true) | (Formula::Any(inner), false) => flat.extend(inner),
                (part, _) if part.as_constant().is_some() => return part,
                (part, _) => flat.push(part),
            }
        }
        match (flat.len(), is_all) {
            (1, _) => flat.remove(0),
            (_, true) => Formula::All(flat),
            (_, false) => Formula::Any(flat),
        }
    }

    pub(crate) fn iff(left: Formula, right: Formula) -> Formula {
        let neither = Formula::all([left.negated(), right.negated()]);
        Formula::any([Formula::all([left, right]), neither])
    }

    pub(crate) fn negated(&self) -> Formula {
        match self {
            Formula::Atom(Atom { test: Test::Zero, sum }) => {
                Formula::any([sum.shifted(-1), sum.times(-1).shifted(-1)].iter().map(Formula::natural))
            }
            Formula::Atom(atom) => atom.opposite().map_or(Formula::Open, Formula::Atom),
            Formula::All(parts) => Formula::any(parts.iter().map(Formula::negated)),
            Formula::Any(parts) => Formula::all(parts.iter().map(Formula::negated)),
            Formula::Open => Formula::Open,
        }
    }

    pub(crate) fn as_constant(&self) -> Option<bool> {
        match self {
            Formula::All(parts) if parts.is_empty() => Some(true),
            Formula::Any(parts) if parts.is_empty() => Some(false),
            _ => None,
        }
    }

    pub(crate) fn as_atom(&self) -> Option<&Atom> {
        if let Formula::Atom(atom) = self { Some(atom) } else { None }
    }

    pub(crate) fn conjuncts(&self) -> &[Formula] {
        if let Formula::All(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// The same connectives over other atoms.
    pub(crate) fn mapped(&self, change: &mut dyn FnMut(&Atom) -> Formula) -> Formula {
        match self {
            Formula::Atom(atom) => change(atom),
            Formula::All(parts) => Formula::all(parts.iter().map(|part| part.mapped(change))),
            Formula::Any(parts) => Formula::any(parts.iter().map(|part| part.mapped(change))),
            Formula::Open => Formula::Open,
        }
    }

    pub(crate) fn mentions(&self, unknown: Unknown) -> bool {
        match self {
            Formula::Atom(atom) => atom.sum.factor(unknown) != 0,
            Formula::All(parts) | Formula::Any(parts) => parts.iter().any(|part| part.mentions(unknown)),
            Formula::Open => false,
        }
    }

    pub(crate) fn size(&self) -> usize {
        if let Formula::All(parts) | Formula::Any(parts) = self { parts.iter().map(Formula::size).sum() } else { 1 }
    }

    /// That some value of `unknown` makes `zero` 0 and this true.
    pub(crate) fn solving(&self, unknown: Unknown, zero: &Linear) -> Formula {
        let (own, sign) = (zero.factor(unknown).abs(), zero.factor(unknown).signum());
        if zero.has_overflowed {
            return Formula::Open;
        }
        let replaced = self.mapped(&mut |atom| {
            let factor = atom.sum.factor(unknown);
            let test = match atom.test {
                _ if factor == 0 => return Formula::Atom(atom.clone()),
                Test::Divisible(modulus) => modulus.checked_mul(own).map(Test::Divisible),
                Test::Indivisible(modulus) => modulus.checked_mul(own).map(Test::Indivisible),
                test => Some(test),
            };
            test.map_or(Formula::Open, |test| Formula::atom(test, atom.sum.mixed(own, zero, -sign * factor)))
        });
        Formula::all([Formula::atom(Test::Divisible(own), zero.clone()), replaced])
    }
}
