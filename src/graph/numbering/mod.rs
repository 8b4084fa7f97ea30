//! The canonical numbers of nodes and links.
//!
//! Nodes are numbered in the order of their names. Those of a large graph are then numbered again, cluster by cluster,
//! so that a community lies close together in memory and its links form long runs. Links follow the order of their
//! ends. The checksum covers the numbers, so runs can be merged across releases only while this stays as it is.

mod blocks;
mod cluster_order;

use cluster_order::cluster_order;
use rayon::slice::ParallelSliceMut;

use super::{Graph, GraphParts, NodeId, name_order};

/// Up to so many nodes fit into a processor's cache in any order.
const SMALL_GRAPH: usize = 10_000;

/// The graph of parts in any order. Links may repeat, in which case their weights add up, and nodes without a link are left out.
pub(super) fn canonical(parts: GraphParts) -> Graph {
    let mut linked = vec![false; parts.names.len()];
    for node in parts.ends.as_flattened() {
        linked[node.index()] = true;
    }
    let named = parts.names.iter().map(|name| &**name).zip((0..).map(NodeId));
    let mut named: Vec<(&str, NodeId)> = named.filter(|(_, node)| linked[node.index()]).collect();
    named.par_sort_unstable_by(|a, b| name_order(a.0, b.0));
    let order: Vec<NodeId> = named.into_iter().map(|(_, node)| node).collect();
    let by_name = Graph::index(renumbered(parts, &order));
    if by_name.node_count() <= SMALL_GRAPH {
        return by_name;
    }
    let order = cluster_order(&by_name);
    Graph::index(renumbered(by_name.parts, &order))
}

/// Keeps the nodes of `order`, which has all that are linked, and numbers them in that order.
fn renumbered(parts: GraphParts, order: &[NodeId]) -> GraphParts {
    let GraphParts { mut names, mut ends, mut descriptions, mut weights } = parts;
    const DROPPED: NodeId = NodeId(u32::MAX);
    let mut ids = vec![DROPPED; names.len()];
    for (id, old) in (0..).map(NodeId).zip(order) {
        ids[old.index()] = id;
    }
    for link in &mut ends {
        let [u, v] = link.map(|node| ids[node.index()]);
        *link = [u.min(v), u.max(v)];
    }
    if weights.is_empty() {
        ends.par_sort_unstable_by_key(|[u, v]| u64::from(u.0) << 32 | u64::from(v.0));
        ends.dedup();
    } else {
        // Sorted by weight too, as a rounded sum depends on the order of its terms.
        let mut links: Vec<_> = ends.into_iter().zip(weights).collect();
        links.par_sort_unstable_by_key(|&(ends, weight)| (ends, weight.to_bits()));
        let sum = |same: &[([NodeId; 2], f64)]| (same[0].0, same.iter().map(|link| link.1).sum::<f64>().min(f64::MAX));
        (ends, weights) = links.chunk_by(|a, b| a.0 == b.0).map(sum).unzip();
    }
    ends.shrink_to_fit();

    descriptions.iter_mut().for_each(|(node, _)| *node = ids[node.index()]);
    descriptions.retain(|&(node, _)| node != DROPPED);
    descriptions.sort_unstable_by_key(|&(node, _)| node);
    let names = order.iter().map(|old| std::mem::take(&mut names[old.index()])).collect();
    GraphParts { names, ends, descriptions, weights }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::SeedableRng;
    use rand::seq::SliceRandom;
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// A ring of triangles whose corners have names far apart.
    fn large_links() -> Vec<(String, String)> {
        let count = SMALL_GRAPH / 2;
        let corners = |at: usize| [at, at + count, at + 2 * count];
        let links = (0..count).map(corners).flat_map(|[a, b, c]| [(a, b), (a, c), (b, c), ((a + 1) % count, c)]);
        links.map(|(u, v)| (u.to_string(), v.to_string())).collect()
    }

    #[test]
    fn a_large_graph_keeps_its_named_links_and_has_neighbours_side_by_side() {
        let links = large_links();
        let graph = Graph::from_links(links.clone());
        let named = |name: &str| graph.node_named(name).unwrap();
        let found: BTreeSet<_> = links.iter().map(|(u, v)| graph.link_between(named(u), named(v)).unwrap()).collect();
        assert_eq!((found.len(), graph.link_count()), (links.len(), links.len()));
        assert!(graph.nodes().all(|node| named(graph.name(node)) == node));
        let near = graph.links().map(|link| graph.ends(link)).filter(|[u, v]| v.0 - u.0 < 50).count();
        assert!(near > links.len() * 9 / 10, "{near}");
    }

    #[test]
    fn the_numbers_depend_on_neither_the_rows_nor_the_release() {
        let mut links = large_links();
        let graph = Graph::from_links(links.clone());
        links.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
        assert_eq!(Graph::from_links(links.into_iter().map(|(u, v)| (v, u))).parts, graph.parts);
        assert_eq!(graph.checksum(), 7_060_943_352_813_739_012);
    }
}
