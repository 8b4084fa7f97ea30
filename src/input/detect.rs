//! Tells a file's format from its start.

use super::bibliography::exports::{self, bibtex, cssci, managers, opencitations, pubmed, ris, wos_plain};
use super::error::{Result, refuse};
use super::format::Format;
use super::graphs::{adjacency, dimacs, edge_header, gml, matrix, metis, node_table, pajek, sif};
use super::json::{has_key, is_json, is_object};
use super::options::Options;
use super::table::{Header, Row, Table};
use super::text::Text;
use super::{foreign, resaved, side_files, xml};

/// The format that the options name or the content shows, with the layout of a table.
pub fn format(text: &Text, name: &str, options: &Options) -> Result<(Format, Option<Table>)> {
    let extension = side_files::extension(name);
    let announced = match options.format {
        Some(format) => Some(format),
        None => announced(text.head(), &extension, options)?,
    };
    match announced.filter(|format| !format.is_table()) {
        Some(format) => Ok((format, None)),
        None => of_table(text, &extension, options).map(|(format, table)| (format, Some(table))),
    }
}

/// The format of a file that announces it; `None` for a table.
fn announced(head: &str, extension: &str, options: &Options) -> Result<Option<Format>> {
    let start = head.trim_start();
    Ok(Some(if start.get(..20).is_some_and(|banner| banner.to_lowercase().contains("%matrixmarket")) {
        Format::Mtx
    } else if let Some(format) = xml::format(start)? {
        format
    } else if is_json(start) || start.match_indices('\n').take(2).any(|(end, _)| is_object(&start[end..])) {
        of_json(head)
    } else if pajek::recognises(start) {
        Format::Pajek
    } else if gml::recognises(head) {
        Format::Gml
    } else if wos_plain::recognises(head) {
        Format::WosPlain
    } else if ris::recognises(head) {
        Format::Ris
    } else if pubmed::recognises(head) {
        Format::Pubmed
    } else if cssci::recognises(head) {
        Format::Cssci
    } else if managers::ENDNOTE.recognises(head) {
        Format::Endnote
    } else if managers::REFWORKS.recognises(head) {
        Format::Refworks
    } else if bibtex::recognises(head) {
        Format::Bibtex
    } else if dimacs::recognises(head) {
        Format::Dimacs
    } else if options.ask_for_edges() {
        return Ok(None);
    } else if metis::recognises(head, matches!(extension, "graph" | "metis")) {
        Format::Metis
    } else if let Some(cause) = foreign::refusal(head) {
        refuse!("{cause}");
    } else {
        return Ok(None);
    }))
}

fn of_json(head: &str) -> Format {
    let has = |key| has_key(head, key);
    match exports::json::format_of(head) {
        // Any word of an abstract can be a key here.
        Some(Format::OpenalexJson) => Format::OpenalexJson,
        _ if has("elements") && has("data") => Format::CytoscapeJson,
        _ if has("nodes") => Format::NodeLink,
        Some(export) => export,
        None if has("network") || has("source_id") || has("items") || has("config") && !has("id") => {
            Format::VosviewerJson
        }
        None if has("source") && has("target") => Format::NodeLink,
        None if has("results") || has("id") && (head.contains("\"W") || head.contains("openalex.org")) => {
            Format::OpenalexJson
        }
        None => Format::NodeLink,
    }
}

/// The format that a header belongs to, unless that is a plain edge table.
fn of_header(header: &Header) -> Option<Format> {
    let others =
        [(Format::Opencitations, opencitations::recognises(header)), (Format::Nodes, node_table::recognises(header))];
    exports::table_columns::format_of(header)
        .or_else(|| others.into_iter().find_map(|(format, fits)| fits.then_some(format)))
}

fn is_any_header(above: &[Row], header: &Header, below: &[Row], options: &Options) -> bool {
    match of_header(header) {
        Some(Format::Nodes) => edge_header::are_titles(above, below) && !edge_header::recurs(&header.row, below),
        Some(_) => true,
        None => edge_header::is_header(above, header, below, options),
    }
}

/// A table of titles and keywords can be an edge list as well.
fn is_meant_as_links(header: &Header, rows: &[Row], options: &Options) -> bool {
    let has_flags_for_links = options.split_cells.is_some() || options.two_mode;
    has_flags_for_links || options.network.is_none() && exports::table_columns::has_a_link_a_row(header, rows)
}

/// Lays out a table, and tells its format unless the options do.
fn of_table(text: &Text, extension: &str, options: &Options) -> Result<(Format, Table)> {
    let chosen = options.format.or(options.ask_for_edges().then_some(Format::Edges));
    resaved::check(text.head())?;
    let table = Table::new(text.head(), options.delimiter.or(text.delimiter), |above, header, below| match chosen {
        Some(Format::Sif | Format::Matrix | Format::Adjacency) => false,
        Some(Format::Edges) => edge_header::is_header(above, header, below, options),
        Some(Format::Opencitations) => header.has(&["citing"]),
        Some(format) if format.has_record_rows() => {
            header.row.width() > 1 && (header.row.width() > 2 || below.iter().all(|row| row.width() < 3))
        }
        Some(_) => header.row.width() > 1,
        None => is_any_header(above, header, below, options),
    });
    let format = match (chosen, &table.header) {
        (Some(format), _) => format,
        (None, Some(header)) => match of_header(header) {
            Some(Format::Publications) if is_meant_as_links(header, &table.sample, options) => Format::Edges,
            format => format.unwrap_or(Format::Edges),
        },
        (None, None) if options.header => Format::Edges,
        (None, None) if matches!(extension, "adjlist" | "adj") && !matrix::recognises(&table.sample) => {
            Format::Adjacency
        }
        (None, None) if adjacency::is_from_networkx(text.head()) => Format::Adjacency,
        (None, None) if extension == "sif" || sif::recognises(&table.sample) => Format::Sif,
        (None, None) if matrix::recognises(&table.sample) => Format::Matrix,
        (None, None) if adjacency::recognises(&table.sample) => Format::Adjacency,
        (None, None) => Format::Edges,
    };
    Ok((format, table))
}
