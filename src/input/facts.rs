//! What a methods paragraph says about the input. Runs store it, so a change here is a change of the stored format.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::bibliography::fetched::Retrieval;
use super::network_kind::NetworkKind;
use super::options::{Options, value_name};
use super::summary::Summary;

/// How the files became the graph.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct InputFacts {
    /// The reading flags that were given, each with its value, such as `--min-citations 3`.
    pub flags: Vec<String>,
    /// `None` unless the files are bibliographic exports.
    pub exports: Option<Exports>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exports {
    /// Such as `Web of Science`.
    pub databases: Vec<String>,
    /// After repeats are merged.
    pub records: u64,
    pub repeated_records: u64,
    /// Distinct pairs of paper and reference, before matching and pruning.
    pub references: u64,
    /// Those of the references that identify no work, and so join nothing.
    pub unidentified_references: u64,
    /// Nodes that are records.
    pub papers: u64,
    /// Nodes that are only cited.
    pub sources: u64,
    /// How many papers must cite a source for it to be kept. `None` if only citations among the papers were kept.
    pub min_citations: Option<u32>,
    /// How `nodecut fetch` got them, if it did.
    pub retrievals: Vec<Retrieval>,
    /// With keywords or authors, these are what `references`, `sources` and `min_citations` count.
    pub network: NetworkKind,
    /// Those that were left out as frequent in all parts of the export.
    pub ubiquitous_keywords: Vec<String>,
}

impl InputFacts {
    pub fn new(options: &Options, summary: &Summary) -> Self {
        let mut databases: Vec<_> = summary.files.iter().flat_map(|file| file.databases.iter().copied()).collect();
        databases.sort_unstable();
        databases.dedup();
        let exports = summary.citations.map(|counts| Exports {
            databases: databases.into_iter().map(|database| database.name().into()).collect(),
            records: counts.records,
            repeated_records: summary.dropped.repeated_records,
            references: counts.references,
            unidentified_references: summary.dropped.unidentified_references,
            papers: counts.papers,
            sources: counts.sources,
            min_citations: (!options.direct_citations).then(|| options.citation_threshold()),
            retrievals: summary.retrievals.clone(),
            network: summary.network,
            ubiquitous_keywords: summary.ubiquitous_keywords.clone(),
        });
        Self { flags: options.flags(), exports }
    }

    /// The value of a flag that was given, which is empty for a switch.
    pub fn flag(&self, name: &str) -> Option<&str> {
        let mut given = self.flags.iter().map(|flag| flag.split_once(' ').unwrap_or((flag, "")));
        given.find_map(|(flag, value)| (flag == name).then_some(value))
    }

    /// Adds the flags that decided what a run's records are, for reading its export again. Refuses another network.
    pub fn complete(&self, options: &mut Options) -> Result<(), String> {
        let Some(Exports { network, .. }) = self.exports else { return Ok(()) };
        if options.network.is_some_and(|given| given != network) {
            let kind = value_name(&network);
            return Err(format!(
                "the run has a network of {kind}, and keeps it; leave out --network, or start a new run"
            ));
        }
        options.network = Some(network).filter(|&kind| kind != NetworkKind::default());
        options.keywords = options.keywords.or_else(|| ValueEnum::from_str(self.flag("--keywords")?, false).ok());
        options.merge_twins |= self.flag("--merge-twins").is_some();
        Ok(())
    }
}
