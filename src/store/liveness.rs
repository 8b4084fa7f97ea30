//! Whether a run's engine lives, and so how far its published status can be believed.

use std::fs::{File, TryLockError};
use std::time::Duration;

use super::dir::LOCK;
use super::status::age;
use super::{EngineId, Result, Run, RunDir, RunState, SearchLabels, Status};

/// An engine on another host counts as dead once its status is this old.
pub const HEARTBEAT_EXPIRY: Duration = Duration::from_secs(30);

impl Status {
    pub(super) fn has_fresh_heartbeat(&self) -> bool {
        age(self.updated) < HEARTBEAT_EXPIRY
    }
}

impl RunDir {
    fn is_locked(&self) -> bool {
        File::open(self.file(LOCK)).is_ok_and(|lock| match lock.try_lock_shared() {
            Ok(()) => false,
            Err(TryLockError::WouldBlock) => true,
            // Some cluster file systems have no locks at all.
            Err(TryLockError::Error(_)) => self.published_status().is_some_and(|status| status.has_fresh_heartbeat()),
        })
    }

    fn checked_status(&self) -> Option<Status> {
        let lives = |status: &Status| {
            let elsewhere = status.engine.as_ref().is_some_and(|engine| !engine.is_on_this_host());
            self.is_locked() || (elsewhere && status.has_fresh_heartbeat())
        };
        let mut status = self.published_status()?;
        // An engine that ends in order writes its last status before it lets go of the lock, so look again.
        while status.state.is_live() && !lives(&status) {
            let earlier = std::mem::replace(&mut status, self.published_status()?);
            if earlier.updated == status.updated {
                status.end(RunState::Interrupted, None);
            }
        }
        Some(status)
    }

    pub fn live_engine(&self) -> Option<EngineId> {
        self.checked_status()?.engine
    }

    /// Cheap enough to poll. An interrupted run's figures may be a moment behind its checkpoint.
    pub fn status(&self) -> Result<Status> {
        self.checked_status().map_or_else(|| Ok(self.load()?.status()), Ok)
    }
}

impl Run {
    /// The status with the figures of this view, for a run whose engine published none or too old ones.
    pub fn status(&self) -> Status {
        let mut status = self.dir.checked_status().unwrap_or_default();
        if status.state.is_live() {
            return status;
        }
        let was_finished_in_format_1 = !status.complete && status.records <= self.cursor.position.records;
        let mut labels = SearchLabels::new(self.dir.clone(), self.graph.clone());
        labels.update(&self.state);
        status.describe(&self.state);
        labels.put_into(&mut status);
        (status.records, status.parameter_changes) = (self.cursor.position.records, self.history.changes.len());
        status.elapsed_seconds = status.elapsed_seconds.max(self.history.elapsed_seconds());
        let sampled = self.history.samples.last().copied().unwrap_or_default();
        status.checkpoint_seconds = status.checkpoint_seconds.max(sampled.checkpoint_seconds);
        status.gains = sampled.gains;
        status.update_trends(&self.history.samples);
        status.checkpointed = self.dir.last_written().and_then(|time| time.try_into().ok()).unwrap_or_default();
        match (self.state.is_finished(), status.state) {
            (true, _) => status.end(RunState::Finished, None),
            (false, RunState::Finished) if !was_finished_in_format_1 => status.end(RunState::Interrupted, None),
            (false, RunState::Finished) => status.describe_as_finished(),
            (false, _) => {}
        }
        status
    }
}
