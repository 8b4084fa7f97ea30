//! The formats that are read.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    #[value(aliases = ["edgelist", "csv", "tsv", "snap", "konect", "ncol"])]
    Edges,
    Nodes,
    Matrix,
    Sif,
    Pajek,
    Gml,
    Graphml,
    Gexf,
    Mtx,
    VosviewerJson,
    WosPlain,
    WosTab,
    Scopus,
    OpenalexJson,
    OpenalexCsv,
    Opencitations,
}

impl Format {
    pub fn title(self) -> &'static str {
        match self {
            Self::Edges => "edge list",
            Self::Nodes => "node table",
            Self::Matrix => "adjacency matrix",
            Self::Sif => "SIF",
            Self::Pajek => "Pajek",
            Self::Gml => "GML",
            Self::Graphml => "GraphML",
            Self::Gexf => "GEXF",
            Self::Mtx => "Matrix Market",
            Self::VosviewerJson => "VOSviewer JSON",
            Self::WosPlain => "Web of Science plain text",
            Self::WosTab => "Web of Science tab-delimited",
            Self::Scopus => "Scopus CSV",
            Self::OpenalexJson => "OpenAlex JSON",
            Self::OpenalexCsv => "OpenAlex CSV",
            Self::Opencitations => "OpenCitations CSV",
        }
    }

    /// The database that an export comes from.
    pub(super) fn database(self) -> Option<&'static str> {
        Some(match self {
            Self::WosPlain | Self::WosTab => "Web of Science",
            Self::Scopus => "Scopus",
            Self::OpenalexJson | Self::OpenalexCsv => "OpenAlex",
            Self::Opencitations => "OpenCitations",
            _ => return None,
        })
    }

    pub(super) fn is_bibliographic(self) -> bool {
        self.how_to_export_references().is_some()
    }

    pub(super) fn is_table(self) -> bool {
        use Format::*;
        matches!(self, Edges | Nodes | Matrix | Sif | WosTab | Scopus | OpenalexCsv | Opencitations)
    }

    /// What to do when an export has no references.
    pub(super) fn how_to_export_references(self) -> Option<&'static str> {
        Some(match self {
            Self::WosPlain | Self::WosTab => {
                "export again from the Core Collection with the record content \"Full Record and Cited References\""
            }
            Self::Scopus => "export again with \"Include references\" ticked under \"Other information\"",
            Self::OpenalexJson | Self::OpenalexCsv => {
                "export again with the field referenced_works, which the API gives unless select= leaves it out"
            }
            Self::Opencitations => "export citations, with the columns citing and cited",
            _ => return None,
        })
    }
}
