//! The memory of a subgraph.

use super::entrances::Pull;
use super::node_table::NodeTable;
use crate::graph::Graph;

#[derive(Clone, Copy)]
pub(super) struct NodeState {
    /// This node's share of the change in σ when one of its links takes a step, by direction. It only guides the
    /// choice of steps; σ itself is exact.
    pub slopes: [f32; 2],
    pub inner: u32,
    pub degree: u32,
}

impl NodeState {
    #[inline]
    pub fn new(inner: u32, degree: u32) -> Self {
        let (share, twice) = (1.0 / degree as f32, 2.0 * inner as f32);
        Self { slopes: [1.0 - (twice + 1.0) * share, (twice - 1.0) * share - 1.0], inner, degree }
    }
}

/// As large as the graph. It is reused, so that work stays proportional to a community.
pub struct Workspace {
    pub(super) nodes: Vec<NodeState>,
    pub(super) inside: Vec<u64>,
    /// The nodes that have held a link since the last clearing.
    pub(super) touched: NodeTable<()>,
    /// Scratch tables that any one operation may clear and use.
    pub(super) labels: NodeTable<u32>,
    pub(super) sums: NodeTable<(u32, f32)>,
    pub(super) pulls: NodeTable<Pull>,
    /// For each node, what including all its links changes σ by if no neighbour is a member.
    pub(super) lone_stars: Vec<f32>,
}

impl Workspace {
    pub fn new(graph: &Graph) -> Self {
        Self {
            nodes: graph.nodes().map(|node| NodeState::new(0, graph.degree(node))).collect(),
            inside: vec![0; graph.link_count().div_ceil(64)],
            touched: NodeTable::new(graph.node_count()),
            labels: NodeTable::new(graph.node_count()),
            sums: NodeTable::new(graph.node_count()),
            pulls: NodeTable::new(graph.node_count()),
            lone_stars: graph
                .nodes()
                .map(|node| graph.neighbours(node).iter().map(|to| 1.0 - 1.0 / graph.degree(to.node) as f32).sum())
                .collect(),
        }
    }
}
