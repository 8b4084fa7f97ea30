//! The databases that exports come from.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Database {
    WebOfScience,
    Scopus,
    OpenAlex,
    OpenCitations,
    Lens,
    Dimensions,
    ICite,
    Crossref,
    SemanticScholar,
    PubMed,
    Cssci,
    /// A reference manager, or a file that does not say.
    Unknown,
}

impl Database {
    pub fn name(self) -> &'static str {
        match self {
            Self::WebOfScience => "Web of Science",
            Self::Scopus => "Scopus",
            Self::OpenAlex => "OpenAlex",
            Self::OpenCitations => "OpenCitations",
            Self::Lens => "Lens",
            Self::Dimensions => "Dimensions",
            Self::ICite => "iCite",
            Self::Crossref => "Crossref",
            Self::SemanticScholar => "Semantic Scholar",
            Self::PubMed => "PubMed",
            Self::Cssci => "CSSCI",
            Self::Unknown => "an unknown database",
        }
    }

    /// That an export has no references, and how to get them in this database's terms.
    pub fn lack_of_references(self) -> String {
        let advice = match self {
            Self::WebOfScience => {
                "export again from the Core Collection as plain text, with the record content \"Full Record and Cited \
                 References\""
            }
            Self::Scopus => {
                "export again as CSV or RIS, with \"Include references\" ticked under \"Other information\""
            }
            Self::OpenAlex => {
                "export again as JSON or CSV with the field referenced_works, which the API gives unless select= \
                 leaves it out"
            }
            Self::OpenCitations => "export citations, with the columns citing and cited",
            Self::Lens => {
                "export again as CSV with the field \"References\", or for patents \"NPL Resolved Lens ID(s)\""
            }
            Self::Dimensions => "export again with \"Export for bibliometric mapping\"",
            Self::ICite => "export again with the field references",
            Self::Crossref => "ask the API again with filter=has-references:true, and keep reference in select=",
            Self::SemanticScholar => "ask the API again with references in fields=",
            Self::PubMed => "for citations, give its PMIDs to iCite and export from there",
            Self::Cssci => "download the records again from the search of source documents (来源文献)",
            Self::Unknown => {
                return "this list of publications has no cited references; export again with them from Web of \
                        Science, Scopus, OpenAlex, Lens or Dimensions"
                    .into();
            }
        };
        format!("this {} export has no cited references; {advice}", self.name())
    }
}

/// The start of a sentence on how to get a field that the export of the named databases lacks.
pub fn way_to_field(field: &str, databases: &[String]) -> String {
    let is_source = |database: Database| databases.iter().any(|name| name == database.name());
    if field == "times cited" && is_source(Database::PubMed) {
        return "PubMed counts no citations. Export its PMIDs from iCite too".into();
    }
    let settings = [
        (Database::WebOfScience, "\"Full Record and Cited References\""),
        (Database::Scopus, "\"Citation information\" and \"Bibliographical information\""),
        (Database::OpenAlex, "no select="),
        (Database::PubMed, "the format \"PubMed\""),
    ];
    let settings = settings.into_iter().filter(|&(database, _)| is_source(database));
    let settings: Vec<_> = settings.map(|(database, setting)| format!("{}: {setting}", database.name())).collect();
    let how = if settings.is_empty() { "if the database has them".into() } else { settings.join("; ") };
    format!("Export the same records again with all fields ({how})")
}
