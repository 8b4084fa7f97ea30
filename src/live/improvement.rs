//! What the search has achieved between two measurements.

use serde::{Deserialize, Serialize};

use crate::evolution::{Yield, Yields};
use crate::store::{Gains, Measurement};

/// An improvement looks back over the longest of these that is at most a third of the time searched.
const SPANS_IN_SECONDS: [f64; 9] = [10.0, 30.0, 60.0, 120.0, 300.0, 600.0, 1800.0, 3600.0, 7200.0];
/// The operators' recent yields cover at least so much time.
const RECENT_SECONDS: f64 = 60.0;

/// The difference between two measurements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Improvement {
    pub seconds: f64,
    /// `None` unless there were topics at both ends.
    pub agreement: Option<f64>,
    pub accepted: i64,
    pub yields: Yields,
    pub gains: Gains,
}

impl Improvement {
    pub fn between(earlier: &Measurement, later: &Measurement) -> Self {
        let of_operator = |operator: fn(&Yields) -> Yield| {
            let (earlier, later) = (operator(&earlier.yields), operator(&later.yields));
            Yield {
                offspring: later.offspring.saturating_sub(earlier.offspring),
                innovations: later.innovations.saturating_sub(earlier.innovations),
                improvements: later.improvements.saturating_sub(earlier.improvements),
            }
        };
        Self {
            seconds: later.elapsed_seconds - earlier.elapsed_seconds,
            agreement: later.agreement.zip(earlier.agreement).map(|(later, earlier)| later - earlier),
            accepted: later.accepted.wrapping_sub(earlier.accepted) as i64,
            yields: Yields {
                mutation: of_operator(|yields| yields.mutation),
                crossover: of_operator(|yields| yields.crossover),
                renewal: of_operator(|yields| yields.renewal),
            },
            gains: Gains {
                first: later.gains.first.saturating_sub(earlier.gains.first),
                better: later.gains.better.saturating_sub(earlier.gains.better),
                fall_in_psi: (later.gains.fall_in_psi - earlier.gains.fall_in_psi).max(0.0),
            },
        }
    }

    /// Over the latest part of the run. `None` while it is too young for that.
    pub fn latest(measurements: &[Measurement], now: &Measurement) -> Option<Self> {
        let seconds = SPANS_IN_SECONDS.into_iter().rfind(|&span| 3.0 * span <= now.elapsed_seconds)?;
        let earlier =
            measurements.iter().rfind(|measurement| measurement.elapsed_seconds <= now.elapsed_seconds - seconds)?;
        Some(Self { seconds, ..Self::between(earlier, now) })
    }

    /// Over the last minute, or as much further back as it takes to reach some offspring.
    pub fn of_recent_offspring(measurements: &[Measurement], now: &Measurement) -> Self {
        let is_far_enough = |measurement: &&Measurement| {
            measurement.elapsed_seconds <= now.elapsed_seconds - RECENT_SECONDS
                && measurement.yields.total().offspring < now.yields.total().offspring
        };
        Self::between(measurements.iter().rfind(is_far_enough).unwrap_or(&Measurement::default()), now)
    }

    /// Of searches that ran side by side.
    pub fn side_by_side(all: &[Self]) -> Self {
        let sum = |sum: Self, improvement: &Self| Self {
            seconds: sum.seconds.max(improvement.seconds),
            agreement: None,
            accepted: sum.accepted.saturating_add(improvement.accepted),
            yields: sum.yields.plus(improvement.yields),
            gains: sum.gains.plus(improvement.gains),
        };
        Self {
            agreement: mean(all.iter().filter_map(|improvement| improvement.agreement)),
            ..all.iter().fold(Self::default(), sum)
        }
    }

    /// The share of all offspring that were new and entered their population.
    pub fn innovation_rate(&self) -> f64 {
        let Yield { offspring, innovations, .. } = self.yields.total();
        innovations as f64 / offspring.max(1) as f64
    }
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measurement(elapsed_seconds: f64, offspring: u64) -> Measurement {
        let mutation = Yield { offspring, innovations: offspring / 4, improvements: 0 };
        let agreement = Some(elapsed_seconds / 10_000.0);
        Measurement {
            elapsed_seconds,
            agreement,
            yields: Yields { mutation, ..Yields::default() },
            ..Measurement::default()
        }
    }

    #[test]
    fn the_latest_improvement_covers_a_round_span_of_at_most_a_third_of_the_run() {
        let measurements: Vec<_> = (0..500).map(|step| measurement(f64::from(10 * step), 0)).collect();
        let latest = |now| Improvement::latest(&measurements, &measurement(now, 0));
        assert_eq!(
            [20.0, 30.0, 1000.0, 4000.0].map(|now| Some(latest(now)?.seconds)),
            [None, Some(10.0), Some(300.0), Some(600.0)]
        );
        assert!((latest(4000.0).unwrap().agreement.unwrap() - 0.06).abs() < 1e-9);
    }

    #[test]
    fn recent_offspring_reach_back_over_a_stretch_without_evolutions() {
        let measurements =
            [measurement(0.0, 0), measurement(100.0, 400), measurement(200.0, 1000), measurement(300.0, 1000)];
        let recent = Improvement::of_recent_offspring(&measurements, &measurement(400.0, 1000));
        assert_eq!((recent.seconds, recent.yields.mutation.offspring, recent.innovation_rate()), (300.0, 600, 0.25));
    }
}
