//! Snapshots and records as format 1 stored them. Each frame is converted as it is read, so a checkpoint of format 1
//! needs no rewriting, and its journal can go on in the present format.

use std::collections::VecDeque;

use serde::Deserialize;

use super::{LoggedEvent, ParameterChange, ScheduledChange};
use crate::search::format_1::{Change, State};

#[derive(Deserialize)]
pub struct Snapshot(State, History);

#[derive(Deserialize)]
struct History {
    events: Vec<LoggedEvent>,
    samples: Vec<Sample>,
    changes: Vec<ParameterChange>,
    scheduled: VecDeque<ScheduledChange>,
}

#[derive(Deserialize)]
pub struct Sample {
    elapsed_seconds: f64,
    checkpoint_seconds: f64,
    round: u64,
    accepted: u64,
    _cover_cost: Option<f64>,
}

#[derive(Deserialize)]
pub enum Record {
    Round(Change),
    Retune(Change, Box<ParameterChange>),
    Notes(Vec<LoggedEvent>, Option<Sample>),
}

impl From<Snapshot> for (crate::search::State, super::History) {
    fn from(Snapshot(state, History { events, samples, changes, scheduled }): Snapshot) -> Self {
        let samples = samples.into_iter().map(Into::into).collect();
        (state.into(), super::History { events, samples, changes, scheduled })
    }
}

impl From<Sample> for super::Sample {
    fn from(Sample { elapsed_seconds, checkpoint_seconds, round, accepted, .. }: Sample) -> Self {
        Self { elapsed_seconds, checkpoint_seconds, round, accepted, ..Self::default() }
    }
}

impl From<Record> for super::Record {
    fn from(record: Record) -> Self {
        match record {
            Record::Round(change) => Self::Round(change.into()),
            Record::Retune(change, made) => Self::Retune(change.into(), *made),
            Record::Notes(events, sample) => Self::Notes(events, sample.map(Into::into)),
        }
    }
}
