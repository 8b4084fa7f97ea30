//! Hands each file to its reader, and makes one graph of them all.

use super::bibliography::exports::{self, bibtex, cssci, managers, opencitations, pubmed, pubmed_xml, ris, wos_plain};
use super::bibliography::{self, Corpus, Sources};
use super::contents::Contents;
use super::database::Database;
use super::draft::Draft;
use super::error::{Result, refuse};
use super::format::Format;
use super::graphs::{
    adjacency, dimacs, edge_table, gexf, gml, graphml, matrix, matrix_market, metis, node_link, node_table, pajek, sif,
    vosviewer,
};
use super::network_kind::NetworkKind;
use super::records::Records;
use super::summary::{FileRead, Log, Summary};
use super::text::Text;
use super::{InputError, Options, detect};
use crate::graph::Graph;
use crate::text::counted;

/// A graph with the account of how it was read.
pub struct Network {
    pub graph: Graph,
    pub summary: Summary,
    /// `None` unless the files are bibliographic exports.
    pub records: Option<Records>,
}

/// Why readable files gave no links.
pub enum Lack {
    /// The files hold none.
    InFiles(InputError),
    /// The options dropped them all.
    ByOptions(InputError),
}

pub struct Reading<'a> {
    pub options: &'a Options,
    pub has_workbook: bool,
    draft: Draft,
    corpus: Corpus,
    /// What was wrong with the first row that was skipped as bad.
    first_bad: Option<String>,
    pub summary: Summary,
}

impl<'a> Reading<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            has_workbook: false,
            draft: Draft::new(options),
            corpus: Corpus::default(),
            first_bad: None,
            summary: Summary { network: options.network_kind(), ..Summary::default() },
        }
    }

    /// Whether the files so far are exports, so that further ones can be read in any order.
    pub fn has_exports(&self) -> bool {
        self.summary.files.first().is_some_and(|file| file.format.is_bibliographic())
    }

    /// A reading of further exports on another thread. It knows the first file, with which the others must mix.
    pub fn branch(&self) -> Self {
        let mut branch = Self { corpus: self.corpus.branch(), ..Self::new(self.options) };
        branch.summary.files.extend(self.summary.files.first().cloned());
        branch
    }

    pub fn absorb(&mut self, branch: Self) -> std::result::Result<(), InputError> {
        let Self { options: _, has_workbook, draft: _, corpus, first_bad, summary } = branch;
        self.first_bad = self.first_bad.take().or(first_bad);
        self.has_workbook |= has_workbook;
        self.summary.dropped.add_rows(summary.dropped);
        self.summary.remarks.extend(summary.remarks);
        self.summary.files.extend(summary.files.into_iter().skip(1));
        let last = self.summary.files.last().map_or("", |file| &file.path);
        self.corpus.append(corpus).map_err(|fault| fault.in_file(last))
    }

    pub fn add(&mut self, name: &str, mut text: Text) -> Result<()> {
        if self.corpus.fetched.take(&mut text)? {
            return Ok(());
        }
        let (text, options, draft, corpus) = (&mut text, self.options, &mut self.draft, &mut self.corpus);
        let (format, table) = detect::format(text, name, options)?;
        if let Some(other) = self.summary.files.first()
            && other.format.is_bibliographic() != format.is_bibliographic()
        {
            let (ours, theirs) = (format.title(), other.format.title());
            refuse!("graph files and bibliographic exports do not mix: this is {ours}, and {} is {theirs}", other.path);
        }

        let mut log = Log::new(&mut self.summary.dropped, options.skip_bad_rows);
        match (format, table) {
            (Format::Nodes, Some(table)) => node_table::read(text, &table, draft, &mut log),
            (Format::Matrix, Some(table)) => matrix::read(text, table, options, draft, &mut log),
            (Format::Adjacency, Some(table)) => adjacency::read(text, table, options, draft, &mut log),
            (Format::Sif, Some(table)) => sif::read(text, table, options, draft, &mut log),
            (_, Some(table)) if format.has_record_rows() => {
                exports::tables::read(text, &table, format, corpus, &mut log)
            }
            (Format::Opencitations, Some(table)) => opencitations::read(text, &table, corpus, &mut log),
            (_, Some(table)) => edge_table::read(text, table, options, draft, &mut log),
            (Format::Pajek, None) => pajek::read(text, draft, &mut log),
            (Format::Gml, None) => gml::read(text, draft, &mut log),
            (Format::Graphml, None) => graphml::read(text, draft, &mut log),
            (Format::Gexf, None) => gexf::read(text, draft),
            (Format::Mtx, None) => matrix_market::read(text, options, draft, &mut log),
            (Format::VosviewerJson, None) => vosviewer::read(text, draft),
            (Format::Metis, None) => metis::read(text, draft),
            (Format::Dimacs, None) => dimacs::read(text, draft),
            (Format::NodeLink | Format::CytoscapeJson, None) => node_link::read(text, draft, &mut log),
            (Format::WosPlain, None) => wos_plain::read(text, corpus, &mut log),
            (Format::Ris, None) => ris::read(text, corpus, &mut log),
            (Format::Bibtex, None) => bibtex::read(text, corpus, &mut log),
            (Format::Pubmed, None) => pubmed::read(text, corpus, &mut log),
            (Format::PubmedXml, None) => pubmed_xml::read(text, corpus, &mut log),
            (Format::Cssci, None) => cssci::read(text, corpus, &mut log),
            (Format::Endnote, None) => managers::ENDNOTE.read(text, corpus, &mut log),
            (Format::Refworks, None) => managers::REFWORKS.read(text, corpus, &mut log),
            (_, None) => exports::json::read(text, format, corpus, &mut log),
        }?;
        corpus.flush()?;
        if text.guessed_encoding() {
            log.notice("bytes that are not UTF-8 were read as Windows-1252; --encoding names another code page");
        }
        if let Some(fault) = log.first_bad.take() {
            self.first_bad.get_or_insert_with(|| fault.to_string());
        } else if format.is_bibliographic() {
            log.notices.extend(log.contents.lack(options.network_kind(), &log.databases));
        }

        let path = name.to_owned();
        self.summary.remarks.extend(log.notices.iter().map(|notice| format!("{path}: {notice}")));
        self.summary.files.push(FileRead {
            path,
            format,
            layout: log.layout,
            databases: log.databases,
            contents: log.contents,
        });
        Ok(())
    }

    /// The files' name in messages, once it is clear that all flags apply to them.
    fn checked_place(&self) -> std::result::Result<String, InputError> {
        let formats: Vec<Format> = self.summary.files.iter().map(|file| file.format).collect();
        let place = match &self.summary.files[..] {
            [] => return Err(InputError::new("the graph", "no file was given")),
            [file] => file.path.clone(),
            [file, others @ ..] => format!("{} and {}", file.path, counted(others.len(), "more file")),
        };
        // An empty file passes for an edge list, which is not what is wrong with it.
        let is_empty = formats == [Format::Edges] && self.draft.node_count() == 0;
        match self.options.idle_flag(&formats, self.has_workbook).filter(|_| !is_empty) {
            Some(flag) => Err(InputError::new(place, format!("{flag} does not apply to {}", formats[0].title()))),
            None => self.options.misplaced_flag().map_or(Ok(place.clone()), |cause| Err(InputError::new(place, cause))),
        }
    }

    pub fn finish(self) -> std::result::Result<(Network, Option<Lack>), InputError> {
        let place = self.checked_place()?;
        let Self { options, draft, corpus, first_bad, mut summary, .. } = self;
        let (graph, records) = if summary.files[0].format.is_bibliographic() {
            let (graph, records) = bibliography::network(corpus, options, &mut summary)?;
            (graph, Some(records))
        } else {
            (draft.finish(options, &mut summary).map_err(|fault| fault.in_file(&place))?, None)
        };
        let lack = (graph.link_count() == 0).then(|| lack(&place, &summary, first_bad));
        Ok((Network { graph, summary, records }, lack))
    }

    /// What the papers of exports could be linked to, instead of their graph.
    pub fn sources(mut self) -> std::result::Result<(Sources, Summary), InputError> {
        let (place, first) = (self.checked_place()?, &self.summary.files[0]);
        if !first.format.is_bibliographic() {
            return Err(InputError::new(
                place,
                format!("only exports have references; this is {}", first.format.title()),
            ));
        }
        if let Some(cause) = lack_in_exports(&self.summary) {
            return Err(InputError::new(place, cause));
        }
        Ok((Sources::new(self.corpus, self.options, &mut self.summary)?, self.summary))
    }
}

