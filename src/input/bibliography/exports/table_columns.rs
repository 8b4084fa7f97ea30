//! The names of the columns in each database's table, and which table a header belongs to.

use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::Schema;
use crate::input::format::Format;
use crate::input::table::{Header, Row};

/// Tags, and the names in the spreadsheet export. bibliometrix uses the tags too.
pub const WOS: &Schema = &[
    (Id, &["UT", "UT (Unique WOS ID)", "id_oa"]),
    (Doi, &["DI", "DOI"]),
    (Authors, &["AU", "Authors"]),
    (Title, &["TI", "Article Title"]),
    (Year, &["PY", "Publication Year", "EY", "EA", "Early Access Date"]),
    (Venue, &["SO", "Source Title"]),
    (ShortVenue, &["J9", "Journal Abbreviation"]),
    (Volume, &["VL", "Volume"]),
    (Pages, &["BP", "Start Page", "Page.start", "PP", "AR", "Article Number"]),
    (Keywords, &["DE", "Author Keywords"]),
    (IndexTerms, &["ID", "Keywords Plus"]),
    (AllAuthors, &["AF", "Author Full Names"]),
    (Addresses, &["C1", "Addresses", "RP", "Reprint Addresses"]),
    (Countries, &["AU_CO"]),
    (TimesCited, &["TC", "Times Cited, WoS Core"]),
    (DocumentType, &["DT", "Document Type"]),
    (References, &["CR", "Cited References", "CR_raw"]),
];
pub const SCOPUS: &Schema = &[
    (Id, &["EID"]),
    (Doi, &["DOI"]),
    (Authors, &["Authors"]),
    (Title, &["Title", "Titles"]),
    (Year, &["Year"]),
    (Venue, &["Source title"]),
    (ShortVenue, &["Abbreviated Source Title"]),
    (Volume, &["Volume"]),
    (Pages, &["Page start"]),
    (Keywords, &["Author Keywords"]),
    (IndexTerms, &["Index Keywords"]),
    (AllAuthors, &["Author full names"]),
    (Addresses, &["Affiliations"]),
    (TimesCited, &["Cited by"]),
    (DocumentType, &["Document Type"]),
    (References, &["References"]),
];
pub const OPENALEX: &Schema = &[
    (Id, &["id", "Work ID"]),
    (Doi, &["doi"]),
    (Authors, &["authorships.author.display_name", "Author"]),
    (Title, &["title", "display_name"]),
    (Year, &["publication_year", "Year"]),
    (Venue, &["primary_location.source.display_name", "source_display_name", "so", "Source"]),
    (Volume, &["biblio.volume", "volume"]),
    (Pages, &["biblio.first_page", "first_page"]),
    (Keywords, &["keywords.display_name", "Keyword"]),
    (Mesh, &["mesh.descriptor_name"]),
    (Institutions, &["authorships.institutions.display_name", "Institution"]),
    (Countries, &["authorships.countries", "authorships.institutions.country_code", "Country"]),
    (TimesCited, &["cited_by_count", "Citation count"]),
    (DocumentType, &["type"]),
    (References, &["referenced_works", "References"]),
];
pub const LENS: &Schema = &[
    (Id, &["Lens ID"]),
    (Doi, &["DOI"]),
    (Authors, &["Author/s", "Inventors"]),
    (Title, &["Title"]),
    (Year, &["Publication Year"]),
    (Venue, &["Source Title"]),
    (Volume, &["Volume"]),
    (Pages, &["Start Page"]),
    (Keywords, &["Keywords"]),
    (Mesh, &["MeSH Terms"]),
    (IndexTerms, &["Fields of Study"]),
    (TimesCited, &["Citing Works Count", "Cited by Patent Count"]),
    (DocumentType, &["Publication Type", "Document Type"]),
    (References, &["References", "NPL Resolved Lens ID(s)"]),
];
pub const DIMENSIONS: &Schema = &[
    (Id, &["Publication ID"]),
    (Doi, &["DOI"]),
    (Authors, &["Authors"]),
    (Title, &["Title"]),
    (Year, &["PubYear"]),
    (Venue, &["Source title/Anthology title", "Source title"]),
    (Volume, &["Volume"]),
    (Pages, &["Pagination"]),
    (Mesh, &["MeSH terms"]),
    (Institutions, &["Research Organizations - standardized", "Authors Affiliations - Name of Research organization"]),
    (
        Countries,
        &[
            "Country of standardized research organization",
            "Country of Research organization",
            "Authors Affiliations - Country of Research organization",
        ],
    ),
    (TimesCited, &["Times cited"]),
    (DocumentType, &["Document Type", "Publication Type"]),
    (References, &["Cited references"]),
];
pub const ICITE: &Schema = &[
    (Id, &["pmid"]),
    (Doi, &["doi"]),
    (Authors, &["authors"]),
    (Title, &["title"]),
    (Year, &["year"]),
    (Venue, &["journal"]),
    (TimesCited, &["citation_count"]),
    (References, &["references", "citedPmids"]),
];

