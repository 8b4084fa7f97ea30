//! What the jobs of a round read. None of it changes while they run.

use std::sync::OnceLock;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::graph::{Graph, Weight};
use crate::landscape::{Executor, LinkSet, Place, Reach, SMALL_COMPONENT, TIE};
use crate::search::catalogue::Judge;
use crate::search::schedule::Schedule;
use crate::search::{NameHashes, State};
use crate::topics::Divider;

/// The most links that are adapted or probed in one round, unless it takes more to give so many threads a job.
pub(super) const ROUND_LINKS: usize = 1_000_000;
pub(super) const LEAST_JOBS: usize = 64;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub graph: &'a Graph,
    pub state: &'a State,
    pub judge: &'a Judge,
    /// The lowest Ψ catalogued in each component.
    pub lowest: &'a [f64],
    pub divider: &'a OnceLock<Divider>,
    pub names: &'a NameHashes,
    pub executor: Executor<'a>,
}

/// What a random generator is for.
#[derive(Clone, Copy)]
pub(super) enum Use {
    Division,
    Survey,
    Evolution,
    Shuffle,
    Chance,
}

impl Context<'_> {
    /// The schedule before the round.
    pub(super) fn schedule(&self) -> Schedule {
        Schedule { links: self.graph.link_count() as u64, ..self.state.schedule.clone() }
    }

    /// A generator that no other job of any shard has, given a number that no other of this use has.
    pub(super) fn rng(&self, purpose: Use, number: u64) -> ChaCha8Rng {
        let (rng_seed, shard) = (self.state.parameters.rng_seed, self.state.parameters.shard);
        let key = [rng_seed, u64::from(shard.count) << 32 | u64::from(shard.number), purpose as u64, number];
        ChaCha8Rng::from_seed(std::array::from_fn(|at| key[at / 8].to_le_bytes()[at % 8]))
    }

    /// How far a search from these links may go: up to `max_size`, and to three quarters of their component, as
    /// a larger set is only the complement of a small one.
    pub(super) fn reach(&self, links: &LinkSet, max_size: Weight) -> Reach {
        let m = links.component_weight(self.graph);
        let largest = if links.component_size(self.graph) <= SMALL_COMPONENT { m - 1 } else { 3 * m / 4 };
        Reach { resolution: self.state.parameters.resolution, max_size: max_size.min(largest) }
    }

    /// Whether a place is lower than all entries of its component.
    pub(super) fn is_lowest(&self, place: &Place) -> bool {
        place.psi < self.lowest[place.links.component(self.graph).index()] - TIE
    }
}

/// The size up to which a community that grows from these links is still about the same.
pub(super) fn similar_size(graph: &Graph, links: &LinkSet) -> Weight {
    2 * links.weight(graph) + graph.mean_links(30)
}

/// The first items that have up to `room` links together, but at least `least` of them.
pub(super) fn batch<T>(items: impl Iterator<Item = (T, u32)>, mut room: usize, least: usize) -> Vec<T> {
    let fits = |(number, (_, links)): &(usize, (T, u32))| {
        room = room.saturating_sub(*links as usize);
        room > 0 || *number < least
    };
    items.enumerate().take_while(fits).map(|(_, (item, _))| item).collect()
}
