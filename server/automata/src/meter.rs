//! The meter, which counts one operation's steps and memory against a [`Budget`].
//!
//! Counting a step is an addition and a comparison; the clock and the cancel flag are read every few thousand steps.
//! Memory is claimed before it is allocated, and given back when the meter is dropped.

use std::cell::Cell;

use crate::{Budget, Stop};

const STEPS_BETWEEN_CHECKS: u64 = 8192;
/// The cap on an array's length: positions are 32-bit, with the top values kept as sentinels.
const MAX_ITEMS: usize = (u32::MAX / 2) as usize;

pub(crate) struct Meter<'b> {
    pub(crate) budget: &'b Budget,
    spent: Cell<u64>,
    reported: Cell<u64>,
    next_check: Cell<u64>,
    held: Cell<usize>,
}

impl<'b> Meter<'b> {
    pub(crate) fn new(budget: &'b Budget) -> Self {
        Meter { budget, spent: Cell::new(0), reported: Cell::new(0), next_check: Cell::new(0), held: Cell::new(0) }
    }

    #[inline]
    pub(crate) fn step(&self, steps: usize) -> Result<(), Stop> {
        let spent = self.spent.get() + steps as u64;
        self.spent.set(spent);
        if spent >= self.next_check.get() { self.report() } else { Ok(()) }
    }

    #[cold]
    fn report(&self) -> Result<(), Stop> {
        let spent = self.spent.get();
        self.budget.spend(spent - self.reported.replace(spent))?;
        self.next_check.set(spent + self.budget.steps_left().min(STEPS_BETWEEN_CHECKS));
        Ok(())
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub(crate) fn hold(&self, bytes: usize) -> Result<(), Stop> {
        self.budget.claim(bytes)?;
        self.held.set(self.held.get() + bytes);
        Ok(())
    }

    /// Gives back part of what was held.
    pub(crate) fn release(&self, bytes: usize) {
        let bytes = bytes.min(self.held.get());
        self.budget.release(bytes);
        self.held.set(self.held.get() - bytes);
    }

    pub(crate) fn hold_items<T>(&self, count: usize) -> Result<(), Stop> {
        if count > MAX_ITEMS { Err(Stop::Memory) } else { self.hold(count.saturating_mul(size_of::<T>())) }
    }

    pub(crate) fn filled<T: Clone>(&self, value: T, count: usize) -> Result<Vec<T>, Stop> {
        self.hold_items::<T>(count)?;
        Ok(vec![value; count])
    }

    #[inline]
    pub(crate) fn make_room<T>(&self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        if items.capacity() - items.len() < more { self.grow(items, more) } else { Ok(()) }
    }

    #[cold]
    fn grow<T>(&self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        let capacity = items.len().saturating_add(more).max(items.capacity() * 2).max(64 / size_of::<T>());
        if capacity > MAX_ITEMS {
            return Err(Stop::Memory);
        }
        self.hold_items::<T>(capacity - items.capacity())?;
        items.reserve_exact(capacity - items.len());
        Ok(())
    }

    #[inline]
    pub(crate) fn push<T>(&self, items: &mut Vec<T>, item: T) -> Result<(), Stop> {
        self.make_room(items, 1)?;
        items.push(item);
        Ok(())
    }

    /// Claims memory for an insertion into a hash table of `T`, which doubles when it is full.
    #[inline]
    pub(crate) fn before_insert<T>(&self, len: usize, capacity: usize) -> Result<(), Stop> {
        if len < capacity {
            return Ok(());
        }
        let bytes = capacity.max(4) * (size_of::<T>() + 1) * 8 / 7;
        // The old table lives on while the new one is filled.
        self.budget.reserve(2 * bytes)?;
        self.hold(bytes)
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.budget.record(self.spent.get() - self.reported.get());
        self.budget.release(self.held.get());
    }
}
