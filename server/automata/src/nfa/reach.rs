//! Reachability in both directions, reversal and trimming, all in linear time.

use super::{flagged, sorted_states, unmetered};
use crate::ids::NONE;
use crate::meter::Meter;
use crate::table::Table;
use crate::{Nfa, StateId, Stop};

/// Sets the flag of every state that `next` leads to from a flagged one.
pub(crate) fn mark_reachable<I: Iterator<Item = StateId>>(
    flags: &mut [bool],
    next: impl Fn(StateId) -> I,
    meter: &Meter,
) -> Result<(), Stop> {
    let mut queue = Vec::new();
    meter.make_room(&mut queue, flags.len())?;
    queue.extend(flagged(flags));
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        done += 1;
        let mut steps = 1;
        next(state).for_each(|target| {
            steps += 1;
            if !std::mem::replace(&mut flags[target.index()], true) {
                queue.push(target);
            }
        });
        meter.step(steps)?;
    }
    Ok(())
}

impl Nfa {
    /// For each state, whether some word leads to it from a start state.
    pub fn reachable(&self) -> Vec<bool> {
        unmetered(|meter| self.find_reachable(meter))
    }

    /// For each state, whether some word leads from it to an accepting state.
    pub fn live(&self) -> Vec<bool> {
        unmetered(|meter| self.find_live(meter))
    }

    /// Whether no word is accepted.
    pub fn is_empty(&self) -> bool {
        let mut seen = vec![false; self.state_count()];
        let mut pending = self.starts.clone();
        while let Some(state) = pending.pop() {
            if self.is_accepting(state) {
                return false;
            }
            pending.extend(self.neighbours(state).filter(|next| !std::mem::replace(&mut seen[next.index()], true)));
        }
        true
    }

    /// The automaton of the words read backwards. States keep their ids.
    #[must_use]
    pub fn reverse(&self) -> Nfa {
        unmetered(|meter| self.reversed(meter))
    }

    pub(crate) fn reversed(&self, meter: &Meter) -> Result<Nfa, Stop> {
        let moves = self.moves.entries().map(|(source, (class, to))| (to.index(), (class, StateId::new(source))));
        Ok(Nfa {
            classes: self.classes.clone(),
            moves: Table::grouped(self.state_count(), moves, meter)?.sorted(meter)?.into(),
            epsilons: self.epsilon_sources(meter)?.into(),
            starts: flagged(&self.accepting).collect(),
            accepting: self.start_flags(meter)?,
        })
    }

    /// For each state, the states with an ε-move to it.
    pub(crate) fn epsilon_sources(&self, meter: &Meter) -> Result<Table<StateId>, Stop> {
        let epsilons = self.epsilons.entries().map(|(source, target)| (target.index(), StateId::new(source)));
        Table::grouped(self.state_count(), epsilons, meter)
    }

    /// For each state, the states with a transition to it.
    pub(crate) fn move_sources(&self, meter: &Meter) -> Result<Table<StateId>, Stop> {
        let moves = self.moves.entries().map(|(source, (_, target))| (target.index(), StateId::new(source)));
        Table::grouped(self.state_count(), moves, meter)
    }

    pub(crate) fn start_flags(&self, meter: &Meter) -> Result<Vec<bool>, Stop> {
        let mut flags = meter.filled(false, self.state_count())?;
        self.starts.iter().for_each(|state| flags[state.index()] = true);
        Ok(flags)
    }

    pub(crate) fn find_reachable(&self, meter: &Meter) -> Result<Vec<bool>, Stop> {
        let mut reachable = self.start_flags(meter)?;
        mark_reachable(&mut reachable, |state| self.neighbours(state), &Meter::new(meter.budget))?;
        Ok(reachable)
    }

    pub(crate) fn find_live(&self, meter: &Meter) -> Result<Vec<bool>, Stop> {
        meter.hold(self.state_count())?;
        let meter = &Meter::new(meter.budget);
        let mut live = self.accepting.clone();
        // A few sweeps settle most automata, and cost much less than turning the transitions round.
        meter.hold_items::<StateId>(self.state_count())?;
        let mut open: Vec<_> = self.states().rev().filter(|state| !live[state.index()]).collect();
        let give_up = meter.spent() + 2 * self.size() as u64;
        while meter.spent() <= give_up {
            let mut kept = 0;
            for position in 0..open.len() {
                let state = open[position];
                meter.step(1 + self.row(state).len() + self.epsilons(state).len())?;
                live[state.index()] = self.neighbours(state).any(|next| live[next.index()]);
                open[kept] = state;
                kept += usize::from(!live[state.index()]);
            }
            if kept == open.len() {
                return Ok(live);
            }
            open.truncate(kept);
        }
        let (moves, epsilons) = (self.move_sources(meter)?, self.epsilon_sources(meter)?);
        mark_reachable(
            &mut live,
            |state| moves.row(state.index()).iter().chain(epsilons.row(state.index())).copied(),
            meter,
        )?;
        Ok(live)
    }

    /// For each state, whether some accepted word passes through it.
    pub(crate) fn find_useful(&self, meter: &Meter) -> Result<Vec<bool>, Stop> {
        let mut useful = self.find_reachable(meter)?;
        useful.iter_mut().zip(self.find_live(meter)?).for_each(|(useful, live)| *useful &= live);
        Ok(useful)
    }

    /// The automaton with only its useful states, in their old order.
    pub(crate) fn trimmed(&self, meter: &Meter) -> Result<Nfa, Stop> {
        let useful = self.find_useful(meter)?;
        if !useful.contains(&false) {
            return Ok(self.clone());
        }
        let kept: Vec<_> = flagged(&useful).collect();
        let mut number = meter.filled(NONE, self.state_count())?;
        kept.iter().zip(0..).for_each(|(state, new)| number[state.index()] = new);
        self.renumbered(&kept, &number, meter)
    }

    /// The automaton whose states copy those of `kept`. Each old state becomes its `number`, or goes if it has none.
    pub(crate) fn renumbered(&self, kept: &[StateId], number: &[u32], meter: &Meter) -> Result<Nfa, Stop> {
        let renumber = |state: &StateId| Some(StateId(number[state.index()])).filter(|new| new.0 != NONE);
        let (mut moves, mut epsilons) = (Table::new(), Table::new());
        moves.reserve(kept.len(), kept.iter().map(|&state| self.row(state).len()).sum(), meter)?;
        for &state in kept {
            for (class, target) in self.row(state) {
                renumber(target).map_or(Ok(()), |target| moves.push((*class, target), meter))?;
            }
            moves.end_row(meter)?;
            if self.has_epsilons() {
                self.epsilons(state).iter().filter_map(renumber).try_for_each(|to| epsilons.push(to, meter))?;
                epsilons.end_row(meter)?;
            }
        }
        Ok(Nfa {
            classes: self.classes.clone(),
            moves: moves.sorted(meter)?.into(),
            epsilons: epsilons.sorted(meter)?.into(),
            starts: sorted_states(self.starts.iter().filter_map(renumber)),
            accepting: kept.iter().map(|&state| self.is_accepting(state)).collect(),
        })
    }
}
