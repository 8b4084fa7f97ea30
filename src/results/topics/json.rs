//! Topics as JSON.

use rayon::prelude::*;
use serde::Serialize;

use super::{Level, Share, Topic, TopicName, TopicTree, Undivided, prepare_labels};
use crate::results::NamedMember;
use crate::results::{ChanceKeys, Label, MeanLinks, Roles};

/// What follows from the search alone, and not from what a file says about the nodes.
#[derive(Serialize)]
pub struct TopicHead {
    level: u32,
    topic: u32,
    name: TopicName,
    id: String,
    psi: f64,
    link_count: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<MeanLinks>,
    node_count: u32,
    stability: f32,
    bond: f32,
    range_at_most: Option<MeanLinks>,
    accepted: bool,
    leads_to: Option<String>,
    leads_to_share: Option<f64>,
    parents: Vec<TopicName>,
    children: Vec<TopicName>,
    #[serde(flatten)]
    chance: ChanceKeys,
}

impl TopicHead {
    pub fn of(topic: Topic) -> Self {
        let names = |relatives: Vec<Share>| relatives.iter().map(|relative| relative.topic.name).collect();
        Self {
            level: topic.name.level,
            topic: topic.name.number,
            name: topic.name,
            id: topic.id().to_string(),
            psi: topic.psi,
            link_count: topic.size(),
            weight: MeanLinks::if_weighted(topic.tree().graph(), topic.weight),
            node_count: topic.node_count,
            stability: topic.stability,
            bond: topic.bond,
            range_at_most: topic.range_at_most,
            accepted: topic.accepted,
            leads_to: topic.leads_to.map(|id| id.to_string()),
            leads_to_share: topic.leads_to_share,
            parents: names(topic.parents()),
            children: names(topic.children()),
            chance: topic.chance.into(),
        }
    }
}

#[derive(Serialize)]
pub struct LabelledTopic<'a> {
    #[serde(flatten)]
    head: TopicHead,
    label: &'a str,
    paper_count: u32,
    main_paper_count: u32,
    source_count: u32,
}

impl<'a> LabelledTopic<'a> {
    pub fn of(topic: Topic<'a>) -> Self {
        let Roles { papers, sources } = topic.roles();
        Self {
            head: TopicHead::of(topic),
            label: topic.label(),
            paper_count: papers,
            main_paper_count: topic.main_papers(),
            source_count: sources,
        }
    }
}

#[derive(Serialize)]
struct SharedLinks {
    name: TopicName,
    shared_link_count: u32,
}

#[derive(Serialize)]
pub struct TopicDetails<'a> {
    #[serde(flatten)]
    topic: LabelledTopic<'a>,
    #[serde(flatten)]
    label_parts: Label,
    overlaps: Vec<SharedLinks>,
    /// The most prominent first.
    members: Vec<NamedMember<'a>>,
}

impl<'a> TopicDetails<'a> {
    pub fn of(topic: Topic<'a>) -> Self {
        let (tree, members) = (topic.tree(), topic.members());
        let shared = |other: &Share| SharedLinks { name: other.topic.name, shared_link_count: other.links };
        Self {
            topic: LabelledTopic::of(topic),
            label_parts: tree.labeller().label(tree.graph(), &members),
            overlaps: topic.overlaps().iter().map(shared).collect(),
            members: NamedMember::all(tree.graph(), &members),
        }
    }
}

#[derive(Serialize)]
struct LevelHead {
    level: u32,
    topic_count: usize,
    divisions: u32,
    agreement: f32,
    link_coverage: f64,
    beyond_chance_count: Option<u32>,
    mostly_chance: Option<bool>,
}

#[derive(Serialize)]
struct UndividedComponent<'a> {
    link_count: u32,
    nodes: Vec<&'a str>,
}

/// Some levels of a tree, with their topics and the components that they leave out.
#[derive(Serialize)]
pub struct TreeListing<'a> {
    agreement: Option<f64>,
    default_level: Option<u32>,
    has_structure: Option<bool>,
    levels: Vec<LevelHead>,
    topics: Vec<LabelledTopic<'a>>,
    undivided_components: Vec<UndividedComponent<'a>>,
}

impl<'a> TreeListing<'a> {
    pub fn of(tree: &'a TopicTree, levels: &[Level<'a>]) -> Self {
        let head = |level: &Level| LevelHead {
            level: level.number,
            topic_count: level.len(),
            divisions: level.divisions,
            agreement: level.agreement,
            link_coverage: level.coverage(),
            beyond_chance_count: level.verdict.map(|verdict| verdict.beyond_chance),
            mostly_chance: level.verdict.map(|verdict| verdict.is_mostly_chance()),
        };
        let named = |Undivided { link_count, nodes }| UndividedComponent {
            link_count,
            nodes: nodes.iter().map(|&node| tree.graph().name(node)).collect(),
        };
        let topics: Vec<Topic> = levels.iter().flat_map(|level| level.topics()).collect();
        prepare_labels(topics.iter().copied());
        Self {
            agreement: tree.agreement(),
            default_level: tree.default_level().map(|level| level.number),
            has_structure: tree.has_structure(),
            levels: levels.iter().map(head).collect(),
            topics: topics.par_iter().copied().map(LabelledTopic::of).collect(),
            undivided_components: tree.undivided(topics.into_iter()).into_iter().map(named).collect(),
        }
    }
}
