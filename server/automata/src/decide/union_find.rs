//! Disjoint sets of numbers, with path halving.

use crate::Stop;
use crate::meter::Meter;

#[derive(Default)]
pub(super) struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Joins the sets of two numbers, and tells whether they were apart.
    pub(super) fn join(&mut self, a: u32, b: u32, meter: &Meter) -> Result<bool, Stop> {
        let known = self.parents.len() as u32;
        let missing = known..known.max(a.max(b) + 1);
        meter.make_room(&mut self.parents, missing.len())?;
        self.parents.extend(missing);
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b) as usize] = a.min(b);
        Ok(a != b)
    }

    fn root(&mut self, mut number: u32) -> u32 {
        while self.parents[number as usize] != number {
            let grandparent = self.parents[self.parents[number as usize] as usize];
            self.parents[number as usize] = grandparent;
            number = grandparent;
        }
        number
    }
}
