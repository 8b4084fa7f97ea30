//! Seeds grown greedily from one block of a clustering, so that they overlap and straddle its clusters.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use rand::{Rng, RngExt};
use rustc_hash::FxBuildHasher;

use crate::graph::{BlockGraph, Clustering, NodeId};
use crate::landscape::{Cancelled, Subgraph, scramble};

/// A block's links to the region may count for up to this much more, so that seeds from one anchor differ.
const MAX_NOISE: f64 = 0.3;

const POLISHING_SWEEPS: u32 = 3;

/// A set of blocks with its conductance, which stands in for Ψ until the seed is adapted.
struct Region<'a> {
    blocks: &'a BlockGraph,
    /// For the members and their neighbours: the links to members, and whether it is one.
    near: IndexMap<u32, (u32, bool), FxBuildHasher>,
    cut: f64,
    volume: f64,
    whole: f64,
    work: usize,
}

impl Region<'_> {
    fn conductance(&self, cut: f64, volume: f64) -> f64 {
        if volume <= 0.0 || volume >= self.whole { f64::INFINITY } else { cut / (volume * (1.0 - volume / self.whole)) }
    }

    /// The cut and the volume after this block has joined or left.
    fn after(&self, block: u32) -> (f64, f64) {
        let (links, member) = self.near.get(&block).copied().unwrap_or_default();
        let sign = if member { -1.0 } else { 1.0 };
        let cut = f64::from(self.blocks.cuts[block as usize]) - 2.0 * f64::from(links);
        (self.cut + sign * cut, self.volume + sign * f64::from(self.blocks.volumes[block as usize]))
    }

    fn toggle(&mut self, block: u32, mut touched: impl FnMut(u32, u32)) {
        (self.cut, self.volume) = self.after(block);
        let member = &mut self.near.entry(block).or_default().1;
        *member = !*member;
        let joined = *member;
        for &(other, weight) in self.blocks.ties(block) {
            let (links, member) = self.near.entry(other).or_default();
            *links = if joined { *links + weight } else { *links - weight };
            if !*member {
                touched(other, *links);
            }
        }
        self.work += 12 * self.blocks.ties(block).len();
    }

    /// Adds the block that cuts least for its volume, again and again, then goes back to the best region in the upper
    /// half of the volume `limit`.
    fn expand(&mut self, start: u32, limit: f64, subgraph: &Subgraph, rng: &mut impl Rng) -> Result<(), Cancelled> {
        let (blocks, salt, noise) = (self.blocks, rng.random::<u64>(), rng.random_range(0.0..MAX_NOISE));
        let rank = |block: u32, links: u32| {
            let whim = noise * (scramble(salt ^ u64::from(block)) >> 40) as f64 / f64::from(1 << 24);
            let cut = f64::from(blocks.cuts[block as usize]) - 2.0 * f64::from(links) * (1.0 + whim);
            Reverse(((cut / f64::from(blocks.volumes[block as usize]) * 1e9) as i64, block))
        };
        let mut frontier = BinaryHeap::from([Reverse((0, start))]);
        let (mut order, mut best) = (Vec::new(), (f64::INFINITY, 1));
        while let Some(Reverse((_, block))) = frontier.pop() {
            subgraph.proceed()?;
            if self.near.get(&block).is_some_and(|near| near.1) {
                continue;
            }
            if self.after(block).1 > limit && !order.is_empty() {
                break;
            }
            self.toggle(block, |other, links| frontier.push(rank(other, links)));
            order.push(block);
            let conductance =
                if self.volume < limit / 2.0 { f64::INFINITY } else { self.conductance(self.cut, self.volume) };
            if conductance <= best.0 {
                best = (conductance, order.len());
            }
        }
        order[best.1..].iter().for_each(|&block| self.toggle(block, |_, _| ()));
        Ok(())
    }

    /// Lets any block but `start` join or leave if that helps: those that joined early may no longer belong.
    fn polish(&mut self, start: u32, limit: f64) {
        for _ in 0..POLISHING_SWEEPS {
            for at in 0..self.near.len() {
                let Some((&block, &(links, member))) = self.near.get_index(at) else { break };
                let (cut, volume) = self.after(block);
                let helps = self.conductance(cut, volume) < self.conductance(self.cut, self.volume);
                if helps && (member || links > 0) && block != start && volume <= limit {
                    self.toggle(block, |_, _| ());
                }
            }
            self.work += 4 * self.near.len();
        }
    }
}

/// The nodes of a well separated region of at most about `size` links around `anchor`.
pub(super) fn grow(
    clustering: &Clustering,
    anchor: NodeId,
    size: u32,
    subgraph: &mut Subgraph,
    rng: &mut impl Rng,
) -> Result<Vec<NodeId>, Cancelled> {
    let graph = subgraph.graph();
    let limit = 2.0 * f64::from(size);
    let grain = limit / f64::from(4u32 << rng.random_range(0..6));
    let (level, start) = clustering.largest_block(anchor, grain);
    let blocks = &clustering.levels()[level];
    let whole = 2.0 * f64::from(graph.links_in(graph.component_of(anchor)));
    let mut region = Region { blocks, near: IndexMap::default(), cut: 0.0, volume: 0.0, whole, work: 0 };

    region.expand(start, limit, subgraph, rng)?;
    region.polish(start, limit);
    subgraph.count_work(region.work);
    let members = region.near.iter().filter(|(_, near)| near.1).map(|(&block, _)| block).collect();
    Ok(clustering.nodes_of(level, members))
}
