//! Chooses the work that describes a publication, and its name.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::by_identifier::{Identified, Standing};
use super::forms::Forms;
use crate::input::bibliography::ahead::touch;
use crate::input::bibliography::corpus::Works;
use crate::input::bibliography::identifiers::is_arxiv;
use crate::input::bibliography::work::{Kind, Work};

/// What becomes of a publication.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Identified,
    /// Its reference says too little to tell whether another paper means the same, so it joins nothing.
    Unidentified,
    /// By the user's thesaurus.
    Excluded,
}

pub struct Publication {
    /// An id, a DOI or a key.
    pub name: Box<str>,
    pub label: Box<str>,
    pub doi: Option<Box<str>>,
    /// The work that describes it: its record, else its most frequent form.
    pub leading: usize,
    pub fate: Fate,
}

pub struct Naming<'a> {
    pub works: &'a Works,
    pub forms: &'a Forms,
    pub weights: &'a [u32],
    pub identified: &'a Identified,
}

impl Naming<'_> {
    pub fn fate(&self, leading: usize) -> Fate {
        let is_identified =
            self.identified.standings[leading] == Standing::Settled || self.forms.get(leading).identifies();
        if is_identified { Fate::Identified } else { Fate::Unidentified }
    }

    /// Brings what names some works into the processor's cache.
    pub fn load(&self, works: &[usize]) {
        self.works.load(works.iter().copied());
        self.forms.load(works);
        let dois: Vec<u32> = works.iter().flat_map(|&work| self.forms.dois.of(work)).copied().collect();
        touch(dois.iter().map(|&doi| self.identified.meanings[doi as usize].is_some()));
        self.forms.dois.load(&dois);
    }

    /// Names may still repeat.
    pub fn publication(&self, members: &[u32], leading: usize) -> Publication {
        let Self { works, forms, identified, .. } = self;
        let (form, kind, fate) = (forms.get(leading), works.kind(leading), self.fate(leading));
        let work = works.get(leading);
        if let Some(Work { mut ids, dois, label, .. }) = works.fetched.description(&work) {
            return Publication { name: ids.remove(0), label, doi: dois.into_iter().next(), leading, fate };
        }
        let members = || members.iter().map(|&member| member as usize);
        let id = members().filter(|&member| works.kind(member) == kind).flat_map(|member| forms.ids.of(member)).min();
        let id = id.map(|&id| forms.ids.name(id));
        // Of two that are equally frequent, the shorter may be cut.
        let cited = members().flat_map(|member| identified.dois_of(member, forms));
        let cited = cited.min_by_key(|&(doi, meaning)| (Reverse(meaning.weight), forms.dois.is_start(doi), doi));
        let own = forms.dois.of(leading).first().copied().filter(|_| kind == Kind::Record);
        let doi = own.or(cited.map(|(doi, _)| doi)).map(|doi| forms.dois.name(doi));
        let name =
            (if kind == Kind::Record { id.or(doi) } else { doi.or(id) }).map_or_else(|| form.key(&work), Into::into);
        let name = if name.is_empty() { "unnamed".into() } else { name.into() };
        Publication { name, label: work.label.clone(), doi: doi.map(Into::into), leading, fate }
    }

    /// The record, else the most frequent form under the most frequent label. A placeholder leads only among placeholders.
    pub fn leading(&self, members: &[u32]) -> usize {
        let Self { works, forms, weights, .. } = self;
        if let [only] = *members {
            return only as usize;
        }
        let members = || members.iter().map(|&member| member as usize);
        let mut label_weights: FxHashMap<u32, u32> = FxHashMap::default();
        members().for_each(|member| *label_weights.entry(forms.label_hash(member)).or_default() += weights[member]);
        let rank = |&member: &usize| {
            let (form, frequency) = (forms.get(member), (label_weights[&forms.label_hash(member)], weights[member]));
            let is_placeholder =
                !form.identifies() && !forms.dois.of(member).iter().any(|&doi| is_arxiv(forms.dois.name(doi)));
            let lacks_keywords = works.papers.get(member).is_none_or(|paper| paper.keywords.is_empty());
            (works.kind(member), is_placeholder, Reverse(frequency), form.title.is_empty(), lacks_keywords)
        };
        members().min_by_key(rank).unwrap_or_default()
    }
}
