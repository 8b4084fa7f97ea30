//! Readers of bibliographic exports. Each fills a [`Corpus`], which becomes a network of papers and cited sources.

mod matching;
pub mod openalex;
pub mod opencitations;
pub mod scopus;
mod work;
pub mod wos_plain;
mod wos_record;
pub mod wos_tab;

use indexmap::IndexMap;
use matching::Identities;
use rustc_hash::FxBuildHasher;
use work::{Kind, Work};

use super::error::{Result, refuse};
use super::summary::{CitationCounts, Summary};
use super::table::{Header, Row};
use super::{Options, limits};
use crate::graph::{Description, Graph, GraphBuilder, Role};
use crate::text::counted;

/// Records and their references as they were read.
#[derive(Default)]
pub struct Corpus {
    works: Vec<Work>,
    /// The work that each distinct text describes, so that it is parsed once.
    texts: IndexMap<(Kind, Box<str>), u32, FxBuildHasher>,
    /// Pairs of a citing and a cited work.
    citations: Vec<[u32; 2]>,
}

impl Corpus {
    pub fn citations_read(&self) -> usize {
        self.citations.len()
    }

    fn add(&mut self, work: Work) -> u32 {
        self.works.push(work);
        self.works.len() as u32 - 1
    }

    fn mentioned(&mut self, kind: Kind, text: &str, parse: impl FnOnce(&str) -> Work) -> u32 {
        *self.texts.entry((kind, text.into())).or_insert_with(|| {
            self.works.push(Work { kind, ..parse(text) });
            self.works.len() as u32 - 1
        })
    }

    fn cite<'a>(
        &mut self,
        paper: u32,
        references: impl IntoIterator<Item = &'a str>,
        parse: fn(&str) -> Work,
    ) -> Result<()> {
        for reference in references.into_iter().map(str::trim).filter(|text| !text.is_empty()) {
            if self.citations.len().max(self.works.len()) >= limits::LINKS {
                refuse!("{}", limits::too_many("references"));
            }
            let cited = self.mentioned(Kind::Reference, reference, parse);
            self.citations.push([paper, cited]);
        }
        Ok(())
    }

    pub fn finish(self, options: &Options, summary: &mut Summary) -> Graph {
        let Self { works, mut citations, .. } = self;
        let identities = Identities::of(&works);
        let mut counts = count(&works, &identities, &mut citations, summary);

        let mut links: Vec<[u32; 2]> =
            citations.iter().map(|&[paper, cited]| [paper, identities.of_work[cited as usize]]).collect();
        links.sort_unstable();
        links.dedup();
        summary.dropped.repeated_links = (citations.len() - links.len()) as u64;
        let mut cited_by = vec![0; identities.all.len()];
        links.iter().for_each(|&[_, cited]| cited_by[cited as usize] += 1);

        let mut builder = GraphBuilder::default();
        let mut nodes = Vec::with_capacity(cited_by.len());
        for (identity, cited_by) in identities.all.iter().zip(cited_by) {
            let is_paper = identity.work.kind != Kind::Reference;
            nodes.push(if !is_paper && options.direct_citations {
                summary.dropped.outside_sources += 1;
                None
            } else if !is_paper && cited_by < options.citation_threshold() {
                summary.dropped.rare_sources += 1;
                None
            } else {
                let node = builder.node(identity.name);
                let role = Some(if is_paper { Role::Paper } else { Role::Source });
                let doi = identity.work.ids.iter().find(|id| id.starts_with("10.")).map(|doi| doi.as_str().into());
                *builder.description_mut(node) = Description { role, doi, ..identity.work.about.clone() };
                counts.sources += u64::from(!is_paper);
                Some(node)
            });
        }
        for [paper, cited] in links {
            if let (Some(paper), Some(cited)) = (nodes[paper as usize], nodes[cited as usize]) {
                builder.link(paper, cited);
            }
        }

        let (graph, simplified) = builder.build();
        summary.dropped.loops = simplified.loops;
        summary.dropped.repeated_links += simplified.repeated_links;
        summary.dropped.isolated_nodes = simplified.isolated_nodes;
        counts.papers = (graph.node_count() as u64).saturating_sub(counts.sources);
        summary.citations = Some(counts);
        graph
    }
}

/// Counts records and references, and turns the citations into distinct pairs of an identity and a reference.
fn count(
    works: &[Work],
    identities: &Identities,
    citations: &mut Vec<[u32; 2]>,
    summary: &mut Summary,
) -> CitationCounts {
    // A citation index has one record for each citation.
    let mut rows: Vec<_> =
        citations.iter().filter(|[paper, _]| works[*paper as usize].kind == Kind::Citing).copied().collect();
    let read = rows.len() + works.iter().filter(|work| work.kind == Kind::Record).count();
    rows.sort_unstable();
    rows.dedup();
    let is_record = |identity: usize| identities.all[identity].work.kind == Kind::Record;
    let records = rows.len() + (0..identities.all.len()).filter(|&identity| is_record(identity)).count();
    summary.dropped.repeated_records = (read - records) as u64;

    citations.iter_mut().for_each(|[paper, _]| *paper = identities.of_work[*paper as usize]);
    citations.sort_unstable();
    citations.dedup();
    let citing = citations.chunk_by(|a, b| a[0] == b[0]).filter(|list| is_record(list[0][0] as usize)).count();
    if citing > 0 && citing < records - rows.len() {
        summary.remarks.push(format!("{} without references", counted(records - rows.len() - citing, "record")));
    }
    CitationCounts { records: records as u64, references: citations.len() as u64, ..CitationCounts::default() }
}

/// Refuses a row whose cells cannot be those that the header names. The column of ids, if any, is never empty.
fn check_row(row: &Row, header: &Header, id: Option<usize>) -> Result<()> {
    if let Some(id) = id.filter(|&id| row.cell(id).is_empty()) {
        refuse!("{} is no record, or is cut short: its {} is empty", row.quoted(), header.row.cell(id));
    }
    if row.width() > header.row.width() {
        refuse!(
            "the row has {} cells but the header {}: a quote or a delimiter is out of place",
            row.width(),
            header.row.width()
        );
    }
    Ok(())
}
