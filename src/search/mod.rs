//! Seeds, scheduling, the catalogue of communities and acceptance. A search advances by one round.

mod admission;
mod batches;
mod catalogue;
mod change;
mod choices;
mod cohort;
mod community_id;
mod cover;
mod generation;
mod growth;
mod job;
mod judge;
mod lead;
mod lines;
mod merge;
mod minima;
mod parameters;
mod progress;
mod pursuit;
mod recombination;
mod round;
mod scales;
mod schedule;
mod seeds;
mod sketch;
mod state;
mod territory;
#[cfg(test)]
mod tests;
mod worth;

use std::sync::Arc;

pub use catalogue::{Catalogue, Entry, Origin};
pub use change::Change;
pub(crate) use change::Event;
use change::Step;
pub use choices::{AutoSeeds, Shard};
pub use community_id::{CommunityId, NameHashes};
use cover::Cover;
use judge::Judge;
pub(crate) use parameters::{Difference, Parameter};
pub use parameters::{ParameterError, Parameters};
pub use progress::{Phase, Tally};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
pub use scales::cover_cost;
use seeds::SizedSeed;
pub use state::State;
use territory::Territory;

use crate::graph::{Clustering, Graph};
use crate::landscape::{Cancelled, Control, Workshop, Workspaces};

/// A [`State`] with the indices that advance it. They all follow from the state, so a resumed search goes on exactly
/// as an undisturbed one.
pub struct Search {
    graph: Arc<Graph>,
    state: State,
    judge: Judge,
    /// The judge for the resolution that [`Self::retune`] has just proposed.
    next_judge: Option<Judge>,
    cover: Cover,
    /// The lowest Ψ catalogued in each component.
    lowest: Vec<f64>,
    /// `None` until a round has worked it out.
    territory: Option<Territory>,
    /// With its number; each pass has a new one.
    clustering: Option<(u32, Clustering)>,
    survey: Vec<SizedSeed>,
    names: NameHashes,
    workspaces: Workspaces,
}

/// What the jobs of a round read. None of it changes while they run.
#[derive(Clone, Copy)]
struct View<'a> {
    graph: &'a Graph,
    state: &'a State,
    judge: &'a Judge,
    cover: &'a Cover,
    lowest: &'a [f64],
    territory: &'a Territory,
    clustering: &'a Clustering,
    workshop: Workshop<'a>,
}

/// A generator for one use. The last word of the key tells the uses apart.
fn generator(key: [u64; 4]) -> ChaCha8Rng {
    ChaCha8Rng::from_seed(std::array::from_fn(|at| key[at / 8].to_le_bytes()[at % 8]))
}

