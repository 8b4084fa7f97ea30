//! The levels and their topics, copied from a search. All that reads a topic's links is worked out when first asked.

use std::sync::{Arc, OnceLock};

use super::acceptance::{Acceptance, Finding};
use super::given::Placement;
use super::holders::Holders;
use super::{Renaming, TopicName};
use crate::graph::{ComponentId, Graph, NodeId, Weight};
use crate::landscape::{LinkSet, Resolution};
use crate::results::labels::ShortLabels;
use crate::results::shared_work::get_or_make;
use crate::results::{Labeller, MeanLinks};
use crate::search::{ChanceLine, ChanceVerdict, CommunityId, LevelVerdict, NameHashes, State, TopicKey};

/// A copy of a search's topics, which outlives the state that it was made from.
pub struct TopicTree {
    graph: Arc<Graph>,
    pub(super) levels: Vec<LevelFacts>,
    default_level: Option<usize>,
    agreement: Option<f64>,
    chance: ChanceLine,
    has_structure: Option<bool>,
    pub(super) renaming: Renaming,
    pub(super) placement: OnceLock<Placement>,
    labeller: OnceLock<Arc<Labeller>>,
    pub(super) hashes: OnceLock<NameHashes>,
}

pub struct LevelFacts {
    /// Counted from 1, the coarsest.
    pub number: u32,
    pub divisions: u32,
    /// From 0 to 1: how far two halves of the divisions lead to the same topics.
    pub agreement: f32,
    /// `None` while chance is unknown.
    pub verdict: Option<LevelVerdict>,
    pub(super) topics: Vec<TopicFacts>,
    pub(super) holders: OnceLock<Holders>,
    /// For each topic, its children in the level below, with the number and weight of the links that they share.
    pub(super) children: OnceLock<Vec<Vec<(u32, u32, Weight)>>>,
    /// For each node, the weight of its links in its main topic, and that topic.
    pub(super) main_topics: OnceLock<Vec<(Weight, u32)>>,
    /// The labels of its largest topics, of twice as many, and so on.
    pub(super) phrases: [OnceLock<ShortLabels>; 24],
}

pub struct TopicFacts {
    pub name: TopicName,
    /// Stays while further divisions alter the topic, as its name and id do not.
    pub key: TopicKey,
    pub links: LinkSet,
    /// The sum of the links' weights.
    pub weight: Weight,
    pub node_count: u32,
    pub psi: f64,
    pub chance: Option<ChanceVerdict>,
    pub stability: f32,
    pub bond: f32,
    /// The distance to the nearest lower connected set that is known.
    pub range_at_most: Option<MeanLinks>,
    /// Whether an accepted community has exactly its links.
    pub accepted: bool,
    /// Whether the search has followed it yet, to see where it leads.
    pub checked: bool,
    /// The accepted community that it is, or that the search has reached from it.
    pub leads_to: Option<CommunityId>,
    /// The share of its links that lie in that community. It is small if the search was led away.
    pub leads_to_share: Option<f64>,
    pub(super) id: OnceLock<CommunityId>,
    pub(super) parents: OnceLock<Vec<(u32, u32, Weight)>>,
    pub(super) label: OnceLock<String>,
}

/// A level of a tree. It has no topics while a run is young.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub(super) tree: &'a TopicTree,
    pub(super) facts: &'a LevelFacts,
}

/// A topic of a tree.
#[derive(Clone, Copy)]
pub struct Topic<'a> {
    pub(super) tree: &'a TopicTree,
    pub(super) facts: &'a TopicFacts,
}

/// A topic, and the number and weight of the links that it shares with another.
#[derive(Clone, Copy)]
pub struct Share<'a> {
    pub topic: Topic<'a>,
    pub links: u32,
    pub weight: Weight,
}

/// The topic of a level in which a node has most links.
#[derive(Clone, Copy)]
pub struct MainTopic<'a> {
    pub topic: Topic<'a>,
    pub grade: f64,
}

/// A connected component without a topic.
pub struct Undivided {
    pub link_count: u32,
    pub nodes: Vec<NodeId>,
}

impl TopicTree {
    /// For a stored run, `Run::topic_tree` adds the labels that its user has given.
    pub fn new(graph: &Arc<Graph>, state: &State) -> Self {
        Self::at_resolution(graph, state, state.catalogue().resolution())
    }

