//! The levels, their topics and how these are related. All that reads a topic's links is worked out when first asked.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::acceptance::{Acceptance, Finding};
use super::holders::Holders;
use super::{Renaming, TopicName};
use crate::graph::{ComponentId, Graph, NodeId, Role};
use crate::landscape::{LinkSet, Resolution};
use crate::results::{Labeller, Member, Roles, members};
use crate::search::{CommunityId, NameHashes, State, TopicKey};

/// Beside the topic above that holds most of its links, a topic's parents are those that hold this share of them.
const PARENT_SHARE: f64 = 1.0 / 3.0;

/// A copy of a search's topics, which outlives the state that it was made from.
pub struct TopicTree {
    graph: Arc<Graph>,
    levels: Vec<LevelFacts>,
    default_level: Option<usize>,
    agreement: Option<f64>,
    renaming: Renaming,
    labeller: OnceLock<Arc<Labeller>>,
    hashes: OnceLock<NameHashes>,
}

pub struct LevelFacts {
    /// Counted from 1, the coarsest.
    pub number: u32,
    pub divisions: u32,
    /// From 0 to 1: how far two halves of the divisions lead to the same topics.
    pub agreement: f32,
    topics: Vec<TopicFacts>,
    holders: OnceLock<Holders>,
    /// For each topic, its children in the level below, with the links that they share.
    children: OnceLock<Vec<Vec<(u32, u32)>>>,
    /// For each node, its links in its main topic, and that topic.
    main_topics: OnceLock<Vec<(u32, u32)>>,
    /// Phrases are chosen for a whole level, so that they tell its topics apart.
    phrases: OnceLock<Vec<String>>,
}

pub struct TopicFacts {
    pub name: TopicName,
    /// Stays while further divisions alter the topic, as its name and id do not.
    pub key: TopicKey,
    pub links: LinkSet,
    pub node_count: u32,
    pub psi: f64,
    pub stability: f32,
    pub bond: f32,
    /// The distance to the nearest lower connected set that is known.
    pub range_at_most: Option<u32>,
    /// Whether an accepted community has exactly its links.
    pub accepted: bool,
    /// Whether the search has followed it yet, to see where it leads.
    pub checked: bool,
    /// The accepted community that it is, or that the search has reached from it.
    pub leads_to: Option<CommunityId>,
    /// The share of its links that lie in that community. It is small if the search was led away.
    pub leads_to_share: Option<f64>,
    id: OnceLock<CommunityId>,
    label: OnceLock<String>,
}

/// A level of a tree. It has no topics while a run is young.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    tree: &'a TopicTree,
    facts: &'a LevelFacts,
}

/// A topic of a tree.
#[derive(Clone, Copy)]
pub struct Topic<'a> {
    tree: &'a TopicTree,
    facts: &'a TopicFacts,
}

