//! A file's names, each stored once, so that later passes index arrays where they would hash text.

use std::hash::BuildHasher;
use std::num::NonZeroU32;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// A name in one file. Ids are dense, and equal exactly when the names are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(NonZeroU32);

impl NameId {
    /// The id as a number from 0, to index an array with.
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

type IdsByNumber = Vec<Option<NameId>>;

/// The names of a file: in NFC, without quotes, and with escapes read.
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    table: HashTable<NameId>,
    /// Names such as `q12` by stem and number, in place of `table`: with many states, hashing mostly waits for memory.
    numbered: Vec<(Box<[u8]>, IdsByNumber)>,
    /// The bound on the numbers in `numbered`, which keeps it in proportion to the text.
    numbers_below: usize,
}

impl Names {
    /// An empty table for the names in `text`.
    pub fn for_text(text: &str) -> Names {
        Names { numbers_below: text.len() / 8, ..Names::default() }
    }

    /// The number of different names.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no name.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The id of a name, if the file has it.
    pub fn find(&self, name: &str) -> Option<NameId> {
        match self.place(name) {
            Some(Place { stem, number, .. }) => *self.numbered.get(stem)?.1.get(number)?,
            None => self.table.find(FxBuildHasher.hash_one(name), |&id| &self[id] == name).copied(),
        }
    }

    /// The id of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> NameId {
        let place = self.place(name);
        let Names { text, ends, table, numbered, .. } = self;
        if let Some(Place { stem, stem_len, number }) = place {
            if stem == numbered.len() {
                numbered.push((name.as_bytes()[..stem_len].into(), Vec::new()));
            }
            let ids = &mut numbered[stem].1;
            if ids.len() <= number {
                ids.resize(number + 1 + number.min(1024), None);
            }
            return *ids[number].get_or_insert_with(|| append(text, ends, name));
        }
        let hash = FxBuildHasher.hash_one(name);
        if let Some(&id) = table.find(hash, |&id| spelling(text, ends, id).bytes().eq(name.bytes())) {
            return id;
        }
        let id = append(text, ends, name);
        table.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(spelling(text, ends, id)));
        id
    }

    /// Where `name` goes in `numbered`, if it goes there. That never changes once it is interned.
    #[inline(always)]
    fn place(&self, name: &str) -> Option<Place> {
        const STEMS: usize = 8;
        const DIGITS: usize = 8;
        let name = name.as_bytes();
        let (mut letters, mut number, mut unit) = (name, 0, 1);
        while let [rest @ .., digit @ b'0'..=b'9'] = letters {
            if name.len() - rest.len() > DIGITS {
                return None;
            }
            (letters, number, unit) = (rest, number + unit * usize::from(digit - b'0'), unit * 10);
        }
        if matches!(name[letters.len()..], [] | [b'0', _, ..]) {
            return None;
        }
        let stem = self.numbered.iter().position(|(known, _)| known.iter().eq(letters)).unwrap_or(self.numbered.len());
        (number < self.numbers_below && stem < STEMS).then_some(Place { stem, stem_len: letters.len(), number })
    }
}

struct Place {
    stem: usize,
    stem_len: usize,
    number: usize,
}

fn append(text: &mut String, ends: &mut Vec<u32>, name: &str) -> NameId {
    let id = NameId(NonZeroU32::MIN.saturating_add(ends.len() as u32));
    text.push_str(name);
    ends.push(text.len() as u32);
    id
}

impl Index<NameId> for Names {
    type Output = str;

    #[inline]
    fn index(&self, id: NameId) -> &str {
        spelling(&self.text, &self.ends, id)
    }
}

#[inline]
fn spelling<'a>(text: &'a str, ends: &[u32], id: NameId) -> &'a str {
    let start = id.index().checked_sub(1).map_or(0, |previous| ends[previous]);
    &text[start as usize..ends[id.index()] as usize]
}
