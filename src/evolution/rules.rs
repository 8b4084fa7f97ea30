//! The parameters of an evolution. They may change between generations.

use crate::landscape::{Reach, StepRule};

#[derive(Clone, Copy)]
pub struct Rules {
    pub reach: Reach,
    pub step_rule: StepRule,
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
