//! A record's fields as text, whatever the format that they came in.

use super::cited::{ids, scopus};
use super::details::Texts;
use super::identifiers::dois;
use super::markup;
use super::matching::slug;
use super::work::{Details, Kind, Work, first_page, label, parse_year, tidy};
use crate::input::contents::Contents;
use crate::input::database::Database;
use crate::input::error::{Result, quoted, refuse};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Id,
    Doi,
    Authors,
    Title,
    Year,
    Venue,
    ShortVenue,
    Volume,
    Pages,
    /// The authors' own.
    Keywords,
    /// Medical Subject Headings.
    Mesh,
    /// Those that the database adds, such as Keywords Plus.
    IndexTerms,
    /// In full, where `Authors` has only initials or only the first.
    AllAuthors,
    /// The authors' addresses. They give the institutions and the countries, unless those have fields of their own.
    Addresses,
    Institutions,
    /// Names, or codes of two letters.
    Countries,
    TimesCited,
    DocumentType,
    /// A list with separators.
    References,
    /// A list with one reference a line.
    ReferenceLines,
}

/// A format's names for the fields. Of several names for one field, the first that has a value counts.
pub type Schema = [(Field, &'static [&'static str])];

#[derive(Default)]
pub struct Record([String; Field::ReferenceLines as usize + 1]);

impl Record {
    /// Takes the fields from what `value` gives for their names.
    pub fn new<T: AsRef<str>>(schema: &Schema, value: impl Fn(&str) -> Option<T>) -> Self {
        let mut record = Self::default();
        for &(field, names) in schema {
            names.iter().filter_map(|name| value(name)).for_each(|text| record.offer(field, text.as_ref()));
        }
        record
    }

    /// Sets a field that has no value yet. R writes `NA` for none.
    pub fn offer(&mut self, field: Field, text: &str) {
        if self.get(field).is_empty() && text.trim() != "NA" {
            let mut text = text.trim().replace('\u{a0}', " ");
            // Control characters mean nothing in a record, but steer the terminal that a table is piped to.
            if text.bytes().any(|byte| byte < b' ' && byte != b'\n' || byte == 0x7f || byte == 0xc2) {
                text.retain(|c| !c.is_control() || c.is_whitespace());
            }
            self.0[field as usize] = text;
        }
    }

    pub fn get(&self, field: Field) -> &str {
        &self.0[field as usize]
    }

    /// The database that the form of the id shows, in formats that several databases write.
    pub fn database(&self) -> Option<Database> {
        let databases =
            [Database::WebOfScience, Database::Scopus, Database::OpenAlex, Database::Lens, Database::Dimensions];
        databases.into_iter().find(|&database| self.id_in(database).is_some())
    }

    fn id_in(&self, database: Database) -> Option<String> {
        let id = self.get(Field::Id);
        match database {
            Database::WebOfScience => ids::wos(id),
            Database::Scopus => ids::scopus(id),
            Database::OpenAlex => ids::openalex(id),
            Database::Lens => ids::lens(id),
            Database::Dimensions => ids::dimensions(id),
            Database::ICite | Database::PubMed => ids::pubmed(id),
            _ => None,
        }
    }

    fn first_author(&self, database: Database) -> String {
        let authors = self.get(Field::Authors);
        let first = authors.split([';', '|', '\n']).next().unwrap_or_default();
        match database {
            Database::Scopus => scopus::first_author(first),
            Database::WebOfScience => first.replace(',', ""),
            Database::ICite => first.split(',').next().unwrap_or_default().into(),
            // Lens writes a missing given name so.
            _ => first.trim_start_matches("null ").into(),
        }
    }

    /// A date may start with its month, as that of early access does.
    fn year(&self) -> Option<i16> {
        let date = self.get(Field::Year);
        parse_year(date).or_else(|| date.split([' ', '-', '/', '.']).find_map(parse_year))
    }

    fn terms(&self, field: Field) -> Vec<Box<str>> {
        let list = markup::plain(self.get(field));
        list.split([';', '|', '；']).map(tidy).filter(|term| !term.is_empty()).collect()
    }

    pub fn contents(&self) -> Contents {
        let has = |fields: &[Field]| fields.iter().any(|&field| !self.get(field).is_empty());
        Contents {
            references: has(&[Field::References, Field::ReferenceLines]),
            keywords: has(&[Field::Keywords, Field::Mesh, Field::IndexTerms]),
            authors: has(&[Field::Authors, Field::AllAuthors]),
        }
    }

    fn texts(&self) -> Texts<'_> {
        Texts {
            authors: Some(self.get(Field::AllAuthors))
                .filter(|all| !all.is_empty())
                .unwrap_or(self.get(Field::Authors)),
            addresses: self.get(Field::Addresses),
            institutions: self.get(Field::Institutions),
            countries: self.get(Field::Countries),
            times_cited: self.get(Field::TimesCited),
            document_type: self.get(Field::DocumentType),
        }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.0.iter().map(String::len).sum::<usize>()
    }

    /// Refuses a record that nothing names.
    pub fn check(&self, database: Database) -> Result<()> {
        if database == Database::ICite && self.id_in(database).is_none() {
            refuse!("the PMID {} is not a whole number", quoted(self.get(Field::Id)));
        }
        let has_title = || !markup::plain(self.get(Field::Title)).trim().is_empty();
        if self.get(Field::Id).is_empty() && dois(self.get(Field::Doi)).is_empty() && !has_title() {
            refuse!("the record has neither an identifier nor a title");
        }
        Ok(())
    }

    /// For a record that has passed [`Self::check`].
    pub fn work(&self, database: Database) -> Work {
        let (author, year) = (self.first_author(database), self.year());
        let [title, venue, short_venue] =
            [Field::Title, Field::Venue, Field::ShortVenue].map(|field| tidy(&markup::plain(self.get(field))));
        let year_text = year.map(|year| year.to_string()).unwrap_or_default();
        let label = match database {
            Database::WebOfScience => {
                label(&[&author, &year_text, if short_venue.is_empty() { &venue } else { &short_venue }])
            }
            _ if author.is_empty() => Box::default(),
            _ => label(&[&author, &year_text]),
        };
        let dois: Vec<_> = dois(self.get(Field::Doi)).into_iter().take(1).collect();
        let page = first_page(self.get(Field::Pages));
        let mut id = self.id_in(database).unwrap_or_else(|| self.get(Field::Id).into());
        if id.is_empty() && dois.is_empty() {
            id = Some(slug(&[&label, &title, self.get(Field::Volume), page].join(" ")))
                .filter(|id| !id.is_empty())
                .unwrap_or_else(|| title.to_string());
        }
        let [mesh, index_terms] = [Field::Mesh, Field::IndexTerms].map(|field| self.terms(field).join("\n").into());
        Work {
            kind: Kind::Record,
            ids: Some(id).into_iter().filter(|id| !id.is_empty()).map(Into::into).collect(),
            dois,
            text: Box::default(),
            label,
            author: tidy(&author),
            year,
            title,
            venue,
            short_venue,
            volume: self.get(Field::Volume).into(),
            page: page.into(),
            keywords: self.terms(Field::Keywords),
            database: Some(database),
            details: Some(Box::new(Details { mesh, index_terms, ..self.texts().details(database) })),
        }
    }
}
