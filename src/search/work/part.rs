//! What one kind of work has brought in a round.

use super::job::Outcome;
use crate::landscape::Work;
use crate::search::change::Round;

pub(super) struct Part {
    pub work: Work,
    pub outcomes: Vec<Outcome>,
    /// Writes the rest into the round.
    pub record: Box<dyn FnOnce(&mut Round) + Send>,
}

impl Part {
    pub fn new(work: Work, outcomes: Vec<Outcome>, record: impl FnOnce(&mut Round) + Send + 'static) -> Self {
        Self { work, outcomes, record: Box::new(record) }
    }
}
