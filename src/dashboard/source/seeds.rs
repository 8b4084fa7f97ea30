//! The rows of the table of searches.

use std::cmp::Reverse;

use crate::dashboard::model::{Activity, Individual, Seed, SmallSeeds, Update};
use crate::evolution::{Evolution, innovation_rate};
use crate::search::{Point, State, Trace};

/// The traces, the finest level first, and a sum of the other evolutions. A search without traces lists those.
pub fn seeds(state: &State) -> Update {
    let (mut seeds, small): (Vec<_>, _);
    if state.traces().is_empty() {
        let active = state.evolutions().iter().map(|evolution| of_evolution(evolution, true));
        seeds = active.chain(state.ended_evolutions().iter().map(|evolution| of_evolution(evolution, false))).collect();
        seeds.sort_by_key(|seed| (!seed.is_running(), seed.number));
        small = SmallSeeds::default();
    } else {
        let mut traces: Vec<_> = state.traces().iter().collect();
        traces.sort_by_key(|trace| Reverse(trace.topic.level));
        seeds = traces.into_iter().map(|trace| of_trace(trace, state)).collect();
        let others = state.evolutions().iter().filter(|evolution| state.trace(evolution.seed).is_none());
        let count = others.clone().count();
        let sum: f64 = others.map(Evolution::innovation_rate).sum();
        small = SmallSeeds { count, innovation_rate: sum / count.max(1) as f64 };
    }
    Update::Seeds { round: state.round(), seeds, small }
}

fn population(evolution: &Evolution) -> Vec<Individual> {
    evolution.population.iter().map(|place| Individual { psi: place.psi, links: place.links.len() }).collect()
}

fn of_trace(trace: &Trace, state: &State) -> Seed {
    let (topics, evolution) = (state.topics(), state.evolution(trace.seed));
    let starts_afresh = state.starts_evolutions() && topics.default_level() >= Some(trace.topic.level as usize);
    Seed {
        number: trace.seed,
        topic: topics.position(trace.topic).map(Into::into),
        activity: if evolution.is_some() || starts_afresh { Activity::Running(trace.stage) } else { Activity::Ended },
        starts: trace.starts,
        generations: trace.generations,
        renewals: trace.renewals,
        population_size: trace.population_size as usize,
        best_psi: trace.best_psi,
        age: evolution.map(|evolution| evolution.age),
        population: evolution.map(population).unwrap_or_default(),
        curve: trace.curve.clone(),
    }
}

fn of_evolution(evolution: &Evolution, is_active: bool) -> Seed {
    let history = &evolution.history;
    let point = |at: usize| Point {
        generation: at as u64 + 1,
        best_psi: history[at].best_psi as f32,
        innovation_rate: innovation_rate(&history[..=at]) as f32,
        renewed: history[at].renewed,
    };
    Seed {
        number: evolution.seed,
        topic: None,
        activity: if is_active { Activity::Running(evolution.stage) } else { Activity::Ended },
        starts: 1,
        generations: history.len() as u64,
        renewals: evolution.renewals() as u64,
        population_size: evolution.population.len(),
        best_psi: evolution.best().psi,
        age: Some(evolution.age),
        population: population(evolution),
        curve: (0..history.len()).map(point).collect(),
    }
}
