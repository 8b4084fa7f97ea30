//! Joins works by database ids, which are trusted, and by DOIs, which are weighed against the descriptions.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::evidence::{ENOUGH, contradict, points};
use super::form::Form;
use super::forms::Forms;
use super::groups::Groups;
use super::words::{Likeness, likeness};
use crate::input::bibliography::ahead::{load_ahead, touch};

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
    Doubted(u32),
}

/// Joins the copies of each record. Different records may share a DOI, as the reviews in one issue do.
pub fn join_records(forms: &Forms, groups: &mut Groups) {
    let is_record = |&work: &usize| forms.is_record(work);
    for record in 0..forms.records {
        for first in forms.ids.of(record).iter().filter_map(|&id| forms.ids.bearers(id).next()) {
            groups.join_records(record, first);
        }
    }
    for doi in 0..forms.dois.len() as u32 {
        let mut sharers = Vec::new();
        for record in forms.dois.bearers(doi).take_while(is_record) {
            let is_copy = |&&other: &&usize| {
                forms.ids.of(record).is_empty()
                    || forms.ids.of(other).is_empty()
                    || !are_different_records(&forms.get(record), &forms.get(other))
            };
            match sharers.iter().take(MOST_SHARERS).find(is_copy) {
                Some(&copy) => groups.join_records(record, copy),
                None => sharers.push(record),
            }
        }
    }
}

fn are_different_records(a: &Form, b: &Form) -> bool {
    let titles_differ = !a.title.is_empty() && !b.title.is_empty() && likeness(a.title, b.title) == Likeness::Different;
    // Two databases may give one title in two languages.
    titles_differ && (!a.has_volume_and_page() || points(a, b).is_none_or(|points| points < ENOUGH))
}

/// What the identifiers say.
pub struct Identified {
    pub standings: Vec<Standing>,
    /// What each DOI stands for, if it can be used.
    pub meanings: Vec<Option<Meaning>>,
}

impl Identified {
    /// The DOIs that stand for a work.
    pub fn dois_of(&self, work: usize, forms: &Forms) -> impl Iterator<Item = (u32, &Meaning)> {
        forms.dois.of(work).iter().filter_map(move |&doi| Some((doi, self.meaning_for(work, doi)?)))
    }

    /// That of a DOI, if it stands for this work.
    pub fn meaning_for(&self, work: usize, doi: u32) -> Option<&Meaning> {
        self.meanings[doi as usize].as_ref().filter(|meaning| meaning.work == work)
    }
}

/// Joins references to records and to each other.
pub fn join(forms: &Forms, weights: &[u32], groups: &mut Groups) -> Identified {
    for id in 0..forms.ids.len() as u32 {
        let mut bearers = forms.ids.bearers(id);
        let first = bearers.next().unwrap_or_default();
        bearers.for_each(|bearer| _ = groups.join(bearer, first));
    }
    let record_roots = groups.roots(forms.records);
    let meaning = |doi: u32| {
        load_ahead(doi as usize, forms.dois.len(), |batch| {
            let bearers: Vec<usize> = batch.flat_map(|doi| forms.dois.bearers(doi as u32)).collect();
            touch(bearers.iter().map(|&bearer| (forms.dois.of(bearer).len(), weights[bearer])));
            forms.load(&bearers);
        });
        Meaning::new(doi, forms, weights, &record_roots)
    };
    let meanings: Vec<Option<Meaning>> = (0..forms.dois.len() as u32).into_par_iter().map(meaning).collect();

    let mut standings = vec![Standing::Settled; forms.len()];
    let references = standings.par_iter_mut().enumerate().skip(forms.records);
    let joins = references.flat_map_iter(|(work, standing)| {
        load_ahead(work, forms.len(), |batch| {
            touch(batch.flat_map(|work| forms.dois.of(work)).map(|&doi| meanings[doi as usize].is_some()))
        });
        let options = forms.dois.of(work).iter().filter_map(|&doi| meanings[doi as usize].as_ref());
        let mut options: Vec<&Meaning> = options.collect();
        options.sort_by_key(|meaning| Reverse(meaning.weight));
        let chosen = choose(work, &options, forms);
        if chosen.is_empty() && forms.ids.of(work).is_empty() {
            let doubted = options.iter().find(|meaning| meaning.has_majority);
            *standing = doubted.map_or(Standing::Open, |meaning| Standing::Doubted(meaning.work as u32));
        }
        chosen.into_iter().filter(move |&meant| meant != work).map(move |meant| (work, meant))
    });
    joins.collect::<Vec<_>>().into_iter().for_each(|(work, meant)| _ = groups.join(work, meant));
    Identified { standings, meanings }
}

/// The works that a reference is, among those that its DOIs stand for. It is several only if they all fit each other
/// well, so that a stray second DOI does not bridge two works.
fn choose(index: usize, options: &[&Meaning], forms: &Forms) -> Vec<usize> {
    let meant = || options.iter().map(|meaning| meaning.work);
    if !forms.ids.of(index).is_empty() {
        return meant().collect();
    }
    let fit = |a: usize, b: usize| points(&forms.get(a), &forms.get(b)) >= Some(ENOUGH);
    let mut fitting: Vec<usize> = meant().filter(|&work| work != index && fit(index, work)).collect();
    if let Some(&first) = fitting.first() {
        fitting.retain(|&work| work == first || fit(first, work));
        return fitting;
    }
    // A DOI that only occurs beside others may be that of a book, given for each of its chapters.
    let is_attested = |work: usize| options.len() == 1 || forms.dois.of(work).len() == 1;
    let possible = meant().find(|&work| is_attested(work) && !contradict(&forms.get(index), &forms.get(work)));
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
    fn new(doi: u32, forms: &Forms, weights: &[u32], record_roots: &[u32]) -> Option<Self> {
        let mut records = forms.dois.bearers(doi).map_while(|bearer| record_roots.get(bearer));
        if records.next().is_some_and(|first| records.any(|other| other != first)) {
            return None;
        }
        let work = forms.dois.bearers(doi).min_by_key(|&bearer| {
            let has_others = forms.dois.of(bearer).len() > 1;
            (!forms.is_record(bearer), !forms.get(bearer).identifies(), has_others, Reverse(weights[bearer]))
        })?;
        let (meant, mut sides) = (forms.get(work), [0, 0]);
        for bearer in forms.dois.bearers(doi) {
            sides[usize::from(bearer != work && contradict(&forms.get(bearer), &meant))] += weights[bearer];
        }
        let [weight, against] = sides;
        Some(Self { work, weight, has_majority: forms.is_record(work) || weight >= against })
    }
}
