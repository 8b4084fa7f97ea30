//! PubMed's XML. Unlike its text, it has the references of the papers whose publishers gave them.

use super::pubmed;
use super::tagged::Fields;
use crate::input::bibliography::Corpus;
use crate::input::bibliography::cited::ids;
use crate::input::bibliography::identifiers::dois;
use crate::input::bibliography::work::{Work, tidy};
use crate::input::database::Database;
use crate::input::error::Result;
use crate::input::summary::Log;
use crate::input::text::Text;
use crate::input::xml::{self, Handler, Tag};

pub fn read(text: &mut Text, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    log.note_database(Database::PubMed);
    xml::walk(text, &mut Reader { corpus, log, article: Article::default() })
}

struct Reader<'a, 'b> {
    corpus: &'a mut Corpus,
    log: &'a mut Log<'b>,
    article: Article,
}

#[derive(Default)]
struct Article {
    /// Under the tags of PubMed's text.
    fields: Fields,
    references: Vec<Reference>,
    surname: String,
    /// What kind of id the open element holds.
    id_kind: String,
}

#[derive(Default)]
struct Reference {
    printed: String,
    pmid: String,
    doi: String,
}

impl Handler for Reader<'_, '_> {
    #[rustfmt::skip]
    const NAMES: &'static [&'static str] = &[
        "PubmedArticle", "PubmedBookArticle", "MedlineCitation", "BookDocument", "PMID", "ArticleTitle", "BookTitle",
        "Journal", "Title", "ISOAbbreviation", "Volume", "PubDate", "Year", "MedlineDate", "MedlinePgn", "StartPage",
        "Author", "LastName", "ForeName", "Initials", "CollectiveName", "AffiliationInfo", "Affiliation",
        "PublicationType", "DescriptorName", "Keyword", "ELocationID", "ArticleIdList", "ArticleId", "Reference",
        "Citation",
    ];
    const MIXED: &'static [&'static str] = &["ArticleTitle", "BookTitle", "Keyword", "Affiliation", "Citation"];

    fn open(&mut self, path: &[&str], tag: &Tag) -> Result<()> {
        match path {
            [.., "Reference"] => self.article.references.push(Reference::default()),
            [.., "ArticleId"] => self.article.id_kind = tag.attribute("IdType")?.unwrap_or_else(|| "pubmed".into()),
            [.., "ELocationID"] => self.article.id_kind = tag.attribute("EIdType")?.unwrap_or_default(),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[&str], text: &str) -> Result<()> {
        if !matches!(path, [.., "PubmedArticle" | "PubmedBookArticle"]) {
            return self.article.add(path, text);
        }
        let Article { fields, references, .. } = std::mem::take(&mut self.article);
        let Some(paper) = self.corpus.add(Database::PubMed, pubmed::record(&fields), self.log)? else { return Ok(()) };
        self.log.contents.references |= !references.is_empty();
        references.iter().try_for_each(|Reference { printed, pmid, doi }| {
            let text = format!("{printed} {pmid} {doi}");
            let work = |_: &str| Work { dois: dois(&text), label: tidy(printed), ..ids::work(ids::pubmed(pmid)) };
            self.corpus.cite(paper, &text, work)
        })
    }
}

impl Article {
    fn add(&mut self, path: &[&str], text: &str) -> Result<()> {
        if let Some(reference) = self.references.last_mut().filter(|_| path.contains(&"Reference")) {
            match (path, &*self.id_kind) {
                ([.., "Citation"], _) => reference.printed = text.into(),
                ([.., "ArticleId"], "pubmed") => reference.pmid = text.into(),
                ([.., "ArticleId"], "doi") => reference.doi = text.into(),
                _ => {}
            }
            return Ok(());
        }
        let tag = match path {
            [.., "MedlineCitation" | "BookDocument", "PMID"] => "PMID",
            [.., "ArticleTitle"] => "TI",
            [.., "BookTitle"] => "BTI",
            [.., "Journal", "Title"] => "JT",
            [.., "ISOAbbreviation"] => "TA",
            [.., "Volume"] => "VI",
            [.., "PubDate", "Year" | "MedlineDate"] => "DP",
            [.., "MedlinePgn" | "StartPage"] if self.fields.get("PG").is_none() => "PG",
            [.., "Author", "LastName"] => {
                self.surname = text.into();
                return Ok(());
            }
            [.., "Author", "ForeName"] => return self.add_field("FAU", &format!("{}, {text}", self.surname)),
            [.., "Author", "Initials"] => return self.add_field("AU", &format!("{} {text}", self.surname)),
            [.., "Author", "CollectiveName"] => "CN",
            [.., "Author", "AffiliationInfo", "Affiliation"] => "AD",
            [.., "PublicationType"] => "PT",
            [.., "DescriptorName"] => "MH",
            [.., "Keyword"] => "OT",
            [.., "ArticleId" | "ELocationID"] if self.id_kind == "doi" => {
                return self.add_field("AID", &format!("{text} [doi]"));
            }
            _ => return Ok(()),
        };
        self.add_field(tag, text)
    }

    fn add_field(&mut self, tag: &str, text: &str) -> Result<()> {
        self.fields.start(0, tag, &tidy(text))
    }
}
