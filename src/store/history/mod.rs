//! What a checkpoint remembers beside the search's state: events, a time series and the changes of parameters.

mod logged_event;
mod measurement;
mod parameter_change;

use std::collections::VecDeque;

pub use logged_event::{Kind, LoggedEvent};
pub use measurement::{Gains, Measurement};
pub use parameter_change::{Assignment, ParameterChange, ScheduledChange, Source};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::search::Change;

const MAX_EVENTS: usize = 2000;
/// Older routine events are merged into at most so many spans of the run's time.
const SPANS: usize = 150;
const MAX_MEASUREMENTS: usize = 600;

/// One entry of the journal. The engine writes it with a borrowed change.
#[derive(Debug, Serialize, Deserialize)]
pub enum Record<C = Change> {
    Round(C),
    Retune(C, ParameterChange),
    Notes(Vec<LoggedEvent>, Option<Measurement>),
}

/// All lists have the oldest first. Events and measurements are bounded, and coarser the further back they lie.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct History {
    pub events: Vec<LoggedEvent>,
    pub measurements: Vec<Measurement>,
    /// Every change of parameters.
    pub changes: Vec<ParameterChange>,
    /// The changes that a replay has yet to make.
    pub scheduled: VecDeque<ScheduledChange>,
}

impl History {
    pub(super) fn apply<C>(&mut self, record: Record<C>) {
        match record {
            Record::Round(_) => {}
            Record::Retune(_, change) => {
                if change.source == Source::Replay {
                    self.scheduled.pop_front();
                }
                self.changes.push(change);
            }
            Record::Notes(events, measurement) => {
                self.events.extend(events);
                self.measurements.extend(measurement);
                if self.events.len() > MAX_EVENTS {
                    self.merge_older_events();
                }
                if self.measurements.len() > MAX_MEASUREMENTS {
                    self.thin_measurements();
                }
            }
        }
    }

    /// The time that engines had searched at the last record that says so.
    pub fn elapsed_seconds(&self) -> f64 {
        let by_event = self.events.last().map_or(0.0, |event| event.elapsed_seconds);
        by_event.max(self.measurements.last().map_or(0.0, |measurement| measurement.elapsed_seconds))
    }

    fn merge_older_events(&mut self) {
        let span = self.span(SPANS);
        let recent = self.events.split_off(self.events.len() - MAX_EVENTS / 4);
        let mut merged: Vec<LoggedEvent> = Vec::new();
        let mut last_of_span = FxHashMap::default();
        for event in self.events.drain(..).rev() {
            let key = (event.kind, (event.elapsed_seconds / span) as u64);
            let last =
                if event.kind.is_routine() { *last_of_span.entry(key).or_insert(merged.len()) } else { merged.len() };
            match merged.get_mut(last) {
                Some(last) => last.count = last.count.saturating_add(event.count),
                None => merged.push(event),
            }
        }
        merged.truncate(MAX_EVENTS * 5 / 8);
        self.events = merged.into_iter().rev().chain(recent).collect();
    }

    /// Keeps the latest measurements, and of the older ones the first of each span and those at the latest changes of
    /// parameters, with which the figures before and after a change begin and end.
    fn thin_measurements(&mut self) {
        let span = self.span(MAX_MEASUREMENTS / 2);
        let recent = self.measurements.split_off(self.measurements.len() - MAX_MEASUREMENTS / 4);
        let mut changes: Vec<_> = self.changes.iter().rev().take(MAX_MEASUREMENTS / 8).map(|made| made.round).collect();
        let mut last_span = None;
        self.measurements.retain(|measurement| {
            let own_span = Some((measurement.elapsed_seconds / span) as u64);
            let is_at_change = changes.extract_if(.., |&mut round| round == measurement.round).count() > 0;
            std::mem::replace(&mut last_span, own_span) != own_span || is_at_change
        });
        self.measurements.truncate(MAX_MEASUREMENTS * 2 / 3);
        self.measurements.extend(recent);
    }

    /// The length of at most so many spans of the time searched. It doubles as that grows, so each span is made of
    /// whole earlier ones and nothing drifts from its time.
    fn span(&self, most: usize) -> f64 {
        (self.elapsed_seconds() / most as f64).max(1.0).log2().ceil().exp2()
    }
}

#[cfg(test)]
mod tests {
    use jiff::Timestamp;

    use super::*;
    use crate::store::Kind;

    #[test]
    fn a_night_stays_bounded_and_keeps_its_counts_and_its_rare_events() {
        let mut history = History::default();
        let seconds = 12 * 3600;
        for second in 0..seconds {
            let elapsed_seconds = second as f64;
            let event = |kind| LoggedEvent {
                time: Timestamp::UNIX_EPOCH,
                elapsed_seconds,
                round: second,
                accepted: 0,
                kind,
                count: 3,
                text: String::new(),
            };
            let mut events =
                [Kind::Accepted, Kind::Replaced, Kind::Renewed, Kind::Ended, Kind::Phase].map(event).to_vec();
            events.extend((second % 3600 == 0).then(|| event(Kind::Retuned)));
            history.apply(Record::<()>::Notes(events, Some(Measurement { elapsed_seconds, ..Measurement::default() })));
        }
        assert!(history.events.len() <= MAX_EVENTS && history.measurements.len() <= MAX_MEASUREMENTS);
        assert!(history.events.is_sorted_by_key(|event| event.round));
        let of = |kind| history.events.iter().filter(move |event| event.kind == kind);
        assert_eq!(of(Kind::Renewed).map(|event| event.count).sum::<u64>(), 3 * seconds);
        assert_eq!(of(Kind::Retuned).count(), 12);
        assert!((0..12).all(|hour| of(Kind::Accepted).any(|event| event.round / 3600 == hour)));
        assert_eq!(history.measurements[0].elapsed_seconds, 0.0);
        assert!(history.measurements.windows(2).all(|pair| pair[1].elapsed_seconds - pair[0].elapsed_seconds <= 256.0));
    }
}
