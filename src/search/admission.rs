//! The end of a round: which finds enter the catalogue, and what that does to the others.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::catalogue::{Entry, Fact, Verdict};
use super::change::{Change, Step};
use super::cover::Undo;
use super::job::Find;
use super::lead::{Lead, LeadChange};
use super::round::{Outcomes, Round};
use super::schedule::{Schedule, round_work};
use super::{Origin, Search};
use crate::landscape::Control;

impl Search {
    /// Turns what a round's jobs gave into a change of the state.
    pub(super) fn conclude(&mut self, round: Round, control: &Control) -> Change {
        let Round { mut schedule, mut outcomes, mut verdicts, evolutions, followed_up_to, work } = round;
        let (finds, gains) = self.admit(&mut outcomes, control);
        let entries: Vec<Entry> = finds.into_par_iter().map(|find| self.entry(find)).collect();
        self.book(&mut schedule, &outcomes, &gains);
        schedule.count(work);
        verdicts.extend(self.verdicts_of_probes(&outcomes, &entries));
        verdicts.extend(self.judge.judge(&self.graph, self.state.catalogue.entries(), &entries));
        let leads = LeadChange { followed_up_to, new: new_leads(outcomes) };
        Change { after_round: self.state.round, step: Step::Round { entries, evolutions, leads, schedule }, verdicts }
    }

    /// Takes the finds that are due, and those that still gain enough beside the better ones of the same round. Also
    /// returns what each job has gained.
    fn admit(&mut self, outcomes: &mut Outcomes, control: &Control) -> (Vec<Find>, Vec<f64>) {
        let mut gains = vec![0.0; outcomes.len()];
        let mut finds = Vec::new();
        for (job, (outcome, _)) in outcomes.iter_mut().enumerate() {
            finds.extend(outcome.finds.drain(..).map(|find| (0.0, job, find)));
        }
        let mut met = FxHashSet::default();
        finds.retain(|(_, _, find)| met.insert(find.place.links.fingerprint()));
        if !self.state.schedule.is_surveyed() {
            return (finds.into_iter().map(|(_, _, find)| find).collect(), gains);
        }
        finds.par_iter_mut().for_each(|(gain, _, find)| *gain = self.view(control).gain(&find.place));
        finds.sort_by(|a, b| b.0.total_cmp(&a.0));

        let (mut admitted, mut undo) = (Vec::new(), Undo::default());
        for (_, job, find) in finds {
            let gain = self.view(control).gain(&find.place);
            if find.due || self.view(control).is_worth_keeping(&find.place, gain) {
                gains[job] += gain;
                self.cover.try_out(&self.graph, &find.place, &mut undo);
                admitted.push(find);
            }
        }
        self.cover.undo(undo);
        (admitted, gains)
    }

    fn entry(&self, find: Find) -> Entry {
        Entry {
            id: self.names.id(&self.graph, &find.place.links),
            place: find.place,
            nodes: find.nodes,
            origin: find.origin,
            round: self.state.round + 1,
            nearest_lower: None,
            probed_to: find.probed_to,
            evolved: find.origin == Origin::Evolution,
        }
    }

    /// Counts the jobs, and charges each to its line.
    fn book(&self, schedule: &mut Schedule, outcomes: &Outcomes, gains: &[f64]) {
        let memory = 2.0 * round_work(&self.graph, self.state.parameters.shard);
        for ((outcome, line), &gain) in outcomes.iter().zip(gains) {
            schedule.tally.adaptations += outcome.adaptations;
            schedule.tally.probes += outcome.probes;
            if let Some(line) = *line {
                schedule.lines[line].book(outcome.work, gain, memory);
            }
        }
    }

    /// What the probes of entries found, with the index of each refuted one's successor.
    fn verdicts_of_probes(&self, outcomes: &Outcomes, new: &[Entry]) -> Vec<Verdict> {
        let first = self.state.catalogue.entries().len() as u32;
        let indices: FxHashMap<u64, u32> =
            new.iter().map(|entry| entry.place.links.fingerprint()).zip(first..).collect();
        let index_of = |fingerprint| indices.get(&fingerprint).copied().or(self.judge.find(fingerprint));
        let verdicts = outcomes.iter().filter_map(|(outcome, _)| match outcome.verdict? {
            (index, Fact::Lower { distance, .. }) => {
                Some((index, Fact::Lower { distance, by: outcome.successor.and_then(index_of) }))
            }
            verdict => Some(verdict),
        });
        verdicts.collect()
    }
}

/// The distinct leads that the jobs have left, each with the line of its job.
fn new_leads(outcomes: Outcomes) -> Vec<Lead> {
    let mut met = FxHashSet::default();
    let leads = outcomes
        .into_iter()
        .flat_map(|(outcome, line)| outcome.leads.into_iter().map(move |lead| Lead { line, ..lead }));
    leads.filter(|lead| met.insert((lead.links.fingerprint(), lead.origin == Origin::Evolution))).collect()
}
