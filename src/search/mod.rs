//! Schedules divisions, evolutions and probes, and keeps the catalogue of communities. A search advances by one round.

pub mod catalogue;
mod chance;
pub mod change;
mod event;
mod find;
mod merge;
mod parameters;
mod plan;
mod progress;
mod reading_order;
pub mod schedule;
mod state;
#[cfg(test)]
mod tests;
mod topic_levels;
mod trace;
mod work;

use std::sync::{Arc, OnceLock};

use catalogue::Judge;
pub use catalogue::{Catalogue, CommunityId, Entry, NameHashes, Origin};
pub use chance::{ChanceLine, ChanceVerdict};
pub use change::Change;
use change::Step;
pub(crate) use event::Event;
pub(crate) use parameters::Parameter;
pub use parameters::{AutoSeeds, ParameterError, Parameters, Shard};
pub use plan::STEADY;
use rayon::prelude::*;
pub use reading_order::{LevelVerdict, main_topics};
pub use schedule::Phase;
pub use state::State;
pub use topic_levels::{Check, TopicKey, TopicLevels, TopicPosition};
pub use trace::{Point, Trace};
use work::Context;

use crate::graph::Graph;
use crate::landscape::{Cancelled, Control, Executor, Workspaces};
use crate::topics::Divider;

/// A [`State`] with the indices that advance it. They all follow from the state, so a resumed search goes on exactly
/// as an undisturbed one.
pub struct Search {
    graph: Arc<Graph>,
    state: State,
    judge: Judge,
    /// The judge for the resolution that [`Self::retune`] has just proposed.
    next_judge: Option<Judge>,
    /// The lowest Ψ catalogued in each component.
    lowest: Vec<f64>,
    has_all_bonds: bool,
    divider: OnceLock<Divider>,
    names: NameHashes,
    workspaces: Workspaces,
}

impl Search {
    /// Takes a state that is valid for this graph.
    pub fn new(graph: Arc<Graph>, state: State) -> Self {
        let mut search = Self {
            judge: Judge::new(&graph, state.catalogue.entries(), state.parameters.resolution),
            next_judge: None,
            lowest: vec![1.0; graph.component_count()],
            has_all_bonds: false,
            divider: OnceLock::new(),
            names: NameHashes::of(&graph),
            workspaces: Workspaces::default(),
            graph,
            state,
        };
        search.note_lowest(0);
        search
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    /// Computes the next round on the current rayon pool, and leaves the state as it is.
    pub fn next_round(&mut self, control: &Control) -> Result<Change, Cancelled> {
        if !self.has_all_bonds {
            // Format 1 stored none. The next snapshot saves the run's readers this work.
            let measure = |entry: &Entry| control.check().map(|()| _ = entry.bond(&self.graph));
            self.state.catalogue.entries().par_iter().try_for_each(measure)?;
            self.has_all_bonds = true;
        }
        let context = Context {
            graph: &self.graph,
            state: &self.state,
            judge: &self.judge,
            lowest: &self.lowest,
            divider: &self.divider,
            names: &self.names,
            executor: Executor { graph: &self.graph, control, workspaces: &self.workspaces },
        };
        let (round, mut verdicts) = work::next_round(context)?;
        verdicts.extend(self.judge.judge(&self.graph, self.state.catalogue.entries(), &round.entries));
        Ok(Change { after_round: self.state.round, step: Step::Round(round.into()), verdicts })
    }

    /// Runs rounds until the search has finished.
    pub fn finish(&mut self) {
        self.advance_while(|state| !state.is_finished());
    }

    fn advance_while(&mut self, wanted: impl Fn(&State) -> bool) {
        let control = Control::default();
        while wanted(&self.state)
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
        let (old, resolution) = (self.state.catalogue.entries().len(), self.state.parameters.resolution);
        let events = self.state.apply(&self.graph, change).expect("a search's own change fits its state");
        let next_judge = self.next_judge.take();
        if self.state.parameters.resolution != resolution {
            self.judge = next_judge.expect("a change of resolution comes from retune");
        }
        self.judge.extend(&self.graph, old as u32, &self.state.catalogue.entries()[old..]);
        self.note_lowest(old);
        events
    }

    /// Brings the lowest values up to date with the entries from index `first` on.
    fn note_lowest(&mut self, first: usize) {
        for entry in &self.state.catalogue.entries()[first..] {
            let lowest = &mut self.lowest[entry.place.links.component(&self.graph).index()];
            *lowest = lowest.min(entry.place.psi);
        }
    }
}
