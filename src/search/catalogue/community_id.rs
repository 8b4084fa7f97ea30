//! A community's name in exports and on screen.

use std::fmt;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use crate::graph::Graph;
use crate::landscape::{LinkSet, scramble};

/// A hash of a community's named links, so the same in every run and in every graph that has those links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct CommunityId(pub u64);

impl CommunityId {
    pub fn short(self) -> String {
        format!("{:06x}", self.0 >> 40)
    }
}

impl fmt::Display for CommunityId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

/// A hash of each node's name. Users keep ids, so the way from names to ids must never change.
pub struct NameHashes(Vec<u64>);

impl NameHashes {
    pub fn of(graph: &Graph) -> Self {
        Self(graph.nodes().map(|node| xxh3_64(graph.name(node).as_bytes())).collect())
    }

    pub fn id(&self, graph: &Graph, links: &LinkSet) -> CommunityId {
        let hashes = links.iter().map(|link| graph.ends(link).map(|end| self.0[end.index()]));
        CommunityId(hashes.map(|[u, v]| scramble(u.wrapping_add(v))).fold(0, u64::wrapping_add))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::LinkId;

    #[test]
    fn an_id_follows_the_names_and_not_the_numbers() {
        let id = |links: &[(&str, &str)], link| {
            let graph = Graph::from_links(links.iter().copied());
            NameHashes::of(&graph).id(&graph, &LinkSet::from_sorted([LinkId(link)]))
        };
        assert_eq!(id(&[("x", "y")], 0), id(&[("a", "b"), ("y", "x")], 1));
        assert_ne!(id(&[("x", "y")], 0), id(&[("a", "b")], 0));
    }
}
