//! The node cut σ, the internal connectivity τ and the ratio node-cut Ψ.

use rustc_hash::FxHashMap;

use super::LinkSet;
use crate::graph::{Graph, NodeId};

/// Values of Ψ that differ by no more than this are equal.
pub const TIE: f64 = 1e-12;

/// The star of a well-connected node has a Ψ of about 1/2. A set that is hardly lower counts as a mere star too.
pub const STAR_PSI: f64 = 0.4;

/// σ in fixed point, so that its value does not depend on the order in which its terms were added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct NodeCut(i128);

const UNIT: u64 = 1 << 60;

impl NodeCut {
    /// Accounts for a node whose inner degree changes. A node's term is k_in·k_out/k.
    #[inline]
    pub fn shift(&mut self, degree: u32, from: u32, to: u32) {
        let product = |inner: u32| i64::from(inner) * i64::from(degree - inner);
        self.0 += i128::from(product(to) - product(from)) * i128::from((UNIT / u64::from(degree)) as i64);
    }

    #[inline]
    pub fn value(self) -> f64 {
        // In two halves, because converting 128 bits at once is a slow library call.
        ((self.0 >> 32) as i64 as f64 * 4_294_967_296.0 + f64::from(self.0 as u32)) / UNIT as f64
    }
}

/// Ψ of `size` links with node cut `sigma`, in a component of `m` links.
#[inline]
pub fn psi(sigma: f64, size: u32, m: u32) -> f64 {
    if size == 0 || size >= m {
        return 1.0;
    }
    sigma * f64::from(m) / (2.0 * f64::from(size) * f64::from(m - size))
}

/// The nodes of a link set, in ascending order, each with its inner degree k_in.
pub fn inner_degrees(graph: &Graph, links: &LinkSet) -> Vec<(NodeId, u32)> {
    let ends = links.iter().flat_map(|link| graph.ends(link));
    if links.len() as usize > graph.node_count() / 16 {
        let mut inner = vec![0; graph.node_count()];
        ends.for_each(|node| inner[node.index()] += 1);
        return graph.nodes().zip(inner).filter(|&(_, inner)| inner > 0).collect();
    }
    let mut inner = FxHashMap::default();
    ends.for_each(|node| *inner.entry(node).or_insert(0) += 1);
    let mut inner: Vec<_> = inner.into_iter().collect();
    inner.sort_unstable();
    inner
}

/// The connectivity of a link set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measures {
    pub psi: f64,
    pub sigma: f64,
    pub tau: f64,
}

impl Measures {
    /// Measures links that all lie in one component of the graph.
    pub fn of(graph: &Graph, links: &LinkSet) -> Self {
        let mut cut = NodeCut::default();
        for (node, inner) in inner_degrees(graph, links) {
            cut.shift(graph.degree(node), 0, inner);
        }
        let m = links.component_size(graph);
        let sigma = cut.value();
        Self { psi: psi(sigma, links.len(), m), sigma, tau: 2.0 * f64::from(links.len()) - sigma }
    }
}
