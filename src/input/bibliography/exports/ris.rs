//! RIS of any origin. Scopus lists the references in a note, and the Web of Science under `CR` if at all.

use super::tagged::{Fields, times_cited};
use crate::input::bibliography::Corpus;
use crate::input::bibliography::cited::ids;
use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::{Record, Schema};
use crate::input::database::Database;
use crate::input::error::{Fault, Result};
use crate::input::summary::Log;
use crate::input::text::Text;

/// The tag that the note with the references is given here.
const NOTE: &str = "references";
const SCHEMA: &Schema = &[
    (Doi, &["DO", "DI"]),
    (Authors, &["AU", "A1"]),
    (Title, &["TI", "T1", "CT", "BT"]),
    (Year, &["PY", "Y1", "DA", "C6"]),
    (Venue, &["T2", "JF", "JO", "C3"]),
    (ShortVenue, &["J9", "J2", "JA"]),
    (Volume, &["VL"]),
    (Pages, &["SP", "C7"]),
    (Addresses, &["AD"]),
    (DocumentType, &["M3"]),
    (ReferenceLines, &[NOTE, "CR"]),
];

/// For `TI  - A title`.
fn tagged(line: &str) -> Option<(&str, &str)> {
    let has_tag = matches!(line.as_bytes(), [b'A'..=b'Z', b'A'..=b'Z' | b'0'..=b'9', ..]);
    let value = has_tag.then(|| line[2..].strip_prefix(char::is_whitespace))??.trim_start().strip_prefix(['-', '–'])?;
    value.chars().next().is_none_or(char::is_whitespace).then(|| (&line[..2], value.trim()))
}

pub fn recognises(head: &str) -> bool {
    head.lines().take(10).any(|line| tagged(line.trim_end()).is_some_and(|(tag, _)| tag == "TY"))
}

pub fn read(text: &mut Text, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let mut fields = Fields::default();
    while let Some((number, line)) = text.next_line()? {
        match tagged(line.trim_end()) {
            Some(("ER", _)) => {
                add(&fields, corpus, log).map_err(|fault| fault.at(number))?;
                fields.clear();
            }
            Some(("TY", _)) if !fields.is_empty() => {
                let cause = format!("a new record starts before that of line {} has ended with ER", fields.start);
                log.skip_bad(Fault::new(cause).at(number))?;
                fields.clear();
                fields.start(number, "TY", "")?;
            }
            Some((tag, value)) => match value.strip_prefix("References:").filter(|_| tag == "N1") {
                Some(references) => fields.start(number, NOTE, references)?,
                None => fields.start(number, tag, value)?,
            },
            // Providers write their names between the records.
            None if fields.is_empty() || line.trim().is_empty() => {}
            None => fields.extend(line)?,
        }
    }
    if fields.is_empty() {
        return Ok(());
    }
    log.skip_bad(Fault::new("the file is cut short: its last record does not end with ER").at(fields.start))
}

fn add(fields: &Fields, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let mut record = Record::new(SCHEMA, |tag| fields.get(tag));
    let id = fields.get("AN").and_then(ids::wos).or_else(|| fields.get("UR").and_then(ids::scopus));
    record.offer(Id, &id.unwrap_or_default());
    record.offer(Keywords, &fields.list("KW"));
    record.offer(TimesCited, times_cited(fields.get("N1").unwrap_or_default()));
    let is_scopus = fields.get("DB") == Some("Scopus") || fields.get(NOTE).is_some();
    let database = record.database().unwrap_or(if is_scopus { Database::Scopus } else { Database::Unknown });
    corpus.add(database, record, log).map(drop)
}
