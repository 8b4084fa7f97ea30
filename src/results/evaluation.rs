//! Figures that judge a set of communities.

use rayon::prelude::*;
use serde::Serialize;

use super::agreement::{Agreement, comparable};
use super::cover_cost;
use super::{Ranked, Standing, Truth, Unassigned, members};
use crate::graph::{ComponentId, Graph, NodeId};

#[derive(Debug, Serialize)]
pub struct Evaluation {
    pub communities: usize,
    pub lowest_psi: f64,
    pub cover_cost: f64,
    pub link_coverage: f64,
    pub node_coverage: f64,
    #[serde(flatten)]
    pub agreement: Option<Agreement>,
}

impl Evaluation {
    pub fn of(graph: &Graph, communities: &[Ranked], truth: Option<&Truth>) -> Self {
        let in_largest = |community: &&Ranked| community.links().component(graph) == ComponentId::LARGEST;
        let is_proper = |community: &&Ranked| community.standing != Standing::Complement;
        let unassigned = Unassigned::by(graph, communities.iter().filter(is_proper));
        let agreement = truth.map(|truth| {
            let group = |community: &Ranked| -> Vec<NodeId> {
                members(graph, community.links()).iter().filter(|m| m.is_mostly_inside()).map(|m| m.node).collect()
            };
            let found = comparable(communities.par_iter().filter(in_largest).filter(is_proper).map(group).collect());
            let nodes = graph.nodes().filter(|&node| graph.component_of(node) == ComponentId::LARGEST).count();
            Agreement::between(&truth.groups, &found, nodes)
        });
        Self {
            communities: communities.len(),
            lowest_psi: communities.iter().filter(in_largest).map(Ranked::psi).fold(1.0, f64::min),
            cover_cost: cover_cost(graph, communities.iter().map(|community| &community.place)),
            link_coverage: 1.0 - unassigned.links.len() as f64 / graph.link_count() as f64,
            node_coverage: 1.0 - unassigned.nodes.len() as f64 / graph.node_count() as f64,
            agreement,
        }
    }
}
