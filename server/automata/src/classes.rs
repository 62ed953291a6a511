//! The coarsest classes of symbols that a list of labels cannot tell apart.
//!
//! The ends of the labels' ranges cut the symbols into intervals, and each label then splits the groups of intervals
//! that it touches. The cost is the number of intervals that the labels cover.

use smallvec::SmallVec;

use crate::ids::NONE;
use crate::meter::Meter;
use crate::order::{Order, Rank};
use crate::table::Table;
use crate::{ClassId, Stop, Symbol, SymbolSet};

/// A minterm of two partitions: the symbols that share a class in both, represented by the most readable of them.
pub(crate) struct Minterm {
    pub(crate) classes: [Option<ClassId>; 2],
    pub(crate) rank: Rank,
}

/// The symbol classes of an automaton: disjoint sets, none of them empty.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Classes {
    sets: Vec<SymbolSet>,
    /// The ranges of all the sets, in order.
    ranges: Vec<(u32, u32, ClassId)>,
}

impl Classes {
    pub(crate) fn new(sets: Vec<SymbolSet>) -> Self {
        let mut ranges = Vec::with_capacity(sets.len());
        for (class, set) in sets.iter().enumerate() {
            ranges.extend(set.bounds().iter().map(|&(first, last)| (first, last, ClassId::new(class))));
        }
        ranges.sort_unstable();
        Classes { sets, ranges }
    }

    /// The classes, numbered by their first symbol in `order`, and for each label the classes that make it up.
    pub(crate) fn refine(labels: &[&SymbolSet], order: Order, meter: &Meter) -> Result<(Self, Table<ClassId>), Stop> {
        let mut cuts = Vec::new();
        for label in labels {
            meter.step(1 + label.bounds().len())?;
            meter.make_room(&mut cuts, 2 * label.bounds().len())?;
            cuts.extend(label.bounds().iter().flat_map(|&(first, last)| [first, last + 1]));
        }
        cuts.sort_unstable();
        cuts.dedup();
        let position = |cut| cuts.partition_point(|&other| other < cut);
        let intervals = |label: usize| labels[label].bounds().iter().flat_map(|r| position(r.0)..position(r.1 + 1));

        // Group 0 holds the intervals in no label. A group remembers the last label that split it, and into what.
        let mut group_of = meter.filled(0u32, cuts.len())?;
        let mut splits = vec![(NONE, 0)];
        for label in 0..labels.len() {
            for interval in intervals(label) {
                meter.step(1)?;
                let group = group_of[interval] as usize;
                if splits[group].0 != label as u32 {
                    splits[group] = (label as u32, splits.len() as u32);
                    meter.push(&mut splits, (NONE, 0))?;
                }
                group_of[interval] = splits[group].1;
            }
        }

        let mut class_of_group = meter.filled(NONE, splits.len())?;
        let mut sets: Vec<(SymbolSet, u32)> = Vec::new();
        for (interval, &group) in group_of.iter().enumerate().filter(|(_, group)| **group != 0) {
            let class = &mut class_of_group[group as usize];
            if *class == NONE {
                *class = sets.len() as u32;
                meter.push(&mut sets, (SymbolSet::new(), group))?;
            }
            sets[*class as usize].0.append(cuts[interval], cuts[interval + 1] - 1);
        }
        if order != Order::Numeric {
            sets.sort_by_cached_key(|(set, _)| order.first(set));
            sets.iter().zip(0..).for_each(|((_, group), class)| class_of_group[*group as usize] = class);
        }

        let mut members = Table::new();
        for label in 0..labels.len() {
            for interval in intervals(label) {
                members.push(ClassId(class_of_group[group_of[interval] as usize]), meter)?;
            }
            members.end_row(meter)?;
        }
        Ok((Classes::new(sets.into_iter().map(|(set, _)| set).collect()), members.sorted(meter)?))
    }

    pub(crate) fn sets(&self) -> &[SymbolSet] {
        &self.sets
    }

    pub(crate) fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        let &(first, _, class) = self.ranges.get(self.ranges.partition_point(|range| range.1 < symbol.0))?;
        (first <= symbol.0).then_some(class)
    }

    /// The minterms of this partition and another, the most readable first. They are the classes that
    /// [`refine`](Self::refine) would find, in less time, since the sets themselves are not made.
    pub(crate) fn minterms(&self, other: &Classes) -> SmallVec<[Minterm; 8]> {
        let ranges = self.ranges.iter().chain(&other.ranges);
        let mut cuts: SmallVec<[u32; 16]> = ranges.flat_map(|&(first, last, _)| [first, last + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let minterms = cuts.windows(2).filter_map(|cut| {
            let classes = [self, other].map(|classes| classes.class_of(Symbol(cut[0])));
            let interval = SymbolSet::from_ranges([(Symbol(cut[0]), Symbol(cut[1] - 1))]);
            Some(Minterm { classes, rank: Order::Readable.first(&interval)? }).filter(|_| classes != [None; 2])
        });
        let mut minterms: SmallVec<[Minterm; 8]> = minterms.collect();
        minterms.sort_unstable_by_key(|minterm| (minterm.classes, minterm.rank));
        minterms.dedup_by_key(|minterm| minterm.classes);
        minterms.sort_unstable_by_key(|minterm| minterm.rank);
        minterms
    }

    pub(crate) fn union(&self, classes: impl Iterator<Item = ClassId>) -> SymbolSet {
        SymbolSet::from_ranges(classes.flat_map(|class| self.sets[class.index()].ranges()))
    }

    pub(crate) fn representative(&self, class: ClassId) -> Symbol {
        self.sets[class.index()].representative().expect("no class is empty")
    }
}
