//! The nodes of a community and their grades.

use std::cell::Cell;
use std::cmp::Ordering;

use super::first_in_order::first_in_order;
use super::tallies::Tallies;
use crate::graph::{Graph, NodeId, Role, Weight};
use crate::landscape::{LinkSet, inner_weights};

/// A node with at least one link in a community.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub node: NodeId,
    /// The numbers of its links in the community, and in the graph.
    pub inner: u32,
    pub degree: u32,
    /// Their weights: k_in and k.
    pub inner_weight: Weight,
    pub strength: Weight,
}

impl Member {
    pub fn grade(self) -> f64 {
        self.inner_weight as f64 / self.strength as f64
    }

    /// Whether all its links are in the community. The other members are the boundary.
    pub fn is_core(self) -> bool {
        self.inner == self.degree
    }

    pub fn position(self) -> &'static str {
        if self.is_core() { "core" } else { "boundary" }
    }

    /// Whether its grade is above 1/2, so that it belongs to the community where a yes or no is needed.
    pub fn is_mostly_inside(self) -> bool {
        // The margin keeps out a grade of 1/2 that the rounding of weights has raised.
        2 * self.inner_weight > self.strength + (self.strength >> 23)
    }

    /// Orders by k_in times grade, which puts neither a pendant node nor a passing hub first.
    pub(super) fn by_prominence(a: &Self, b: &Self) -> Ordering {
        let prominence = |member: &Self| member.inner_weight as f64 * member.grade();
        prominence(b).total_cmp(&prominence(a)).then(a.node.cmp(&b.node))
    }
}

/// How many of some nodes are papers, and how many are their sources, keywords or authors. Both are 0 unless the input
/// was bibliographic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Roles {
    pub papers: u32,
    pub sources: u32,
}

impl Roles {
    pub fn count(graph: &Graph, nodes: impl Iterator<Item = NodeId>) -> Self {
        let mut roles = Self::default();
        for role in nodes.filter_map(|node| graph.role(node)) {
            match role {
                Role::Paper => roles.papers += 1,
                Role::Source | Role::Keyword | Role::Author => roles.sources += 1,
            }
        }
        roles
    }
}

/// The members in the order of their ids.
pub fn members(graph: &Graph, links: &LinkSet) -> Vec<Member> {
    thread_local!(static INNER: Cell<Tallies<u32>> = Cell::default());
    let mut weights = graph.weights_differ().then(|| inner_weights(graph, links)).into_iter().flatten();
    let member = |(node, inner): (u32, u32)| {
        let (node, inner_weight) = (NodeId(node), weights.next().map_or(inner.into(), |(_, weight)| weight));
        Member { node, inner, degree: graph.degree(node), inner_weight, strength: graph.strength(node) }
    };
    Tallies::with_kept(&INNER, graph.node_count(), |inner| {
        links.iter().for_each(|link| graph.ends(link).iter().for_each(|node| *inner.at(node.index()) += 1));
        inner.sort();
        inner.drain().map(member).collect()
    })
}

/// The `count` most prominent of the members, in that order.
pub fn leading_members(members: &[Member], count: usize) -> Vec<Member> {
    first_in_order(members.iter().copied(), count, Member::by_prominence)
}
