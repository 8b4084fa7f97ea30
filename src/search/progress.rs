//! Where a search stands, and when it has finished.

use super::State;
use super::schedule::{Phase, Tally};

/// The survey, with the first probes, takes about so many passes' worth of time.
const SURVEY_PASSES: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    pub phase: Phase,
    /// Counted from 1; 0 during the survey.
    pub pass: u32,
    /// `None` for a search that goes on until it is stopped.
    pub passes: Option<u32>,
    /// An estimate of the share of the whole run that is done.
    pub fraction: Option<f64>,
    pub tally: Tally,
}

impl State {
    /// Whether the effort asks for more than the passes made.
    pub(super) fn has_passes_left(&self) -> bool {
        self.schedule.has_passes_left(&self.parameters)
    }

    /// Whether an evolution that ends is followed by another.
    pub fn starts_evolutions(&self) -> bool {
        self.has_passes_left() && self.parameters.evolves()
    }

    pub(super) fn awaits_checks(&self) -> bool {
        self.topics.unchecked(&self.parameters).next().is_some()
    }

    pub(super) fn awaits_probes(&self) -> bool {
        self.parameters.probes() && self.catalogue.unprobed_count() > 0
    }

    pub fn is_finished(&self) -> bool {
        !self.schedule.awaits_divisions(&self.parameters) && self.has_done_the_rest()
    }

    /// Whether it is finished, or was in format 1, which had no topics.
    pub fn was_finished(&self) -> bool {
        self.is_finished() || self.schedule.batches.is_none() && self.has_done_the_rest()
    }

    fn has_done_the_rest(&self) -> bool {
        self.schedule.is_surveyed()
            && !self.has_passes_left()
            && self.evolutions().is_empty()
            && !self.awaits_probes()
            && !self.awaits_checks()
    }

    /// From 0 to 1, half for the first two batches of each level and half for the seeds.
    fn share_surveyed(&self) -> f64 {
        let batches = self.schedule.batches.as_deref().unwrap_or_default();
        let divided =
            batches.iter().map(|&made| f64::from(made.min(2))).sum::<f64>() / (2 * batches.len()).max(1) as f64;
        let adapted = self.schedule.survey.map_or(0.0, |(adapted, all)| adapted as f64 / all.max(1) as f64);
        if self.schedule.is_surveyed() { 1.0 } else { (divided + adapted) / 2.0 }
    }

    pub fn progress(&self) -> Progress {
        let (schedule, passes) = (&self.schedule, self.parameters.effort.passes());
        let mostly_probed = 10 * self.catalogue.unprobed_count() <= self.catalogue.accepted_count();
        let phase = match () {
            () if !schedule.is_surveyed() => Phase::Survey,
            () if self.is_finished() => Phase::Finished,
            () if self.awaits_probes() && !mostly_probed => Phase::Probing,
            () if !self.has_passes_left() && self.evolutions().is_empty() => Phase::Probing,
            () => Phase::Evolving,
        };
        let done = SURVEY_PASSES * self.share_surveyed() + f64::from(schedule.passes_made) + schedule.share_of_pass;
        let fraction = |passes| match phase {
            Phase::Finished => 1.0,
            _ => (done / (SURVEY_PASSES + f64::from(passes))).min(0.99),
        };
        let pass = match phase {
            Phase::Survey => 0,
            _ => schedule.passes_made.saturating_add(1).min(passes.unwrap_or(u32::MAX)),
        };
        Progress { phase, pass, passes, fraction: passes.map(fraction), tally: schedule.tally }
    }
}
