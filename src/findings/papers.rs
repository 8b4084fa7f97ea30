//! What the findings count: the records of an export, or else the nodes.

use rustc_hash::FxHashMap;

use crate::graph::Graph;
use crate::input::{Records, way_to_field};
use crate::store::{self, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Records,
    /// The papers among the nodes, in a run that was made before records were kept.
    LinkedPapers,
    Nodes,
}

pub struct Papers {
    pub records: Records,
    pub basis: Basis,
    /// Times cited, over the mean of the papers of the same year.
    pub impacts: Vec<Option<f64>>,
    databases: Vec<String>,
}

impl Papers {
    pub fn new(records: Records, basis: Basis) -> Self {
        let counted = records.papers.iter().map(|paper| paper.year.zip(paper.times_cited));
        let mut years: FxHashMap<i16, (f64, f64)> = FxHashMap::default();
        for (year, cited) in counted.clone().flatten() {
            let (citations, papers) = years.entry(year).or_default();
            (*citations, *papers) = (*citations + f64::from(cited), *papers + 1.0);
        }
        let impact = |(year, cited)| {
            let (citations, papers) = years[&year];
            (citations > 0.0).then(|| f64::from(cited) * papers / citations)
        };
        Self { impacts: counted.map(|paper| paper.and_then(impact)).collect(), records, basis, databases: Vec::new() }
    }

    pub fn of_run(run: &Run) -> store::Result<Self> {
        let graph = &*run.graph;
        Ok(match run.dir.records(graph)? {
            Some(records) => Self {
                databases: run.creation.input.exports.iter().flat_map(|exports| exports.databases.clone()).collect(),
                ..Self::new(records, Basis::Records)
            },
            None => match graph.nodes().filter(|&node| graph.is_paper(node)).collect::<Vec<_>>() {
                papers if papers.is_empty() => Self::of_nodes(graph),
                papers => Self::new(Records::of_nodes(graph, papers), Basis::LinkedPapers),
            },
        })
    }

    pub fn of_nodes(graph: &Graph) -> Self {
        Self::new(Records::of_nodes(graph, graph.nodes().collect()), Basis::Nodes)
    }

    pub fn len(&self) -> usize {
        self.records.papers.len()
    }

    pub fn noun(&self) -> &'static str {
        if self.basis == Basis::Nodes { "node" } else { "paper" }
    }

    pub fn lacks_records(&self) -> bool {
        self.basis == Basis::LinkedPapers
    }

    pub fn has_impacts(&self) -> bool {
        self.impacts.iter().any(Option::is_some)
    }

    /// Why no paper has a field, and how to get it.
    pub fn lack_of(&self, field: &str) -> String {
        match self.basis {
            Basis::Nodes => format!("this network has no {field}, since it was not read from a bibliographic export"),
            Basis::LinkedPapers => format!(
                "this run has no {field}, since an earlier version of nodecut made it; `nodecut reread` takes them \
                 from its export without searching again"
            ),
            Basis::Records => format!(
                "the export has no {field}. {}, and give all files to `nodecut reread`, which does not search again",
                way_to_field(field, &self.databases)
            ),
        }
    }
}
