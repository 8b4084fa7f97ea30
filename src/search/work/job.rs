//! One job of a round: from a subgraph, refutation by refutation, to a community that stands.

use rustc_hash::FxHashSet;

use super::context::Context;
use crate::graph::Weight;
use crate::landscape::{Cancelled, Direction, Finding, LinkSet, Place, Reach, StepRule, Subgraph, Work};
use crate::search::catalogue::{Entry, Fact, Origin};
use crate::search::{Check, TopicPosition};
use crate::topics::{WEAKEST_BOND, weakest_split};

/// A chain of probes can be a hundred times as long as the next. After this work for each link of the graph, its
/// minimum is catalogued as it is, and the chain goes on from there in a later round.
const CHAIN_WORK_PER_LINK: u64 = 300;
const LEAST_CHAIN_WORK: u64 = 3_000_000;

/// Which communities enter the catalogue. The lowest of a component always does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    All,
    /// Neither glued sets nor mere stars.
    Cohesive,
    /// Nor those that have a lower twin, unless they beat an accepted community.
    Distinct,
}

/// What a job has learnt. A community is named by the fingerprint of its links, as it may have no index yet.
pub(super) enum Report {
    Probed {
        entry: u32,
        radius: Weight,
    },
    Refuted {
        entry: u32,
        distance: Weight,
        by: Option<u64>,
    },
    Checked {
        topic: TopicPosition,
        check: Check,
        community: Option<u64>,
    },
    /// An evolution has started from an entry.
    Started {
        entry: u32,
    },
    Evolved {
        seed: u64,
        community: u64,
    },
}

#[derive(Default)]
pub(super) struct Outcome {
    /// For the catalogue. Other jobs may have found the same.
    pub entries: Vec<Entry>,
    pub reports: Vec<Report>,
    pub adaptations: u64,
    pub probes: u64,
}

/// Where a minimum has led.
#[derive(Default)]
pub(super) struct End {
    /// The fingerprint of an entry, old or new.
    pub community: Option<u64>,
    /// The distance from the start to a lower connected set.
    pub nearest_lower: Option<Weight>,
}

pub(super) struct Job<'a, 'g> {
    pub context: Context<'a>,
    pub subgraph: &'a mut Subgraph<'g>,
    pub outcome: Outcome,
    /// The fingerprint of the set whose bond was last measured, and that bond.
    last_bond: Option<(u64, f32)>,
}

/// Does a job for each item, in parallel.
pub(super) fn run_jobs<I: Sync>(
    context: Context,
    items: &[I],
    perform: impl Fn(&mut Job, &I) -> Result<(), Cancelled> + Sync,
) -> Result<(Vec<Outcome>, Work), Cancelled> {
    context.executor.map(items, |subgraph, item| {
        let mut job = Job { context, subgraph, outcome: Outcome::default(), last_bond: None };
        perform(&mut job, item).map(|()| job.outcome)
    })
}

impl Job<'_, '_> {
    /// The connected minima that the subgraph adapts to link by link. If it ends up large, those of its complement too.
    pub fn adapt(&mut self, origin: Origin, reach: Reach) -> Result<Vec<(Place, Origin)>, Cancelled> {
        self.outcome.adaptations += 1;
        let (m, step_rule) = (self.subgraph.m(), self.context.state.parameters.step_rule());
        let adapt = |subgraph: &mut Subgraph| subgraph.adapt_link_wise(step_rule, Direction::Include, reach, |_| false);
        let mut minima: Vec<_> = adapt(self.subgraph)?.into_iter().map(|place| (place, origin)).collect();
        if let Some((large, _)) = minima.first().filter(|(place, _)| place.size() >= m / 4) {
            self.subgraph.load(&large.links);
            self.subgraph.complement();
            minima.extend(adapt(self.subgraph)?.into_iter().map(|place| (place, Origin::Complement)));
        }
        minima.retain(|(place, _)| place.size() <= reach.max_size);
        Ok(minima)
    }

    pub fn probe(&mut self, reach: Reach) -> Result<Finding, Cancelled> {
        self.outcome.probes += 1;
        self.subgraph.probe(reach, self.context.state.parameters.probe_effort)
    }

