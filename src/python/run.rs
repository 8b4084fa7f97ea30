//! A run as it stood when it was read. Its facts cross to Python as JSON.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use clap::ValueEnum;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::json;

use super::background::compute;
use super::findings::Request;
use super::flags::parse;
use super::sets::Sets;
use crate::cli::{DirArg, figure, with_report};
use crate::findings::node_diversities;
use crate::graph::Role;
use crate::map::Measure;
use crate::results::topics::{LabelledTopic, Level, Levels, Share, Topic, TopicTree};
use crate::results::{
    Containment, Head, MeanLinks, Ranked, Selection, Standing, find_topic, hierarchy, parameters_to_json,
};
use crate::store;

#[derive(Clone)]
#[pyclass(frozen, module = "nodecut._native")]
pub struct Run {
    stored: Arc<store::Run>,
    tree: Arc<TopicTree>,
}

impl Run {
    pub fn new(stored: store::Run) -> anyhow::Result<Self> {
        let tree = stored.topic_tree()?;
        // Made here, since making it may need a pool of threads.
        tree.labeller();
        Ok(Self { stored: stored.into(), tree: tree.into() })
    }

    fn relabelled(&self) -> anyhow::Result<Self> {
        let tree = self.stored.topic_tree()?.with_labeller(self.tree.labeller().clone());
        Ok(Self { stored: self.stored.clone(), tree: tree.into() })
    }

    fn compute<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Self) -> anyhow::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let run = self.clone();
        compute(py, move || work(&run))
    }
}

#[pymethods]
impl Run {
    #[staticmethod]
    fn open(py: Python, dir: PathBuf) -> PyResult<Self> {
        compute(py, move || Self::new(DirArg { dir: Some(dir) }.find()?.load()?))
    }

    #[getter]
    fn dir(&self) -> PathBuf {
        self.stored.dir.path().into()
    }

    fn facts(&self) -> String {
        let store::Run { graph, state, history, creation, warnings, dir, .. } = &*self.stored;
        let levels = self.tree.levels().filter(|level| !level.is_empty());
        let facts = json!({
            "node_count": graph.node_count(),
            "link_count": graph.link_count(),
            "accepted": state.catalogue().accepted_count(),
            "beyond_chance": state.accepted_beyond_chance(graph),
            "has_structure": self.tree.has_structure(),
            "finished": state.was_finished(),
            "round": state.round(),
            "elapsed_seconds": history.elapsed_seconds(),
            "parameters": parameters_to_json(state.parameters()),
            "agreement": self.tree.agreement(),
            "levels": levels.map(|level| (level.number, level.len())).collect::<Vec<_>>(),
            "default_level": self.tree.default_level().map(|level| level.number),
            "notices": creation.notices,
            "warnings": warnings.iter().cloned().chain(dir.unplaced_labels(&self.tree)).collect::<Vec<_>>(),
        });
        facts.to_string()
    }

    fn names(&self) -> Vec<&str> {
        self.stored.graph.nodes().map(|node| self.stored.graph.name(node)).collect()
    }

    fn degrees(&self) -> Vec<u32> {
        self.stored.graph.nodes().map(|node| self.stored.graph.degree(node)).collect()
    }

    /// For each node, what its file says about it, or `null`.
    fn descriptions(&self, py: Python) -> PyResult<String> {
        self.compute(py, |run| {
            let graph = &run.stored.graph;
            let describe = |node| {
                let about = graph.description(node)?;
                let role = about.role.map(Role::name);
                Some(json!({
                    "label": graph.label(node), "role": role, "year": about.year, "title": about.title,
                    "author": about.author, "journal": about.journal, "doi": about.doi,
                }))
            };
            Ok(serde_json::to_string(&graph.nodes().map(describe).collect::<Vec<_>>())?)
        })
    }

    /// One set of all links.
    fn whole(&self) -> Sets {
        Sets { tree: self.tree.clone(), sets: vec![self.stored.graph.links().collect()] }
    }

    /// The link sets of all topics, level by level.
    fn topic_sets(&self) -> Sets {
        Sets { tree: self.tree.clone(), sets: self.tree.topics().map(|topic| topic.links().clone()).collect() }
    }

    fn topics(&self, py: Python, level: u32) -> PyResult<String> {
        self.compute(py, move |run| {
            let topics: Vec<_> = run.tree.level(level).into_iter().flat_map(Level::topics).collect();
            crate::results::topics::prepare_labels(topics.iter().copied());
            Ok(serde_json::to_string(&topics.into_par_iter().map(TopicFacts::of).collect::<Vec<_>>())?)
        })
    }

    /// The names of the topics that some words find, the best first.
    fn topics_about(&self, py: Python, words: String) -> PyResult<Vec<String>> {
        self.compute(py, move |run| Ok(run.tree.topics_about(&words).iter().map(|it| it.name.to_string()).collect()))
    }

    /// The same run with a label given to one topic.
    fn renamed(&self, py: Python, topic: String, label: String) -> PyResult<Self> {
        self.compute(py, move |run| {
            // The file may have changed since the run was read.
            let tree = run.stored.topic_tree()?;
            let topic = find_topic(&tree, &topic).map_err(|error| PyValueError::new_err(error.to_string()))?;
            run.stored.rename_topic(topic, &label)?;
            run.relabelled()
        })
    }

