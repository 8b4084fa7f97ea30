//! The order of a large graph's nodes: cluster by cluster, at all scales. It is frozen with the numbering.
//!
//! The Louvain method runs once, from a resolution at which few nodes join down to one at which all do.

use std::collections::VecDeque;
use std::hint::black_box;

use super::blocks::{BlockGraph, Groups, Tally};
use crate::graph::{Graph, NodeId};

/// Two blocks join if the links between them exceed the product of their volumes times the density of a level.
const FIRST_DENSITY: f64 = 1.0 / 24.0 / DENSITY_STEP;
const DENSITY_STEP: f64 = 2.5;
/// With more blocks than fit into a processor's cache, the data of so many turns is read ahead.
const CACHED_BLOCKS: usize = 100_000;
const AHEAD: usize = 64;

/// All nodes, those of each cluster side by side.
pub(super) fn cluster_order(graph: &Graph) -> Vec<NodeId> {
    let (mut top, mut levels, mut density) = (BlockGraph::of_nodes(graph), Vec::new(), FIRST_DENSITY);
    while top.tie_count() > 0 {
        let groups = Groups::by_label(&move_blocks(&top, density));
        // A level that joins next to nothing is passed over.
        let tied = (0..top.len() as u32).filter(|&block| !top.ties(block).is_empty()).count();
        if top.len() - groups.len() > tied / 8 {
            top = top.contract(&groups);
            levels.push(groups);
        }
        density /= DENSITY_STEP;
    }
    let mut blocks: Vec<u32> = (0..top.len() as u32).collect();
    for groups in levels.iter().rev() {
        blocks = blocks.iter().flat_map(|&block| groups.members(block)).copied().collect();
    }
    blocks.into_iter().map(NodeId).collect()
}

/// Moves single blocks to the neighbouring cluster where they add most modularity, until none wants to move.
fn move_blocks(blocks: &BlockGraph, density: f64) -> Vec<u32> {
    let mut labels: Vec<u32> = (0..blocks.len() as u32).collect();
    let mut volumes = blocks.volumes.clone();
    let (mut queue, mut queued) = (VecDeque::from(labels.clone()), vec![true; blocks.len()]);
    let mut weights = Tally::new(blocks.len());
    let (mut turns, mut ahead) = (0_usize, Vec::new());
    while let Some(block) = queue.pop_front() {
        if blocks.len() > CACHED_BLOCKS && turns.is_multiple_of(AHEAD) {
            // Short loops have the processor fetch at once what the next turns would each wait for.
            let ties = queue.iter().take(AHEAD).map(|&next| blocks.ties(next));
            ties.for_each(|ties| ahead.extend(ties.iter().map(|&(other, _)| labels[other as usize])));
            black_box(ahead.drain(..).fold(0, |sum, label| sum ^ volumes[label as usize] ^ weights.get(label)));
        }
        turns += 1;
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
    labels
}