    /// Follows a connected minimum until it stands, comes near a lower entry, or outgrows the reach.
    pub fn follow(&mut self, mut place: Place, origin: Origin, keep: Keep, reach: Reach) -> Result<End, Cancelled> {
        let Context { state, judge, graph, .. } = self.context;
        let entries = state.catalogue.entries();
        let most_work = self.subgraph.work() + LEAST_CHAIN_WORK + CHAIN_WORK_PER_LINK * graph.link_count() as u64;
        let (start, mut end, mut fragile) = (place.links.fingerprint(), End::default(), FxHashSet::default());
        while place.size() <= reach.max_size {
            let fingerprint = place.links.fingerprint();
            let mut note_lower =
                |distance| end.nearest_lower = end.nearest_lower.or((fingerprint == start).then_some(distance));
            self.subgraph.count_work(6 * place.links.len() as usize + 200);
            if let Some(index) = judge.find(fingerprint) {
                entries[index as usize].nearest_lower.map(note_lower);
                return Ok(End { community: Some(fingerprint), ..end });
            }
            if let Some(Fact::Lower { distance, by: Some(by) }) = judge.beaten_in(graph, &place, entries) {
                note_lower(distance);
                return Ok(End { community: Some(entries[by as usize].place.links.fingerprint()), ..end });
            }
            if !state.parameters.probes() || self.subgraph.work() > most_work {
                return Ok(End { community: self.keep(place, origin, keep, 0)?, ..end });
            }
            self.subgraph.ensure_loaded(&place.links);
            match self.probe(reach)? {
                Finding::Stands => {
                    let radius = place.radius(reach.resolution);
                    return Ok(End { community: self.keep(place, origin, keep, radius)?, ..end });
                }
                Finding::Refuted { distance } => {
                    note_lower(distance);
                    place = self.subgraph.place();
                }
                // Of communities that hang together by a thread the larger is followed, as in the paper.
                Finding::Fragile { main } => {
                    self.subgraph.load(&main);
                    let minima =
                        self.subgraph.adapt_link_wise(StepRule::Quick, Direction::Exclude, reach, |_| false)?;
                    let Some(main) = minima.into_iter().next().filter(|_| fragile.insert(fingerprint)) else { break };
                    place = main;
                }
            }
        }
        Ok(end)
    }

    /// The bond of a minimum, if it is of a kind to keep.
    pub fn bond_if_wanted(&mut self, place: &Place, keep: Keep) -> Result<Option<f32>, Cancelled> {
        let Context { state, judge, graph, .. } = self.context;
        let entries = state.catalogue.entries();
        let keep = if self.context.is_lowest(place) { Keep::All } else { keep };
        self.subgraph.ensure_loaded(&place.links);
        let is_twin = || judge.has_lower_twin(graph, place, entries) && judge.beats(graph, place, entries).is_empty();
        if keep != Keep::All && self.subgraph.is_star() || keep == Keep::Distinct && is_twin() {
            return Ok(None);
        }
        Ok(Some(self.bond(&place.links)?).filter(|&bond| keep == Keep::All || bond >= WEAKEST_BOND))
    }

    fn bond(&mut self, links: &LinkSet) -> Result<f32, Cancelled> {
        if let Some((_, bond)) = self.last_bond.filter(|&(measured, _)| measured == links.fingerprint()) {
            return Ok(bond);
        }
        let split = weakest_split(self.context.graph, links, self.subgraph.control())?;
        self.subgraph.count_work(split.work as usize);
        self.last_bond = Some((links.fingerprint(), split.bond));
        Ok(split.bond)
    }

    /// Offers a minimum to the catalogue, and returns its fingerprint if it is kept.
    fn keep(&mut self, place: Place, origin: Origin, keep: Keep, probed_to: Weight) -> Result<Option<u64>, Cancelled> {
        let Some(bond) = self.bond_if_wanted(&place, keep)? else {
            self.report_beaten(&place, None);
            return Ok(None);
        };
        let Context { state, names, graph, .. } = self.context;
        let (fingerprint, nodes) = (place.links.fingerprint(), self.subgraph.members().count() as u32);
        let entry = Entry::new(names.id(graph, &place.links), place, nodes, origin, state.round + 1);
        self.outcome.entries.push(Entry {
            probed_to,
            evolved: origin == Origin::Evolution,
            bond: bond.into(),
            ..entry
        });
        Ok(Some(fingerprint))
    }

    /// Reports the entries that a set outside the catalogue refutes. It leads to the community `by`.
    pub fn report_beaten(&mut self, place: &Place, by: Option<u64>) {
        let beaten = self.context.judge.beats(self.context.graph, place, self.context.state.catalogue.entries());
        self.outcome.reports.extend(beaten.into_iter().map(|(entry, distance)| Report::Refuted {
            entry,
            distance,
            by,
        }));
    }
}
