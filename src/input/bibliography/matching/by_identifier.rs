//! Joins works by database ids, which are trusted, and by DOIs, which are weighed against the descriptions.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::evidence::{ENOUGH, contradict, points};
use super::form::Form;
use super::groups::Groups;
use super::words::{Likeness, likeness};
use crate::input::bibliography::work::Work;

/// Of the records with one DOI, each is compared with so many others at most.
const MOST_SHARERS: usize = 64;

/// What its identifiers make of a work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// They place it.
    Settled,
    /// It has none that can be used.
    Open,
    /// Its DOI is mostly given for another work: that of this index.
    Doubted(usize),
}

/// Joins the copies of each record. Different records may share a DOI, as the reviews in one issue do.
pub fn join_records(works: &[Work], forms: &[Form], groups: &mut Groups) {
    let mut by_id: FxHashMap<&str, usize> = FxHashMap::default();
    let mut by_doi: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (index, work) in works.iter().enumerate().filter(|(_, work)| work.is_record()) {
        work.ids.iter().for_each(|id| groups.join_records(index, *by_id.entry(id).or_insert(index)));
        for doi in &work.dois {
            let sharers = by_doi.entry(doi).or_default();
            let is_copy = |&&other: &&usize| {
                work.ids.is_empty()
                    || works[other].ids.is_empty()
                    || !are_different_records(&forms[index], &forms[other])
            };
            match sharers.iter().take(MOST_SHARERS).find(is_copy) {
                Some(&copy) => groups.join_records(index, copy),
                None => sharers.push(index),
            }
        }
    }
}

fn are_different_records(a: &Form, b: &Form) -> bool {
    let titles_differ =
        !a.title.is_empty() && !b.title.is_empty() && likeness(&a.title, &b.title) == Likeness::Different;
    // Two databases may give one title in two languages.
    titles_differ && (!a.has_volume_and_page() || points(a, b).is_none_or(|points| points < ENOUGH))
}

/// What the identifiers say.
pub struct Identified<'a> {
    pub standings: Vec<Standing>,
    /// What each usable DOI stands for.
    pub meanings: FxHashMap<&'a str, Meaning>,
}

/// Joins references to records and to each other. `order` has the records first, then the works by falling weight.
pub fn join<'a>(
    works: &'a [Work],
    forms: &[Form],
    weights: &[u32],
    order: &[usize],
    groups: &mut Groups,
) -> Identified<'a> {
    let mut by_id: FxHashMap<&str, usize> = FxHashMap::default();
    let mut by_doi: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for &index in order {
        works[index].ids.iter().for_each(|id| _ = groups.join(index, *by_id.entry(id).or_insert(index)));
        works[index].dois.iter().for_each(|doi| by_doi.entry(doi).or_default().push(index));
    }
    let meaning = |(doi, bearers): (_, Vec<_>)| Some((doi, Meaning::new(&bearers, works, forms, weights, groups)?));
    let meanings: FxHashMap<&str, Meaning> = by_doi.into_iter().filter_map(meaning).collect();

    let mut standings = vec![Standing::Settled; works.len()];
    for &index in order.iter().filter(|&&index| !works[index].is_record()) {
        let mut options: Vec<&Meaning> = works[index].dois.iter().filter_map(|doi| meanings.get(&**doi)).collect();
        options.sort_by_key(|meaning| Reverse(meaning.weight));
        let chosen = choose(index, &options, works, forms);
        if chosen.is_empty() && works[index].ids.is_empty() {
            let doubted = options.iter().find(|meaning| meaning.has_majority);
            standings[index] = doubted.map_or(Standing::Open, |meaning| Standing::Doubted(meaning.work));
        }
        chosen.into_iter().for_each(|work| _ = groups.join(index, work));
    }
    Identified { standings, meanings }
}

/// The works that a reference is, among those that its DOIs stand for. It is several only if they all fit each other
/// well, so that a stray second DOI does not bridge two works.
fn choose(index: usize, options: &[&Meaning], works: &[Work], forms: &[Form]) -> Vec<usize> {
    let meant = || options.iter().map(|meaning| meaning.work);
    if !works[index].ids.is_empty() {
        return meant().collect();
    }
    let fit = |a: usize, b: usize| points(&forms[a], &forms[b]) >= Some(ENOUGH);
    let mut fitting: Vec<usize> = meant().filter(|&work| work != index && fit(index, work)).collect();
    if let Some(&first) = fitting.first() {
        fitting.retain(|&work| work == first || fit(first, work));
        return fitting;
    }
    // A DOI that only occurs beside others may be that of a book, given for each of its chapters.
    let is_attested = |work: usize| options.len() == 1 || works[work].dois.len() == 1;
    let possible = meant().find(|&work| is_attested(work) && !contradict(&forms[index], &forms[work]));
    possible.or_else(|| meant().find(|&work| work == index)).into_iter().collect()
}

/// The work that a DOI stands for.
pub struct Meaning {
    /// Its record, else its most frequent reference.
    pub work: usize,
    /// The citations that give the DOI and do not contradict that work.
    pub weight: u32,
    has_majority: bool,
}

impl Meaning {
    /// `None` if several records have the DOI.
    fn new(bearers: &[usize], works: &[Work], forms: &[Form], weights: &[u32], groups: &mut Groups) -> Option<Self> {
        let mut records =
            bearers.iter().filter(|&&bearer| works[bearer].is_record()).map(|&record| groups.root(record));
        if records.next().is_some_and(|first| records.any(|other| other != first)) {
            return None;
        }
        let rank =
            |&bearer: &usize| (!works[bearer].is_record(), !forms[bearer].identifies(), works[bearer].dois.len() > 1);
        let work = bearers.iter().copied().min_by_key(rank)?;
        let weight_of = |agreeing: bool| {
            let side = bearers.iter().filter(|&&bearer| contradict(&forms[bearer], &forms[work]) != agreeing);
            side.map(|&bearer| weights[bearer]).sum::<u32>()
        };
        let weight = weight_of(true);
        Some(Self { work, weight, has_majority: works[work].is_record() || weight >= weight_of(false) })
    }
}