fn lack_in_exports(summary: &Summary) -> Option<String> {
    let mut all = Contents::default();
    summary.files.iter().for_each(|file| all.add(file.contents));
    let FileRead { format, databases, .. } = &summary.files[0];
    let may_hold_links = *format == Format::Publications && *databases == [Database::Unknown];
    let doubt = if may_hold_links { " (if its rows are links, name their --columns)" } else { "" };
    all.lack(summary.network, databases).map(|cause| cause + doubt)
}

fn lack(place: &str, summary: &Summary, first_bad: Option<String>) -> Lack {
    let by_options = |cause: &str| Lack::ByOptions(InputError::new(place, format!("no link is left: {cause}")));
    let in_files = |cause: &str| Lack::InFiles(InputError::new(place, cause));
    let dropped = summary.dropped;
    if dropped.light_links > 0 {
        by_options("all are below --min-weight")
    } else if dropped.rare_sources > 0 && summary.network == NetworkKind::Citations {
        by_options("no source is cited often enough; --min-citations 1 keeps them all")
    } else if dropped.rare_sources > 0 {
        by_options(&format!(
            "no {} is shared often enough; --min-citations 1 keeps them all",
            summary.network.role().noun()
        ))
    } else if dropped.general_keywords > 0 {
        in_files("no keyword tells papers apart; `nodecut sources` lists them")
    } else if dropped.outside_sources > 0 {
        by_options("no paper cites another; leave out --direct-citations")
    } else if dropped.excluded_references > 0 {
        by_options("--thesaurus excludes them")
    } else if dropped.unidentified_references > 0 {
        in_files("no reference says enough to identify a work; `nodecut sources` lists them")
    } else if dropped.loops > 0 {
        in_files("there are no links, only loops")
    } else if let Some(cause) = first_bad {
        let skipped = counted(dropped.bad_rows, "bad row");
        in_files(&format!("no link is left after skipping {skipped}; the first: {cause}"))
    } else if summary.files.iter().all(|file| file.format == Format::Nodes) {
        in_files(
            "this is a node table or a VOSviewer map file, which holds no links; save the edge table or the network \
             file and give that, alone or beside this one",
        )
    } else if let Some(cause) = summary.citations.and(lack_in_exports(summary)) {
        in_files(&cause)
    } else if summary.citations.is_some() && summary.network == NetworkKind::Keywords {
        in_files("no record has keywords of that kind; give --keywords all")
    } else {
        in_files("there are no links")
    }
}
