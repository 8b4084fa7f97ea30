//! Rounds of probes: of topics, which are followed to the communities that they lead to, and of entries.

use super::context::{Context, LEAST_JOBS, ROUND_LINKS, batch, similar_size};
use super::job::{Job, Keep, Report, run_jobs};
use super::part::Part;
use crate::graph::Weight;
use crate::landscape::{Cancelled, Finding};
use crate::search::{Check, Origin, TopicPosition};

pub(super) fn check_topics(context: Context) -> Result<Part, Cancelled> {
    let topics = &context.state.topics;
    let sized = context.state.unchecked().map(|at| (at, topics.topic(at).place.links.len()));
    let waiting = batch(sized, ROUND_LINKS.min(2 * context.graph.link_count()), LEAST_JOBS);
    let default_level = topics.default_level().unwrap_or(0);
    let (outcomes, work) =
        run_jobs(context, &waiting, |job, &at| check_topic(job, at, at.level as usize <= default_level))?;
    Ok(Part::new(work, outcomes, |_| ()))
}

/// A topic that a person would read is followed to whatever it leads to, and a smaller one while it stays similar.
fn check_topic(job: &mut Job, at: TopicPosition, is_main: bool) -> Result<(), Cancelled> {
    let (state, place) = (job.context.state, &job.context.state.topics.topic(at).place);
    let (max_size, keep) = if is_main {
        (Weight::MAX, Keep::All)
    } else {
        (similar_size(job.context.graph, &place.links), Keep::Cohesive)
    };
    let mut reach = job.context.reach(&place.links, max_size);
    reach.max_size = reach.max_size.max(place.size());
    job.outcome.adaptations += 1;
    let end = job.follow(place.clone(), Origin::Topic, keep, reach)?;
    job.report_beaten(place, end.community);

    // What a probe at another resolution has found still holds.
    let earlier = state.topics.check(at).and_then(|check| check.nearest_lower);
    let nearest_lower = earlier.into_iter().chain(end.nearest_lower).min();
    if let Some(own) = job.outcome.entries.last_mut().filter(|entry| entry.place.links == place.links) {
        own.nearest_lower = nearest_lower;
    }
    let radius = if state.parameters.probes() { place.radius(reach.resolution) } else { 0 };
    let check = Check { radius, nearest_lower, entry: None };
    job.outcome.reports.push(Report::Checked { topic: at, check, community: end.community });
    Ok(())
}

pub(super) fn probe_entries(context: Context) -> Result<Part, Cancelled> {
    let catalogue = &context.state.catalogue;
    let waiting = (0..).zip(catalogue.entries());
    let waiting =
        waiting.filter(|(_, entry)| !entry.is_probed_at(catalogue.resolution()) && catalogue.is_accepted(entry));
    let waiting = batch(waiting.map(|(index, entry)| (index, entry.place.links.len())), ROUND_LINKS, LEAST_JOBS);
    let (outcomes, work) = run_jobs(context, &waiting, |job, &index| probe_entry(job, index))?;
    Ok(Part::new(work, outcomes, |_| ()))
}

fn probe_entry(job: &mut Job, index: u32) -> Result<(), Cancelled> {
    let state = job.context.state;
    let entry = &state.catalogue.entries()[index as usize];
    let reach = job.context.reach(&entry.place.links, Weight::MAX);
    job.subgraph.load(&entry.place.links);
    let report = match job.probe(reach)? {
        Finding::Stands | Finding::Fragile { .. } => {
            Report::Probed { entry: index, radius: entry.place.radius(reach.resolution) }
        }
        Finding::Refuted { distance } => {
            // Topics and users' seeds are owed a successor.
            let must_keep = matches!(entry.origin, Origin::Topic | Origin::UserSeed);
            let keep = if must_keep || !state.parameters.evolves_topics() { Keep::All } else { Keep::Cohesive };
            let (lower, origin) = (job.subgraph.place(), if must_keep { entry.origin } else { Origin::Probe });
            Report::Refuted { entry: index, distance, by: job.follow(lower, origin, keep, reach)?.community }
        }
    };
    job.outcome.reports.push(report);
    Ok(())
}
