//! What a search owes by now: divisions for each level, checks of topics, and steps of the test of chance.
//!
//! Passes come in groups of eight. At the start of a group each level gets all its divisions, the default level first.
//! Topics are checked and evolved only when they have settled, beside the divisions of the next levels.

use super::schedule::PASSES_PER_GROUP;
use super::{State, TopicPosition};

/// Below this agreement, the topics are not yet steady.
pub const STEADY: f64 = 0.85;

/// A level whose halves agree so well, after a whole group's divisions, gains little from more.
const CONVERGED: f32 = 0.97;

/// The batches of divisions that a level gets in a group of passes, if people read it.
const FULL_BATCHES: u32 = 8;

/// An unsteady level that people read gets those batches again, up to so many times. A small graph can afford more.
const MOST_REPEATS: (u64, u64) = (1, 7);
const REPEATED_LINKS: u64 = 200_000;

/// So many passes of a group go on beside its divisions. The others wait, so that all levels have their share.
const EARLY_PASSES: u32 = 3;

/// Nobody reads all of a level with more topics, so it gets fewer batches in proportion.
const BROWSED_TOPICS: u32 = 300;

/// So many finds keep the threads of a server busy.
const ENOUGH_FINDS: usize = 192;

impl State {
    /// The passes that have begun.
    fn passes_begun(&self) -> u32 {
        let begun = self.schedule.passes_made.saturating_add(self.has_passes_left().into());
        begun.min(self.parameters.effort.passes().unwrap_or(begun))
    }

    fn batches_made(&self, level: usize) -> u32 {
        self.schedule.batches.as_ref().and_then(|batches| batches.get(level).copied()).unwrap_or(0)
    }

    fn has_had_a_group(&self, level: usize) -> bool {
        self.topics.levels()[level].divisions > 8 * FULL_BATCHES
    }

    /// The batches that a level gets in each group of passes, as it seems now.
    fn batches_per_group(&self, index: usize) -> u32 {
        let (topics, level) = (&self.topics, &self.topics.levels()[index]);
        let is_mostly_chance = topics.verdict(index).is_some_and(|verdict| verdict.is_mostly_chance());
        let least = if is_mostly_chance { 1 } else { FULL_BATCHES / 4 };
        match () {
            () if topics.has_structure() == Some(false) => 2,
            () if self.has_had_a_group(index) && level.agreement >= CONVERGED => 2,
            () if topics.is_read(index) => FULL_BATCHES,
            () => (FULL_BATCHES * BROWSED_TOPICS / level.topics.len().max(1) as u32).clamp(least, FULL_BATCHES),
        }
    }

    /// Whether a level keeps the topics from being steady. The default level must be steady by itself.
    fn is_unsteady(&self, level: usize) -> bool {
        let topics = &self.topics;
        let have_all_had_a_group =
            || (0..topics.levels().len()).all(|other| !topics.is_read(other) || self.has_had_a_group(other));
        let matters =
            || topics.default_level() == Some(level) || topics.agreement() < Some(STEADY) && have_all_had_a_group();
        topics.is_read(level)
            && topics.has_structure() != Some(false)
            && self.has_had_a_group(level)
            && f64::from(topics.levels()[level].agreement) < STEADY
            && matters()
    }

    /// The batches that a level should have had once this pass has begun. Shards share all but the first.
    pub(super) fn batches_due_in(&self, pass: u32, level: usize) -> u32 {
        let shares = u64::from(PASSES_PER_GROUP) * u64::from(self.parameters.shard.count);
        let batches = u64::from(self.end_of_group(pass)) * u64::from(self.batches_per_group(level));
        let planned = (batches.div_ceil(shares) as u32).saturating_add(1);
        let repeats = match self.batches_made(level).checked_sub(planned) {
            Some(beyond) if self.has_passes_left() && self.is_unsteady(level) => beyond / FULL_BATCHES + 1,
            _ => 0,
        };
        let most = (REPEATED_LINKS / self.schedule.links.max(1)).clamp(MOST_REPEATS.0, MOST_REPEATS.1);
        planned.saturating_add(repeats.min(most as u32) * FULL_BATCHES)
    }

    /// The last pass of this one's group that the effort asks for.
    fn end_of_group(&self, pass: u32) -> u32 {
        let end = pass.div_ceil(PASSES_PER_GROUP).saturating_mul(PASSES_PER_GROUP);
        end.min(self.parameters.effort.passes().unwrap_or(end))
    }

    /// The levels that are behind, each with the batches that it lacks: the default level, the others that people
    /// read, and the rest. First versions come before all else.
    pub(super) fn levels_due(&self) -> Vec<(usize, u32)> {
        let batches = self.schedule.batches.as_deref().unwrap_or_default();
        let pass = if batches.contains(&0) { 0 } else { self.passes_begun() };
        let lacking = |(level, &made): (usize, &u32)| (level, self.batches_due_in(pass, level).saturating_sub(made));
        let mut due: Vec<_> = batches.iter().enumerate().map(lacking).filter(|&(_, lacking)| lacking > 0).collect();
        due.sort_by_key(|&(level, _)| (self.topics.default_level() != Some(level), !self.topics.is_read(level)));
        due
    }

