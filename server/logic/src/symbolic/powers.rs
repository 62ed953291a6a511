//! Words such as (01)ᵖ1²ᵖ⁺¹: powers of constants, with linear exponents.

use std::rc::Rc;

use fa_automata::Symbol;

use crate::arithmetic::Linear;

/// The most blocks that copies of a word are written out as.
const REPEATED_BLOCKS: i64 = 64;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    /// Not empty, and no power of a shorter word.
    pub(crate) unit: Rc<[Symbol]>,
    /// Never negative where the word is used.
    pub(crate) count: Linear,
}

impl Block {
    pub(crate) fn length(&self) -> Linear {
        self.count.times(self.unit.len() as i64)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Powers(Vec<Block>);

impl Powers {
    pub(crate) fn of(word: &[Symbol]) -> Powers {
        let mut powers = Powers::default();
        powers.push_symbols(word);
        powers
    }

    pub(crate) fn power(unit: &[Symbol], count: &Linear) -> Powers {
        let mut powers = Powers::default();
        powers.push_power(unit, count);
        powers
    }

    pub(crate) fn joined(parts: [&Powers; 3]) -> Powers {
        let mut powers = Powers::default();
        parts.into_iter().for_each(|part| powers.append(part));
        powers
    }

    /// So many copies, unless that makes too many blocks.
    pub(crate) fn repeated(&self, copies: i64) -> Option<Powers> {
        match &self.0[..] {
            [only] => Some(Powers::power(&only.unit, &only.count.times(copies))),
            blocks if copies.saturating_mul(blocks.len() as i64) > REPEATED_BLOCKS => None,
            _ => Some((0..copies).fold(Powers::default(), |all, _| Powers::joined([&all, self, &Powers::default()]))),
        }
    }

    /// Words of which it may be a power: each rotation of a unit, and what is left of it without those units.
    pub(crate) fn roots(&self) -> Vec<Vec<Symbol>> {
        let units = self.0.iter().filter(|block| block.count.as_constant().is_none()).map(|block| &block.unit);
        let rotations = units.flat_map(|unit| (0..unit.len()).map(move |at| [&unit[at..], &unit[..at]].concat()));

        let constants = self.0.iter().filter_map(|block| {
            Some(block.unit.repeat(usize::try_from(block.count.as_constant()?).ok()?.min(REPEATED_BLOCKS as usize)))
        });
        let mut roots: Vec<Vec<Symbol>> =
            rotations.chain([constants.flatten().collect()]).filter(|root: &Vec<Symbol>| !root.is_empty()).collect();
        roots.sort();
        roots.dedup();
        roots
    }

    pub(crate) fn blocks(&self) -> &[Block] {
        &self.0
    }

    pub(crate) fn length(&self) -> Linear {
        self.0.iter().fold(Linear::of(0), |sum, block| sum.plus(&block.length()))
    }

    /// Its symbols, if its exponents are constants and it has no more than `most`.
    pub(crate) fn symbols(&self, most: usize) -> Option<Vec<Symbol>> {
        let counts = self.0.iter().map(|block| usize::try_from(block.count.as_constant()?).ok());
        let counts: Vec<usize> = counts.collect::<Option<_>>()?;
        let written = || self.0.iter().zip(counts).flat_map(|(block, count)| block.unit.repeat(count)).collect();
        (self.length().as_constant()? <= most as i64).then(written)
    }

    pub(crate) fn push_power(&mut self, unit: &[Symbol], count: &Linear) {
        let is_root =
            |&length: &usize| unit.len().is_multiple_of(length) && unit[length..] == unit[..unit.len() - length];
        if let Some(length) = (1..=unit.len()).find(is_root) {
            self.push(Block { unit: unit[..length].into(), count: count.times((unit.len() / length) as i64) });
        }
    }

    fn push_symbols(&mut self, word: &[Symbol]) {
        word.iter().for_each(|&symbol| self.push(Block { unit: [symbol].into(), count: Linear::of(1) }));
    }

    fn push(&mut self, block: Block) {
        match self.0.last_mut() {
            _ if block.count.as_constant() == Some(0) => {}
            Some(last) if last.unit == block.unit => last.count = last.count.plus(&block.count),
            _ => self.0.push(block),
        }
    }

    pub(crate) fn append(&mut self, other: &Powers) {
        other.0.iter().for_each(|block| self.push(block.clone()));
    }

    pub(crate) fn reversed(&self) -> Powers {
        let turned =
            |block: &Block| Block { unit: block.unit.iter().rev().copied().collect(), count: block.count.clone() };
        Powers(self.0.iter().rev().map(turned).collect())
    }

    /// The halves at `offset` into the unit of a block, after so many whole copies of it.
    pub(super) fn cut(&self, index: usize, copies: &Linear, offset: usize) -> (Powers, Powers) {
        let (Block { unit, count }, mut after) = (&self.0[index], Powers::default());
        let mut before = Powers(self.0[..index].to_vec());
        before.push(Block { unit: unit.clone(), count: copies.clone() });
        before.push_symbols(&unit[..offset]);
        after.push_symbols(if offset > 0 { &unit[offset..] } else { &[] });
        after.push(Block { unit: unit.clone(), count: count.minus(copies).shifted(-i64::from(offset > 0)) });
        self.0[index + 1..].iter().for_each(|block| after.push(block.clone()));
        (before, after)
    }
}
