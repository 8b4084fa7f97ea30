//! All that a checkpoint holds.

use serde::{Deserialize, Serialize};

use super::Parameters;
use super::catalogue::{Catalogue, Entry, Fact};
use super::chance::{ChanceLine, ChanceTest};
use super::change::{Change, Round, Step};
use super::event::Event;
use super::find::Find;
use super::schedule::Schedule;
use super::topic_levels::TopicLevels;
use super::trace::Trace;
use crate::evolution::{Evolution, innovation_rate};
use crate::graph::Graph;
use crate::landscape::{LinkSet, TIE};

/// So many ended evolutions stay on view.
const ENDED_KEPT: usize = 32;

/// Decoded data that no search on this graph could have written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the stored search is inconsistent: {0}")]
pub struct Inconsistent(&'static str);

fn require(holds: bool, otherwise: &'static str) -> Result<(), Inconsistent> {
    if holds { Ok(()) } else { Err(Inconsistent(otherwise)) }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub parameters: Parameters,
    pub user_seeds: Vec<LinkSet>,
    pub round: u64,
    pub schedule: Schedule,
    pub catalogue: Catalogue,
    pub topics: TopicLevels,
    /// Sorted by seed, as the traces are.
    pub evolutions: Vec<Evolution>,
    pub traces: Vec<Trace>,
    pub ended: Vec<Evolution>,
    pub chance: ChanceTest,
    pub finds: Vec<Find>,
}

impl State {
    /// A search before its first round. The order of the user's seeds does not matter.
    pub fn new(parameters: Parameters, mut user_seeds: Vec<LinkSet>) -> Self {
        user_seeds.retain(|seed| !seed.is_empty());
        user_seeds.sort_unstable();
        user_seeds.dedup();
        let catalogue = Catalogue::new(Vec::new(), parameters.resolution);
        Self {
            parameters,
            user_seeds,
            round: 0,
            schedule: Schedule::default(),
            catalogue,
            topics: TopicLevels::default(),
            traces: vec![],
            evolutions: vec![],
            ended: vec![],
            chance: ChanceTest::default(),
            finds: vec![],
        }
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// The number of finished rounds.
    pub fn round(&self) -> u64 {
        self.round
    }

    pub fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    pub fn topics(&self) -> &TopicLevels {
        &self.topics
    }

    pub fn chance(&self) -> &ChanceLine {
        &self.chance.line
    }

    /// How many of the accepted communities are beyond chance. `None` while that is unknown.
    pub fn accepted_beyond_chance(&self, graph: &Graph) -> Option<usize> {
        let beyond = self.catalogue.accepted().filter(|entry| self.chance().is_beyond(graph, &entry.place));
        self.chance().is_known().then(|| beyond.count())
    }

    /// Whether the network has more structure than shuffled ones. Without topics, the communities tell.
    pub fn has_structure(&self, graph: &Graph) -> Option<bool> {
        let by_communities = || self.accepted_beyond_chance(graph).filter(|_| self.schedule.is_surveyed());
        self.topics.has_structure().or_else(|| by_communities().map(|beyond| beyond > 0))
    }

    /// The traces of the topics that a person would read, sorted by seed. One stays while its topic does.
    pub fn traces(&self) -> &[Trace] {
        &self.traces
    }

    pub fn trace(&self, seed: u64) -> Option<&Trace> {
        self.traces.binary_search_by_key(&seed, |trace| trace.seed).ok().map(|at| &self.traces[at])
    }

    /// The active evolution with this seed.
    pub fn evolution(&self, seed: u64) -> Option<&Evolution> {
        self.evolutions.binary_search_by_key(&seed, |evolution| evolution.seed).ok().map(|at| &self.evolutions[at])
    }

    /// The active evolutions, sorted by seed.
    pub fn evolutions(&self) -> &[Evolution] {
        &self.evolutions
    }

    /// The evolutions without a trace that ended last, the latest last.
    pub fn ended_evolutions(&self) -> &[Evolution] {
        &self.ended
    }

    /// Checks what the search relies on, after decoding.
    pub fn validate(&self, graph: &Graph) -> Result<(), Inconsistent> {
        require(self.parameters.are_valid(), "a parameter is out of range")?;
        require(self.catalogue.resolution() == self.parameters.resolution, "it has two resolutions")?;
        require(self.user_seeds.iter().all(|seed| seed.fits(graph)), "a seed does not fit the graph")?;
        require(self.catalogue.fits(graph), "the catalogue does not fit the graph")?;
        require(self.topics.fits(graph), "the topics do not fit the graph")?;
        require(self.schedule.fits(self.topics.levels().len()), "the schedule does not fit the topics")?;
        require(self.traces.iter().all(|trace| trace.topic_links.fits(graph)), "a trace does not fit the graph")?;
        require(self.chance.fits(graph), "the test of chance does not fit the graph")?;
        check_finds(graph, &self.finds)?;
        check_evolutions(graph, &self.evolutions)?;
        self.ended.chunks(1).try_for_each(|ended| check_evolutions(graph, ended))
    }

    /// Takes in the next change, wholly or not at all, in time proportional to its size.
    pub(crate) fn apply(&mut self, graph: &Graph, change: &Change) -> Result<Vec<Event>, Inconsistent> {
        require(change.after_round == self.round, "a change is out of turn")?;
        let old = self.catalogue.entries().len();
        let new: &[Entry] = if let Step::Round(round) = &change.step { &round.entries } else { &[] };
        let known = |index: u32| (index as usize) < old + new.len();
        let names_known = |&(index, fact): &(u32, Fact)| {
            known(index) && !matches!(fact, Fact::Lower { by: Some(by), .. } if !known(by))
        };
        require(change.verdicts.iter().all(names_known), "a verdict is about an unknown entry")?;
        require(new.iter().all(|entry| entry.place.fits(graph)), "an entry does not fit the graph")?;

        let (before, mut events) = (self.progress(), Vec::new());
        match &change.step {
            Step::Round(round) => self.apply_round(graph, round, &mut events)?,
            Step::Retune(parameters) => {
                require(parameters.are_valid(), "a parameter is out of range")?;
                self.parameters = parameters.clone();
                self.catalogue.set_resolution(parameters.resolution);
                self.schedule.exhausted = false;
            }
        }
        for &(index, fact) in &change.verdicts {
            let lost_acceptance = self.catalogue.learn((index, fact)) && (index as usize) < old;
            if let (true, Fact::Lower { by, .. }, Step::Round(_)) = (lost_acceptance, fact, &change.step) {
                events.push(Event::Replaced { old: index as usize, by: by.map(|by| by as usize) });
            }
        }
        let accepted =
            (old..old + new.len()).filter(|&index| self.catalogue.is_accepted(&self.catalogue.entries()[index]));
        events.extend(accepted.map(|entry| Event::Accepted { entry }));
        if let Step::Round(round) = &change.step {
            round.results.iter().for_each(|&(seed, entry)| events.extend(self.note_result(graph, seed, entry)));
        }
        let after = self.progress();
        if (after.phase, after.pass) != (before.phase, before.pass) {
            events.push(Event::Entered { phase: after.phase, pass: after.pass });
        }
        Ok(events)
    }

    fn apply_round(&mut self, graph: &Graph, round: &Round, events: &mut Vec<Event>) -> Result<(), Inconsistent> {
        let mut levels = self.topics.levels().len();
        for (index, level) in &round.levels {
            require(*index as usize <= levels && level.fits(graph), "a level does not fit the graph")?;
            levels = levels.max(*index as usize + 1);
        }
        require(round.schedule.fits(levels), "the schedule does not fit the topics")?;
        require(round.chance.iter().all(|test| test.fits(graph)), "the test of chance does not fit the graph")?;
        let mut named = round.checks.iter().map(|check| check.0).chain(round.starts.iter().map(|start| start.1));
        let stays = |level: u32| round.levels.iter().all(|&(replaced, _)| replaced != level);
        require(named.all(|at| stays(at.level) && self.topics.holds(at)), "a topic is unknown")?;
        check_finds(graph, &round.finds)?;
        let advances = round.evolutions.as_deref().unwrap_or_default();
        let advanced: Option<Vec<_>> = advances.iter().map(|advance| advance.restore(&self.evolutions)).collect();
        let advanced = advanced.ok_or(Inconsistent("an evolution keeps a member that it never had"))?;
        check_evolutions(graph, &advanced)?;

        round.entries.iter().for_each(|entry| self.catalogue.push(entry.clone()));
        round.levels.iter().for_each(|(index, level)| self.topics.set_level(*index as usize, level.clone()));
        if let Some(test) = &round.chance {
            self.chance = test.clone();
        }
        if round.chance.is_some() || !round.levels.is_empty() {
            self.topics.judge(graph, &self.chance.line);
        }
        round.checks.iter().for_each(|&(at, check)| self.topics.set_check(at, check));
        for &(seed, at) in &round.starts {
            let index = self.traces.partition_point(|trace| trace.seed < seed);
            if self.trace(seed).is_none() {
                self.traces.insert(index, Trace::new(seed, self.topics.key(at)));
            }
            self.traces[index].topic_links = self.topics.topic(at).place.links.clone();
        }
        if round.evolutions.is_some() {
            self.evolutions.clear();
        }
        for (evolution, advance) in advanced.into_iter().zip(advances) {
            self.take_generation(evolution, advance.ended, events);
        }
        if round.has_followed_finds {
            self.finds.clear();
        }
        round.finds.iter().for_each(|find| find.add_to(&mut self.finds));
        self.ended.drain(..self.ended.len().saturating_sub(ENDED_KEPT));
        let mut traces = std::mem::take(&mut self.traces);
        traces.retain(|trace| self.evolution(trace.seed).is_some() || self.topics.position(trace.topic).is_some());
        self.traces = traces;
        self.schedule = round.schedule.clone();
        self.round = self.round.saturating_add(1);
        Ok(())
    }

    fn trace_mut(&mut self, seed: u64) -> Option<&mut Trace> {
        self.traces.binary_search_by_key(&seed, |trace| trace.seed).ok().map(|at| &mut self.traces[at])
    }

    fn take_generation(&mut self, evolution: Evolution, ended: bool, events: &mut Vec<Event>) {
        let seed = evolution.seed;
        if let Some((_, before)) = evolution.history.split_last().filter(|(last, _)| last.renewed) {
            events.push(Event::Renewed { seed, innovation_rate: innovation_rate(before) });
        }
        let has_trace = self.trace_mut(seed).map(|trace| trace.record(&evolution)).is_some();
        if ended {
            events.push(Event::Ended { seed, psi: evolution.best().psi, links: evolution.best().links.len() });
            self.ended.extend((!has_trace).then_some(evolution));
        } else {
            self.evolutions.push(evolution);
        }
    }

    /// Makes an entry that an evolution has led to that of its trace, if it is the lowest so far that still
    /// resembles the topic.
    fn note_result(&mut self, graph: &Graph, seed: u64, entry: u32) -> Option<Event> {
        let entry = self.catalogue.successor(entry)?;
        let (topic, links) = (&self.trace(seed)?.topic_links, &self.catalogue.entries()[entry as usize].place.links);
        if !topic.resembles(links, graph) {
            return None;
        }
        let psi = |index: u32| self.catalogue.entries().get(index as usize).map(|entry| entry.place.psi);
        let (before, after) = (self.trace(seed)?.entry.and_then(psi), psi(entry)?);
        if before.is_some_and(|before| after >= before - TIE) {
            return None;
        }
        self.trace_mut(seed)?.entry = Some(entry);
        Some(Event::Improved { seed, before, entry: entry as usize })
    }
}

fn check_finds(graph: &Graph, finds: &[Find]) -> Result<(), Inconsistent> {
    require(finds.iter().all(|find| find.place.fits(graph)), "what an evolution found does not fit the graph")
}

fn check_evolutions(graph: &Graph, evolutions: &[Evolution]) -> Result<(), Inconsistent> {
    let fits = |evolution: &Evolution| {
        !evolution.population.is_empty() && evolution.population.iter().all(|member| member.fits(graph))
    };
    require(evolutions.iter().all(fits), "a population does not fit the graph")?;
    require(evolutions.is_sorted_by(|a, b| a.seed < b.seed), "the evolutions are out of order")
}
