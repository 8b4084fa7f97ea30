//! The work of a round. All kinds that are due run side by side, so that no thread waits for one long job: divisions,
//! probes, the survey's seeds, a generation of every evolution, and a step of the test of chance.

mod admission;
mod context;
mod divisions;
mod evolutions;
mod finds;
mod job;
mod part;
mod probes;
mod shuffled;
mod starts;
mod survey;

pub(super) use context::Context;
use rayon::prelude::*;

use super::catalogue::Verdict;
use super::change::Round;
use crate::landscape::{Cancelled, Work};
use part::Part;

type Kind = fn(Context) -> Result<Part, Cancelled>;

/// The next round, and what its jobs have learnt about entries.
pub(super) fn next_round(context: Context) -> Result<(Round, Vec<Verdict>), Cancelled> {
    let parts = kinds_due(context).into_par_iter().with_max_len(1).map(|kind| kind(context));
    let parts: Vec<Part> = parts.collect::<Result<_, _>>()?;
    let mut round = Round { schedule: context.schedule(), ..Round::default() };
    let (mut work, mut outcomes) = (Work::default(), Vec::new());
    for part in parts {
        work = work.beside(part.work);
        outcomes.extend(part.outcomes);
        (part.record)(&mut round);
    }
    round.schedule.tally.count(work);
    let verdicts = admission::admit(context, outcomes, &mut round);
    Ok((round, verdicts))
}

fn kinds_due(Context { state, .. }: Context) -> Vec<Kind> {
    if state.awaits_first_topics() {
        return vec![divisions::divide];
    }
    if state.awaits_first_chance() {
        // Its answer decides which level is steadied first.
        return vec![shuffled::test_chance];
    }
    // The evolutions record a whole schedule, so the kinds that add to it come after them.
    let kinds: [(bool, Kind); 7] = [
        (state.awaits_checks(), probes::check_topics),
        (state.awaits_probes(), probes::probe_entries),
        (state.tests_chance(), shuffled::test_chance),
        (state.breeds(), evolutions::evolve),
        (state.follows_finds(), finds::follow_finds),
        (state.surveys(), survey::adapt_seeds),
        (state.awaits_divisions(), divisions::divide),
    ];
    kinds.into_iter().filter_map(|(is_due, kind)| is_due.then_some(kind)).collect()
}
