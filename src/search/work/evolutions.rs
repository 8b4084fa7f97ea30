//! A generation of every evolution.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::context::{Context, similar_size};
use super::part::Part;
use super::starts::starts;
use crate::evolution::{Evolution, GenerationOutput};
use crate::graph::Weight;
use crate::landscape::{Cancelled, Place, Work};
use crate::search::Origin;
use crate::search::change::{Advance, Round};
use crate::search::find::Find;

/// A search in which every community has had its evolution ends after so many passes, if it has topics to steady.
const LEAST_PASSES: u32 = 8;

pub(super) fn evolve(context: Context) -> Result<Part, Cancelled> {
    let (state, parameters) = (context.state, &context.state.parameters);
    let mut own = Round { schedule: context.schedule(), ..Round::default() };
    let (new, outcome) = starts(context, &mut own);
    let mut evolutions: Vec<Evolution> = state.evolutions.iter().cloned().chain(new).collect();
    // The largest first, so that no thread is left alone with one at the end.
    evolutions.sort_by_key(|evolution| Reverse(evolution.best().links.len()));
    let generations = evolutions.into_iter().par_bridge().map(|evolution| generation(context, evolution));
    let mut generations: Vec<_> = generations.collect::<Result<_, _>>()?;
    generations.sort_by_key(|(advance, ..)| advance.without_population.seed);

    let (mut advances, mut work, schedule) = (Vec::new(), Work::default(), &mut own.schedule);
    for (advance, finds, output) in generations {
        advances.push(advance);
        own.finds.extend(finds);
        work = work.beside(output.work);
        schedule.tally.yields = schedule.tally.yields.plus(output.yields);
        schedule.tally.generations += 1;
    }
    if !advances.is_empty() {
        own.evolutions = Some(advances);
        if state.has_passes_left() {
            schedule.spend_on_pass(parameters, work.total);
        }
    } else if state.finds.is_empty() {
        schedule.end_pass();
        let steadies = parameters.has_topics() && schedule.passes_made < LEAST_PASSES;
        let has_topics_to_evolve = parameters.evolves_topics() && state.topics.default_level().is_some();
        schedule.exhausted = !has_topics_to_evolve && !steadies;
    }
    Ok(Part::new(work, vec![outcome], |round| {
        (round.schedule, round.evolutions, round.starts, round.finds) =
            (own.schedule, own.evolutions, own.starts, own.finds);
    }))
}

/// Advances an evolution. Its finds are its result and its most promising deselected community.
fn generation(context: Context, mut evolution: Evolution) -> Result<(Advance, Vec<Find>, GenerationOutput), Cancelled> {
    let (state, seed) = (context.state, evolution.seed);
    let best = &evolution.best().links;
    let max_size = if state.parameters.is_extended() { similar_size(context.graph, best) } else { Weight::MAX };
    let reach = context.reach(best, max_size.min(evolution.max_size));
    let mut rules = state.parameters.rules(reach);
    if state.parameters.evolves_topics() && !state.has_passes_left() {
        // The effort is spent, so an evolution ends with the first generation that brings no better best.
        (rules.max_age, rules.link_wise) = (1, false);
    }
    let mut output = evolution.advance(&rules, context.executor)?;

    // One that is lower than the best and yet deselected lies beyond the radius: it is another community.
    let is_promising = |place: &Place| {
        let is_lower = place.is_lower_than(evolution.best()) && place.size() <= reach.max_size;
        (is_lower || context.is_lowest(place)) && context.judge.find(place.links.fingerprint()).is_none()
    };
    let deselected = output.deselected.drain(..).filter(is_promising).min_by(|a, b| a.psi.total_cmp(&b.psi));
    let find =
        |(place, origin): (Option<Place>, _)| Some(Find { seed, origin, place: place?, max_size: evolution.max_size });
    let finds = [(output.result.clone(), Origin::Evolution), (deselected, Origin::Deselected)];
    let finds = finds.into_iter().filter_map(find).collect();
    Ok((Advance::new(state.evolution(seed), evolution, output.result.is_some()), finds, output))
}
