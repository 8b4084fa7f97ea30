//! Seeds, and the list of those that the survey adapts.

use std::cmp::Reverse;

use rand::{Rng, RngExt};

use super::growth::grow;
use super::lines::Operator;
use super::scales::{largest_size, size_cap};
use super::territory::Territory;
use super::{Origin, State, View};
use crate::graph::{Clustering, Graph, LinkId, NodeId};
use crate::landscape::{Cancelled, Direction, HUB_DEGREE, LinkSet, Subgraph};

/// Beside clusters, only the neighbourhoods of nodes up to this degree add much: the small communities.
const SMALL_DEGREE: u32 = 16;

/// A recipe for a subgraph to start from.
#[derive(Clone)]
pub(super) enum Seed {
    Given(LinkSet, Origin),
    Cluster {
        level: usize,
        block: u32,
    },
    /// A node with its neighbours but for hubs, adapted node-wise.
    Neighbourhood(NodeId),
    /// What an operator makes at a random link.
    Drawn {
        operator: Operator,
        scale: usize,
    },
}

/// A seed of the survey, and about how many links it has.
pub(super) type SizedSeed = (Seed, u32);

/// The user's seeds, then the clusters, then the neighbourhoods; each kind from large to small.
pub(super) fn survey_seeds(
    graph: &Graph,
    state: &State,
    clustering: &Clustering,
    territory: &Territory,
) -> Vec<SizedSeed> {
    let parameters = &state.parameters;
    let given = state.user_seeds.iter().rev().flat_map(|seed| by_component(graph, seed));
    let given = given.filter(|seed| seed.first().is_some_and(|link| territory.holds(link)));
    let mut seeds: Vec<SizedSeed> =
        given.map(|seed| (Seed::Given(seed.clone(), Origin::UserSeed), seed.len())).collect();
    if parameters.seeds_clusters() {
        let mut clusters: Vec<SizedSeed> = (clustering.clusters())
            .filter_map(|(level, block)| {
                let (node, size) =
                    (clustering.first_node_of(level, block), clustering.levels()[level].volumes[block as usize] / 2);
                let wanted =
                    territory.holds_node(node) && size <= largest_size(graph.links_in(graph.component_of(node)));
                wanted.then_some((Seed::Cluster { level, block }, size))
            })
            .collect();
        clusters.sort_by_key(|&(_, size)| Reverse(size));
        seeds.extend(clusters);
    }
    if parameters.seeds_neighbourhoods() {
        let limit = if parameters.seeds_clusters() { SMALL_DEGREE } else { u32::MAX };
        let mut nodes: Vec<_> =
            graph.nodes().filter(|&node| territory.holds_node(node) && graph.degree(node) <= limit).collect();
        nodes.sort_by_key(|&node| Reverse(graph.degree(node)));
        seeds.extend(nodes.into_iter().map(|node| (Seed::Neighbourhood(node), 10 * graph.degree(node))));
    }
    seeds
}

fn by_component(graph: &Graph, links: &LinkSet) -> Vec<LinkSet> {
    let mut links: Vec<LinkId> = links.iter().collect();
    links.sort_by_key(|&link| graph.component_of_link(link));
    let parts = links.chunk_by(|&a, &b| graph.component_of_link(a) == graph.component_of_link(b));
    parts.map(|part| LinkSet::from_sorted(part.iter().copied())).collect()
}

impl Seed {
    pub fn origin(&self) -> Origin {
        match self {
            Self::Given(_, origin) => *origin,
            Self::Cluster { .. } => Origin::Cluster,
            Self::Neighbourhood(_) | Self::Drawn { operator: Operator::Neighbourhood, .. } => Origin::Neighbourhood,
            Self::Drawn { operator: Operator::Growth, .. } => Origin::Growth,
            Self::Drawn { .. } => Origin::Crossover,
        }
    }
}

impl View<'_> {
    /// Makes the subgraph this seed. Returns false if the recipe gives nothing.
    pub(super) fn sow(&self, seed: &Seed, subgraph: &mut Subgraph, rng: &mut impl Rng) -> Result<bool, Cancelled> {
        match *seed {
            Seed::Given(ref links, _) => subgraph.load(links),
            Seed::Cluster { level, block } => subgraph.load_nodes(&self.clustering.nodes_of(level, vec![block])),
            Seed::Neighbourhood(node) => return self.sow_neighbourhood(node, None, subgraph, rng),
            Seed::Drawn { operator, scale } => {
                let Some(link) = self.territory.random_link(rng) else { return Ok(false) };
                let node = self.graph.ends(link)[usize::from(rng.random::<bool>())];
                let cap = size_cap(scale, self.graph.links_in(self.graph.component_of(node)));
                let links = match operator {
                    Operator::Neighbourhood => return self.sow_neighbourhood(node, Some(cap), subgraph, rng),
                    Operator::Growth => {
                        let nodes = grow(self.clustering, node, rng.random_range(cap / 4..=cap), subgraph, rng)?;
                        if scale <= 1 && rng.random() {
                            subgraph.load(
                                &nodes.iter().flat_map(|&node| self.graph.neighbours(node)).map(|to| to.link).collect(),
                            );
                        } else {
                            subgraph.load_nodes(&nodes);
                        }
                        return Ok(subgraph.size() > 0);
                    }
                    Operator::Union => self.union_at(link, scale, subgraph, rng),
                    Operator::Difference => self.difference_at(link, scale, subgraph, rng),
                    Operator::Evolution | Operator::LinkEvolution => None,
                };
                subgraph.load(&links.unwrap_or_default());
            }
        }
        Ok(subgraph.size() > 0)
    }

    fn sow_neighbourhood(
        &self,
        node: NodeId,
        cap: Option<u32>,
        subgraph: &mut Subgraph,
        rng: &mut impl Rng,
    ) -> Result<bool, Cancelled> {
        let wanted = |&other: &NodeId| self.graph.degree(other) <= HUB_DEGREE || !self.state.parameters.is_extended();
        let nodes: Vec<NodeId> = subgraph.scan(node).iter().map(|to| to.node).filter(wanted).chain([node]).collect();
        subgraph.load_nodes(&nodes);
        if cap.is_some_and(|cap| subgraph.size() / 3 > cap) {
            return Ok(false);
        }
        let mut reach = self.reach(subgraph.m());
        if self.state.parameters.is_extended() {
            reach.max_size = reach.max_size.min(cap.unwrap_or(0).max(30 + 2 * subgraph.size()));
        }
        let first = if rng.random() { Direction::Include } else { Direction::Exclude };
        subgraph.adapt_node_wise(first, reach, |_| false)?;
        Ok(subgraph.size() <= reach.max_size || !self.state.parameters.is_extended())
    }
}
