//! 128-bit hashes of content (XXH3), the same on every run and platform.

use smallvec::SmallVec;
use xxhash_rust::xxh3::xxh3_128;

use crate::SymbolSet;

/// The size at which the buffer is replaced by its hash, so that a large automaton needs no large copy.
const BUFFER_BYTES: usize = 1 << 14;

#[derive(Default)]
pub(crate) struct Fingerprinter(SmallVec<[[u8; 8]; 16]>);

impl Fingerprinter {
    #[inline]
    pub(crate) fn number(&mut self, number: u64) {
        if self.0.len() >= BUFFER_BYTES / 8 {
            let so_far = self.finish();
            self.0.clear();
            self.0.extend_from_slice(so_far.to_le_bytes().as_chunks().0);
        }
        self.0.push(number.to_le_bytes());
    }

    #[inline]
    pub(crate) fn pair(&mut self, first: u32, second: u32) {
        self.number(u64::from(first) << 32 | u64::from(second));
    }

    pub(crate) fn list(&mut self, numbers: impl ExactSizeIterator<Item = u32>) {
        self.number(numbers.len() as u64);
        numbers.for_each(|number| self.number(number.into()));
    }

    pub(crate) fn set(&mut self, set: &SymbolSet) {
        self.number(set.bounds().len() as u64);
        set.bounds().iter().for_each(|&(first, last)| self.pair(first, last));
    }

    pub(crate) fn part(&mut self, fingerprint: u128) {
        self.number(fingerprint as u64);
        self.number((fingerprint >> 64) as u64);
    }

    pub(crate) fn finish(&self) -> u128 {
        xxh3_128(self.0.as_flattened())
    }
}
