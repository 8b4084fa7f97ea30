//! The work of a round: a batch of divisions, of probes or of the survey, or a generation of every evolution.

mod admission;
mod context;
mod divisions;
mod evolutions;
mod job;
mod probes;
mod starts;
mod survey;

pub(super) use context::Context;

use super::catalogue::Verdict;
use super::change::Round;
use crate::landscape::Cancelled;

/// The next round, and what its jobs have learnt about entries. Each pass first steadies the topics, then settles what
/// is known about them, and spends the rest on evolutions.
pub(super) fn next_round(context: Context) -> Result<(Round, Vec<Verdict>), Cancelled> {
    let state = context.state;
    let mut round = Round { schedule: state.schedule.clone(), ..Round::default() };
    let outcomes = if state.schedule.awaits_divisions(&state.parameters) {
        divisions::divide(context, &mut round)?;
        Vec::new()
    } else if state.awaits_checks() {
        probes::check_topics(context, &mut round)?
    } else if !state.schedule.is_surveyed() {
        survey::adapt_seeds(context, &mut round)?
    } else if state.awaits_probes() {
        probes::probe_entries(context, &mut round)?
    } else {
        evolutions::evolve(context, &mut round)?
    };
    let verdicts = admission::admit(context, outcomes, &mut round);
    Ok((round, verdicts))
}
