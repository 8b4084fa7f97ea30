//! The states of all shards at one moment, and what they add up to.

use std::collections::BTreeSet;

use super::improvement::mean;
use super::{Improvement, Status};
use crate::search::{Parameters, Shard};
use crate::store::{RunDir, RunState};

/// A run in a parent directory of shards.
#[derive(Clone, Debug)]
pub struct ShardState {
    pub dir: RunDir,
    /// `None` for a run that cannot be read. Its status is then `failed`, with the cause.
    pub shard: Option<Shard>,
    pub status: Status,
    /// Whether Slurm has a job for it, waiting or running. The directory does not tell.
    pub has_job: bool,
}

impl ShardState {
    pub(super) fn read(dir: RunDir) -> Self {
        let (shard, status) = match dir.status() {
            Ok(status) => (Some(status.parameters.shard), status),
            Err(error) => {
                (None, Status { state: RunState::Failed, reason: Some(error.to_string()), ..Status::default() })
            }
        };
        Self { dir, shard, status, has_job: false }
    }

    pub fn name(&self) -> String {
        self.dir.path().file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn is_finished(&self) -> bool {
        self.status.state == RunState::Finished
    }

    fn has_work_but_no_engine(&self) -> bool {
        !self.is_finished() && !self.status.state.is_live()
    }

    pub fn is_queued(&self) -> bool {
        self.has_job && self.has_work_but_no_engine()
    }

    /// Whether it has work left that neither an engine nor a job will do.
    pub fn is_idle(&self) -> bool {
        !self.has_job && self.has_work_but_no_engine()
    }

    /// Its state, or `queued`.
    pub fn condition(&self) -> String {
        if self.is_queued() { "queued".into() } else { self.status.state.to_string() }
    }

    /// Its engine, and whatever holds it up.
    pub fn remark(&self) -> String {
        let Status { engine, reason, warning, .. } = &self.status;
        let reason = reason.clone().filter(|_| !self.is_queued());
        [engine.as_ref().map(ToString::to_string), reason, warning.clone()]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join("; ")
    }
}

#[derive(Clone, Debug)]
pub struct ShardStates {
    /// By number.
    pub shards: Vec<ShardState>,
    pub merged: Option<ShardState>,
    pub is_submitted: bool,
    /// Whether jobs that start will pause.
    pub is_paused: bool,
    pub merge_is_queued: bool,
}

impl ShardStates {
    pub fn runs(&self) -> impl Iterator<Item = &ShardState> {
        self.shards.iter().chain(&self.merged)
    }

    /// The runs in which the search goes on: the merged one as soon as it is there.
    pub fn current(&self) -> &[ShardState] {
        self.merged.as_ref().map_or(&self.shards, std::slice::from_ref)
    }

    pub fn missing(&self) -> Vec<Shard> {
        missing_shards(self.shards.iter().filter_map(|run| run.shard))
    }

    /// Such as `2 running, 1 queued, 1 finished`.
    pub fn counts_by_state(&self) -> String {
        let conditions = ["running", "paused", "queued", "stopped", "interrupted", "failed", "finished"];
        let count = |condition| self.shards.iter().filter(|run| run.condition() == condition).count();
        let counts = conditions.map(|condition| (count(condition), condition));
        let counts = counts.into_iter().chain([(self.missing().len(), "missing")]).filter(|&(count, _)| count > 0);
        counts.map(|(count, condition)| format!("{count} {condition}")).collect::<Vec<_>>().join(", ")
    }

    /// Whether Slurm has finished the shards, and no job is left to merge them.
    pub fn lacks_merge(&self) -> bool {
        let is_due = self.is_submitted && self.shards.iter().all(ShardState::is_finished);
        is_due && self.merged.is_none() && !self.merge_is_queued
    }

    /// The search as if it were one run. It is live as long as a job waits.
    pub fn whole(&self) -> Status {
        let mut whole = self.merged.as_ref().map_or_else(|| self.sum(), |merged| merged.status.clone());
        let any = |state| self.runs().any(|run| run.status.state == state);
        let waits = self.runs().any(ShardState::is_queued) || (self.merge_is_queued && self.merged.is_none());
        let idle = |state| self.current().iter().find(|run| run.status.state == state);
        let worst = [RunState::Failed, RunState::Interrupted, RunState::Stopped].into_iter().find_map(idle);
        (whole.state, whole.reason) = match worst {
            _ if any(RunState::Running) => (RunState::Running, None),
            _ if any(RunState::Paused) || (waits && self.is_paused) => (RunState::Paused, None),
            _ if waits => (RunState::Running, Some("waiting in Slurm's queue".into())),
            Some(run) => (run.status.state, run.status.reason.clone()),
            None if self.merged.is_some() => (RunState::Finished, None),
            None if self.shards.is_empty() || !self.missing().is_empty() => {
                (RunState::Stopped, Some("with shards missing".into()))
            }
            None if self.is_submitted => (RunState::Stopped, Some("before the merge".into())),
            None => (RunState::Finished, None),
        };
        whole
    }

