//! What evolutions have found, while it waits for its probes.
//!
//! A chain of probes takes as long as dozens of generations, and one thread. So finds are followed many at a time.

use serde::{Deserialize, Serialize};

use super::Origin;
use crate::graph::Weight;
use crate::landscape::Place;

/// The result of an evolution, or a promising community that it has deselected.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Find {
    pub seed: u64,
    pub origin: Origin,
    pub place: Place,
    /// That of the evolution.
    pub max_size: Weight,
}

impl Find {
    /// Of the communities that one evolution deselects, only the lowest waits.
    pub(super) fn add_to(&self, waiting: &mut Vec<Self>) {
        let is_rival = |other: &&mut Self| (other.seed, other.origin) == (self.seed, Origin::Deselected);
        match waiting.iter_mut().find(is_rival).filter(|_| self.origin == Origin::Deselected) {
            Some(rival) if self.place.is_lower_than(&rival.place) => *rival = self.clone(),
            Some(_) => {}
            None => waiting.push(self.clone()),
        }
    }
}
