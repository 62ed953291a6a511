//! Text as a row of symbols, which in version 8 may have several characters.

use std::collections::BTreeSet;

use fa_automata::Budget;
use rustc_hash::FxHashSet;

use crate::Error;

/// Splits text by the symbols and variables that a file lists.
pub(super) struct Tokenizer {
    listed: FxHashSet<String>,
    /// The lengths of those, in bytes.
    lengths: BTreeSet<usize>,
    /// Whether a space only parts symbols, as in version 8.
    skips_spaces: bool,
}

impl Tokenizer {
    pub(super) fn new(listed: &[String], is_version_8: bool) -> Tokenizer {
        let mut tokenizer =
            Tokenizer { listed: FxHashSet::default(), lengths: BTreeSet::new(), skips_spaces: is_version_8 };
        listed.iter().for_each(|name| tokenizer.add(name));
        tokenizer
    }

    pub(super) fn add(&mut self, name: &str) {
        self.listed.insert(name.to_owned());
        self.lengths.insert(name.len());
    }

    pub(super) fn lists(&self, name: &str) -> bool {
        self.listed.contains(name)
    }

    /// Splits `text` into the longest listed names, and characters.
    pub(super) fn split<'t>(&self, mut text: &'t str, budget: &Budget) -> Result<Vec<&'t str>, Error> {
        let mut pieces = Vec::new();
        while let Some(first) = text.chars().next() {
            budget.check()?;
            let is_name = |length: &usize| text.get(..*length).is_some_and(|name| self.lists(name));
            let listed = self.lengths.iter().rev().copied().find(is_name);
            let (piece, rest) = text.split_at(listed.unwrap_or(first.len_utf8()));
            if listed.is_some() || !(self.skips_spaces && first == ' ') {
                pieces.push(piece);
            }
            text = rest;
        }
        Ok(pieces)
    }
}
