//! Finds columns by their names, whatever the case and punctuation.

use super::Row;
use crate::input::error::{Result, refuse};

/// Names of a link's two ends that no network has for nodes by chance.
const ENDS: [(&str, &str); 14] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("citing", "cited"),
    ("source", "destination"),
    ("origin", "destination"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("quelle", "ziel"),
    ("von", "nach"),
];
/// What may follow both of those names, as in `FromNodeId`.
const END_SUFFIXES: [&str; 8] = ["", "id", "node", "nodeid", "name", "doi", "paper", "label"];
/// Words for a kind of node, which headers use alone or numbered, as in `node1` and `Gene A`.
const KINDS: &str = "node id nodeid vertex name author coauthor paper article reference citation document source \
    target protein gene interactor user person friend actor character item word term keyword member group event \
    var col column v n x";

/// Kinds of node that cannot be each other, each with its other names.
const DISTINCT_KINDS: [&str; 16] = [
    "author coauthor user person people friend actor character member student customer director inventor woman",
    "paper article reference citation document doc publication work patent",
    "word term keyword tag topic subject concept",
    "protein gene",
    "item product",
    "movie film",
    "group club board",
    "event",
    "journal venue",
    "company firm institution organization organisation affiliation",
    "country",
    "project repository",
    "disease",
    "drug",
    "plant",
    "pollinator",
];

#[derive(Clone, Debug)]
pub struct Header {
    pub row: Row,
    keys: Vec<String>,
}

fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Header {
    pub fn new(row: &Row) -> Self {
        Self { row: row.clone(), keys: row.cells().take(10_000).map(key).collect() }
    }

    /// The column of the first of these names that there is.
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        names.iter().map(|name| key(name)).find_map(|name| self.keys.iter().position(|key| *key == name))
    }

    pub fn has(&self, names: &[&str]) -> bool {
        self.column(names).is_some()
    }

    fn pair(&self, first: String, second: String) -> Option<[usize; 2]> {
        let position = |name| self.keys.iter().position(|key| *key == name);
        Some([position(first)?, position(second)?])
    }

    /// Columns such as `Source` and `Target`.
    pub fn named_ends(&self) -> Option<[usize; 2]> {
        let mut names = END_SUFFIXES.iter().flat_map(|suffix| ENDS.map(|ends| (ends, suffix)));
        names.find_map(|((from, to), suffix)| self.pair(format!("{from}{suffix}"), format!("{to}{suffix}")))
    }

    /// Columns such as `node1` and `node2`, or `u` and `v`, which could be names of nodes too.
    pub fn numbered_ends(&self) -> Option<[usize; 2]> {
        let numbered = KINDS.split(' ').flat_map(|kind| [("1", "2"), ("a", "b")].map(|ends| (kind, ends)));
        let mut names = numbered.chain([("u", "v"), ("i", "j")].map(|ends| ("", ends)));
        names.find_map(|(kind, (from, to))| self.pair(format!("{kind}{from}"), format!("{kind}{to}")))
    }

    pub fn ends(&self) -> Option<[usize; 2]> {
        self.named_ends().or_else(|| self.numbered_ends())
    }

    /// A column's name without `id` or `name` at its end.
    fn stem(&self, column: usize) -> &str {
        let key = self.keys.get(column).map_or("", String::as_str);
        ["id", "name"].iter().find_map(|suffix| key.strip_suffix(suffix)).filter(|word| !word.is_empty()).unwrap_or(key)
    }

    fn distinct_kind(&self, column: usize) -> Option<usize> {
        let stem = self.stem(column);
        DISTINCT_KINDS.iter().position(|names| {
            names.split(' ').any(|name| stem.strip_prefix(name).is_some_and(|rest| matches!(rest, "" | "s")))
        })
    }

    /// Whether the first two columns are named for kinds of node, such as `author` and `paper_id`.
    pub fn names_kinds(&self) -> bool {
        let is_kind = |column| KINDS.split(' ').any(|kind| kind.len() > 1 && kind == self.stem(column));
        (0..2).all(is_kind) || self.names_different_kinds([0, 1])
    }

    pub fn names_different_kinds(&self, columns: [usize; 2]) -> bool {
        matches!(columns.map(|column| self.distinct_kind(column)), [Some(a), Some(b)] if a != b)
    }

    pub fn weight(&self) -> Option<usize> {
        self.column(&["weight", "weights", "strength", "value", "combined_score", "score", "count", "freq", "w", "n"])
    }

    /// Refuses a row of so many cells if they cannot be those that the header names.
    pub fn check_width(&self, cells: usize) -> Result<()> {
        if cells > self.row.width() {
            refuse!(
                "the row has {cells} cells but the header {}: a quote or a delimiter is out of place",
                self.row.width()
            );
        }
        Ok(())
    }

    /// Whether a row says the same again, as in files that were joined.
    pub fn is_repeated_by(&self, row: &Row) -> bool {
        row.width() == self.row.width() && row.cells().zip(self.row.cells()).all(|(a, b)| a.eq_ignore_ascii_case(b))
    }
}
