//! The node, the community or the topic that a user names.

use super::Ranked;
use super::topics::{Topic, TopicName, TopicTree};
use crate::graph::{Graph, NodeId};
use crate::search::CommunityId;
use crate::text::counted;

/// Fewer hex digits would match some id by chance.
const LEAST_ID_DIGITS: usize = 6;

#[derive(Debug, thiserror::Error)]
pub enum LookupError {
    #[error("the graph has no node named or labelled {0:?}")]
    UnknownNode(String),
    #[error("several nodes are labelled {label:?}; give one of their names, such as {names:?}")]
    AmbiguousLabel { label: String, names: [String; 2] },
    #[error("no accepted community has the rank or id {0:?}; `nodecut communities` lists them")]
    UnknownCommunity(String),
    #[error("no topic has the name or id {0:?}; `nodecut topics` lists them, with names such as T1.2")]
    UnknownTopic(String),
    #[error(
        "no community has the rank or id {0:?}, and no topic has such an id, label or member; topics have names such as T1.2"
    )]
    UnknownWords(String),
    #[error("there is no topic {name}: {reason}")]
    BeyondTree { name: TopicName, reason: String },
    #[error("several communities or topics have an id that begins with {0:?}; give more of its digits")]
    AmbiguousId(String),
}

/// The node with this name, else the only one with this label.
pub fn node_called(graph: &Graph, text: &str) -> Result<NodeId, LookupError> {
    if let Some(node) = graph.node_named(text) {
        return Ok(node);
    }
    let mut labelled = graph.nodes().filter(|&node| graph.label(node) == text);
    match (labelled.next(), labelled.next()) {
        (Some(node), None) => Ok(node),
        (Some(one), Some(other)) => {
            let names = [one, other].map(|node| graph.name(node).to_owned());
            Err(LookupError::AmbiguousLabel { label: text.into(), names })
        }
        (None, _) => Err(LookupError::UnknownNode(text.into())),
    }
}

/// Whether the text is enough of the id's first digits, in either case, to stand for it.
pub fn abbreviates(text: &str, id: CommunityId) -> bool {
    text.len() >= LEAST_ID_DIGITS
        && id.to_string().get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text))
}

/// The position of the community with this id or, failing that, this rank.
pub fn find(ranking: &[Ranked], text: &str) -> Result<usize, LookupError> {
    let mut by_id = (0..ranking.len()).filter(|&at| abbreviates(text, ranking[at].id()));
    match (by_id.next(), by_id.next()) {
        (Some(at), None) => Ok(at),
        (Some(_), Some(_)) => Err(LookupError::AmbiguousId(text.into())),
        (None, _) => ranking
            .iter()
            .position(|community| text.parse() == Ok(community.rank))
            .ok_or_else(|| LookupError::UnknownCommunity(text.into())),
    }
}

/// The topic with this name or id. Where several levels have the same topic, its id names that of the default level,
/// or else of the nearest.
pub fn find_topic<'a>(tree: &'a TopicTree, text: &str) -> Result<Topic<'a>, LookupError> {
    if let Some(name) = TopicName::parse(text) {
        let reason = match tree.level(name.level) {
            Some(level) => format!("level {} has {}", name.level, counted(level.len(), "topic")),
            None => format!("the run has {}", counted(tree.levels().len(), "level")),
        };
        return tree.topic(name).ok_or(LookupError::BeyondTree { name, reason });
    }
    // Ids take all links to know.
    let may_be_id = text.len() >= LEAST_ID_DIGITS && text.bytes().all(|digit| digit.is_ascii_hexdigit());
    let by_id: Vec<Topic> = tree.topics().filter(|topic| may_be_id && abbreviates(text, topic.id())).collect();
    if by_id.iter().any(|topic| topic.id() != by_id[0].id()) {
        return Err(LookupError::AmbiguousId(text.into()));
    }
    let default = tree.default_level().map_or(1, |level| level.number);
    let nearest = by_id.into_iter().min_by_key(|topic| topic.name.level.abs_diff(default));
    nearest.ok_or_else(|| LookupError::UnknownTopic(text.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn six_digits_in_either_case_stand_for_an_id() {
        let texts = ["7f3a21", "7F3A2100", "7f3a2", "7f3a22", "7f3a2100000000000"];
        assert_eq!(texts.map(|text| abbreviates(text, CommunityId(0x7f3a21 << 40))), [true, true, false, false, false]);
    }
}
