//! What applies to one engine, and has no bearing on the result.

use std::time::{Duration, Instant};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// `None` for one a core.
    pub threads: Option<usize>,
    pub deadline: Option<Instant>,
    /// Counts the run's rounds in all.
    pub max_rounds: Option<u64>,
}

impl Options {
    pub(super) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }
}
