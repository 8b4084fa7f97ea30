//! PubMed's text, which it also calls MEDLINE and NBIB.

use super::tagged::{self, Fields};
use crate::input::bibliography::Corpus;
use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::{Record, Schema};
use crate::input::database::Database;
use crate::input::error::Result;
use crate::input::summary::Log;
use crate::input::text::Text;

const SCHEMA: &Schema = &[
    (Id, &["PMID"]),
    (Authors, &["AU", "CN"]),
    (Year, &["DP"]),
    (Venue, &["JT", "BTI"]),
    (ShortVenue, &["TA"]),
    (Volume, &["VI"]),
    (Pages, &["PG"]),
    (AllAuthors, &["FAU"]),
    (DocumentType, &["PT"]),
];

/// For `TI  - A title`.
fn split(line: &str) -> Option<(&str, &str)> {
    let (tag, rest) = line.split_at_checked(4)?;
    let (tag, value) = (tag.trim_end(), rest.strip_prefix(['-', '–'])?);
    (!tag.is_empty() && tag.bytes().all(|byte| byte.is_ascii_uppercase())).then_some((tag, value))
}

pub fn recognises(head: &str) -> bool {
    tagged::starts_record(head, split, ["PMID", "PMID"])
}

pub fn read(text: &mut Text, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    tagged::each_record(text, split, "PMID", |fields| corpus.add(Database::PubMed, record(fields), log).map(drop))
}

/// The reader of the XML fills the same fields.
pub(super) fn record(fields: &Fields) -> Record {
    let lines = |tag| fields.get(tag).unwrap_or_default().lines();
    let mut record = Record::new(SCHEMA, |tag| fields.get(tag));
    // Brackets mark a title that was translated.
    let title = fields.get("TI").or(fields.get("BTI")).unwrap_or_default().trim_end_matches('.');
    record.offer(Title, title.strip_prefix('[').and_then(|title| title.strip_suffix(']')).unwrap_or(title));
    record.offer(Doi, lines("AID").chain(lines("LID")).find_map(|id| id.strip_suffix("[doi]")).unwrap_or_default());
    record.offer(Keywords, &fields.list("OT").replace('*', ""));
    // A star marks a main subject, and a slash a qualifier such as `therapy`.
    let headings = lines("MH").map(|heading| heading.split('/').next().unwrap_or(heading).trim_start_matches('*'));
    record.offer(Mesh, &headings.collect::<Vec<_>>().join(";"));
    let addresses = lines("AD").map(|address| address.split(" Electronic address:").next().unwrap_or(address));
    let addresses = addresses.map(|address| {
        address.rsplit_once(' ').filter(|(_, last)| last.contains('@')).map_or(address, |(rest, _)| rest)
    });
    record.offer(Addresses, &addresses.collect::<Vec<_>>().join("\n"));
    record
}
