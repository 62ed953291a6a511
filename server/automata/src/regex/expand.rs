//! Lays out unions, concatenations, repeats and graphs as an automaton, in time linear in the result.
//!
//! A task connects two given states by the words of an expression, and adds no edge into the first or out of the
//! second. So alternatives can share both, and only loops and optional parts need ε-moves.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::RegexKind::*;
use crate::meter::Meter;
use crate::nfa::{flagged, mark_reachable};
use crate::table::Table;
use crate::{Budget, Nfa, NfaBuilder, Regex, StateId, Stop};

/// About how many bytes one unit of weight takes in the builder and the automaton together.
const BYTES_PER_WEIGHT: u64 = 32;

/// The automata of the nodes that are not laid out in place.
pub(super) type Built<'r> = FxHashMap<&'r Regex, Arc<Nfa>>;

type Edge = (StateId, StateId);

struct Expansion<'r, 'm> {
    meter: &'m Meter<'m>,
    builder: NfaBuilder,
    tasks: Vec<(StateId, &'r Regex, StateId)>,
    /// The edges of `^` and of `$`, if they are not to be ε-moves.
    anchors: Option<[Vec<Edge>; 2]>,
}

/// Refuses at once an expression that is sure not to fit.
pub(super) fn check_weight(regex: &Regex, budget: &Budget) -> Result<(), Stop> {
    if regex.0.weight > u64::from(u32::MAX / 2) {
        return Err(Stop::Memory);
    }
    budget.reserve(usize::try_from(regex.0.weight * BYTES_PER_WEIGHT).unwrap_or(usize::MAX))
}

pub(super) fn expand(regex: &Regex, anchored: bool, built: &Built, budget: &Budget) -> Result<Nfa, Stop> {
    let mut builder = NfaBuilder::new();
    let (start, accept) = (builder.add_state(), builder.add_state());
    builder.add_start(start);
    builder.add_accept(accept);
    let (builder, anchors) = {
        let meter = &Meter::new(budget);
        let tasks = vec![(start, regex, accept)];
        let mut expansion = Expansion { meter, builder, tasks, anchors: anchored.then(Default::default) };
        while let Some((from, regex, to)) = expansion.tasks.pop() {
            expansion.connect(from, regex, to, built)?;
        }
        (expansion.builder, expansion.anchors)
    };
    match anchors {
        Some(anchors) => resolve_anchors(builder, &anchors, &Meter::new(budget)),
        None => builder.build(budget),
    }
}

impl<'r> Expansion<'r, '_> {
    fn connect(&mut self, from: StateId, regex: &'r Regex, to: StateId, built: &Built) -> Result<(), Stop> {
        self.builder.make_room(1, 0, self.meter)?;
        // Tasks are pushed last part first, so that states are numbered from left to right.
        match regex.kind() {
            _ if regex.known_empty() == Some(true) => Ok(()),
            Epsilon | Look { .. } => self.epsilon(from, to),
            StartAnchor | EndAnchor => match &mut self.anchors {
                Some(edges) => self.meter.push(&mut edges[usize::from(matches!(regex.kind(), EndAnchor))], (from, to)),
                None => self.epsilon(from, to),
            },
            Set(symbols) => {
                self.meter.step(symbols.bounds().len() / 4)?;
                let label = self.builder.label(symbols);
                self.builder.add_transition(from, label, to);
                Ok(())
            }
            Word(word) => self.builder.add_word(from, word, to, self.meter),
            Automaton(nfa) => self.splice(from, nfa, to),
            Union(operands) => operands.iter().rev().try_for_each(|operand| self.task(from, operand, to)),
            Concat(operands) => self.chain(from, operands.iter(), to).map(drop),
            Repeat(inner, min, max) => self.repeat(from, inner, *min as usize, max.map(|max| max as usize), to),
            Anchored(inner) if !inner.0.has_anchors => self.task(from, inner, to),
            Graph { states, starts, accepts, edges } => {
                self.meter.hold_items::<StateId>(*states)?;
                let first = self.builder.add_states(*states);
                let copy = |state: &StateId| StateId(first.0 + state.0);
                starts.iter().try_for_each(|start| self.epsilon(from, copy(start)))?;
                accepts.iter().try_for_each(|accept| self.epsilon(copy(accept), to))?;
                edges.iter().rev().try_for_each(|(source, label, target)| self.task(copy(source), label, copy(target)))
            }
            _ => self.splice(from, &built[regex], to),
        }
    }

