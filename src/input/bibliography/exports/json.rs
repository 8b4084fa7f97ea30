//! Works as the APIs of OpenAlex, Crossref, Semantic Scholar, Lens and iCite give them: a page, an array, a single work,
//! or JSON Lines.

use serde_json::Value;

use crate::input::bibliography::Corpus;
use crate::input::bibliography::cited::ids;
use crate::input::bibliography::identifiers::dois;
use crate::input::bibliography::markup;
use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::{Record, Schema};
use crate::input::bibliography::work::{Work, first_page, label, parse_year, tidy};
use crate::input::database::Database;
use crate::input::error::{Result, refuse};
use crate::input::format::Format;
use crate::input::json::{self, Outline, scalar};
use crate::input::summary::Log;
use crate::input::text::Text;
use crate::text::counted;

/// Gives a text that stands for the reference, and the work.
type ReadReference = fn(&Value) -> (String, Work);

/// A name is a path of keys and indices. `*` stands for all items of a list, `+` joins two values, and `,`
/// joins two values of each item.
struct Api {
    database: Database,
    /// The key of a page's list of works.
    list: &'static str,
    schema: &'static Schema,
    /// The keys that the list of references may have, and what reads its items.
    references: (&'static [&'static str], ReadReference),
}

const OPENALEX: Api = Api {
    database: Database::OpenAlex,
    list: "results",
    schema: &[
        (Id, &["id"]),
        (Doi, &["doi"]),
        (Authors, &["authorships/0/author/display_name"]),
        (Title, &["title", "display_name"]),
        (Year, &["publication_year"]),
        (Venue, &["primary_location/source/display_name"]),
        (Volume, &["biblio/volume"]),
        (Pages, &["biblio/first_page"]),
        (Keywords, &["keywords/*/display_name"]),
        (Mesh, &["mesh/*/descriptor_name"]),
        (AllAuthors, &["authorships/*/author/display_name"]),
        (Institutions, &["authorships/*/institutions/*/display_name"]),
        (Countries, &["authorships/*/countries/*", "authorships/*/institutions/*/country_code"]),
        (TimesCited, &["cited_by_count"]),
        (DocumentType, &["type"]),
    ],
    references: (&["referenced_works"], |item| by_id(Some(item), ids::openalex)),
};
const CROSSREF: Api = Api {
    database: Database::Crossref,
    list: "items",
    schema: &[
        (Doi, &["DOI"]),
        (Authors, &["author/0/family+author/0/given", "author/0/name"]),
        (Title, &["title/0"]),
        (Year, &["published-print/date-parts/0/0", "issued/date-parts/0/0", "published/date-parts/0/0"]),
        (Venue, &["container-title/0"]),
        (ShortVenue, &["short-container-title/0"]),
        (Volume, &["volume"]),
        (Pages, &["page", "article-number"]),
        (AllAuthors, &["author/*/family,given"]),
        (Addresses, &["author/*/affiliation/*/name"]),
        (TimesCited, &["is-referenced-by-count"]),
        (DocumentType, &["type"]),
    ],
    references: (&["reference"], crossref_reference),
};
const SEMANTIC_SCHOLAR: Api = Api {
    database: Database::SemanticScholar,
    list: "data",
    schema: &[
        (Id, &["paperId"]),
        (Doi, &["externalIds/DOI"]),
        (Authors, &["authors/0/name"]),
        (Title, &["title"]),
        (Year, &["year"]),
        (Venue, &["journal/name", "venue"]),
        (AllAuthors, &["authors/*/name"]),
        (Addresses, &["authors/*/affiliations/*"]),
        (TimesCited, &["citationCount"]),
        (DocumentType, &["publicationTypes/0"]),
    ],
    references: (&["references"], semantic_scholar_reference),
};
const LENS: Api = Api {
    database: Database::Lens,
    list: "data",
    schema: &[
        (Id, &["lens_id"]),
        (Doi, &["external_ids/*/value"]),
        (Authors, &["authors/0/last_name+authors/0/initials"]),
        (Title, &["title"]),
        (Year, &["year_published"]),
        (Venue, &["source/title"]),
        (Keywords, &["keywords/*"]),
        (Mesh, &["mesh_terms/*/mesh_heading"]),
        (IndexTerms, &["fields_of_study/*"]),
        (AllAuthors, &["authors/*/last_name,first_name"]),
        (Institutions, &["authors/*/affiliations/*/name"]),
        (Countries, &["authors/*/affiliations/*/country_code"]),
        (TimesCited, &["scholarly_citations_count"]),
        (DocumentType, &["publication_type"]),
    ],
    references: (&["references"], |item| by_id(item.get("lens_id"), ids::lens)),
};
const ICITE: Api = Api {
    database: Database::ICite,
    list: "data",
    schema: &[
        (Id, &["pmid"]),
        (Doi, &["doi"]),
        (Authors, &["authors", "authors/0/fullName"]),
        (Title, &["title"]),
        (Year, &["year"]),
        (Venue, &["journal"]),
        (AllAuthors, &["authors/*/fullName"]),
        (TimesCited, &["citation_count", "citedByPmidCount"]),
    ],
    references: (&["references", "citedPmids"], |item| by_id(Some(item), ids::pubmed)),
};

