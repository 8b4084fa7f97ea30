//! What the dashboard shows, and the messages that it exchanges with its source. Plain data: no file, no terminal.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use jiff::Timestamp;

use crate::evolution::{Generation, Stage};
use crate::landscape::Resolution;
use crate::results::{Preview, Standing};
use crate::search::{CommunityId, Parameters};
use crate::store::{Happening, RunState, Sample};

/// A run as a whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub name: String,
    pub condition: RunState,
    /// Why the engine stopped or failed.
    pub cause: Option<String>,
    /// The live engine, as in "pid 4711 on node07".
    pub engine: Option<String>,
    pub elapsed: Duration,
    pub phase: String,
    pub pass: u32,
    pub passes: Option<u32>,
    pub fraction: Option<f64>,
    pub remaining: Option<Duration>,
    /// When the engine reaches its time limit.
    pub stops_at: Option<Timestamp>,
    pub round: u64,
    pub accepted: usize,
    pub adaptations: Counter,
    pub probes: Counter,
    pub generations: Counter,
    pub saved: Timestamp,
    pub parameters: Parameters,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counter {
    pub total: u64,
    pub per_second: f64,
}

/// One seed's evolution.
#[derive(Clone, Debug, PartialEq)]
pub struct Seed {
    pub number: u64,
    /// `None` once the evolution has ended.
    pub stage: Option<Stage>,
    pub age: u32,
    /// The best first; never empty.
    pub population: Vec<Individual>,
    pub history: Vec<Generation>,
}

impl Seed {
    pub fn renewals(&self) -> usize {
        self.history.iter().filter(|generation| generation.renewed).count()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Individual {
    pub psi: f64,
    pub links: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Community {
    pub id: CommunityId,
    /// Counted from 1.
    pub rank: u32,
    pub standing: Standing,
    pub psi: f64,
    pub links: u32,
    pub nodes: u32,
    /// The distance to the nearest lower place known.
    pub nearest_lower: Option<u32>,
    /// The radius that the probe has searched.
    pub probed_to: u32,
    pub round: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Detail {
    pub id: CommunityId,
    pub origin: String,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub name: String,
    pub label: String,
    pub title: String,
    pub inner_degree: u32,
    pub degree: u32,
    /// Whether the text being searched for names this node.
    pub is_found: bool,
}

/// The communities that hold a node which `text` names.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub text: String,
    pub nodes: usize,
    pub ids: HashSet<CommunityId>,
}

/// From the source to the dashboard.
#[derive(Clone, Debug, PartialEq)]
pub enum Update {
    Run(Box<Run>),
    /// The active evolutions, then those that ended lately.
    Seeds {
        round: u64,
        seeds: Vec<Seed>,
    },
    /// In the order of their ranks.
    Accepted {
        round: u64,
        communities: Vec<Community>,
    },
    /// The whole history, the oldest line first.
    Log(Vec<Happening>),
    /// The course of the search, the oldest point first.
    Samples(Vec<Sample>),
    Labels(HashMap<CommunityId, String>),
    Detail(Detail),
    Found(Found),
    Preview(Resolution, Preview),
    /// The outcome of an [`Order`], as a sentence.
    Answer(Result<String, String>),
    /// What is wrong with a part of the run, or `None` once nothing is.
    Trouble(Part, Option<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Status,
    Checkpoint,
}

/// What the dashboard wants to know beyond what it is always told. Each replaces the one before.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interest {
    /// The communities on or near the screen. Labelling all would read every link of every one.
    pub labels: Vec<CommunityId>,
    pub detail: Option<CommunityId>,
    pub find: String,
    pub preview: Option<Resolution>,
}

/// What the user wants done to the run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Pause,
    Resume,
    Stop,
    Start,
    Set { key: &'static str, value: String },
}
