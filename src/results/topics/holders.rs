//! Which of many link sets hold each link.

use std::cell::Cell;
use std::ops::Range;

use crate::graph::{Graph, LinkId, Weight};
use crate::landscape::LinkSet;
use crate::results::Tallies;

pub struct Holders {
    /// Where each link's holders begin in `sets`, and where the last one's end.
    starts: Vec<usize>,
    sets: Vec<u32>,
    count: usize,
}

impl Holders {
    pub fn new<'a>(graph: &Graph, sets: impl Iterator<Item = &'a LinkSet> + Clone) -> Self {
        // Counted two places on, so that filling in moves each start to where it belongs.
        let mut starts = vec![0; graph.link_count() + 2];
        sets.clone().flat_map(LinkSet::iter).for_each(|link| starts[link.index() + 2] += 1);
        for link in 2..starts.len() {
            starts[link] += starts[link - 1];
        }
        let mut holders = vec![0; starts[starts.len() - 1]];
        for (set, links) in (0..).zip(sets.clone()) {
            for link in links.iter() {
                holders[starts[link.index() + 1]] = set;
                starts[link.index() + 1] += 1;
            }
        }
        starts.pop();
        Self { starts, sets: holders, count: sets.count() }
    }

    /// The positions of the sets that hold a link, in ascending order.
    pub fn of(&self, link: LinkId) -> &[u32] {
        &self.sets[self.starts[link.index()]..self.starts[link.index() + 1]]
    }

    /// The sets that hold any of the links, each with their number and weight: the most weight first, and then the
    /// later set.
    pub fn sharing(&self, graph: &Graph, links: &LinkSet) -> Vec<(u32, u32, Weight)> {
        thread_local!(static SHARED: Cell<Tallies<(u32, Weight)>> = Cell::default());
        let mut shared: Vec<_> = Tallies::with_kept(&SHARED, self.count, |shared| {
            let mut add = |sets: &[u32], weight: Weight| {
                for &set in sets {
                    let sum = shared.at(set as usize);
                    *sum = (sum.0 + 1, sum.1 + weight);
                }
            };
            if graph.weights_differ() {
                links.iter().for_each(|link| add(self.of(link), graph.weight(link)));
            } else {
                let of_run = |run: Range<u32>| self.starts[run.start as usize]..self.starts[run.end as usize];
                links.runs().for_each(|run| add(&self.sets[of_run(run)], 1));
            }
            shared.drain().map(|(set, (links, weight))| (set, links, weight)).collect()
        });
        shared.sort_unstable_by_key(|&(set, _, weight)| std::cmp::Reverse((weight, set)));
        shared
    }
}
