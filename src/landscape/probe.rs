//! The range probe: a search for a lower connected set within a community's radius.
//!
//! σ is submodular, so where a lower place lies within the radius, one can nearly always be reached by including
//! alone or by excluding alone, and in one stretch of the boundary. The greedy search misses it, because its tunnel
//! spends the radius on cheap steps all around. The probe digs one tunnel from each promising node instead.

use super::entrances::{Entrance, Radius};
use super::link_steps::LinkSteps;
use super::neighbourhood::Neighbourhood;
use super::{Cancelled, Cohesion, Direction, LinkSet, Reach, Subgraph, TIE};
use crate::graph::Weight;

/// The steps that tunnels may take beyond their entrance, in the order tried.
const PATIENCE: [u32; 4] = [4, 24, 150, 1000];

/// A lower set in more parts than this is not tied together again.
const MAX_FRAGMENTS: usize = 5;

/// A new thread may cost this much more σ than the old, which the links that it draws in can win back.
const THREAD_ALLOWANCE: f64 = 0.5;

/// Larger subgraphs have many flaws at once, and checking each repair for connectedness would cost more than finding it.
const LARGE: u32 = 3000;

/// Where weights differ, a tunnel may take so many times the links that would fill the radius at the mean weight.
const LIGHT_STEPS: u64 = 2;

/// What a probe found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// No lower set within the radius; the subgraph is as it was.
    Stands,
    /// The same, but for a lower set in several parts, of which even the main one lies beyond the radius: these are
    /// several communities that hang together by a thread.
    Fragile { main: LinkSet },
    /// A lower connected set at this distance. The subgraph has moved on from there to a connected minimum.
    Refuted { distance: Weight },
}

/// The work that a probe may spend on failed tunnels: for each link the same up to 1,000 links, and ever less beyond.
fn budget(links: u32, effort: u32) -> u64 {
    let size = f64::from(links);
    (f64::from(effort) * (25.0 * size.min((1000.0 * size).sqrt()).min(6000.0) + size)) as u64
}

/// The place where a tunnel begins.
#[derive(Clone, Copy)]
struct Start {
    mark: usize,
    psi: f64,
    size: Weight,
}

struct Probe<'a, 'g> {
    subgraph: &'a mut Subgraph<'g>,
    reach: Reach,
    radius: Radius,
    steps: LinkSteps,
    ranks: Vec<u64>,
    /// The distance of the first lower connected set.
    nearest: Option<Weight>,
    /// The last place known to be connected, and its Ψ.
    connected: (usize, f64),
    /// The main part of a lower set that is not connected, if that part lies beyond the radius.
    main_part: Option<LinkSet>,
    /// The fingerprints of the lower sets in several parts that were met.
    splits: Vec<u64>,
}

impl Subgraph<'_> {
    fn tunnel_radius(&self, reach: Reach) -> Radius {
        let weight = self.radius(reach.resolution);
        let links = reach.resolution.radius(self.link_count().into(), 1).max(weight / self.graph.unit());
        let links = if self.weights_differ { LIGHT_STEPS * (links + 1) } else { links };
        Radius { weight, links: links.try_into().unwrap_or(u32::MAX) }
    }

    /// Probes a connected minimum.
    pub fn probe(&mut self, reach: Reach, effort: u32) -> Result<Finding, Cancelled> {
        let radius = self.tunnel_radius(reach);
        let nearest = match self.search_neighbourhood(radius.weight, effort)? {
            Neighbourhood::AllHigher => return Ok(Finding::Stands),
            Neighbourhood::Lower { distance } => Some(distance),
            Neighbourhood::TooLarge => None,
        };
        let (steps, connected) = (LinkSteps::new(Direction::Include), (self.mark(), self.psi()));
        let mut probe = Probe {
            subgraph: self,
            reach,
            radius,
            steps,
            ranks: Vec::new(),
            nearest,
            connected,
            main_part: None,
            splits: Vec::new(),
        };
        if nearest.is_none() {
            probe.dig_at_entrances(effort)?;
            probe.dig_along_the_boundary()?;
        }
        let Some(distance) = probe.nearest else {
            return Ok(probe.main_part.map_or(Finding::Stands, |main| Finding::Fragile { main }));
        };
        probe.descend()?;
        Ok(Finding::Refuted { distance })
    }
}

impl Probe<'_, '_> {
    fn start(&self) -> Start {
        Start { mark: self.subgraph.mark(), psi: self.subgraph.psi(), size: self.subgraph.size() }
    }

    /// Takes a tunnel's next step, unless it has taken `length` or no step fits the radius.
    fn advance(&mut self, start: Start, length: u32) -> bool {
        let room = self.radius.weight - self.subgraph.size().abs_diff(start.size);
        self.subgraph.mark() - start.mark < length as usize && self.steps.advance(self.subgraph, room)
    }

    /// Digs from the cheapest entrances: short tunnels from many, then longer ones from fewer. After a tunnel that
    /// has led lower, the others go on from there.
    fn dig_at_entrances(&mut self, effort: u32) -> Result<(), Cancelled> {
        let entrances = self.subgraph.entrances(self.radius);
        let end = self.subgraph.work() + budget(self.subgraph.link_count(), effort);
        for patience in PATIENCE {
            let last = patience >= self.radius.links;
            let share = end.saturating_sub(self.subgraph.work()) / if last { 1 } else { 2 };
            let mut stop = self.subgraph.work() + share;
            for &entrance in &entrances {
                let sure = entrance.cost < 0.0 && patience == PATIENCE[0];
                if self.subgraph.work() > stop && !sure || self.subgraph.size() > self.reach.max_size {
                    break;
                }
                let mark = self.subgraph.mark();
                if self.dig_from(entrance, patience)? {
                    self.subgraph.cascade(mark, entrance.direction, self.reach.max_size)?;
                    // A small set is better probed afresh soon. A large one has more flaws, and a new probe costs more.
                    let least = if self.subgraph.link_count() > LARGE { stop } else { 0 };
                    stop = least.max(self.subgraph.work() + share / 8);
                }
            }
            if last || self.nearest.is_some() && self.subgraph.link_count() <= LARGE {
                break;
            }
        }
        Ok(())
    }