impl Search {
    /// Takes a state that is valid for this graph.
    pub fn new(graph: Arc<Graph>, state: State) -> Self {
        let entries = state.catalogue.entries();
        let mut search = Self {
            judge: Judge::new(&graph, entries, state.parameters.resolution),
            next_judge: None,
            cover: Cover::new(&graph),
            lowest: vec![1.0; graph.component_count()],
            territory: None,
            clustering: None,
            survey: Vec::new(),
            names: NameHashes::of(&graph),
            workspaces: Workspaces::default(),
            graph,
            state,
        };
        search.take_in(0);
        search
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    /// Computes the next round on the current rayon pool, and leaves the state as it is.
    pub fn next_round(&mut self, control: &Control) -> Result<Change, Cancelled> {
        self.prepare(control)?;
        let round = self.view(control).round(&self.survey)?;
        Ok(self.conclude(round, control))
    }

    /// Runs rounds until the search has finished.
    pub fn finish(&mut self) {
        let control = Control::default();
        while !self.state.is_finished()
            && let Ok(change) = self.next_round(&control)
        {
            self.commit(&change);
        }
    }

    /// Judges the catalogue for other parameters, and leaves the state as it is.
    pub fn retune(&mut self, parameters: Parameters) -> Change {
        let entries = self.state.catalogue.entries();
        let verdicts = if parameters.resolution == self.state.parameters.resolution {
            Vec::new()
        } else {
            self.next_judge
                .insert(Judge::new(&self.graph, entries, parameters.resolution))
                .rejudge(&self.graph, entries)
        };
        Change { after_round: self.state.round, step: Step::Retune(parameters), verdicts }
    }

    /// Takes in the change that [`Self::next_round`] or [`Self::retune`] has just returned.
    pub(crate) fn commit(&mut self, change: &Change) -> Vec<Event> {
        let (old, resolution) = (self.state.catalogue.entries().len() as u32, self.state.parameters.resolution);
        let events = self.state.apply(&self.graph, change).expect("a search's own change fits its state");
        let catalogue = &self.state.catalogue;
        let entries = catalogue.entries();
        let next_judge = self.next_judge.take();
        if catalogue.resolution() != resolution {
            self.judge = next_judge.expect("a change of resolution comes from retune");
            self.cover = Cover::new(&self.graph);
            self.take_in(0);
            return events;
        }
        let replaced = events.iter().filter_map(|event| match *event {
            Event::Replaced { old, .. } => Some((old as u32, &entries[old])),
            _ => None,
        });
        let standing = (0..old).zip(entries).filter(|(_, entry)| catalogue.is_accepted(entry));
        self.cover.remove(&self.graph, replaced, standing);
        self.judge.extend(old, &entries[old as usize..]);
        self.take_in(old);
        events
    }

    /// Brings the cover and the lowest values up to date with the entries from index `first` on.
    fn take_in(&mut self, first: u32) {
        let catalogue = &self.state.catalogue;
        for (index, entry) in (first..).zip(&catalogue.entries()[first as usize..]) {
            let lowest = &mut self.lowest[entry.place.links.component(&self.graph).index()];
            *lowest = lowest.min(entry.place.psi);
            if catalogue.is_accepted(entry) {
                self.cover.add(&self.graph, index, &entry.place);
            }
        }
    }

    fn cluster(&self, number: u32, control: &Control) -> Result<Clustering, Cancelled> {
        // All shards share the survey's clustering, which gives them their territories.
        let shard = if number == 0 { 0 } else { self.state.parameters.shard.number };
        let mut rng = generator([self.state.parameters.rng_seed, number.into(), shard.into(), 2]);
        Clustering::random(&self.graph, &mut rng, || control.check())
    }

    /// Works out what the next round needs and the state does not hold.
    fn prepare(&mut self, control: &Control) -> Result<(), Cancelled> {
        let (parameters, schedule) = (&self.state.parameters, &self.state.schedule);
        if self.territory.is_none() && parameters.shard.count > 1 {
            let clustering = self.cluster(0, control)?;
            self.territory = Some(Territory::of_shard(&self.graph, &clustering, parameters.shard));
            self.clustering = Some((0, clustering));
        }
        let number = if parameters.seeds_clusters() { schedule.passes_made } else { 0 };
        if self.clustering.as_ref().is_none_or(|(held, _)| *held != number) {
            self.clustering = None;
            let clustering = if parameters.seeds_clusters() {
                self.cluster(number, control)?
            } else {
                Clustering::flat(&self.graph)
            };
            self.clustering = Some((number, clustering));
        }
        let territory = self.territory.get_or_insert_with(|| Territory::whole(&self.graph));
        match &self.clustering {
            _ if schedule.is_surveyed() => self.survey = Vec::new(),
            Some((_, clustering)) if self.survey.is_empty() => {
                self.survey = seeds::survey_seeds(&self.graph, &self.state, clustering, territory)
            }
            _ => {}
        }
        Ok(())
    }

    fn view<'a>(&'a self, control: &'a Control) -> View<'a> {
        View {
            graph: &self.graph,
            state: &self.state,
            judge: &self.judge,
            cover: &self.cover,
            lowest: &self.lowest,
            territory: self.territory.as_ref().expect("a round is prepared first"),
            clustering: &self.clustering.as_ref().expect("a round is prepared first").1,
            workshop: Workshop { graph: &self.graph, control, workspaces: &self.workspaces },
        }
    }
}
