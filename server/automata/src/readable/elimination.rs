//! State elimination. The order decides how long the result is, by an exponential factor.
//!
//! A large automaton loses first the state whose removal adds the least text (Delgado and Morais's weight). For a
//! small one a beam search over the sets of removed states often finds a better order.

use std::collections::{BTreeMap, BTreeSet};

use super::Plain;
use super::terms::{SYMBOL_COST, Term, Terms};
use crate::{Budget, Nfa, StateId, Stop, SymbolSet};

/// About how many bytes an edge takes in the two maps that hold it.
const EDGE_BYTES: usize = 96;
/// The most states for which an order is searched for. With more, the search takes too long for what it gains.
const SEARCHED_STATES: usize = 20;
const SHOWN_BEAM: usize = 8;

/// A generalised NFA, whose edges read words of expressions.
#[derive(Clone, Debug, Default)]
#[expect(clippy::exhaustive_structs, reason = "released")]
pub struct Gnfa {
    /// The number of states.
    pub states: usize,
    /// The start states.
    pub starts: Vec<StateId>,
    /// The accepting states.
    pub accepting: Vec<StateId>,
    /// The source, label and target of each edge.
    pub edges: Vec<(StateId, Plain, StateId)>,
}

/// What is left of a [`Gnfa`] at one point of its elimination.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// The state that has just gone, or `None` before the first.
    pub removed: Option<StateId>,
    /// The label from a state to another. Two states follow the automaton's own: a new start, and a new accepting one.
    pub edges: BTreeMap<(StateId, StateId), Plain>,
}

