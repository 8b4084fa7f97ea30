//! The publications of a corpus after matching, and which of them become the network of papers and cited sources.

use rayon::prelude::*;

use super::ahead::load_ahead;
use super::corpus::{Corpus, Sorted, Works};
use super::matching::{Fate, Matching, distinct};
use super::terms::Terms;
use super::thesaurus::Thesaurus;
use super::variant::{Status, Variant};
use super::work::Kind;
use super::{coverage, details};
use crate::graph::{Description, Graph, GraphBuilder, Role};
use crate::input::error::InputError;
use crate::input::network_kind::NetworkKind;
use crate::input::options::Options;
use crate::input::records::Records;
use crate::input::summary::{CitationCounts, Dropped, Summary};
use crate::text::counted;

pub struct Publications {
    works: Works,
    matching: Matching,
    /// Distinct pairs of a citing and a cited publication.
    links: Vec<[u32; 2]>,
    cited_by: Vec<u32>,
    statuses: Vec<Status>,
    /// The records that have references. `None` for a citation index.
    citing: Option<usize>,
    thesaurus: Option<Thesaurus>,
}

impl Publications {
    /// Gives names and labels only to the publications that can become nodes.
    pub fn new(corpus: Corpus, options: &Options, summary: &mut Summary) -> Result<Self, InputError> {
        // A thesaurus may name any source.
        let named_from = if options.thesaurus.is_some() { None } else { Some(options.citation_threshold()) };
        Self::matched(corpus, options, named_from, summary)
    }

    /// Gives names and labels to all, for [`Self::variants`].
    pub fn all_named(corpus: Corpus, options: &Options, summary: &mut Summary) -> Result<Self, InputError> {
        let publications = Self::matched(corpus, options, None, summary)?;
        if publications.thesaurus.is_some() {
            // That shows which of its labels are names in the records.
            publications.records(&mut summary.remarks);
        }
        Ok(publications)
    }

    fn matched(
        corpus: Corpus,
        options: &Options,
        named_from: Option<u32>,
        summary: &mut Summary,
    ) -> Result<Self, InputError> {
        let corpus = corpus.sorted();
        summary.retrievals.clone_from(&corpus.works.fetched.retrievals);
        summary.remarks.extend(coverage::cut_short(&corpus.list_lengths));
        let mut matching = Matching::new(&corpus, options.merge_twins, named_from, &mut summary.remarks);
        let thesaurus = options.thesaurus.as_deref().map(Thesaurus::read).transpose()?;
        if let Some(thesaurus) = &thesaurus {
            thesaurus.apply(&corpus.works, &mut matching)?;
            matching.make_names_unique();
        }
        let (references, citing) = count(&corpus, &matching, summary);
        let named = matching.publications.iter().map(|publication| publication.fate);
        let fates: Vec<Fate> = named.chain(matching.unnamed.iter().copied()).collect();
        let links = links(references, &matching.of_work, &fates, &mut summary.dropped);

        let mut cited_by = vec![0; fates.len()];
        links.iter().for_each(|&[_, cited]| cited_by[cited as usize] += 1);
        let is_paper =
            |at: usize| matching.publications.get(at).is_some_and(|known| known.leading < corpus.works.papers.len());
        let statuses = fates.par_iter().zip(&cited_by).enumerate().map(|(at, (fate, &cited_by))| match fate {
            Fate::Excluded => Status::Excluded,
            Fate::Unidentified => Status::Unidentified,
            _ if is_paper(at) => Status::Paper,
            _ if options.direct_citations => Status::Outside,
            _ if cited_by < options.citation_threshold() => Status::Rare,
            _ => Status::Source,
        });
        Ok(Self { statuses: statuses.collect(), works: corpus.works, matching, links, cited_by, citing, thesaurus })
    }

    /// The papers are not yet placed in a graph.
    pub fn records(&self, remarks: &mut Vec<String>) -> Records {
        let records = details::records(&self.works.papers, &self.matching, self.thesaurus.as_ref());
        self.thesaurus.iter().for_each(|thesaurus| thesaurus.remark_unused(remarks));
        records
    }

    /// The papers with their keywords or authors.
    pub fn terms(&mut self, options: &Options) -> Terms {
        let terms = Terms::new(&details::copies(&self.works.papers, &self.matching), self.thesaurus.as_ref(), options);
        if options.network_kind() == NetworkKind::Keywords {
            // Who excludes the keyword `China` still wants the country counted.
            self.thesaurus.iter_mut().for_each(Thesaurus::retire_exclusions);
        }
        terms
    }

