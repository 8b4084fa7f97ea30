//! Finds the records that are one paper although they share neither an id nor a DOI.
//!
//! Two databases list a paper once each, so such twins are merged. One database may have a reason to list two.

use std::cmp::Reverse;

use super::author::Agreement;
use super::candidates::{hash, start};
use super::evidence::{points, venue_likeness};
use super::form::Form;
use super::forms::Forms;
use super::groups::Groups;
use super::lists::{distinct, map_blocks, meet_earlier};
use super::words::{Likeness, is_misspelt, letters, words};
use crate::graph::DisjointSets;
use crate::input::bibliography::work::Work;
use crate::input::error::quoted;
use crate::text::counted;

/// A shorter title, such as `Editorial`, may be that of several papers by one author.
const DISTINCT_WORDS: usize = 3;

/// What the records of one paper have.
#[derive(Clone, Copy, Default)]
struct Paper {
    /// A bit for each.
    databases: u32,
    doi: Option<u32>,
}

/// Merges the twins of different databases, and with `merges_all` the others. Gives a notice of those that are left.
pub fn join(records: &[Work], forms: &Forms, merges_all: bool, groups: &mut Groups) -> Option<String> {
    let mut pairs = pairs(records, forms);
    pairs.sort_by_cached_key(|pair| Reverse(points(&forms.get(pair[0] as usize), &forms.get(pair[1] as usize))));
    let (mut sets, mut papers) = (DisjointSets::new(forms.records), vec![Paper::default(); forms.records]);
    for (record, root) in groups.roots(forms.records).into_iter().enumerate() {
        let paper = &mut papers[sets.unite(record as u32, root) as usize];
        paper.databases |= records[record].database.map_or(0, |database| 1 << database as u32);
        paper.doi = paper.doi.or(forms.dois.of(record).first().copied());
    }

    let mut left = Vec::new();
    for is_sure in [true, false] {
        for pair in &pairs {
            let [a, b] = pair.map(|record| sets.root(record));
            let (ours, theirs) = (papers[a as usize], papers[b as usize]);
            let [first, second] = pair.map(|record| record as usize);
            let are_apart = ours.databases & theirs.databases == 0;
            let is_in_one_place = are_apart && have_same_page(&forms.get(first), &forms.get(second));
            let dois = ours.doi.zip(theirs.doi).map(|dois| <[u32; 2]>::from(dois).map(|doi| forms.dois.name(doi)));
            // Publishers register some papers twice, and each database takes another DOI.
            let dois_conflict = dois.is_some_and(|[a, b]| a != b && !(is_in_one_place && are_of_one_volume(a, b)));
            let are_twins = if is_sure { are_apart && !dois_conflict } else { !dois_conflict || is_in_one_place };
            if a == b || !are_twins {
                continue;
            }
            papers[sets.unite(a, b) as usize] =
                Paper { databases: ours.databases | theirs.databases, doi: ours.doi.or(theirs.doi) };
            if is_sure || merges_all { groups.join_records(first, second) } else { left.push([second, first]) }
        }
    }
    let name =
        |record: usize| quoted(records[record].ids.iter().chain(&records[record].dois).next().map_or("", |id| id));
    let [first, second] = left.iter().min()?.map(name);
    Some(format!(
        "{} of records with the same first author, year and title, such as {first} and {second}, stayed apart; if each \
         is one paper, all its references count as shared, and --merge-twins merges it",
        counted(left.len(), "pair")
    ))
}

/// The pairs of a record and an earlier one that describe the same paper.
fn pairs(records: &[Work], forms: &Forms) -> Vec<[u32; 2]> {
    let by_title = |form: &Form| Some(hash(letters(form.title).take(16).collect::<Vec<_>>()));
    let by_author = |form: &Form| Some(hash((start(form.author?.surname, 4), form.year)));
    let by_key = |key: fn(&Form) -> Option<u64>| {
        let key = |record| key(&Some(forms.get(record)).filter(|form| !form.title.is_empty())?);
        map_blocks(forms.records, 2, &key, &|records| forms.load(records), &|members, pairs| {
            let block: Vec<Form> = members.iter().map(|&record| forms.get(record)).collect();
            let place = |at: usize| (block[at].title, block[at].year, block[at].author);
            meet_earlier(block.len(), 0, place, |at, earlier| {
                if agree([&block[at], &block[earlier]], [&records[members[at]], &records[members[earlier]]]) {
                    pairs.push([members[at] as u32, members[earlier] as u32]);
                }
            });
        })
    };
    distinct([by_key(by_title), by_key(by_author)].concat())
}

/// As `10.5555/roofs.2015.7` and `10.5555/roofs.2015.0012` are: they differ only in a last, running number.
fn are_of_one_volume(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|doi| doi.trim_end_matches(|c: char| c.is_ascii_digit()));
    a == b && a.ends_with(['.', '_', '-'])
}

fn have_same_page(a: &Form, b: &Form) -> bool {
    !a.page.is_empty() && a.page == b.page
}

fn agree([a, b]: [&Form; 2], records: [&Work; 2]) -> bool {
    let differ = |a: &str, b: &str| !a.is_empty() && !b.is_empty() && a != b;
    let is_same_page = have_same_page(a, b);
    let is_same_place = is_same_page && !differ(a.volume, b.volume);
    // A database may date a paper by its conference, or by when it went online.
    let years_agree = a.year == b.year || is_same_place && a.year.zip(b.year).is_some_and(|(a, b)| a.abs_diff(b) == 1);
    let authors = || a.author.zip(b.author).map(|(a, b)| a.agreement(&b));
    if !years_agree || authors().map_or(!is_same_place, |authors| authors == Agreement::Different) {
        return false;
    }
    let places_differ = differ(a.page, b.page) || differ(a.volume, b.volume) && !is_same_page;
    if !letters(a.title).eq(letters(b.title)) {
        // Scopus adds the title in its original language in brackets, and a subtitle may be missing.
        let has_addition = is_same_place || records.iter().any(|record| record.title.ends_with(']'));
        let is_start = letters(a.title).zip(letters(b.title)).all(|(a, b)| a == b);
        return !places_differ && (has_addition && is_start || is_misspelt(a.title, b.title));
    }
    if words(a.title).count() < DISTINCT_WORDS {
        return !places_differ
            && (a.venue.is_empty()
                || b.venue.is_empty()
                || is_same_page
                || venue_likeness(a, b) != Likeness::Different);
    }
    // Databases differ in what they give as volume and page, but each is consistent.
    !places_differ || records[0].database != records[1].database
}
