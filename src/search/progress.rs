//! Where a search stands, and when it has finished.

use super::State;
use super::schedule::{PASSES_PER_GROUP, Phase, Tally};

/// About what the parts of a run cost, in work for each link of the graph: a level's first version and each later
/// batch, the checks of its topics, the survey's seeds, the survey of the first shuffled network, and the end of the
/// last evolutions with the probes of their finds.
const FIRST_VERSION: f64 = 500.0;
const BATCH: f64 = 600.0;
const CHECKS: f64 = 1100.0;
const SEEDS: f64 = 500.0;
const FIRST_SURVEY: f64 = 1500.0;
const LAST_FINDS: f64 = 5000.0;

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
        self.unchecked().next().is_some()
    }

    pub(super) fn awaits_probes(&self) -> bool {
        self.parameters.probes() && self.catalogue.unprobed_count() > 0
    }

    pub fn is_finished(&self) -> bool {
        !self.awaits_chance() && !self.has_work_beside_chance()
    }

    pub(super) fn has_work_beside_chance(&self) -> bool {
        self.awaits_divisions() || !self.has_done_the_rest()
    }

    /// Whether it is finished, or was in format 1, which had no topics, or in format 2, which had no test of chance.
    pub fn was_finished(&self) -> bool {
        self.is_finished() || self.awaits_first_chance() && self.has_done_the_rest()
    }

    fn has_done_the_rest(&self) -> bool {
        self.schedule.is_surveyed()
            && !self.has_passes_left()
            && self.evolutions().is_empty()
            && self.finds.is_empty()
            && !self.awaits_probes()
            && !self.awaits_checks()
    }

    /// An estimate of the share of the work of so many passes that is done.
    fn share_done(&self, passes: u32) -> f64 {
        let (schedule, parameters) = (&self.schedule, &self.parameters);
        if schedule.links == 0 {
            return 0.0;
        }
        let (mut done, mut all) = (0.0, 0.0);
        let mut count = |work: f64, share: f64| (done, all) = (done + work * share.min(1.0), all + work);
        for (level, &made) in schedule.batches.iter().flatten().enumerate() {
            let later = f64::from(self.batches_due_in(passes, level).max(made) - 1);
            count(FIRST_VERSION, made.into());
            count(BATCH * later, f64::from(made.saturating_sub(1)) / later.max(1.0));
            count(CHECKS, if self.is_settled(level as u32) { self.topics.share_checked(level) } else { 0.0 });
        }
        count(SEEDS, schedule.survey.map_or(0.0, |(adapted, all)| (adapted + 1) as f64 / (all + 1) as f64));
        let made = f64::from(schedule.passes_made) + schedule.share_of_pass;
        let tested = f64::from(self.chance.steps.saturating_sub(1)) * f64::from(parameters.shard.count);
        let links = schedule.links as f64;
        count(FIRST_SURVEY + schedule.chance_work(0, parameters) as f64 / links, self.chance.steps.into());
        for (before, length) in
            [(0, passes.min(PASSES_PER_GROUP)), (PASSES_PER_GROUP, passes.saturating_sub(PASSES_PER_GROUP))]
        {
            let share = |made: f64| (made - f64::from(before)).max(0.0) / f64::from(length.max(1));
            let testing = schedule.chance_work(before / parameters.shard.count + 2, parameters) as f64
                / f64::from(parameters.shard.count);
            count(f64::from(length) * schedule.pass_work(before + 1, parameters) / links, share(made));
            count(f64::from(length) * testing / links, share(tested));
        }
        count(if passes > 0 && parameters.evolves() { LAST_FINDS } else { 0.0 }, 0.0);
        done / all
    }

    pub fn progress(&self) -> Progress {
        let (schedule, passes) = (&self.schedule, self.parameters.effort.passes());
        let mostly_probed = 10 * self.catalogue.unprobed_count() <= self.catalogue.accepted_count();
        let phase = match () {
            () if !schedule.is_surveyed() && schedule.tally.evolutions == 0 => Phase::Survey,
            () if self.is_finished() => Phase::Finished,
            () if self.awaits_probes() && !mostly_probed => Phase::Probing,
            () if !self.has_passes_left() && self.evolutions().is_empty() => Phase::Probing,
            () => Phase::Evolving,
        };
        let fraction = |passes| match phase {
            Phase::Finished => 1.0,
            _ => self.share_done(passes).min(0.99),
        };
        let pass = match phase {
            Phase::Survey => 0,
            _ => schedule.passes_made.saturating_add(1).min(passes.unwrap_or(u32::MAX)),
        };
        Progress { phase, pass, passes, fraction: passes.map(fraction), tally: schedule.tally }
    }
}
