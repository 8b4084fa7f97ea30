//! Work that waits for a later round, so that no job holds up its round for long.

use serde::{Deserialize, Serialize};

use super::Origin;
use crate::landscape::LinkSet;

/// A link set that has yet to be followed down to a community that stands.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Lead {
    pub links: LinkSet,
    pub origin: Origin,
    /// The line of the schedule that pays for it.
    pub line: Option<usize>,
    /// `None` if the links have yet to be adapted.
    pub pursuit: Option<Pursuit>,
}

/// The terms on which a minimum is followed from refutation to refutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Pursuit {
    /// Above so many links it is given up as soon as it gains nothing.
    pub due_up_to: u32,
    /// Above so many it is given up in any case.
    pub max_size: u32,
    /// The work that it has had in earlier rounds.
    pub work: u64,
}

/// What a round does to the leads.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct LeadChange {
    /// Those of up to so many links have been followed.
    pub followed_up_to: u32,
    pub new: Vec<Lead>,
}

impl LeadChange {
    pub fn apply(&self, leads: &mut Vec<Lead>) {
        leads.retain(|lead| lead.links.len() > self.followed_up_to);
        leads.extend(self.new.iter().cloned());
    }
}
