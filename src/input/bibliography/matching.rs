//! Finds which records and references mean the same publication, whatever their order.

use rustc_hash::FxHashMap;

use super::work::Work;
use crate::graph::DisjointSets;

/// One publication.
pub struct Identity<'a> {
    pub name: &'a str,
    /// The mention that knows most about it.
    pub work: &'a Work,
}

pub struct Identities<'a> {
    pub all: Vec<Identity<'a>>,
    pub of_work: Vec<u32>,
}

impl<'a> Identities<'a> {
    /// Works that share an identifier are one. A reference without any joins the publication that has its key; if
    /// there is none, or more than one, it joins the other such references with that key.
    pub fn of(works: &'a [Work]) -> Self {
        let mut sets = DisjointSets::new(works.len());
        let mut by_id = FxHashMap::default();
        for (index, work) in (0..).zip(works) {
            for id in &work.ids {
                sets.unite(index, *by_id.entry(id).or_insert(index));
            }
        }
        let mut owners: FxHashMap<&String, Option<u32>> = FxHashMap::default();
        for (index, work) in (0..).zip(works).filter(|(_, work)| !work.ids.is_empty()) {
            let set = sets.root(index);
            for key in &work.keys {
                owners.entry(key).or_insert(Some(set)).take_if(|owner| *owner != set);
            }
        }
        for (index, work) in (0..).zip(works).filter(|(_, work)| work.ids.is_empty()) {
            for key in &work.keys {
                sets.unite(index, *owners.entry(key).or_default().get_or_insert(index));
            }
        }

        let (mut all, mut of_work) = (Vec::<Identity>::new(), Vec::<u32>::with_capacity(works.len()));
        for (index, work) in (0..).zip(works) {
            let identity = Identity { name: work.ids.iter().chain(&work.keys).next().map_or("", |name| name), work };
            let first = sets.root(index);
            of_work.push(if first == index { all.len() as u32 } else { of_work[first as usize] });
            match all.get_mut(of_work[index as usize] as usize) {
                Some(known) if identity.rank() < known.rank() => *known = identity,
                Some(_) => {}
                None => all.push(identity),
            }
        }
        Self { all, of_work }
    }
}

impl Identity<'_> {
    fn rank(&self) -> impl Ord {
        let Work { kind, ids, about, .. } = self.work;
        (*kind, ids.is_empty(), self.name, about.title.is_none(), &about.label, &about.title, about.year)
    }
}
