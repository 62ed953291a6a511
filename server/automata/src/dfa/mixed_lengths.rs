//! Random words whose lengths vary too.

use std::ops::RangeInclusive;

use crate::{BigUint, Budget, Dfa, Stop, Symbol};

impl Dfa {
    /// Like [`random_words`](Self::random_words), for a range of lengths. Each length that has a word is equally
    /// likely, since a uniform draw from all the words would nearly always give the greatest.
    pub fn random_words_of_lengths(
        &self,
        lengths: RangeInclusive<usize>,
        count: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Vec<Vec<Symbol>>, Stop> {
        let counts = self.counts(*lengths.end(), budget)?;
        let lengths: Vec<usize> = lengths.filter(|&length| counts[length] != BigUint::ZERO).collect();
        if lengths.is_empty() {
            return Ok(Vec::new());
        }
        budget.reserve(count.saturating_mul(size_of::<Vec<Symbol>>()))?;
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut shares = vec![0; lengths.len()];
        for _ in 0..count {
            shares[rng.u32(..lengths.len() as u32) as usize] += 1;
        }
        let mut words = Vec::with_capacity(count);
        for (&length, share) in lengths.iter().zip(shares) {
            budget.reserve(count.saturating_mul(length * size_of::<Symbol>()))?;
            words.extend(self.random_words(length, share, rng.u64(..), budget)?);
        }
        rng.shuffle(&mut words);
        Ok(words)
    }
}
