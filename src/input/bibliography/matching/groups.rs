//! Works that are known to be one publication. Two records never come together here unless that is asked for.

use crate::graph::DisjointSets;
use crate::input::bibliography::work::Work;

pub struct Groups {
    sets: DisjointSets,
    /// For each root.
    has_record: Vec<bool>,
}

impl Groups {
    pub fn new(works: &[Work]) -> Self {
        Self { sets: DisjointSets::new(works.len()), has_record: works.iter().map(Work::is_record).collect() }
    }

    pub fn root(&mut self, work: usize) -> usize {
        self.sets.root(work as u32) as usize
    }

    /// Joins two copies of one record.
    pub fn join_records(&mut self, a: usize, b: usize) {
        self.sets.unite(a as u32, b as u32);
    }

    /// Joins two groups unless each has a record, and tells whether they are one now.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        if a != b && self.has_record[a] && self.has_record[b] {
            return false;
        }
        let root = self.sets.unite(a as u32, b as u32) as usize;
        self.has_record[root] = self.has_record[a] || self.has_record[b];
        true
    }
}