/// A topic, and the number of links that it shares with another.
#[derive(Clone, Copy)]
pub struct Share<'a> {
    pub topic: Topic<'a>,
    pub links: u32,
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
            topics: Vec::with_capacity(level.topics.len()),
            holders: OnceLock::new(),
            children: OnceLock::new(),
            main_topics: OnceLock::new(),
            phrases: OnceLock::new(),
        };
        let mut levels: Vec<_> = (1..).zip(topics.levels()).map(new_level).collect();
        for at in topics.positions() {
            let (topic, check) = (topics.topic(at), topics.check(at));
            let Finding { range_at_most, accepted, leads_to } = acceptance.of(&topic.place.links, check);
            levels[at.level as usize].topics.push(TopicFacts {
                name: at.into(),
                key: topics.key(at),
                links: topic.place.links.clone(),
                node_count: topic.nodes,
                psi: topic.place.psi,
                stability: topic.stability,
                bond: topic.bond,
                range_at_most,
                accepted,
                checked: check.is_some(),
                leads_to: leads_to.map(|(id, _)| id),
                leads_to_share: leads_to.map(|(_, shared)| f64::from(shared) / f64::from(topic.place.links.len())),
                id: OnceLock::new(),
                label: OnceLock::new(),
            });
        }
        Self {
            graph: graph.clone(),
            levels,
            default_level: topics.default_level(),
            agreement: topics.agreement(),
            renaming: Renaming::default(),
            labeller: OnceLock::new(),
            hashes: OnceLock::new(),
        }
    }

    pub fn renamed(self, renaming: Renaming) -> Self {
        Self { renaming, ..self }
    }

    /// Spares a caller that makes one tree after another the reading of all titles.
    pub fn with_labeller(self, labeller: Arc<Labeller>) -> Self {
        Self { labeller: labeller.into(), ..self }
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn labeller(&self) -> &Labeller {
        self.labeller.get_or_init(|| Arc::new(Labeller::new(&self.graph)))
    }

    pub fn is_empty(&self) -> bool {
        self.default_level.is_none()
    }

    /// How far the topics that a person reads have converged, from 0 to 1.
    pub fn agreement(&self) -> Option<f64> {
        self.agreement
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

impl Deref for Level<'_> {
    type Target = LevelFacts;

    fn deref(&self) -> &LevelFacts {
        self.facts
    }
}

impl<'a> Level<'a> {
    /// By falling size.
    pub fn topics(self) -> impl DoubleEndedIterator<Item = Topic<'a>> + ExactSizeIterator + Clone {
        self.facts.topics.iter().map(move |facts| Topic { tree: self.tree, facts })
    }

    pub fn len(self) -> usize {
        self.facts.topics.len()
    }

    pub fn is_empty(self) -> bool {
        self.facts.topics.is_empty()
    }

    /// The next coarser level that has topics.
    pub fn above(self) -> Option<Self> {
        self.tree.levels().take(self.number as usize - 1).rfind(|level| !level.is_empty())
    }

    /// The next finer level that has topics.
    pub fn below(self) -> Option<Self> {
        self.tree.levels().skip(self.number as usize).find(|level| !level.is_empty())
    }

    /// The topics that hold any of these links: those with most first, and of equals the smaller.
    pub fn sharing(self, links: &LinkSet) -> Vec<Share<'a>> {
        self.holders().sharing(links).into_iter().map(|shared| self.share(shared)).collect()
    }

    /// The share of the graph's links that lie in a topic.
    pub fn coverage(self) -> f64 {
        let (graph, holders) = (self.tree.graph(), self.holders());
        graph.links().filter(|&link| !holders.of(link).is_empty()).count() as f64 / graph.link_count() as f64
    }

    /// Of topics in which the node has equally many links, the smallest.
    pub fn main_topic(self, node: NodeId) -> Option<MainTopic<'a>> {
        let graph = self.tree.graph();
        let main_topics = self.facts.main_topics.get_or_init(|| {
            let mut best = vec![(0, 0); graph.node_count()];
            for (index, topic) in (0..).zip(self.topics()) {
                for Member { node, inner, .. } in topic.members() {
                    best[node.index()] = best[node.index()].max((inner, index));
                }
            }
            best
        });
        let (inner, index) = main_topics[node.index()];
        (inner > 0)
            .then(|| MainTopic { topic: self.at(index), grade: f64::from(inner) / f64::from(graph.degree(node)) })
    }

    fn at(self, index: u32) -> Topic<'a> {
        Topic { tree: self.tree, facts: &self.facts.topics[index as usize] }
    }

    fn share(self, (index, links): (u32, u32)) -> Share<'a> {
        Share { topic: self.at(index), links }
    }

    fn phrases(self) -> &'a [String] {
        self.facts.phrases.get_or_init(|| {
            let with_parent =
                |topic: Topic<'a>| (topic.links(), topic.parents().first().map(|main| main.topic.links()));
            self.tree.labeller().short_labels(self.tree.graph(), &self.topics().map(with_parent).collect::<Vec<_>>())
        })
    }

    fn holders(self) -> &'a Holders {
        let sets = self.facts.topics.iter().map(|topic| &topic.links);
        self.facts.holders.get_or_init(|| Holders::new(self.tree.graph(), sets))
    }
}

