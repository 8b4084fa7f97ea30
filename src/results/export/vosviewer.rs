//! VOSviewer's JSON file. It has no coordinates, so VOSviewer lays the map out itself.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::Export;
use super::assignment::Assignment;
use super::xml::escaped;
use crate::graph::NodeId;
use crate::results::{Labeller, Listed, members};

/// VOSviewer knows clusters 1 to 1,000, and the last is kept for the remaining nodes.
const CLUSTERS: usize = 999;

fn array(out: &mut dyn Write, key: &str, values: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, "\"{key}\":[")?;
    for (at, value) in values.enumerate() {
        write!(out, "{}\n{value}", if at == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}

pub fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let (graph, communities) = (export.graph, export.listed());
    let (assignment, labeller) = (Assignment::new(export), Labeller::new(graph));
    let strongest: BTreeSet<u32> = graph.nodes().filter_map(|node| Some(assignment.strongest(node)?.rank)).collect();
    let clusters: Vec<&Listed> =
        communities.iter().filter(|community| strongest.contains(&community.number)).take(CLUSTERS).collect();
    let cluster_of = |node| clusters.binary_search_by_key(&assignment.strongest(node)?.rank, |c| c.number).ok();

    let score = |rank: u32, grade: f64| (format!("Grade in {rank}"), json!(grade));
    let zeros: Map<_, _> = assignment.column_ranks().map(|rank| score(rank, 0.0)).collect();
    let item = |node: NodeId| {
        let mut scores = zeros.clone();
        scores.extend(assignment.memberships_in_columns(node).map(|held| score(held.rank, held.grade)));
        scores.insert("Grade".into(), json!(assignment.strongest(node).map_or(0.0, |strongest| strongest.grade)));
        let description = match graph.description(node).and_then(|about| about.title.as_deref()) {
            Some(title) => format!("{}: {title}", graph.name(node)),
            None => graph.name(node).to_owned(),
        };
        json!({
            "id": node.0 + 1,
            "label": graph.label(node),
            // VOSviewer shows descriptions as HTML.
            "description": escaped(&description),
            "cluster": cluster_of(node).unwrap_or(clusters.len()) + 1,
            "weights": { "Communities": assignment.memberships(node).count() },
            "scores": scores,
        })
    };
    let link = |link| {
        let [source, target] = graph.ends(link);
        json!({ "source_id": source.0 + 1, "target_id": target.0 + 1, "strength": 1 })
    };
    let name = |community: &&Listed| match export.topics.and_then(|topics| topics.levels.first()) {
        Some(level) => level.topics().nth(community.number as usize - 1).map_or_else(String::new, |t| t.label().into()),
        None => format!("{}: {}", community.number, labeller.label(graph, &members(graph, community.links))),
    };
    let remainder = graph.nodes().any(|node| cluster_of(node).is_none()).then(|| "other".to_owned());
    let names = clusters.iter().map(name).chain(remainder);

    let info =
        json!({ "title": "Link communities", "description": escaped(&serde_json::to_string(export.provenance)?) });
    write!(out, "{{\"info\":{info},\n\"network\":{{")?;
    array(out, "items", graph.nodes().map(item))?;
    writeln!(out, ",")?;
    array(out, "links", graph.links().map(link))?;
    writeln!(out, ",")?;
    array(out, "clusters", names.zip(1..).map(|(label, cluster)| json!({ "cluster": cluster, "label": label })))?;
    writeln!(out, "}}}}")
}
