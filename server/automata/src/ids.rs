//! Distinct 32-bit numbers for the things that arrays are indexed by.

/// The sentinel for "none" in arrays of numbers.
pub(crate) const NONE: u32 = u32::MAX;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at a position, which must fit in 32 bits.
            #[inline]
            pub const fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            /// The position, counted from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of one automaton.
    StateId
}
id! {
    /// A class of symbols that one automaton treats alike. Classes are numbered by their first symbol.
    ClassId
}
id! {
    /// A set of symbols that one [`NfaBuilder`](crate::NfaBuilder) knows.
    LabelId
}
