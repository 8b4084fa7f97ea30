//! Lines of attack, each one operator at one scale, and the share of the work that each has earned.

use serde::{Deserialize, Serialize};

/// The part of the work that is spread evenly, so that a line can show that it has become worthwhile.
const EVEN_SHARE: f64 = 0.2;

/// A line's record reaches back over about so many jobs at least.
const REMEMBERED_JOBS: f64 = 150.0;

const GUESSED_WORK_PER_LINK: f64 = 300.0;

/// A way to make new communities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Operator {
    Neighbourhood,
    Growth,
    Union,
    Difference,
    /// Node-wise, then link-wise.
    Evolution,
    /// Link-wise from the start, which keeps what a community has already gained link by link.
    LinkEvolution,
}

impl Operator {
    pub const ALL: [Self; 6] =
        [Self::Neighbourhood, Self::Growth, Self::Union, Self::Difference, Self::Evolution, Self::LinkEvolution];

    pub fn evolves(self) -> bool {
        matches!(self, Self::Evolution | Self::LinkEvolution)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Line {
    pub operator: Operator,
    pub scale: u8,
    /// Work granted less work done.
    pub credit: f64,
    /// Recent sums, in which older jobs fade.
    gain: f64,
    work: f64,
    jobs: f64,
}

impl Line {
    pub fn new(operator: Operator, scale: u8) -> Self {
        Self { operator, scale, credit: 0.0, gain: 0.0, work: 0.0, jobs: 0.0 }
    }

    /// About the links of a community at this scale.
    pub fn size(&self) -> f64 {
        10f64.powi(i32::from(self.scale) + 1)
    }

    /// The mean work of a job, weighed with a guess while there have been few.
    pub fn job_work(&self) -> f64 {
        (self.work + 4.0 * GUESSED_WORK_PER_LINK * self.size()) / (self.jobs + 4.0)
    }

    /// The most jobs that one round should stake on [`Self::job_work`].
    pub fn trusted_jobs(&self) -> f64 {
        (100.0 + 8.0 * self.jobs).min(100_000.0)
    }

    /// Books one job. Older ones fade as the line works through `memory`.
    pub fn book(&mut self, work: u64, gain: f64, memory: f64) {
        let (work, memory) = (work as f64, memory.max(REMEMBERED_JOBS * self.job_work()));
        let kept = memory / (memory + work);
        self.credit -= work;
        (self.gain, self.work, self.jobs) = (kept * self.gain + gain, kept * self.work + work, kept * self.jobs + 1.0);
    }

    pub fn is_plausible(&self, scales: usize) -> bool {
        let sums = [self.gain, self.work, self.jobs, self.credit.abs()];
        usize::from(self.scale) < scales && sums.iter().all(|sum| (0.0..1e18).contains(sum))
    }
}

/// Each line's share of the work: for the `open` ones a little evenly, and the rest by the square of what
/// they have lately gained for their work.
pub(super) fn shares(lines: &[Line], open: impl Fn(&Line) -> bool) -> Vec<f64> {
    let rate = |line: &Line| (line.gain / line.work.max(1.0)).powi(2);
    let open_lines = || lines.iter().filter(|line| open(line));
    // An evolution does the work of many jobs before it shows a gain.
    let weight = |line: &Line| if line.operator.evolves() { 2.0 } else { 1.0 };
    let (weights, rates) = (open_lines().map(weight).sum::<f64>(), open_lines().map(rate).sum::<f64>());
    let share = |line: &Line| {
        let even = weight(line) / weights;
        if rates > 0.0 { EVEN_SHARE * even + (1.0 - EVEN_SHARE) * rate(line) / rates } else { even }
    };
    lines.iter().map(|line| if open(line) { share(line) } else { 0.0 }).collect()
}
