//! Which way each edge runs on the page, and what the layout will cost.
//!
//! Graphviz's time grows with the number of columns that edges cross, which a count of edges does not bound. Once we
//! have chosen the direction of each edge, the columns that we find here are an upper bound on its own.

use std::collections::VecDeque;

use super::{Diagram, Edge};

/// The states in a row. An edge runs rightwards if its target is later in the row.
pub(super) struct Order {
    pub(super) states: Vec<usize>,
    positions: Vec<usize>,
    /// Each state's column before any folding.
    columns: Vec<usize>,
    /// The columns that all edges cross, in total.
    pub(super) edge_length: usize,
}

impl Order {
    /// The depth-first order, in which only the edges that close a loop run backwards, as in a book. Where that makes
    /// one long row full of long edges, the breadth-first order.
    pub(super) fn new(diagram: &Diagram, max_length: usize) -> Order {
        let targets = targets(diagram);
        let deep = Order::measure(depth_first(diagram, &targets), diagram);
        if deep.edge_length <= max_length.min(20 + 5 * diagram.edges.len() / 2) {
            return deep;
        }
        let broad = Order::measure(breadth_first(diagram).into_iter().map(|(state, _)| state).collect(), diagram);
        if broad.edge_length < deep.edge_length { broad } else { deep }
    }

    pub(super) fn is_reversed(&self, edge: &Edge) -> bool {
        self.positions[edge.to] < self.positions[edge.from]
    }

    /// Whether an edge returns to an earlier state, whichever way its row runs.
    pub(super) fn leads_back(&self, edge: &Edge) -> bool {
        self.columns[edge.to] < self.columns[edge.from]
    }

    /// The order in which the columns run to the right, back to the left, and so on, in `rows` rows.
    pub(super) fn folded(self, rows: usize, diagram: &Diagram) -> Order {
        let width = self.columns.iter().max().map_or(1, |last| last.div_ceil(rows)).max(1);
        let mut states = self.states;
        states.sort_by_key(|&state| width - width.abs_diff(self.columns[state] % (2 * width)));
        Order { columns: self.columns, ..Order::measure(states, diagram) }
    }

    fn measure(states: Vec<usize>, diagram: &Diagram) -> Order {
        let mut positions = vec![0; states.len()];
        states.iter().enumerate().for_each(|(position, &state)| positions[state] = position);
        let ends = diagram.edges.iter().map(|edge| (positions[edge.from], positions[edge.to]));
        let mut edges: Vec<_> =
            ends.filter(|(from, to)| from != to).map(|(from, to)| (from.min(to), from.max(to))).collect();
        edges.sort_unstable();
        let mut columns = vec![0; states.len()];
        for &(left, right) in &edges {
            columns[right] = columns[right].max(columns[left] + 1);
        }
        let edge_length = edges.iter().map(|&(left, right)| columns[right] - columns[left]).sum();
        let columns = positions.iter().map(|&position| columns[position]).collect();
        Order { states, positions, columns, edge_length }
    }
}

fn targets(diagram: &Diagram) -> Vec<Vec<usize>> {
    let mut targets = vec![Vec::new(); diagram.states.len()];
    diagram.edges.iter().for_each(|edge| targets[edge.from].push(edge.to));
    targets
}

fn starts(diagram: &Diagram) -> impl Iterator<Item = usize> {
    (0..diagram.states.len()).filter(|&state| diagram.states[state].start)
}

/// Reverse postorder, from the start states and then from the others.
fn depth_first(diagram: &Diagram, targets: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; targets.len()];
    let mut finished = Vec::new();
    for root in starts(diagram).chain(0..targets.len()) {
        let mut path = Vec::new();
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, targets[root].iter()));
        }
        while let Some((state, remaining)) = path.last_mut() {
            if let Some(&next) = remaining.find(|&&next| !seen[next]) {
                seen[next] = true;
                path.push((next, targets[next].iter()));
            } else {
                finished.push(*state);
                path.pop();
            }
        }
    }
    finished.reverse();
    finished
}

/// Each state with its distance from a start state or, if none reaches it, from the first state that does.
pub(super) fn breadth_first(diagram: &Diagram) -> Vec<(usize, usize)> {
    let targets = targets(diagram);
    let mut seen = vec![false; targets.len()];
    let mut found = Vec::new();
    let mut queue: VecDeque<_> = starts(diagram).map(|state| (state, 0)).collect();
    let mut others = (0..targets.len()).map(|state| (state, 0));
    while let Some((state, distance)) = queue.pop_front().or_else(|| others.next()) {
        if !std::mem::replace(&mut seen[state], true) {
            found.push((state, distance));
            queue.extend(targets[state].iter().map(|&target| (target, distance + 1)));
        }
    }
    found
}
