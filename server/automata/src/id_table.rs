//! A hash table that numbers things which are stored elsewhere.
//!
//! On large automata nearly all the time of a lookup is spent waiting for memory. Here a lookup reads one place, and
//! [`IdTable::prefetch`] lets a caller have many such reads under way at once, which a general hash map does not.

use crate::Stop;
use crate::meter::Meter;

/// A quick hash step. What is hashed is always compared in full as well.
#[inline]
pub(crate) fn mix(hash: u64, value: u64) -> u64 {
    #[cfg(test)]
    if crate::tests::HASHES_COLLIDE.get() {
        return (hash ^ value) & 1;
    }
    let product = u128::from(hash.rotate_left(23) ^ value ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

/// Maps a hash evenly to a position below `len`.
#[inline]
pub(crate) fn scale(hash: u32, len: usize) -> usize {
    ((u64::from(hash) * len as u64) >> 32) as usize
}

/// A hash table of ids, by open addressing with linear probing. A slot holds a hash and one more than an id, or is
/// zero.
#[derive(Default)]
pub(crate) struct IdTable {
    slots: Vec<[u32; 2]>,
    len: usize,
}

impl IdTable {
    /// Brings the slots of some hashes into the processor's cache.
    #[inline]
    pub(crate) fn prefetch(&self, hashes: impl Iterator<Item = u32>) {
        let slots = hashes.filter_map(|hash| self.slots.get(scale(hash, self.slots.len())));
        std::hint::black_box(slots.fold(0, |all, slot| all ^ slot[0]));
    }

    /// The id with this hash that is the `same`.
    pub(crate) fn get(&mut self, hash: u32, same: impl Fn(u32) -> bool) -> Option<u32> {
        let slots = Some(&mut self.slots).filter(|slots| !slots.is_empty())?;
        find(slots, hash, |[other, id]| other == hash && same(id - 1))[1].checked_sub(1)
    }

    /// The id with this hash that is the `same`; or else `new`, which is recorded.
    #[inline]
    pub(crate) fn intern(
        &mut self,
        hash: u32,
        new: u32,
        same: impl Fn(u32) -> bool,
        meter: &Meter,
    ) -> Result<u32, Stop> {
        if self.len * 8 >= self.slots.len() * 5 {
            self.grow(meter)?;
        }
        let slot = find(&mut self.slots, hash, |[other, id]| other == hash && same(id - 1));
        if slot[1] == 0 {
            *slot = [hash, new + 1];
            self.len += 1;
        }
        Ok(slot[1] - 1)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    #[cold]
    fn grow(&mut self, meter: &Meter) -> Result<(), Stop> {
        let mut slots = meter.filled([0; 2], (2 * self.slots.len()).max(32))?;
        for part in self.slots.chunks(1024) {
            meter.step(part.len() / 4)?;
            part.iter().filter(|slot| slot[1] != 0).for_each(|&slot| *find(&mut slots, slot[0], |_| false) = slot);
        }
        meter.release(self.bytes());
        self.slots = slots;
        Ok(())
    }
}

/// The first slot for a hash that is free or `wanted`. The number of slots is a power of two.
#[inline]
fn find(slots: &mut [[u32; 2]], hash: u32, wanted: impl Fn([u32; 2]) -> bool) -> &mut [u32; 2] {
    let mut position = scale(hash, slots.len());
    while slots[position][1] != 0 && !wanted(slots[position]) {
        position = (position + 1) & (slots.len() - 1);
    }
    &mut slots[position]
}
