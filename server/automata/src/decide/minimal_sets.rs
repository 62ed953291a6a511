//! The sets that an antichain search has kept for each state, with subset and disjointness queries.

use rustc_hash::FxHashMap;

use crate::meter::Meter;
use crate::subsets::{Bits, Chunk, SetId, SetStore};
use crate::{StateId, Stop};

/// The number of entries that cost about as much to scan as one lookup in the index.
const ENTRIES_PER_LOOKUP: usize = 8;

#[derive(Clone, Copy)]
struct Entry {
    /// The set's fullest chunk, which answers most questions without a visit to the set.
    sample: Chunk,
    set: SetId,
    pair: u32,
}

#[derive(Clone, Default)]
struct List {
    entries: Vec<Entry>,
    /// How many of the entries are in the index.
    indexed: usize,
}

pub(super) struct MinimalSets {
    lists: Vec<List>,
    /// The entries of long lists, each filed under its rarest member. A subset is filed under a member of its superset.
    index: FxHashMap<(StateId, StateId), Vec<Entry>>,
    frequency: Vec<u32>,
}

impl MinimalSets {
    pub(super) fn new(states: usize, members: usize, meter: &Meter) -> Result<Self, Stop> {
        let (lists, frequency) = (meter.filled(List::default(), states)?, meter.filled(0, members)?);
        Ok(MinimalSets { lists, index: FxHashMap::default(), frequency })
    }

    pub(super) fn insert(&mut self, state: StateId, query: &Query, pair: u32, meter: &Meter) -> Result<(), Stop> {
        meter.push(&mut self.lists[state.index()].entries, Entry { sample: query.sample, set: query.set, pair })
    }

    /// Whether a state has a subset of the query.
    pub(super) fn has_subset(
        &mut self,
        state: StateId,
        query: &Query,
        sets: &SetStore,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        let inside = |chunk: &Chunk| query.bits.has_all(chunk);
        let entries = &self.lists[state.index()].entries;
        // An empty set cannot be filed. Nothing is added after one.
        if entries.len() <= ENTRIES_PER_LOOKUP * query.size as usize || entries[entries.len() - 1].set == SetId::EMPTY {
            return Ok(find(entries.iter().rev(), inside, sets, meter)?.is_some());
        }
        self.update_index(state, sets, meter)?;
        meter.step(ENTRIES_PER_LOOKUP / 2 * query.size as usize)?;
        for filed in sets.members(query.set).filter_map(|member| self.index.get(&(state, member))) {
            if find(filed.iter(), inside, sets, meter)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The earliest pair of a state whose set is disjoint from the query.
    pub(super) fn first_disjoint(
        &self,
        state: StateId,
        query: &Query,
        sets: &SetStore,
        meter: &Meter,
    ) -> Result<Option<u32>, Stop> {
        find(self.lists[state.index()].entries.iter(), |chunk| query.bits.has_none(chunk), sets, meter)
    }

    fn update_index(&mut self, state: StateId, sets: &SetStore, meter: &Meter) -> Result<(), Stop> {
        let list = &mut self.lists[state.index()];
        let fresh = &list.entries[std::mem::replace(&mut list.indexed, list.entries.len())..];
        for entry in fresh {
            meter.step(2 * sets.size(entry.set) as usize)?;
            sets.members(entry.set).for_each(|member| self.frequency[member.index()] += 1);
        }
        for &entry in fresh {
            let rarest = sets.members(entry.set).min_by_key(|member| self.frequency[member.index()]);
            meter.before_insert::<((StateId, StateId), Vec<Entry>)>(self.index.len(), self.index.capacity())?;
            meter.push(self.index.entry((state, rarest.expect("the set is not empty"))).or_default(), entry)?;
        }
        Ok(())
    }
}

/// The pair of the first entry whose chunks all pass a test.
#[inline]
fn find<'a>(
    mut entries: impl ExactSizeIterator<Item = &'a Entry>,
    test: impl Fn(&Chunk) -> bool,
    sets: &SetStore,
    meter: &Meter,
) -> Result<Option<u32>, Stop> {
    let (before, mut visits) = (entries.len(), 0);
    let found = entries.find(|entry| {
        test(&entry.sample) && {
            visits += 1;
            sets.chunks(entry.set).iter().all(&test)
        }
    });
    meter.step(1 + (before - entries.len()) / 2 + 4 * visits)?;
    Ok(found.map(|entry| entry.pair))
}

/// One set, laid out to be compared with many.
pub(super) struct Query {
    pub(super) set: SetId,
    pub(super) bits: Bits,
    size: u32,
    sample: Chunk,
}

impl Query {
    pub(super) fn new(members: usize, meter: &Meter) -> Result<Self, Stop> {
        Ok(Query { set: SetId::EMPTY, bits: Bits::new(members, meter)?, size: 0, sample: Chunk::default() })
    }

    pub(super) fn load(&mut self, set: SetId, size: u32, sets: &SetStore) {
        self.bits.remove(sets.chunks(self.set));
        self.bits.add(sets.chunks(set));
        self.sample = sets.chunks(set).iter().copied().max_by_key(|chunk| chunk.bits.count_ones()).unwrap_or_default();
        (self.set, self.size) = (set, size);
    }
}