    /// Counts add up; times are those of the slowest shard, and the phase is that of the one furthest behind.
    fn sum(&self) -> Status {
        let all: Vec<_> = self.shards.iter().filter(|run| run.shard.is_some()).map(|m| &m.status).collect();
        let progress = |status: &Status| (status.fraction, status.pass);
        let Some(&last) = all.iter().reduce(|last, other| if progress(other) < progress(last) { other } else { last })
        else {
            return Status::default();
        };
        let unsharded = |status: &Status| Parameters { shard: Shard::WHOLE, ..status.parameters.clone() };
        let mut sum = Status { parameters: unsharded(last), phase: last.phase.clone(), ..Status::default() };
        (sum.pass, sum.passes, sum.fraction, sum.remaining_seconds) = (last.pass, last.passes, Some(0.0), Some(0.0));
        let count = (all.len() + self.missing().len()) as f64;
        for status in &all {
            sum.fraction = sum.fraction.zip(status.fraction).map(|(sum, fraction)| sum + fraction);
            if status.state != RunState::Finished {
                sum.remaining_seconds = sum.remaining_seconds.zip(status.remaining_seconds).map(|(a, b)| a.max(b));
            }
            if status.state.is_live() {
                sum.threads += status.threads;
            }
            sum.stops_at = sum.stops_at.max(status.stops_at);
            sum.updated = sum.updated.max(status.updated);
            sum.checkpointed = sum.checkpointed.max(status.checkpointed);
            sum.elapsed_seconds = sum.elapsed_seconds.max(status.elapsed_seconds);
            sum.checkpoint_seconds = sum.checkpoint_seconds.max(status.checkpoint_seconds);
            sum.gains = sum.gains.plus(status.gains);
            sum.round += status.round;
            sum.accepted += status.accepted;
            sum.catalogued += status.catalogued;
            sum.adaptations += status.adaptations;
            sum.probes += status.probes;
            sum.generations += status.generations;
            sum.evolutions += status.evolutions;
            sum.throughput.rounds_per_second += status.throughput.rounds_per_second;
            sum.throughput.generations_per_second += status.throughput.generations_per_second;
            sum.throughput.adaptations_per_second += status.throughput.adaptations_per_second;
            sum.throughput.probes_per_second += status.throughput.probes_per_second;
            sum.parameter_changes = sum.parameter_changes.max(status.parameter_changes);
            sum.searches.extend(status.searches.iter().cloned());
        }
        sum.agreement = mean(all.iter().filter_map(|status| status.agreement));
        sum.recent = Improvement::side_by_side(&all.iter().map(|status| status.recent).collect::<Vec<_>>());
        let improvements: Option<Vec<_>> = all.iter().map(|status| status.improvement).collect();
        sum.improvement = improvements.as_deref().map(Improvement::side_by_side);
        // Shards of earlier formats get what they lack once they are merged.
        (sum.complete, sum.is_tested) = (true, true);
        sum.beyond_chance = all.iter().map(|status| status.beyond_chance).sum();
        sum.has_structure = all.iter().filter_map(|status| status.has_structure).max();
        sum.ignores_weights = last.ignores_weights;
        sum.steadies_topics = all.iter().any(|status| status.steadies_topics);
        sum.fraction = sum.fraction.map(|fractions| fractions / count);
        sum.remaining_seconds.take_if(|_| sum.threads == 0);
        let differing = all.iter().flat_map(|status| sum.parameters.differences(&unsharded(status)));
        let keys: Vec<_> = differing.map(|difference| difference.key).collect::<BTreeSet<_>>().into_iter().collect();
        sum.warning = (!keys.is_empty()).then(|| format!("the shards differ in {}", keys.join(", ")));
        sum
    }
}

/// The shards that would complete the splits of which these are part.
pub fn missing_shards(present: impl Iterator<Item = Shard>) -> Vec<Shard> {
    let present: BTreeSet<_> = present.map(|shard| (shard.count, shard.number)).collect();
    let counts: BTreeSet<_> = present.iter().map(|&(count, _)| count).collect();
    let all = counts.into_iter().flat_map(|count| (1..=count).map(move |number| Shard { number, count }));
    all.filter(|shard| !present.contains(&(shard.count, shard.number))).collect()
}

/// Such as `2/8, 3/8`.
pub fn shard_list(shards: &[Shard]) -> String {
    shards.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Gains;

    #[test]
    fn shards_that_find_better_communities_are_worth_waiting_for() {
        let gains = Gains { first: 9, better: 3, fall_in_psi: 0.2 };
        let improvement = Some(Improvement { seconds: 3600.0, agreement: Some(0.0), gains, ..Improvement::default() });
        let status = Status {
            state: RunState::Running,
            pass: 40,
            gains,
            agreement: Some(0.9),
            improvement,
            ..Status::default()
        };
        let shard = |number| ShardState {
            dir: RunDir(Default::default()),
            shard: Some(Shard { number, count: 2 }),
            status: status.clone(),
            has_job: false,
        };
        let shards = vec![shard(1), shard(2)];
        let states =
            ShardStates { shards, merged: None, is_submitted: false, is_paused: false, merge_is_queued: false };
        assert_eq!(states.whole().outlook().unwrap().is_promising, Some(true));
    }
}
