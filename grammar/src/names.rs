//! A file's names, each stored once, so that later passes index arrays where they would hash text.

use std::hash::BuildHasher;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// A name in one file. Ids are dense, and equal exactly when the names are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(u32);

impl NameId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The names of a file: in NFC, without quotes, and with escapes read.
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    table: HashTable<NameId>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn find(&self, name: &str) -> Option<NameId> {
        self.table.find(FxBuildHasher.hash_one(name), |&id| &self[id] == name).copied()
    }

    pub fn intern(&mut self, name: &str) -> NameId {
        let Names { text, ends, table } = self;
        let hash = FxBuildHasher.hash_one(name);
        if let Some(&id) = table.find(hash, |&id| spelling(text, ends, id) == name) {
            return id;
        }
        let id = NameId(ends.len() as u32);
        text.push_str(name);
        ends.push(text.len() as u32);
        table.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(spelling(text, ends, id)));
        id
    }
}

impl Index<NameId> for Names {
    type Output = str;

    fn index(&self, id: NameId) -> &str {
        spelling(&self.text, &self.ends, id)
    }
}

fn spelling<'a>(text: &'a str, ends: &[u32], id: NameId) -> &'a str {
    let start = id.index().checked_sub(1).map_or(0, |previous| ends[previous]);
    &text[start as usize..ends[id.index()] as usize]
}
