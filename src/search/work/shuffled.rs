//! A step of the test of chance: shuffled networks are searched for their lowest set at each size.
//!
//! Large sets are alike in every shuffled network and get lower with more search, so the first network is searched
//! further in every step. The lowest small sets are lucky draws, so every step also surveys new networks.

use std::collections::BTreeMap;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::context::{Context, Use, similar_size};
use super::part::Part;
use crate::evolution::{Evolution, Stage};
use crate::graph::Graph;
use crate::landscape::{
    Cancelled, Direction, Executor, Finding, LinkSet, Measures, Place, Reach, Resolution, StepRule, Work, Workspaces,
};
use crate::search::Parameters;
use crate::search::chance::{ChanceLine, ChanceTest, compared_size, size_class};
use crate::topics::Divider;

/// The lowest sets of a class of size that a new network's survey gives to the probe.
const PROBED_PER_CLASS: usize = 4;

/// About the work of shuffling a network, surveying it and probing its lowest sets.
const SURVEY_WORK_PER_LINK: u64 = 1000;

/// One set is searched by one thread, and so gets no more work in a step than the two of these together.
const LEAST_SET_WORK: u64 = 5_000_000;
const SET_WORK_PER_LINK: u64 = 60;

/// In a graph with so few links, sets of every size are lucky draws, and so its new networks are surveyed whole. Of a
/// larger one's only the finest granularities are.
const SMALL_GRAPH: usize = 3000;
const FINE_GRANULARITIES: usize = 3;

/// A step surveys networks of at least so many links together, which takes no time to speak of, and at most so many
/// networks.
const LEAST_SURVEYED_LINKS: u64 = 6000;
const MOST_NEW_NETWORKS: u64 = 8;

/// What the search of one shuffled network has found.
#[derive(Default)]
struct Findings {
    places: Vec<Place>,
    work: Work,
}

/// The search of one shuffled network.
#[derive(Clone, Copy)]
struct Shuffled<'a> {
    executor: Executor<'a>,
    parameters: &'a Parameters,
}

pub(super) fn test_chance(context: Context) -> Result<Part, Cancelled> {
    let ChanceTest { line, steps, leaders } = &context.state.chance;
    let (graph, parameters) = (context.graph, &context.state.parameters);
    let (links, budget) = (graph.link_count() as u64, context.schedule().chance_work(*steps, parameters));
    let survey_work = SURVEY_WORK_PER_LINK * links;
    // A third of the work goes to new networks. One step may afford less than a whole one.
    let afforded_by = |steps: u32| u64::from(steps).saturating_mul(budget / 3) / survey_work;
    let afforded = afforded_by(steps.saturating_add(1)) - afforded_by(*steps);
    let new_networks = afforded.max(LEAST_SURVEYED_LINKS / links).min(MOST_NEW_NETWORKS);
    let new_networks = (1..=new_networks).map(|number| u64::from(*steps) * MOST_NEW_NETWORKS + number);

    let search = |network: u64| {
        let shuffled = graph.shuffled(&mut context.rng(Use::Shuffle, network));
        let workspaces = Workspaces::default();
        let executor = Executor { graph: &shuffled, workspaces: &workspaces, ..context.executor };
        let (search, mut found) = (Shuffled { executor, parameters }, Findings::default());
        let rng = &mut context.rng(Use::Chance, u64::from(*steps) << 32 | network);
        let is_new = network > 0 || leaders.is_empty();
        if is_new {
            let is_small = graph.link_count() <= SMALL_GRAPH;
            search.survey(if is_small || network == 0 { usize::MAX } else { FINE_GRANULARITIES }, rng, &mut found)?;
            let probing = if is_small { 2 * survey_work } else { survey_work / 4 };
            search.deepen(PROBED_PER_CLASS, probing, rng, &mut found)?;
        } else {
            found.places.extend(leaders.iter().filter_map(|links| measured(&shuffled, links)));
        }
        if network == 0 {
            search.deepen(1, budget * 2 / 3, rng, &mut found)?;
        }
        let mut line = ChanceLine::default();
        found.places.iter().for_each(|place| line.note(compared_size(&shuffled, place), place.psi));
        line.networks = is_new.into();
        Ok((line, lowest_of_classes(&shuffled, found.places, 1), found.work))
    };
    let networks: Vec<u64> = [0].into_iter().chain(new_networks).collect();
    let mut searched: Vec<_> =
        networks.into_par_iter().with_max_len(1).map(search).collect::<Result<_, Cancelled>>()?;
    let work = searched.iter().fold(Work::default(), |sum, own| sum.beside(own.2));
    let line = searched.iter().fold(line.clone(), |line, own| line.plus(&own.0));
    let leaders = searched.swap_remove(0).1.into_iter().map(|place| place.links).collect();
    let test = ChanceTest { line, steps: steps.saturating_add(1), leaders };
    Ok(Part::new(work, Vec::new(), |round| round.chance = Some(test)))
}

/// `None` for links of several components, which a leader can have if another version of nodecut shuffled otherwise.
fn measured(graph: &Graph, links: &LinkSet) -> Option<Place> {
    let component = links.component(graph);
    let is_in_one = links.iter().all(|link| graph.component_of_link(link) == component);
    is_in_one.then(|| Place::new(graph, links.clone(), Measures::of(graph, links).psi))
}

