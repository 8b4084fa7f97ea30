//! Follows a minimum from refutation to refutation.

use rustc_hash::FxHashSet;

use super::job::Job;
use super::lead::{Lead, Pursuit};
use super::minima::outgrown;
use super::scales::scale_of;
use super::{Origin, View};
use crate::landscape::{Cancelled, Direction, Finding, Gait, Place, Reach};

/// After this much work for each link of the graph, a minimum is catalogued as it is, and waits for its probe there.
const PURSUIT_WORK_PER_LINK: u64 = 100;

impl Job<'_, '_> {
    pub(super) fn pursuit_of(&self, place: &Place, due_up_to: u32) -> Pursuit {
        let m = place.links.component_size(self.view.graph);
        let max_size = self.view.reach(m).max_size.min(due_up_to.max(outgrown(scale_of(place.links.len()), m)));
        Pursuit { due_up_to, max_size, work: 0 }
    }

    /// Follows a minimum from refutation to refutation until it stands, or the job has had its allowance. Returns the
    /// fingerprint of the community at which it ends, if there is one.
    pub(super) fn pursue(
        &mut self,
        mut place: Place,
        origin: Origin,
        pursuit: Pursuit,
    ) -> Result<Option<u64>, Cancelled> {
        let View { state, judge, graph, .. } = self.view;
        let reach = Reach { resolution: state.parameters.resolution, max_size: pursuit.max_size };
        let mut fragile = FxHashSet::default();
        loop {
            let (size, fingerprint) = (place.links.len(), place.links.fingerprint());
            if judge.find(fingerprint).is_some() {
                return Ok(Some(fingerprint));
            }
            self.subgraph.count_work(6 * size as usize + 200);
            let due = size <= pursuit.due_up_to;
            let wanted = size <= reach.max_size && (due || self.view.is_promising(&place));
            if !wanted || judge.is_beaten(&place, state.catalogue.entries()) {
                return Ok(None);
            }
            let work = pursuit.work.saturating_add(self.subgraph.work());
            let waits = self.outcome.probes > 0 && self.subgraph.work() > self.allowance;
            let overdue = work > PURSUIT_WORK_PER_LINK * graph.link_count() as u64 + 1_000_000;
            // The successor of an entry takes its place at once.
            if !state.parameters.probes() || overdue || waits && origin == Origin::Probe {
                self.keep(place, origin, 0, due);
                return Ok(Some(fingerprint));
            }
            if waits {
                let pursuit = Some(Pursuit { work, ..pursuit });
                self.outcome.leads.push(Lead { links: place.links, origin, line: None, pursuit });
                return Ok(None);
            }
            self.subgraph.ensure_loaded(&place.links);
            match self.probe(reach)? {
                Finding::Stands => {
                    self.keep(place, origin, reach.resolution.radius(size), due);
                    return Ok(Some(fingerprint));
                }
                Finding::Refuted { .. } => place = self.subgraph.place(),
                Finding::Fragile { main } => {
                    self.subgraph.load(&main);
                    let minima = self.subgraph.adapt_link_wise(Gait::Quick, Direction::Exclude, reach, |_| false)?;
                    let Some(main) = minima.into_iter().next().filter(|_| fragile.insert(fingerprint)) else {
                        return Ok(None);
                    };
                    place = main;
                }
            }
        }
    }
}
