//! Hopcroft's refinement, in O(m log n): a block splits the states by whether a class leads them into it, and of two
//! new blocks only the smaller needs to do so again.

use crate::meter::Meter;
use crate::table::Table;
use crate::{ClassId, Nfa, StateId, Stop};

/// A run of `Partition::states`, which starts with its marked members.
#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

struct Partition<'a> {
    block_of: &'a mut [u32],
    blocks: Vec<Block>,
    states: Vec<StateId>,
    position_of: Vec<u32>,
    /// The blocks with a marked member.
    touched: Vec<u32>,
}

/// Makes a partition stable. The states of each of its `blocks` must read the same classes.
pub(super) fn refine(dfa: &Nfa, block_of: &mut [u32], blocks: usize, meter: &Meter) -> Result<(), Stop> {
    let reversed = dfa.moves.entries().map(|(source, (class, to))| (to.index(), (class, StateId::new(source))));
    let incoming = Table::grouped(dfa.state_count(), reversed, meter)?;
    let mut partition = Partition::new(block_of, blocks, meter)?;
    // What all the other blocks leave together, the last would leave together too.
    let largest = (0..blocks as u32).max_by_key(|&block| partition.members(block).len());
    let mut splitters: Vec<_> = (0..blocks as u32).filter(|&block| Some(block) != largest).collect();
    meter.hold_items::<StateId>(dfa.size())?;
    let mut sources = meter.filled(Vec::new(), dfa.class_count())?;
    let mut classes: Vec<ClassId> = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for state in partition.members(splitter) {
            meter.step(1 + incoming.row(state.index()).len())?;
            for &(class, source) in incoming.row(state.index()) {
                if sources[class.index()].is_empty() {
                    classes.push(class);
                }
                sources[class.index()].push(source);
            }
        }
        for class in classes.drain(..) {
            for source in sources[class.index()].drain(..) {
                meter.step(1)?;
                partition.mark(source);
            }
            partition.split(&mut splitters);
        }
    }
    Ok(())
}

impl<'a> Partition<'a> {
    fn new(block_of: &'a mut [u32], count: usize, meter: &Meter) -> Result<Self, Stop> {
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
        let mut position_of = meter.filled(0, block_of.len())?;
        for (state, &block) in block_of.iter().enumerate() {
            let end = &mut blocks[block as usize].end;
            (states[*end as usize], position_of[state]) = (StateId::new(state), *end);
            *end += 1;
        }
        Ok(Partition { block_of, blocks, states, position_of, touched: Vec::new() })
    }

    fn members(&self, block: u32) -> &[StateId] {
        let block = self.blocks[block as usize];
        &self.states[block.start as usize..block.end as usize]
    }

    /// The state must not be marked yet.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let number = self.block_of[state.index()];
        let block = &mut self.blocks[number as usize];
        if block.marked_end == block.start {
            self.touched.push(number);
        }
        let (from, to) = (self.position_of[state.index()], block.marked_end);
        block.marked_end += 1;
        let displaced = std::mem::replace(&mut self.states[to as usize], state);
        self.states[from as usize] = displaced;
        self.position_of[displaced.index()] = from;
        self.position_of[state.index()] = to;
    }

    /// Parts the marked states from the others. The smaller part is a new block, which is added to `created`.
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
                    self.block_of[state.index()] = new;
                }
                created.push(new);
            }
        }
    }
}
