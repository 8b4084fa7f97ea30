//! Divisions of a graph into parts, each from one run of Leiden.

use rand::Rng;

use super::leiden::Leiden;
use super::network::{Groups, Network};
use crate::graph::{Graph, LinkId, NodeId};
use crate::landscape::{Cancelled, Control};

/// A link goes with the part of each end, unless that end has more than so many times the degree of the other: a much
/// cited source belongs to all who cite it, and does not draw them all to its own part.
const MOST_DEGREE_RATIO: u32 = 4;

/// Divides one graph. It follows from the graph alone.
pub struct Divider {
    pub(super) network: Network,
}

pub struct Division {
    /// Groups the nodes.
    pub(super) parts: Groups,
    /// The sum of the degrees in each part.
    pub(super) sizes: Vec<u32>,
    pub work: u64,
}

impl Divider {
    pub fn new(graph: &Graph) -> Self {
        // A link between nodes of high degree says little about either. The line graph behind σ discounts it by the
        // square root of the two degrees; the fourth root lies halfway between that and plain modularity.
        let discounts: Vec<f32> = graph.nodes().map(|node| (graph.degree(node) as f32).sqrt().sqrt().recip()).collect();
        let weight = |u: NodeId, v: NodeId| discounts[u.index()] * discounts[v.index()];
        let total: f64 = graph.links().map(|link| graph.ends(link)).map(|[u, v]| f64::from(weight(u, v))).sum();
        let scale = (graph.link_count() as f64 / total) as f32;
        let network = Network::build(graph.nodes().map(|node| graph.degree(node)).collect(), |node, ties| {
            for to in graph.neighbours(NodeId(node)) {
                ties.add(to.node.0, scale * weight(NodeId(node), to.node));
            }
        });
        Self { network }
    }

    /// One of many possible divisions. The higher the density, the smaller its parts.
    pub fn divide(
        &self,
        density: f32,
        iterations: u32,
        rng: impl Rng,
        control: &Control,
    ) -> Result<Division, Cancelled> {
        let mut leiden = Leiden { density, rng, control, work: 0 };
        let parts = leiden.cluster(&self.network, iterations)?;
        Ok(Division { sizes: parts.sums(&self.network.sizes), parts, work: leiden.work })
    }
}

impl Division {
    /// The nodes of each part.
    pub(super) fn parts(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.parts.len() as u32).map(|part| self.parts.members(part))
    }
}

/// The links that go with the nodes of a part, some of them twice.
pub(super) fn links_around(graph: &Graph, nodes: impl Iterator<Item = u32>) -> impl Iterator<Item = LinkId> {
    nodes.map(NodeId).flat_map(move |node| {
        let least_degree = graph.degree(node).div_ceil(MOST_DEGREE_RATIO);
        graph.neighbours(node).iter().filter(move |to| graph.degree(to.node) >= least_degree).map(|to| to.link)
    })
}

/// Each node with its degree, by which it counts in a part.
pub(super) fn with_degrees(graph: &Graph, nodes: impl Iterator<Item = u32>) -> impl Iterator<Item = (u32, u32)> {
    nodes.map(|node| (node, graph.degree(NodeId(node))))
}
