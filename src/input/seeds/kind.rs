//! Tells node lists, link lists and cluster tables apart.

use std::collections::HashSet;

use super::lookup::Lookup;
use crate::input::error::{Result, refuse};
use crate::input::table::{Delimiter, Header, Row, Rows, Table, is_number};
use crate::input::text::Text;

/// What a file of link sets holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum SeedKind {
    /// One set a line, as the nodes whose links among each other it holds
    Nodes,
    /// One link a line, or exported JSON Lines
    Links,
    /// One node a line, with its cluster
    Clusters,
}

const NODE: [&str; 7] = ["id", "node", "node id", "name", "vertex", "shared name", "label"];
const CLUSTER: [&str; 13] = [
    "cluster",
    "cluster id",
    "community",
    "community id",
    "module",
    "modularity_class",
    "membership",
    "partition",
    "group",
    "class",
    "topic",
    "block",
    "seed",
];

/// The rows of a file, with their meaning.
pub struct Listing {
    pub kind: SeedKind,
    /// The rows are `*Vertices N` and then one cluster each.
    pub is_pajek_partition: bool,
    pub rows: Vec<Row>,
    /// For each row, whether an empty line comes before it.
    pub follows_gap: Vec<bool>,
    /// The columns of a link's ends; the first is also that of a cluster table's nodes.
    pub names: [usize; 2],
    /// The column that a header names as that of the clusters.
    pub group: Option<usize>,
}

impl Listing {
    pub fn read(text: &mut Text, chosen: Option<SeedKind>, lookup: &mut Lookup) -> Result<Self> {
        let table = Table::new(text.head(), None, |above, header, _| {
            let has_columns = header.ends().is_some() || header.has(&CLUSTER) && header.row.width() > 1;
            above.len() < 3 && has_columns && header.row.cells().take(2).all(|cell| lookup.find(cell).is_none())
        });
        // A line of names that blanks separate may hold a comma inside one of them.
        let spaced = text.head().lines().flat_map(str::split_whitespace).all(|word| lookup.find(word).is_some());
        let mut reader = Rows::new(text, if spaced { Delimiter::Space } else { table.delimiter });
        let (mut rows, mut follows_gap, mut previous, mut has_gap) = (Vec::new(), Vec::new(), 0, false);
        while let Some(row) = reader.next()? {
            has_gap |= row.line > std::mem::replace(&mut previous, row.line) + 1;
            let is_comment = row.is_comment && lookup.find(row.cell(0)).is_none();
            if table.holds_data(row) && !is_comment && !row.cell(0).eq_ignore_ascii_case("*partition") {
                rows.push(row.clone());
                follows_gap.push(std::mem::take(&mut has_gap));
            }
        }

        let header = table.header.as_ref();
        let ends = header.and_then(Header::ends);
        let group = header.and_then(|header| header.column(&CLUSTER));
        let node = header.and_then(|header| header.column(&NODE)).unwrap_or(usize::from(group == Some(0)));
        let names = ends.unwrap_or([node, 1]);
        let is_pajek_partition = rows.first().is_some_and(|row| row.cell(0).eq_ignore_ascii_case("*vertices"));
        lookup.adapt_to(rows.iter().map(|row| row.cell(names[0])));
        let kind = match chosen {
            _ if is_pajek_partition => SeedKind::Clusters,
            Some(kind) => kind,
            None if ends.is_some() => SeedKind::Links,
            None if group.is_some() => SeedKind::Clusters,
            None => guess(&rows, lookup)?,
        };
        if kind == SeedKind::Clusters && header.is_none() && !is_pajek_partition && starts_with_header(&rows, lookup) {
            rows.remove(0);
            follows_gap.remove(0);
        }
        Ok(Self { kind, is_pajek_partition, rows, follows_gap, names, group })
    }
}

/// Whether words that the graph lacks stand above clusters that are numbers.
fn starts_with_header(rows: &[Row], lookup: &Lookup) -> bool {
    let [first, rest @ ..] = rows else { return false };
    lookup.find(first.cell(0)).is_none() && !is_number(first.cell(1)) && rest.iter().all(|row| is_number(row.cell(1)))
}

fn guess(rows: &[Row], lookup: &Lookup) -> Result<SeedKind> {
    let is_narrow = rows.iter().all(|row| (2..=3).contains(&row.width()));
    let third_is_node = |row: &Row| row.width() == 3 && (lookup.find(row.cell(2)).is_some() || !is_number(row.cell(2)));
    let not_links: Vec<&Row> = rows.iter().filter(|row| lookup.find_link(row.cell(0), row.cell(1)).is_none()).collect();
    let distinct = |column| rows.iter().map(|row| row.cell(column)).collect::<HashSet<_>>().len();
    let has_triples = rows.iter().any(third_is_node);
    let is_even = rows.iter().all(|row| row.width() == rows[0].width());
    if rows.len() > 2 && rows.iter().all(|row| row.width() == 1) && distinct(0) < rows.len() {
        refuse!("this is one column in which values repeat; give each node's name and its cluster in two columns");
    }
    if !is_narrow || has_triples && (!is_even || 2 * distinct(2) > rows.len() || rows.len() < 4) {
        return Ok(SeedKind::Nodes);
    }
    let groups_nodes =
        distinct(1) < rows.len() && 4 * not_links.len() > rows.len() * if distinct(0) == rows.len() { 1 } else { 2 };
    match not_links.first() {
        None if !has_triples => Ok(SeedKind::Links),
        Some(_) if groups_nodes && !has_triples => Ok(SeedKind::Clusters),
        Some(row) if !has_triples => refuse!(
            at row.line,
            "{} is no link of the graph, and the file is no clear table of clusters; say what it holds with --seeds-kind",
            row.quoted()
        ),
        _ => refuse!(
            "the rows may be sets of three nodes, or have a weight in their third column; say which with --seeds-kind"
        ),
    }
}
