//! A work's description in a form that can be compared, and whether it is enough to identify the work.

use rustc_hash::FxHashMap;

use super::author::Author;
use super::venues::{self, Mention, VenueKind};
use super::words::{content_words, slug};
use crate::input::bibliography::work::Work;

/// A title of so many words identifies a work without author or year.
const TELLING_WORDS: usize = 6;

/// A text that is missing or a placeholder is empty.
#[derive(Debug)]
pub struct Form {
    pub author: Option<Author>,
    pub year: Option<i16>,
    pub title: String,
    pub venue: String,
    pub short_venue: String,
    pub venue_kind: VenueKind,
    pub volume: String,
    pub page: String,
}

impl Form {
    /// The forms of all works, as each venue is judged by all its mentions.
    pub fn of_all(works: &[Work]) -> Vec<Self> {
        let mut forms: Vec<Self> = works.iter().map(Self::new).collect();
        let mut mentions: FxHashMap<&str, Vec<Mention>> = FxHashMap::default();
        for form in forms.iter().filter(|form| !form.venue.is_empty()) {
            let surname = form.author.as_ref().map(|author| author.surname.as_str());
            let (has_volume, has_page) = (!form.volume.is_empty(), !form.page.is_empty());
            mentions.entry(&form.venue).or_default().push(Mention { surname, year: form.year, has_volume, has_page });
        }
        let kinds: FxHashMap<&str, VenueKind> =
            mentions.into_iter().map(|(name, mentions)| (name, venues::classify(name, &mentions))).collect();
        let kinds: Vec<VenueKind> =
            forms.iter().map(|form| kinds.get(&*form.venue).copied().unwrap_or_default()).collect();
        forms.iter_mut().zip(kinds).for_each(|(form, kind)| form.venue_kind = kind);
        forms
    }

    fn new(work: &Work) -> Self {
        let name = |text| Some(content_words(text)).filter(|name| !venues::is_placeholder(name)).unwrap_or_default();
        let code = |text| slug(text).trim_start_matches('0').to_owned();
        Self {
            author: Author::new(&work.author),
            year: work.year,
            title: name(&work.title),
            venue: name(&work.venue),
            short_venue: name(&work.short_venue),
            venue_kind: VenueKind::Unknown,
            volume: roman_number(&work.volume).map_or_else(|| code(&work.volume), |number| number.to_string()),
            page: code(&work.page),
        }
    }

    pub fn is_in_serial(&self) -> bool {
        self.venue_kind == VenueKind::Serial
    }

    pub fn has_volume_and_page(&self) -> bool {
        !self.volume.is_empty() && !self.page.is_empty()
    }

    /// The name that may be the work's own: its title, else a venue that is no serial.
    pub fn own_name(&self) -> &str {
        if self.title.is_empty() && !self.is_in_serial() { &self.venue } else { &self.title }
    }

    /// Whether two references that both say this can be taken to mean the same work.
    pub fn identifies(&self) -> bool {
        let (is_named, has_venue) = (!self.own_name().is_empty(), !self.venue.is_empty());
        match (self.author.is_some(), self.year.is_some()) {
            (true, true) => is_named || has_venue || self.has_volume_and_page(),
            (true, false) => is_named || has_venue && !self.volume.is_empty(),
            (false, true) => {
                is_named && (self.volume.is_empty() || !self.title.is_empty())
                    || has_venue && self.has_volume_and_page()
            }
            (false, false) => {
                self.own_name().split(' ').count() >= TELLING_WORDS || has_venue && self.has_volume_and_page()
            }
        }
    }

    /// A name for the work's node, such as `abc-d:2001:j:1:10`.
    pub fn key(&self, work: &Work) -> String {
        let author = self.author.as_ref().map(Author::key).unwrap_or_default();
        let year = self.year.map(|year| year.to_string()).unwrap_or_default();
        let name = if !work.title.is_empty() {
            slug(work.title.split(',').next().unwrap_or_default())
        } else if self.has_volume_and_page() {
            self.venue.chars().take(1).collect()
        } else {
            slug(&work.venue)
        };
        let volume = Some(&*self.volume).filter(|_| work.title.is_empty());
        let parts = [Some(&*author), Some(&year), Some(&name), volume, Some(&self.page)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(":").trim_matches(':').into()
    }
}

fn roman_number(text: &str) -> Option<i32> {
    let value = |digit| [1, 5, 10, 50, 100].get("IVXLC".find(digit)?).copied();
    let digits: Vec<i32> = text.chars().map(value).collect::<Option<_>>().filter(|_| (1..10).contains(&text.len()))?;
    let signed = |(at, &digit): (usize, &i32)| if digits.get(at + 1) > Some(&digit) { -digit } else { digit };
    Some(digits.iter().enumerate().map(signed).sum())
}
