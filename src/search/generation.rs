//! A generation of every active evolution, and what it gives to the catalogue.

use rayon::prelude::*;

use super::change::Advance;
use super::job::Outcome;
use super::lead::Lead;
use super::lines::{Line, Operator};
use super::round::Round;
use super::scales::scale_of;
use super::{Origin, View};
use crate::evolution::{Evolution, Stage};
use crate::landscape::{Cancelled, Place, Work};

/// The factor by which link-wise adaptation can be hoped to lower a node-wise minimum.
const LINK_WISE_HOPE: f64 = 0.85;

/// So many deselected communities of one generation may become seeds.
const SEEDS_PER_GENERATION: usize = 2;

impl View<'_> {
    /// Advances all evolutions, and beside them follows the leads that are no larger.
    pub(super) fn evolve(&self, round: &mut Round) -> Result<(), Cancelled> {
        let active = self.state.evolutions();
        let evolutions: Vec<Evolution> = active.iter().cloned().chain(self.next_cohort(round)).collect();
        let batch = self.leads_beside(evolutions.iter().map(|evolution| evolution.best().links.len()).max());
        let lines = &round.schedule.lines;
        let advance = |(at, mut evolution): (usize, Evolution)| {
            let (outcome, work, ended) = self.generation(&mut evolution)?;
            let line = self.line_of(&evolution, lines);
            Ok((Advance::new(active.get(at), evolution, ended), (outcome, line), work))
        };
        let advance_all = || evolutions.into_par_iter().enumerate().with_max_len(1).map(advance).collect();
        let (followed, generations): (_, Result<Vec<_>, _>) = rayon::join(|| self.perform_all(&batch), advance_all);
        (round.outcomes, round.work) = followed?;
        round.followed_up_to = batch.leads_up_to;
        let advances = round.evolutions.insert(Vec::new());
        for (advance, outcome, work) in generations? {
            advances.push(advance);
            round.outcomes.push(outcome);
            round.work = round.work.beside(work);
            round.schedule.tally.generations += 1;
        }
        Ok(())
    }

    /// Advances an evolution. Its result and its best deselected communities become leads. Also returns whether it has
    /// ended.
    fn generation(&self, evolution: &mut Evolution) -> Result<(Outcome, Work, bool), Cancelled> {
        let (parameters, best, stage) = (&self.state.parameters, &evolution.best().links, evolution.stage);
        let mut reach = self.reach(best.component_size(self.graph));
        if parameters.is_extended() {
            reach.max_size = reach.max_size.min(best.len().saturating_add(10).saturating_mul(3));
        }
        let mut harvest = evolution.advance(&parameters.rules(reach), self.workshop)?;
        let ended = harvest.result.is_some();
        if ended {
            harvest.deselected.extend(evolution.population[1..].iter().cloned());
        }
        let result = harvest.result.map(|result| (result, Origin::Evolution));
        let seeds = self.most_promising(harvest.deselected, stage).map(|seed| (seed, Origin::Deselected));
        let lead = |(place, origin): (Place, _)| Lead { links: place.links, origin, line: None, pursuit: None };
        let leads = result.into_iter().chain(seeds).map(lead).collect();
        Ok((Outcome { leads, work: harvest.work.total, ..Outcome::default() }, harvest.work, ended))
    }

    fn line_of(&self, evolution: &Evolution, lines: &[Line]) -> Option<usize> {
        let began_node_wise = evolution.history[0].stage == Stage::Nodes;
        let operator = if began_node_wise { Operator::Evolution } else { Operator::LinkEvolution };
        let scale = scale_of(evolution.best().links.len()).min(self.cover.scales() - 1);
        lines.iter().position(|line| line.operator == operator && usize::from(line.scale) == scale)
    }

    /// The few deselected communities that would gain most as seeds.
    fn most_promising(&self, deselected: Vec<Place>, stage: Stage) -> impl Iterator<Item = Place> {
        let reseeds = stage == Stage::Nodes || !self.state.parameters.is_systematic();
        let hope = if stage == Stage::Nodes { LINK_WISE_HOPE } else { 1.0 };
        let unknown =
            deselected.into_iter().filter(|place| reseeds && self.judge.find(place.links.fingerprint()).is_none());
        let mut gains: Vec<(f64, Place)> = unknown
            .filter_map(|place| {
                let hoped = Place { psi: hope * place.psi, ..place };
                let gain = self.gain(&hoped);
                self.is_worth_keeping(&hoped, gain).then_some((gain, hoped))
            })
            .collect();
        gains.sort_by(|a, b| b.0.total_cmp(&a.0));
        gains.into_iter().take(SEEDS_PER_GENERATION).map(|(_, place)| place)
    }
}
