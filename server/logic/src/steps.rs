//! Charges a budget in batches, since each charge reads the clock.

use std::cell::Cell;

use fa_automata::{Budget, Stop};

pub(crate) struct Steps<'b> {
    pub(crate) budget: &'b Budget,
    owed: Cell<u64>,
}

impl<'b> Steps<'b> {
    pub(crate) fn new(budget: &'b Budget) -> Steps<'b> {
        Steps { budget, owed: Cell::new(0) }
    }

    #[inline]
    pub(crate) fn take(&self, steps: usize) -> Result<(), Stop> {
        const BATCH: u64 = 2_048;
        self.owed.set(self.owed.get().saturating_add(steps as u64));
        if self.owed.get() < BATCH { Ok(()) } else { self.budget.spend(self.owed.take()) }
    }
}

impl Drop for Steps<'_> {
    fn drop(&mut self) {
        // If this is one too many, whoever spends next is told.
        let _ = self.budget.spend(self.owed.get());
    }
}

/// Runs one level of a recursion that is as deep as a condition, on more stack if need be.
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}
