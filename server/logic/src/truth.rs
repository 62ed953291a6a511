//! Truth with a third value, for what an approximation leaves open.

use std::ops::Not;

/// In this order, `min` is "and" and `max` is "or".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    No,
    Maybe,
    Yes,
}

impl Truth {
    pub(crate) fn known(self) -> Option<bool> {
        (self != Truth::Maybe).then_some(self == Truth::Yes)
    }

    /// For what is false unless it is `possible`.
    pub(crate) fn at_most_maybe(possible: bool) -> Truth {
        if possible { Truth::Maybe } else { Truth::No }
    }
}

impl From<bool> for Truth {
    fn from(value: bool) -> Truth {
        if value { Truth::Yes } else { Truth::No }
    }
}

impl Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        self.known().map_or(Truth::Maybe, |value| (!value).into())
    }
}