    /// The same run with the labels of another.
    fn renamed_from(&self, py: Python, other: PathBuf) -> PyResult<Self> {
        self.compute(py, move |run| {
            run.stored.adopt_labels(&DirArg { dir: Some(other) }.find()?.load()?)?;
            run.relabelled()
        })
    }

    /// The communities that the flags of a selection leave, and their facts.
    fn communities(&self, py: Python, words: Vec<OsString>) -> PyResult<(Sets, String)> {
        let selection: Selection = parse(words)?;
        self.compute(py, move |run| {
            let store::Run { graph, state, .. } = &*run.stored;
            let selected = selection.apply(graph, state);
            let selected = selected.map_err(|error| PyValueError::new_err(error.to_string()))?;
            let facts = |community: &Ranked| CommunityFacts {
                head: Head::of(community),
                bond: community.bond(graph),
                range_at_most: community.nearest_lower.map(|distance| MeanLinks::of(graph, distance)),
            };
            let sets = selected.iter().map(|community| community.links().clone()).collect();
            let facts = serde_json::to_string(&selected.par_iter().map(facts).collect::<Vec<_>>())?;
            Ok((Sets { tree: run.tree.clone(), sets }, facts))
        })
    }

    /// The SVG text of a level's map, and what it leaves out.
    fn map(&self, py: Python, level: &str, colour: Option<&str>) -> PyResult<(String, Vec<String>)> {
        let (level, colour) = (levels(level)?, colour.map(|colour| Measure::from_str(colour, true)).transpose());
        let colour = colour.map_err(|_| PyValueError::new_err("colour must be \"year\", \"growth\" or \"impact\""))?;
        self.compute(py, move |run| figure(&run.stored, &run.tree, level, colour))
    }

    fn findings(
        &self,
        py: Python,
        table: String,
        level: &str,
        groups: (Option<String>, Option<String>),
        since: Option<i16>,
    ) -> PyResult<(String, Vec<String>)> {
        let (by, column) = groups;
        let by = by.map(|by| by.parse().map_err(|cause| PyValueError::new_err(format!("invalid by {by:?}: {cause}"))));
        let request = Request { table, level: levels(level)?, by: by.transpose()?, column, since };
        self.compute(py, move |run| request.answer(&run.stored, &run.tree))
    }

    /// For each node, on the default level.
    fn diversities(&self, py: Python) -> PyResult<Vec<Option<f64>>> {
        self.compute(py, |run| {
            let (graph, level) = (&run.stored.graph, run.tree.default_level());
            Ok(level.map_or_else(|| vec![None; graph.node_count()], |level| node_diversities(graph, level)))
        })
    }

    /// With a level, the report opens on that and leaves out the communities.
    fn report(&self, py: Python, level: Option<&str>) -> PyResult<String> {
        let selection = Selection { topics: level.map(levels).transpose()?, ..Selection::default() };
        self.compute(py, move |run| {
            let mut page = Vec::new();
            with_report(&run.stored, &selection, Containment::DEFAULT, |report| Ok(report.write(&mut page)?))?;
            Ok(String::from_utf8(page)?)
        })
    }

    /// The direct relations among the communities with these ids: a child's position, a parent's, their shared links,
    /// and the share of the child that these are.
    fn hierarchy(
        &self,
        py: Python,
        ids: Vec<String>,
        containment: Option<&str>,
    ) -> PyResult<Vec<(usize, usize, u32, f64)>> {
        let containment = containment.map_or(Ok(Containment::DEFAULT), |text| {
            text.parse().map_err(|cause| PyValueError::new_err(format!("invalid containment {text:?}: {cause}")))
        })?;
        self.compute(py, move |run| {
            let entries = run.stored.state.catalogue().entries().iter();
            let by_id: FxHashMap<_, _> = entries.map(|entry| (entry.id().to_string(), entry)).collect();
            let unranked = |id| Ranked { entry: by_id[id], rank: 0, standing: Standing::Distinct, chance: None };
            let all: Vec<_> = ids.iter().map(unranked).collect();
            let relations = hierarchy(&run.stored.graph, &all, containment).into_iter();
            Ok(relations
                .map(|r| (r.child, r.parent, all[r.child].links().shared(all[r.parent].links()), r.share))
                .collect())
        })
    }
}

fn levels(text: &str) -> PyResult<Levels> {
    text.parse().map_err(|cause| PyValueError::new_err(format!("invalid level {text:?}: {cause}")))
}

#[derive(Serialize)]
struct TopicFacts<'a> {
    #[serde(flatten)]
    topic: LabelledTopic<'a>,
    /// For each of its parents and children, the links that they share.
    parent_links: Vec<u32>,
    child_links: Vec<u32>,
    /// For each of its parents, the share of it that that holds.
    parent_shares: Vec<f64>,
}

impl<'a> TopicFacts<'a> {
    fn of(topic: Topic<'a>) -> Self {
        let links = |relatives: Vec<Share>| relatives.iter().map(|relative| relative.links).collect();
        Self {
            topic: LabelledTopic::of(topic),
            parent_links: links(topic.parents()),
            child_links: links(topic.children()),
            parent_shares: topic.parents().iter().map(|parent| parent.weight as f64 / topic.weight as f64).collect(),
        }
    }
}

#[derive(Serialize)]
struct CommunityFacts {
    #[serde(flatten)]
    head: Head,
    bond: f32,
    range_at_most: Option<MeanLinks>,
}
