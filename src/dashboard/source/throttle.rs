//! Keeps a thread's routine work within a share of a core.

use std::time::{Duration, Instant};

use cpu_time::ThreadTime;

/// Work that may be repeated once the thread has rested in proportion to what it cost.
pub struct Throttle {
    share: f64,
    least_rest: Duration,
    due: Instant,
}

impl Throttle {
    pub fn new(share: f64, least_rest: Duration) -> Self {
        Self { share, least_rest, due: Instant::now() }
    }

    /// Counts processor time, since on a machine that the search fills any work takes long by the clock.
    pub fn work<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let began = ThreadTime::now();
        let outcome = work();
        self.due = Instant::now() + began.elapsed().div_f64(self.share).max(self.least_rest);
        outcome
    }

    pub fn rest_left(&self) -> Duration {
        self.due.saturating_duration_since(Instant::now())
    }
}
