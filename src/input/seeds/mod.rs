//! Reads sets of links of a known graph: seeds for a search, or sets to score.

mod kind;
mod lookup;

use std::collections::BTreeMap;
use std::path::Path;

use kind::Listing;
pub use kind::SeedKind;
use lookup::Lookup;
use serde::Deserialize;
use serde_json::Value;

use super::error::{Result, quoted, refuse};
use super::table::Row;
use super::text::Text;
use super::{InputError, files, json};
use crate::graph::{Graph, LinkId, NodeId};
use crate::landscape::{LinkSet, induced_links};

#[derive(Clone, Copy, Debug, Default)]
pub struct SetOptions {
    /// Told from the content if `None`.
    pub kind: Option<SeedKind>,
    /// Leave out nodes and links that the graph lacks, instead of failing.
    pub skip_unknown: bool,
    /// In a list of links, an empty line starts a new set.
    pub blocks: bool,
}

/// The sets of a file in its order, each with its id, its cluster or its line.
pub struct LinkSets {
    pub sets: Vec<(String, LinkSet)>,
    /// Nodes and links that the graph lacks.
    pub skipped: u64,
}

/// Reads sets of links, of which at least one is not empty.
pub fn read_link_sets(path: &Path, graph: &Graph, options: SetOptions) -> std::result::Result<LinkSets, InputError> {
    Text::open(path).and_then(|text| link_sets(text, graph, options)).map_err(|fault| fault.in_file(files::shown(path)))
}

/// Reads seeds, and counts what was skipped. Each seed lies in one component; their order is not the file's.
pub fn read_seeds(
    path: &Path,
    graph: &Graph,
    options: SetOptions,
) -> std::result::Result<(Vec<LinkSet>, u64), InputError> {
    let LinkSets { sets, skipped } = read_link_sets(path, graph, options)?;
    let mut seeds = Vec::new();
    for (_, set) in sets {
        let mut by_component = BTreeMap::<_, Vec<LinkId>>::new();
        set.iter().for_each(|link| by_component.entry(graph.component_of_link(link)).or_default().push(link));
        seeds.extend(by_component.into_values().map(LinkSet::from_sorted));
    }
    seeds.sort();
    seeds.dedup();
    Ok((seeds, skipped))
}

pub(super) fn link_sets(mut text: Text, graph: &Graph, options: SetOptions) -> Result<LinkSets> {
    let mut lookup = Lookup::new(graph, options.skip_unknown);
    let sets = if json::is_json(text.head().trim_start()) {
        exported(&mut text, &mut lookup)?
    } else {
        let listing = Listing::read(&mut text, options.kind, &mut lookup)?;
        match listing.kind {
            _ if listing.is_pajek_partition => pajek_partition(&listing.rows, graph)?,
            SeedKind::Nodes => node_lists(&listing.rows, &mut lookup)?,
            SeedKind::Links => link_list(&listing, options.blocks, &mut lookup)?,
            SeedKind::Clusters => cluster_table(&listing, &mut lookup)?,
        }
    };
    if sets.iter().all(|(_, set)| set.is_empty()) {
        refuse!("no set in it holds a link of the graph");
    }
    Ok(LinkSets { sets, skipped: lookup.skipped })
}

type Sets = Vec<(String, LinkSet)>;

fn exported(text: &mut Text, lookup: &mut Lookup) -> Result<Sets> {
    #[derive(Deserialize)]
    struct Community {
        id: Option<Value>,
        links: Vec<[Value; 2]>,
    }
    let mut sets = Vec::new();
    for (line, community) in (1..).zip(json::lines::<Community>(text)) {
        let Community { id, links } = community?;
        let ends = links.iter().map(|ends| ends.each_ref().map(|end| json::scalar(Some(end)).unwrap_or_default()));
        let links = ends.filter_map(|[from, to]| lookup.link(&from, &to, line).transpose());
        sets.push((json::scalar(id.as_ref()).unwrap_or(line.to_string()), links.collect::<Result<_>>()?));
    }
    Ok(sets)
}

fn induced(graph: &Graph, mut nodes: Vec<NodeId>) -> LinkSet {
    nodes.sort_unstable();
    nodes.dedup();
    induced_links(graph, &nodes)
}

fn node_lists(rows: &[Row], lookup: &mut Lookup) -> Result<Sets> {
    // Single nodes hold no links, so a column of them can only be meant as one set.
    let is_column = rows.iter().all(|row| row.width() == 1);
    let lists = rows.chunks(if is_column { rows.len().max(1) } else { 1 }).map(|rows| {
        let names =
            rows.iter().flat_map(|row| row.cells().filter(|cell| !cell.is_empty()).map(|cell| (cell, row.line)));
        let nodes = names.filter_map(|(name, line)| lookup.node(name, line).transpose()).collect::<Result<_>>()?;
        Ok((rows[0].line.to_string(), induced(lookup.graph, nodes)))
    });
    lists.collect()
}

fn link_list(listing: &Listing, blocks: bool, lookup: &mut Lookup) -> Result<Sets> {
    let mut sets = indexmap::IndexMap::<String, Vec<LinkId>>::new();
    let mut block = 1;
    for (at, row) in listing.rows.iter().enumerate() {
        block += u64::from(blocks && at > 0 && listing.follows_gap[at]);
        let link = lookup.link(row.cell(listing.names[0]), row.cell(listing.names[1]), row.line)?;
        sets.entry(row.value(listing.group).map_or(block.to_string(), Into::into)).or_default().extend(link);
    }
    Ok(sets.into_iter().map(|(name, links)| (name, links.into_iter().collect())).collect())
}

fn cluster_table(listing: &Listing, lookup: &mut Lookup) -> Result<Sets> {
    let mut clusters = BTreeMap::<&str, Vec<NodeId>>::new();
    for row in &listing.rows {
        let node = lookup.node(row.cell(listing.names[0]), row.line)?;
        match row.value(listing.group.or(Some(1))) {
            // Programs mark in these ways the nodes that they left out.
            Some("NA" | "-1") => {}
            Some(cluster) => clusters.entry(cluster).or_default().extend(node),
            None if listing.group.is_some() => {}
            None => refuse!(at row.line, "{} has no cluster", row.quoted()),
        }
    }
    Ok(clusters.into_iter().map(|(name, nodes)| (name.into(), induced(lookup.graph, nodes))).collect())
}

/// The cluster of each vertex in turn. Those that the graph lacks were isolated.
fn pajek_partition(rows: &[Row], graph: &Graph) -> Result<Sets> {
    let [count, rows @ ..] = rows else { return Ok(Vec::new()) };
    if count.cell(1).parse() != Ok(rows.len()) {
        refuse!(at count.line, "{} is followed by {} clusters", count.quoted(), rows.len());
    }
    let mut clusters = BTreeMap::<&str, Vec<NodeId>>::new();
    for node in graph.nodes() {
        let Some(row) = graph.name(node).parse::<usize>().ok().and_then(|number| rows.get(number.checked_sub(1)?))
        else {
            let name = quoted(graph.name(node));
            refuse!(
                "a Pajek partition is for nodes numbered from 1 to {}, but the graph has the node {name}",
                rows.len()
            );
        };
        clusters.entry(row.cell(0)).or_default().push(node);
    }
    Ok(clusters.into_iter().map(|(name, nodes)| (name.into(), induced(graph, nodes))).collect())
}