    /// The same topics, accepted or not as another resolution would have it.
    pub fn at_resolution(graph: &Arc<Graph>, state: &State, resolution: Resolution) -> Self {
        let (topics, acceptance) = (state.topics(), Acceptance::new(graph, state.catalogue(), resolution));
        let new_level = |(number, level): (u32, &crate::topics::Level)| LevelFacts {
            number,
            divisions: level.divisions,
            agreement: level.agreement,
            verdict: topics.verdict(number as usize - 1),
            topics: Vec::with_capacity(level.topics.len()),
            holders: OnceLock::new(),
            children: OnceLock::new(),
            main_topics: OnceLock::new(),
            phrases: Default::default(),
        };
        let mut levels: Vec<_> = (1..).zip(topics.levels()).map(new_level).collect();
        for at in topics.positions() {
            let (topic, check) = (topics.topic(at), topics.check(at));
            let Finding { range_at_most, accepted, leads_to } = acceptance.of(&topic.place, check);
            levels[at.level as usize].topics.push(TopicFacts {
                name: at.into(),
                key: topics.key(at),
                links: topic.place.links.clone(),
                weight: topic.place.size(),
                node_count: topic.nodes,
                psi: topic.place.psi,
                chance: state.chance().judge(graph, &topic.place),
                stability: topic.stability,
                bond: topic.bond,
                range_at_most: range_at_most.map(|distance| MeanLinks::of(graph, distance)),
                accepted,
                checked: check.is_some(),
                leads_to: leads_to.map(|(id, _)| id),
                leads_to_share: leads_to.map(|(_, shared)| shared as f64 / topic.place.size() as f64),
                id: OnceLock::new(),
                parents: OnceLock::new(),
                label: OnceLock::new(),
            });
        }
        Self {
            graph: graph.clone(),
            levels,
            default_level: topics.default_level(),
            agreement: topics.agreement(),
            chance: state.chance().clone(),
            has_structure: state.has_structure(graph),
            renaming: Renaming::default(),
            placement: OnceLock::new(),
            labeller: OnceLock::new(),
            hashes: OnceLock::new(),
        }
    }

    pub fn renamed(self, renaming: Renaming) -> Self {
        Self { renaming, placement: OnceLock::new(), ..self }
    }

    /// Spares a caller that makes one tree after another the reading of all titles.
    pub fn with_labeller(self, labeller: Arc<Labeller>) -> Self {
        if labeller.stop_words() == self.renaming.stop_words {
            Self { labeller: labeller.into(), ..self }
        } else {
            self
        }
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The first call uses all threads, so make it before a parallel loop.
    pub fn labeller(&self) -> &Arc<Labeller> {
        get_or_make(&self.labeller, || Arc::new(Labeller::new(&self.graph, &self.renaming.stop_words)))
    }

    pub fn is_empty(&self) -> bool {
        self.default_level.is_none()
    }

    /// How far the topics that a person reads have converged, from 0 to 1.
    pub fn agreement(&self) -> Option<f64> {
        self.agreement
    }

    pub fn chance(&self) -> &ChanceLine {
        &self.chance
    }

    /// Whether the network has more structure than shuffled ones. `None` while that is unknown.
    pub fn has_structure(&self) -> Option<bool> {
        self.has_structure
    }

    /// The coarsest first, those without topics included.
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = Level<'_>> + ExactSizeIterator + Clone {
        self.levels.iter().map(|facts| Level { tree: self, facts })
    }

    /// The level with this number, counted from 1.
    pub fn level(&self, number: u32) -> Option<Level<'_>> {
        Some(Level { tree: self, facts: self.levels.get(number.checked_sub(1)? as usize)? })
    }

    /// The level that a person would read first. `None` if there are no topics.
    pub fn default_level(&self) -> Option<Level<'_>> {
        self.level(self.default_level? as u32 + 1)
    }

    /// Every topic, level by level.
    pub fn topics(&self) -> impl Iterator<Item = Topic<'_>> + Clone {
        self.levels().flat_map(Level::topics)
    }

    /// The topic with a name, or at a `TopicPosition`.
    pub fn topic(&self, name: impl Into<TopicName>) -> Option<Topic<'_>> {
        let TopicName { level, number } = name.into();
        Some(Topic { tree: self, facts: self.level(level)?.facts.topics.get(number.checked_sub(1)? as usize)? })
    }

    pub fn topic_with_key(&self, key: TopicKey) -> Option<Topic<'_>> {
        self.level(key.level.checked_add(1)?)?.topics().find(|topic| topic.key == key)
    }

    /// The components in which none of these topics lies, the largest first.
    pub fn undivided<'a>(&self, topics: impl Iterator<Item = Topic<'a>>) -> Vec<Undivided> {
        let graph = self.graph();
        let empty = |component| Some(Undivided { link_count: graph.links_in(component), nodes: Vec::new() });
        let mut components: Vec<_> = (0..graph.component_count() as u32).map(ComponentId).map(empty).collect();
        topics.for_each(|topic| components[topic.links.component(graph).index()] = None);
        for node in graph.nodes() {
            if let Some(component) = &mut components[graph.component_of(node).index()] {
                component.nodes.push(node);
            }
        }
        components.into_iter().flatten().collect()
    }
}