    fn repeat(
        &mut self,
        from: StateId,
        inner: &'r Regex,
        min: usize,
        max: Option<usize>,
        to: StateId,
    ) -> Result<(), Stop> {
        match max {
            _ if max == Some(0) || inner.known_empty() == Some(true) => self.epsilon(from, to),
            Some(max) => {
                let joint = self.chain(from, std::iter::repeat_n(inner, max), to)?;
                (min..max).try_for_each(|copies| self.epsilon(joint(copies), to))
            }
            None => {
                let entry = self.builder.add_state();
                let exit = if min == 0 { entry } else { self.builder.add_state() };
                if min > 0 {
                    self.epsilon(exit, entry)?;
                }
                self.epsilon(exit, to)?;
                self.task(entry, inner, exit)?;
                if min <= 1 {
                    self.epsilon(from, entry)
                } else {
                    self.chain(from, std::iter::repeat_n(inner, min - 1), entry).map(drop)
                }
            }
        }
    }

    /// Connects one or more parts in a row, and gives the state after any number of them.
    fn chain<I: DoubleEndedIterator<Item = &'r Regex> + ExactSizeIterator>(
        &mut self,
        from: StateId,
        parts: I,
        to: StateId,
    ) -> Result<impl Fn(usize) -> StateId + use<I>, Stop> {
        let count = parts.len();
        let first = self.builder.add_states(count - 1);
        let joint = move |after: usize| match after {
            0 => from,
            _ if after == count => to,
            _ => StateId::new(first.index() + after - 1),
        };
        parts
            .enumerate()
            .rev()
            .try_for_each(|(position, part)| self.task(joint(position), part, joint(position + 1)))?;
        Ok(joint)
    }

    fn task(&mut self, from: StateId, regex: &'r Regex, to: StateId) -> Result<(), Stop> {
        self.meter.step(1)?;
        self.meter.push(&mut self.tasks, (from, regex, to))
    }

    fn epsilon(&mut self, from: StateId, to: StateId) -> Result<(), Stop> {
        self.builder.make_room(0, 1, self.meter)?;
        self.builder.add_epsilon(from, to);
        Ok(())
    }

    fn splice(&mut self, from: StateId, nfa: &Nfa, to: StateId) -> Result<(), Stop> {
        let epsilons = nfa.epsilons.items().len() + nfa.starts.len() + nfa.state_count();
        self.builder.make_room(nfa.moves.items().len(), epsilons, self.meter)?;
        self.builder.add_nfa(from, nfa, to);
        Ok(())
    }
}

/// Builds the automaton with its anchors resolved. `^` can be passed only before the first symbol and `$` only after
/// the last, so they decide where runs may start and end. The empty word may pass both in any order, and gets a state
/// of its own.
fn resolve_anchors(mut builder: NfaBuilder, [carets, dollars]: &[Vec<Edge>; 2], meter: &Meter) -> Result<Nfa, Stop> {
    let empty_word = builder.add_state();
    let mut nfa = builder.build(meter.budget)?;
    meter.hold(nfa.memory_usage())?;
    let epsilons = nfa.epsilons.entries().map(|(source, target)| (StateId::new(source), target));
    let reach = |mut flags: Vec<bool>, anchors: &[&Vec<Edge>], backwards: bool| {
        let edges = anchors.iter().copied().flatten().copied().chain(epsilons.clone());
        let edges = edges.map(|(from, to)| if backwards { (to.index(), from) } else { (from.index(), to) });
        let next = Table::grouped(flags.len(), edges, meter)?;
        mark_reachable(&mut flags, |state| next.row(state.index()).iter().copied(), meter)?;
        Ok(flags)
    };
    let mut starts = reach(nfa.start_flags(meter)?, &[carets], false)?;
    let mut accepting = reach(nfa.accepting.clone(), &[dollars], true)?;
    let unread = reach(nfa.start_flags(meter)?, &[carets, dollars], false)?;
    starts[empty_word.index()] = flagged(&unread).any(|state| nfa.is_accepting(state));
    accepting[empty_word.index()] = true;
    drop(epsilons);
    (nfa.starts, nfa.accepting) = (flagged(&starts).collect(), accepting);
    Ok(nfa)
}
