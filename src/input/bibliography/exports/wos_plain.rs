//! Web of Science plain text: fields under two-letter tags, and `ER` at the end of each record.

use super::tagged::Fields;
use crate::input::bibliography::Corpus;
use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::{Record, Schema};
use crate::input::database::Database;
use crate::input::error::{Fault, Result, quoted, refuse};
use crate::input::summary::Log;
use crate::input::text::Text;

const SCHEMA: &Schema = &[
    (Id, &["UT"]),
    (Doi, &["DI"]),
    (Authors, &["AU"]),
    (Title, &["TI"]),
    (Year, &["PY", "EY", "EA"]),
    (Venue, &["SO"]),
    (ShortVenue, &["J9"]),
    (Volume, &["VL"]),
    (Pages, &["BP", "AR"]),
    (Keywords, &["DE"]),
    (IndexTerms, &["ID"]),
    (AllAuthors, &["AF"]),
    (Addresses, &["C1", "RP"]),
    (TimesCited, &["TC"]),
    (DocumentType, &["DT"]),
    (ReferenceLines, &["CR"]),
];
const MOST_TITLES: usize = 8;

fn tagged(line: &str) -> Option<(&str, &str)> {
    let is_tagged = matches!(line.as_bytes(), [b'A'..=b'Z', b'A'..=b'Z' | b'0'..=b'9', rest @ ..] if matches!(rest, [] | [b' ', ..]));
    is_tagged.then(|| line.split_at(2))
}

/// Whether the text starts with a file header, or holds a whole record. Country codes make edge lists look alike.
pub fn recognises(head: &str) -> bool {
    let top: Vec<&str> = head.lines().map(str::trim_end).filter(|line| !line.is_empty()).take(8).collect();
    let has_header = top.windows(2).any(|pair| pair[0].starts_with("FN ") && pair[1].starts_with("VR 1"));
    let has_record = top.iter().any(|line| line.starts_with("PT ")) && head.lines().any(|line| line.trim_end() == "ER");
    has_header || has_record
}

pub fn read(text: &mut Text, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let (mut fields, mut titles, mut database) = (Fields::default(), 0, Database::WebOfScience);
    while let Some((number, line)) = text.next_line()? {
        let line = line.trim_end();
        // Files that were joined may have the next header on the line of the last end mark.
        let line = line.strip_prefix("EF").filter(|rest| rest.starts_with("FN ")).unwrap_or(line);
        match tagged(line) {
            _ if line.is_empty() => {}
            Some(("FN", name)) if fields.is_empty() => {
                database = if name.contains("OpenAlex") { Database::OpenAlex } else { Database::WebOfScience };
            }
            Some(("VR" | "EF", _)) if fields.is_empty() => {}
            Some(("ER", _)) => {
                let record = Record::new(SCHEMA, |tag| fields.get(tag));
                corpus.add(database, record, log).map_err(|fault| fault.at(number))?;
                fields.clear();
            }
            Some((tag, value)) => {
                if matches!(tag, "PT" | "UT") && fields.get(tag).is_some() {
                    let cause = format!("a new record starts before that of line {} has ended with ER", fields.start);
                    log.skip_bad(Fault::new(cause).at(number))?;
                    fields.clear();
                }
                fields.start(number, tag, value)?;
            }
            None if !fields.is_empty() => fields.extend(line)?,
            None if fields.start == 0 && titles < MOST_TITLES => {
                titles += 1;
                log.notice(format!("line {number} was skipped as a title: {}", quoted(line)));
            }
            None => refuse!(at number, "{} stands outside any record", quoted(line)),
        }
    }
    if fields.is_empty() {
        log.note_database(database);
        return Ok(());
    }
    log.skip_bad(Fault::new("the file is cut short: its last record does not end with ER").at(fields.start))
}
