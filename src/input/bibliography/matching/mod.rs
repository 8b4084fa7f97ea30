//! Finds which records and references mean the same publication, whatever their database and their order.
//!
//! Identifiers decide first ([`by_identifier`]), then the weight of the evidence in the descriptions
//! ([`by_description`]). Two records become one only if they share an id or a DOI.

mod author;
mod by_description;
mod by_identifier;
mod evidence;
mod form;
mod groups;
mod venues;
mod words;

use std::cmp::Reverse;

use by_identifier::Standing;
use form::Form;
use groups::Groups;
use rustc_hash::FxHashMap;
pub use words::slug;

use super::identifiers::is_arxiv;
use super::work::Work;

/// What becomes of a publication.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Identified,
    /// Its reference says too little to tell whether another paper means the same, so it joins nothing.
    Unidentified,
    /// By the user's thesaurus.
    Excluded,
}

pub struct Publication {
    /// An id, a DOI or a key. Keys may repeat.
    pub name: Box<str>,
    pub label: Box<str>,
    pub doi: Option<Box<str>>,
    /// The work that describes it: its record, else its most frequent form.
    pub leading: usize,
    pub fate: Fate,
}

pub struct Matching {
    pub publications: Vec<Publication>,
    pub of_work: Vec<u32>,
    /// For each work, the papers that cite it in just this form.
    pub weights: Vec<u32>,
}

impl Matching {
    /// The works must be sorted, which settles all ties. A citation is a citing and a cited work.
    pub fn new(works: &[Work], citations: &[[u32; 2]]) -> Self {
        let (forms, mut groups) = (Form::of_all(works), Groups::new(works));
        by_identifier::join_records(works, &forms, &mut groups);
        let weights = weights(works.len(), citations, &mut groups);
        let mut order: Vec<usize> = (0..works.len()).collect();
        order.sort_by_key(|&work| (!works[work].is_record(), Reverse(weights[work])));
        let identified = by_identifier::join(works, &forms, &weights, &order, &mut groups);
        by_description::join(&forms, &weights, &order, &identified.standings, &mut groups);

        let (mut members, mut of_work) = (Vec::<Vec<usize>>::new(), Vec::<u32>::with_capacity(works.len()));
        for work in 0..works.len() {
            let root = groups.root(work);
            of_work.push(if root == work { members.len() as u32 } else { of_work[root] });
            members.extend((root == work).then(Vec::new));
            members[of_work[work] as usize].push(work);
        }
        let mut dois: Vec<Option<(Reverse<u32>, &str)>> = vec![None; members.len()];
        for (&doi, meaning) in &identified.meanings {
            let (known, ours) = (&mut dois[of_work[meaning.work] as usize], (Reverse(meaning.weight), doi));
            *known = Some(known.map_or(ours, |known| known.min(ours)));
        }

        let publication = |(members, doi): (&Vec<usize>, Option<(_, &str)>)| {
            let leading = leading(members, works, &forms, &weights);
            let (work, form, doi) = (&works[leading], &forms[leading], doi.map(|(_, doi)| doi));
            let id = members
                .iter()
                .map(|&member| &works[member])
                .filter(|other| other.kind == work.kind)
                .flat_map(|work| &work.ids)
                .min();
            let doi = work.dois.first().filter(|_| work.is_record()).map(|doi| &**doi).or(doi);
            let name = if work.is_record() { id.map(|id| &**id).or(doi) } else { doi.or(id.map(|id| &**id)) };
            let is_identified = identified.standings[leading] == Standing::Settled || form.identifies();
            Publication {
                name: name.map_or_else(|| form.key(work).into(), Into::into),
                label: work.label.clone(),
                doi: doi.map(Into::into),
                leading,
                fate: if is_identified { Fate::Identified } else { Fate::Unidentified },
            }
        };
        Self { publications: members.iter().zip(dois).map(publication).collect(), of_work, weights }
    }
}

/// The copies of a record count as one paper.
fn weights(works: usize, citations: &[[u32; 2]], groups: &mut Groups) -> Vec<u32> {
    let mut distinct: Vec<_> =
        citations.iter().map(|&[paper, cited]| [groups.root(paper as usize) as u32, cited]).collect();
    distinct.sort_unstable();
    distinct.dedup();
    let mut weights = vec![0; works];
    distinct.iter().for_each(|&[_, cited]| weights[cited as usize] += 1);
    weights
}

/// The record, else the most frequent form under the most frequent label. A placeholder leads only among placeholders.
fn leading(members: &[usize], works: &[Work], forms: &[Form], weights: &[u32]) -> usize {
    if let [only] = *members {
        return only;
    }
    let mut label_weights: FxHashMap<&str, u32> = FxHashMap::default();
    members.iter().for_each(|&member| *label_weights.entry(&works[member].label).or_default() += weights[member]);
    let rank = |&member: &usize| {
        let work = &works[member];
        let frequency = (label_weights[&*work.label], weights[member]);
        let is_placeholder = !forms[member].identifies() && !work.dois.iter().any(|doi| is_arxiv(doi));
        (work.kind, is_placeholder, Reverse(frequency), work.title.is_empty(), work.keywords.is_empty())
    };
    members.iter().copied().min_by_key(rank).unwrap_or_default()
}
