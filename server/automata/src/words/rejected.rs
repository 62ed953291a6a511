//! Lists rejected words. The complement is built breadth-first, and only as deep as the words that are asked for.

use crate::meter::Meter;
use crate::order::Order;
use crate::subsets::{Members, SetId, Subsets, Successors};
use crate::table::Table;
use crate::{Budget, Nfa, StateId, Stop, Symbol, SymbolSet, inclusion_counterexample};

/// The number of sets without a rejected word after which it pays to ask whether there is any.
const SETS_BEFORE_UNIVERSALITY: usize = 256;

impl Nfa {
    /// Up to `limit` words over an alphabet that are not accepted, in the order of [`words`](Self::words).
    pub fn rejected_words(
        &self,
        alphabet: &SymbolSet,
        limit: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<Symbol>>, Stop> {
        self.list_rejected(alphabet, limit, Order::Numeric, &Meter::new(budget))
    }

    /// Like [`rejected_words`](Self::rejected_words), in the order of [`readable_words`](Self::readable_words).
    pub fn readable_rejected_words(
        &self,
        alphabet: &SymbolSet,
        limit: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<Symbol>>, Stop> {
        self.list_rejected(alphabet, limit, Order::Readable, &Meter::new(budget))
    }

    fn list_rejected(
        &self,
        alphabet: &SymbolSet,
        limit: usize,
        order: Order,
        meter: &Meter,
    ) -> Result<Vec<Vec<Symbol>>, Stop> {
        let universal = Nfa::universal(alphabet, meter)?;
        let (nfa, all) = self.aligned(&universal, Order::Numeric, meter)?;
        let mut subsets = Subsets::new(&nfa, Members::Significant, meter)?;
        let start = StateId(subsets.intern(&nfa.starts, meter)?.0);
        let (mut moves, mut row) = (Table::new(), Vec::new());
        let (mut expanded, mut depth, mut goal, mut some_rejected) = (0, 0, 16, false);
        loop {
            while expanded < subsets.sets.len().min(goal) {
                let layer = expanded..subsets.sets.len();
                expanded = layer.end;
                for set in layer {
                    row.clear();
                    subsets.successors(SetId(set as u32), &mut row, meter)?;
                    for &(class, _) in all.row(StateId(0)) {
                        let target = Successors(&row).on(class);
                        moves.push((class, StateId(target.0)), meter)?;
                    }
                    moves.end_row(meter)?;
                }
                depth += 1;
            }

            let finished = expanded == subsets.sets.len();
            let round = &Meter::new(meter.budget);
            round.hold(moves.bytes())?;
            let mut known = moves.clone();
            (expanded..subsets.sets.len()).try_for_each(|_| known.end_row(round))?;
            let rejecting = (0..subsets.sets.len() as u32).map(|set| !subsets.sets.is_accepting(SetId(set))).collect();
            let complement = nfa.with_same_classes(known, vec![start], rejecting);
            let mut words = Vec::new();
            for word in
                complement.list_words(0, if finished { usize::MAX } else { depth }, order, meter.budget).take(limit)
            {
                let word = word?;
                round.hold_items::<Symbol>(word.capacity())?;
                round.push(&mut words, word)?;
            }
            if finished || words.len() == limit {
                return Ok(words);
            }
            if words.is_empty() && !some_rejected && expanded >= SETS_BEFORE_UNIVERSALITY {
                if inclusion_counterexample(&universal, self, meter.budget)?.is_none() {
                    return Ok(words);
                }
                some_rejected = true;
            }
            goal = 2 * expanded;
        }
    }
}
