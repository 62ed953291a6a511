//! Sets of states, each stored once.
//!
//! A set is a bitset without its zero words. So a singleton among a million states is as cheap as a list, and a set
//! of half the states nearly as cheap as a plain bitset.

use hashbrown::HashTable;

use crate::fingerprint::{mix, widen};
use crate::meter::Meter;
use crate::table::Table;
use crate::{StateId, Stop};

/// Sets are numbered as they are first seen.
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

/// A plain bitset of the states for which `test` holds.
pub(crate) fn bitset(states: usize, test: impl Fn(StateId) -> bool, meter: &Meter) -> Result<Vec<u64>, Stop> {
    meter.step(states)?;
    let mut words = meter.filled(0, states.div_ceil(64))?;
    (0..states).for_each(|state| words[state / 64] |= u64::from(test(StateId::new(state))) << (state % 64));
    Ok(words)
}

pub(crate) struct SetStore {
    chunks: Table<Chunk>,
    /// Each id with its hash, so that neither growth nor a near miss has to read the set.
    ids: HashTable<(u32, SetId)>,
    accepting: Vec<bool>,
    accepting_states: Vec<u64>,
}

impl SetStore {
    pub(super) fn new(accepting_states: Vec<u64>, meter: &Meter) -> Result<Self, Stop> {
        let ids = HashTable::with_capacity(14);
        let mut store = SetStore { chunks: Table::new(), ids, accepting: Vec::new(), accepting_states };
        store.intern(&[], meter)?;
        Ok(store)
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

    /// The chunks are in order, and none is empty.
    #[inline]
    pub(super) fn intern(&mut self, chunks: &[Chunk], meter: &Meter) -> Result<SetId, Stop> {
        meter.step(4 + chunks.len())?;
        let hash =
            chunks.iter().fold(0, |hash, chunk| mix(u64::wrapping_add(hash, u64::from(chunk.index) << 40), chunk.bits))
                as u32;
        let same = |&(other, set): &(u32, SetId)| other == hash && self.chunks(set) == chunks;
        if let Some(&(_, set)) = self.ids.find(widen(hash), same) {
            return Ok(set);
        }
        let set = SetId(self.len() as u32);
        self.chunks.push_row(chunks, meter)?;
        let accepts = chunks.iter().any(|chunk| chunk.bits & self.accepting_states[chunk.index as usize] != 0);
        meter.push(&mut self.accepting, accepts)?;
        meter.before_insert::<(u32, SetId)>(self.ids.len(), self.ids.capacity())?;
        self.ids.insert_unique(widen(hash), (hash, set), |entry| widen(entry.0));
        Ok(set)
    }
}
