//! What takes a search from one checkpoint to the next.

use serde::{Deserialize, Serialize};

use super::Parameters;
use super::catalogue::{Entry, Verdict};
use super::chance::ChanceTest;
use super::find::Find;
use super::schedule::Schedule;
use super::topic_levels::{Check, TopicPosition};
use crate::evolution::Evolution;
use crate::landscape::Place;
use crate::topics::Level;

/// One record of the journal: a finished round, or a change of parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    /// The number of rounds that the search must have finished before.
    pub after_round: u64,
    pub step: Step,
    /// About old entries and those of this round.
    pub verdicts: Vec<Verdict>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Step {
    Round(Box<Round>),
    Retune(Parameters),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Round {
    pub schedule: Schedule,
    pub entries: Vec<Entry>,
    /// New versions of levels, each with its index.
    pub levels: Vec<(u32, Level)>,
    pub checks: Vec<(TopicPosition, Check)>,
    /// All evolutions, sorted by seed, if they have advanced.
    pub evolutions: Option<Vec<Advance>>,
    /// The seed of each evolution that has started from a topic whose trace is recorded, and that topic.
    pub starts: Vec<(u64, TopicPosition)>,
    /// The seed of each such evolution that has led to an entry, and that entry.
    pub results: Vec<(u64, u32)>,
    pub chance: Option<ChanceTest>,
    /// Whether the earlier finds have been followed.
    pub has_followed_finds: bool,
    pub finds: Vec<Find>,
}

/// An evolution after one more generation. Members that it had before are not stored again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Advance {
    pub without_population: Evolution,
    pub members: Vec<Member>,
    pub ended: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Member {
    /// The former rank.
    Kept(u32),
    New(Place),
}

impl Advance {
    pub fn new(before: Option<&Evolution>, mut after: Evolution, ended: bool) -> Self {
        let member = |place: Place| {
            let rank = before.and_then(|before| before.population.iter().position(|member| *member == place));
            rank.map_or(Member::New(place), |rank| Member::Kept(rank as u32))
        };
        let members = std::mem::take(&mut after.population).into_iter().map(member).collect();
        Self { without_population: after, members, ended }
    }

    /// `None` if it keeps members that `active`, which is sorted by seed, lacks.
    pub fn restore(&self, active: &[Evolution]) -> Option<Evolution> {
        let before = active.binary_search_by_key(&self.without_population.seed, |evolution| evolution.seed).ok();
        let place = |member: &Member| match member {
            Member::Kept(rank) => active[before?].population.get(*rank as usize).cloned(),
            Member::New(place) => Some(place.clone()),
        };
        let mut evolution = self.without_population.clone();
        evolution.population = self.members.iter().map(place).collect::<Option<_>>()?;
        Some(evolution)
    }
}
