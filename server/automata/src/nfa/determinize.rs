//! The subset construction, breadth-first. It can make exponentially many states.

use crate::meter::Meter;
use crate::subsets::{Members, SetId, Simulation, Subsets};
use crate::table::Table;
use crate::{Budget, Dfa, Nfa, StateId, Stop};

/// How many sets are expanded together, so that their lookups overlap.
const BATCH: usize = 32;
/// The most states for which sets are pruned by simulation, which takes a bit for each pair.
const MAX_SIMULATED_STATES: usize = 16_384;
/// What finding the simulation order may cost.
const STEPS_PER_PAIR: u64 = 64;

impl Nfa {
    /// A DFA for the same language, with no unreachable or dead state (but one for the empty language). Where the
    /// sets of states grow many, each keeps only the states that no other member simulates.
    pub fn determinize(&self, budget: &Budget) -> Result<Dfa, Stop> {
        let meter = &Meter::new(budget);
        let mut nfa = self.simplified(meter)?;
        let mut simulation = None;
        if nfa.state_count() <= MAX_SIMULATED_STATES {
            // Finding the simulation order looks at every pair of states, so a DFA that costs less is made without it.
            let pairs = nfa.state_count().pow(2) as u64;
            if let Some(dfa) = nfa.determinize_within(nfa.quick_allowance().max(pairs), budget)? {
                return Ok(dfa);
            }
            let allowance = STEPS_PER_PAIR * pairs + nfa.quick_allowance();
            if let Some(plain) = nfa.remove_epsilons(allowance, &Meter::new(budget))? {
                nfa = plain.trimmed(meter)?;
                simulation = Simulation::of(&nfa, allowance, meter)?;
            }
        }
        let subsets = Subsets::new(&nfa, Members::Significant, meter)?.pruned_by(simulation);
        Ok(nfa.subset_construction(subsets, u64::MAX, meter)?.expect("no allowance").0)
    }

    /// The subset construction as textbooks do it, with the set that each state stands for.
    ///
    /// The sets are whole ε-closures, numbered breadth-first in symbol order. Only the start can be the empty set.
    pub fn determinize_with_subsets(&self, budget: &Budget) -> Result<(Dfa, Vec<Vec<StateId>>), Stop> {
        let meter = &Meter::new(budget);
        let (dfa, subsets) =
            self.subset_construction(Subsets::new(self, Members::All, meter)?, u64::MAX, meter)?.expect("no allowance");
        let mut sets = Vec::new();
        for number in 0..dfa.state_count() as u32 {
            let set = if self.starts.is_empty() { SetId::EMPTY } else { SetId(number + 1) };
            let members: Vec<_> = subsets.sets.members(set).collect();
            meter.step(members.len())?;
            meter.hold_items::<StateId>(members.capacity())?;
            meter.push(&mut sets, members)?;
        }
        Ok((dfa, sets))
    }

    /// The minimal DFA, as [`Dfa::minimize`] gives it.
    pub fn minimal(&self, budget: &Budget) -> Result<Dfa, Stop> {
        if let Some(dfa) = Dfa::from_nfa(self, budget)? {
            return dfa.minimize(budget);
        }
        let dfa = {
            let meter = &Meter::new(budget);
            let nfa = self.simplified(meter)?;
            match nfa.determinize_quickly(budget)? {
                Some(dfa) => dfa,
                // Merging bisimilar states pays here: each state removed may halve the DFA.
                None => nfa.reduced(meter)?.determinize(budget)?,
            }
        };
        dfa.merge_equivalent(budget)
    }

    /// The DFA of a trimmed automaton, unless it costs much more than the automaton's size.
    fn determinize_quickly(&self, budget: &Budget) -> Result<Option<Dfa>, Stop> {
        self.determinize_within(self.quick_allowance(), budget)
    }

    fn quick_allowance(&self) -> u64 {
        64 * self.size() as u64 + 4096
    }

    fn determinize_within(&self, allowance: u64, budget: &Budget) -> Result<Option<Dfa>, Stop> {
        let meter = &Meter::new(budget);
        let subsets = Subsets::new(self, Members::Significant, meter)?;
        Ok(self.subset_construction(subsets, allowance, meter)?.map(|(dfa, _)| dfa))
    }

    /// A small automaton for the same language, at a cost in proportion to this one: the minimal DFA, if it is quick
    /// to find and no larger. Products of products would otherwise multiply their redundancy.
    pub(crate) fn shrunk(&self, budget: &Budget) -> Result<Nfa, Stop> {
        let meter = &Meter::new(budget);
        let nfa = self.simplified(meter)?;
        let Some(dfa) = nfa.determinize_quickly(budget)? else { return nfa.reduced(meter) };
        let minimal = dfa.merge_equivalent(budget)?.0;
        Ok(if minimal.state_count() <= nfa.state_count() { minimal } else { nfa })
    }

    /// The DFA and its sets, where state `n` stands for set `n + 1`. `None` once the meter passes `allowance`.
    fn subset_construction(
        &self,
        mut subsets: Subsets,
        allowance: u64,
        meter: &Meter,
    ) -> Result<Option<(Dfa, Subsets)>, Stop> {
        if subsets.intern(&self.starts, meter)? == SetId::EMPTY {
            return Ok(Some((Dfa::empty(), subsets)));
        }
        let (mut moves, mut accepting) = (Table::new(), Vec::new());
        while accepting.len() + 1 < subsets.sets.len() {
            if meter.spent() > allowance {
                return Ok(None);
            }
            let batch = accepting.len() + 1..subsets.sets.len().min(accepting.len() + BATCH);
            subsets.expand(batch.clone(), meter, |step| match step {
                Some((class, target)) => moves.push((class, StateId(target.0 - 1)), meter),
                None => moves.end_row(meter),
            })?;
            batch
                .into_iter()
                .try_for_each(|set| meter.push(&mut accepting, subsets.sets.is_accepting(SetId(set as u32))))?;
        }
        Ok(Some((Dfa(self.with_same_classes(moves, vec![StateId(0)], accepting)), subsets)))
    }
}
