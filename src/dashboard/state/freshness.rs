//! Whether a list lags behind the run, as it does when refreshing it more often would cost too much.

use jiff::{SignedDuration, Timestamp};

/// Any list is a moment behind a running engine, which is not worth a word.
const NOTABLE_LAG: SignedDuration = SignedDuration::from_secs(10);

#[derive(Clone, Copy, Debug, Default)]
pub struct Freshness {
    behind_since: Option<Timestamp>,
}

impl Freshness {
    pub fn note(&mut self, is_behind: bool, now: Timestamp) {
        self.behind_since = is_behind.then(|| self.behind_since.unwrap_or(now));
    }

    /// In seconds, if the run has long been past the list.
    pub fn lag(self, now: Timestamp) -> Option<f64> {
        Some(now.duration_since(self.behind_since?)).filter(|&lag| lag > NOTABLE_LAG).map(|lag| lag.as_secs_f64())
    }
}
