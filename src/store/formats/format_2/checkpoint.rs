//! Snapshots and records as format 2 stored them. Types that have not changed since are used as they are.

use serde::Deserialize;

use crate::evolution::Evolution;
use crate::landscape::LinkSet;
use crate::search::catalogue::Verdict;
use crate::search::change::{self, Advance};
use crate::search::schedule::{self, Tally};
use crate::search::{self, Catalogue, Check, Entry, Parameters, TopicLevels, TopicPosition, Trace};
use crate::store::{self, History};
use crate::topics::Level;

#[derive(Deserialize)]
pub struct Snapshot(State, History);

pub type Record = store::Record<Change>;

#[derive(Deserialize)]
struct State {
    parameters: Parameters,
    user_seeds: Vec<LinkSet>,
    round: u64,
    schedule: Schedule,
    catalogue: Catalogue,
    levels: Vec<Level>,
    checks: Vec<Vec<Option<Check>>>,
    evolutions: Vec<Evolution>,
    traces: Vec<Trace>,
    ended: Vec<Evolution>,
}

#[derive(Deserialize)]
struct Schedule {
    batches: Option<Vec<u32>>,
    survey: Option<(u64, u64)>,
    passes_made: u32,
    share_of_pass: f64,
    exhausted: bool,
    small_evolutions: u64,
    tally: Tally,
}

#[derive(Deserialize)]
pub struct Change {
    after_round: u64,
    step: Step,
    verdicts: Vec<Verdict>,
}

#[derive(Deserialize)]
enum Step {
    Round(Box<Round>),
    Retune(Parameters),
}

#[derive(Deserialize)]
struct Round {
    schedule: Schedule,
    entries: Vec<Entry>,
    levels: Vec<(u32, Level)>,
    checks: Vec<(TopicPosition, Check)>,
    evolutions: Option<Vec<Advance>>,
    starts: Vec<(u64, TopicPosition)>,
    results: Vec<(u64, u32)>,
}

impl From<Snapshot> for (search::State, History) {
    fn from(Snapshot(old, history): Snapshot) -> Self {
        let State { parameters, user_seeds, round, schedule, catalogue, levels, checks, evolutions, traces, ended } =
            old;
        let (schedule, topics, chance) = (schedule.into(), TopicLevels::untested(levels, checks), Default::default());
        (
            search::State {
                parameters,
                user_seeds,
                round,
                schedule,
                catalogue,
                topics,
                evolutions,
                traces,
                ended,
                chance,
                finds: Vec::new(),
            },
            history,
        )
    }
}

impl From<Schedule> for schedule::Schedule {
    fn from(old: Schedule) -> Self {
        let Schedule { batches, survey, passes_made, share_of_pass, exhausted, small_evolutions, tally } = old;
        Self { batches, survey, passes_made, share_of_pass, exhausted, small_evolutions, tally, links: 0 }
    }
}

impl From<Change> for change::Change {
    fn from(Change { after_round, step, verdicts }: Change) -> Self {
        let step = match step {
            Step::Round(round) => {
                let Round { schedule, entries, levels, checks, evolutions, starts, results } = *round;
                let schedule = schedule.into();
                change::Step::Round(
                    change::Round {
                        schedule,
                        entries,
                        levels,
                        checks,
                        evolutions,
                        starts,
                        results,
                        ..Default::default()
                    }
                    .into(),
                )
            }
            Step::Retune(parameters) => change::Step::Retune(parameters),
        };
        Self { after_round, step, verdicts }
    }
}

impl From<Record> for store::Record {
    fn from(record: Record) -> Self {
        match record {
            Record::Round(change) => Self::Round(change.into()),
            Record::Retune(change, made) => Self::Retune(change.into(), made),
            Record::Notes(events, measurement) => Self::Notes(events, measurement),
        }
    }
}
