//! The topics that are about some words.

use std::cmp::Reverse;

use super::level::FIRST_BATCH;
use super::prepare_labels;
use super::tree::{Level, Topic, TopicTree};
use crate::results::labels::Wanted;

/// Only so many of a level's largest topics are found by their automatic labels. Making all would take a minute for a
/// whole discipline.
const SEARCHED: usize = 2 * FIRST_BATCH;

impl TopicTree {
    /// First the topics that have all the words in their labels, from the default level outwards. Then those of the
    /// default level whose members have them, by the number of such members.
    pub fn topics_about(&self, words: &str) -> Vec<Topic<'_>> {
        let (Some(wanted), Some(default)) = (Wanted::new(words), self.default_level()) else { return Vec::new() };
        prepare_labels(self.topics().filter(|topic| topic.index() < SEARCHED));
        let has_words = |topic: &Topic| {
            (topic.index() < SEARCHED || self.placement().label(topic.name).is_some()) && wanted.is_in(topic.label())
        };
        let mut labelled: Vec<Topic> = self.topics().filter(has_words).collect();
        labelled.sort_by_key(|topic| topic.name.level.abs_diff(default.number));
        let mut others = self.by_members(default, &wanted);
        others.retain(|topic| !has_words(topic));
        [labelled, others].concat()
    }

    fn by_members<'a>(&self, level: Level<'a>, wanted: &Wanted) -> Vec<Topic<'a>> {
        let (graph, mut counts) = (self.graph(), vec![0u32; level.len()]);
        let has_words = |&node: &_| {
            let texts = graph.description(node).into_iter().flat_map(|about| about.title.iter().chain(&about.keywords));
            texts.map(|text| &**text).chain([graph.label(node), graph.name(node)]).any(|text| wanted.is_in(text))
        };
        let mains = graph.nodes().filter(has_words).filter_map(|node| level.main_topic(node));
        mains.for_each(|main| counts[main.topic.index()] += 1);
        let mut topics: Vec<Topic> = level.topics().filter(|topic| counts[topic.index()] > 0).collect();
        topics.sort_by_key(|topic| Reverse(counts[topic.index()]));
        topics
    }
}