/// The API whose keys the start of a JSON file has.
pub fn format_of(head: &str) -> Option<Format> {
    let has = |key: &str| json::has_key(head, key);
    Some(if has("referenced_works") || has("publication_year") && head.contains("openalex.org/W") {
        Format::OpenalexJson
    } else if has("paperId") {
        Format::SemanticScholar
    } else if has("lens_id") {
        Format::LensJson
    } else if has("message-type") || has("DOI") && (has("reference") || has("reference-count")) {
        Format::Crossref
    } else if has("pmid") && (has("references") || has("citedPmids") || has("relative_citation_ratio")) {
        Format::IciteJson
    } else {
        return None;
    })
}

pub fn read(text: &mut Text, format: Format, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let api = match format {
        Format::Crossref => CROSSREF,
        Format::SemanticScholar => SEMANTIC_SCHOLAR,
        Format::LensJson => LENS,
        Format::IciteJson => ICITE,
        _ => OPENALEX,
    };
    let paths = api.schema.iter().flat_map(|(_, paths)| *paths).chain(api.references.0);
    let fields: Vec<&str> = paths.filter_map(|path| path.split('/').next()).collect();
    log.note_database(api.database);
    let mut unknown = 0_u64;
    json::each_object(text, &Outline { wrappers: &["message"], lists: &[api.list], fields: &fields }, |_, object| {
        if object.is_null() {
            unknown += 1;
            return Ok(());
        }
        let record = Record::new(api.schema, |path| text_at(object, path));
        let Some(references) = log.unless_bad(references(&api, &record, object))? else { return Ok(()) };
        let Some(paper) = corpus.add(api.database, record, log)? else { return Ok(()) };
        log.contents.references |= !references.is_empty();
        references.iter().map(api.references.1).try_for_each(|(text, work)| corpus.cite(paper, &text, |_| work))
    })?;
    log.notices
        .extend((unknown > 0).then(|| format!("skipped {}, the answer for an unknown id", counted(unknown, "null"))));
    Ok(())
}

/// The references of a record that is sound.
fn references<'a>(api: &Api, record: &Record, object: &'a Value) -> Result<&'a [Value]> {
    let (id, names) = api.schema[0];
    if record.get(id).is_empty() {
        refuse!("an object lacks the {} that each work of {} has", names[0], api.database.name());
    }
    match api
        .references
        .0
        .iter()
        .find_map(|&key| object.get(key).filter(|list| !list.is_null()).map(|list| (key, list)))
    {
        None => Ok(&[]),
        Some((_, Value::Array(list))) => Ok(list),
        Some((key, _)) => refuse!("{key} is not a list"),
    }
}

fn text_at(value: &Value, path: &str) -> Option<String> {
    if let Some((first, second)) = path.split_once('+') {
        return Some(format!("{} {}", text_at(value, first)?, text_at(value, second).unwrap_or_default()));
    }
    let Some((list, inner)) = path.split_once("/*") else {
        let values = path.split(',').filter_map(|path| scalar(value.pointer(&format!("/{path}"))));
        return values.reduce(|first, second| format!("{first}, {second}"));
    };
    let text = |item| inner.strip_prefix('/').map_or_else(|| scalar(Some(item)), |inner| text_at(item, inner));
    let items = value.get(list)?.as_array()?.iter().filter_map(text).filter(|text| !text.is_empty());
    Some(items.collect::<Vec<_>>().join("; "))
}

fn by_id(item: Option<&Value>, id: fn(&str) -> Option<String>) -> (String, Work) {
    let text = scalar(item).unwrap_or_else(|| "no id".into());
    let work = ids::work(id(&text));
    (text, work)
}

/// A reference has a DOI, some fields, a text as it was printed, or several of these.
fn crossref_reference(item: &Value) -> (String, Work) {
    let first = |keys: &[&str]| keys.iter().find_map(|&key| scalar(item.get(key))).unwrap_or_default();
    let [author, year, title, volume, page, doi, printed] =
        ["author", "year", "article-title", "volume", "first-page", "DOI", "unstructured"].map(|key| first(&[key]));
    let venue = first(&["journal-title", "volume-title", "series-title"]);
    let [title, venue, printed] = [title, venue, printed].map(|text| markup::plain(&text));
    let has_fields = !title.is_empty() || !venue.is_empty();
    let work = Work {
        dois: dois(if doi.is_empty() { &printed } else { &doi }),
        label: if has_fields { label(&[&author, &year, &venue]) } else { tidy(&printed) },
        author: tidy(&author),
        year: parse_year(&year),
        title: tidy(if has_fields { &title } else { &printed }),
        venue: tidy(&venue),
        volume: tidy(&volume),
        page: first_page(&page).into(),
        ..Work::default()
    };
    let text = label(&[&author, &year, &work.title, &venue, &volume, &page, &work.dois.join(" ")]);
    (if text.is_empty() { "no details".into() } else { text.into() }, work)
}

/// A reference that was not resolved has a title but no id.
fn semantic_scholar_reference(item: &Value) -> (String, Work) {
    let [id, title, year, author] =
        ["paperId", "title", "year", "authors/0/name"].map(|path| text_at(item, path).unwrap_or_default());
    let label = label(&[if author.is_empty() { &title } else { &author }, &year]);
    let text = [&id, &title].into_iter().find(|text| !text.is_empty()).map_or("no id", String::as_str).to_owned();
    let identified = ids::work(Some(id).filter(|id| !id.is_empty()));
    (text, Work { label, author: tidy(&author), year: parse_year(&year), title: tidy(&title), ..identified })
}