    /// The network of citations, and the records with their places in it.
    pub fn network(mut self, options: &Options, summary: &mut Summary) -> (Graph, Records) {
        const LEFT_OUT: u32 = u32::MAX;
        let (mut kept, mut nodes) = (Vec::new(), vec![LEFT_OUT; self.statuses.len()]);
        for (index, (status, &cited_by)) in self.statuses.iter().zip(&self.cited_by).enumerate() {
            match status {
                Status::Rare => summary.dropped.rare_sources += u64::from(cited_by > 0),
                Status::Outside => summary.dropped.outside_sources += u64::from(cited_by > 0),
                Status::General | Status::Unidentified | Status::Excluded => {}
                Status::Paper | Status::Source => {
                    nodes[index] = kept.len() as u32;
                    kept.push(index);
                }
            }
        }
        let mut links = std::mem::take(&mut self.links);
        links.iter_mut().for_each(|link| *link = link.map(|end| nodes[end as usize]));
        links.retain(|link| !link.contains(&LEFT_OUT));
        // Memory is at its peak here, so all is freed as early as it can be.
        drop((nodes, std::mem::take(&mut self.cited_by), std::mem::take(&mut self.matching.weights)));
        let describe = |node: usize| {
            let leading = |&index: &usize| self.matching.publications[index].leading;
            load_ahead(node, kept.len(), |batch| self.works.load(kept[batch].iter().map(leading)));
            (node as u32, self.description(kept[node]))
        };
        let descriptions = (0..kept.len()).into_par_iter().map(describe).collect();
        self.works.keep_only_papers();
        let names = kept.into_par_iter().map(|index| self.matching.publications[index].name.clone()).collect();
        self.matching.keep_only_papers(self.works.papers.len());

        // Numbering a graph keeps only one thread busy, so the others do the rest meanwhile.
        let (citing, remarks) = (self.citing, &mut summary.remarks);
        let records = move || {
            let records = self.records(remarks);
            drop(self);
            records
        };
        let ((graph, simplified), mut records) =
            rayon::join(|| GraphBuilder::numbered(names, links, Vec::new(), descriptions), records);
        records.place_by_name(&graph);
        summary.dropped.loops = simplified.loops;
        summary.dropped.repeated_links += simplified.repeated_links;
        summary.dropped.isolated_nodes = simplified.isolated_nodes;
        let counts = summary.citations.get_or_insert_default();
        counts.papers = records.papers.iter().filter(|paper| !paper.nodes.is_empty()).count() as u64;
        counts.sources = graph.node_count() as u64 - counts.papers;
        summary.remarks.extend(citing.and_then(|citing| coverage::too_thin(counts, citing, options)));
        (graph, records)
    }

    fn description(&self, index: usize) -> Description {
        let publication = &self.matching.publications[index];
        Description {
            label: Some(publication.label.clone()).filter(|label| !label.is_empty()),
            role: Some(if self.statuses[index] == Status::Paper { Role::Paper } else { Role::Source }),
            doi: publication.doi.clone(),
            ..self.works.described(publication.leading).description()
        }
    }

    /// Every distinct reference. Those of one publication stand together, and the most cited come first.
    pub fn variants(&self) -> Vec<Variant<'_>> {
        let Matching { publications, of_work, weights, .. } = &self.matching;
        let references = (self.works.papers.len()..self.works.len()).into_par_iter();
        let variant = |index: usize| {
            let at = of_work[index] as usize;
            let (name, label) = (&*publications[at].name, &*publications[at].label);
            let text = self.works.text(index);
            Variant {
                name,
                label,
                status: self.statuses[at],
                citations: self.cited_by[at],
                text,
                count: weights[index],
            }
        };
        let mut variants: Vec<Variant> = references.map(variant).collect();
        variants.par_sort_by_key(|variant| (u32::MAX - variant.citations, variant.name, u32::MAX - variant.count));
        variants
    }
}

/// Takes pairs of a citing publication and a cited work, and gives the distinct pairs of publications.
fn links(mut pairs: Vec<[u32; 2]>, of_work: &[u32], fates: &[Fate], dropped: &mut Dropped) -> Vec<[u32; 2]> {
    pairs.par_iter_mut().for_each(|[_, cited]| *cited = of_work[*cited as usize]);
    let count = |pairs: &[[u32; 2]], fate: Fate| {
        pairs.par_iter().filter(|&&[_, cited]| fates[cited as usize] == fate).count() as u64
    };
    let all = pairs.len();
    pairs.retain(|&[paper, _]| fates[paper as usize] != Fate::Excluded);
    dropped.excluded_references = (all - pairs.len()) as u64 + count(&pairs, Fate::Excluded);
    dropped.unidentified_references = count(&pairs, Fate::Unidentified);
    let with_repeats = count(&pairs, Fate::Identified);
    let links = distinct(pairs);
    dropped.repeated_links = with_repeats - count(&links, Fate::Identified);
    links
}

/// Counts records and references. Gives the distinct pairs of a citing publication and a cited work, and how many records
/// cite, if there are any.
fn count(corpus: &Sorted, matching: &Matching, summary: &mut Summary) -> (Vec<[u32; 2]>, Option<usize>) {
    // A citation index has one record for each citation.
    let is_row = |[paper, _]: &[u32; 2]| corpus.works.kind(*paper as usize) == Kind::Citing;
    let rows: Vec<_> = corpus.citations.iter().copied().filter(is_row).collect();
    let read = rows.len() + corpus.list_lengths.len();
    let is_record = |publication: usize| matching.publications[publication].leading < corpus.works.records;
    let papers = (0..matching.publications.len()).take_while(|&publication| is_record(publication)).count();
    let records = distinct(rows).len() + papers;
    summary.dropped.repeated_records = (read - records) as u64;

    let pairs =
        distinct(corpus.citations.par_iter().map(|&[paper, work]| [matching.of_work[paper as usize], work]).collect());
    let citing = pairs.chunk_by(|a, b| a[0] == b[0]).filter(|list| is_record(list[0][0] as usize)).count();
    if citing > 0 && citing < papers {
        summary.remarks.push(format!("{} without references", counted(papers - citing, "record")));
    }
    summary.citations =
        Some(CitationCounts { records: records as u64, references: pairs.len() as u64, ..CitationCounts::default() });
    (pairs, (papers > 0).then_some(citing))
}
