//! The account of what was read, what was dropped and why.

use serde::Serialize;

use super::format::Format;
use crate::text::{counted, printable};

/// What was read, what was dropped and why.
#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub files: Vec<FileRead>,
    #[serde(flatten)]
    pub citations: Option<CitationCounts>,
    pub dropped: Dropped,
    /// What was assumed or ignored.
    #[serde(rename = "notices")]
    pub remarks: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct FileRead {
    pub path: String,
    pub format: Format,
    /// How a table was taken apart.
    pub layout: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct CitationCounts {
    /// After repeats are merged.
    pub records: u64,
    /// Distinct pairs of paper and reference, before matching and pruning.
    pub references: u64,
    /// Those of the references that identify no work.
    pub unidentified_references: u64,
    /// Nodes that are records.
    pub papers: u64,
    /// Nodes that are only cited.
    pub sources: u64,
}

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Dropped {
    pub loops: u64,
    pub repeated_links: u64,
    pub light_links: u64,
    pub isolated_nodes: u64,
    pub bad_rows: u64,
    pub repeated_headers: u64,
    pub repeated_records: u64,
    pub rare_sources: u64,
    pub outside_sources: u64,
}

impl Dropped {
    /// A phrase for each count that is not zero.
    pub fn reasons(&self) -> impl Iterator<Item = String> {
        let all = [
            (self.loops, "loop", "a link needs two different ends"),
            (self.repeated_links, "repeated link", "given before, in either direction"),
            (self.light_links, "light link", "below --min-weight"),
            (self.isolated_nodes, "isolated node", "no link"),
            (self.bad_rows, "bad row", "skipped by --skip-bad-rows"),
            (self.repeated_headers, "repeated header", "no link"),
            (self.repeated_records, "repeated record", "merged with the first"),
            (self.rare_sources, "rarely cited source", "--min-citations 1 keeps all"),
            (self.outside_sources, "cited source", "--direct-citations keeps only the papers"),
        ];
        all.into_iter()
            .filter(|reason| reason.0 > 0)
            .map(|(count, what, why)| format!("{} ({why})", counted(count, what)))
    }
}

impl Summary {
    /// What a user should know before a search, as lines that are safe for a terminal.
    pub fn notices(&self) -> Vec<String> {
        let dropped = self.dropped.reasons().map(|reason| format!("dropped {reason}"));
        dropped.chain(self.remarks.iter().map(|remark| printable(remark).into())).collect()
    }
}

/// What the reader of one file has to tell.
pub(super) struct Log<'a> {
    pub dropped: &'a mut Dropped,
    pub notices: Vec<String>,
    pub layout: Option<String>,
}

impl Log<'_> {
    pub fn notice(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }
}
