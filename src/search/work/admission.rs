//! The end of a round: what its jobs have found enters the catalogue, and their reports get indices.

use std::collections::hash_map;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::job::{Outcome, Report};
use crate::search::Check;
use crate::search::catalogue::{Fact, Verdict};
use crate::search::change::Round;

/// Adds the outcomes to the round, and returns their verdicts. A community that several jobs have kept enters once,
/// with all that any of them knows.
pub(super) fn admit(context: Context, mut outcomes: Vec<Outcome>, round: &mut Round) -> Vec<Verdict> {
    let first = context.state.catalogue.entries().len();
    let mut positions = FxHashMap::default();
    for entry in outcomes.iter_mut().flat_map(|outcome| outcome.entries.drain(..)) {
        match positions.entry(entry.place.links.fingerprint()) {
            hash_map::Entry::Vacant(vacant) => {
                vacant.insert(round.entries.len());
                round.entries.push(entry);
            }
            hash_map::Entry::Occupied(twin) => round.entries[*twin.get()].learn_from(&entry),
        }
    }
    let index_of =
        |community: u64| positions.get(&community).map(|at| (first + at) as u32).or(context.judge.find(community));
    let mut verdicts = Vec::new();
    for outcome in outcomes {
        round.schedule.tally.adaptations += outcome.adaptations;
        round.schedule.tally.probes += outcome.probes;
        for report in outcome.reports {
            match report {
                Report::Probed { entry, radius } => verdicts.push((entry, Fact::Probed { radius })),
                Report::Started { entry } => verdicts.push((entry, Fact::Evolved)),
                Report::Refuted { entry, distance, by } => {
                    verdicts.push((entry, Fact::Lower { distance, by: by.and_then(index_of) }))
                }
                Report::Checked { topic, check, community } => {
                    round.checks.push((topic, Check { entry: community.and_then(index_of), ..check }))
                }
                Report::Evolved { seed, community } => {
                    round.results.extend(index_of(community).map(|entry| (seed, entry)))
                }
            }
        }
    }
    verdicts
}
