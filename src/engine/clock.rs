//! The time that a run has searched, and the rates and the estimate that follow from it.

use std::collections::VecDeque;
use std::time::Instant;

use crate::live::{Status, Throughput};

/// Rates look back this far, which spans a few of the longest rounds.
const WINDOW_SECONDS: f64 = 30.0;
/// Before this share of a run is done, an estimate would be noise.
const LEAST_FRACTION: f64 = 0.01;

pub struct Clock {
    banked_seconds: f64,
    running_since: Option<Instant>,
    /// Elapsed seconds with the rounds, generations, adaptations and probes done by then.
    recent: VecDeque<(f64, [u64; 4])>,
    /// The share of the run that is done, and the elapsed seconds at which it was reached.
    reached: (f64, f64),
}

impl Clock {
    pub fn standing_at(elapsed_seconds: f64) -> Self {
        Self { banked_seconds: elapsed_seconds, running_since: None, recent: VecDeque::new(), reached: (0.0, 0.0) }
    }

    pub fn elapsed_seconds(&self) -> f64 {
        self.banked_seconds + self.running_since.map_or(0.0, |since| since.elapsed().as_secs_f64())
    }

    pub fn set_running(&mut self, running: bool) {
        self.banked_seconds = self.elapsed_seconds();
        self.running_since = running.then(Instant::now);
    }

    /// The share moves only at the end of a round, so within one the estimate counts down, to half at most.
    fn seconds_left(&mut self, fraction: f64, now: f64) -> f64 {
        if fraction != self.reached.0 {
            self.reached = (fraction, now);
        }
        let then = self.reached.1;
        let estimate = then * (1.0 - fraction).max(0.0) / fraction;
        (estimate - (now - then)).max(estimate / 2.0)
    }

    pub fn update(&mut self, status: &mut Status) {
        let (now, done) =
            (self.elapsed_seconds(), [status.round, status.generations, status.adaptations, status.probes]);
        status.elapsed_seconds = now;
        let telling = status.fraction.filter(|&fraction| fraction >= LEAST_FRACTION && status.state.is_live());
        status.remaining_seconds = telling.map(|fraction| self.seconds_left(fraction, now));
        if self.running_since.is_none() {
            status.throughput = Throughput::default();
            return;
        }
        self.recent.push_back((now, done));
        while self.recent.pop_front_if(|(then, _)| now - *then > WINDOW_SECONDS).is_some() {}
        let (then, before) = self.recent[0];
        let [rounds_per_second, generations_per_second, adaptations_per_second, probes_per_second] =
            std::array::from_fn(|count| done[count].saturating_sub(before[count]) as f64 / (now - then).max(1e-3));
        status.throughput =
            Throughput { rounds_per_second, generations_per_second, adaptations_per_second, probes_per_second };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_falls_during_a_long_round() {
        let mut clock = Clock::standing_at(0.0);
        let moments = [(0.25, 100.0), (0.25, 160.0), (0.25, 900.0), (0.5, 1000.0)];
        assert_eq!(moments.map(|(fraction, now)| clock.seconds_left(fraction, now)), [300.0, 240.0, 150.0, 1000.0]);
    }
}
