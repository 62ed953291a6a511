//! Sets of states, each stored once.
//!
//! A set is a bitset without its zero words. So a singleton among a million states is as cheap as a list, and a set
//! of half the states nearly as cheap as a plain bitset.

use crate::id_table::{IdTable, mix};
use crate::meter::Meter;
use crate::table::Table;
use crate::{StateId, Stop};

/// The id of a stored set. Sets are numbered as they are first seen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SetId(pub(crate) u32);

impl SetId {
    pub(crate) const EMPTY: SetId = SetId(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The members among the 64 states from `64 * index`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, packed(4))]
pub(crate) struct Chunk {
    pub(crate) index: u32,
    pub(crate) bits: u64,
}

impl Chunk {
    #[inline]
    pub(crate) fn states(self) -> impl Iterator<Item = StateId> + Clone {
        let mut bits = self.bits;
        std::iter::from_fn(move || {
            let bit = (bits != 0).then(|| bits.trailing_zeros())?;
            bits &= bits - 1;
            Some(StateId(self.index * 64 + bit))
        })
    }
}

/// A plain bitset, to compare stored sets with.
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    pub(crate) fn new(states: usize, meter: &Meter) -> Result<Self, Stop> {
        Ok(Bits(meter.filled(0, states.div_ceil(64).max(1))?))
    }

    #[inline]
    pub(crate) fn add(&mut self, chunks: &[Chunk]) {
        chunks.iter().for_each(|chunk| self.0[chunk.index as usize] |= chunk.bits);
    }

    #[inline]
    pub(crate) fn remove(&mut self, chunks: &[Chunk]) {
        chunks.iter().for_each(|chunk| self.0[chunk.index as usize] &= !chunk.bits);
    }

    #[inline]
    pub(crate) fn contains(&self, state: StateId) -> bool {
        self.0[state.index() / 64] >> (state.0 % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn has_all(&self, chunk: &Chunk) -> bool {
        chunk.bits & !self.0[chunk.index as usize] == 0
    }

    #[inline]
    pub(crate) fn has_none(&self, chunk: &Chunk) -> bool {
        chunk.bits & self.0[chunk.index as usize] == 0
    }
}

/// A plain bitset of the states for which `test` holds.
pub(crate) fn bitset(states: usize, test: impl Fn(StateId) -> bool, meter: &Meter) -> Result<Vec<u64>, Stop> {
    meter.step(states)?;
    let mut words = meter.filled(0, states.div_ceil(64))?;
    (0..states).for_each(|state| words[state / 64] |= u64::from(test(StateId::new(state))) << (state % 64));
    Ok(words)
}

pub(crate) struct SetStore {
    chunks: Table<Chunk>,
    ids: IdTable,
    accepting: Vec<bool>,
    accepting_states: Vec<u64>,
}

impl SetStore {
    pub(super) fn new(accepting_states: Vec<u64>, meter: &Meter) -> Result<Self, Stop> {
        let mut store =
            SetStore { chunks: Table::new(), ids: IdTable::default(), accepting: Vec::new(), accepting_states };
        store.intern(&[], hash(&[]), meter)?;
        Ok(store)
    }

    /// Forgets every set but the empty one.
    pub(crate) fn clear(&mut self, meter: &Meter) -> Result<(), Stop> {
        *self = SetStore::new(std::mem::take(&mut self.accepting_states), meter)?;
        Ok(())
    }

    /// The memory that the sets take.
    pub(crate) fn bytes(&self) -> usize {
        self.chunks.bytes() + self.ids.bytes() + self.accepting.len()
    }

    pub(crate) fn len(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub(crate) fn chunks(&self, set: SetId) -> &[Chunk] {
        self.chunks.row(set.index())
    }

    #[inline]
    pub(crate) fn members(&self, set: SetId) -> impl Iterator<Item = StateId> + Clone + '_ {
        self.chunks(set).iter().flat_map(|chunk| chunk.states())
    }

    /// Whether some member accepts.
    #[inline]
    pub(crate) fn is_accepting(&self, set: SetId) -> bool {
        self.accepting[set.index()]
    }

    pub(crate) fn size(&self, set: SetId) -> u32 {
        self.chunks(set).iter().map(|chunk| chunk.bits.count_ones()).sum()
    }

    /// Prefetches the slots for sets with these hashes, which are about to be interned.
    pub(super) fn prefetch(&self, hashes: impl Iterator<Item = u32>) {
        self.ids.prefetch(hashes);
    }

    /// The id of a set, which is stored if it is new. Its chunks must be in order, and none empty.
    #[inline]
    pub(super) fn intern(&mut self, chunks: &[Chunk], hash: u32, meter: &Meter) -> Result<SetId, Stop> {
        meter.step(8 + chunks.len())?;
        let new = self.len() as u32;
        let set = self.ids.intern(hash, new, |set| self.chunks.row(set as usize) == chunks, meter)?;
        if set == new {
            self.chunks.push_row(chunks, meter)?;
            let accepts = chunks.iter().any(|chunk| chunk.bits & self.accepting_states[chunk.index as usize] != 0);
            meter.push(&mut self.accepting, accepts)?;
        }
        Ok(SetId(set))
    }
}

#[inline]
pub(super) fn hash(chunks: &[Chunk]) -> u32 {
    chunks.iter().fold(0, |hash, chunk| mix(u64::wrapping_add(hash, u64::from(chunk.index) << 8), chunk.bits)) as u32
}

#[cfg(test)]
mod tests {
    use super::{Chunk, SetStore, hash};
    use crate::Budget;
    use crate::meter::Meter;

    #[test]
    fn a_store_knows_its_sets_and_what_they_take() {
        let budget = Budget::unlimited();
        let meter = Meter::new(&budget);
        let mut store = SetStore::new(vec![0], &meter).unwrap();
        for bits in 1..1_000 {
            let chunks = [Chunk { index: 0, bits }];
            let set = store.intern(&chunks, hash(&chunks), &meter).unwrap();
            assert_eq!(store.size(set), bits.count_ones());
        }
        assert!((1_000 * (size_of::<Chunk>() + 8)..100_000).contains(&store.bytes()), "{}", store.bytes());
    }
}
