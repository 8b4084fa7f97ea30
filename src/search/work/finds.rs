//! The finds of evolutions are followed to the communities that they lead to.

use super::context::Context;
use super::job::{Job, Keep, Report, run_jobs};
use super::part::Part;
use crate::graph::Weight;
use crate::landscape::Cancelled;
use crate::search::Origin;
use crate::search::find::Find;

pub(super) fn follow_finds(context: Context) -> Result<Part, Cancelled> {
    let state = context.state;
    // The largest first, so that no thread is left alone with one at the end.
    let mut finds: Vec<&Find> = state.finds.iter().collect();
    finds.sort_by(|a, b| b.place.by_size(&a.place));
    let (outcomes, work) = run_jobs(context, &finds, |job, find| follow(job, find))?;
    let (parameters, passes_made) = (state.parameters.clone(), state.schedule.passes_made);
    let counts = state.has_passes_left() && !state.awaits_divisions();
    Ok(Part::new(work, outcomes, move |round| {
        round.has_followed_finds = true;
        if counts && round.schedule.passes_made == passes_made {
            round.schedule.spend_on_pass(&parameters, work.total);
        }
    }))
}

/// Adapts a find link by link, and follows the minima. The main one may improve on its topic's trace.
fn follow(job: &mut Job, &Find { seed, origin, ref place, max_size }: &Find) -> Result<(), Cancelled> {
    let context = job.context;
    let must_keep = origin == Origin::Evolution && !context.state.parameters.evolves_topics();
    job.subgraph.load(&place.links);
    let minima = job.adapt(origin, context.reach(&place.links, Weight::MAX))?;
    for (number, (place, origin)) in minima.into_iter().enumerate() {
        let reach = context.reach(&place.links, if context.is_lowest(&place) { Weight::MAX } else { max_size });
        let keep = if must_keep && number == 0 { Keep::All } else { Keep::Distinct };
        let community = job.follow(place, origin, keep, reach)?.community;
        let traced = community.filter(|_| number == 0 && context.state.trace(seed).is_some());
        job.outcome.reports.extend(traced.map(|community| Report::Evolved { seed, community }));
    }
    Ok(())
}
