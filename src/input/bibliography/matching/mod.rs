//! Finds which records and references mean the same publication, whatever their database and their order.
//!
//! Identifiers decide first ([`by_identifier`]), then the weight of the evidence in the descriptions
//! ([`by_description`]). Two records become one only if they share an id or a DOI, or are [`twins`].

mod author;
mod by_description;
mod by_identifier;
mod candidates;
mod evidence;
mod form;
mod forms;
mod groups;
mod lacking_dois;
mod lists;
mod naming;
mod twins;
mod venues;
mod words;

use std::cmp::Reverse;

use forms::Forms;
use groups::Groups;
use lists::Lists;
pub use lists::distinct;
use naming::Naming;
pub use naming::{Fate, Publication};
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
pub use words::slug;

use super::ahead::load_ahead;
use super::corpus::Sorted;

pub struct Matching {
    /// The records come first.
    pub publications: Vec<Publication>,
    /// Of the further publications, which cannot become nodes. They are most, so they get no names.
    pub unnamed: Vec<Fate>,
    pub of_work: Vec<u32>,
    /// For each work, the papers that cite it in just this form.
    pub weights: Vec<u32>,
}

impl Matching {
    /// The order of the works settles all ties. With `named_from`, only sources that are cited so often need names.
    pub fn new(corpus: &Sorted, merges_twins: bool, named_from: Option<u32>, remarks: &mut Vec<String>) -> Self {
        let works = &corpus.works;
        let (forms, mut groups) = (Forms::new(works), Groups::new(works.len(), works.records));
        by_identifier::join_records(&forms, &mut groups);
        remarks.extend(twins::join(&works.papers, &forms, merges_twins, &mut groups));
        let weights = weights(corpus, &groups.roots(works.papers.len()));
        let identified = by_identifier::join(&forms, &weights, &mut groups);
        by_description::join(&forms, &weights, &identified, &mut groups);

        let roots = groups.roots(works.len());
        let members = Lists::new(works.len(), (0..).zip(&roots).map(|(work, &root)| [root, work]));
        let naming = Naming { works, forms: &forms, weights: &weights, identified: &identified };
        let mut matching = Self::named(&naming, &members, roots, named_from);
        matching.weights = weights;
        matching.make_names_unique();
        matching
    }

    /// Takes the members of each root, and the root of each work.
    fn named(naming: &Naming, members: &Lists, mut of_work: Vec<u32>, named_from: Option<u32>) -> Self {
        let rank = |root: usize| {
            let members = Some(members.get(root)).filter(|members| !members.is_empty())?;
            let leading = naming.leading(members);
            let weight = members.iter().map(|&member| naming.weights[member as usize]).sum();
            let weight = if root < naming.works.papers.len() { u32::MAX } else { weight };
            Some((naming.fate(leading), Reverse(weight), leading as u32))
        };
        // In this order a name does not depend on whether rarer sources have names.
        let mut order: Vec<_> = (0..of_work.len()).into_par_iter().map(rank).collect();
        order.retain(Option::is_some);
        order.par_sort_unstable();
        let order = || order.iter().flatten().copied();
        let is_named = |&(fate, Reverse(weight), _): &_| {
            named_from.is_none_or(|least| fate == Fate::Identified && weight >= least)
        };
        let named: Vec<usize> = order().take_while(is_named).map(|(.., leading)| leading as usize).collect();
        let members_with = |leading: usize| members.get(of_work[leading] as usize);
        let publication = |(at, &leading): (usize, &usize)| {
            load_ahead(at, named.len(), |batch| {
                let all = named[batch].iter().flat_map(|&leading| members_with(leading));
                naming.load(&all.map(|&member| member as usize).collect::<Vec<_>>());
            });
            naming.publication(members_with(leading), leading)
        };
        let publications = named.par_iter().enumerate().map(publication).collect();

        let mut of_root = vec![0; of_work.len()];
        order().zip(0..).for_each(|((.., leading), number)| of_root[of_work[leading as usize] as usize] = number);
        of_work.iter_mut().for_each(|root| *root = of_root[*root as usize]);
        Self {
            publications,
            unnamed: order().skip(named.len()).map(|(fate, ..)| fate).collect(),
            of_work,
            weights: Vec::new(),
        }
    }

    /// Frees all about the works from this one on.
    pub fn keep_only_papers(&mut self, papers: usize) {
        self.of_work = self.of_work[..papers].into();
        let needed = self.of_work.iter().max().map_or(0, |&last| last as usize + 1);
        self.publications.par_drain(needed..).for_each(drop);
        self.publications.shrink_to_fit();
        self.unnamed = Vec::new();
    }

    /// Numbers the publications that have the name of an earlier one.
    pub fn make_names_unique(&mut self) {
        let order = 0..self.publications.len();
        let name = |index: usize| &*self.publications[index].name;
        let mut taken = FxHashSet::with_capacity_and_hasher(order.len(), FxBuildHasher);
        let repeated: Vec<usize> = order.filter(|&index| !taken.insert(name(index))).collect();
        let mut last_numbers: FxHashMap<&str, u32> = FxHashMap::default();
        let mut numbered = |name| {
            let number = last_numbers.entry(name).or_insert(1);
            loop {
                *number += 1;
                let numbered = format!("{name}:#{number}");
                if !taken.contains(&*numbered) {
                    return numbered;
                }
            }
        };
        let names: Vec<String> = repeated.iter().map(|&index| numbered(name(index))).collect();
        repeated.into_iter().zip(names).for_each(|(index, name)| self.publications[index].name = name.into());
    }
}

/// The copies of a record count as one paper.
fn weights(corpus: &Sorted, paper_roots: &[u32]) -> Vec<u32> {
    let pairs = corpus.citations.par_iter().map(|&[paper, cited]| [cited, paper_roots[paper as usize]]);
    let mut weights = vec![0; corpus.works.len()];
    distinct(pairs.collect()).iter().for_each(|&[cited, _]| weights[cited as usize] += 1);
    weights
}