/// Up to `count` of the lowest places for each doubling of the size, the largest first.
fn lowest_of_classes(graph: &Graph, mut places: Vec<Place>, count: usize) -> Vec<Place> {
    places.sort_by(|a, b| a.psi.total_cmp(&b.psi).then_with(|| a.links.cmp(&b.links)));
    places.dedup_by(|a, b| a.links == b.links);
    let mut taken = BTreeMap::new();
    places.retain(|place| {
        let size = compared_size(graph, place);
        let taken = taken.entry(size_class(size, 1.0)).or_insert(0);
        *taken += 1;
        size > 0.0 && *taken <= count
    });
    places.sort_by(|a, b| b.links.cmp(&a.links));
    places
}

impl Shuffled<'_> {
    fn reach(&self, links: &LinkSet) -> Reach {
        Reach { resolution: Resolution::default(), max_size: similar_size(self.executor.graph, links) }
    }

    /// Lets the parts of one division descend, at each of so many granularities from the finest on.
    fn survey(&self, granularities: usize, rng: &mut ChaCha8Rng, found: &mut Findings) -> Result<(), Cancelled> {
        let Executor { graph, control, .. } = self.executor;
        let divider = Divider::new(graph);
        let densities = divider.densities(graph, control)?;
        // At the density 1 every node is a part of its own.
        let seeded: Vec<(f32, u64)> = [1.0]
            .into_iter()
            .chain(densities.into_iter().rev())
            .take(granularities)
            .map(|density| (density, rng.random()))
            .collect();
        let survey = |(density, seed): (f32, u64)| {
            let division = divider.divide(density, 1, ChaCha8Rng::seed_from_u64(seed), control)?;
            let (minima, work) = self.executor.map(&division.link_sets(graph), |subgraph, part| {
                subgraph.load(part);
                subgraph.adapt_link_wise(StepRule::Quick, Direction::Include, self.reach(part), |_| false)
            })?;
            let lowest = lowest_of_classes(graph, minima.into_iter().flatten().collect(), PROBED_PER_CLASS);
            Ok((lowest, Work::serial(division.work).then(work)))
        };
        found.add(seeded.into_par_iter().with_max_len(1).map(survey).collect::<Result<_, _>>()?);
        Ok(())
    }

    /// Searches on from the lowest places of each class. The larger get more of the work, but less for each link.
    fn deepen(&self, count: usize, work: u64, rng: &mut ChaCha8Rng, found: &mut Findings) -> Result<(), Cancelled> {
        let starts = lowest_of_classes(self.executor.graph, found.places.clone(), count);
        let weight = |place: &Place| f64::from(place.links.len()).sqrt();
        let total: f64 = starts.iter().map(weight).sum();
        let most = LEAST_SET_WORK + SET_WORK_PER_LINK * self.executor.graph.link_count() as u64;
        let jobs: Vec<_> = starts
            .into_iter()
            .map(|place| (most.min((work as f64 * weight(&place) / total) as u64), rng.random(), place))
            .collect();
        let improve = |(work, seed, place)| self.improve(place, work, ChaCha8Rng::seed_from_u64(seed));
        found.add(jobs.into_par_iter().with_max_len(1).map(improve).collect::<Result<_, _>>()?);
        Ok(())
    }

    /// Probes and evolutions in turn, as the real search has them. Returns every place on the way.
    fn improve(&self, mut place: Place, budget: u64, mut rng: ChaCha8Rng) -> Result<(Vec<Place>, Work), Cancelled> {
        let (start, reach) = (place.clone(), self.reach(&place.links));
        let (rules, mut places, mut work) = (self.parameters.rules(reach), Vec::new(), Work::default());
        while work.total < budget {
            let ((), probing) = self.executor.run(|subgraph| {
                subgraph.load(&place.links);
                while work.total + subgraph.work() < budget
                    && subgraph.size() <= reach.max_size
                    && let Finding::Refuted { .. } = subgraph.probe(reach, self.parameters.probe_effort)?
                {
                    place = subgraph.place();
                    places.push(place.clone());
                }
                Ok(())
            })?;
            work = work.then(probing);
            if place.size() > reach.max_size {
                place = start.clone();
            }
            let mut evolution =
                Evolution::new(0, place.clone(), Stage::Links, reach.max_size, ChaCha8Rng::from_rng(&mut rng));
            while work.total < budget && evolution.history.len() < 2 {
                let output = evolution.advance(&rules, self.executor)?;
                work = work.then(output.work);
                for other in output.deselected.into_iter().chain([evolution.best().clone()]) {
                    if other.is_lower_than(&place) && (start.size() / 2..=reach.max_size).contains(&other.size()) {
                        place = other.clone();
                    }
                    places.push(other);
                }
            }
            places = lowest_of_classes(self.executor.graph, places, PROBED_PER_CLASS);
        }
        Ok((places, work))
    }
}

impl Findings {
    fn add(&mut self, jobs: Vec<(Vec<Place>, Work)>) {
        self.work = self.work.then(jobs.iter().fold(Work::default(), |sum, job| sum.beside(job.1)));
        self.places.extend(jobs.into_iter().flat_map(|job| job.0));
    }
}
