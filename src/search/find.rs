//! What evolutions have found, while it waits for its probes.
//!
//! A chain of probes takes as long as dozens of generations, and one thread. So finds are followed many at a time.

use serde::{Deserialize, Serialize};

use super::{Origin, State};
use crate::graph::Weight;
use crate::landscape::Place;

/// So many finds keep the threads of a server busy.
const ENOUGH_FINDS: usize = 192;

/// The result of an evolution, or a promising community that it has deselected.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Find {
    pub seed: u64,
    pub origin: Origin,
    pub place: Place,
    /// That of the evolution.
    pub max_size: Weight,
}

impl State {
    /// Of the communities that one evolution deselects, only the lowest waits.
    pub(super) fn add_find(&mut self, find: &Find) {
        let is_rival = |other: &&mut Find| (other.seed, other.origin) == (find.seed, Origin::Deselected);
        match self.finds.iter_mut().find(is_rival).filter(|_| find.origin == Origin::Deselected) {
            Some(rival) if find.place.is_lower_than(&rival.place) => *rival = find.clone(),
            Some(_) => {}
            None => self.finds.push(find.clone()),
        }
    }

    /// Finds are followed when no more will come, or when they are many, and after each of the long passes.
    pub(super) fn follows_finds(&self) -> bool {
        let are_passes_long = !self.schedule.is_in_first_group() || !self.parameters.evolves_topics();
        let is_time = self.finds.len() >= ENOUGH_FINDS || are_passes_long && self.schedule.share_of_pass == 0.0;
        !self.finds.is_empty() && (self.evolutions.is_empty() || self.has_passes_left() && is_time)
    }
}
