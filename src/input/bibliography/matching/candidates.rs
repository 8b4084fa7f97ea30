//! Finds the pairs of works whose descriptions fit, without comparing all with all.

use std::cmp::Reverse;
use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::evidence::{ENOUGH, points};
use super::form::Form;
use super::forms::Forms;
use super::lists::{distinct, map_blocks, meet_earlier};
use super::words::words;
use crate::input::bibliography::ahead::touch;

/// What a work may still join.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Nothing, as its identifiers place it.
    Settled,
    /// The work whose DOI starts with its own.
    ShortDoi,
    /// It is a record without a DOI, which its citations may have.
    NoDoi,
    Open,
    /// It is open, but has a DOI that others contradict.
    Doubted,
}

/// A work is compared with those before it. The fuller and more frequent descriptions come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    pub stage: Stage,
    pub vagueness: u8,
    pub weight: Reverse<u32>,
    pub lacks_place: bool,
}

/// Descriptions that can match agree in one of these.
#[derive(Clone, Copy)]
enum Key {
    AuthorAndYear,
    AuthorAndVolume,
    AuthorAndPage,
    AuthorAndName,
    PlaceAndYear,
    NameAndYear,
}

impl Key {
    const ALL: [Self; 6] = [
        Self::AuthorAndYear,
        Self::AuthorAndVolume,
        Self::AuthorAndPage,
        Self::AuthorAndName,
        Self::PlaceAndYear,
        Self::NameAndYear,
    ];

    fn of(self, form: &Form) -> Option<u64> {
        let [name, volume, page] =
            [form.own_name(), form.volume, form.page].map(|text| Some(text).filter(|text| !text.is_empty()));
        let surname = || form.author.map(|author| start(author.surname, 4));
        Some(match self {
            Self::AuthorAndYear => hash((surname()?, form.year?, form.author?.initial())),
            Self::AuthorAndVolume => hash((volume?, surname()?)),
            Self::AuthorAndPage => hash((page?, surname()?)),
            Self::AuthorAndName => hash((start(name?, 3), surname()?)),
            Self::PlaceAndYear => hash((page?, volume, form.year)),
            Self::NameAndYear => {
                let mut starts = words(name?).map(|word| start(word, 3));
                hash((starts.next(), starts.next(), form.year))
            }
        })
    }

    /// An order in which the descriptions that fit stand close together. Abbreviations keep the initials of a name.
    fn place<'a>(self, form: &Form<'a>) -> impl Ord + use<'a> {
        let by_name = matches!(self, Self::AuthorAndName | Self::NameAndYear);
        let name = if by_name { form.own_name() } else { form.venue };
        let initials: Vec<u8> = words(name).filter_map(|word| word.bytes().next()).collect();
        (form.year.filter(|_| !by_name), initials, name, form.year, form.author, form.title)
    }
}

pub fn start(text: &str, letters: usize) -> &str {
    text.char_indices().nth(letters).map_or(text, |(end, _)| &text[..end])
}

pub fn hash(parts: impl Hash) -> u64 {
    FxBuildHasher.hash_one(parts)
}

/// Brings what is compared of some works into the processor's cache.
pub fn load(forms: &Forms, turns: &[Option<Turn>], works: &[usize]) {
    touch(works.iter().map(|&work| turns[work]));
    forms.load(works);
}

/// The pairs of an open work and the first that says just the same.
pub fn equals(forms: &Forms, turns: &[Option<Turn>]) -> Vec<[u32; 2]> {
    let key =
        |work: usize| turns[work].filter(|turn| turn.stage >= Stage::Open).map(|_| hash(forms.get(work).wording()));
    map_blocks(forms.len(), 2, &key, &|works| load(forms, turns, works), &|works, pairs| {
        works.sort_by_key(|&work| turns[work]);
        let wording = forms.get(works[0]).wording();
        let equals = works[1..].iter().filter(|&&work| forms.get(work).wording() == wording);
        pairs.extend(equals.map(|&work| [work as u32, works[0] as u32]));
    })
}

/// The sorted pairs of a work that is not settled and an earlier one that fits it, among the works that have a turn.
pub fn fitting(forms: &Forms, turns: &[Option<Turn>]) -> Vec<[u32; 2]> {
    let by_key = |key: Key| {
        let key_of = |work: usize| turns[work].and_then(|_| key.of(&forms.get(work)));
        map_blocks(forms.len(), 2, &key_of, &|works| load(forms, turns, works), &|works, pairs| {
            works.sort_by_key(|&work| turns[work]);
            let settled = works.partition_point(|&work| turns[work].is_some_and(|turn| turn.stage == Stage::Settled));
            if settled == works.len() {
                return;
            }
            let block: Vec<Form> = works.iter().map(|&work| forms.get(work)).collect();
            meet_earlier(
                block.len(),
                settled,
                |at| key.place(&block[at]),
                |at, earlier| {
                    if points(&block[at], &block[earlier]) >= Some(ENOUGH) {
                        pairs.push([works[at] as u32, works[earlier] as u32]);
                    }
                },
            );
        })
    };
    distinct(Key::ALL.map(by_key).concat())
}
