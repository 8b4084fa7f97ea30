//! The record of all evolutions that have started from one topic.

use serde::{Deserialize, Serialize};

use super::topic_levels::TopicKey;
use crate::evolution::{Evolution, Stage};
use crate::landscape::LinkSet;

/// A curve that grows beyond this is thinned to half.
const MOST_POINTS: usize = 400;

/// The end of a generation, or of several once the curve has been thinned.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// Counted over all starts, from 1.
    pub generation: u64,
    /// Of the population. It rises at a fresh start.
    pub best_psi: f32,
    pub innovation_rate: f32,
    pub renewed: bool,
}

/// It keeps its last values while no evolution runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The `seed` of each of its evolutions.
    pub seed: u64,
    pub topic: TopicKey,
    /// The topic's links at the last start.
    pub topic_links: LinkSet,
    pub starts: u64,
    pub generations: u64,
    pub renewals: u64,
    pub stage: Stage,
    pub population_size: u32,
    /// The lowest Ψ that any of its populations has had.
    pub best_psi: f64,
    /// The lowest entry of the catalogue that its evolutions have led to. See [`super::Catalogue::successor`].
    pub entry: Option<u32>,
    /// The oldest first.
    pub curve: Vec<Point>,
}

impl Trace {
    pub(super) fn new(seed: u64, topic: TopicKey) -> Self {
        Self {
            seed,
            topic,
            topic_links: LinkSet::default(),
            starts: 0,
            generations: 0,
            renewals: 0,
            stage: Stage::Nodes,
            population_size: 0,
            best_psi: 1.0,
            entry: None,
            curve: Vec::new(),
        }
    }

    /// Takes in the generation that an evolution has just made.
    pub(super) fn record(&mut self, evolution: &Evolution) {
        let Some(last) = evolution.history.last() else { return };
        let started = evolution.history.len() == 1;
        self.starts = self.starts.saturating_add(started.into());
        self.generations = self.generations.saturating_add(1);
        self.renewals = self.renewals.saturating_add(last.renewed.into());
        (self.stage, self.population_size) = (last.stage, evolution.population.len() as u32);
        self.best_psi = self.best_psi.min(last.best_psi);
        self.curve.push(Point {
            generation: self.generations,
            best_psi: last.best_psi as f32,
            innovation_rate: evolution.innovation_rate() as f32,
            renewed: last.renewed,
        });
        if self.curve.len() > MOST_POINTS {
            self.thin();
        }
    }

    /// Joins the older points into spans of equal length, each with its lowest Ψ. The latest stay as they are.
    fn thin(&mut self) {
        let latest = self.curve.split_off(self.curve.len() - MOST_POINTS / 4);
        let span = (self.generations / (MOST_POINTS as u64 / 4) + 1).next_power_of_two();
        let join =
            |a: Point, b: Point| Point { best_psi: a.best_psi.min(b.best_psi), renewed: a.renewed || b.renewed, ..b };
        let spans = self.curve.chunk_by(|a, b| a.generation / span == b.generation / span);
        self.curve = spans.filter_map(|points| points.iter().copied().reduce(join)).chain(latest).collect();
    }
}