    /// The tunnels of the paper's greedy search.
    fn dig_along_the_boundary(&mut self) -> Result<(), Cancelled> {
        for direction in Direction::BOTH {
            if self.nearest.is_none() {
                self.steps = LinkSteps::everywhere(self.subgraph, direction);
                self.dig(self.start(), self.radius.links)?;
            }
        }
        Ok(())
    }

    fn dig_from(&mut self, entrance: Entrance, patience: u32) -> Result<bool, Cancelled> {
        let (node, start @ Start { mark, psi, .. }) = (entrance.node, self.start());
        let Some(moved) = self.subgraph.enter(entrance, self.radius, &mut self.ranks) else { return Ok(false) };
        self.steps.reset(entrance.direction);
        if moved < self.radius.links && self.subgraph.psi() >= psi - TIE {
            self.steps.offer(self.subgraph, node);
            for at in 0..moved as usize {
                let neighbour = self.subgraph.graph.other_end(self.subgraph.flips_since(mark)[at], node);
                self.steps.follow(self.subgraph, neighbour);
            }
        }
        self.dig(start, self.radius.links.min(moved + moved / 2 + patience))
    }

    /// Takes up to `length` steps from the start, and stays at the first place that is connected and lower.
    /// If there is none, goes back and returns false.
    fn dig(&mut self, start: Start, length: u32) -> Result<bool, Cancelled> {
        let Start { mark, psi, .. } = start;
        while self.subgraph.psi() >= psi - TIE {
            self.subgraph.proceed()?;
            if !self.advance(start, length) {
                self.subgraph.undo_to(mark);
                return Ok(false);
            }
        }
        if self.nearest.is_some() && (self.subgraph.link_count() > LARGE || self.connected.0 < mark) {
            return Ok(true);
        }
        let includes = self.steps.direction() == Direction::Include;
        if includes || self.subgraph.still_connected(mark) || self.nearest.is_none() && self.mend(start) {
            self.nearest.get_or_insert(self.subgraph.distance_from(mark));
            self.connected = (self.subgraph.mark(), self.subgraph.psi());
            return Ok(true);
        }
        self.subgraph.undo_to(mark);
        Ok(false)
    }

    /// Looks for a connected set lower than the start near a lower one in several parts: with the parts tied together in
    /// a cheaper way, or without the smaller parts.
    fn mend(&mut self, start: Start) -> bool {
        let Start { mark, psi, .. } = start;
        let whole = self.subgraph.link_count() + (self.subgraph.mark() - mark) as u32;
        loop {
            let before = self.start();
            if !self.advance(start, self.radius.links) || self.subgraph.psi() > before.psi {
                self.subgraph.undo_to(before.mark);
                break;
            }
        }
        let subgraph = &mut *self.subgraph;
        let most_splits = if whole > LARGE { 4 } else { 64 };
        if self.splits.len() == most_splits || self.splits.contains(&subgraph.fingerprint()) {
            return false;
        }
        self.splits.push(subgraph.fingerprint());
        let (split, fragments) = (subgraph.mark(), subgraph.fragments());
        let Some((main, others)) = fragments.split_first() else { return false };
        if start.size - main.weight(subgraph.graph) > self.radius.weight {
            self.main_part.get_or_insert(main.clone());
        } else {
            others.iter().flat_map(LinkSet::iter).for_each(|link| subgraph.flip(link));
            if subgraph.psi() < psi - TIE {
                return true;
            }
            subgraph.undo_to(split);
        }

        let mut fragments = fragments;
        while let [_, .., smallest] = &fragments[..] {
            let slack = subgraph.sigma() * (psi / subgraph.psi() - 1.0) + THREAD_ALLOWANCE;
            if fragments.len() > MAX_FRAGMENTS || !subgraph.reconnect(smallest, slack as f32) {
                return false;
            }
            fragments = subgraph.fragments();
        }
        // The new threads may draw other links in.
        self.steps.reset(Direction::Include);
        for node in subgraph.flips_since(split).iter().flat_map(|&link| subgraph.graph.ends(link)).collect::<Vec<_>>() {
            self.steps.offer(subgraph, node);
        }
        let lower = (0..PATIENCE[0]).any(|_| {
            subgraph.psi() < psi - TIE || self.steps.advance(subgraph, Weight::MAX) && subgraph.psi() < psi - TIE
        });
        lower && subgraph.distance_from(mark) <= self.radius.weight
    }

    /// Goes on to a connected minimum, no higher than the last place known to be connected.
    fn descend(self) -> Result<(), Cancelled> {
        let (subgraph, (mark, psi), max_size) = (self.subgraph, self.connected, self.reach.max_size);
        if subgraph.link_count() > LARGE || subgraph.mark() > mark {
            subgraph.descend(Cohesion::MayFragment, max_size)?;
            for link in subgraph.fragments().iter().skip(1).flat_map(LinkSet::iter) {
                subgraph.flip(link);
            }
            if subgraph.psi() > psi {
                subgraph.undo_to(mark);
            }
        }
        subgraph.descend(Cohesion::StaysConnected, max_size)
    }
}
