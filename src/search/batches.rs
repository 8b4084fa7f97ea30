//! The jobs that make up a round: few enough to keep it short, and enough for many threads.

use super::View;
use super::job::Task;
use super::lines::Line;
use super::scales::{scale_of, size_cap};
use super::schedule::{Schedule, round_work};
use super::seeds::{Seed, SizedSeed};

/// So many probes can ride along with other jobs; more are a backlog.
pub(super) const BACKLOG: usize = 200;

/// The fewest jobs in a batch: one for each thread of a large machine.
const NARROW: usize = 64;

/// The longest job takes several times the mean, so it takes this many to keep those threads busy throughout.
const WIDE: usize = 1000;

/// A batch is not widened beyond this work, which takes two cores some seconds.
const LONG_ROUND: f64 = 2e9;

/// The most links that the seeds of one round of the survey have together.
const SURVEY_LINKS: usize = 3_000_000;

/// About the work of a probe with all that follows from it, for each link.
const PROBE_WORK_PER_LINK: f64 = 500.0;

/// The most links that are probed in one round, unless it takes more to widen it.
const PROBE_LINKS: usize = 1_000_000;

/// A job of new seeds is allowed one of so many parts of its batch's work.
const ALLOWANCES: usize = 400;

/// About the work of the longest adaptation in a generation, for each link.
const GENERATION_WORK_PER_LINK: u64 = 100;

/// An entry's index and size.
type Unprobed = (u32, u32);

/// A task, and the line of the schedule that pays for it.
type PaidTask<'a> = (Task<'a>, Option<usize>);

pub(super) struct Batch<'a> {
    pub jobs: Vec<PaidTask<'a>>,
    /// The work after which a job leaves the rest to a later round.
    pub allowance: u64,
    /// The jobs follow the leads of up to so many links.
    pub leads_up_to: u32,
}

impl<'a> View<'a> {
    pub(super) fn survey_batch(&self, seeds: &[SizedSeed], schedule: &mut Schedule) -> Batch<'a> {
        let waiting = seeds.get(schedule.survey.map_or(0, |(adapted, _)| adapted as usize)..).unwrap_or_default();
        let room =
            if self.state.parameters.is_extended() { (2 * self.graph.link_count()).min(SURVEY_LINKS) } else { 0 };
        let count = fitting(waiting.iter().map(|&(_, size)| size), room).max(NARROW).min(waiting.len());
        schedule.survey = Some(((seeds.len() - waiting.len() + count) as u64, seeds.len() as u64));
        let jobs = waiting[..count].iter().map(|(seed, _)| (Task::Survey(seed.clone()), None)).collect();
        Batch { jobs, allowance: 0, leads_up_to: 0 }
    }

    /// The accepted entries that await a probe.
    pub(super) fn unprobed(&self) -> Vec<Unprobed> {
        let catalogue = &self.state.catalogue;
        let entries = if self.state.awaits_probes() { catalogue.entries() } else { &[] };
        let waiting = (0..)
            .zip(entries)
            .filter(|(_, entry)| !entry.is_probed_at(catalogue.resolution()) && catalogue.is_accepted(entry));
        waiting.map(|(index, entry)| (index, entry.size())).collect()
    }

    pub(super) fn probe_batch(&self, unprobed: &[Unprobed]) -> Batch<'a> {
        let least = self.least_jobs(unprobed.first().map_or(0.0, |&(_, size)| PROBE_WORK_PER_LINK * f64::from(size)));
        let count =
            fitting(unprobed.iter().map(|&(_, size)| size), (self.graph.link_count() / 2).min(PROBE_LINKS)).max(least);
        let taken = &unprobed[..count.min(unprobed.len())];
        let work: f64 = taken.iter().map(|&(_, size)| PROBE_WORK_PER_LINK * f64::from(size)).sum();
        let jobs = taken.iter().map(|&(index, _)| (Task::Probe(index), None)).collect();
        Batch { jobs, allowance: (work / count.min(NARROW) as f64) as u64, leads_up_to: 0 }
    }

    /// New seeds of one scale, so that the jobs are alike in length, and the probes and leads up to that scale.
    pub(super) fn drawn_batch(&self, scale: u8, lines: &[Line], shares: &[f64], unprobed: &[Unprobed]) -> Batch<'a> {
        let of_scale = || (0..lines.len()).filter(|&at| lines[at].scale == scale && !lines[at].operator.evolves());
        let share: f64 = of_scale().map(|at| shares[at]).sum();
        let jobs_per_work = |at: usize| shares[at] / share / lines[at].job_work();
        let job_work = 1.0 / of_scale().map(jobs_per_work).sum::<f64>();
        let work = round_work(self.graph, self.state.parameters.shard).max(self.least_jobs(job_work) as f64 * job_work);
        let drawn = of_scale().flat_map(|at| {
            let seed = Seed::Drawn { operator: lines[at].operator, scale: scale.into() };
            let count = (work * jobs_per_work(at)).ceil().min(lines[at].trusted_jobs());
            (0..count as usize).map(move |_| (Task::Try(seed.clone()), Some(at)))
        });
        let probes = unprobed.iter().filter(|&&(_, size)| unprobed.len() <= BACKLOG && scale_of(size) <= scale.into());
        let probes = probes.map(|&(index, _)| (Task::Probe(index), None));
        let leads_up_to = size_cap(scale.into(), u32::MAX);
        let jobs: Vec<PaidTask> = probes.chain(self.lead_jobs(leads_up_to)).chain(drawn).collect();
        let allowance = jobs.len() as f64 * job_work / self.per_shard(ALLOWANCES) as f64;
        Batch { jobs, allowance: allowance as u64, leads_up_to }
    }

    /// The leads to follow beside evolutions of up to `size` links. Larger ones wait for new seeds of their scale,
    /// unless there will be none.
    pub(super) fn leads_beside(&self, size: Option<u32>) -> Batch<'a> {
        let leads_up_to = size.filter(|_| !self.state.parameters.is_systematic()).unwrap_or(u32::MAX);
        let allowance = size.map_or(u64::MAX, |size| GENERATION_WORK_PER_LINK * u64::from(size));
        Batch { jobs: self.lead_jobs(leads_up_to).collect(), allowance, leads_up_to }
    }

    fn lead_jobs(&self, up_to: u32) -> impl Iterator<Item = PaidTask<'a>> {
        let waiting = self.state.leads.iter().filter(move |lead| lead.links.len() <= up_to);
        waiting.map(|lead| (Task::Follow(lead), lead.line))
    }

    /// The first pass has narrow batches, so that every scale soon has a turn.
    fn least_jobs(&self, job_work: f64) -> usize {
        let first_pass = self.state.schedule.passes_made == 0 && self.state.has_passes_left();
        let (work, most) = if first_pass { (LONG_ROUND / 8.0, 2 * NARROW) } else { (LONG_ROUND, WIDE) };
        self.per_shard(((work / job_work) as usize).clamp(NARROW, most))
    }

    /// This shard's part of a number of jobs. Shards are wide together, so each may be narrow.
    pub(super) fn per_shard(&self, jobs: usize) -> usize {
        (jobs / self.state.parameters.shard.count as usize).max(8)
    }
}

/// How many of the first sizes fit into `room`.
fn fitting(sizes: impl Iterator<Item = u32>, room: usize) -> usize {
    sizes.scan(room, |room, size| room.checked_sub(size as usize).map(|rest| *room = rest)).count()
}
