//! JSON with a list of nodes and a list of links: node-link (NetworkX, D3, vis.js, Graphology) and Cytoscape's.

use serde_json::Value;

use crate::input::draft::{Draft, Node};
use crate::input::error::{Result, refuse};
use crate::input::json::{self, Outline, scalar};
use crate::input::summary::Log;
use crate::input::text::Text;

const OUTLINE: Outline = Outline {
    wrappers: &["elements"],
    lists: &["nodes", "links", "edges"],
    fields: &["data", "attributes", "id", "key", "name", "label", "source", "target", "from", "to", "weight", "value"],
};

/// An end as the link gives it.
enum End {
    Id(Node),
    /// An id, or a place in the list of nodes.
    Number(u64),
}

struct Reader<'a> {
    draft: &'a mut Draft,
    nodes: Vec<Node>,
    /// Some node has a number for its id, so numbers in links are ids.
    has_numeric_ids: bool,
    /// The links with numbers for ends, which wait for the list of nodes.
    waiting: Vec<([End; 2], Option<String>)>,
    has_links: bool,
}

pub fn read(text: &mut Text, draft: &mut Draft, log: &mut Log) -> Result<()> {
    let has_list = ["links", "edges"].iter().any(|key| json::has_key(text.head(), key));
    let mut reader = Reader { draft, nodes: Vec::new(), has_numeric_ids: false, waiting: Vec::new(), has_links: false };
    json::each_object(text, &OUTLINE, |list, object| reader.add(list, object))?;
    if !reader.has_links && !has_list {
        refuse!(
            "this JSON has no list of links with a source and a target, and is no export of works that is read; save \
             the graph as node-link JSON, an edge list or GraphML"
        );
    }
    reader.finish(log)
}

/// Cytoscape and Graphology keep an element's fields in an object of their own.
fn field<'a>(object: &'a Value, keys: &[&str]) -> Option<&'a Value> {
    let holders = [object.get("data"), Some(object), object.get("attributes")];
    keys.iter()
        .find_map(|key| holders.iter().flatten().find_map(|holder| holder.get(key).filter(|value| !value.is_null())))
}

/// An id may be a list, as a tuple of Python is. D3 replaces an end by its whole node.
fn name(id: &Value) -> Option<String> {
    match id {
        Value::Array(_) => Some(id.to_string()),
        Value::Object(_) => name(field(id, &["id", "name"])?),
        _ => scalar(Some(id)),
    }
}

impl Reader<'_> {
    fn add(&mut self, list: &str, object: &Value) -> Result<()> {
        match (list, field(object, &["source", "from"]), field(object, &["target", "to"])) {
            ("nodes", ..) | ("elements", None, None) => self.add_node(object),
            (_, Some(from), Some(to)) => {
                self.has_links = true;
                let weight = scalar(field(object, &["weight", "value"]));
                match [self.end(from)?, self.end(to)?] {
                    [End::Id(from), End::Id(to)] => self.draft.link(from, to, weight.as_deref())?,
                    ends => self.waiting.push((ends, weight)),
                }
                Ok(())
            }
            ("", ..) if !self.has_links => Ok(()),
            _ => refuse!("a link lacks its source or its target"),
        }
    }

    fn add_node(&mut self, object: &Value) -> Result<()> {
        let id = field(object, &["id", "key"]).and_then(name);
        self.has_numeric_ids |= id.as_ref().is_some_and(|id| id.parse::<u64>().is_ok());
        let label = scalar(field(object, &["label", "name"]));
        // Without ids, links give a node's name or its place.
        let node = match id.as_ref().or(label.as_ref().filter(|label| !self.draft.has_node(label) || self.has_links)) {
            Some(name) => self.draft.node(name)?,
            None => self.draft.node(&format!("#{}", self.nodes.len()))?,
        };
        self.nodes.push(node);
        self.draft.label(node, label.as_deref())
    }

    fn end(&mut self, end: &Value) -> Result<End> {
        match (end.as_u64(), name(end)) {
            (Some(number), _) => Ok(End::Number(number)),
            (None, name) => self.draft.node(&name.unwrap_or_default()).map(End::Id),
        }
    }

    fn finish(self, log: &mut Log) -> Result<()> {
        let Self { draft, nodes, has_numeric_ids, waiting, .. } = self;
        let numbers = || {
            waiting
                .iter()
                .flat_map(|(ends, _)| ends)
                .filter_map(|end| if let End::Number(number) = *end { Some(number) } else { None })
        };
        let are_ids = has_numeric_ids && numbers().all(|number| draft.has_node(&number.to_string()));
        let are_places = !are_ids && !nodes.is_empty() && numbers().all(|number| number < nodes.len() as u64);
        if !nodes.is_empty() && !are_places && !has_numeric_ids {
            refuse!("a link gives a number that is neither an id nor a place among the {} nodes", nodes.len());
        }
        if are_places && has_numeric_ids {
            log.notice("the links give numbers that are not all ids, so they were read as places in the list of nodes");
        }
        for (ends, weight) in waiting {
            let [from, to] = ends.map(|end| match end {
                End::Id(node) => Ok(node),
                End::Number(place) if are_places => Ok(nodes[place as usize]),
                End::Number(id) => draft.numbered(id),
            });
            draft.link(from?, to?, weight.as_deref())?;
        }
        Ok(())
    }
}
