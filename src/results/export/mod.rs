//! Communities and topics in the formats of other programs.

mod assignment;
mod attributes;
mod gexf;
mod graphml;
mod jsonl;
mod placement;
mod table;
mod tables;
mod topic_tables;
mod vosviewer;
pub(super) mod xml;

use std::io::{self, Write};

use rayon::prelude::*;

use super::details::{Details, Head};
use super::topics::{Level, Topic, TopicDetails, TopicHead, TopicTree};
use super::{Containment, Labeller, Listed, Member, Provenance, Ranked, members, relatives};
use crate::graph::{Graph, Role};
use crate::text::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One community or topic a line, with its links
    Jsonl,
    /// One row a community or topic
    #[value(alias = "csv-communities")]
    Csv,
    /// One row for each node of each community, with its grade
    CsvGrades,
    /// One row a node, with its main topic on each level; implies --topics
    CsvNodes,
    /// One row for each link of each community
    CsvLinks,
    /// One row for each direct relation of a sub-community to a parent
    CsvHierarchy,
    /// One row for each node and link in none of the communities
    CsvUnassigned,
    /// One line of tab-separated node names a community, as SNAP and CDlib use
    Snap,
    /// The graph with communities and grades, for Cytoscape, Gephi, igraph and NetworkX
    Graphml,
    /// The same for Gephi
    Gexf,
    /// A VOSviewer JSON file: the strongest community or topic as the cluster, grades as scores
    Vosviewer,
    /// Version, graph checksum, parameters and their changes, as JSON and as a paragraph
    Provenance,
}

impl Format {
    /// Whether it has no place for a topic's level, so that several levels would be mixed up.
    pub fn holds_one_level(self) -> bool {
        self.is_graph() || matches!(self, Self::Snap | Self::CsvUnassigned)
    }

    /// Whether it holds the whole graph, and knows a community or topic by its number.
    pub fn is_graph(self) -> bool {
        matches!(self, Self::Graphml | Self::Gexf | Self::Vosviewer)
    }

    /// Whether the format has a place for the provenance.
    pub fn holds_provenance(self) -> bool {
        self.is_graph() || self == Self::Provenance
    }
}

/// The topics that are asked for. The formats of the whole graph get at most one level.
#[derive(Clone, Copy)]
pub struct Topics<'a> {
    pub tree: &'a TopicTree,
    pub levels: &'a [Level<'a>],
    /// Those of the levels' topics that the filters leave.
    pub selected: &'a [Topic<'a>],
}

pub struct Export<'a> {
    pub graph: &'a Graph,
    /// Empty if there are `topics`.
    pub communities: &'a [Ranked<'a>],
    pub topics: Option<Topics<'a>>,
    /// The run's topics, from which the formats of the whole graph take their layout.
    pub tree: Option<&'a TopicTree>,
    pub provenance: &'a Provenance,
    pub containment: Containment,
    /// Whether JSON Lines also get labels, members and relatives.
    pub details: bool,
    /// The least grade of a node in a SNAP line. Without it, the grade must be above 1/2.
    pub min_grade: Option<f64>,
}

impl<'a> Export<'a> {
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match (format, self.topics) {
            (Format::Jsonl, _) => self.jsonl(out),
            (Format::Csv, None) => tables::communities(self, out),
            (Format::Csv, Some(topics)) => topic_tables::topics(self, topics, out),
            (Format::CsvGrades, None) => tables::grades(self, out),
            (Format::CsvGrades, Some(topics)) => topic_tables::grades(self, topics, out),
            (Format::CsvNodes, None) => Err(io::Error::other("csv-nodes is a table of topics")),
            (Format::CsvNodes, Some(topics)) => topic_tables::nodes(topics, out),
            (Format::CsvLinks, None) => tables::links(self, out),
            (Format::CsvLinks, Some(topics)) => topic_tables::links(self, topics, out),
            (Format::CsvHierarchy, None) => tables::relations(self, out),
            (Format::CsvHierarchy, Some(topics)) => topic_tables::relations(topics, out),
            (Format::CsvUnassigned, _) => tables::unassigned(self, out),
            (Format::Snap, _) => self.snap(out),
            (Format::Graphml, _) => graphml::write(self, out),
            (Format::Gexf, _) => gexf::write(self, out),
            (Format::Vosviewer, _) => vosviewer::write(self, out),
            (Format::Provenance, _) => writeln!(out, "{}", serde_json::to_string_pretty(self.provenance)?),
        }
    }

    /// The topics if there are any to write, else the communities.
    fn listed(&self) -> Vec<Listed<'a>> {
        match self.topics {
            Some(topics) => topics.selected.iter().map(Listed::from).collect(),
            None => self.communities.iter().map(Listed::from).collect(),
        }
    }

    fn jsonl(&self, out: &mut dyn Write) -> io::Result<()> {
        let (graph, communities, listed) = (self.graph, self.communities, self.listed());
        match (self.topics.map(|topics| topics.selected), self.details) {
            (Some(topics), false) => jsonl::write(graph, &listed, |at| TopicHead::of(topics[at]), out),
            (Some(topics), true) => jsonl::write(graph, &listed, |at| TopicDetails::of(topics[at]), out),
            (None, false) => jsonl::write(graph, &listed, |at| Head::of(&communities[at]), out),
            (None, true) => {
                let (labeller, relatives) = (Labeller::new(graph), relatives(graph, communities, self.containment));
                jsonl::write(graph, &listed, |at| Details::of(graph, &labeller, communities, &relatives, at), out)
            }
        }
    }

    fn snap(&self, out: &mut dyn Write) -> io::Result<()> {
        let counts =
            |member: &&Member| self.min_grade.map_or(member.is_mostly_inside(), |least| member.grade() >= least);
        for (_, members) in self.with_members() {
            let names: Vec<_> = members.iter().filter(counts).map(|m| printable(self.graph.name(m.node))).collect();
            writeln!(out, "{}", names.join("\t"))?;
        }
        Ok(())
    }

    /// All that is [`listed`](Self::listed), in order. Members are found in parallel, a few link sets ahead.
    fn with_members(&self) -> impl Iterator<Item = (Listed<'a>, Vec<Member>)> {
        const BATCH: usize = 32;
        let (graph, listed) = (self.graph, self.listed());
        (0..listed.len()).step_by(BATCH).flat_map(move |start| {
            let batch = &listed[start..listed.len().min(start + BATCH)];
            batch.par_iter().map(|&listed| (listed, members(graph, listed.links))).collect::<Vec<_>>()
        })
    }
}

fn role_name(role: Role) -> &'static str {
    match role {
        Role::Paper => "paper",
        Role::Source => "source",
    }
}
