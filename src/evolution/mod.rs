//! One seed's memetic search (the paper's Algorithm 1), as a value that advances by one generation.

mod history;
mod mutation;
mod offspring;
mod selection;
#[cfg(test)]
mod tests;

pub use history::{Generation, Stage, Yield, Yields, innovation_rate};
use offspring::Birth;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use crate::landscape::{Cancelled, Gait, Place, Reach, Work, Workshop};

/// The parameters of an evolution. They may change between generations.
#[derive(Clone, Copy)]
pub struct Rules {
    pub reach: Reach,
    pub gait: Gait,
    /// The share of the mutations that move a cohesive block. The others are the paper's.
    pub block_share: f64,
    pub mutation_variance: f64,
    pub renewal_variance: f64,
    pub population_size: usize,
    pub mutants: usize,
    pub crossovers: usize,
    pub max_age: u32,
    pub renewal_age: u32,
    pub renewal_innovation: f64,
    /// Whether a link-wise evolution follows the node-wise one, or link-wise adaptation alone.
    pub link_wise: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evolution {
    /// The number by which a reader follows it. Fresh starts from one topic share it.
    pub seed: u64,
    /// A larger community is no longer the one that it began with, and finds no place in the population.
    pub max_size: u32,
    pub stage: Stage,
    /// The best first; never empty.
    pub population: Vec<Place>,
    /// Generations since the best community was found.
    pub age: u32,
    /// Every generation so far, the oldest first.
    pub history: Vec<Generation>,
    /// Fingerprints of the members that the present best has been crossed with.
    pub crossed: Vec<u64>,
    pub rng: ChaCha8Rng,
}

/// What a generation gives to the rest of the search.
#[derive(Default)]
pub struct Harvest {
    /// Adapted communities that found no place in the population, or lost it. They can serve as seeds.
    pub deselected: Vec<Place>,
    /// The best community, once the evolution has ended.
    pub result: Option<Place>,
    pub work: Work,
    pub yields: Yields,
}

impl Evolution {
    pub fn new(seed: u64, start: Place, stage: Stage, max_size: u32, rng: ChaCha8Rng) -> Self {
        Self { seed, max_size, stage, population: vec![start], age: 0, history: Vec::new(), crossed: Vec::new(), rng }
    }

    pub fn best(&self) -> &Place {
        &self.population[0]
    }

    pub fn renewals(&self) -> usize {
        self.history.iter().filter(|generation| generation.renewed).count()
    }

    /// The share of the adapted offspring of the last few generations that were new and entered the population.
    pub fn innovation_rate(&self) -> f64 {
        innovation_rate(&self.history)
    }

    /// One generation of Algorithm 1. The first generation of a stage is its initialisation.
    pub fn advance(&mut self, rules: &Rules, workshop: Workshop) -> Result<Harvest, Cancelled> {
        let mut harvest = Harvest::default();
        let mut renewed = false;
        if self.history.last().is_none_or(|last| last.stage != self.stage) {
            self.adapt_seed(rules, workshop, &mut harvest)?;
            let mutants = self.mutants(rules.population_size - 1, true);
            self.breed(&mutants, rules, workshop, &mut harvest)?;
        } else {
            self.age += 1;
            let mut births = self.mutants(rules.mutants, false);
            births.extend(self.crossings(rules.crossovers));
            self.breed(&births, rules, workshop, &mut harvest)?;
            renewed = self.is_stagnant(rules);
            if renewed {
                let mutants = self.mutants(rules.population_size - 1, true);
                self.breed(&mutants, rules, workshop, &mut harvest)?;
            }
        }
        let total = harvest.yields.total();
        let (offspring, innovations) = (total.offspring as u32, total.innovations as u32);
        self.history.push(Generation { stage: self.stage, best_psi: self.best().psi, offspring, innovations, renewed });
        if self.age >= rules.max_age {
            self.end_stage(rules, &mut harvest);
        }
        Ok(harvest)
    }

    /// No better best community for some generations, few innovations, and no renewal in those generations.
    fn is_stagnant(&self, rules: &Rules) -> bool {
        let mut recent = self.history.iter().rev().take(rules.renewal_age as usize - 1);
        self.age >= rules.renewal_age
            && self.innovation_rate() <= rules.renewal_innovation
            && !recent.any(|generation| generation.renewed)
    }

    fn end_stage(&mut self, rules: &Rules, harvest: &mut Harvest) {
        if self.stage == Stage::Nodes && rules.link_wise {
            self.stage = Stage::Links;
        } else {
            harvest.result = Some(self.best().clone());
        }
    }

    fn adapt_seed(&mut self, rules: &Rules, workshop: Workshop, harvest: &mut Harvest) -> Result<(), Cancelled> {
        let seed = self.best().clone();
        let (adapted, work) = workshop.run(|subgraph| Birth::Unchanged.adapted(subgraph, self, rules))?;
        harvest.work = harvest.work.then(work);
        harvest.deselected.extend(self.population.drain(..).skip(1));
        let adapted = adapted.into_iter().next().filter(|main| main.links.len() <= rules.reach.max_size);
        self.population.push(adapted.unwrap_or(seed));
        self.crossed.clear();
        self.age = 0;
        Ok(())
    }

    fn mutants(&mut self, count: usize, renews: bool) -> Vec<Birth> {
        (0..count).map(|_| Birth::Mutant { renews, rng_seed: self.rng.random() }).collect()
    }

    /// Crosses the best with random partners: each only once, and none that is part of it or has it as a part.
    fn crossings(&mut self, count: usize) -> Vec<Birth> {
        let fresh = |&partner: &usize| !self.crossed.contains(&self.population[partner].links.fingerprint());
        let candidates: Vec<usize> = (1..self.population.len()).filter(fresh).collect();
        let mut births = Vec::new();
        for &partner in candidates.sample(&mut self.rng, count) {
            let (best, other) = (&self.population[0].links, &self.population[partner].links);
            self.crossed.push(other.fingerprint());
            if best.shared(other) < best.len().min(other.len()) {
                births.extend([Birth::Intersection { partner }, Birth::Union { partner }]);
            }
        }
        births
    }

    /// Adapts the offspring in parallel and selects among them and the population.
    fn breed(
        &mut self,
        births: &[Birth],
        rules: &Rules,
        workshop: Workshop,
        harvest: &mut Harvest,
    ) -> Result<(), Cancelled> {
        let (offspring, work) = workshop.map(births, |subgraph, birth| birth.adapted(subgraph, self, rules))?;
        let fingerprints = |places: &[Place]| places.iter().map(|place| place.links.fingerprint()).collect::<Vec<_>>();
        let (parents, children) = (fingerprints(&self.population), offspring.iter().map(|places| fingerprints(places)));
        let children: Vec<_> = children.collect();
        harvest.deselected.extend(selection::select(&mut self.population, offspring.into_iter().flatten(), rules));
        harvest.work = harvest.work.then(work);

        let mut newcomers = fingerprints(&self.population);
        let best = newcomers[0];
        if best != parents[0] {
            self.age = 0;
            self.crossed.clear();
        }
        newcomers.retain(|member| !parents.contains(member));
        for (birth, children) in births.iter().zip(children) {
            let entered: Vec<u64> = newcomers.extract_if(.., |member| children.contains(member)).collect();
            let own = birth.yield_in(&mut harvest.yields);
            own.offspring += 1;
            own.innovations += u64::from(!entered.is_empty());
            own.improvements += u64::from(entered.contains(&best));
        }
        Ok(())
    }
}
