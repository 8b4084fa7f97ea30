//! From a seed to the minima that it leads to.

use rand::Rng;

use super::scales::{largest_size, scale_of, size_cap};
use super::seeds::Seed;
use super::{Origin, View};
use crate::landscape::{Cancelled, Direction, Place, Reach, SMALL_COMPONENT, Subgraph};

/// The size at which a community has left its scale for good.
pub(super) fn outgrown(scale: usize, m: u32) -> u32 {
    size_cap(scale, m) + size_cap(scale, m) / 5 + SMALL_COMPONENT
}

impl View<'_> {
    pub(super) fn reach(&self, m: u32) -> Reach {
        let max_size = if m <= SMALL_COMPONENT { m } else { largest_size(m) };
        Reach { resolution: self.state.parameters.resolution, max_size }
    }

    /// The connected minima that a seed leads to, and those of its complement if it ends up large.
    pub(super) fn minima(
        &self,
        seed: &Seed,
        subgraph: &mut Subgraph,
        rng: &mut impl Rng,
    ) -> Result<Vec<(Place, Origin)>, Cancelled> {
        if !self.sow(seed, subgraph, rng)? {
            return Ok(Vec::new());
        }
        let (m, gait) = (subgraph.m(), self.state.parameters.gait());
        let mut reach = self.reach(m);
        let largest = reach.max_size;
        // What outgrows its scale is left to the lines of the next.
        let scale = match *seed {
            Seed::Drawn { scale, .. } => Some(scale),
            Seed::Given(ref links, Origin::Deselected) if !self.state.parameters.is_systematic() => {
                Some(scale_of(links.len()))
            }
            _ => None,
        };
        reach.max_size = scale.map_or(largest, |scale| largest.min(outgrown(scale, m)));
        let adapt = |subgraph: &mut Subgraph| subgraph.adapt_link_wise(gait, Direction::Include, reach, |_| false);
        let mut minima: Vec<_> = adapt(subgraph)?.into_iter().map(|place| (place, seed.origin())).collect();
        let large =
            |place: &Place| place.links.len() >= m / 4 && (place.links.len() > largest || self.is_promising(place));
        if let Some((place, _)) = minima.first().filter(|(place, _)| large(place)) {
            subgraph.load(&place.links);
            subgraph.complement();
            minima.extend(adapt(subgraph)?.into_iter().map(|place| (place, Origin::Complement)));
        }
        minima.retain(|(place, _)| place.links.len() <= reach.max_size && place.links.len() < m);
        Ok(minima)
    }
}
