//! How far a search has come through its plan: the survey, then passes of a fixed amount of work.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Parameters;
use crate::evolution::Yields;
use crate::landscape::Work;

/// Passes come in groups of so many. A default run is the first.
pub(super) const PASSES_PER_GROUP: u32 = 8;

/// What a round costs beyond its jobs, its checkpoint included.
const ROUND_OVERHEAD: u64 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The first topics are made, and every seed is adapted once.
    Survey,
    /// Accepted communities are searched for lower places within their radius.
    Probing,
    /// The passes: more divisions steady the topics, and evolutions start from them.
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
    pub yields: Yields,
}

impl Tally {
    pub fn plus(self, other: Self) -> Self {
        Self {
            work: self.work.saturating_add(other.work),
            span: self.span.saturating_add(other.span),
            adaptations: self.adaptations.saturating_add(other.adaptations),
            probes: self.probes.saturating_add(other.probes),
            generations: self.generations.saturating_add(other.generations),
            evolutions: self.evolutions.saturating_add(other.evolutions),
            yields: self.yields.plus(other.yields),
        }
    }

    pub(super) fn count(&mut self, work: Work) {
        *self = self.plus(Self { work: work.total, span: work.span, ..Self::default() });
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Schedule {
    /// For each level, the batches of divisions that it has had. `None` until the levels are known.
    pub batches: Option<Vec<u32>>,
    /// The survey's seeds adapted and in all, once they have been counted.
    pub survey: Option<(u64, u64)>,
    pub passes_made: u32,
    /// The part of this pass's work for evolutions that is spent.
    pub share_of_pass: f64,
    /// Nothing is left to try, whatever the effort.
    pub exhausted: bool,
    /// How many evolutions of small topics have begun. They take turns.
    pub small_evolutions: u64,
    pub tally: Tally,
    /// Of the graph, by which work is measured out. 0 before the first round.
    pub links: u64,
}

impl Schedule {
    pub fn is_surveyed(&self) -> bool {
        self.survey.is_some_and(|(adapted, all)| adapted >= all)
    }

    pub fn has_passes_left(&self, parameters: &Parameters) -> bool {
        !self.exhausted && parameters.effort.passes().is_none_or(|passes| self.passes_made < passes)
    }

    pub(super) fn is_in_first_group(&self) -> bool {
        self.passes_made < PASSES_PER_GROUP
    }

    /// The work for evolutions in a pass, counted from 1. It grows more slowly than the graph, so that a large one ends
    /// in minutes. The first group is lighter still, since evolutions hardly change what a reader sees.
    fn work_in(&self, pass: u32) -> f64 {
        let m = self.links as f64;
        let slower = (m * m.sqrt()).sqrt();
        let work = if pass <= PASSES_PER_GROUP { (1.2e4 * slower).max(2.5e7) } else { 1e5 * slower };
        work.min(8e3 * m).max(1.0)
    }

    /// This shard's work for evolutions in a pass.
    pub(super) fn pass_work(&self, pass: u32, parameters: &Parameters) -> f64 {
        // Every accepted community is far more to evolve than the topics are.
        let work = if parameters.evolves_topics() { self.work_in(pass) } else { 6.0 * self.work_in(u32::MAX) };
        work / f64::from(parameters.shard.count)
    }

    /// The work for a step of the test of chance, counted from 0. The first gets most, so that the default level is
    /// soon certain, and the later ones keep up with the passes.
    pub(super) fn chance_work(&self, step: u32, parameters: &Parameters) -> u64 {
        let pass = step.saturating_sub(1).saturating_mul(parameters.shard.count).saturating_add(1);
        let work = self.work_in(pass) / 4.0 + 200.0 * self.links as f64;
        (if step == 0 && parameters.effort.passes() != Some(0) { 5.0 * work } else { work }) as u64
    }

    pub fn spend_on_pass(&mut self, parameters: &Parameters, work: u64) {
        self.share_of_pass +=
            (work + ROUND_OVERHEAD) as f64 / self.pass_work(self.passes_made.saturating_add(1), parameters);
        if self.share_of_pass >= 1.0 {
            self.end_pass();
        }
    }

    pub fn end_pass(&mut self) {
        (self.passes_made, self.share_of_pass) = (self.passes_made.saturating_add(1), 0.0);
    }

    pub fn fits(&self, levels: usize) -> bool {
        (0.0..1.0).contains(&self.share_of_pass) && self.batches.as_ref().map_or(0, Vec::len) == levels
    }
}
