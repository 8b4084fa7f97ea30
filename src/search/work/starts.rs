//! Which evolutions begin in a round.

use rustc_hash::FxHashMap;

use super::context::{Context, Use, batch, similar_size};
use super::job::{Outcome, Report};
use crate::evolution::{Evolution, Stage};
use crate::graph::Weight;
use crate::landscape::Place;
use crate::search::change::Round;
use crate::search::{Origin, TopicPosition};

/// The most evolutions without a trace that run at once.
const MOST_SMALL: usize = 192;

/// So many run even if they are large, to keep several threads busy.
const LEAST_SMALL: usize = 16;

/// The most links of a topic that evolves node-wise, in the first group of passes and later. One such adaptation of a
/// larger topic holds up a round for longer than all the rest takes.
const MOST_NODE_WISE: (u32, u32) = (3000, 30_000);

/// The new evolutions. The outcome notes the entries that they start from.
pub(super) fn starts(context: Context, round: &mut Round) -> (Vec<Evolution>, Outcome) {
    let (state, mut outcome) = (context.state, Outcome::default());
    if !state.has_passes_left() || !state.parameters.evolves() {
        return (Vec::new(), outcome);
    }
    if state.parameters.evolves_topics() {
        let default_level = state.topics.default_level().unwrap_or(0);
        let (main, small): (Vec<_>, _) = state.settled_seeds().partition(|at| at.level as usize <= default_level);
        let mut evolutions = of_main_topics(context, &main, round);
        evolutions.extend(of_small_topics(context, small, round));
        return (evolutions, outcome);
    }
    let begin = |entry: u32| {
        outcome.reports.push(Report::Started { entry });
        begin(context, None, &state.catalogue.entries()[entry as usize].place, Stage::Nodes, Weight::MAX, round)
    };
    (entries_in_turn(context).into_iter().map(begin).collect(), outcome)
}

/// Begins an evolution, with a new seed number unless one is given.
fn begin(
    context: Context,
    seed: Option<u64>,
    start: &Place,
    stage: Stage,
    max_size: Weight,
    round: &mut Round,
) -> Evolution {
    round.schedule.tally.evolutions += 1;
    let number = round.schedule.tally.evolutions;
    let stage = if context.state.parameters.evolves_link_wise() { stage } else { Stage::Nodes };
    Evolution::new(seed.unwrap_or(number), start.clone(), stage, max_size, context.rng(Use::Evolution, number))
}

/// Each topic that a person would read always has an evolution. Its fresh starts are link-wise and node-wise in turn.
fn of_main_topics(context: Context, topics: &[TopicPosition], round: &mut Round) -> Vec<Evolution> {
    let state = context.state;
    let traces: FxHashMap<_, _> = state.traces.iter().map(|trace| (trace.topic, trace)).collect();
    let most_node_wise = if state.schedule.is_in_first_group() { MOST_NODE_WISE.0 } else { MOST_NODE_WISE.1 };
    let start = |&at: &TopicPosition| {
        let (place, trace) = (&state.topics.topic(at).place, traces.get(&state.topics.key(at)));
        if trace.is_some_and(|trace| state.evolution(trace.seed).is_some()) {
            return None;
        }
        let is_turn_of_nodes = trace.is_some_and(|trace| trace.starts % 2 == 1);
        let stage = if is_turn_of_nodes && place.links.len() <= most_node_wise { Stage::Nodes } else { Stage::Links };
        let max_size = similar_size(context.graph, &place.links);
        let evolution = begin(context, trace.map(|trace| trace.seed), place, stage, max_size, round);
        round.starts.push((evolution.seed, at));
        Some(evolution)
    };
    topics.iter().filter_map(start).collect()
}

/// As many of these as leave the evolutions without a trace no more than `room` links together.
fn beside_running<T>(context: Context, sized: impl Iterator<Item = (T, u32)>, room: usize) -> Vec<T> {
    let running = || context.state.evolutions.iter().filter(|evolution| context.state.trace(evolution.seed).is_none());
    let taken: usize = running().map(|evolution| evolution.best().links.len() as usize).sum();
    let count = running().count();
    batch(sized.take(MOST_SMALL.saturating_sub(count)), room.saturating_sub(taken), LEAST_SMALL.saturating_sub(count))
}

/// The smaller topics take turns, the coarser levels first. Those at the level of chance are left out.
fn of_small_topics(context: Context, mut topics: Vec<TopicPosition>, round: &mut Round) -> Vec<Evolution> {
    let place = |at: TopicPosition| &context.state.topics.topic(at).place;
    topics.retain(|&at| context.state.chance().is_beyond(context.graph, place(at)));
    let next = round.schedule.small_evolutions % topics.len().max(1) as u64;
    topics.rotate_left(next as usize);
    let sized = topics.into_iter().map(|at| (place(at), place(at).links.len()));
    let places = beside_running(context, sized, context.graph.link_count());
    round.schedule.small_evolutions += places.len() as u64;
    let start =
        |place: &Place| begin(context, None, place, Stage::Links, similar_size(context.graph, &place.links), round);
    places.into_iter().map(start).collect()
}

/// Every accepted community once: those from seeds before those from deselected ones, and the lowest first.
fn entries_in_turn(context: Context) -> Vec<u32> {
    let catalogue = &context.state.catalogue;
    let waiting = (0..).zip(catalogue.entries()).filter(|(_, entry)| catalogue.is_accepted(entry) && !entry.evolved);
    let mut waiting: Vec<_> = waiting.collect();
    waiting.sort_by(|(_, a), (_, b)| {
        (a.origin == Origin::Deselected)
            .cmp(&(b.origin == Origin::Deselected))
            .then(a.place.psi.total_cmp(&b.place.psi))
    });
    beside_running(
        context,
        waiting.into_iter().map(|(index, entry)| (index, entry.place.links.len())),
        context.graph.link_count(),
    )
}
