//! References of Scopus, in the layouts that it has had:
//!
//! - `Author, A., Author, B., Title (2001) Source, 1 (2), pp. 3-4`, until 2023
//! - `Author A., Author B., Title, Source, 1, 2, pp. 3-4, (2001)`, also with semicolons between the authors
//! - `Author, Anna, Title, Source, 1, 2, pp. 3-4, (2001)`, since 2025

use crate::input::bibliography::identifiers::dois;
use crate::input::bibliography::work::{Work, first_page, label, parse_year, tidy};

/// Splits a list at the semicolons that neither separate authors nor stand inside a title.
pub fn split(list: &str) -> Vec<&str> {
    let commas_separate_authors = list.split("; ").any(|piece| authors(&parts(piece)).names > 1);
    let pieces: Vec<&str> = list.split_inclusive("; ").collect();
    let (mut references, mut start, mut end, mut in_authors) = (Vec::new(), 0, 0, false);
    for (at, piece) in pieces.iter().enumerate() {
        end += piece.len();
        let is_undated = year_in(piece).is_none();
        // A group among the authors has no initials.
        let is_group = in_authors && !piece.contains(',');
        in_authors = is_undated && !commas_separate_authors && (is_group || is_one_author(piece));
        let title_goes_on = |next: &&str| next.starts_with(char::is_lowercase) && !starts_reference(next);
        let goes_on = pieces.get(at + 1).is_some_and(|next| in_authors || is_undated && title_goes_on(next));
        if !goes_on {
            references.push(list[start..end].trim_end_matches([';', ' ']));
            start = end;
        }
    }
    references
}

fn is_one_author(piece: &str) -> bool {
    let parts = parts(piece);
    !parts.is_empty() && authors(&parts).parts == parts.len()
}

fn starts_reference(piece: &str) -> bool {
    ["undefined", "http", "www."].iter().any(|start| piece.starts_with(start)) || authors(&parts(piece)).names > 0
}

/// Where the last `(2001)` starts that is followed by no comma, as an issue's number would be.
pub fn year_in(text: &str) -> Option<usize> {
    let is_year =
        |rest: &str| rest.get(5..6) == Some(")") && parse_year(&rest[1..]).is_some() && !rest[6..].starts_with(',');
    text.rmatch_indices('(').map(|(at, _)| at).find(|&at| is_year(&text[at..]))
}

