//! Where a search stands, and when it has finished.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::State;

/// The survey and the probe of its results take about so many passes' worth of time.
const SURVEY_PASSES: f64 = 0.2;
const PROBING_PASSES: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    /// Every seed is adapted once.
    Survey,
    /// Accepted communities are searched for lower places within their radius.
    Probing,
    /// Evolutions and new seeds are spent where they gain most.
    Evolving,
    Finished,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Survey => "surveying",
            Self::Probing => "probing",
            Self::Evolving => "evolving",
            Self::Finished => "finished",
        })
    }
}

/// What a search has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// In links looked at.
    pub work: u64,
    /// The part of the work that no number of threads could have shared. `work / span` threads can be kept busy.
    pub span: u64,
    pub adaptations: u64,
    pub probes: u64,
    pub generations: u64,
    /// Those that have begun.
    pub evolutions: u64,
}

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
        !self.schedule.exhausted
            && self.parameters.effort.passes().is_none_or(|passes| self.schedule.passes_made < passes)
    }

    pub(super) fn awaits_probes(&self) -> bool {
        self.parameters.probes() && self.catalogue.unprobed_count() > 0
    }

    /// Whether nothing that has begun is still under way.
    pub(super) fn is_idle(&self) -> bool {
        self.evolutions().is_empty() && self.leads.is_empty()
    }

    pub fn is_finished(&self) -> bool {
        self.schedule.is_surveyed() && !self.has_passes_left() && !self.awaits_probes() && self.is_idle()
    }

    pub fn progress(&self) -> Progress {
        let (schedule, passes) = (&self.schedule, self.parameters.effort.passes());
        let unprobed = self.catalogue.unprobed_count() as f64 / self.catalogue.accepted_count().max(1) as f64;
        let begun = schedule.has_begun_passes();
        let phase = match () {
            () if !schedule.is_surveyed() => Phase::Survey,
            () if self.is_finished() => Phase::Finished,
            () if self.awaits_probes() && (!begun || unprobed > 0.1) => Phase::Probing,
            () if !self.has_passes_left() && self.evolutions().is_empty() => Phase::Probing,
            () => Phase::Evolving,
        };
        let fraction = passes.map(|passes| {
            let probing = if self.parameters.probes() { PROBING_PASSES } else { 0.0 };
            let probed = if phase == Phase::Survey {
                0.0
            } else if begun {
                1.0
            } else {
                1.0 - unprobed
            };
            let passed = f64::from(schedule.passes_made) + schedule.share_of_pass();
            let done = SURVEY_PASSES * schedule.share_surveyed() + probing * probed + passed;
            if phase == Phase::Finished {
                1.0
            } else {
                (done / (SURVEY_PASSES + probing + f64::from(passes))).min(0.99)
            }
        });
        let pass = if phase == Phase::Survey {
            0
        } else {
            schedule.passes_made.saturating_add(1).min(passes.unwrap_or(u32::MAX))
        };
        Progress { phase, pass, passes, fraction, tally: schedule.tally }
    }
}
