//! Tells a file's format from its start.

use std::path::Path;

use super::bibliography::exports::{self, bibtex, opencitations, ris, wos_plain};
use super::database::Database;
use super::error::{Result, refuse};
use super::format::Format;
use super::graphs::{edge_header, gml, matrix, node_table, sif, xml};
use super::options::Options;
use super::table::{Header, Table};

impl Format {
    /// The format of a file that announces it; `None` for a table.
    pub(super) fn announced(head: &str) -> Result<Option<Self>> {
        let start = head.trim_start();
        let first = start.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with(['%', '#']));
        let first = first.unwrap_or_default().to_lowercase();
        let is_section = |line: &str| {
            let word = line.split_whitespace().next().unwrap_or_default();
            word.eq_ignore_ascii_case("*vertices") || word.eq_ignore_ascii_case("*network")
        };
        Ok(Some(if start.get(..20).is_some_and(|banner| banner.to_lowercase().contains("%matrixmarket")) {
            Self::Mtx
        } else if let Some(format) = xml::format(start)? {
            format
        } else if is_json(start) || start.match_indices('\n').take(2).any(|(end, _)| is_object(&start[end..])) {
            exports::json::format_of(head).unwrap_or(if is_vosviewer(head) {
                Self::VosviewerJson
            } else {
                Self::OpenalexJson
            })
        } else if is_section(&first) || start.lines().take(5).any(is_section) {
            Self::Pajek
        } else if gml::recognises(head) {
            Self::Gml
        } else if wos_plain::recognises(head) {
            Self::WosPlain
        } else if ris::recognises(head) {
            Self::Ris
        } else if bibtex::recognises(head) {
            Self::Bibtex
        } else if first.starts_with("pmid-") {
            refuse!("{}", Database::PubMed.lack_of_references());
        } else if let Some((name, instead)) = foreign(&first) {
            refuse!("this looks like {name}, which is not read; {instead}");
        } else {
            return Ok(None);
        }))
    }

    /// The format that a header belongs to, unless that is a plain edge table.
    fn of_header(header: &Header) -> Option<Self> {
        let recognised =
            [(Self::Opencitations, opencitations::recognises(header)), (Self::Nodes, node_table::recognises(header))];
        exports::tables::format_of(header)
            .or_else(|| recognised.into_iter().find_map(|(format, fits)| fits.then_some(format)))
    }

    /// Lays out a table, and tells its format unless the options do.
    pub(super) fn of_table(head: &str, path: &Path, options: &Options) -> Result<(Self, Table)> {
        let wants_edges = options.columns.is_some() || options.no_header;
        let named_sif = path.to_string_lossy().to_lowercase().trim_end_matches(".gz").ends_with(".sif");
        let chosen = options.format.or(wants_edges.then_some(Self::Edges));
        let table = Table::new(head, options.delimiter, |above, header, below| match chosen {
            Some(Self::Sif | Self::Matrix) => false,
            Some(Self::Edges) => edge_header::is_header(above, header, below, options),
            Some(Self::Opencitations) => header.has(&["citing"]),
            Some(_) => header.row.width() > 1,
            None => match Self::of_header(header) {
                Some(Self::Nodes) => edge_header::are_titles(above, below) && !edge_header::recurs(&header.row, below),
                format => {
                    format.is_some()
                        || exports::tables::why_without_references(header).is_some()
                        || edge_header::is_header(above, header, below, options)
                }
            },
        });
        if let Some(header) =
            table.header.as_ref().filter(|header| chosen.is_none() && Self::of_header(header).is_none())
            && let Some(cause) = exports::tables::why_without_references(header)
        {
            refuse!(at header.row.line, "{cause}");
        }
        let format = chosen.unwrap_or_else(|| match &table.header {
            Some(header) => Self::of_header(header).unwrap_or(Self::Edges),
            None if options.header => Self::Edges,
            None if named_sif || sif::recognises(&table.sample) => Self::Sif,
            None if matrix::recognises(&table.sample) => Self::Matrix,
            None => Self::Edges,
        });
        Ok((format, table))
    }
}

fn is_vosviewer(json: &str) -> bool {
    let has = |part| json.contains(part);
    let is_network = ["\"network\"", "\"source_id\"", "\"items\""].into_iter().any(has) && !has("openalex.org/W");
    is_network || has("\"config\"") && !has("\"id\"")
}

fn is_object(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

pub(super) fn is_json(start: &str) -> bool {
    let inner = start.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    is_object(inner)
        || start.starts_with('[') && (inner.is_empty() || inner.starts_with(']') || start.starts_with("[["))
}

/// A format that would pass for an edge list, by its first line in lower case, with what to save instead.
fn foreign(first: &str) -> Option<(&'static str, &'static str)> {
    let convert = "save the graph as an edge list, GraphML or Pajek";
    let words: Vec<&str> = first.split_whitespace().take(4).collect();
    Some(match words[..] {
        [word, ..] if word.starts_with("nodedef>") => ("GDF", convert),
        ["strict" | "graph" | "digraph" | "graph{" | "digraph{", ..] if first.contains('{') => ("DOT", convert),
        ["p", "edge" | "col" | "sp", _, _] => ("DIMACS", convert),
        ["dl"] => ("UCINET DL", convert),
        ["dl", size, ..] if size.starts_with("n=") || size == "n" && first.contains('=') => ("UCINET DL", convert),
        ["version", url] if url.contains("git-lfs") => ("a Git LFS pointer", "fetch the file itself"),
        _ => return None,
    })
}
