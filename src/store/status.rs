//! The small file that an engine replaces a few times a second.
//!
//! Other versions of nodecut learn from it whether an engine lives, so a key may be added, with a default, but none
//! may go or change its type.

use std::fmt;
use std::fs;
use std::time::Duration;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::dir::STATUS;
use super::{EngineId, Gains, Result, RunDir, Sample, disk};
use crate::evolution::{Stage, Yields};
use crate::search::{Parameters, State};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RunState {
    Running,
    Paused,
    Stopped,
    Finished,
    /// The engine vanished without a word.
    #[default]
    Interrupted,
    Failed,
}

impl RunState {
    pub fn is_live(self) -> bool {
        matches!(self, Self::Running | Self::Paused)
    }
}

impl fmt::Display for RunState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// Rates over the last few seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Throughput {
    pub rounds_per_second: f64,
    pub generations_per_second: f64,
    pub adaptations_per_second: f64,
    pub probes_per_second: f64,
}

/// An active evolution.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SearchStatus {
    pub seed: u64,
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

    /// How far the journal had come, so that a reader notices if it has lost its end.
    pub records: u64,
    pub parameter_changes: usize,
    /// Whether the last record had yet to be taken into these figures.
    pub behind: bool,
}

impl Status {
    /// Takes over all that a state determines.
    pub fn describe(&mut self, state: &State) {
        let (progress, catalogue) = (state.progress(), state.catalogue());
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
        self.agreement = state.topics().agreement();
        self.yields = tally.yields;
        self.searches.clear();
        self.searches.extend(state.evolutions().iter().map(|evolution| SearchStatus {
            seed: evolution.seed,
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

    pub fn sample(&self) -> Sample {
        let Self { elapsed_seconds, checkpoint_seconds, round, accepted, agreement, yields, gains, .. } = *self;
        Sample { elapsed_seconds, checkpoint_seconds, round, accepted, agreement, yields, gains }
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

pub(super) fn age(time: Timestamp) -> Duration {
    Timestamp::now().duration_since(time).try_into().unwrap_or_default()
}

impl RunDir {
    /// The file as it is, whether or not its engine still lives.
    pub(super) fn published_status(&self) -> Option<Status> {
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
