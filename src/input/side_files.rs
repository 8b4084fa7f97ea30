//! Tells by their names the files in a folder or an archive that are not part of the graph.

/// Words at the end of a name with which SNAP, Network Repository and others mark classes, features and communities.
#[rustfmt::skip]
const ENDINGS: [&str; 28] = [
    "attributes", "attrs", "categories", "circles", "classes", "clu", "cmty", "communities", "content", "dates",
    "egofeat", "feat", "featnames", "features", "genres", "groups", "idx", "indicator", "label", "labels", "membership",
    "names", "nodes", "target", "thesaurus", "truth", "types", "vec",
];
const DOCUMENT_EXTENSIONS: [&str; 13] =
    ["docx", "htm", "html", "ipynb", "jpg", "m", "md", "pdf", "png", "py", "r", "sh", "svg"];
const DOCUMENT_STARTS: [&str; 5] = ["readme", "license", "licence", "manifest", "meta."];
const COMPRESSED: [&str; 4] = ["gz", "bz2", "xz", "zst"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Data,
    /// No part, unless its content shows that it is: a plain table of this name would pass for links.
    Doubtful,
    /// Describes the data.
    Document,
    /// Hidden, or left behind by Office, Windows or macOS.
    Litter,
}

/// For the name of a file or a folder.
pub fn part(name: &str) -> Part {
    let name = name.to_lowercase();
    let mut words = name.rsplit(|c: char| !c.is_alphanumeric());
    let ending = words.find(|word| !COMPRESSED.contains(word) && !["txt", "csv", "tsv", "dat", "json"].contains(word));
    // KONECT puts the links in `out.NAME`, and attributes in `ent.NAME` and `rel.NAME`.
    if name.starts_with("out.") {
        Part::Data
    } else if name.starts_with(['.', '~']) && name != ".." || ["__macosx", "thumbs.db", "desktop.ini"].contains(&&*name)
    {
        Part::Litter
    } else if DOCUMENT_STARTS.iter().any(|start| name.starts_with(start)) {
        Part::Document
    } else if ending.is_some_and(|ending| ENDINGS.contains(&ending))
        || DOCUMENT_EXTENSIONS.contains(&&*extension(&name))
        || ["ent.", "rel."].iter().any(|start| name.starts_with(start))
    {
        Part::Doubtful
    } else {
        Part::Data
    }
}

/// A file's extension in lower case, after that of any compression.
pub fn extension(path: &str) -> String {
    let path = path.to_lowercase();
    let mut extensions = path.split('.').skip(1).collect::<Vec<_>>().into_iter().rev();
    extensions.find(|extension| !COMPRESSED.contains(extension)).unwrap_or_default().into()
}
