//! Rows of any length in two flat arrays.

use crate::Stop;
use crate::meter::Meter;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table<T> {
    /// The start of each row, and the end of the last. A table with no items may leave this empty.
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Table<T> {
    /// A table in which every row is empty, and to which rows can be added.
    pub(crate) fn new() -> Self {
        Table { offsets: Vec::new(), items: Vec::new() }
    }

    /// Groups items by row with a counting sort, keeping their order.
    pub(crate) fn grouped(
        rows: usize,
        entries: impl Iterator<Item = (usize, T)> + Clone,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        if entries.clone().next().is_none() {
            return Ok(Self::new());
        }
        let mut offsets = meter.filled(0u32, rows + 2)?;
        let mut total = 0;
        entries.clone().try_for_each(|(row, _)| {
            offsets[row + 2] = offsets[row + 2].wrapping_add(1);
            total += 1;
            meter.step(1)
        })?;
        let mut items = meter.filled(T::default(), total)?;
        for row in 2..offsets.len() {
            offsets[row] += offsets[row - 1];
        }
        entries.into_iter().try_for_each(|(row, item)| {
            items[offsets[row + 1] as usize] = item;
            offsets[row + 1] += 1;
            meter.step(1)
        })?;
        offsets.pop();
        Ok(Table { offsets, items })
    }

    /// What [`grouped`](Self::grouped) gives, for items that are in order already. `row_of` has the row of each.
    pub(crate) fn of_sorted(
        rows: usize,
        mut row_of: impl Iterator<Item = usize>,
        mut items: Vec<T>,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        if items.is_empty() {
            return Ok(Self::new());
        }
        let mut offsets = meter.filled(0u32, rows + 1)?;
        row_of.try_for_each(|row| {
            offsets[row + 1] += 1;
            meter.step(2)
        })?;
        for row in 1..offsets.len() {
            offsets[row] += offsets[row - 1];
        }
        items.shrink_to_fit();
        Ok(Table { offsets, items })
    }

    /// Makes room for so many more rows and items.
    pub(crate) fn reserve(&mut self, rows: usize, items: usize, meter: &Meter) -> Result<(), Stop> {
        meter.make_room(&mut self.offsets, rows + 1)?;
        meter.make_room(&mut self.items, items)
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[T] {
        if self.items.is_empty() {
            &[]
        } else {
            &self.items[self.offsets[row] as usize..self.offsets[row + 1] as usize]
        }
    }

    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    /// Every item, with its row.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, T)> + Clone + '_ {
        (0..self.offsets.len().saturating_sub(1)).flat_map(|row| self.row(row).iter().map(move |&item| (row, item)))
    }

    /// Adds an item to the row in progress.
    #[inline]
    pub(crate) fn push(&mut self, item: T, meter: &Meter) -> Result<(), Stop> {
        meter.push(&mut self.items, item)
    }

    #[inline]
    pub(crate) fn end_row(&mut self, meter: &Meter) -> Result<(), Stop> {
        if self.offsets.is_empty() {
            meter.push(&mut self.offsets, 0)?;
        }
        meter.step(1 + self.items.len() - self.offsets[self.offsets.len() - 1] as usize)?;
        meter.push(&mut self.offsets, self.items.len() as u32)
    }

    #[inline]
    pub(crate) fn push_row(&mut self, row: &[T], meter: &Meter) -> Result<(), Stop> {
        meter.make_room(&mut self.items, row.len())?;
        self.items.extend_from_slice(row);
        self.end_row(meter)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.items[..])
    }
}

impl<T: Copy + Default + Ord> Table<T> {
    /// Sorts each row and drops its repeats.
    pub(crate) fn sorted(mut self, meter: &Meter) -> Result<Self, Stop> {
        let (mut start, mut kept) = (0, 0);
        for row in 1..self.offsets.len() {
            let end = self.offsets[row] as usize;
            meter.step(1 + end - start)?;
            if kept == start && self.items[start..end].is_sorted_by(|a, b| a < b) {
                kept = end;
            } else {
                self.items[start..end].sort_unstable();
                let row_start = kept;
                for position in start..end {
                    if kept == row_start || self.items[kept - 1] != self.items[position] {
                        self.items[kept] = self.items[position];
                        kept += 1;
                    }
                }
                self.offsets[row] = kept as u32;
            }
            start = end;
        }
        self.items.truncate(kept);
        Ok(self)
    }
}
