//! One HTML file that works offline. Its script draws everything from the data that is embedded as JSON.

mod allowance;
mod content;
mod map_content;
mod nodes;

use std::io::{self, Write};

use allowance::Allowance;
use content::Content;
use map_content::{Subject, map_json};
use serde::Serialize;

use super::map::Map;
use super::topics::{Level, Topic, TopicTree};
use super::{Containment, Provenance, Ranked};
use crate::graph::{Graph, NodeId};

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 14] = [
    include_str!("scripts/common.js"),
    include_str!("scripts/topics.js"),
    include_str!("scripts/members.js"),
    include_str!("scripts/charts.js"),
    include_str!("scripts/structure.js"),
    include_str!("scripts/listing.js"),
    include_str!("scripts/camera.js"),
    include_str!("scripts/painting.js"),
    include_str!("scripts/lettering.js"),
    include_str!("scripts/search.js"),
    include_str!("scripts/topic_page.js"),
    include_str!("scripts/topic_lists.js"),
    include_str!("scripts/map.js"),
    include_str!("scripts/main.js"),
];
/// The file stays below 15 MB. The communities get what the map leaves.
const DATA_BYTES: usize = 14_500_000;
const MAP_BYTES: usize = 11_500_000;
const COMMUNITY_BYTES: usize = 8_000_000;

/// Where a search stood after so much time at work.
#[derive(Serialize)]
pub struct Moment {
    pub seconds: f64,
    pub accepted: u64,
    pub agreement: Option<f64>,
}

/// An event that is worth a line of its own.
#[derive(Serialize)]
pub struct Milestone {
    pub time: String,
    pub seconds: f64,
    pub round: u64,
    pub text: String,
    pub changes_parameters: bool,
}

pub struct Report<'a> {
    pub name: &'a str,
    pub graph: &'a Graph,
    pub tree: &'a TopicTree,
    /// Those that are shown, level by level.
    pub topics: &'a [Topic<'a>],
    /// The level that the map opens with.
    pub level: Option<Level<'a>>,
    /// Unset for a report of the topics alone.
    pub lists_communities: bool,
    pub communities: &'a [Ranked<'a>],
    /// Those of the communities that are in it are marked.
    pub cover: &'a [Ranked<'a>],
    pub provenance: &'a Provenance,
    pub history: &'a [Moment],
    pub milestones: &'a [Milestone],
    pub containment: Containment,
}

/// JSON without a `<`, so that no name can end the script element or open a comment in it.
fn embeddable(content: &impl Serialize) -> serde_json::Result<String> {
    Ok(serde_json::to_string(content)?.replace('<', r"\u003c"))
}

impl Report<'_> {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (drawn, map) = self.map()?;
        let mut allowance = Allowance::FULL;
        let data = loop {
            let data = embeddable(&Content::of(self, allowance, &drawn))?;
            match allowance.halved() {
                Some(less) if data.len() > COMMUNITY_BYTES.min(DATA_BYTES - map.len()) => allowance = less,
                _ => break data,
            }
        };
        // The data goes in last, so that nothing in it is taken for a placeholder.
        let page = PAGE.replace("/*style*/", STYLE).replace("/*script*/", &SCRIPTS.concat());
        out.write_all(page.replace("/*data*/", &format!("[{data},\n{map}]")).as_bytes())
    }

    /// The nodes that are drawn, and the map as JSON: of the topics, else of the flat cover, else `null`.
    fn map(&self) -> serde_json::Result<(Vec<NodeId>, String)> {
        if let Some((map, level)) = Map::of_topics(self.tree).zip(self.level) {
            let mut subjects: Vec<Vec<_>> = map.layers.iter().map(|_| Vec::new()).collect();
            self.topics.iter().for_each(|&topic| subjects[Map::layer_of(topic.level())].push(Subject::Topic(topic)));
            return map_json(&map, &subjects, Map::layer_of(level), MAP_BYTES);
        }
        let mut cover: Vec<&Ranked> = self.cover.iter().collect();
        cover.sort_by_key(|community| std::cmp::Reverse(community.size()));
        let Some(map) = Map::of_sets(self.graph, &cover.iter().map(|c| c.links()).collect::<Vec<_>>()) else {
            return Ok((Vec::new(), "null".into()));
        };
        let subject = |(index, community): (usize, &&Ranked)| {
            let label = self.tree.labeller().short(self.graph, community.links());
            Subject::Community { index, id: community.id().to_string(), label }
        };
        map_json(&map, &[cover.iter().enumerate().map(subject).collect()], 0, MAP_BYTES)
    }
}
