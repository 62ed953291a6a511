//! An upper bound on what Graphviz's parser will spend, since it cannot be stopped once it runs.
//!
//! It copies the default attributes into every node, edge and subgraph. It searches a list for each node and edge of
//! a subgraph, and for each edge that has a `key` or lies in a `strict` graph.

use std::ops::Range;

use fa_automata::Budget;
use rustc_hash::FxHashMap;

use crate::{Error, ErrorKind};

const MAX_DEPTH: u64 = 100;
const MAX_SUBGRAPHS: u64 = 1_000;
const MAX_NODES: u64 = 200_000;
const MAX_EDGES: u64 = 200_000;
const MAX_BYTES: u64 = 1 << 30;
const MAX_COMPARISONS: u64 = 1_000_000_000;

const BYTES_PER_TOKEN: u64 = 160;
const BYTES_PER_ATTRIBUTE: u64 = 96;
/// The size of a node, an edge or a subgraph with an empty table of attributes.
const BYTES_PER_OBJECT: u64 = 1_200;
/// The price of comparing two edges, in comparisons of two ids.
const EDGE_COMPARISON: u64 = 16;
/// The price, in the same unit, of handing a new attribute of the graph to an earlier subgraph.
const ATTRIBUTE_INSERTION: u64 = 1_000;

/// The size of a table of attributes in which each has had its longest value.
#[derive(Default)]
pub(super) struct Table {
    longest: FxHashMap<String, u64>,
    bytes: u64,
}

impl Table {
    pub(super) fn set(&mut self, name: &str, value: &str) {
        let longest = self.longest.entry(name.to_owned()).or_default();
        let growth = attribute_bytes(name, value).saturating_sub(*longest);
        *longest += growth;
        self.bytes += growth;
    }
}

pub(super) fn attribute_bytes(name: &str, value: &str) -> u64 {
    BYTES_PER_ATTRIBUTE + (name.len() + value.len()) as u64
}

#[derive(Default)]
pub(super) struct Cost {
    /// The subgraphs that are open.
    pub(super) depth: u64,
    pub(super) node_defaults: Table,
    pub(super) edge_defaults: Table,
    graph_attributes: Table,
    subgraphs: u64,
    nodes: u64,
    pub(super) edges: u64,
    nodes_in_subgraphs: u64,
    edges_in_subgraphs: u64,
    bytes: u64,
    comparisons: u64,
}

impl Cost {
    pub(super) fn add_token(&mut self, length: usize) {
        self.add_copies(1, BYTES_PER_TOKEN + 4 * length as u64);
    }

    pub(super) fn add_copies(&mut self, count: u64, bytes: u64) {
        self.bytes = self.bytes.saturating_add(count.saturating_mul(bytes));
    }

    fn add_searches(&mut self, count: u64, length: u64) {
        self.comparisons = self.comparisons.saturating_add(count.saturating_mul(length));
    }

    pub(super) fn add_graph_attribute(&mut self, name: &str, value: &str) {
        self.graph_attributes.set(name, value);
        self.add_copies(self.subgraphs, attribute_bytes(name, ""));
        self.add_searches(self.subgraphs, ATTRIBUTE_INSERTION);
    }

    /// `namesakes` is the number of earlier subgraphs with the same name.
    pub(super) fn open_subgraph(&mut self, namesakes: u64) {
        self.depth += 1;
        self.subgraphs += 1;
        let tables = self.node_defaults.bytes + self.edge_defaults.bytes + 2 * self.graph_attributes.bytes;
        self.add_copies(1, BYTES_PER_OBJECT + tables);
        self.add_searches(1 + namesakes, self.subgraphs * EDGE_COMPARISON);
    }

    pub(super) fn mention_node(&mut self, is_new: bool) {
        if is_new {
            self.nodes += 1;
            self.add_copies(1, BYTES_PER_OBJECT + 2 * self.node_defaults.bytes);
        }
        self.nodes_in_subgraphs = self.nodes.min(self.nodes_in_subgraphs + self.depth.min(1));
        self.add_searches(self.depth, self.nodes_in_subgraphs);
    }

    /// `may_merge` says that the parser looks for an earlier edge with the same ends.
    pub(super) fn add_edges(&mut self, count: u64, attribute_bytes: u64, may_merge: bool) {
        let count = count.min(MAX_EDGES + 1);
        self.edges += count;
        self.edges_in_subgraphs += count * self.depth.min(1);
        self.add_copies(count, BYTES_PER_OBJECT + 2 * self.edge_defaults.bytes + attribute_bytes);
        self.add_searches(count * self.depth, 2 * self.nodes_in_subgraphs + self.edges_in_subgraphs);
        if may_merge {
            self.add_searches(count, (self.edges + 2 * self.edges_in_subgraphs) * EDGE_COMPARISON);
        }
    }

    /// Refuses the file at `span` if it has passed a limit or the budget.
    pub(super) fn check(&self, span: &Range<usize>, budget: &Budget) -> Result<(), Error> {
        let limits = [
            (self.depth, MAX_DEPTH, "subgraphs inside each other"),
            (self.subgraphs, MAX_SUBGRAPHS, "subgraphs"),
            (self.nodes, MAX_NODES, "nodes"),
            (self.edges, MAX_EDGES, "edges"),
            (self.bytes >> 20, MAX_BYTES >> 20, "MiB for its tokens and attributes, with defaults multiplied out"),
            (self.comparisons, MAX_COMPARISONS, "steps, which large subgraphs, `strict` and `key` use up"),
        ];
        if let Some((_, limit, what)) = limits.into_iter().find(|(value, limit, _)| value > limit) {
            let message = format!("the DOT file is past the limit of {limit} {what}");
            return Err(Error::at(span.clone(), message).of_kind(ErrorKind::TooLarge));
        }
        Ok(budget.check().and_then(|()| budget.reserve(self.bytes as usize))?)
    }
}