    pub(super) fn awaits_first_topics(&self) -> bool {
        self.parameters.has_topics() && self.schedule.batches.as_ref().is_none_or(|batches| batches.contains(&0))
    }

    pub(super) fn awaits_divisions(&self) -> bool {
        self.awaits_first_topics() || !self.levels_due().is_empty()
    }

    /// Whether the topics that people read are rough or unsteady, and further divisions of them are planned.
    pub fn steadies_topics(&self) -> bool {
        let (topics, batches) = (&self.topics, self.schedule.batches.as_deref().unwrap_or_default());
        let last = self.parameters.effort.passes().unwrap_or(u32::MAX);
        let is_ahead = |(level, &made): (usize, &u32)| {
            let is_rough = made <= 1 || topics.agreement() < Some(STEADY);
            topics.is_read(level) && is_rough && made < self.batches_due_in(last, level)
        };
        topics.has_structure() != Some(false) && batches.iter().enumerate().any(is_ahead)
    }

    /// Whether a level has had the divisions that it is due.
    pub(super) fn is_settled(&self, level: u32) -> bool {
        self.batches_made(level as usize) >= self.batches_due_in(self.passes_begun(), level as usize)
    }

    pub(super) fn awaits_default_level(&self) -> bool {
        self.awaits_first_topics() || self.topics.default_level().is_some_and(|level| !self.is_settled(level as u32))
    }

    /// The survey's seeds wait for the first topics' communities, which tell what is worth keeping.
    pub(super) fn surveys(&self) -> bool {
        let is_first = self.catalogue.entries().is_empty() && (self.awaits_default_level() || self.awaits_checks());
        !self.schedule.is_surveyed() && !self.awaits_first_topics() && !is_first
    }

    /// Whether the next round has a generation.
    pub(super) fn breeds(&self) -> bool {
        let is_ready = if self.parameters.evolves_topics() && self.topics.default_level().is_some() {
            let is_early = self.schedule.passes_made % PASSES_PER_GROUP < EARLY_PASSES;
            let is_last = self.parameters.effort.passes() == Some(self.schedule.passes_made.saturating_add(1));
            !self.awaits_divisions() || is_early && !is_last && !self.awaits_default_level()
        } else {
            self.schedule.is_surveyed() && !self.awaits_divisions() && !self.awaits_checks() && !self.awaits_probes()
        };
        is_ready && (self.has_passes_left() || !self.evolutions.is_empty())
    }

    /// Finds are followed when no more will come, or when they are many, and after each of the long passes.
    pub(super) fn follows_finds(&self) -> bool {
        let are_passes_long = !self.schedule.is_in_first_group() || !self.parameters.evolves_topics();
        let is_time = self.finds.len() >= ENOUGH_FINDS || are_passes_long && self.schedule.share_of_pass == 0.0;
        !self.finds.is_empty() && (self.evolutions.is_empty() || self.has_passes_left() && is_time)
    }

    /// The seeds among the topics that have settled.
    pub(super) fn settled_seeds(&self) -> impl Iterator<Item = TopicPosition> {
        let settled: Vec<bool> = (0..self.topics.levels().len() as u32).map(|level| self.is_settled(level)).collect();
        self.topics.seeds(&self.parameters).filter(move |at| settled[at.level as usize])
    }

    /// Those that have yet to be followed, or probed to their present radius.
    pub(super) fn unchecked(&self) -> impl Iterator<Item = TopicPosition> {
        self.settled_seeds().filter(|&at| !self.topics.is_checked(at, &self.parameters))
    }

    /// The steps of the test of chance by the end of a pass: one at the start, and one for each pass. Shards share
    /// the later ones.
    fn chance_steps_due_in(&self, pass: u32) -> u32 {
        pass.div_ceil(self.parameters.shard.count).saturating_add(1)
    }

    pub fn awaits_first_chance(&self) -> bool {
        self.chance.steps == 0
    }

    /// A step is as long as a round of divisions or checks, so beside those the test goes ahead of the passes.
    pub(super) fn tests_chance(&self) -> bool {
        let goes_ahead = self.awaits_divisions() || self.awaits_checks();
        let pass = if goes_ahead { self.end_of_group(self.passes_begun()) } else { self.passes_begun() };
        !self.awaits_first_topics() && self.chance.steps < self.chance_steps_due_in(pass)
    }

    pub(super) fn awaits_chance(&self) -> bool {
        self.chance.steps < self.chance_steps_due_in(self.passes_begun())
    }
}
