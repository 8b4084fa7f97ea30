//! The survey's seeds beside the topics: the user's, and the neighbourhoods of nodes.

use std::cmp::Reverse;

use rand::RngExt;

use super::context::{Context, LEAST_JOBS, ROUND_LINKS, Use, batch, similar_size};
use super::job::{Job, Keep, run_jobs};
use super::part::Part;
use crate::graph::{Graph, LinkId, NodeId, Weight};
use crate::landscape::{Cancelled, Direction, HUB_DEGREE, LinkSet};
use crate::search::Origin;

/// Beside the topics, only the neighbourhoods of nodes up to this degree add much: the small communities.
const SMALL_DEGREE: u32 = 32;

enum Seed {
    Given(LinkSet),
    Neighbourhood(NodeId),
}

/// The user's seeds, then the neighbourhoods; each kind from large to small, and each with about its number of links.
fn seeds(context: Context) -> Vec<(Seed, u32)> {
    let (graph, parameters) = (context.graph, &context.state.parameters);
    let given = context.state.user_seeds.iter().rev().flat_map(|seed| by_component(graph, seed));
    let given = given.filter(|seed| seed.first().is_some_and(|link| parameters.shard.holds(link.0)));
    let limit = if parameters.seeds_topics() { SMALL_DEGREE } else { u32::MAX };
    let nodes = graph.nodes().take_while(|_| parameters.seeds_neighbourhoods());
    let mut nodes: Vec<_> =
        nodes.filter(|&node| parameters.shard.holds(node.0) && graph.degree(node) <= limit).collect();
    nodes.sort_by_key(|&node| Reverse(graph.degree(node)));
    let neighbourhoods = nodes.into_iter().map(|node| (Seed::Neighbourhood(node), 10 * graph.degree(node)));
    given.map(|seed| (Seed::Given(seed.clone()), seed.len())).chain(neighbourhoods).collect()
}

fn by_component(graph: &Graph, links: &LinkSet) -> Vec<LinkSet> {
    let mut links: Vec<LinkId> = links.iter().collect();
    links.sort_by_key(|&link| graph.component_of_link(link));
    let parts = links.chunk_by(|&a, &b| graph.component_of_link(a) == graph.component_of_link(b));
    parts.map(|part| LinkSet::from_sorted(part.iter().copied())).collect()
}

pub(super) fn adapt_seeds(context: Context) -> Result<Part, Cancelled> {
    let seeds = seeds(context);
    let (all, adapted) = (seeds.len(), context.state.schedule.survey.map_or(0, |(adapted, _)| adapted as usize));
    // The paper's adaptation of a neighbourhood may grow to any size.
    let room = if context.state.parameters.is_extended() { context.graph.link_count().min(ROUND_LINKS) } else { 0 };
    let seeds = batch(seeds.into_iter().skip(adapted), room, LEAST_JOBS);
    let survey = (all.min(adapted + seeds.len()) as u64, all as u64);
    let (outcomes, work) = run_jobs(context, &seeds, |job, seed| match seed {
        Seed::Given(links) => adapt_given(job, links),
        Seed::Neighbourhood(node) => adapt_neighbourhood(job, *node),
    })?;
    Ok(Part::new(work, outcomes, move |round| round.schedule.survey = Some(survey)))
}

fn adapt_given(job: &mut Job, links: &LinkSet) -> Result<(), Cancelled> {
    let reach = job.context.reach(links, Weight::MAX);
    job.subgraph.load(links);
    for (place, origin) in job.adapt(Origin::UserSeed, reach)? {
        job.follow(place, origin, Keep::All, reach)?;
    }
    Ok(())
}

fn adapt_neighbourhood(job: &mut Job, node: NodeId) -> Result<(), Cancelled> {
    let Context { graph, state, judge, .. } = job.context;
    let is_extended = state.parameters.is_extended();
    let wanted = |&other: &NodeId| graph.degree(other) <= HUB_DEGREE || !is_extended;
    let nodes: Vec<NodeId> = job.subgraph.scan(node).iter().map(|to| to.node).filter(wanted).chain([node]).collect();
    job.subgraph.load_nodes(&nodes);
    let links = job.subgraph.links();
    if links.is_empty() {
        return Ok(());
    }
    let reach = job.context.reach(&links, if is_extended { similar_size(graph, &links) } else { Weight::MAX });
    // Node-wise steps lead away from the small communities, and the topics are better seeds for the larger ones.
    if !state.parameters.evolves_topics() {
        let includes: bool = job.context.rng(Use::Survey, node.0.into()).random();
        job.subgraph
            .adapt_node_wise(if includes { Direction::Include } else { Direction::Exclude }, reach, |_| false)?;
    }
    let keep = if is_extended { Keep::Distinct } else { Keep::All };
    for (place, origin) in job.adapt(Origin::Neighbourhood, reach)? {
        // Most are stars or glued, and not worth a probe.
        if judge.find(place.links.fingerprint()).is_none() && job.bond_if_wanted(&place, keep)?.is_some() {
            job.follow(place, origin, keep, reach)?;
        }
    }
    Ok(())
}
