//! OpenAlex works: a page of the API, an array, a single work, JSON Lines, or the web site's CSV.

use serde_json::Value;

use super::work::{Work, described, detailed, doi};
use super::{Corpus, check_row};
use crate::input::error::{Result, refuse};
use crate::input::json::{self, Outline, scalar};
use crate::input::summary::Log;
use crate::input::table::{Header, Rows, Table};
use crate::input::text::Text;

const OUTLINE: Outline = Outline {
    containers: &["results"],
    fields: &["id", "doi", "title", "display_name", "publication_year", "authorships", "referenced_works"],
};

pub fn read_json(text: &mut Text, corpus: &mut Corpus) -> Result<()> {
    json::each_object(text, &OUTLINE, |_, work| {
        let field = |key| scalar(work.get(key));
        let Some(id) = field("id") else {
            refuse!(
                "this JSON is neither OpenAlex works, each with an id, nor a VOSviewer network; save the graph as an edge list or GraphML"
            );
        };
        let references: Option<Vec<&str>> = match work.get("referenced_works") {
            None | Some(Value::Null) => Some(Vec::new()),
            Some(list) => list.as_array().and_then(|list| list.iter().map(Value::as_str).collect()),
        };
        let Some(references) = references else { refuse!("referenced_works is not a list of ids") };
        let author = scalar(work.get("authorships").and_then(|all| all.pointer("/0/author/display_name")));
        let fields =
            [field("doi"), author, field("title").or_else(|| field("display_name")), field("publication_year")];
        add(corpus, &id, fields.each_ref().map(Option::as_deref), references)
    })
}

pub fn recognises(header: &Header) -> bool {
    let has_details = header.has(&["publication_year"]) && header.has(&["display_name"]);
    header.has(&["id"]) && (has_details || header.has(&["referenced_works"]))
}

pub fn read_csv(text: &mut Text, table: &Table, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let header = table.required_header()?;
    let names: [&[&str]; 6] = [
        &["id"],
        &["doi"],
        &["authorships.author.display_name"],
        &["title", "display_name"],
        &["publication_year"],
        &["referenced_works"],
    ];
    let columns = names.map(|names| header.column(names));
    table.each_row(Rows::new(text, table.delimiter), log, |row| {
        check_row(row, header, columns[0])?;
        let [id, doi, authors, title, year, references] = columns.map(|column| row.value(column));
        let Some(id) = id else { refuse!("the column id is missing") };
        if row.width() == 1 && !short_id(id).starts_with('W') {
            refuse!("{} is no record: it is a single cell, and not the id of a work", row.quoted());
        }
        let author = authors.and_then(|authors| authors.split('|').next());
        // The web site separates ids by bars, and pandas writes a Python list.
        let references = references.unwrap_or_default().split(['|', ';', ',', '[', ']', '\'', '"']);
        add(corpus, id, [doi, author, title, year], references)
    })
}

fn add<'a>(
    corpus: &mut Corpus,
    id: &str,
    fields: [Option<&str>; 4],
    references: impl IntoIterator<Item = &'a str>,
) -> Result<()> {
    let [doi_field, author, title, year] = fields;
    let about = detailed(described(&[author, year.filter(|_| author.is_some())], title, year), [author, None, None]);
    let paper = corpus.add(Work::record([Some(short_id(id)), doi(doi_field)], Vec::new(), about)?);
    corpus.cite(paper, references, |id| Work { ids: vec![short_id(id)], ..Work::default() })
}

/// `W123` for `https://openalex.org/W123`.
fn short_id(id: &str) -> String {
    id.rsplit_once("openalex.org/").map_or(id, |(_, short)| short).into()
}
