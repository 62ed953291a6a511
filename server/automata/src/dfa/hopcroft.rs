//! Hopcroft's refinement, in O(m log n): a block splits the states by whether a class leads them into it, and of two
//! new blocks only the smaller needs to do so again.

use std::hint::black_box;

use crate::meter::Meter;
use crate::table::Table;
use crate::{ClassId, Nfa, StateId, Stop};

/// How many states are fetched from memory together.
const BATCH: usize = 128;

/// A block of the partition: a range of `Partition::states`, with its marked members first.
#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

struct Partition {
    blocks: Vec<Block>,
    states: Vec<StateId>,
    /// For each state, its block and its position in `states`.
    places: Vec<[u32; 2]>,
    /// The blocks with a marked member.
    touched: Vec<u32>,
}

/// Refines a partition until it is stable.
pub(super) fn refine(dfa: &Nfa, block_of: &mut [u32], blocks: usize, meter: &Meter) -> Result<(), Stop> {
    let reversed = dfa.moves.entries().map(|(source, (class, to))| (to.index(), (class, StateId::new(source))));
    let incoming = Table::grouped(dfa.state_count(), reversed, meter)?;
    let mut partition = Partition::new(block_of, blocks, meter)?;
    // In a complete DFA one block need not be a splitter, since the others make all of its splits.
    let complete = dfa.transition_count() == dfa.state_count() * dfa.class_count();
    let spared = (0..blocks as u32).max_by_key(|&block| partition.members(block).len()).filter(|_| complete);
    let mut splitters: Vec<_> = (0..blocks as u32).filter(|&block| Some(block) != spared).collect();
    meter.hold_items::<StateId>(dfa.size())?;
    let mut sources = meter.filled(Vec::new(), dfa.class_count())?;
    let mut classes: Vec<ClassId> = Vec::new();
    let mut rows = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for members in partition.members(splitter).chunks(BATCH) {
            rows.clear();
            rows.extend(members.iter().map(|state| incoming.row(state.index())));
            black_box(rows.iter().filter_map(|row| row.first()).fold(0, |all, step| all ^ step.1.0));
            meter.step(rows.iter().map(|row| 1 + row.len()).sum())?;
            for &(class, source) in rows.iter().copied().flatten() {
                if sources[class.index()].is_empty() {
                    classes.push(class);
                }
                sources[class.index()].push(source);
            }
        }
        for class in classes.drain(..) {
            for batch in sources[class.index()].chunks(BATCH) {
                meter.step(batch.len())?;
                partition.prefetch(batch);
                batch.iter().for_each(|&source| partition.mark(source));
            }
            sources[class.index()].clear();
            partition.split(&mut splitters);
        }
    }
    block_of.iter_mut().zip(partition.places).for_each(|(block, place)| *block = place[0]);
    Ok(())
}

impl Partition {
    fn new(block_of: &[u32], count: usize, meter: &Meter) -> Result<Self, Stop> {
        let mut blocks = Vec::new();
        meter.make_room(&mut blocks, block_of.len())?;
        blocks.resize(count, Block::default());
        block_of.iter().for_each(|&block| blocks[block as usize].end += 1);
        let mut start = 0;
        for block in &mut blocks {
            let size = std::mem::replace(block, Block { start, marked_end: start, end: start }).end;
            start += size;
        }
        let mut states = meter.filled(StateId(0), block_of.len())?;
        let mut places = meter.filled([0; 2], block_of.len())?;
        for (state, &block) in block_of.iter().enumerate() {
            let end = &mut blocks[block as usize].end;
            (states[*end as usize], places[state]) = (StateId::new(state), [block, *end]);
            *end += 1;
        }
        Ok(Partition { blocks, states, places, touched: Vec::new() })
    }

    fn members(&self, block: u32) -> &[StateId] {
        let block = self.blocks[block as usize];
        &self.states[block.start as usize..block.end as usize]
    }

    /// Prefetches what marking these states will read, with many reads under way at once.
    #[inline]
    fn prefetch(&self, states: &[StateId]) {
        if states.len() > 2 {
            let positions = states.iter().map(|state| self.places[state.index()][1]);
            black_box(positions.fold(0, |all, position| all ^ self.states[position as usize].0));
        }
    }

    /// Marks a state, which must not be marked yet.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let [number, from] = self.places[state.index()];
        let block = &mut self.blocks[number as usize];
        if block.marked_end == block.start {
            self.touched.push(number);
        }
        let to = block.marked_end;
        block.marked_end += 1;
        let displaced = std::mem::replace(&mut self.states[to as usize], state);
        self.states[from as usize] = displaced;
        self.places[displaced.index()][1] = from;
        self.places[state.index()][1] = to;
    }

    /// Splits each block into its marked and unmarked states. The smaller part is a new block, added to `created`.
    fn split(&mut self, created: &mut Vec<u32>) {
        while let Some(number) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[number as usize];
            let marked = Block { start, marked_end: start, end: middle };
            let unmarked = Block { start: middle, marked_end: middle, end };
            let (small, large) = if middle - start <= end - middle { (marked, unmarked) } else { (unmarked, marked) };
            self.blocks[number as usize] = large;
            if small.start < small.end {
                let new = self.blocks.len() as u32;
                self.blocks.push(small);
                for state in &self.states[small.start as usize..small.end as usize] {
                    self.places[state.index()][0] = new;
                }
                created.push(new);
            }
        }
    }
}
