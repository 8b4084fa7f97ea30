//! Where the probe's tunnels begin: with several links of one node, which no single step would move.

use super::link_steps::{change_of, ranked};
use super::{Cancelled, Direction, Subgraph, TIE};
use crate::graph::{LinkId, NodeId};

/// Within a smaller radius, the best part of every star is worked out exactly. Otherwise it is taken to be the links
/// whose other end has a slope below [`WILLING`].
const SMALL_RADIUS: u32 = 100;
const WILLING: f32 = 0.25;

#[derive(Clone, Copy)]
pub(super) struct Entrance {
    pub node: NodeId,
    pub direction: Direction,
    /// Whether all of the node's links move, or only as many of the cheapest as give the lowest cost.
    whole_star: bool,
    /// What the move is expected to cost for each link, beyond breaking even.
    pub cost: f32,
}

/// What the boundary adds up to for a node next to it, wholly inside or wholly outside.
#[derive(Clone, Copy, Default)]
pub(super) struct Pull {
    links: u32,
    slopes: f32,
    /// By how much those slopes lie below those of nodes off the boundary.
    discount: f32,
}

impl Subgraph<'_> {
    /// The change in σ for each of so many links of a node that move together; `slopes` sums their other ends'.
    #[inline]
    fn mean_change(&self, node: NodeId, direction: Direction, links: u32, slopes: f32) -> f32 {
        let links = links as f32;
        slopes / links + self.slope(node, direction) - (links - 1.0) / self.graph.degree(node) as f32
    }

    /// Ranks a node's movable links into `ranks`, and finds how many of the first few change σ least for each link.
    /// Returns that number and that mean change.
    fn cheapest_links(&mut self, node: NodeId, direction: Direction, most: u32, ranks: &mut Vec<u64>) -> (u32, f32) {
        self.rank_links(node, direction, 0.0, ranks);
        self.count_work(2 * ranks.len());
        if ranks.len() > most as usize {
            ranks.select_nth_unstable(most as usize);
            ranks.truncate(most as usize);
        }
        ranks.sort_unstable();
        let (mut best, mut slopes) = ((0, f32::INFINITY), 0.0);
        for (count, &rank) in (1..).zip(&*ranks) {
            slopes += change_of(rank);
            let mean = self.mean_change(node, direction, count, slopes);
            // One link alone is no way down from a minimum.
            if mean < best.1 || count == 2 {
                best = (count, mean);
            }
        }
        best
    }

    /// The entrances at the boundary and next to it, the cheapest first.
    pub(super) fn entrances(&mut self, radius: u32) -> Vec<Entrance> {
        let graph = self.graph;
        let limits = Direction::BOTH.map(|direction| self.break_even(direction));
        let (mut entrances, mut ranks) = (Vec::new(), Vec::new());
        let mut offer = |node, direction: Direction, whole_star, change: f32| {
            entrances.push(Entrance { node, direction, whole_star, cost: change - limits[direction as usize] });
        };
        self.space.pulls.clear();
        for node in self.boundary() {
            let degree = graph.degree(node);
            if self.is_faint_hub(node) {
                continue;
            }
            let own = Direction::BOTH.map(|direction| self.slope(node, direction));
            let plain = 1.0 - 1.0 / degree as f32;
            // By direction: the slopes of all neighbours, and the number and slopes of those that welcome the move.
            let (mut slopes, mut willing) = ([0.0; 2], [(0, 0.0); 2]);
            for to in self.scan(node) {
                let direction = self.direction_of(to.link);
                let (side, slope) = (direction as usize, self.slope(to.node, direction));
                slopes[side] += slope;
                willing[side].0 += u32::from(slope < WILLING);
                willing[side].1 += slope * f32::from(u8::from(slope < WILLING));
                if self.movable(to.node, direction.reversed()) == 0 {
                    let pull = self.space.pulls.entry(to.node);
                    pull.links += 1;
                    pull.slopes += own[side];
                    pull.discount += plain - own[side];
                }
            }
            self.count_work(degree as usize);
            for direction in Direction::BOTH {
                let (side, movable) = (direction as usize, self.movable(node, direction));
                if movable <= radius {
                    offer(node, direction, true, self.mean_change(node, direction, movable, slopes[side]));
                }
                let (count, change) = match willing[side] {
                    _ if movable <= 2 => continue,
                    _ if movable > radius || radius < SMALL_RADIUS => {
                        self.cheapest_links(node, direction, radius, &mut ranks)
                    }
                    (0 | 1, _) => continue,
                    (links, slopes) => (links, self.mean_change(node, direction, links, slopes)),
                };
                if count < movable {
                    offer(node, direction, false, change);
                }
            }
        }
        for &node in self.space.pulls.keys() {
            let (pull, degree) = (self.space.pulls.get(node).unwrap_or_default(), graph.degree(node));
            let direction = if self.inner(node) == 0 { Direction::Include } else { Direction::Exclude };
            if degree <= radius {
                offer(node, direction, true, (self.space.lone_stars[node.index()] - pull.discount) / degree as f32);
            }
            if degree > 2 && (pull.links > 1 || degree < 8) {
                let links = pull.links.min(radius) as f32;
                offer(node, direction, false, pull.slopes / pull.links as f32 + 1.0 - links / degree as f32);
            }
        }
        // No budget reaches further down the list than this.
        let most = 1000 + self.size() as usize / 8;
        let order = |entrance: &Entrance| {
            (ranked(entrance.cost, entrance.node.0), entrance.direction as u8, entrance.whole_star)
        };
        self.count_work(2 * entrances.len());
        if entrances.len() > most {
            entrances.select_nth_unstable_by_key(most, order);
            entrances.truncate(most);
        }
        self.count_work(8 * entrances.len());
        entrances.sort_unstable_by_key(order);
        entrances
    }

    /// Moves the part of a node's star that lowers Ψ most for each link, if any does: all of it, the willing links or
    /// the best one.
    fn move_star(&mut self, node: NodeId, direction: Direction) -> bool {
        let (mut slopes, mut willing, mut best) = (0.0, (0, 0.0), f32::INFINITY);
        for to in self.scan(node) {
            // Without branches, which could not be predicted.
            let (moves, slope) = (self.direction_of(to.link) == direction, self.slope(to.node, direction));
            let wills = moves & (slope < WILLING);
            slopes += slope * f32::from(u8::from(moves));
            willing = (willing.0 + u32::from(wills), willing.1 + slope * f32::from(u8::from(wills)));
            best = best.min(slope + 4.0 * f32::from(u8::from(!moves)));
        }
        let parts =
            [(self.movable(node, direction), slopes, f32::INFINITY), (willing.0, willing.1, WILLING), (1, best, best)];
        let means = parts.map(|(links, slopes, limit)| (self.mean_change(node, direction, links, slopes), limit));
        let (mean, limit) = means.into_iter().fold((f32::INFINITY, 0.0), |a, b| if b.0 < a.0 { b } else { a });
        if mean >= self.break_even(direction) {
            return false;
        }
        let (mark, psi) = (self.mark(), self.psi());
        for to in self.scan(node) {
            if self.direction_of(to.link) == direction && self.slope(to.node, direction) <= limit {
                self.flip(to.link);
            }
        }
        if self.psi() >= psi - TIE {
            self.undo_to(mark);
        }
        self.mark() > mark
    }

    /// Follows up the moves since `mark` with those of the stars that they have made worthwhile, and so on.
    /// A community that slides does so one node after another, and this spares a whole probe for each.
    pub(super) fn cascade(&mut self, mark: usize, direction: Direction, max_size: u32) -> Result<(), Cancelled> {
        let mut next = 0;
        while next < self.flips_since(mark).len() && self.size() <= max_size {
            self.proceed()?;
            self.space.labels.clear();
            for at in next..self.flips_since(mark).len() {
                for node in self.graph.ends(self.flips_since(mark)[at]) {
                    self.space.labels.entry(node);
                }
            }
            next = self.flips_since(mark).len();
            for node in self.space.labels.keys().to_vec() {
                let at_boundary = self.inner(node) > 0 && self.movable(node, direction) > 0;
                if at_boundary && !self.is_faint_hub(node) && self.size() <= max_size {
                    self.move_star(node, direction);
                }
            }
        }
        Ok(())
    }

    /// Makes an entrance's move and returns its number of links, unless it no longer fits the subgraph or the radius.
    pub(super) fn enter(&mut self, entrance: Entrance, radius: u32, ranks: &mut Vec<u64>) -> Option<u32> {
        let (Entrance { node, direction, .. }, mark) = (entrance, self.mark());
        let mut attached = self.inner(node) > 0;
        let (cheapest, _) = self.cheapest_links(node, direction, radius, ranks);
        let count = if entrance.whole_star { ranks.len() } else { cheapest as usize };
        for link in ranks[..count].iter().map(|&rank| LinkId(rank as u32)) {
            attached |= self.graph.ends(link).into_iter().any(|end| end != node && self.inner(end) > 0);
            self.flip(link);
        }
        if !attached {
            self.undo_to(mark);
        }
        (attached && count > 0).then_some(count as u32)
    }
}
