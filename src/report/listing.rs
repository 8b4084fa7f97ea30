//! The communities that the page lists: as many as there is room for.

use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::Report;
use super::allowance::{Allowance, first_with_quota};
use super::json::embeddable;
use super::nodes::{NodeRow, grades, shortened};
use crate::graph::NodeId;
use crate::results::{Head, Label, MeanLinks, Member, Ranked, Standing, leading_members, members};

const CLOUD_POINTS: usize = 30_000;
/// What a community's relations take, which are found only for those that are listed in the end.
const RELATION_BYTES: usize = 60;

#[derive(Serialize)]
struct Listed {
    #[serde(flatten)]
    head: Head,
    label: String,
    /// Those that the label begins with.
    title_words: String,
    in_cover: bool,
    core_count: usize,
    /// Pairs of a position among the nodes and an inner degree, one after the other.
    members: Vec<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    grades: Vec<f32>,
}

/// What takes all of a community's links to know.
struct Described {
    label: Label,
    core_count: usize,
    /// As many as any allowance lists.
    leading: Vec<Member>,
}

#[derive(Serialize)]
pub struct Listing<'a> {
    #[serde(skip)]
    pub listed: Vec<Ranked<'a>>,
    /// The ranks of the communities in the flat cover.
    #[serde(skip)]
    pub cover: FxHashSet<u32>,
    communities: Vec<Listed>,
    /// Those that the map does not have.
    nodes: Vec<NodeRow>,
    /// Size, Ψ and standing of the communities that are not listed, or of an even sample of them.
    cloud: Vec<(MeanLinks, f32, Standing)>,
}

impl<'a> Listing<'a> {
    /// It tries the least allowance first, so that few communities are read in vain.
    pub fn within(most_bytes: usize, report: &Report<'a>, drawn: &[NodeId]) -> serde_json::Result<Self> {
        let Report { graph, communities: all, .. } = *report;
        let cover: FxHashSet<u32> = report.cover.iter().map(|community| community.rank).collect();
        let split = |allowance: Allowance| {
            let (listed, unlisted) = first_with_quota(all, allowance.communities, |own| cover.contains(&own.rank));
            (allowance.members_each(&listed), listed, unlisted)
        };
        let choices: Vec<_> = Allowance::ascending().map(split).collect();
        let (labeller, mut described) = (report.tree.labeller(), FxHashMap::<u32, Described>::default());
        let mut best = None;
        for (at, (members_each, listed, unlisted)) in choices.iter().enumerate() {
            let most_members = choices[at..].iter().map(|choice| choice.0).max().unwrap_or_default();
            let describe = |community: &Ranked| {
                let members = members(graph, community.links());
                let core_count = members.iter().filter(|member| member.is_core()).count();
                let (label, leading) = (labeller.label(graph, &members), leading_members(&members, most_members));
                (community.rank, Described { label, core_count, leading })
            };
            let new = listed.par_iter().filter(|community| !described.contains_key(&community.rank));
            described.extend(new.map(describe).collect::<Vec<_>>());

            let mut nodes: IndexSet<NodeId> = drawn.iter().copied().collect();
            let row = |community: &Ranked| {
                let Described { label, core_count, leading } = &described[&community.rank];
                let shown = leading.iter().take(*members_each);
                Listed {
                    head: Head::of(community),
                    label: shortened(&label.to_string()),
                    title_words: shortened(&label.title_words.join(", ")),
                    in_cover: cover.contains(&community.rank),
                    core_count: *core_count,
                    members: shown.clone().flat_map(|own| [nodes.insert_full(own.node).0 as u32, own.inner]).collect(),
                    grades: grades(graph, shown.map(|member| member.grade() as f32)),
                }
            };
            let point = |own: &Ranked| (MeanLinks::of(graph, own.place.size()), own.psi() as f32, own.standing);
            let listing = Self {
                listed: listed.clone(),
                cover: cover.clone(),
                communities: listed.iter().map(row).collect(),
                nodes: nodes.iter().skip(drawn.len()).map(|&node| NodeRow::of(graph, node)).collect(),
                cloud: unlisted.iter().step_by(unlisted.len().div_ceil(CLOUD_POINTS).max(1)).map(point).collect(),
            };
            if best.is_some() && embeddable(&listing)?.len() + RELATION_BYTES * listed.len() > most_bytes {
                break;
            }
            best = Some(listing);
            if unlisted.is_empty() && *members_each == usize::MAX {
                break;
            }
        }
        Ok(best.expect("there is an allowance"))
    }
}