fn parts(text: &str) -> Vec<&str> {
    text.split([',', ';']).map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// Such as `A.`, `J.-P.` and `Yu.A.`.
fn is_initials(text: &str) -> bool {
    let is_initial = |piece: &str| piece.starts_with(char::is_uppercase) && piece.chars().count() <= 2;
    let mut pieces = text.split(['.', '-', ' ']).filter(|piece| !piece.is_empty()).peekable();
    pieces.peek().is_some() && (text.contains('.') || text.chars().count() == 1) && pieces.all(is_initial)
}

/// A few words without digits, of which the last starts with a capital.
fn is_name(text: &str) -> bool {
    let last = text.rsplit([' ', '-', '\'', '’', '(']).next().unwrap_or_default();
    let is_capitalised =
        text.starts_with(char::is_uppercase) && !text.contains(' ') || !last.starts_with(char::is_lowercase);
    text.split(' ').count() <= 4 && is_capitalised && !text.contains(|c: char| c.is_ascii_digit() || ":?/".contains(c))
}

fn is_given_name(text: &str) -> bool {
    let is_particle = |word: &str| word.len() <= 3 && !["of", "and", "the", "in", "for", "on"].contains(&word);
    is_name(text) && text.split(' ').all(|word| !word.starts_with(char::is_lowercase) || is_particle(word))
}

/// Such as `van Abc D.E.`, or `Abc DE`.
fn is_name_with_initials(text: &str) -> bool {
    let Some((surname, last)) = text.rsplit_once(' ') else { return false };
    let is_undotted = last.len() <= 2 && last.chars().all(char::is_uppercase) && surname.contains(char::is_lowercase);
    let is_short =
        surname.split(' ').filter(|word| !is_initials(word)).count() <= if last.contains('.') { 4 } else { 2 };
    (is_initials(last) || is_undotted) && is_short && !surname.contains(|c: char| c.is_ascii_digit() || c == ':')
}

/// The authors at the start of a reference.
#[derive(Default)]
struct Authors {
    /// As `Surname A.B.`.
    first: String,
    names: usize,
    /// How many parts they take.
    parts: usize,
}

fn authors(parts: &[&str]) -> Authors {
    let mut found = Authors::default();
    loop {
        let (name, length) = match parts[found.parts..] {
            [word, ..]
                if found.names > 0 && ["et al.", "et al", "jr.", "jr", "iii"].contains(&&*word.to_lowercase()) =>
            {
                found.parts += 1;
                continue;
            }
            [surname, initials, ..] if is_name(surname) && is_initials(initials) => {
                (format!("{surname} {initials}"), 2)
            }
            [name, ..] if is_name_with_initials(name) && !is_journal_of(&parts[found.parts..]) => (name.into(), 1),
            [surname, given, ref rest @ ..]
                if found.names == 0
                    && is_name(surname)
                    && is_given_name(given)
                    && !rest.first().is_some_and(|part| is_detail(part)) =>
            {
                (with_initials(surname, given), 2)
            }
            _ => return found,
        };
        if found.names == 0 {
            found.first = name;
        }
        (found.names, found.parts) = (found.names + 1, found.parts + length);
    }
}

/// Whether a volume follows the first part, as in `Phys. Rev. B, 66`.
fn is_journal_of(parts: &[&str]) -> bool {
    parts.get(1).is_some_and(|next| is_detail(next)) && !parts[0].ends_with('.')
}

fn with_initials(surname: &str, given: &str) -> String {
    let words = given.split([' ', '.', '-']).filter_map(|word| word.chars().next().filter(|c| c.is_uppercase()));
    format!("{surname} {}", words.flat_map(|initial| [initial, '.']).collect::<String>()).trim_end().into()
}

/// The first of a record's authors, as `Surname A.B.`. For some months of 2025 Scopus wrote `A.B., Surname, Given`.
pub fn first_author(list: &str) -> String {
    match parts(list.split(';').next().unwrap_or_default())[..] {
        [initials, surname, ..] if is_initials(initials) && !is_initials(surname) => format!("{surname} {initials}"),
        ref parts => Some(authors(parts).first).filter(|name| !name.is_empty()).unwrap_or_else(|| parts.join(" ")),
    }
}

fn pages(part: &str) -> Option<&str> {
    let rest = ["pp. ", "p. ", "PP. ", "P. "].into_iter().find_map(|prefix| part.strip_prefix(prefix))?;
    let first = first_page(rest).trim_end_matches('.');
    (!first.contains(' ') && (part.starts_with('p') || first.contains(|c: char| c.is_ascii_digit()))).then_some(first)
}

/// The number in `12`, `12 (3)`, `12 A`, `E93-A` or `3099 LNCS`.
fn volume(part: &str) -> Option<&str> {
    let mut words = part.split(" (").next()?.split(' ');
    let number = words.next()?.trim_end_matches('.');
    let is_number =
        number.chars().take(2).any(|c| c.is_ascii_digit()) && number.matches(char::is_alphabetic).count() <= 2;
    (is_number && words.all(|word| word.len() <= 5 && !word.contains(char::is_lowercase))).then_some(number)
}

/// A volume, an issue or pages.
fn is_detail(part: &str) -> bool {
    volume(part).or(pages(part)).is_some()
}

pub fn parse(text: &str) -> Work {
    let at = year_in(text);
    let (before, after) = at.map_or((text, ""), |at| (&text[..at], &text[at + 6..]));
    // Publishers, places and addresses follow an empty part or a full stop.
    let [before, after] = [before, after].map(|half| half.split(", ,").next().unwrap_or(half));
    let (before, after) = (parts(before), parts(after.split(". ,").next().unwrap_or(after)));
    let Authors { first: author, parts: author_parts, .. } = authors(&before);
    let before = &before[author_parts..];

    let (title, venue, details) = if after.is_empty() {
        let (names, details) = before.split_at(details_start(before));
        let (venue, title) = names.split_last().unwrap_or((&"", &[]));
        (title.join(", "), (*venue).to_owned(), details)
    } else {
        let (venue, details) = after.split_at(after.iter().skip(1).take_while(|part| !is_detail(part)).count() + 1);
        (before.join(", "), venue.join(", "), details)
    };
    let year = at.map_or("", |at| &text[at + 1..at + 5]);
    let name = [author.as_str(), &title, &venue].into_iter().find(|name| !name.is_empty()).unwrap_or_default();
    Work {
        dois: dois(text),
        label: if year.is_empty() { tidy(text) } else { label(&[name, year]) },
        author: tidy(&author),
        year: parse_year(year),
        title: tidy(&title),
        venue: tidy(&venue),
        volume: details.first().and_then(|part| volume(part)).unwrap_or_default().into(),
        page: details.iter().find_map(|part| pages(part)).unwrap_or_default().into(),
        ..Work::default()
    }
}

/// Where volume, issue and pages start. They come last, and an issue may be a word such as `SUPPL. 1` or `March`.
fn details_start(parts: &[&str]) -> usize {
    let end = parts.len() - usize::from(parts.last().is_some_and(|part| pages(part).is_some()));
    let is_volume =
        |&at: &usize| volume(parts[at]).is_some() && parts[at + 1..end].iter().all(|issue| issue.len() <= 14);
    (end.saturating_sub(2).max(1)..end).find(is_volume).unwrap_or(end)
}
