//! Results kept between versions of a file, by the content that they were computed from.

use std::any::Any;
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::Xxh3Default;

/// How many versions a result is kept without being asked for: long enough to retype a line.
const IDLE_VERSIONS: u64 = 64;
const MAX_BYTES: usize = 256 << 20;
const ENTRY_BYTES: usize = 128;

/// Costly results, by the content that they were computed from. Keep one for each open file. Clones share their
/// contents.
#[derive(Clone, Debug, Default)]
pub struct Cache(Arc<Mutex<Store>>);

#[derive(Debug, Default)]
struct Store {
    entries: FxHashMap<Key, Entry>,
    version: u64,
    bytes: usize,
    insertions: u64,
}

#[derive(Debug)]
struct Entry {
    value: Arc<dyn Any + Send + Sync>,
    bytes: usize,
    last_used: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(u128);

impl Key {
    pub(crate) fn of(content: impl Hash) -> Key {
        let mut hasher = Xxh3Default::new();
        content.hash(&mut hasher);
        Key(hasher.digest128())
    }
}

impl Cache {
    /// How many results have been computed for this cache. It stands still while edits change nothing that matters.
    pub fn computations(&self) -> u64 {
        self.store().insertions
    }

    pub(crate) fn start_version(&self) {
        let mut store = self.store();
        store.version += 1;
        if store.version.is_multiple_of(IDLE_VERSIONS / 4) {
            let oldest = store.version.saturating_sub(IDLE_VERSIONS);
            store.retain(|entry| entry.last_used >= oldest);
        }
    }

    pub(crate) fn get<T: Clone + 'static>(&self, key: Key) -> Option<T> {
        let mut store = self.store();
        let version = store.version;
        let entry = store.entries.get_mut(&key)?;
        entry.last_used = version;
        entry.value.downcast_ref().cloned()
    }

    pub(crate) fn insert<T: Send + Sync + 'static>(&self, key: Key, value: T, bytes: usize) {
        let bytes = bytes + ENTRY_BYTES;
        let mut store = self.store();
        store.insertions += 1;
        if bytes > MAX_BYTES / 2 {
            return;
        }
        if store.bytes + bytes > MAX_BYTES {
            store.make_room();
        }
        let entry = Entry { value: Arc::new(value), bytes, last_used: store.version };
        store.bytes += bytes;
        if let Some(replaced) = store.entries.insert(key, entry) {
            store.bytes -= replaced.bytes;
        }
    }

    fn store(&self) -> MutexGuard<'_, Store> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Store {
    fn retain(&mut self, keep: impl Fn(&Entry) -> bool) {
        self.entries.retain(|_, entry| keep(entry));
        self.bytes = self.entries.values().map(|entry| entry.bytes).sum();
    }

    /// Large automata go first: a verdict is small, and can have cost far more.
    fn make_room(&mut self) {
        self.retain(|entry| entry.bytes < 16 * ENTRY_BYTES);
        if self.bytes > MAX_BYTES / 2 {
            self.retain(|_| false);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_what_is_used_and_forgets_the_rest() {
        let cache = Cache::default();
        cache.insert(Key::of("used"), 1, 0);
        cache.insert(Key::of("idle"), 2, 0);
        for _ in 0..2 * IDLE_VERSIONS {
            cache.start_version();
            assert_eq!(cache.get(Key::of("used")), Some(1));
        }
        assert_eq!(cache.get::<i32>(Key::of("idle")), None);
    }

    #[test]
    fn large_results_make_way_and_small_ones_stay() {
        let cache = Cache::default();
        cache.insert(Key::of("verdict"), true, 0);
        for index in 0..10 {
            cache.insert(Key::of(index), (), MAX_BYTES / 4);
            assert!(cache.store().bytes <= MAX_BYTES);
        }
        assert_eq!(cache.get(Key::of("verdict")), Some(true));
    }
}
