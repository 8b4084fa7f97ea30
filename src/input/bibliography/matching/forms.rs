//! All that the matching needs to know of the works, in about a hundred bytes each.

use fixedbitset::FixedBitSet;
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_64;

use super::form::{Form, Layout};
use super::lists::{Lists, map_blocks};
use super::venues::{self, Mention, VenueKind};
use crate::input::bibliography::ahead::{load_ahead, touch, touch_texts};
use crate::input::bibliography::arena::{Arena, Texts};
use crate::input::bibliography::corpus::Works;

pub struct Forms {
    /// With a hash of each work's label.
    arena: Arena<(Layout, u32)>,
    venue_kinds: Vec<VenueKind>,
    pub records: usize,
    pub ids: Identifiers,
    pub dois: Identifiers,
}

/// Identifiers of one kind, numbered in the order of their texts.
pub struct Identifiers {
    names: Arena<()>,
    starts: FixedBitSet,
    bearers: Lists,
    of_work: Lists,
}

impl Forms {
    pub fn new(works: &Works) -> Self {
        let (arena, found) = Arena::new(works.len(), |index, text, [ids, dois]: &mut [Texts<u32>; 2]| {
            load_ahead(index, works.len(), |batch| works.load(batch));
            let work = works.get(index);
            work.ids.iter().for_each(|id| ids.push(id, index as u32));
            work.dois.iter().for_each(|doi| dois.push(doi, index as u32));
            (Layout::write(&work, text), xxh3_64(work.label.as_bytes()) as u32)
        });
        let identifiers = |kind: usize| Identifiers::new(works.len(), found.iter().map(|found| &found[kind]));
        let (venue_kinds, (ids, dois)) =
            rayon::join(|| venue_kinds(&arena), || rayon::join(|| identifiers(0), || identifiers(1)));
        Self { arena, venue_kinds, records: works.records, ids, dois }
    }

    pub fn len(&self) -> usize {
        self.venue_kinds.len()
    }

    pub fn get(&self, work: usize) -> Form<'_> {
        let (text, (layout, _)) = self.arena.get(work);
        layout.read(text, self.venue_kinds[work])
    }

    /// Brings the forms of some works into the processor's cache.
    pub fn load(&self, works: &[usize]) {
        touch(works.iter().map(|&work| self.venue_kinds[work]));
        touch_texts(works.iter().map(|&work| self.arena.bytes(work)));
    }

    pub fn is_record(&self, work: usize) -> bool {
        work < self.records
    }

    /// Equal for works with the same label.
    pub fn label_hash(&self, work: usize) -> u32 {
        self.arena.get(work).1.1
    }
}

/// Each venue is judged by all its mentions.
fn venue_kinds(arena: &Arena<(Layout, u32)>) -> Vec<VenueKind> {
    let form = |work: usize| {
        let (text, (layout, _)) = arena.get(work);
        layout.read(text, VenueKind::Unknown)
    };
    let key = |work| Some(form(work).venue).filter(|venue| !venue.is_empty()).map(|venue| xxh3_64(venue.as_bytes()));
    let load = |works: &[usize]| touch_texts(works.iter().map(|&work| arena.bytes(work)));
    let judged = map_blocks(arena.len(), 1, &key, &load, &|works, judged| {
        let mention = |&work: &usize| {
            let Form { author, year, title, volume, page, .. } = form(work);
            let [has_title, has_volume, has_page] = [title, volume, page].map(|text| !text.is_empty());
            Mention { surname: author.map(|author| author.surname), year, has_title, has_volume, has_page }
        };
        let kind = venues::classify(form(works[0]).venue, &works.iter().map(mention).collect::<Vec<_>>());
        if kind != VenueKind::Unknown {
            judged.extend(works.iter().map(|&work| [work as u32, u32::from(kind == VenueKind::Serial)]));
        }
    });
    let mut kinds = vec![VenueKind::Unknown; arena.len()];
    for [work, is_serial] in judged {
        kinds[work as usize] = if is_serial == 1 { VenueKind::Serial } else { VenueKind::Monograph };
    }
    kinds
}

impl Identifiers {
    /// Takes each identifier with the work that bears it.
    fn new<'a>(works: usize, pieces: impl Iterator<Item = &'a Texts<u32>> + Clone) -> Self {
        let mut found: Vec<(&str, u32)> = Vec::with_capacity(pieces.clone().map(Texts::len).sum());
        found.extend(pieces.flat_map(Texts::iter).map(|(name, &work)| (name, work)));
        found.par_sort_unstable();
        let equals: Vec<&[(&str, u32)]> = found.par_chunk_by(|a, b| a.0 == b.0).collect();
        let (names, _) = Arena::new(equals.len(), |number, text, (): &mut ()| text.push_str(equals[number][0].0));
        let mut starts = FixedBitSet::with_capacity(names.len());
        starts.extend(
            (1..names.len()).filter(|&next| names.get(next).0.starts_with(names.get(next - 1).0)).map(|next| next - 1),
        );
        let pairs = (0..).zip(&equals).flat_map(|(number, bearers)| bearers.iter().map(move |pair| [number, pair.1]));
        let of_work = Lists::new(works, pairs.clone().map(|[number, work]| [work, number]));
        Self { names, starts, bearers: Lists::new(equals.len(), pairs), of_work }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, number: u32) -> &str {
        self.names.get(number as usize).0
    }

    pub fn load(&self, numbers: &[u32]) {
        touch_texts(numbers.iter().map(|&number| self.names.bytes(number as usize)));
    }

    /// In rising order, so the records come first.
    pub fn bearers(&self, number: u32) -> impl Iterator<Item = usize> + Clone {
        self.bearers.get(number as usize).iter().map(|&work| work as usize)
    }

    pub fn of(&self, work: usize) -> &[u32] {
        self.of_work.get(work)
    }

    /// Whether another one starts with this one.
    pub fn is_start(&self, number: u32) -> bool {
        self.starts[number as usize]
    }
}
