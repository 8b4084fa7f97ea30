//! The record that an evolution keeps of its generations.

use serde::{Deserialize, Serialize};

/// The innovation rate looks back over this many generations.
const INNOVATION_WINDOW: usize = 3;

/// The steps that mutation and adaptation take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stage {
    Nodes,
    Links,
}

/// What one generation left behind.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Generation {
    pub stage: Stage,
    pub best_psi: f64,
    pub offspring: u32,
    /// The offspring that were new and entered the population.
    pub innovations: u32,
    pub renewed: bool,
}

/// The innovation rate at the end of these generations.
pub fn innovation_rate(history: &[Generation]) -> f64 {
    let recent = history.iter().rev().take(INNOVATION_WINDOW);
    let sum = |count: fn(&Generation) -> u32| recent.clone().map(|g| f64::from(count(g))).sum::<f64>();
    sum(|generation| generation.innovations) / sum(|generation| generation.offspring).max(1.0)
}

/// What the offspring of one operator have achieved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Yield {
    pub offspring: u64,
    /// The offspring that were new and entered the population.
    pub innovations: u64,
    /// Those that became its best.
    pub improvements: u64,
}

/// The yield of each operator. The mutants that start a population count as a renewal, whose variance they have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Yields {
    pub mutation: Yield,
    pub crossover: Yield,
    pub renewal: Yield,
}

impl Yield {
    pub fn plus(self, other: Self) -> Self {
        Self {
            offspring: self.offspring.saturating_add(other.offspring),
            innovations: self.innovations.saturating_add(other.innovations),
            improvements: self.improvements.saturating_add(other.improvements),
        }
    }
}

impl Yields {
    pub fn plus(self, other: Self) -> Self {
        Self {
            mutation: self.mutation.plus(other.mutation),
            crossover: self.crossover.plus(other.crossover),
            renewal: self.renewal.plus(other.renewal),
        }
    }

    pub fn total(self) -> Yield {
        self.mutation.plus(self.crossover).plus(self.renewal)
    }
}
