//! Products, built only as far as they are reachable: intersection, shuffle, quotient and difference.

use rustc_hash::FxHashMap;

use super::{Move, sorted_states};
use crate::meter::Meter;
use crate::order::Order;
use crate::subsets::{LazyDfa, Members, SetId};
use crate::table::Table;
use crate::{ClassId, Nfa, StateId, Stop};

/// A state of the left operand, and a state or a set of states of the right.
type Pair = (StateId, u32);

/// A product in progress. Pairs are numbered as they are found, and get their rows in that order.
struct Product<'m> {
    meter: &'m Meter<'m>,
    pairs: Vec<Pair>,
    numbers: FxHashMap<Pair, StateId>,
    moves: Table<Move>,
    epsilons: Table<StateId>,
}

impl<'m> Product<'m> {
    /// Calls `visit` once for each reachable pair, to add its transitions and to say whether it accepts.
    fn explore(
        left: &Nfa,
        right_starts: impl Iterator<Item = u32>,
        meter: &'m Meter<'m>,
        mut visit: impl FnMut(&mut Self, Pair) -> Result<bool, Stop>,
    ) -> Result<(Nfa, Vec<Pair>), Stop> {
        let (moves, epsilons) = (Table::new(), Table::new());
        let mut product = Product { meter, pairs: Vec::new(), numbers: FxHashMap::default(), moves, epsilons };
        for right in right_starts {
            left.starts.iter().try_for_each(|&state| product.number((state, right)).map(drop))?;
        }
        let starts = (0..product.pairs.len()).map(StateId::new).collect();
        let mut accepting = Vec::new();
        while let Some(&pair) = product.pairs.get(accepting.len()) {
            meter.push(&mut accepting, visit(&mut product, pair)?)?;
            product.moves.end_row(meter)?;
            product.epsilons.end_row(meter)?;
        }
        let (moves, epsilons) = (product.moves.sorted(meter)?.into(), product.epsilons.sorted(meter)?.into());
        Ok((Nfa { classes: left.classes.clone(), moves, epsilons, starts, accepting }, product.pairs))
    }

    fn number(&mut self, pair: Pair) -> Result<StateId, Stop> {
        self.meter.step(1)?;
        self.meter.before_insert::<(Pair, StateId)>(self.numbers.len(), self.numbers.capacity())?;
        let number = *self.numbers.entry(pair).or_insert(StateId::new(self.pairs.len()));
        if number.index() == self.pairs.len() {
            self.meter.push(&mut self.pairs, pair)?;
        }
        Ok(number)
    }

    fn add_move(&mut self, class: ClassId, pair: Pair) -> Result<(), Stop> {
        let target = self.number(pair)?;
        self.moves.push((class, target), self.meter)
    }

    fn add_epsilons(&mut self, mut pairs: impl Iterator<Item = Pair>) -> Result<(), Stop> {
        pairs.try_for_each(|pair| {
            let target = self.number(pair)?;
            self.epsilons.push(target, self.meter)
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Composition {
    Synchronous,
    Interleaved,
}

impl Nfa {
    pub(crate) fn intersection(&self, other: &Nfa, meter: &Meter) -> Result<Nfa, Stop> {
        Ok(self.product(other, Composition::Synchronous, meter)?.0)
    }

    pub(crate) fn shuffle(&self, other: &Nfa, meter: &Meter) -> Result<Nfa, Stop> {
        Ok(self.product(other, Composition::Interleaved, meter)?.0)
    }

    /// The automaton of the words that may follow a word of `by` in an accepted word.
    pub(crate) fn left_quotient(&self, by: &Nfa, meter: &Meter) -> Result<Nfa, Stop> {
        let (_, pairs) = self.product(by, Composition::Synchronous, meter)?;
        let starts = pairs.iter().filter(|pair| by.is_accepting(StateId(pair.1))).map(|pair| pair.0);
        Ok(Nfa { starts: sorted_states(starts), ..self.clone() })
    }

    /// The words that `other` does not accept. It is determinized only along the words of `self`.
    pub(crate) fn difference(&self, other: &Nfa, meter: &Meter) -> Result<Nfa, Stop> {
        let (left, right) = self.aligned(other, Order::Numeric, meter)?;
        let mut dfa = LazyDfa::new(&right, Members::Significant, meter)?;
        let start = dfa.intern(&right.starts, meter)?;
        let product = Product::explore(&left, [start.0].into_iter(), meter, |product, (state, set)| {
            product.add_epsilons(left.epsilons(state).iter().map(|&target| (target, set)))?;
            let successors = dfa.successors(SetId(set), meter)?;
            for &(class, target) in left.row(state) {
                product.add_move(class, (target, successors.on(class).0))?;
            }
            Ok(left.is_accepting(state) && !dfa.sets().is_accepting(SetId(set)))
        });
        Ok(product?.0)
    }

    fn product(&self, other: &Nfa, composition: Composition, meter: &Meter) -> Result<(Nfa, Vec<Pair>), Stop> {
        let (left, right) = self.aligned(other, Order::Numeric, meter)?;
        Product::explore(&left, right.starts.iter().map(|state| state.0), meter, |product, (p, q)| {
            let q = StateId(q);
            meter.step(left.row(p).len())?;
            product.add_epsilons(left.epsilons(p).iter().map(|&target| (target, q.0)))?;
            product.add_epsilons(right.epsilons(q).iter().map(|target| (p, target.0)))?;
            if composition == Composition::Synchronous {
                for &(class, target) in left.row(p) {
                    right.targets(q, class).try_for_each(|other| product.add_move(class, (target, other.0)))?;
                }
            } else {
                left.transitions(p).try_for_each(|(class, target)| product.add_move(class, (target, q.0)))?;
                right.transitions(q).try_for_each(|(class, target)| product.add_move(class, (p, target.0)))?;
            }
            Ok(left.is_accepting(p) && right.is_accepting(q))
        })
    }
}
