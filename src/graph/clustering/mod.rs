//! Nested modularity clusterings at all scales: the raw material of seeds, and the order of a large graph's nodes.
//!
//! The Louvain method runs once, from a resolution at which few nodes join down to one at which all do.

mod blocks;

use std::collections::VecDeque;
use std::convert::Infallible;

pub use blocks::BlockGraph;
use blocks::{Groups, Tally};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::{Graph, NodeId};

/// Two blocks join if the links between them exceed the product of their volumes times the density of a level.
const FIRST_DENSITY: f64 = 1.0 / 24.0;
const DENSITY_STEP: f64 = 2.5;

const SHUFFLED_BLOCKS: usize = 65_536;

/// Level 0 has a block for each node; the blocks of each further level are groups of those before.
pub struct Clustering {
    levels: Vec<BlockGraph>,
    /// `groups[i]` leads from level `i` to level `i + 1`.
    groups: Vec<Groups>,
}

impl Clustering {
    /// Level 0 alone.
    pub fn flat(graph: &Graph) -> Self {
        Self { levels: vec![BlockGraph::of_nodes(graph)], groups: Vec::new() }
    }

    /// Visits the nodes in the order of their ids.
    pub fn orderly(graph: &Graph) -> Self {
        let Ok(clustering) = Self::build(graph, FIRST_DENSITY / DENSITY_STEP, |_| (), || Ok::<_, Infallible>(()));
        clustering
    }

    /// One of many possible clusterings. It is given up as soon as `proceed` fails.
    pub fn random<E>(graph: &Graph, rng: &mut impl Rng, proceed: impl Fn() -> Result<(), E>) -> Result<Self, E> {
        let density = FIRST_DENSITY / rng.random_range(1.0..DENSITY_STEP);
        Self::build(graph, density, |order| order.shuffle(rng), proceed)
    }

    fn build<E>(
        graph: &Graph,
        mut density: f64,
        mut arrange: impl FnMut(&mut [u32]),
        proceed: impl Fn() -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut clustering = Self::flat(graph);
        while let Some(top) = clustering.levels.last().filter(|top| top.tie_count() > 0) {
            let mut order: Vec<u32> = (0..top.len() as u32).collect();
            // Blocks are shuffled only with those near them, whose data lie close by in memory.
            order.chunks_mut(SHUFFLED_BLOCKS).for_each(&mut arrange);
            let groups = Groups::by_label(&move_blocks(top, density, order, &proceed)?);
            // A level that joins next to nothing is not worth its memory.
            let tied = (0..top.len() as u32).filter(|&block| !top.ties(block).is_empty()).count();
            if top.len() - groups.len() > tied / 8 {
                clustering.levels.push(top.contract(&groups));
                clustering.groups.push(groups);
            }
            density /= DENSITY_STEP;
        }
        Ok(clustering)
    }

    pub fn levels(&self) -> &[BlockGraph] {
        &self.levels
    }

    /// The level and number of the highest block that holds a node and has at most this volume; else the node's own.
    pub fn largest_block(&self, node: NodeId, volume: f64) -> (usize, u32) {
        let mut largest = (0, node.0);
        for (groups, above) in self.groups.iter().zip(&self.levels[1..]) {
            let block = groups.of[largest.1 as usize];
            if f64::from(above.volumes[block as usize]) > volume {
                break;
            }
            largest = (largest.0 + 1, block);
        }
        largest
    }

    /// The nodes of some blocks of a level, those of each lower block side by side.
    pub fn nodes_of(&self, level: usize, mut blocks: Vec<u32>) -> Vec<NodeId> {
        for groups in self.groups[..level].iter().rev() {
            blocks = blocks.iter().flat_map(|&block| groups.members(block)).copied().collect();
        }
        blocks.into_iter().map(NodeId).collect()
    }

    /// All nodes, those of each cluster side by side.
    pub fn lined_up(&self) -> Vec<NodeId> {
        let top = self.levels.len() - 1;
        self.nodes_of(top, (0..self.levels[top].len() as u32).collect())
    }

    pub fn first_node_of(&self, level: usize, block: u32) -> NodeId {
        NodeId(self.groups[..level].iter().rev().fold(block, |block, groups| groups.members(block)[0]))
    }

    /// Every distinct cluster of several nodes, as its level and block.
    pub fn clusters(&self) -> impl Iterator<Item = (usize, u32)> {
        self.groups.iter().enumerate().flat_map(|(below, groups)| {
            (0..groups.len() as u32)
                .filter(|&block| groups.members(block).len() > 1)
                .map(move |block| (below + 1, block))
        })
    }
}

/// Moves single blocks to the neighbouring cluster where they add most modularity, until none wants to move.
fn move_blocks<E>(
    blocks: &BlockGraph,
    density: f64,
    order: Vec<u32>,
    proceed: impl Fn() -> Result<(), E>,
) -> Result<Vec<u32>, E> {
    let mut labels: Vec<u32> = (0..blocks.len() as u32).collect();
    let mut volumes = blocks.volumes.clone();
    let (mut queue, mut queued) = (VecDeque::from(order), vec![true; blocks.len()]);
    let mut weights = Tally::new(blocks.len());
    while let Some(block) = queue.pop_front() {
        proceed()?;
        queued[block as usize] = false;
        let (home, volume) = (labels[block as usize], blocks.volumes[block as usize]);
        for &(other, weight) in blocks.ties(block) {
            weights.add(labels[other as usize], weight);
        }
        volumes[home as usize] -= volume;
        let merit = |label: u32, weight: u32| {
            f64::from(weight) - density * f64::from(volume) * f64::from(volumes[label as usize])
        };
        let mut best = (home, merit(home, weights.get(home)) + 1e-6);
        for (label, weight) in weights.drain() {
            if merit(label, weight) > best.1 {
                best = (label, merit(label, weight));
            }
        }
        volumes[best.0 as usize] += volume;
        if best.0 != home {
            labels[block as usize] = best.0;
            for &(other, _) in blocks.ties(block) {
                if labels[other as usize] != best.0 && !std::mem::replace(&mut queued[other as usize], true) {
                    queue.push_back(other);
                }
            }
        }
    }
    Ok(labels)
}
