//! Scopus CSV, with references in either of its layouts:
//!
//! - `Author, A., Author, B., Title (2001) Source, 1 (2), pp. 3-4`
//! - `Author A.; Author B., Title, Source, 1, 2, pp. 3-4, (2001)`, where the semicolon may be a comma

use super::work::{Work, author_key, described, detailed, doi, dois, is_initials, parse_year, slug};
use super::{Corpus, check_row};
use crate::input::error::Result;
use crate::input::summary::Log;
use crate::input::table::{Header, Rows, Table};
use crate::input::text::Text;

pub fn recognises(header: &Header) -> bool {
    let others = ["EID", "Authors", "Source title", "References", "Cited by"];
    header.has(&["Title", "EID"]) && others.iter().filter(|&&name| header.has(&[name])).count() > 1
}

pub fn read(text: &mut Text, table: &Table, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let header = table.required_header()?;
    let names =
        ["EID", "DOI", "Authors", "Title", "Year", "Page start", "References", "Source title", "Author Keywords"];
    let columns = names.map(|name| header.column(&[name]));
    table.each_row(Rows::new(text, table.delimiter), log, |row| {
        check_row(row, header, columns[0])?;
        let [id, doi_cell, authors, title, year, page, references, journal, keywords] =
            columns.map(|column| row.value(column));
        let author = authors.map(|authors| first_author(&parts(authors)));
        let key = |page| Some(key(author.as_deref().unwrap_or_default(), year?, title?, page));
        let keys = [key(page), key(None)].into_iter().flatten().collect();
        let about =
            detailed(described(&[author.as_deref(), year], title, year), [author.as_deref(), journal, keywords]);
        let paper = corpus.add(Work::record([id.map(Into::into), doi(doi_cell)], keys, about)?);
        corpus.cite(paper, split(references.unwrap_or_default()), reference)
    })
}

/// Splits a list of references at the semicolons that do not separate authors.
fn split(list: &str) -> Vec<&str> {
    let ends_with_year = |piece: &str| year_in(piece).is_some_and(|at| at + 6 == piece.trim_end().len());
    let dated = list.split("; ").filter(|piece| year_in(piece).is_some()).count();
    let year_comes_last = 2 * list.split("; ").filter(|piece| ends_with_year(piece)).count() > dated;
    let (mut references, mut start, mut end) = (Vec::new(), 0, 0);
    for piece in list.split_inclusive("; ") {
        end += piece.len();
        let is_author =
            piece.len() < 60 && piece.matches(',').count() < 2 && !piece.contains(|c: char| c.is_ascii_digit());
        if !(year_comes_last && is_author) || end == list.len() {
            references.push(list[start..end].trim_end_matches([';', ' ']));
            start = end;
        }
    }
    references
}

/// Where the last `(2001)` starts that is followed by no comma, as an issue's number would be.
fn year_in(text: &str) -> Option<usize> {
    let is_year =
        |rest: &str| rest.get(5..6) == Some(")") && parse_year(&rest[1..]).is_some() && !rest[6..].starts_with(',');
    text.rmatch_indices('(').map(|(at, _)| at).find(|&at| is_year(&text[at..]))
}

fn parts(text: &str) -> Vec<&str> {
    text.split([',', ';']).map(str::trim).filter(|part| !part.is_empty()).collect()
}

fn first_author(parts: &[&str]) -> String {
    let with_initials = parts.get(1).is_some_and(|part| is_initials(part));
    parts.iter().take(1 + usize::from(with_initials)).copied().collect::<Vec<_>>().join(" ")
}

/// How many of the first parts name authors.
fn author_parts(parts: &[&str]) -> usize {
    let is_author = |at: usize| {
        let words: Vec<&str> = parts[at].split(' ').collect();
        let ends_with_initials = words.len() <= 5 && words.last().is_some_and(|word| is_initials(word));
        let is_surname =
            words.len() <= 4 && parts.get(at + 1).is_some_and(|next| is_initials(next) && next.contains('.'));
        ends_with_initials || is_surname || ["et al.", "jr.", "jr"].contains(&&*parts[at].to_lowercase())
    };
    (0..parts.len()).take_while(|&at| is_author(at)).count()
}

/// A title counts up to its first comma, since one layout does not mark where it ends.
fn key(author: &str, year: &str, title: &str, page: Option<&str>) -> String {
    let title = slug(parts(title).first().unwrap_or(&""));
    format!("{}:{year}:{title}:{}", author_key(author), slug(page.unwrap_or_default())).trim_end_matches(':').into()
}

fn reference(text: &str) -> Work {
    let ids = dois(text);
    let undated = || Work {
        ids: ids.clone(),
        keys: vec![slug(text)],
        about: described(&[Some(text)], None, None),
        ..Work::default()
    };
    let Some(at) = year_in(text) else { return undated() };
    let (year, after) = (&text[at + 1..at + 5], parts(&text[at + 6..]));
    let before = parts(&text[..at]);
    let (authors, rest) = before.split_at(author_parts(&before));
    let title = match (rest, &after[..]) {
        ([], []) => return undated(),
        ([], [title, ..]) | ([title, ..], []) => (*title).to_owned(),
        _ => rest.join(", "),
    };
    // Only an article's pages tell it apart. Those of a book say which of them are meant.
    let has_volume = |part: &&str| part.starts_with(|c: char| c.is_ascii_digit());
    let details = if after.is_empty() { &rest[1..] } else { &after[1..] };
    let mut from_volume = details.iter().copied().skip_while(|part| !has_volume(part));
    let page = from_volume.find_map(|part| part.strip_prefix("pp. ").or_else(|| part.strip_prefix("p. ")));
    let page = page.and_then(|pages| pages.split(['-', '–', '.']).next());
    let author = first_author(authors);
    let about =
        described(&[Some(author.as_str()).filter(|name| !name.is_empty()), Some(year)], Some(&title), Some(year));
    Work { keys: vec![key(&author, year, &title, page)], ids, about, ..Work::default() }
}
