//! The transitions of another tool's file, in three to five bytes each.

use fa_automata::StateId;
use fa_formats::Edge;

/// Each is its source, its label and its target, in seven bits to a byte. A state is kept as its distance from the
/// source before it, which in a generated file is mostly small.
#[derive(Debug, Default)]
pub(crate) struct ImportedEdges {
    bytes: Vec<u8>,
    last_source: u32,
    /// How many have each of the file's labels.
    counts: Vec<usize>,
    /// The automaton's label for each of the file's, unless that reads nothing.
    pub(crate) labels: Vec<Option<u32>>,
}

impl ImportedEdges {
    #[inline]
    pub(crate) fn push(&mut self, Edge { from, label, to }: Edge) {
        let (from, to) = (from.index() as u32, to.index() as u32);
        for mut number in [distance(self.last_source, from), label, distance(from, to)] {
            while number >= 0x80 {
                self.bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            self.bytes.push(number as u8);
        }
        self.last_source = from;
        if self.counts.len() <= label as usize {
            self.counts.resize(label as usize + 1, 0);
        }
        self.counts[label as usize] += 1;
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn len(&self) -> usize {
        self.counts.iter().zip(&self.labels).filter_map(|(count, label)| label.and(Some(count))).sum()
    }

    /// Visits those that read something, with the automaton's labels.
    pub(super) fn visit(&self, mut visit: impl FnMut(Edge)) {
        let (mut rest, mut from) = (&self.bytes[..], 0);
        while !rest.is_empty() {
            from = moved(from, take_number(&mut rest));
            let label = self.labels[take_number(&mut rest) as usize];
            let [from, to] = [from, moved(from, take_number(&mut rest))].map(|state| StateId::new(state as usize));
            label.into_iter().for_each(|label| visit(Edge { from, label, to }));
        }
    }
}

/// With its sign in the lowest bit.
fn distance(from: u32, to: u32) -> u32 {
    let signed = to.wrapping_sub(from).cast_signed();
    ((signed << 1) ^ (signed >> 31)).cast_unsigned()
}

fn moved(from: u32, distance: u32) -> u32 {
    from.wrapping_add((distance >> 1) ^ (distance & 1).wrapping_neg())
}

#[inline]
fn take_number(rest: &mut &[u8]) -> u32 {
    let (mut number, mut shift) = (0, 0);
    while let Some(&byte) = rest.split_off_first() {
        number |= u32::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            break;
        }
    }
    number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_come_back_in_order_without_those_that_read_nothing() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut number = |bits: u32| {
            let bits = random.u32(0..=bits);
            random.u32(0..1 << bits)
        };
        let mut edge = || Edge {
            from: StateId::new(number(31) as usize),
            label: number(9),
            to: StateId::new(number(31) as usize),
        };
        let edges: Vec<Edge> = (0..2000).map(|_| edge()).collect();
        let labels = (0..512).map(|label| (label != 1).then_some(label)).collect();
        let (mut packed, mut unpacked) = (ImportedEdges { labels, ..ImportedEdges::default() }, Vec::new());
        edges.iter().for_each(|&edge| packed.push(edge));
        packed.visit(|edge| unpacked.push(edge));
        assert_eq!(packed.len(), unpacked.len());
        assert_eq!(unpacked, edges.into_iter().filter(|edge| edge.label != 1).collect::<Vec<_>>());
    }
}
