//! The part of the graph that one shard of a search answers for.

use rand::{Rng, RngExt};

use super::Shard;
use crate::graph::{Clustering, Graph, LinkId, NodeId};

/// Shards split the nodes, lined up cluster by cluster, into stretches of equal volume. Work follows the number of
/// links, and a cluster's seeds lead to the same communities, so shards have even loads and seldom meet.
pub(super) enum Territory {
    Everywhere { links: u32 },
    Part { nodes: Vec<bool>, holds: Vec<bool>, links: Vec<LinkId> },
}

impl Territory {
    pub fn whole(graph: &Graph) -> Self {
        Self::Everywhere { links: graph.link_count() as u32 }
    }

    pub fn of_shard(graph: &Graph, clustering: &Clustering, shard: Shard) -> Self {
        let mut nodes = vec![false; graph.node_count()];
        let mut volume = 0;
        for node in clustering.lined_up() {
            let number = volume * u64::from(shard.count) / (2 * graph.link_count() as u64) + 1;
            nodes[node.index()] = number == u64::from(shard.number);
            volume += u64::from(graph.degree(node));
        }
        // Taking the two ends in turn gives each shard links in proportion to its volume.
        let holds: Vec<bool> = graph.links().map(|link| nodes[graph.ends(link)[link.index() % 2].index()]).collect();
        Self::Part { links: graph.links().filter(|link| holds[link.index()]).collect(), nodes, holds }
    }

    #[inline]
    pub fn holds(&self, link: LinkId) -> bool {
        match self {
            Self::Everywhere { .. } => true,
            Self::Part { holds, .. } => holds[link.index()],
        }
    }

    pub fn holds_node(&self, node: NodeId) -> bool {
        match self {
            Self::Everywhere { .. } => true,
            Self::Part { nodes, .. } => nodes[node.index()],
        }
    }

    pub fn random_link(&self, rng: &mut impl Rng) -> Option<LinkId> {
        match self {
            Self::Everywhere { links } => Some(LinkId(rng.random_range(0..*links))),
            Self::Part { links, .. } => {
                (!links.is_empty()).then(|| links[rng.random_range(0..links.len() as u32) as usize])
            }
        }
    }
}
