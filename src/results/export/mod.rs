//! Communities in the formats of other programs.

mod assignment;
mod attributes;
mod gexf;
mod graphml;
mod jsonl;
mod tables;
mod vosviewer;
mod xml;

use std::io::{self, Write};

use rayon::prelude::*;

use super::details::{Details, Head};
use super::{Containment, Labeller, Member, Provenance, Ranked, members, relatives};
use crate::graph::{Graph, Role};
use crate::text::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// One community a line, with its links
    Jsonl,
    /// One row a community
    #[value(alias = "csv-communities")]
    Csv,
    /// One row for each node of each community, with its grade
    CsvGrades,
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
    /// A VOSviewer JSON file: the strongest community as the cluster, grades as scores
    Vosviewer,
    /// Version, graph checksum, parameters and their changes, as JSON and as a paragraph
    Provenance,
}

impl Format {
    /// Whether the format has a place for the provenance.
    pub fn holds_provenance(self) -> bool {
        matches!(self, Self::Graphml | Self::Gexf | Self::Vosviewer | Self::Provenance)
    }
}

pub struct Export<'a> {
    pub graph: &'a Graph,
    pub communities: &'a [Ranked<'a>],
    pub provenance: &'a Provenance,
    pub containment: Containment,
    /// Whether JSON Lines also get labels, members and relatives.
    pub details: bool,
    /// The least grade of a node in a SNAP line. Without it, the grade must be above 1/2.
    pub min_grade: Option<f64>,
}

impl Export<'_> {
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Jsonl => self.jsonl(out),
            Format::Csv => tables::communities(self, out),
            Format::CsvGrades => tables::grades(self, out),
            Format::CsvLinks => tables::links(self, out),
            Format::CsvHierarchy => tables::relations(self, out),
            Format::CsvUnassigned => tables::unassigned(self, out),
            Format::Snap => self.snap(out),
            Format::Graphml => graphml::write(self, out),
            Format::Gexf => gexf::write(self, out),
            Format::Vosviewer => vosviewer::write(self, out),
            Format::Provenance => writeln!(out, "{}", serde_json::to_string_pretty(self.provenance)?),
        }
    }

    fn jsonl(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { graph, communities, .. } = *self;
        if !self.details {
            return jsonl::write(graph, communities, |at| Head::of(&communities[at]), out);
        }
        let (labeller, relatives) = (Labeller::new(graph), relatives(graph, communities, self.containment));
        jsonl::write(graph, communities, |at| Details::of(graph, &labeller, communities, &relatives, at), out)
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

    /// The communities in order. Their members are found in parallel, a few communities ahead.
    fn with_members(&self) -> impl Iterator<Item = (&Ranked<'_>, Vec<Member>)> {
        self.communities.chunks(32).flat_map(|batch| {
            let members: Vec<_> = batch.par_iter().map(|community| members(self.graph, community.links())).collect();
            batch.iter().zip(members)
        })
    }
}

fn role_name(role: Role) -> &'static str {
    match role {
        Role::Paper => "paper",
        Role::Source => "source",
    }
}
