//! BibTeX of any origin. The references are in `Cited-References` (Web of Science) or `references` (Scopus).

mod entry;
mod latex;

use entry::{Start, Values};
use rustc_hash::FxHashMap;

use super::tagged::times_cited;
use crate::input::bibliography::Corpus;
use crate::input::bibliography::cited::ids;
use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::{Record, Schema};
use crate::input::database::Database;
use crate::input::error::{Fault, Result, quoted, refuse};
use crate::input::limits;
use crate::input::summary::Log;
use crate::input::text::Text;

const SCHEMA: &Schema = &[
    (Id, &["unique-id"]),
    (Doi, &["doi"]),
    (Title, &["title"]),
    (Year, &["year", "date", "earlyaccessdate"]),
    (Venue, &["journal", "journaltitle", "booktitle"]),
    (ShortVenue, &["journal-iso", "abbrev_source_title", "shortjournal"]),
    (Volume, &["volume"]),
    (Pages, &["pages", "article-number", "art_number"]),
    (IndexTerms, &["keywords-plus"]),
    (TimesCited, &["times-cited"]),
    (DocumentType, &["document_type", "type"]),
    (References, &["references"]),
];

/// Bytes of the text that `@string` may give a name.
const LONGEST_STRING: usize = 4096;

pub fn recognises(head: &str) -> bool {
    let mut lines = head.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('%')).take(10);
    lines.any(|line| Start::of(line).is_some_and(|start| !start.is_formula())) && head.contains('=')
}

pub fn read(text: &mut Text, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let mut reader = Reader { strings: FxHashMap::default(), corpus, log };
    // The lines up to one that surely starts an entry, so that a brace left open spoils no later entries.
    let (mut lines, mut start, mut may_be_closed) = (String::new(), 0, true);
    while let Some((number, line)) = text.next_line()? {
        // The Web of Science indents the further lines of a value, and these may start with anything.
        if Start::of(line).is_some() && (may_be_closed || !line.starts_with("   ")) {
            reader.add_entries(&lines, start)?;
            (lines, start) = (String::new(), number);
        }
        if lines.len() > limits::ITEM {
            refuse!(at start, "{}", limits::too_long("the entry"));
        }
        if start > 0 {
            lines.extend([line.trim_end(), "\n"]);
            may_be_closed = line.trim_end().ends_with(['}', ')']) || line.trim().is_empty();
        }
    }
    reader.add_entries(&lines, start)
}

struct Reader<'a, 'b> {
    strings: FxHashMap<String, String>,
    corpus: &'a mut Corpus,
    log: &'a mut Log<'b>,
}

impl Reader<'_, '_> {
    fn add_entries(&mut self, mut rest: &str, mut line: u64) -> Result<()> {
        let (mut counted, mut is_damaged) = (rest, false);
        while let Some(start) = Start::find(rest) {
            line += counted[..counted.len() - start.body.len()].matches('\n').count() as u64;
            (counted, rest) = (start.body, start.body);
            if start.is("comment") || start.is("preamble") {
                rest = start.skipped();
                continue;
            }
            let values =
                if is_damaged { Err(Fault::new("the entry follows one that has no end")) } else { start.values() };
            match self.log.unless_bad(values).map_err(|fault| fault.at(line))? {
                Some((values, after)) => {
                    self.add_entry(&start, &values).map_err(|fault| fault.at(line))?;
                    rest = after;
                }
                None => is_damaged = true,
            }
        }
        Ok(())
    }

    fn add_entry(&mut self, start: &Start, values: &Values) -> Result<()> {
        if !start.is("string") {
            let field = |name: &str| values.get(name).map(|pieces| latex::plain(&joined(pieces, &self.strings)));
            return add(field, self.corpus, self.log);
        }
        for (name, pieces) in values {
            let text = joined(pieces, &self.strings);
            if text.len() > LONGEST_STRING {
                refuse!("the @string {} is longer than the limit of {LONGEST_STRING} bytes", quoted(name));
            }
            self.strings.insert(name.clone(), text);
        }
        Ok(())
    }
}

/// A piece without braces or quotes is a number, or the name of a string.
fn joined(pieces: &[&str], strings: &FxHashMap<String, String>) -> String {
    let mut text = String::new();
    for &piece in pieces {
        text.push_str(match piece.as_bytes() {
            [b'{' | b'"', .., _] => &piece[1..piece.len() - 1],
            _ => strings.get(&piece.to_lowercase()).map_or(piece, String::as_str),
        });
    }
    text
}

fn add(field: impl Fn(&str) -> Option<String>, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let mut record = Record::new(SCHEMA, |name| field(name).map(|value| value.replace('\n', " ")));
    record.offer(Id, &field("url").and_then(|url| ids::scopus(&url)).unwrap_or_default());
    let is_scopus = field("source").as_deref() == Some("Scopus");
    let database = record.database().unwrap_or(if is_scopus { Database::Scopus } else { Database::Unknown });

    let authors = field("author").unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
    record.offer(Authors, authors.split(" and ").next().unwrap_or_default());
    record.offer(AllAuthors, &authors.trim_end_matches(" and others").replace(" and ", ";"));
    record.offer(TimesCited, times_cited(&field("note").unwrap_or_default()));
    let [address_list, affiliations] = ["affiliation", "affiliations"].map(|name| field(name).unwrap_or_default());
    if database == Database::WebOfScience {
        // Each address starts with its authors, and nothing marks where they end.
        record.offer(Countries, &address_list.replace(';', ","));
        record.offer(Institutions, &affiliations.replace('\n', " "));
    } else {
        [affiliations, address_list].iter().for_each(|list| record.offer(Addresses, &list.replace('\n', " ")));
    }
    let keywords = field("keywords").or_else(|| field("keyword")).unwrap_or_default();
    record.offer(Keywords, &field("author_keywords").unwrap_or_default());
    match database {
        Database::Scopus => record.offer(IndexTerms, &keywords),
        // Reference managers put commas between keywords.
        Database::Unknown if !keywords.contains(';') => record.offer(Keywords, &keywords.replace([',', '，'], ";")),
        _ => record.offer(Keywords, &keywords),
    }
    // Each reference ends with a full stop that the plain text does not have.
    let references = field("cited-references").unwrap_or_default() + "\n";
    record.offer(ReferenceLines, &references.replace(".\n", "\n"));
    corpus.add(database, record, log).map(drop)
}
