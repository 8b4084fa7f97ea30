//! Cited references of the Web of Science: `Author A, 2001, SOURCE, V1, P2, DOI 10.1234/x`. Any part may be missing.

use crate::input::bibliography::identifiers::dois;
use crate::input::bibliography::work::{Work, parse_year, tidy};

/// Splits a list at its semicolons, except for those inside a DOI or a title.
pub fn split(list: &str) -> Vec<&str> {
    let pieces: Vec<&str> = list.split(';').collect();
    // The database puts a space after each separator, and bibliometrix does not.
    let is_spaced =
        list.contains("; ") && !pieces.iter().skip(1).any(|piece| !piece.starts_with(' ') && has_year(piece));
    let (mut references, mut start, mut end) = (Vec::new(), 0, 0);
    for (at, piece) in pieces.iter().enumerate() {
        end += piece.len();
        let goes_on = |next: &&str| match next.strip_prefix(' ') {
            Some(next) if is_spaced => next.starts_with(char::is_lowercase) && !has_year(next) && is_in_title(piece),
            Some(next) => !has_year(next),
            None => is_spaced || is_in_doi(piece, next),
        };
        if !pieces.get(at + 1).is_some_and(goes_on) {
            references.push(&list[start..end]);
            start = end + 1;
        }
        end += 1;
    }
    references
}

/// Only names that are written in full keep their punctuation.
fn is_in_title(piece: &str) -> bool {
    let last = piece.rsplit(',').next().unwrap_or_default().trim();
    last.contains(' ') && last.contains(char::is_lowercase) && !last.starts_with("DOI ")
}

/// As in `10.1002/(SICI)1-2(1999)3:4<5::AID-X>3.0.CO;2-B`.
fn is_in_doi(piece: &str, next: &str) -> bool {
    piece.rsplit(' ').next().is_some_and(|word| word.contains("10.")) && (next.starts_with("2-") || !next.contains(' '))
}

fn is_year(part: &str) -> bool {
    part.len() == 4 && parse_year(part).is_some()
}

/// Whether a year stands where this database puts it.
pub fn has_year(reference: &str) -> bool {
    reference.split(',').take(3).any(|part| is_year(part.trim()))
}

pub fn parse(text: &str) -> Work {
    let described = if text.starts_with("DOI ") { "" } else { text.split(", DOI ").next().unwrap_or(text) };
    let parts: Vec<&str> = described.split(',').map(str::trim).collect();
    let author_parts = match parts[..] {
        [first, ..] if is_year(first) => 0,
        [_] => 0,
        [_, second, ..] if volume(second).or(page(second)).is_some() => 0,
        // Some exports set off the initials by a comma.
        [_, second, third, ..] if is_year(third) && !is_year(second) => 2,
        _ => 1,
    };
    let author = tidy(&parts[..author_parts].join(", "));
    let mut work = Work { dois: dois(text), label: tidy(described), author, ..Work::default() };
    let mut venue = Vec::new();
    for &part in &parts[author_parts..] {
        // Only after the venue's name can `VII` be a volume.
        let lettered_volume = part.strip_prefix('V').filter(|rest| !venue.is_empty() && is_roman(rest));
        if work.year.is_none() && venue.is_empty() && is_year(part) {
            work.year = parse_year(part);
        } else if let Some(volume) = volume(part).or(lettered_volume) {
            work.volume = volume.into();
        } else if let Some(page) = page(part) {
            work.page = page.into();
        } else if work.volume.is_empty() && work.page.is_empty() {
            venue.push(part);
        }
    }
    Work { venue: tidy(&venue.join(", ")), ..work }
}

fn is_roman(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| "IVXLC".contains(c))
}

fn volume(part: &str) -> Option<&str> {
    part.strip_prefix(['V', 'v']).filter(|rest| is_code(rest))
}

fn page(part: &str) -> Option<&str> {
    let lettered = part.strip_prefix('p').filter(|rest| is_roman(&rest.to_uppercase()));
    let prefixes = ["ppp ", "P", "p", "ARTN ", "UNSP "];
    prefixes.into_iter().find_map(|prefix| part.strip_prefix(prefix).filter(|rest| is_code(rest))).or(lettered)
}

/// One word with a digit.
fn is_code(text: &str) -> bool {
    !text.contains(' ') && text.contains(|c: char| c.is_ascii_digit())
}
