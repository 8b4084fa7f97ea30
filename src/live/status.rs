//! The small file that an engine replaces a few times a second.
//!
//! Other versions of nodecut learn from it whether an engine lives, so a key may be added, with a default, but none
//! may go or change its type.

use std::fs;
use std::time::Duration;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::Improvement;
use crate::evolution::{Stage, Yields};
use crate::graph::Graph;
use crate::results::caveats;
use crate::results::topics::TopicName;
use crate::search::{Parameters, Phase, State};
use crate::store::dir::STATUS;
use crate::store::{EngineId, Gains, Measurement, Result, RunDir, RunState, age, disk};

/// Rates over the last few seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Throughput {
    pub rounds_per_second: f64,
    pub generations_per_second: f64,
    pub adaptations_per_second: f64,
    pub probes_per_second: f64,
}

/// What an engine was started with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Limits {
    /// `None` for one a core.
    pub threads: Option<usize>,
    pub seconds: Option<u64>,
    pub rounds: Option<u64>,
}

/// An active evolution.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SearchStatus {
    pub seed: u64,
    /// Empty until [`super::SearchLabels`] has filled it in.
    #[serde(default)]
    pub label: String,
    /// Such as `T2.7`, if the evolution has a trace.
    #[serde(default)]
    pub topic: Option<String>,
    pub stage: StageName,
    pub generation: usize,
    pub population_size: usize,
    pub best_psi: f64,
    pub links: u32,
    pub age: u32,
    pub innovation_rate: f64,
    pub renewals: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StageName {
    Nodes,
    Links,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Status {
    pub state: RunState,
    /// Why the run is stopped, has failed or cannot go on.
    pub reason: Option<String>,
    /// Trouble that does not hold the run up, such as a settings file that was refused.
    pub warning: Option<String>,
    /// Present exactly while the run is live.
    pub engine: Option<EngineId>,
    pub threads: usize,
    /// The heartbeat.
    pub updated: Timestamp,
    pub checkpointed: Timestamp,
    /// The time that engines have searched, without pauses.
    pub elapsed_seconds: f64,
    /// The part of that time, and of the time of background threads, that went into writing checkpoints.
    pub checkpoint_seconds: f64,
    pub remaining_seconds: Option<f64>,
    /// When the live engine reaches its time limit.
    pub stops_at: Option<Timestamp>,
    pub throughput: Throughput,
    /// Those of the live engine, or of the last one.
    #[serde(default)]
    pub limits: Option<Limits>,
    /// The last heartbeat of an engine that vanished, once a later status has replaced its own.
    #[serde(default)]
    pub interrupted_at: Option<Timestamp>,

    pub round: u64,
    pub accepted: u64,
    /// Catalogue entries, beaten ones included.
    pub catalogued: u64,
    pub phase: String,
    pub pass: u32,
    pub passes: Option<u32>,
    /// Of the whole run; `None` if it goes on until it is stopped.
    pub fraction: Option<f64>,
    pub adaptations: u64,
    pub probes: u64,
    pub generations: u64,
    pub evolutions: u64,
    /// The number of threads that the rounds so far could have kept busy.
    pub parallelism: f64,
    pub parameters: Parameters,
    pub searches: Vec<SearchStatus>,
    /// How far the topics have converged; `None` while there are none.
    #[serde(default)]
    pub agreement: Option<f64>,
    /// Since the run began, as the gains are.
    #[serde(default)]
    pub yields: Yields,
    #[serde(default)]
    pub gains: Gains,
    /// The number of the default level, counted from 1, and of its topics.
    #[serde(default)]
    pub default_level: Option<(usize, usize)>,
    /// What the latest part of the run has brought.
    #[serde(default, rename = "trend")]
    pub improvement: Option<Improvement>,
    /// What the last minute of evolutions has brought.
    #[serde(default)]
    pub recent: Improvement,
    /// Whether the test of chance has begun. It never did in formats 1 and 2.
    #[serde(default)]
    pub is_tested: bool,
    /// Of the accepted communities. This and the next are `None` while chance is unknown.
    #[serde(default)]
    pub beyond_chance: Option<usize>,
    #[serde(default)]
    pub has_structure: Option<bool>,
    /// Whether the input had weights that do not count.
    #[serde(default)]
    pub ignores_weights: bool,
    /// Whether divisions are planned for topics that are still rough.
    #[serde(default)]
    pub steadies_topics: bool,
    /// Whether the version that wrote this had nothing left to do.
    #[serde(default)]
    pub complete: bool,

    /// How far the journal had come, so that a reader notices if it has lost its end.
    pub records: u64,
    pub parameter_changes: usize,
    /// Whether the last record had yet to be taken into these figures.
    pub behind: bool,
}

impl Status {
    /// Takes over all that a state determines.
    pub fn describe(&mut self, graph: &Graph, state: &State) {
        let (progress, catalogue, topics) = (state.progress(), state.catalogue(), state.topics());
        let tally = progress.tally;
        self.behind = false;
        self.round = state.round();
        self.accepted = catalogue.accepted_count() as u64;
        self.catalogued = catalogue.entries().len() as u64;
        self.phase = progress.phase.to_string();
        self.pass = progress.pass;
        self.passes = progress.passes;
        self.fraction = progress.fraction;
        self.adaptations = tally.adaptations;
        self.probes = tally.probes;
        self.generations = tally.generations;
        self.evolutions = tally.evolutions;
        self.parallelism = tally.work as f64 / tally.span.max(1) as f64;
        self.parameters.clone_from(state.parameters());
        self.agreement = topics.agreement();
        self.yields = tally.yields;
        self.default_level = topics.default_level().map(|index| (index + 1, topics.levels()[index].topics.len()));
        (self.is_tested, self.steadies_topics) = (!state.awaits_first_chance(), state.steadies_topics());
        (self.beyond_chance, self.has_structure) = (state.accepted_beyond_chance(graph), state.has_structure(graph));
        self.complete = state.is_finished();
        let name = |seed| Some(TopicName::from(topics.position(state.trace(seed)?.topic)?).to_string());
        self.searches.clear();
        self.searches.extend(state.evolutions().iter().map(|evolution| SearchStatus {
            seed: evolution.seed,
            label: String::new(),
            topic: name(evolution.seed),
            stage: if evolution.stage == Stage::Nodes { StageName::Nodes } else { StageName::Links },
            generation: evolution.history.len(),
            population_size: evolution.population.len(),
            best_psi: evolution.best().psi,
            links: evolution.best().links.len(),
            age: evolution.age,
            innovation_rate: evolution.innovation_rate(),
            renewals: evolution.renewals(),
        }));
    }

    pub fn measurement(&self) -> Measurement {
        let Self { elapsed_seconds, checkpoint_seconds, round, accepted, agreement, yields, gains, .. } = *self;
        Measurement { elapsed_seconds, checkpoint_seconds, round, accepted, agreement, yields, gains }
    }

    /// For a run that was finished in an earlier format, and has work left in the present one.
    pub(super) fn describe_as_finished(&mut self) {
        (self.phase, self.fraction) = (Phase::Finished.to_string(), Some(1.0));
    }

    /// Compares the present with the measurements so far.
    pub fn update_improvements(&mut self, measurements: &[Measurement]) {
        let now = self.measurement();
        (self.improvement, self.recent) =
            (Improvement::latest(measurements, &now), Improvement::of_recent_offspring(measurements, &now));
    }

    /// Whether a version without topics has finished the run, so that an engine would add them.
    pub fn is_finished_without_topics(&self) -> bool {
        self.state == RunState::Finished && !self.complete && self.parameters.has_topics() && self.agreement.is_none()
    }

    /// Whether a version without the test of chance has finished the run, so that an engine would add it.
    pub fn is_finished_untested(&self) -> bool {
        self.state == RunState::Finished && !self.is_tested
    }

    pub fn caveats(&self) -> Vec<&'static str> {
        caveats(self.has_structure, self.ignores_weights)
    }

    /// Whether the checkpoint knows more: an engine that vanished or ended in haste may have saved rounds that it never
    /// published, and one of format 1 gave no labels.
    pub fn is_outdated(&self) -> bool {
        let lacks_labels = self.searches.iter().any(|search| search.label.is_empty());
        self.state == RunState::Interrupted || (!self.state.is_live() && (self.behind || lacks_labels))
    }

    /// The last engine's limits, without one of rounds that is reached. Format 1 kept only the threads.
    pub fn limits_to_go_on_with(&self) -> Limits {
        let threads = Some(self.threads).filter(|&threads| threads > 0);
        let limits = self.limits.unwrap_or(Limits { threads, ..Limits::default() });
        Limits { rounds: limits.rounds.filter(|&rounds| rounds > self.round), ..limits }
    }

    fn to_json(&self) -> Vec<u8> {
        serde_json::to_vec(self).expect("a status has a JSON form")
    }

    pub fn checkpoint_age(&self) -> Duration {
        age(self.checkpointed)
    }

    /// Marks the engine as gone.
    pub fn end(&mut self, state: RunState, reason: Option<String>) {
        self.state = state;
        self.reason = reason;
        self.engine = None;
        self.remaining_seconds = None;
        self.stops_at = None;
        self.throughput = Throughput::default();
    }
}

impl RunDir {
    /// The file as it is, whether or not its engine still lives.
    pub(crate) fn published_status(&self) -> Option<Status> {
        serde_json::from_slice(&fs::read(self.file(STATUS)).ok()?).ok()
    }

    pub fn publish_status(&self, status: &Status) -> Result<()> {
        disk::replace(&self.file(STATUS), status.to_json())
    }

    /// For the last word of an engine: a directory that takes no new file may still let this one be overwritten.
    pub fn publish_last_status(&self, status: &Status) -> Result<()> {
        self.publish_status(status).or_else(|error| fs::write(self.file(STATUS), status.to_json()).map_err(|_| error))
    }
}
