//! The subset construction, breadth-first. It can make exponentially many states.

use crate::meter::Meter;
use crate::subsets::{Members, SetId, Subsets};
use crate::table::Table;
use crate::{Budget, Dfa, Nfa, StateId, Stop};

impl Nfa {
    /// A DFA for the same language, with no unreachable or dead state (but one for the empty language).
    pub fn determinize(&self, budget: &Budget) -> Result<Dfa, Stop> {
        let meter = &Meter::new(budget);
        Ok(self.tidied(meter)?.subset_construction(Members::Significant, u64::MAX, meter)?.expect("no allowance").0)
    }

    /// The construction as textbooks do it, with the set that each state stands for.
    ///
    /// The sets are whole ε-closures, numbered breadth-first in symbol order. Only the start can be the empty set.
    pub fn determinize_with_subsets(&self, budget: &Budget) -> Result<(Dfa, Vec<Vec<StateId>>), Stop> {
        let meter = &Meter::new(budget);
        let (dfa, subsets) = self.subset_construction(Members::All, u64::MAX, meter)?.expect("no allowance");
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
        match Dfa::from_nfa(self, budget)? {
            Some(dfa) => dfa.minimize(budget),
            None => self.determinize(budget)?.merge_equivalent(budget),
        }
    }

    /// A small automaton for the same language, at a cost in proportion to this one: the minimal DFA, if it is quick
    /// to find and no larger. Products of products would otherwise multiply their redundancy.
    pub(crate) fn shrunk(&self, budget: &Budget) -> Result<Nfa, Stop> {
        let meter = &Meter::new(budget);
        let nfa = self.tidied(meter)?;
        let allowance = meter.spent() + 32 * nfa.size() as u64 + 4096;
        let Some((dfa, _)) = nfa.subset_construction(Members::Significant, allowance, meter)? else { return Ok(nfa) };
        let minimal = dfa.merge_equivalent(budget)?.0;
        Ok(if minimal.state_count() <= nfa.state_count() { minimal } else { nfa })
    }

    /// State `n` stands for the set `n + 1`. Gives `None` once the meter passes `allowance`.
    fn subset_construction(
        &self,
        members: Members,
        allowance: u64,
        meter: &Meter,
    ) -> Result<Option<(Dfa, Subsets)>, Stop> {
        let mut subsets = Subsets::new(self, members, meter)?;
        if subsets.intern(&self.starts, meter)? == SetId::EMPTY {
            return Ok(Some((Dfa::empty(), subsets)));
        }
        let (mut moves, mut accepting, mut row) = (Table::new(), Vec::new(), Vec::new());
        while accepting.len() + 1 < subsets.sets.len() {
            if meter.spent() > allowance {
                return Ok(None);
            }
            let set = SetId(accepting.len() as u32 + 1);
            row.clear();
            subsets.successors(set, &mut row, meter)?;
            row.iter().try_for_each(|&(class, target)| moves.push((class, StateId(target.0 - 1)), meter))?;
            moves.end_row(meter)?;
            meter.push(&mut accepting, subsets.sets.is_accepting(set))?;
        }
        Ok(Some((Dfa(self.sibling(moves, vec![StateId(0)], accepting)), subsets)))
    }
}
