//! One HTML file that works offline. Its script draws everything from the data that is embedded as JSON.

mod allowance;
mod content;
mod findings_content;
mod json;
mod listing;
mod map_content;
mod nodes;
mod parts;

use std::io::{self, Write};

use content::Content;
use findings_content::Findings;
use json::embeddable;
use listing::Listing;
use map_content::{Subject, map_json};
pub use parts::{Milestone, Moment, Report};

use crate::graph::NodeId;
use crate::map::Map;
use crate::results::Ranked;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = concat!(include_str!("page.css"), include_str!("findings.css"));
const SCRIPTS: &[&str] = &[
    include_str!("scripts/common.js"),
    include_str!("scripts/chance.js"),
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
    include_str!("scripts/trends.js"),
    include_str!("scripts/groups.js"),
    include_str!("scripts/map.js"),
    include_str!("scripts/main.js"),
];
/// The file stays below 15 MB. The communities get what the map and the findings leave.
const DATA_BYTES: usize = 14_500_000;
const MAP_BYTES: usize = 11_000_000;
const FINDINGS_BYTES: usize = 1_500_000;
const COMMUNITY_BYTES: usize = 8_000_000;

impl Report<'_> {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let levels: Vec<_> = self.tree.levels().filter(|level| !level.is_empty()).collect();
        self.tree.labeller();
        let opening = self.level.map_or(0, |level| level.number);
        let (layout, findings) =
            rayon::join(|| Map::of_topics(self.tree), || Findings::new(self.graph, self.papers, &levels, opening));
        let (drawn, map) = self.map(layout)?;
        let findings = findings.json(&drawn, FINDINGS_BYTES)?;
        let listing = Listing::within(COMMUNITY_BYTES.min(DATA_BYTES - map.len() - findings.len()), self, &drawn)?;
        let data = embeddable(&Content::of(self, &listing))?;
        // The data goes in last, so that nothing in it is taken for a placeholder.
        let page = PAGE.replace("/*style*/", STYLE).replace("/*script*/", &SCRIPTS.concat());
        out.write_all(page.replace("/*data*/", &format!("[{data},\n{map},\n{findings}]")).as_bytes())
    }

    /// The nodes that are drawn, and the map as JSON: of the topics, else of the flat cover, else `null`.
    fn map(&self, layout: Option<Map>) -> serde_json::Result<(Vec<NodeId>, String)> {
        if let Some((map, level)) = layout.zip(self.level) {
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
