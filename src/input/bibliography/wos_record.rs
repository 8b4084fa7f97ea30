//! Records and cited references of the Web of Science, in both of its export formats.

use super::Corpus;
use super::work::{Work, author_key, described, detailed, doi, dois, parse_year, slug};
use crate::input::error::Result;

/// Adds the record whose fields `field` gives by their tags. Authors are separated by semicolons.
pub fn add<'a>(
    corpus: &mut Corpus,
    field: impl Fn(&str) -> Option<&'a str>,
    references: impl IntoIterator<Item = &'a str>,
) -> Result<()> {
    let author = field("AU").and_then(|authors| authors.split(';').next());
    let (year, source) = (field("PY"), field("J9").or_else(|| field("SO")));
    let page = field("BP").or_else(|| field("AR"));
    let cited_as = Citation { author: author.unwrap_or_default(), year, source, volume: field("VL"), page };
    let keys = cited_as.key().into_iter().collect();
    let author = author.map(|name| name.replace(',', ""));
    let about = described(&[author.as_deref(), year, source], field("TI"), year);
    let about = detailed(about, [author.as_deref(), field("SO").or(source), field("DE")]);
    // Older exports have the same accession numbers under another prefix.
    let id = field("UT").map(|id| id.replace("ISI:", "WOS:"));
    let paper = corpus.add(Work::record([id, doi(field("DI"))], keys, about)?);
    corpus.cite(paper, references, reference)
}

#[derive(Default)]
struct Citation<'a> {
    author: &'a str,
    year: Option<&'a str>,
    source: Option<&'a str>,
    volume: Option<&'a str>,
    page: Option<&'a str>,
}

impl Citation<'_> {
    /// With volume and page the source's first letter is enough, and spares the key its many abbreviations.
    fn key(&self) -> Option<String> {
        let mut source = slug(self.source?);
        if self.volume.is_some() && self.page.is_some() {
            source = source.trim_start_matches("the-").chars().take(1).collect();
        }
        let [volume, page] = [self.volume, self.page].map(|part| slug(part.unwrap_or_default()));
        let key = format!("{}:{}:{source}:{volume}:{page}", author_key(self.author), self.year?);
        Some(key.trim_end_matches(':').into())
    }
}

/// Parses `Author A, 2001, SOURCE, V1, P2, DOI 10.1234/x`, of which any part may be missing.
fn reference(text: &str) -> Work {
    let described_part = text.split(", DOI ").next().unwrap_or(text);
    let mut is_understood = true;
    let is_year = |part: &str| part.len() == 4 && parse_year(part).is_some();
    let parts: Vec<&str> = described_part.split(',').map(str::trim).collect();
    // Some exports set off the initials by a comma.
    let author_parts = match parts[..] {
        [first, ..] if is_year(first) => 0,
        [_, second, third, ..] if is_year(third) && !is_year(second) => 2,
        _ => 1,
    };
    let author = parts[..author_parts].join(",");
    let mut citation = Citation { author: &author, ..Citation::default() };
    for &part in &parts[author_parts..] {
        let numbered = |prefix| {
            let rest: &str = part.strip_prefix(prefix)?;
            (!rest.contains(' ') && rest.contains(|c: char| c.is_ascii_digit())).then_some(rest)
        };
        if citation.year.is_none() && is_year(part) {
            citation.year = Some(part);
        } else if citation.source.is_none() {
            citation.source = Some(part);
        } else if let Some(volume) = numbered("V") {
            citation.volume = Some(volume);
        } else if let Some(page) = ["P", "p", "ARTN ", "UNSP "].into_iter().find_map(numbered) {
            citation.page = Some(page);
        } else {
            is_understood = false;
        }
    }
    let key = citation.key().filter(|_| is_understood).unwrap_or_else(|| slug(described_part));
    let mut ids = dois(text);
    ids.sort_unstable();
    let about = described(&[Some(described_part)], None, citation.year);
    Work { ids, keys: vec![key], about: detailed(about, [Some(&author), citation.source, None]), ..Work::default() }
}
