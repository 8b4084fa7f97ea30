//! What a topic of the tree tells: its members, its label and its relatives.

use std::ops::Deref;

use rayon::prelude::*;

use super::tree::{Level, Share, Topic, TopicFacts, TopicTree};
use crate::graph::{NodeId, Role};
use crate::landscape::LinkSet;
use crate::results::{Member, Roles, members};
use crate::search::{CommunityId, NameHashes};

/// Beside the topic above that holds most of its links, a topic's parents are those that hold this share of them.
const PARENT_SHARE: f64 = 1.0 / 3.0;

/// Makes the topics' labels with all threads. Call it before a parallel loop asks for them, whose threads would each
/// make their own.
pub fn prepare_labels<'a>(topics: impl IntoIterator<Item = Topic<'a>>) {
    let mut smallest: Vec<Topic> = topics.into_iter().collect();
    smallest.sort_unstable_by_key(|topic| std::cmp::Reverse((topic.name.level, topic.name.number)));
    smallest.dedup_by_key(|topic| topic.name.level);
    if smallest.first().is_some_and(|topic| topic.tree.labeller().has_texts()) {
        smallest.par_iter().for_each(|topic| _ = topic.automatic_label());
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

    /// The number of links.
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

    pub fn source_role(&self) -> Role {
        self.tree.graph().source_role()
    }

    /// Its papers and cited sources, counted apart.
    pub fn roles(self) -> Roles {
        Roles::count(self.tree.graph(), self.members().iter().map(|member| member.node))
    }

    /// The papers whose main topic it is. Most papers are members of several topics, many by a link or two.
    pub fn main_papers(self) -> u32 {
        let (graph, level) = (self.tree.graph(), self.level());
        let is_paper = |&node: &NodeId| graph.is_paper(node);
        let is_main = |&node: &NodeId| level.main_topic(node).is_some_and(|main| main.topic.name == self.name);
        self.members().iter().map(|member| member.node).filter(is_paper).filter(is_main).count() as u32
    }

    /// What its user has called it, else its automatic label. Not yet `printable`. See [`prepare_labels`].
    pub fn label(self) -> &'a str {
        self.tree.placement().label(self.name).unwrap_or_else(|| self.automatic_label())
    }

    /// A few words from its titles, or its leading members.
    pub fn automatic_label(self) -> &'a str {
        match self.tree.labeller() {
            labeller if labeller.has_texts() => &self.level().phrases(self.index()).labels[self.index()],
            labeller => self.facts.label.get_or_init(|| labeller.short(self.tree.graph(), &self.links)),
        }
    }

    /// In the level above: first the topic that holds most of its links, then any other that holds a third of them.
    pub fn parents(self) -> Vec<Share<'a>> {
        let Some(above) = self.level().above() else { return Vec::new() };
        let parents = self.facts.parents.get_or_init(|| {
            let all = above.holders().sharing(self.tree.graph(), &self.links);
            let large = all.partition_point(|&(.., weight)| weight as f64 >= PARENT_SHARE * self.weight as f64);
            all.into_iter().take(large.max(1)).collect()
        });
        parents.iter().map(|&shared| above.share(shared)).collect()
    }

    /// The topics of which it is a parent, the largest first.
    pub fn children(self) -> Vec<Share<'a>> {
        let (level, Some(below)) = (self.level(), self.level().below()) else { return Vec::new() };
        let children = level.facts.children.get_or_init(|| {
            let mut children = vec![Vec::new(); level.len()];
            for (index, child) in (0..).zip(below.topics()) {
                child
                    .parents()
                    .iter()
                    .for_each(|parent| children[parent.topic.index()].push((index, parent.links, parent.weight)));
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