impl Gnfa {
    /// Removes every state, in a good order. `None` if a label grows past about `max_size` symbols.
    pub fn eliminate(
        &self,
        alphabet: &SymbolSet,
        max_size: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Stage>>, Stop> {
        self.eliminate_in_order(&[], alphabet, max_size, budget)
    }

    /// As [`eliminate`](Self::eliminate), but the states of `first` go first, in that order. One that is repeated, or
    /// that the automaton lacks, is passed over.
    pub fn eliminate_in_order(
        &self,
        first: &[StateId],
        alphabet: &SymbolSet,
        max_size: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Stage>>, Stop> {
        let terms = &mut Terms::new(alphabet);
        let mut graph = Graph::new(self.states, &self.starts, self.accepting.iter().copied(), terms);
        for (from, label, to) in &self.edges {
            if label.expanded_size() > max_size {
                return Ok(None);
            }
            let label = terms.import(label, budget)?;
            graph.connect(from.index(), label, to.index(), terms);
        }
        let max_cost = (max_size as u64).saturating_mul(SYMBOL_COST);
        let mut stages = vec![graph.stage(terms)];
        for state in first.iter().map(|state| state.index()).filter(|&state| state < self.states) {
            if graph.removed.contains(&state) {
                continue;
            } else if !graph.remove(state, max_cost, terms, budget)? {
                return Ok(None);
            }
            stages.push(graph.stage(terms));
        }
        let given = std::mem::take(&mut graph.removed);
        let searched = graph.by_search(SHOWN_BEAM, max_cost, terms, budget)?;
        let finished = [searched, graph.clone().by_weight(max_cost, terms, budget)?];
        let Some(best) = finished.into_iter().flatten().min_by_key(|graph| graph.cost) else { return Ok(None) };
        for state in best.removed.into_iter().filter(|state| !given.contains(state)) {
            graph.remove(state, u64::MAX, terms, budget)?;
            stages.push(graph.stage(terms));
        }
        Ok(Some(stages))
    }
}

#[derive(Clone, Default)]
struct State {
    own_loop: Option<Term>,
    targets: BTreeMap<usize, Term>,
    sources: BTreeSet<usize>,
    cost_in: u64,
    cost_out: u64,
}

/// A generalised NFA under elimination. Its last two states are the only start and the only accepting one.
#[derive(Clone)]
pub(super) struct Graph {
    states: Vec<State>,
    removed: Vec<usize>,
    edges: usize,
    /// The cost of all labels together.
    cost: u64,
}

impl Graph {
    fn new(count: usize, starts: &[StateId], accepting: impl Iterator<Item = StateId>, terms: &mut Terms) -> Graph {
        let mut graph = Graph { states: vec![State::default(); count + 2], removed: Vec::new(), edges: 0, cost: 0 };
        starts.iter().for_each(|start| _ = graph.connect(count, Term::EPSILON, start.index(), terms));
        accepting.for_each(|state| _ = graph.connect(state.index(), Term::EPSILON, count + 1, terms));
        graph
    }

    pub(super) fn of(nfa: &Nfa, terms: &mut Terms, budget: &Budget) -> Result<Graph, Stop> {
        budget.reserve(nfa.size().saturating_mul(EDGE_BYTES + size_of::<State>()))?;
        let accepting = nfa.states().filter(|&state| nfa.is_accepting(state));
        let mut graph = Graph::new(nfa.state_count(), nfa.starts(), accepting, terms);
        for from in nfa.states() {
            for (symbols, to) in nfa.edges(from) {
                let label = terms.set(symbols);
                graph.connect(from.index(), label, to.index(), terms);
            }
            nfa.epsilons(from).iter().for_each(|to| _ = graph.connect(from.index(), Term::EPSILON, to.index(), terms));
            terms.charge(budget)?;
        }
        Ok(graph)
    }

    fn own_states(&self) -> usize {
        self.states.len() - 2
    }

    /// The expression, once every state is gone.
    pub(super) fn result(&self) -> Term {
        let start = self.own_states();
        self.states[start].targets.get(&(start + 1)).copied().unwrap_or(Term::EMPTY)
    }

    fn stage(&self, terms: &Terms) -> Stage {
        let edges = self.states.iter().enumerate().flat_map(|(from, state)| {
            let labels = state.targets.iter().map(|(&to, &label)| (to, label));
            let labels = labels.chain(state.own_loop.map(|label| (from, label)));
            labels.map(move |(to, label)| ((StateId::new(from), StateId::new(to)), terms.export(label)))
        });
        Stage { removed: self.removed.last().copied().map(StateId::new), edges: edges.collect() }
    }

    /// Adds `label` to what the edge reads already, and gives the whole.
    fn connect(&mut self, from: usize, label: Term, to: usize, terms: &mut Terms) -> Term {
        let old = self.disconnect(from, to, terms);
        let label = terms.union(&[old, label]);
        if label == Term::EMPTY {
            return label;
        }
        let cost = edge_cost(label, terms);
        self.cost += cost;
        self.edges += 1;
        if from == to {
            self.states[from].own_loop = Some(label);
        } else {
            self.states[from].targets.insert(to, label);
            self.states[from].cost_out += cost;
            self.states[to].sources.insert(from);
            self.states[to].cost_in += cost;
        }
        label
    }

    fn disconnect(&mut self, from: usize, to: usize, terms: &Terms) -> Term {
        let source = &mut self.states[from];
        let Some(label) = (if from == to { source.own_loop.take() } else { source.targets.remove(&to) }) else {
            return Term::EMPTY;
        };
        let cost = edge_cost(label, terms);
        self.cost -= cost;
        self.edges -= 1;
        if from != to {
            self.states[from].cost_out -= cost;
            self.states[to].sources.remove(&from);
            self.states[to].cost_in -= cost;
        }
        label
    }

    /// Eliminates a state. Gives `false`, and leaves the graph unusable, if a label grows too large.
    fn remove(&mut self, state: usize, max_cost: u64, terms: &mut Terms, budget: &Budget) -> Result<bool, Stop> {
        let own_loop = self.disconnect(state, state, terms);
        let around = terms.star(own_loop);
        let State { sources, targets, .. } = self.states[state].clone();
        targets.keys().for_each(|&to| _ = self.disconnect(state, to, terms));
        for from in sources {
            let entry = self.disconnect(from, state, terms);
            for (&to, &exit) in &targets {
                let detour = terms.concat(&[entry, around, exit]);
                let label = self.connect(from, detour, to, terms);
                terms.charge(budget)?;
                if !terms.fits(label, max_cost) {
                    return Ok(false);
                }
            }
            budget.reserve(self.edges * EDGE_BYTES)?;
        }
        self.removed.push(state);
        Ok(true)
    }

    /// The priority of a removal: the text that it adds, and then the text that it moves, so that a chain joins in
    /// halves.
    fn weight(&self, state: usize, terms: &Terms) -> (i128, u64) {
        let state = &self.states[state];
        let (entries, exits) = (state.sources.len() as i128, state.targets.len() as i128);
        let around = state.own_loop.map_or(0, |label| terms.operand_cost(label));
        let added = i128::from(state.cost_in) * (exits - 1)
            + i128::from(state.cost_out) * (entries - 1)
            + i128::from(around) * (entries * exits - 1);
        (added, state.cost_in + state.cost_out)
    }

    pub(super) fn by_weight(
        mut self,
        max_cost: u64,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Option<Graph>, Stop> {
        let count = self.own_states();
        let mut weights: Vec<_> = (0..count).map(|state| self.weight(state, terms)).collect();
        let mut queue: BTreeSet<_> = weights.iter().copied().zip(0..count).collect();
        while let Some((_, state)) = queue.pop_first() {
            let State { sources, targets, .. } = &self.states[state];
            let neighbours: Vec<usize> = sources.iter().chain(targets.keys()).copied().collect();
            if !self.remove(state, max_cost, terms, budget)? {
                return Ok(None);
            }
            for other in neighbours.into_iter().filter(|&other| other < count) {
                queue.remove(&(weights[other], other));
                weights[other] = self.weight(other, terms);
                queue.insert((weights[other], other));
            }
        }
        Ok(Some(self))
    }

    /// Eliminates by beam search: keeps the `width` cheapest graphs after each removal, no two with the same states.
    pub(super) fn by_search(
        &self,
        width: usize,
        max_cost: u64,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Option<Graph>, Stop> {
        let count = self.own_states();
        if count > SEARCHED_STATES {
            return Ok(None);
        }
        let mut beam = vec![(0_u32, self.clone())];
        for _ in 0..count {
            let mut next = Vec::new();
            for (gone, graph) in &beam {
                for state in (0..count).filter(|state| gone & 1 << state == 0) {
                    budget.spend(4 * graph.edges as u64)?;
                    let mut smaller = graph.clone();
                    if smaller.remove(state, max_cost, terms, budget)? {
                        next.push((gone | 1 << state, smaller));
                    }
                }
            }
            next.sort_by_key(|(_, graph)| graph.cost);
            let mut seen = BTreeSet::new();
            beam = next.into_iter().filter(|(gone, _)| seen.insert(*gone)).take(width).collect();
        }
        Ok(beam.pop().map(|(_, graph)| graph))
    }
}

/// The cost of a label, where `ε` is free since it vanishes from a concatenation.
fn edge_cost(label: Term, terms: &Terms) -> u64 {
    if label == Term::EPSILON { 0 } else { terms.factor_cost(label) }
}
