//! What the page is given of the run and its communities.

use rayon::prelude::*;
use serde::Serialize;

use super::allowance::first_with_quota;
use super::listing::Listing;
use super::{Milestone, Moment, Report};
use crate::graph::{ComponentId, Graph};
use crate::results::{Containment, Overlap, Provenance, Ranked, Roles, Unassigned, hierarchy, members};

const HIERARCHY_BOXES: usize = 30;
const OVERLAP_ROWS: usize = 14;

#[derive(Serialize)]
struct Shared {
    pair: [usize; 2],
    links: u32,
    inner_links: usize,
    nodes: usize,
}

/// Communities are referred to by their position in `communities`.
#[derive(Serialize)]
pub struct Content<'a> {
    name: String,
    provenance: &'a Provenance,
    /// Both are 0 unless the input was bibliographic.
    papers_and_sources: [u32; 2],
    caveats: Vec<&'static str>,
    /// Sizes and their chance Ψ, in the largest component.
    chance_line: Vec<(f32, f32)>,
    /// The numbers of the levels that are mostly chance.
    chance_levels: Vec<u32>,
    /// What the sources are called: `cited source`, `keyword` or `author`.
    source_noun: &'static str,
    lists_communities: bool,
    /// Those of the levels that have topics.
    level_numbers: Vec<u32>,
    /// What the cover leaves out, in words, unless that is nothing.
    unassigned: Option<String>,
    containment: String,
    #[serde(flatten)]
    listing: &'a Listing<'a>,
    /// Child and parent.
    relations: Vec<[usize; 2]>,
    pictured: Vec<usize>,
    pictured_relations: Vec<[usize; 2]>,
    compared: usize,
    overlaps: Vec<Shared>,
    history: &'a [Moment],
    milestones: &'a [Milestone],
}

impl<'a> Content<'a> {
    pub fn of(report: &Report<'a>, listing: &'a Listing<'a>) -> Self {
        let (&Report { graph, cover, containment, .. }, listed) = (report, &listing.listed);
        let (pictured, _) = first_with_quota(listed, HIERARCHY_BOXES, |own| listing.cover.contains(&own.rank));
        let unassigned = Unassigned::by(graph, cover);
        let roles = Roles::count(graph, graph.nodes());
        let line = report.tree.chance().points(graph.links_in(ComponentId::LARGEST));
        let compared = listed.len().min(OVERLAP_ROWS);
        let ((relations, pictured_relations), overlaps) = rayon::join(
            || rayon::join(|| relations(graph, listed, containment), || relations(graph, &pictured, containment)),
            || overlaps(graph, &listed[..compared]),
        );
        Self {
            name: report.name.to_owned(),
            provenance: report.provenance,
            papers_and_sources: [roles.papers, roles.sources],
            caveats: report.provenance.caveats(),
            chance_line: line.into_iter().map(|(size, psi)| (size as f32, psi as f32)).collect(),
            chance_levels: report
                .tree
                .levels()
                .filter(|level| level.is_mostly_chance())
                .map(|level| level.number)
                .collect(),
            source_noun: graph.source_role().noun(),
            lists_communities: report.lists_communities,
            level_numbers: report.tree.levels().filter(|level| !level.is_empty()).map(|level| level.number).collect(),
            unassigned: (!unassigned.links.is_empty()).then(|| unassigned.to_string()),
            containment: containment.to_string(),
            listing,
            relations,
            pictured: pictured.iter().map(|c| listed.partition_point(|other| other.rank < c.rank)).collect(),
            pictured_relations,
            compared,
            overlaps,
            history: report.history,
            milestones: report.milestones,
        }
    }
}

fn relations(graph: &Graph, communities: &[Ranked], containment: Containment) -> Vec<[usize; 2]> {
    hierarchy(graph, communities, containment).iter().map(|relation| [relation.child, relation.parent]).collect()
}

fn overlaps(graph: &Graph, communities: &[Ranked]) -> Vec<Shared> {
    let members: Vec<_> = communities.par_iter().map(|community| members(graph, community.links())).collect();
    let pairs: Vec<_> = (0..communities.len()).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
    let shared = |pair: [usize; 2]| {
        let [first, second] = pair.map(|at| (communities[at].links(), &members[at][..]));
        let overlap = Overlap::of_members(graph, first, second);
        Shared { pair, links: overlap.links.len(), inner_links: overlap.inner_links.len(), nodes: overlap.nodes.len() }
    };
    pairs.into_par_iter().map(shared).collect()
}
