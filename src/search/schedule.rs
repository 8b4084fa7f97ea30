//! The plan of a search: the survey first, then passes of a fixed amount of work.

use serde::{Deserialize, Serialize};

use super::lines::{Line, Operator};
use super::scales::scale_count;
use super::{Shard, Tally};
use crate::graph::{ComponentId, Graph};
use crate::landscape::Work;

/// What a round costs beyond its jobs, its checkpoint included.
pub(super) const ROUND_OVERHEAD: u64 = 100_000;

/// Shards cannot build on one another's communities, so together they need this much more work for the same result.
const SHARD_SURPLUS: f64 = 1.5;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Schedule {
    /// The survey's seeds adapted and in all, once they have been counted.
    pub survey: Option<(u64, u64)>,
    pub passes_made: u32,
    share_of_pass: f64,
    /// Nothing is left to try, whatever the effort.
    pub exhausted: bool,
    /// The work that other jobs may do before the next probes of a backlog.
    pub backlog_pause: u64,
    pub lines: Vec<Line>,
    pub tally: Tally,
}

/// The work of a pass. It grows more slowly than the graph, so that a large one still ends within minutes.
fn pass_work(graph: &Graph, shard: Shard) -> f64 {
    let m = graph.link_count() as f64;
    let share = (SHARD_SURPLUS / f64::from(shard.count)).min(1.0);
    (6e5 * (m * m.sqrt()).sqrt()).min(5e4 * m) * share
}

/// The work of a round, unless it takes more to give every thread of a large machine a job.
pub(super) fn round_work(graph: &Graph, shard: Shard) -> f64 {
    (pass_work(graph, shard) / 40.0).min(5e8)
}

impl Schedule {
    pub fn is_surveyed(&self) -> bool {
        self.survey.is_some_and(|(adapted, all)| adapted >= all)
    }

    pub fn share_surveyed(&self) -> f64 {
        self.survey.map_or(0.0, |(adapted, all)| adapted as f64 / all.max(1) as f64)
    }

    pub fn share_of_pass(&self) -> f64 {
        self.share_of_pass
    }

    pub fn has_begun_passes(&self) -> bool {
        self.passes_made > 0 || self.share_of_pass > 0.0
    }

    pub fn fits(&self, graph: &Graph) -> bool {
        let scales = scale_count(graph.links_in(ComponentId::LARGEST));
        self.lines.iter().all(|line| line.is_plausible(scales)) && (0.0..1.0).contains(&self.share_of_pass)
    }

    pub fn open_lines(&mut self, scales: usize) {
        if self.lines.is_empty() {
            let at_all_scales = |operator| (0..scales as u8).map(move |scale| Line::new(operator, scale));
            self.lines = Operator::ALL.into_iter().flat_map(at_all_scales).collect();
        }
    }

    pub fn count(&mut self, work: Work) {
        self.tally.work += work.total;
        self.tally.span += work.span;
    }

    /// Counts a round's work towards the pass, and grants as much to the lines by their `shares`.
    pub fn spend_on_pass(&mut self, graph: &Graph, shard: Shard, work: u64, shares: &[f64]) {
        for (line, &share) in self.lines.iter_mut().zip(shares) {
            line.credit = if share > 0.0 { line.credit + share * work as f64 } else { 0.0 };
        }
        self.share_of_pass += (work + ROUND_OVERHEAD) as f64 / pass_work(graph, shard);
        if self.share_of_pass >= 1.0 {
            (self.passes_made, self.share_of_pass) = (self.passes_made.saturating_add(1), 0.0);
        }
    }

    /// The schedule of a search that goes on from several others.
    pub fn merged<'a>(schedules: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let sum = |count: fn(&Tally) -> u64| schedules.clone().fold(0u64, |sum, s| sum.saturating_add(count(&s.tally)));
        let tally = Tally {
            work: sum(|tally| tally.work),
            span: sum(|tally| tally.span),
            adaptations: sum(|tally| tally.adaptations),
            probes: sum(|tally| tally.probes),
            generations: sum(|tally| tally.generations),
            evolutions: sum(|tally| tally.evolutions),
        };
        let passes = |schedule: &Self| if schedule.exhausted { u32::MAX } else { schedule.passes_made };
        Self {
            survey: schedules.clone().all(Self::is_surveyed).then_some((0, 0)),
            passes_made: schedules
                .clone()
                .min_by_key(|schedule| (passes(schedule), schedule.passes_made))
                .map_or(0, |s| s.passes_made),
            exhausted: schedules.clone().all(|schedule| schedule.exhausted),
            tally,
            ..Self::default()
        }
    }
}
