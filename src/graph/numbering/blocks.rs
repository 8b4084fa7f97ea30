//! A graph whose nodes are blocks of another's, with links weighted by the links between the blocks.

use crate::graph::Graph;

pub(super) struct BlockGraph {
    offsets: Vec<u32>,
    /// The other block and the number of links to it.
    ties: Vec<(u32, u32)>,
    /// The sum of the degrees of each block's nodes.
    pub volumes: Vec<u32>,
}

impl BlockGraph {
    /// Each node as a block of its own.
    pub(super) fn of_nodes(graph: &Graph) -> Self {
        let volumes: Vec<u32> = graph.nodes().map(|node| graph.degree(node)).collect();
        let ties = graph.nodes().flat_map(|node| graph.neighbours(node)).map(|to| (to.node.0, 1)).collect();
        Self { offsets: running_totals(volumes.iter().copied()), ties, volumes }
    }

    pub fn len(&self) -> usize {
        self.volumes.len()
    }

    pub(super) fn tie_count(&self) -> usize {
        self.ties.len()
    }

    #[inline]
    pub fn ties(&self, block: u32) -> &[(u32, u32)] {
        &self.ties[self.offsets[block as usize] as usize..self.offsets[block as usize + 1] as usize]
    }

    /// Merges the blocks of each group.
    pub(super) fn contract(&self, groups: &Groups) -> Self {
        let mut merged = Self { offsets: vec![0], ties: Vec::new(), volumes: Vec::new() };
        let mut weights = Tally::new(groups.len());
        for group in 0..groups.len() as u32 {
            let members = groups.members(group);
            for &(other, weight) in members.iter().flat_map(|&block| self.ties(block)) {
                weights.add(groups.of[other as usize], weight);
            }
            merged.ties.extend(weights.drain().filter(|&(other, _)| other != group));
            merged.offsets.push(merged.ties.len() as u32);
            merged.volumes.push(members.iter().map(|&block| self.volumes[block as usize]).sum());
        }
        merged
    }
}

fn running_totals(counts: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut total = 0;
    let totals = counts.map(|count| {
        total += count;
        total
    });
    std::iter::once(0).chain(totals).collect()
}

/// A partition of blocks, with groups numbered from 0.
pub(super) struct Groups {
    pub of: Vec<u32>,
    offsets: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    /// Groups the blocks that have the same label; labels are below the number of blocks.
    pub fn by_label(labels: &[u32]) -> Self {
        let (mut numbers, mut sizes) = (vec![u32::MAX; labels.len()], Vec::new());
        let mut number = |label: u32| {
            if numbers[label as usize] == u32::MAX {
                numbers[label as usize] = sizes.len() as u32;
                sizes.push(0);
            }
            sizes[numbers[label as usize] as usize] += 1;
            numbers[label as usize]
        };
        let of: Vec<u32> = labels.iter().map(|&label| number(label)).collect();
        let offsets = running_totals(sizes.into_iter());
        let (mut next, mut members) = (offsets.clone(), vec![0; labels.len()]);
        for (block, &group) in (0..).zip(&of) {
            members[next[group as usize] as usize] = block;
            next[group as usize] += 1;
        }
        Self { of, offsets, members }
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn members(&self, group: u32) -> &[u32] {
        &self.members[self.offsets[group as usize] as usize..self.offsets[group as usize + 1] as usize]
    }
}

/// Sums of weights for a few of many keys, in the order first met.
pub(super) struct Tally {
    sums: Vec<u32>,
    /// The first `count` are in use.
    keys: Vec<u32>,
    count: usize,
}

impl Tally {
    pub fn new(keys: usize) -> Self {
        Self { sums: vec![0; keys], keys: vec![0; keys + 1], count: 0 }
    }

    #[inline]
    pub fn add(&mut self, key: u32, weight: u32) {
        // Without a branch, so that the sums of several keys are fetched from memory at once.
        self.keys[self.count] = key;
        self.count += usize::from(self.sums[key as usize] == 0);
        self.sums[key as usize] += weight;
    }

    pub fn get(&self, key: u32) -> u32 {
        self.sums[key as usize]
    }

    pub fn drain(&mut self) -> impl Iterator<Item = (u32, u32)> {
        self.keys[..std::mem::take(&mut self.count)]
            .iter()
            .map(|&key| (key, std::mem::take(&mut self.sums[key as usize])))
    }
}
