//! Communities and topics in the formats of other programs.

mod assignment;
mod attributes;
mod content;
pub mod findings;
mod format;
mod gexf;
mod graphml;
mod jsonl;
mod placement;
mod table;
mod tables;
mod topic_tables;
mod vosviewer;

use std::io::{self, Write};

pub use content::{Export, Topics};
pub use format::Format;

use crate::findings::Study;
use crate::results::topics::{TopicDetails, TopicHead, prepare_labels};
use crate::results::{Details, Head};
use crate::results::{Labeller, Member, relatives};
use crate::text::printable;

impl Export<'_> {
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match (format, self.topics) {
            (Format::Jsonl, _) => self.jsonl(out),
            (Format::Csv, None) => tables::communities(self, out),
            (Format::Csv, Some(topics)) => topic_tables::topics(self, topics, out),
            (Format::CsvGrades, None) => tables::grades(self, out),
            (Format::CsvGrades, Some(topics)) => topic_tables::grades(self, topics, out),
            (Format::CsvNodes, None) => Err(io::Error::other("csv-nodes is a table of topics")),
            (Format::CsvNodes, Some(topics)) => topic_tables::nodes(topics, out),
            (Format::CsvRecords, topics) => match topics.and_then(|topics| topics.levels.first()).zip(self.papers) {
                Some((&level, papers)) => findings::records(&Study::new(self.graph, level, papers), out),
                None => Err(io::Error::other("csv-records needs topics, and there are none")),
            },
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

    fn jsonl(&self, out: &mut dyn Write) -> io::Result<()> {
        let (graph, communities, listed) = (self.graph, self.communities, self.listed());
        match (self.topics.map(|topics| topics.selected), self.details) {
            (Some(topics), false) => jsonl::write(graph, &listed, |at| TopicHead::of(topics[at]), out),
            (Some(topics), true) => {
                prepare_labels(topics.iter().copied());
                jsonl::write(graph, &listed, |at| TopicDetails::of(topics[at]), out)
            }
            (None, false) => jsonl::write(graph, &listed, |at| Head::of(&communities[at]), out),
            (None, true) => {
                let (labeller, relatives) =
                    (Labeller::new(graph, self.stop_words), relatives(graph, communities, self.containment));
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
}
