//! Every record of an export, linked or not, with who wrote it, where, and how often it is cited. None of it affects a
//! search. Runs store it, so a change here is a change of the stored format.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Serialize};

use crate::graph::{Graph, NodeId};

/// A kind of name that papers share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facet {
    Author,
    Journal,
    Institution,
    Country,
    DocumentType,
}

impl Facet {
    pub const ALL: [Self; 5] = [Self::Author, Self::Journal, Self::Institution, Self::Country, Self::DocumentType];
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Paper {
    /// Its node's name in a network of citations.
    pub name: Box<str>,
    pub label: Box<str>,
    pub title: Box<str>,
    pub doi: Box<str>,
    pub year: Option<i16>,
    /// As the database counted.
    pub times_cited: Option<u32>,
    /// The nodes whose topics are the paper's: its own, or none if it has no link.
    pub nodes: Box<[NodeId]>,
}

/// The names of one facet, and which of them each paper has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// Distinct and sorted.
    pub names: Vec<Box<str>>,
    /// Where each paper's part of `members` ends.
    ends: Vec<u32>,
    members: Vec<u32>,
}

impl Column {
    /// Takes each paper's names, and drops its repeats.
    pub fn new<'a>(lists: impl Iterator<Item = impl IntoIterator<Item = &'a str>>) -> Self {
        // The names are first numbered as they come, each with the last paper that has it.
        let mut met: IndexMap<&str, usize, FxBuildHasher> = IndexMap::default();
        let (mut ends, mut members) = (Vec::new(), Vec::new());
        for (paper, list) in lists.enumerate() {
            for name in list {
                let (number, last_paper) = met.insert_full(name, paper);
                members.extend((last_paper != Some(paper)).then_some(number as u32));
            }
            ends.push(members.len() as u32);
        }
        let mut sorted: Vec<(&str, usize)> = met.into_keys().zip(0..).collect();
        sorted.sort_unstable();
        let mut places = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(&(_, number), place)| places[number] = place);
        members.iter_mut().for_each(|member| *member = places[*member as usize]);
        Self { names: sorted.into_iter().map(|(name, _)| name.into()).collect(), ends, members }
    }

    /// A paper's places in `names`, in the record's order.
    pub fn of(&self, paper: usize) -> &[u32] {
        let start = paper.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.members[start as usize..self.ends[paper] as usize]
    }

    pub fn names_of(&self, paper: usize) -> impl Iterator<Item = &str> {
        self.of(paper).iter().map(|&place| &*self.names[place as usize])
    }

    fn fits(&self, papers: usize) -> bool {
        self.ends.len() == papers
            && self.ends.is_sorted()
            && self.ends.last().map_or(0, |&end| end as usize) == self.members.len()
            && self.members.iter().all(|&place| (place as usize) < self.names.len())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Records {
    /// Sorted by name.
    pub papers: Vec<Paper>,
    pub(super) columns: [Column; Facet::ALL.len()],
    /// How many addresses the records have, and how many of those name no known country.
    pub addresses: u64,
    pub addresses_without_country: u64,
}

impl Records {
    pub fn column(&self, facet: Facet) -> &Column {
        &self.columns[facet as usize]
    }

    /// Makes each paper the node of its own name, if the graph has one.
    pub fn place_by_name(&mut self, graph: &Graph) {
        // Asking the graph would have it sort the names of all nodes, which are far more.
        let by_name: FxHashMap<&str, usize> = self.papers.iter().map(|paper| &*paper.name).zip(0..).collect();
        let placed: Vec<_> = graph.nodes().filter_map(|node| Some((*by_name.get(graph.name(node))?, node))).collect();
        self.papers.iter_mut().for_each(|paper| paper.nodes = Box::default());
        placed.into_iter().for_each(|(paper, node)| self.papers[paper].nodes = [node].into());
    }

    /// What a graph itself tells of some of its nodes: their years and journals.
    pub fn of_nodes(graph: &Graph, mut nodes: Vec<NodeId>) -> Self {
        nodes.sort_unstable_by_key(|&node| graph.name(node));
        let paper = |&node: &NodeId| {
            let about = graph.description(node);
            Paper {
                name: graph.name(node).into(),
                label: graph.label(node).into(),
                title: about.and_then(|about| about.title.clone()).unwrap_or_default(),
                doi: about.and_then(|about| about.doi.clone()).unwrap_or_default(),
                year: about.and_then(|about| about.year),
                times_cited: None,
                nodes: [node].into(),
            }
        };
        let column = |facet| {
            let name = |&node: &NodeId| graph.description(node)?.journal.as_deref().filter(|_| facet == Facet::Journal);
            Column::new(nodes.iter().map(name))
        };
        Self { papers: nodes.iter().map(paper).collect(), columns: Facet::ALL.map(column), ..Self::default() }
    }

    /// Whether stored records can be those of a graph.
    pub fn fit(&self, graph: &Graph) -> bool {
        self.columns.iter().all(|column| column.fits(self.papers.len()))
            && self.papers.iter().flat_map(|paper| &paper.nodes).all(|node| node.index() < graph.node_count())
    }
}
