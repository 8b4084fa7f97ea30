//! Offspring: made by mutation or crossover, then adapted.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::mutation::mutate;
use super::{Rules, Stage, Yield, Yields};
use crate::landscape::{Cancelled, Direction, Place, Subgraph};

/// How one offspring comes from the best community. Partners are ranks in the population.
pub(super) enum Variation {
    Unchanged,
    /// With the high variance if it renews the population.
    Mutant {
        renews: bool,
        rng_seed: u64,
    },
    Intersection {
        partner: usize,
    },
    Union {
        partner: usize,
    },
}

impl Variation {
    pub fn yield_in<'a>(&self, yields: &'a mut Yields) -> &'a mut Yield {
        match self {
            Self::Mutant { renews: false, .. } => &mut yields.mutation,
            Self::Mutant { renews: true, .. } | Self::Unchanged => &mut yields.renewal,
            Self::Intersection { .. } | Self::Union { .. } => &mut yields.crossover,
        }
    }

    /// The minima that the offspring leads to, the main one first. Link-wise there is one for each fragment.
    pub fn adapted(
        &self,
        subgraph: &mut Subgraph,
        population: &[Place],
        stage: Stage,
        rules: &Rules,
    ) -> Result<Vec<Place>, Cancelled> {
        let best = &population[0].links;
        // Adaptation begins in the direction of the change, as the other one would merely undo it.
        let first = match *self {
            Self::Unchanged => {
                subgraph.load(best);
                Direction::Include
            }
            Self::Mutant { renews, rng_seed } => {
                subgraph.load(best);
                let variance = if renews { rules.renewal_variance } else { rules.mutation_variance };
                mutate(subgraph, stage, variance, rules.block_share, &mut ChaCha8Rng::seed_from_u64(rng_seed))
            }
            Self::Intersection { partner } => {
                subgraph.load(&best.intersection(&population[partner].links));
                Direction::Exclude
            }
            Self::Union { partner } => {
                subgraph.load(&best.union(&population[partner].links));
                Direction::Include
            }
        };
        let adapted = if matches!(self, Self::Unchanged) { &[][..] } else { population };
        let known = |fingerprint| adapted.iter().any(|member| member.links.fingerprint() == fingerprint);
        match stage {
            _ if subgraph.size() == 0 => Ok(Vec::new()),
            Stage::Nodes => {
                subgraph.adapt_node_wise(first, rules.reach, known)?;
                Ok(vec![subgraph.place()])
            }
            Stage::Links => subgraph.adapt_link_wise(rules.step_rule, first, rules.reach, known),
        }
    }
}
