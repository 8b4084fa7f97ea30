//! What a level of the tree tells: its topics, its neighbours, and which topic holds a link or a node.

use std::ops::{Deref, Range};

use rayon::prelude::*;

use super::holders::Holders;
use super::tree::{Level, LevelFacts, MainTopic, Share, Topic};
use crate::graph::{NodeId, Weight};
use crate::landscape::LinkSet;
use crate::results::labels::ShortLabels;
use crate::results::shared_work::get_or_make;
use crate::search::{LevelVerdict, main_topics};

/// So many of a level's topics are labelled at first. Each further batch doubles their number.
pub(super) const FIRST_BATCH: usize = 1000;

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

    /// Whether most of its topics are no better separated than groups in shuffled networks.
    pub fn is_mostly_chance(self) -> bool {
        self.verdict.is_some_and(LevelVerdict::is_mostly_chance)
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
        self.holders().sharing(self.tree.graph(), links).into_iter().map(|shared| self.share(shared)).collect()
    }

    /// The share of the graph's links, by weight, that lie in a topic.
    pub fn coverage(self) -> f64 {
        let (graph, holders) = (self.tree.graph(), self.holders());
        let covered = graph.links().filter(|&link| !holders.of(link).is_empty());
        covered.map(|link| graph.weight(link)).sum::<Weight>() as f64 / graph.total_weight() as f64
    }

    /// Of topics in which the node has the same grade, the smallest.
    pub fn main_topic(self, node: NodeId) -> Option<MainTopic<'a>> {
        let graph = self.tree.graph();
        let main_topics = self.facts.main_topics.get_or_init(|| main_topics(graph, self.topics().map(Topic::links)));
        let (inner, index) = main_topics[node.index()];
        (inner > 0).then(|| MainTopic { topic: self.at(index), grade: inner as f64 / graph.strength(node) as f64 })
    }

    fn at(self, index: u32) -> Topic<'a> {
        Topic { tree: self.tree, facts: &self.facts.topics[index as usize] }
    }

    pub(super) fn share(self, (index, links, weight): (u32, u32, Weight)) -> Share<'a> {
        Share { topic: self.at(index), links, weight }
    }

    /// For each of some topics in a row, the one above that holds most of it. It uses all threads.
    pub fn main_parents(self, topics: Range<usize>) -> Vec<Option<Topic<'a>>> {
        topics.into_par_iter().map(|at| Some(self.at(at as u32).parents().first()?.topic)).collect()
    }

    /// The labels of the largest topics, up to one with this index at least. They are made together, so that they tell
    /// the topics apart, but in batches, since most readers of a fine level meet only its largest topics.
    pub(super) fn phrases(self, index: usize) -> &'a ShortLabels {
        let batch = (index / FIRST_BATCH).checked_ilog2().map_or(0, |log| log as usize + 1);
        get_or_make(&self.facts.phrases[batch], || {
            let end = FIRST_BATCH << batch;
            let larger = if batch > 0 { self.phrases(end / 2 - 1).clone() } else { ShortLabels::default() };
            let new = larger.labels.len()..end.min(self.len());
            let parents = self.main_parents(new.clone()).into_iter().map(|parent| parent.map(Topic::links));
            let sets: Vec<_> = new.map(|at| self.at(at as u32).links()).zip(parents).collect();
            self.tree.labeller().short_labels(self.tree.graph(), larger, &sets)
        })
    }

    pub(super) fn holders(self) -> &'a Holders {
        let sets = self.facts.topics.iter().map(|topic| &topic.links);
        self.facts.holders.get_or_init(|| Holders::new(self.tree.graph(), sets))
    }
}