impl Deref for Topic<'_> {
    type Target = TopicFacts;

    fn deref(&self) -> &TopicFacts {
        self.facts
    }
}

impl<'a> Topic<'a> {
    /// It follows from the named links, so an accepted topic has the id of its community.
    pub fn id(self) -> CommunityId {
        let graph = self.tree.graph();
        *self.facts.id.get_or_init(|| self.tree.hashes.get_or_init(|| NameHashes::of(graph)).id(graph, &self.links))
    }

    pub fn tree(self) -> &'a TopicTree {
        self.tree
    }

    pub fn links(self) -> &'a LinkSet {
        &self.facts.links
    }

    pub fn size(self) -> u32 {
        self.links.len()
    }

    /// Its position in its level, counted from 0.
    pub fn index(self) -> usize {
        self.name.number as usize - 1
    }

    pub fn level(self) -> Level<'a> {
        Level { tree: self.tree, facts: &self.tree.levels[self.name.level as usize - 1] }
    }

    /// In the order of their ids.
    pub fn members(self) -> Vec<Member> {
        members(self.tree.graph(), &self.links)
    }

    /// Its papers and cited sources, counted apart.
    pub fn roles(self) -> Roles {
        Roles::count(self.tree.graph(), self.members().iter().map(|member| member.node))
    }

    /// The papers whose main topic it is. Most papers are members of several topics, many by a link or two.
    pub fn main_papers(self) -> u32 {
        let (graph, level) = (self.tree.graph(), self.level());
        let is_paper = |&node: &NodeId| graph.description(node).is_some_and(|about| about.role == Some(Role::Paper));
        let is_main = |&node: &NodeId| level.main_topic(node).is_some_and(|main| main.topic.name == self.name);
        self.members().iter().map(|member| member.node).filter(is_paper).filter(is_main).count() as u32
    }

    /// What its user has called it, else a few words from its titles or its leading members. Not yet `printable`.
    pub fn label(self) -> &'a str {
        let (tree, labeller) = (self.tree, self.tree.labeller());
        match (!tree.renaming.is_empty()).then(|| tree.renaming.label(self.id())).flatten() {
            Some(given) => given,
            None if labeller.has_texts() => &self.level().phrases()[self.index()],
            None => self.facts.label.get_or_init(|| labeller.short(tree.graph(), &self.links)),
        }
    }

    /// In the level above: first the topic that holds most of its links, then any other that holds a third of them.
    pub fn parents(self) -> Vec<Share<'a>> {
        let mut parents = self.level().above().map_or_else(Vec::new, |above| above.sharing(&self.links));
        let large = parents.partition_point(|parent| f64::from(parent.links) >= PARENT_SHARE * f64::from(self.size()));
        parents.truncate(large.max(1));
        parents
    }

    /// The topics of which it is a parent, the largest first.
    pub fn children(self) -> Vec<Share<'a>> {
        let (level, Some(below)) = (self.level(), self.level().below()) else { return Vec::new() };
        let children = level.facts.children.get_or_init(|| {
            let mut children = vec![Vec::new(); level.len()];
            for (index, child) in (0..).zip(below.topics()) {
                child.parents().iter().for_each(|parent| children[parent.topic.index()].push((index, parent.links)));
            }
            children
        });
        children[self.index()].iter().map(|&shared| below.share(shared)).collect()
    }

    /// The other topics of its level with which it shares links, those with most first.
    pub fn overlaps(self) -> Vec<Share<'a>> {
        let mut others = self.level().sharing(&self.links);
        others.retain(|other| other.topic.name != self.name);
        others
    }
}
