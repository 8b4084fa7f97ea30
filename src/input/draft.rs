//! Collects what the readers of graph files find: nodes, labels, weights and the sides of a two-mode network.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::error::{Result, quoted, refuse};
use super::names::{Names, composed};
use super::options::Options;
use super::summary::Summary;
use super::weights::Weights;
use super::{limits, odd_names};
use crate::graph::{Description, Graph, GraphBuilder, PendingNode};

/// Twice the index of a name, plus one on the right side of a two-mode network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node(u32);

impl Node {
    /// The node of the same name on the other side, if the network has two.
    pub fn on_right_if(self, two_mode: bool) -> Self {
        Self(self.0 | u32::from(two_mode))
    }
}

#[derive(Default)]
pub struct Draft {
    weights: Weights,
    names: Names,
    links: Vec<[Node; 2]>,
    descriptions: FxHashMap<u32, Description>,
    /// The most nodes that a file claims, listed or not.
    claimed_nodes: u64,
}

impl Draft {
    pub fn new(options: &Options) -> Self {
        Self { weights: Weights::new(options.min_weight), ..Self::default() }
    }

    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    pub fn has_node(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// How many links have ends with no other link.
    pub fn lone_links(&self) -> usize {
        let mut degrees = vec![0_u8; 2 * self.names.len()];
        for node in self.links.iter().flatten() {
            degrees[node.0 as usize] = degrees[node.0 as usize].saturating_add(1);
        }
        self.links.iter().filter(|ends| ends.iter().all(|node| degrees[node.0 as usize] == 1)).count()
    }

    pub fn claim_nodes(&mut self, count: u64) {
        self.claimed_nodes = self.claimed_nodes.max(count);
    }

    #[inline]
    pub fn node(&mut self, name: &str) -> Result<Node> {
        if name.is_empty() {
            refuse!("a node's id is empty");
        }
        if self.names.len() >= limits::LINKS {
            refuse!("{}", limits::too_many("nodes"));
        }
        Ok(Node(2 * self.names.index(name)))
    }

    pub fn numbered(&mut self, number: u64) -> Result<Node> {
        match usize::try_from(number).ok().and_then(|number| self.names.find_number(number)) {
            Some(index) => Ok(Node(2 * index)),
            None => self.node(&number.to_string()),
        }
    }

    pub fn label(&mut self, node: Node, label: Option<&str>) -> Result<()> {
        self.describe(node, Description { label: label.map(Into::into), ..Description::default() })
    }

    pub fn describe(&mut self, node: Node, mut about: Description) -> Result<()> {
        let name = self.names.name(node.0 / 2);
        let label = about.label.as_deref().map(|label| composed(label.trim()));
        about.label = label.filter(|label| !label.is_empty() && label != name).map(Into::into);
        if about == Description::default() {
            return Ok(());
        }
        let known = self.descriptions.entry(node.0 / 2).or_default();
        if let (Some(old), Some(new)) = (&known.label, &about.label)
            && old != new
        {
            refuse!("the id {} stands for two nodes, {} and {}", quoted(name), quoted(old), quoted(new));
        }
        *known = Description { label: about.label.or(known.label.take()), ..about };
        Ok(())
    }

    /// Adds a link unless it is too light.
    #[inline]
    pub fn link(&mut self, from: Node, to: Node, weight: Option<&str>) -> Result<()> {
        if self.links.len() >= limits::LINKS {
            refuse!("{}", limits::too_many("links"));
        }
        if self.weights.admit(weight)? {
            self.links.push([from, to]);
        }
        Ok(())
    }

    pub fn link_names(&mut self, from: &str, to: &str, weight: Option<&str>) -> Result<()> {
        let (from, to) = (self.node(from)?, self.node(to)?);
        self.link(from, to, weight)
    }

    /// Adds the link that a cell of a matrix stands for, unless the cell is zero.
    pub fn link_by_cell(&mut self, from: Node, to: Node, cell: &str) -> Result<()> {
        match cell.replacen(',', ".", 1).parse::<f64>() {
            Ok(0.0) => Ok(()),
            Ok(value) if value.is_finite() => self.link(from, to, Some(cell)),
            _ => refuse!("the matrix holds {}, which is not a number", quoted(cell)),
        }
    }

    pub fn finish(mut self, options: &Options, summary: &mut Summary) -> Result<Graph> {
        summary.remarks.extend(self.weights.notice()?);
        summary.remarks.extend(odd_names::notices(&self.names));
        let mut linked = vec![false; 2 * self.names.len()];
        self.links.iter().flatten().for_each(|node| linked[node.0 as usize] = true);
        let sides_clash = linked.chunks(2).any(|sides| sides[0] && sides[1]);
        if sides_clash {
            summary.remarks.push("the two sides share ids, so nodes are named left:ID and right:ID".into());
        }

        let mut builder = GraphBuilder::default();
        let mut taken = FxHashSet::default();
        let mut pending: Vec<Option<PendingNode>> = vec![None; linked.len()];
        for node in (0..linked.len()).filter(|&node| linked[node]) {
            let mut about = self.descriptions.remove(&(node as u32 / 2));
            let label = about.as_mut().filter(|_| options.name_by_label).and_then(|about| about.label.take());
            let mut name = Cow::from(label.as_deref().unwrap_or(self.names.name(node as u32 / 2)));
            if sides_clash {
                name = format!("{}:{name}", ["left", "right"][node % 2]).into();
            }
            let added = builder.node(&name);
            if options.name_by_label && !taken.insert(added) {
                refuse!("two nodes have the label {}, so --name-by-label would merge them", quoted(&name));
            }
            if let Some(about) = about.filter(|about| *about != Description::default()) {
                *builder.description_mut(added) = about;
            }
            pending[node] = Some(added);
        }
        let unlinked = linked.chunks(2).filter(|sides| !sides[0] && !sides[1]).count() as u64;
        let named = self.names.len() as u64 + linked.chunks(2).filter(|sides| sides[0] && sides[1]).count() as u64;
        drop(self.names);
        for [from, to] in self.links {
            if let (Some(from), Some(to)) = (pending[from.0 as usize], pending[to.0 as usize]) {
                builder.link(from, to);
            }
        }

        let (graph, simplified) = builder.build();
        let dropped = &mut summary.dropped;
        (dropped.loops, dropped.repeated_links) = (simplified.loops, simplified.repeated_links);
        dropped.light_links = self.weights.too_light;
        dropped.isolated_nodes = simplified.isolated_nodes + unlinked + self.claimed_nodes.saturating_sub(named);
        Ok(graph)
    }
}
