//! Which communities get an evolution. They begin in cohorts of one scale, so that a round's jobs are alike in length.

use super::catalogue::Fact;
use super::lines::{Line, Operator};
use super::round::Round;
use super::schedule::{ROUND_OVERHEAD, round_work};
use super::{Entry, Origin, View};
use crate::evolution::{Evolution, Stage};

/// The fewest and the most evolutions that begin together.
const MIN_COHORT: usize = 96;
const MAX_COHORT: usize = 256;

/// Where every community gets its turn, the largest come first, so fewer must do.
const MIN_IN_TURN: usize = 16;

/// A new cohort begins when no more than so many evolutions are left.
const STRAGGLERS: usize = 200;

/// Cohorts up to this scale are cheap, and may begin on credit.
const CHEAP_SCALE: u8 = 1;

/// About the work of a whole evolution of this line.
fn evolution_work(line: &Line) -> f64 {
    line.size() * if line.operator == Operator::Evolution { 10_000.0 } else { 4000.0 }
}

impl View<'_> {
    /// Every accepted community in turn: those from seeds before those from deselected ones, and the lowest first.
    fn next_in_turn(&self) -> Vec<u32> {
        let catalogue = &self.state.catalogue;
        let mut waiting: Vec<_> = (0..)
            .zip(catalogue.entries())
            .filter(|(_, entry)| catalogue.is_accepted(entry) && !entry.evolved)
            .collect();
        waiting.sort_by(|(_, a), (_, b)| {
            (a.origin == Origin::Deselected)
                .cmp(&(b.origin == Origin::Deselected))
                .then(a.place.psi.total_cmp(&b.place.psi))
        });
        let active = self.state.evolutions();
        let taken: i64 = active.iter().map(|evolution| i64::from(evolution.best().links.len())).sum();
        let mut room = self.graph.link_count() as i64 - taken;
        let fits = |(rank, (_, entry)): &(usize, (u32, &Entry))| {
            room -= i64::from(entry.size());
            *rank < MAX_COHORT && (room > 0 || active.len() + *rank < MIN_IN_TURN)
        };
        waiting.into_iter().enumerate().take_while(fits).map(|(_, (index, _))| index).collect()
    }

    /// The number of evolutions in a line's cohort: enough for many threads, and more if they are cheap.
    fn cohort_size(&self, line: &Line) -> usize {
        ((round_work(self.graph, self.state.parameters.shard) / evolution_work(line)) as usize)
            .clamp(self.per_shard(MIN_COHORT), MAX_COHORT)
    }

    /// Whether a line may begin a cohort. A dear one waits until its work has been earned.
    pub(super) fn can_afford_cohort(&self, line: &Line) -> bool {
        line.scale <= CHEAP_SCALE || line.credit >= evolution_work(line) * self.cohort_size(line) as f64
    }

    /// Communities that hold random links at a line's scale, preferring those that have had no evolution yet.
    fn holders_for(&self, line: &Line) -> Vec<u32> {
        let (count, scale) = (self.cohort_size(line), line.scale.into());
        let rng = &mut self.rng(0);
        let mut drawn: Vec<u32> =
            (0..4 * count).filter_map(|_| self.cover.holder(self.territory.random_link(rng)?, scale)).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        drawn.retain(|&index| seen.insert(index));
        drawn.sort_by_key(|&index| self.state.catalogue.entries()[index as usize].evolved);
        drawn.into_iter().cycle().take(count).collect()
    }

    /// The evolutions that begin in this round.
    pub(super) fn next_cohort(&self, round: &mut Round) -> Vec<Evolution> {
        let (parameters, schedule) = (&self.state.parameters, &mut round.schedule);
        if self.state.evolutions().len() > self.per_shard(STRAGGLERS)
            || !self.state.has_passes_left()
            || !parameters.evolves()
        {
            return Vec::new();
        }
        let mut stage = Stage::Nodes;
        let starts = if parameters.is_systematic() {
            let starts = self.next_in_turn();
            schedule.exhausted = starts.is_empty() && self.state.is_idle();
            starts
        } else {
            let lines = schedule.lines.iter_mut().filter(|line| line.operator.evolves() && self.is_open(line));
            let ready = lines.filter(|line| self.can_afford_cohort(line));
            let Some(line) = ready.max_by(|a, b| a.credit.total_cmp(&b.credit)) else { return Vec::new() };
            let starts = self.holders_for(line);
            if starts.is_empty() {
                line.book(line.credit.max(0.0) as u64 + ROUND_OVERHEAD, 0.0, 0.0);
            }
            if line.operator == Operator::LinkEvolution {
                stage = Stage::Links;
            }
            starts
        };
        let begin = |index: u32| {
            round.verdicts.push((index, Fact::Evolved));
            schedule.tally.evolutions += 1;
            let start = self.state.catalogue.entries()[index as usize].place.clone();
            Evolution::new(schedule.tally.evolutions, start, stage, parameters.rng_seed)
        };
        starts.into_iter().map(begin).collect()
    }
}
