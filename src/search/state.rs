//! All that a checkpoint holds.

use serde::{Deserialize, Serialize};

use super::Parameters;
use super::catalogue::{Catalogue, Entry, Fact};
use super::change::{Advance, Change, Event, Step};
use super::lead::Lead;
use super::schedule::Schedule;
use crate::evolution::{Evolution, innovation_rate};
use crate::graph::Graph;
use crate::landscape::LinkSet;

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
    pub(super) parameters: Parameters,
    pub(super) user_seeds: Vec<LinkSet>,
    pub(super) round: u64,
    pub(super) schedule: Schedule,
    pub(super) catalogue: Catalogue,
    pub(super) leads: Vec<Lead>,
    /// Sorted by seed.
    evolutions: Vec<Evolution>,
    ended: Vec<Evolution>,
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
            leads: vec![],
            evolutions: vec![],
            ended: vec![],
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

    /// The active evolutions, the oldest first.
    pub fn evolutions(&self) -> &[Evolution] {
        &self.evolutions
    }

    /// The evolutions that ended last, the latest last.
    pub fn ended_evolutions(&self) -> &[Evolution] {
        &self.ended
    }

    /// Checks what the search relies on, after decoding.
    pub fn validate(&self, graph: &Graph) -> Result<(), Inconsistent> {
        require(self.parameters.are_valid(), "a parameter is out of range")?;
        require(self.catalogue.resolution() == self.parameters.resolution, "it has two resolutions")?;
        require(self.user_seeds.iter().all(|seed| seed.fits(graph)), "a seed does not fit the graph")?;
        require(self.catalogue.fits(graph), "the catalogue does not fit the graph")?;
        require(self.schedule.fits(graph), "the schedule does not fit the graph")?;
        check_leads(graph, &self.leads, &self.schedule)?;
        check_evolutions(graph, &self.evolutions)?;
        self.ended.chunks(1).try_for_each(|ended| check_evolutions(graph, ended))
    }

    /// Takes in the next change, wholly or not at all, in time proportional to its size.
    pub(crate) fn apply(&mut self, graph: &Graph, change: &Change) -> Result<Vec<Event>, Inconsistent> {
        require(change.after_round == self.round, "a change is out of turn")?;
        let old = self.catalogue.entries().len();
        let new: &[Entry] = if let Step::Round { entries, .. } = &change.step { entries } else { &[] };
        let known = |index: u32| (index as usize) < old + new.len();
        let names_known = |&(index, fact): &(u32, Fact)| {
            known(index) && !matches!(fact, Fact::Lower { by: Some(by), .. } if !known(by))
        };
        require(change.verdicts.iter().all(names_known), "a verdict is about an unknown entry")?;
        require(new.iter().all(|entry| entry.place.fits(graph)), "an entry does not fit the graph")?;

        let (before, mut events) = (self.progress(), Vec::new());
        match &change.step {
            Step::Round { evolutions, leads, schedule, .. } => {
                require(schedule.fits(graph), "the schedule does not fit the graph")?;
                check_leads(graph, &leads.new, schedule)?;
                if let Some(advances) = evolutions {
                    self.advance_evolutions(graph, advances, &mut events)?;
                }
                new.iter().for_each(|entry| self.catalogue.push(entry.clone()));
                leads.apply(&mut self.leads);
                self.schedule = schedule.clone();
                self.round = self.round.saturating_add(1);
            }
            Step::Retune(parameters) => {
                require(parameters.are_valid(), "a parameter is out of range")?;
                events.push(Event::Retuned(self.parameters.differences(parameters)));
                self.parameters = parameters.clone();
                self.catalogue.set_resolution(parameters.resolution);
                self.schedule.exhausted = false;
            }
        }
        for &(index, fact) in &change.verdicts {
            let dethroned = self.catalogue.learn((index, fact)) && (index as usize) < old;
            if let (true, Fact::Lower { by, .. }, Step::Round { .. }) = (dethroned, fact, &change.step) {
                events.push(Event::Replaced { old: index as usize, by: by.map(|by| by as usize) });
            }
        }
        let accepted =
            (old..old + new.len()).filter(|&index| self.catalogue.is_accepted(&self.catalogue.entries()[index]));
        events.extend(accepted.map(|entry| Event::Accepted { entry }));
        let after = self.progress();
        if (after.phase, after.pass) != (before.phase, before.pass) {
            events.push(Event::Entered { phase: after.phase, pass: after.pass });
        }
        Ok(events)
    }

    fn advance_evolutions(
        &mut self,
        graph: &Graph,
        advances: &[Advance],
        events: &mut Vec<Event>,
    ) -> Result<(), Inconsistent> {
        let advanced: Option<Vec<_>> = advances.iter().map(|advance| advance.restore(&self.evolutions)).collect();
        let advanced = advanced.ok_or(Inconsistent("an evolution keeps a member that it never had"))?;
        check_evolutions(graph, &advanced)?;
        self.evolutions.clear();
        for (evolution, advance) in advanced.into_iter().zip(advances) {
            let seed = evolution.seed;
            if let Some((_, before)) = evolution.history.split_last().filter(|(last, _)| last.renewed) {
                events.push(Event::Renewed { seed, innovation_rate: innovation_rate(before) });
            }
            if advance.ended {
                events.push(Event::Ended { seed, psi: evolution.best().psi, links: evolution.best().links.len() });
                self.ended.push(evolution);
            } else {
                self.evolutions.push(evolution);
            }
        }
        self.ended.drain(..self.ended.len().saturating_sub(ENDED_KEPT));
        Ok(())
    }
}

fn check_leads(graph: &Graph, leads: &[Lead], schedule: &Schedule) -> Result<(), Inconsistent> {
    let fits = |lead: &Lead| lead.links.fits(graph) && lead.line.is_none_or(|line| line < schedule.lines.len());
    require(leads.iter().all(fits), "a lead does not fit the graph")
}

fn check_evolutions(graph: &Graph, evolutions: &[Evolution]) -> Result<(), Inconsistent> {
    let fits = |evolution: &Evolution| {
        !evolution.population.is_empty() && evolution.population.iter().all(|member| member.fits(graph))
    };
    require(evolutions.iter().all(fits), "a population does not fit the graph")?;
    require(evolutions.is_sorted_by(|a, b| a.seed < b.seed), "the evolutions are out of order")
}
