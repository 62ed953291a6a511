//! Families of words that come from one word, by repeating some of its parts more and more often.

use std::ops::Range;

use fa_automata::Symbol;

use crate::{Number, Proof, Word};

/// The longest part that is repeated.
const LONGEST_UNIT: usize = 12;

/// A part of a word that can be repeated: `copies` of a unit, from `start` on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Site {
    pub(super) start: usize,
    pub(super) length: usize,
    pub(super) copies: usize,
}

impl Site {
    pub(super) fn unit(self) -> Range<usize> {
        self.start..self.start + self.length
    }

    pub(super) fn end(self) -> usize {
        self.start + self.length * self.copies
    }
}

/// One site for each way to repeat a part, those that the word already repeats first. Of long parts, only those.
pub(super) fn sites(word: &[Symbol]) -> Vec<Site> {
    let mut sites = Vec::new();
    for length in 1..=LONGEST_UNIT.min(word.len()) {
        for (start, unit) in word.windows(length).enumerate() {
            let is_power = (1..length).any(|shift| length % shift == 0 && unit[shift..] == unit[..length - shift]);
            let is_rotation = start > 0 && word[start - 1] == unit[length - 1];
            let copies = word[start..].chunks(length).take_while(|next| *next == unit).count();
            if !is_power && !is_rotation && (length <= 3 || copies > 1) {
                sites.push(Site { start, length, copies });
            }
        }
    }
    sites.sort_by_key(|site| (site.copies == 1, site.length));
    sites
}

/// A word with some sites, from left to right, each with the copies that it gains in one step.
#[derive(Clone)]
pub(super) struct Family<'w> {
    pub(super) word: &'w [Symbol],
    pub(super) growth: Vec<(Site, usize)>,
}

impl Family<'_> {
    /// The word after so many steps at the first site, and so many at the others.
    pub(super) fn at(&self, first: usize, others: usize) -> Vec<Symbol> {
        let (mut grown, mut done) = (Vec::new(), 0);
        for (index, &(site, gain)) in self.growth.iter().enumerate() {
            grown.extend(&self.word[std::mem::replace(&mut done, site.start)..site.start]);
            grown.extend(self.word[site.unit()].repeat(gain * if index == 0 { first } else { others }));
        }
        grown.extend(&self.word[done..]);
        grown
    }

    /// The first site ends the member. The exponents are the least that give the same words for large i.
    pub(super) fn as_fooling_set(&self) -> Proof {
        let spare = self.growth.iter().map(|(site, gain)| site.copies / gain).min().unwrap_or(0);
        let (mut factors, mut done) = (Vec::new(), 0);
        for &(site, gain) in &self.growth {
            let steps = Number::Product(vec![Number::of(gain), Number::Variable(Proof::I)]);
            let exponent = Number::Sum(vec![steps, Number::of(site.copies - gain * spare)]);
            factors.push(Word::Symbols(self.word[std::mem::replace(&mut done, site.end())..site.start].to_vec()));
            factors.push(Word::Symbols(self.word[site.unit()].to_vec()).power(exponent));
        }
        factors.push(Word::Symbols(self.word[done..].to_vec()));
        let suffix = factors.split_off(2);
        Proof::Fooling(Word::Concat(factors), Word::Concat(suffix))
    }
}
