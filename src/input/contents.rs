//! What an export has that papers can be linked by, and the way on if it lacks that.

use super::database::Database;
use super::network_kind::NetworkKind;

/// What at least one record has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents {
    pub references: bool,
    pub keywords: bool,
    pub authors: bool,
}

impl Contents {
    pub fn add(&mut self, other: Self) {
        self.references |= other.references;
        self.keywords |= other.keywords;
        self.authors |= other.authors;
    }

    /// Why an export cannot give a network of this kind, if it cannot.
    pub fn lack(self, kind: NetworkKind, databases: &[Database]) -> Option<String> {
        let database = databases.first().unwrap_or(&Database::Unknown);
        let by_authors = "--network authors links the papers to their authors";
        Some(match kind {
            NetworkKind::Citations if !self.references => {
                let way_on = match (self.keywords, self.authors) {
                    (true, _) => "; or give --network keywords, which links the papers to their keywords".into(),
                    (false, true) => format!("; it has no keywords for --network keywords either, but {by_authors}"),
                    (false, false) => String::new(),
                };
                database.lack_of_references() + &way_on
            }
            NetworkKind::Keywords if !self.keywords => {
                let how = match database {
                    Database::PubMed => "export again in the format \"PubMed\"",
                    Database::ICite => "PubMed's export of its PMIDs has them",
                    _ => "export again with them",
                };
                let way_on = if self.authors { format!("; or {by_authors}") } else { String::new() };
                format!("this export has no keywords; {how}{way_on}")
            }
            NetworkKind::Authors if !self.authors => "this export names no authors; export again with them".into(),
            _ => return None,
        })
    }
}
