//! One round: a batch of the survey, of probes or of new seeds, or a generation of every active evolution.

use std::collections::BTreeMap;

use rand_chacha::ChaCha8Rng;

use super::batches::{BACKLOG, Batch};
use super::catalogue::Verdict;
use super::change::Advance;
use super::job::Outcome;
use super::lines::{Line, Operator, shares};
use super::schedule::Schedule;
use super::seeds::SizedSeed;
use super::{View, generator};
use crate::landscape::{Cancelled, Work};

/// After a round of a backlog's probes, the other jobs get so many times its work.
const BACKLOG_PAUSE: u64 = 5;

/// What jobs gave, each with the line that paid for it.
pub(super) type Outcomes = Vec<(Outcome, Option<usize>)>;

/// A round before its finds are admitted to the catalogue.
#[derive(Default)]
pub(super) struct Round {
    pub schedule: Schedule,
    pub outcomes: Outcomes,
    pub verdicts: Vec<Verdict>,
    pub evolutions: Option<Vec<Advance>>,
    /// The size up to which the waiting leads were followed.
    pub followed_up_to: u32,
    pub work: Work,
}

impl View<'_> {
    pub(super) fn round(&self, survey: &[SizedSeed]) -> Result<Round, Cancelled> {
        let state = self.state;
        let mut round = Round { schedule: state.schedule.clone(), ..Round::default() };
        round.schedule.open_lines(self.cover.scales());
        if !state.schedule.is_surveyed() {
            (round.outcomes, round.work) = self.perform_all(&self.survey_batch(survey, &mut round.schedule))?;
            return Ok(round);
        }

        let (unprobed, explores) = (self.unprobed(), state.has_passes_left());
        // A backlog of probes takes turns with the search for more, so that the result improves meanwhile.
        let takes_turns = explores && !state.parameters.is_systematic();
        if !unprobed.is_empty() && (!takes_turns || unprobed.len() > BACKLOG && round.schedule.backlog_pause == 0) {
            (round.outcomes, round.work) = self.perform_all(&self.probe_batch(&unprobed))?;
            round.schedule.backlog_pause = round.work.total * BACKLOG_PAUSE;
            return Ok(round);
        }

        let lines = &round.schedule.lines;
        let shares = shares(lines, |line| self.is_open(line));
        match self.next_scale(lines, &shares).filter(|_| explores) {
            Some(scale) => {
                let batch = self.drawn_batch(scale, lines, &shares, &unprobed);
                (round.outcomes, round.work) = self.perform_all(&batch)?;
                round.followed_up_to = batch.leads_up_to;
            }
            None => self.evolve(&mut round)?,
        }
        round.schedule.exhausted |= shares.iter().all(|&share| share == 0.0);
        round.schedule.backlog_pause = round.schedule.backlog_pause.saturating_sub(round.work.total + 1);
        if explores {
            round.schedule.spend_on_pass(self.graph, state.parameters.shard, round.work.total, &shares);
        }
        Ok(round)
    }

    /// A generator for one use within this round.
    pub(super) fn rng(&self, stream: u64) -> ChaCha8Rng {
        let parameters = &self.state.parameters;
        let mut rng = generator([parameters.rng_seed, self.state.round, parameters.shard.number.into(), 1]);
        rng.set_stream(stream);
        rng
    }

    /// Does the jobs in parallel, each with its own random stream.
    pub(super) fn perform_all(&self, batch: &Batch) -> Result<(Outcomes, Work), Cancelled> {
        let numbered: Vec<_> = (1..).zip(&batch.jobs).collect();
        self.workshop.map(&numbered, |subgraph, &(stream, (task, line))| {
            Ok((self.perform(task, batch.allowance, subgraph, &mut self.rng(stream))?, *line))
        })
    }

    /// Whether the parameters allow a line.
    pub(super) fn is_open(&self, line: &Line) -> bool {
        let parameters = &self.state.parameters;
        match line.operator {
            Operator::Evolution => parameters.evolves(),
            _ if parameters.is_systematic() => false,
            Operator::LinkEvolution => parameters.evolves_link_wise(),
            Operator::Neighbourhood => {
                parameters.seeds_neighbourhoods() && (line.scale <= 1 || !parameters.seeds_clusters())
            }
            Operator::Growth => parameters.seeds_clusters(),
            Operator::Union | Operator::Difference => parameters.evolves() && parameters.crossovers > 0,
        }
    }

    /// The scale whose lines are owed most work, or `None` if the evolutions are owed more.
    fn next_scale(&self, lines: &[Line], shares: &[f64]) -> Option<u8> {
        let mut owed = BTreeMap::new();
        for (line, _) in lines.iter().zip(shares).filter(|&(_, &share)| share > 0.0) {
            let saves_up = line.operator.evolves() && line.credit > 0.0 && !self.can_afford_cohort(line);
            let scale = (!line.operator.evolves()).then_some(line.scale);
            *owed.entry(scale).or_insert(0.0) += if saves_up { 0.0 } else { line.credit };
        }
        owed.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?.0
    }
}