/// Tables without references: those of PubMed, IEEE Xplore, Embase and Zotero, and a citation report.
pub const LIST: &Schema = &[
    (Doi, &["DOI", "Item DOI"]),
    (Authors, &["Authors", "Author", "Author Names", "Author/s"]),
    (Title, &["Title", "Article Title", "Document Title", "Item Title"]),
    (Year, &["Year", "Publication Year", "PubYear"]),
    (Venue, &["Source Title", "Publication Title", "Journal", "Journal/Book"]),
    (Volume, &["Volume"]),
    (Keywords, &["Author Keywords", "Keywords", "Manual Tags", "Automatic Tags"]),
    (Mesh, &["MeSH Terms", "Mesh_Terms", "MeSH"]),
    (IndexTerms, &["Index Keywords", "IEEE Terms"]),
    (TimesCited, &["Total Citations", "Article Citation Count"]),
];

/// The export that a header belongs to.
pub fn format_of(header: &Header) -> Option<Format> {
    let count = |names: &[&str]| names.iter().filter(|&&name| header.has(&[name])).count();
    let tags = count(&["UT", "CR", "AU", "TI", "PY", "J9", "SO", "VL", "BP", "AR", "DI"]);
    let like_scopus = count(&["EID", "Authors", "Source title", "References", "Cited by"]);
    let openalex_details = count(&["publication_year", "display_name"]) == 2 || header.has(&["referenced_works"]);
    Some(if tags > 2 && header.has(&["DB", "SR"]) {
        Format::Bibliometrix
    } else if tags > 2
        || header.has(&["UT (Unique WOS ID)"])
        || header.has(&["PT"]) && tags > 1
        || count(&["AU", "TI"]) == 2
        || header.has(&["Article Title"]) && header.has(&["Publication Type", "Cited References", "Keywords Plus"])
    {
        Format::WosTab
    } else if header.has(&["Lens ID"]) && header.has(&["Title", "References"]) {
        Format::Lens
    } else if header.has(&["Publication ID"]) && header.has(&["PubYear", "Cited references", "Dimensions URL"]) {
        Format::Dimensions
    } else if header.has(&["id"]) && openalex_details || header.has(&["Work ID"]) && header.has(&["Title"]) {
        Format::OpenalexCsv
    } else if header.has(&["pmid"])
        && header.has(&["references", "citedPmids", "relative_citation_ratio", "RCR"])
        && !header.has(&["EID"])
    {
        Format::Icite
    } else if like_scopus > 1
        && !header.has(&["Total Citations"])
        && (header.has(&["EID"]) || header.has(&["Title", "Titles"]) && !header.has(&["Publication Year"]))
    {
        Format::Scopus
    } else if is_list(header) {
        Format::Publications
    } else {
        return None;
    })
}

/// Whether a list starts with a title and a single term in each row, and so is a table of links. With authors and a
/// year or DOI it is rather an export.
pub fn has_a_link_a_row(header: &Header, rows: &[Row]) -> bool {
    let column = |wanted| LIST.iter().find(|&&(field, _)| field == wanted).and_then(|(_, names)| header.column(names));
    let is_export = column(Authors).is_some() && column(Year).or(column(Doi)).is_some();
    let term = [Authors, Keywords, Mesh].into_iter().filter_map(column).find(|&at| at < 2);
    let is_single = |at| rows.iter().all(|row| !row.cell(at).contains(';'));
    !is_export && column(Title).is_some_and(|at| at < 2) && term.is_some_and(is_single)
}

fn is_list(header: &Header) -> bool {
    let has = |wanted| LIST.iter().any(|&(field, names)| field == wanted && header.has(names));
    let details = [Authors, Keywords, Mesh, Year, Doi, Venue].map(has);
    has(Title)
        && details[..3].contains(&true)
        && details.iter().filter(|&&is| is).count() > 1
        && header.ends().is_none()
}
