//! A list of a file's faults or diagnostics that keeps only the first few of each code.

use rustc_hash::FxHashMap;

use super::limits::DIAGNOSTICS_PER_CODE;
use super::{Code, Severity};

/// A fault or a diagnostic.
pub(crate) trait Coded {
    fn code(&self) -> Code;
    fn is_error(&self) -> bool;
}

#[derive(Clone, Debug)]
pub(crate) struct Capped<T> {
    kept: Vec<T>,
    /// How many were added, kept or not. Errors are counted apart, so that warnings never crowd one out.
    counts: FxHashMap<(Code, bool), usize>,
}

impl<T> Default for Capped<T> {
    fn default() -> Self {
        Capped { kept: Vec::new(), counts: FxHashMap::default() }
    }
}

impl<T: Coded> Capped<T> {
    /// Adds one that is costly to make. Past the cap it is only counted.
    pub(crate) fn add(&mut self, code: Code, make: impl FnOnce() -> T) {
        match self.counts.get_mut(&(code, code.severity() == Severity::Error)) {
            Some(count) if *count >= DIAGNOSTICS_PER_CODE => *count += 1,
            _ => self.push(make()),
        }
    }

    pub(crate) fn push(&mut self, found: T) {
        let count = self.counts.entry((found.code(), found.is_error())).or_default();
        *count += 1;
        if *count <= DIAGNOSTICS_PER_CODE {
            self.kept.push(found);
        }
    }

    pub(crate) fn iter(&self) -> std::slice::Iter<'_, T> {
        self.kept.iter()
    }

    pub(crate) fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.kept.iter_mut()
    }

    /// Another form of each, with the same code and severity.
    pub(crate) fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Capped<U> {
        Capped { kept: self.kept.iter().map(convert).collect(), counts: self.counts.clone() }
    }

    /// The list in the order of `key`. The last of each code that was capped is given to `omitted`, with how many were
    /// left out.
    pub(crate) fn finish<K: Ord>(mut self, key: impl FnMut(&T) -> K, omitted: impl Fn(&mut T, usize)) -> Vec<T> {
        self.kept.sort_by_key(key);
        for found in self.kept.iter_mut().rev() {
            let count = self.counts.remove(&(found.code(), found.is_error())).unwrap_or(0);
            if count > DIAGNOSTICS_PER_CODE {
                omitted(found, count - DIAGNOSTICS_PER_CODE);
            }
        }
        self.kept
    }
}
