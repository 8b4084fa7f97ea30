//! Makes one paper of each publication's records, and one name of each name's spellings.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::people;
use crate::input::bibliography::matching::{Fate, Matching, Publication, slug};
use crate::input::bibliography::thesaurus::Thesaurus;
use crate::input::bibliography::work::{Details, Kind, Work};
use crate::input::records::{Column, Facet, Paper, Records};

/// The papers in the order of their names, each with its records, the leading one first.
pub fn copies<'a>(works: &'a [Work], matching: &'a Matching) -> Vec<(&'a Publication, Vec<&'a Work>)> {
    let mut copies: FxHashMap<u32, Vec<&Work>> = FxHashMap::default();
    for (index, work) in works.iter().enumerate().filter(|(_, work)| work.kind != Kind::Reference) {
        let at = matching.of_work[index];
        let (publication, list) = (&matching.publications[at as usize], copies.entry(at).or_default());
        list.insert(if publication.leading == index { 0 } else { list.len() }, work);
    }
    let copies = copies.into_iter().map(|(at, copies)| (&matching.publications[at as usize], copies));
    let mut papers: Vec<_> = copies.filter(|(publication, _)| publication.fate != Fate::Excluded).collect();
    papers.sort_unstable_by(|a, b| a.0.name.cmp(&b.0.name));
    papers
}

/// The papers are not yet placed in a graph.
pub fn records(works: &[Work], matching: &Matching, thesaurus: Option<&Thesaurus>) -> Records {
    let papers = copies(works, matching);
    let mut records = Records::default();
    for (publication, copies) in &papers {
        let details = || copies.iter().filter_map(|work| work.details.as_deref());
        if let Some(details) = details().find(|details| details.addresses > 0) {
            records.addresses += u64::from(details.addresses);
            records.addresses_without_country += u64::from(details.addresses_without_country);
        }
        records.papers.push(Paper {
            name: publication.name.clone(),
            label: publication.label.clone(),
            title: copies[0].title.clone(),
            doi: publication.doi.clone().unwrap_or_default(),
            year: copies.iter().find_map(|work| work.year),
            times_cited: details().filter_map(|details| details.times_cited).max(),
            nodes: Box::default(),
        });
    }
    records.columns.par_iter_mut().zip(Facet::ALL).for_each(|(column, facet)| {
        *column = unified(&papers.iter().map(|(_, copies)| list(copies, facet)).collect::<Vec<_>>(), facet, thesaurus);
    });
    records
}

/// One name a line. What the leading record lacks may be in its copy from another database.
pub fn list<'a>(copies: &[&'a Work], facet: Facet) -> &'a str {
    copies.iter().map(|work| list_in(work, facet)).find(|list| !list.is_empty()).unwrap_or_default()
}

fn list_in(work: &Work, facet: Facet) -> &str {
    let of = |field: fn(&Details) -> &str| work.details.as_deref().map_or("", field);
    match facet {
        Facet::Author => of(|details| &details.authors),
        Facet::Institution => of(|details| &details.institutions),
        Facet::Country => of(|details| &details.countries),
        Facet::DocumentType => of(|details| &details.document_type),
        Facet::Journal if work.venue.is_empty() => &work.short_venue,
        Facet::Journal => &work.venue,
    }
}

/// Case, accents and punctuation do not make another name.
fn key(name: &str) -> String {
    let key: String = slug(name).split('-').filter(|word| !matches!(*word, "and" | "the")).collect();
    if key.is_empty() { name.into() } else { key }
}

fn unified(lists: &[&str], facet: Facet, thesaurus: Option<&Thesaurus>) -> Column {
    let names = names(lists, facet, thesaurus);
    Column::new(lists.iter().map(|list| list.lines().map(|spelling| names[spelling]).filter(|name| !name.is_empty())))
}

/// The name that each spelling stands for. It is empty where the thesaurus excludes it.
pub fn names<'a>(lists: &[&'a str], facet: Facet, thesaurus: Option<&'a Thesaurus>) -> FxHashMap<&'a str, &'a str> {
    let mut counts: FxHashMap<&str, u32> = FxHashMap::default();
    lists.iter().flat_map(|list| list.lines()).for_each(|spelling| *counts.entry(spelling).or_default() += 1);
    let mut spellings: Vec<&str> = counts.keys().copied().collect();
    // The first spelling of a name is the one shown.
    spellings.sort_by_cached_key(|&spelling| {
        let is_short = facet == Facet::Author && !people::is_in_full(spelling);
        (is_short, !spelling.contains(char::is_lowercase), Reverse(counts[spelling]), spelling)
    });
    let keys = match facet {
        Facet::Author => people::keys(&spellings),
        _ => spellings.iter().map(|spelling| key(spelling)).collect(),
    };
    let mut shown: FxHashMap<&str, &str> = FxHashMap::default();
    let names = spellings.iter().zip(&keys).map(|(&spelling, key)| (spelling, *shown.entry(key).or_insert(spelling)));
    let mut names: FxHashMap<&str, &str> = names.collect();
    if let Some(thesaurus) = thesaurus {
        let known: FxHashMap<String, &str> = spellings.iter().rev().map(|&name| (key(name), names[name])).collect();
        for (spelling, name) in &mut names {
            *name = thesaurus.follow(spelling, name, |text| known.get(&key(text)).copied().unwrap_or(text));
        }
    }
    names
}
