//! One job of a round: from a seed, a lead or an entry to communities for the catalogue.

use rand::Rng;

use super::catalogue::{Fact, Verdict};
use super::lead::Lead;
use super::seeds::Seed;
use super::{Origin, View};
use crate::landscape::{Cancelled, Finding, Place, Reach, Subgraph};

/// What a job costs beyond the links that it looks at.
const JOB_OVERHEAD: u64 = 200;

pub(super) enum Task<'a> {
    /// Adapts a seed, and leaves the probe for later.
    Survey(Seed),
    /// Adapts a seed, and probes what it leads to if that is worth keeping.
    Try(Seed),
    Follow(&'a Lead),
    Probe(u32),
}

/// A community on its way to the catalogue.
pub(super) struct Find {
    pub place: Place,
    pub nodes: u32,
    pub origin: Origin,
    pub probed_to: u32,
    /// Whether it enters even if it gains nothing.
    pub due: bool,
}

#[derive(Default)]
pub(super) struct Outcome {
    pub finds: Vec<Find>,
    pub leads: Vec<Lead>,
    pub verdict: Option<Verdict>,
    /// The fingerprint of the community that replaces the one of the verdict.
    pub successor: Option<u64>,
    pub adaptations: u64,
    pub probes: u64,
    pub work: u64,
}

impl View<'_> {
    /// Does a job. It starts no further probe once it has done `allowance` work.
    pub(super) fn perform(
        &self,
        task: &Task,
        allowance: u64,
        subgraph: &mut Subgraph,
        rng: &mut impl Rng,
    ) -> Result<Outcome, Cancelled> {
        let mut job = Job { view: *self, subgraph, allowance, outcome: Outcome::default() };
        match task {
            Task::Survey(seed) => job.survey(seed, rng)?,
            Task::Try(seed) => job.try_seed(seed, rng)?,
            Task::Follow(Lead { links, origin, pursuit: None, .. }) => {
                job.try_seed(&Seed::Given(links.clone(), *origin), rng)?
            }
            Task::Follow(Lead { links, origin, pursuit: Some(pursuit), .. }) => {
                job.subgraph.load(links);
                let place = Place { links: links.clone(), psi: job.subgraph.psi() };
                job.pursue(place, *origin, *pursuit)?;
            }
            Task::Probe(index) => job.probe_entry(*index)?,
        }
        job.outcome.work = job.subgraph.work() + JOB_OVERHEAD;
        Ok(job.outcome)
    }
}

pub(super) struct Job<'a, 'g> {
    pub view: View<'a>,
    pub subgraph: &'a mut Subgraph<'g>,
    pub allowance: u64,
    pub outcome: Outcome,
}

impl Job<'_, '_> {
    fn survey(&mut self, seed: &Seed, rng: &mut impl Rng) -> Result<(), Cancelled> {
        self.outcome.adaptations += 1;
        for (place, origin) in self.view.minima(seed, self.subgraph, rng)? {
            if self.view.judge.find(place.links.fingerprint()).is_none() {
                self.keep(place, origin, 0, true);
            }
        }
        Ok(())
    }

    fn try_seed(&mut self, seed: &Seed, rng: &mut impl Rng) -> Result<(), Cancelled> {
        self.outcome.adaptations += 1;
        for (place, origin) in self.view.minima(seed, self.subgraph, rng)? {
            let due = origin == Origin::Evolution && self.view.state.parameters.is_systematic();
            let pursuit = self.pursuit_of(&place, if due { u32::MAX } else { 0 });
            self.pursue(place, origin, pursuit)?;
        }
        Ok(())
    }

    fn probe_entry(&mut self, index: u32) -> Result<(), Cancelled> {
        let (parameters, links) =
            (&self.view.state.parameters, &self.view.state.catalogue.entries()[index as usize].place.links);
        self.subgraph.load(links);
        let fact = match self.probe(self.view.reach(self.subgraph.m()))? {
            Finding::Stands | Finding::Fragile { .. } => {
                Fact::Probed { radius: parameters.resolution.radius(links.len()) }
            }
            Finding::Refuted { distance } => {
                let due_up_to = if parameters.is_systematic() { u32::MAX } else { links.len().saturating_mul(2) };
                let place = self.subgraph.place();
                let pursuit = self.pursuit_of(&place, due_up_to);
                self.outcome.successor = self.pursue(place, Origin::Probe, pursuit)?;
                Fact::Lower { distance, by: None }
            }
        };
        self.outcome.verdict = Some((index, fact));
        Ok(())
    }

    pub(super) fn probe(&mut self, reach: Reach) -> Result<Finding, Cancelled> {
        self.outcome.probes += 1;
        self.subgraph.probe(reach, self.view.state.parameters.probe_effort)
    }

    pub(super) fn keep(&mut self, place: Place, origin: Origin, probed_to: u32, due: bool) {
        self.subgraph.ensure_loaded(&place.links);
        let nodes = self.subgraph.members().count() as u32;
        self.outcome.finds.push(Find { place, nodes, origin, probed_to, due });
    }
}
