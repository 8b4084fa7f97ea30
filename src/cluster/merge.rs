//! Reads runs of one graph, and writes the run that unites them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use crate::graph::Graph;
use crate::input::Records;
use crate::live::{missing_shards, shard_list};
use crate::search::{Parameter, ParameterError, Parameters, Shard, State};
use crate::store::{Assignment, Creation, NewRun, RunDir, StoreError};
use crate::text::thousands;

/// Parameters in which shards, and independent runs, are meant to differ.
const DISTINGUISHING: [&str; 2] = ["shard", "rng-seed"];

/// Runs that cannot be merged as the caller asks.
#[derive(Debug, thiserror::Error)]
pub enum MergeError {
    #[error("there is no run to merge")]
    Nothing,
    #[error(
        "the runs are on different graphs: {0} and {1} differ in their links, their weights or the names of their nodes"
    )]
    Graphs(String, String),
    #[error("the runs have different parameters; give those to go on with:\n{}", .0.join("\n"))]
    Parameters(Vec<String>),
    #[error("a merged run covers the whole graph, so it takes no --shard")]
    Sharded,
    #[error(transparent)]
    Value(#[from] ParameterError),
}

pub struct Merge {
    graph: Arc<Graph>,
    creation: Creation,
    /// The first sound ones among the runs.
    records: Option<Records>,
    runs: Vec<(RunDir, State)>,
    /// The damage that loading met.
    pub warnings: Vec<String>,
}

impl Merge {
    /// How the notice begins that names the runs of a merge.
    pub const NOTICE: &str = "merged from";

    /// A run that is named twice counts once. Nothing depends on the order of `dirs`.
    pub fn read(dirs: Vec<RunDir>) -> anyhow::Result<Self> {
        let place = |dir: RunDir| (dir.path().canonicalize().unwrap_or_else(|_| dir.path().into()), dir);
        let mut dirs = dirs.into_iter().map(place).collect::<BTreeMap<_, _>>().into_values();
        let first = dirs.next().ok_or(MergeError::Nothing)?.load()?;
        let (graph, creation, checksum) = (first.graph.clone(), first.creation, first.graph.checksum());
        let runs = vec![(first.dir, first.state)];
        let mut merge = Self { graph, creation, records: None, runs, warnings: first.warnings };
        for dir in dirs {
            let run = dir.load()?;
            if run.graph.checksum() != checksum {
                let sized = |dir, graph: &Graph| {
                    let kind = if graph.is_weighted() { "weighted " } else { "" };
                    format!("{dir} ({} {kind}links)", thousands(graph.link_count()))
                };
                return Err(MergeError::Graphs(sized(&merge.runs[0].0, &merge.graph), sized(&dir, &run.graph)).into());
            }
            merge.warnings.extend(run.warnings);
            merge.runs.push((dir, run.state));
        }
        let mut warn = |error: StoreError| merge.warnings.push(error.to_string());
        merge.records = merge.runs.iter().find_map(|(dir, _)| dir.records(&merge.graph).map_err(&mut warn).ok()?);
        Ok(merge)
    }

    pub fn run_count(&self) -> usize {
        self.runs.len()
    }

    /// The runs' common parameters with the lowest RNG seed, overridden by those given.
    pub fn parameters(&self, given: &[Assignment]) -> Result<Parameters, MergeError> {
        let is_open = |parameter: &&Parameter| {
            !DISTINGUISHING.contains(&parameter.key) && given.iter().all(|given| given.key != parameter.key)
        };
        let conflicts: Vec<_> = Parameters::ALL.iter().filter(is_open).filter_map(|p| self.conflict(p)).collect();
        if !conflicts.is_empty() {
            return Err(MergeError::Parameters(conflicts));
        }
        let lowest = self.runs.iter().map(|(_, state)| state.parameters()).min_by_key(|parameters| parameters.rng_seed);
        let mut parameters = Parameters { shard: Shard::WHOLE, ..lowest.ok_or(MergeError::Nothing)?.clone() };
        given.iter().try_for_each(|Assignment { key, value }| parameters.set(key, value))?;
        if parameters.shard == Shard::WHOLE { Ok(parameters) } else { Err(MergeError::Sharded) }
    }

    fn conflict(&self, parameter: &Parameter) -> Option<String> {
        let mut holders = BTreeMap::new();
        for (dir, state) in &self.runs {
            holders.entry(parameter.value_in(state.parameters())).or_insert(dir);
        }
        let values: Vec<_> = holders.iter().map(|(value, dir)| format!("{value} in {dir}")).collect();
        (values.len() > 1).then(|| format!("  --{} is {}", parameter.key, values.join(", ")))
    }

    /// For each RNG seed, since that decides how the graph is split.
    fn missing(&self) -> BTreeMap<u64, Vec<Shard>> {
        let all = || self.runs.iter().map(|(_, state)| state.parameters());
        let missing = |seed| missing_shards(all().filter(|p| p.rng_seed == seed).map(|p| p.shard));
        let seeds: BTreeSet<_> = all().map(|parameters| parameters.rng_seed).collect();
        seeds.into_iter().map(|seed| (seed, missing(seed))).collect()
    }

    /// Names the shards that are missing and the runs that are unfinished.
    pub fn gaps(&self) -> Vec<String> {
        let missing = self.missing();
        let of_seed = |seed| if missing.len() > 1 { format!(" of rng-seed {seed}") } else { String::new() };
        let missing = missing.iter().filter(|(_, shards)| !shards.is_empty());
        let missing = missing.map(|(seed, shards)| format!("missing shards{}: {}", of_seed(seed), shard_list(shards)));
        let unfinished = self.runs.iter().filter(|(_, state)| !state.was_finished()).map(|(dir, state)| {
            let shard = Some(state.parameters().shard).filter(|&shard| shard != Shard::WHOLE);
            let shard = shard.map(|shard| format!(" (shard {shard})")).unwrap_or_default();
            format!("{dir}{shard} is unfinished, at round {}", thousands(state.round()))
        });
        missing.chain(unfinished).collect()
    }

    pub fn write(self, parameters: Parameters, path: &Path) -> Result<(RunDir, State), StoreError> {
        let names: Vec<_> = self.runs.iter().map(|(dir, _)| dir.name()).collect();
        let notices =
            [self.creation.notices.clone(), vec![format!("{} {}", Self::NOTICE, names.join(", "))], self.gaps()];
        let is_incomplete = self.missing().values().any(|shards| !shards.is_empty());
        let mut states: Vec<_> = self.runs.into_iter().map(|(_, state)| state).collect();
        // A missing shard counts as one that has not begun, so that `resume` makes up for it.
        states.extend(is_incomplete.then(|| State::new(parameters.clone(), Vec::new())));
        let state = State::merged(&self.graph, states, parameters);
        let creation = Creation {
            seeds_file: self.creation.seeds_file,
            notices: notices.concat(),
            input: self.creation.input,
            ..Creation::new(&self.graph, self.creation.inputs)
        };
        let run = NewRun {
            graph: &self.graph,
            creation: &creation,
            records: self.records.as_ref(),
            state: &state,
            scheduled: Vec::new(),
        };
        Ok((run.create(path)?, state))
    }
}
