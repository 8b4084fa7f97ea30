//! What a record or a reference tells about a publication, in a form that can be compared.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::graph::Description;
use crate::input::error::{Result, refuse};

/// Where a work was met. The earlier kinds know more about it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Record,
    /// The citing end of a row in a citation index.
    Citing,
    #[default]
    Reference,
}

#[derive(Debug, Default)]
pub struct Work {
    pub kind: Kind,
    /// Identifiers, the one to name it by first. Works that share one are the same.
    pub ids: Vec<String>,
    /// Normalised descriptions. A reference without an identifier has exactly one.
    pub keys: Vec<String>,
    pub about: Description,
}

impl Work {
    /// A record, which is told by its title and year if it has no identifier.
    pub fn record(
        ids: impl IntoIterator<Item = Option<String>>,
        keys: Vec<String>,
        about: Description,
    ) -> Result<Self> {
        let mut ids: Vec<String> = ids.into_iter().flatten().collect();
        if ids.is_empty() {
            let parts = [&about.label, &about.title].map(|part| part.as_deref().unwrap_or_default());
            if about.title.is_none() {
                refuse!("the record has neither an identifier nor a title");
            }
            ids.push(slug(&parts.join(" ")));
        }
        Ok(Self { kind: Kind::Record, ids, keys, about })
    }
}

pub fn described(label: &[Option<&str>], title: Option<&str>, year: Option<&str>) -> Description {
    let tidy =
        |text: &str| Some(text.split_whitespace().collect::<Vec<_>>().join(" ").into()).filter(|_| !text.is_empty());
    let label = label.iter().flatten().copied().collect::<Vec<_>>().join(", ");
    let (title, year) = (title.and_then(tidy), year.and_then(parse_year));
    Description { label: tidy(&label), title, year, ..Description::default() }
}

/// Adds the first author, the journal and the keywords, which are separated by semicolons or bars.
pub fn detailed(about: Description, [author, journal, keywords]: [Option<&str>; 3]) -> Description {
    let tidy = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ").into_boxed_str();
    let keywords = keywords.unwrap_or_default().split([';', '|']).map(tidy).filter(|word| !word.is_empty());
    let author = author.filter(|name| !name.is_empty()).map(tidy);
    Description { author, journal: journal.map(tidy), keywords: keywords.collect(), ..about }
}

/// The year that a date starts with.
pub fn parse_year(date: &str) -> Option<i16> {
    date.get(..4)?.parse().ok().filter(|year| (1000..3000).contains(year))
}

/// The words of a text in lower case, without accents or punctuation.
fn words(text: &str) -> Vec<String> {
    let plain: String = text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect();
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(Into::into).collect()
}

/// A text as one normalised word, for a key.
pub fn slug(text: &str) -> String {
    let words = words(text);
    if words.is_empty() { text.split_whitespace().collect() } else { words.join("-") }
}

pub fn is_initials(word: &str) -> bool {
    let letters = word.chars().filter(|c| c.is_alphabetic());
    (1..=4).contains(&letters.clone().count()) && word.chars().all(|c| c.is_uppercase() || matches!(c, '.' | '-' | ' '))
}

/// A surname and first initial, the same for `van Abc, D.E.`, `VANABC DE` and `Van Abc Dora`.
pub fn author_key(author: &str) -> String {
    let (surname, given) = author.split_once(',').unwrap_or_else(|| {
        let mut surname = author.trim();
        let Some((rest, mut given)) = surname.rsplit_once(' ') else { return (surname, "") };
        surname = rest.trim_end();
        while let Some((rest, initial)) =
            surname.rsplit_once(' ').filter(|(_, word)| word.ends_with('.') || word.len() == 1)
        {
            (surname, given) = (rest.trim_end(), initial);
        }
        (surname, given)
    });
    let initial = words(given).concat().chars().next();
    format!("{}{}", words(surname).concat(), initial.map(|initial| format!("-{initial}")).unwrap_or_default())
}

/// The DOIs in a text, in lower case.
pub fn dois(text: &str) -> Vec<String> {
    let in_word = |word: &str| {
        let starts = word.match_indices("10.").map(|(at, _)| at).take(4);
        let doi =
            starts.filter(|&at| !word[..at].ends_with(char::is_alphanumeric)).map(|at| &word[at..]).find(|doi| {
                let registrant = doi[3..].split_once('/').map_or("", |(registrant, _)| registrant);
                registrant.len() >= 4 && registrant.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
            })?;
        Some(doi.trim_end_matches([',', '.', ';', ']']).to_lowercase()).filter(|doi| !doi.ends_with('/'))
    };
    text.split_whitespace().filter_map(in_word).collect()
}

pub fn doi(text: Option<&str>) -> Option<String> {
    dois(text?).into_iter().next()
}
