//! The tagged texts of EndNote and RefWorks, which CNKI writes too. They have no references.

use super::tagged::{self, Split};
use crate::input::bibliography::Corpus;
use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::{Record, Schema};
use crate::input::database::Database;
use crate::input::error::Result;
use crate::input::summary::Log;
use crate::input::text::Text;

pub struct Manager {
    split: Split,
    /// The tag that starts a record, and that of its title.
    marks: [&'static str; 2],
    keywords: &'static str,
    schema: &'static Schema,
}

pub const ENDNOTE: Manager = Manager {
    split: |line| tag_and_value(line).filter(|(tag, _)| tag.starts_with('%')),
    marks: ["%0", "%T"],
    keywords: "%K",
    schema: &[
        (Doi, &["%R"]),
        (Authors, &["%A"]),
        (Title, &["%T"]),
        (Year, &["%D", "%8"]),
        (Venue, &["%J", "%B"]),
        (Volume, &["%V"]),
        (Pages, &["%P"]),
        (Addresses, &["%+"]),
        (DocumentType, &["%0"]),
    ],
};

pub const REFWORKS: Manager = Manager {
    split: |line| tag_and_value(line).filter(|(tag, _)| tag.bytes().all(|byte| byte.is_ascii_alphanumeric())),
    marks: ["RT", "T1"],
    keywords: "K1",
    schema: &[
        (Doi, &["DO"]),
        (Authors, &["A1"]),
        (Title, &["T1"]),
        (Year, &["YR", "FD"]),
        (Venue, &["JF", "T2"]),
        (ShortVenue, &["JO"]),
        (Volume, &["VO", "vo"]),
        (Pages, &["SP"]),
        (Addresses, &["AD"]),
        (DocumentType, &["RT"]),
    ],
};

fn tag_and_value(line: &str) -> Option<(&str, &str)> {
    line.split_at_checked(2).filter(|(_, value)| value.chars().next().is_none_or(char::is_whitespace))
}

impl Manager {
    pub fn recognises(&self, head: &str) -> bool {
        // Two codes on a line may be a link, but a type of reference is a word.
        let names_type = |(tag, value): (&str, &str)| tag == self.marks[0] && value.contains(char::is_lowercase);
        tagged::starts_record(head, self.split, self.marks) && head.lines().filter_map(self.split).any(names_type)
    }

    pub fn read(&self, text: &mut Text, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
        tagged::each_record(text, self.split, self.marks[0], |fields| {
            let mut record = Record::new(self.schema, |tag| fields.get(tag));
            record.offer(Keywords, &fields.list(self.keywords));
            corpus.add(Database::Unknown, record, log).map(drop)
        })
    }
}
