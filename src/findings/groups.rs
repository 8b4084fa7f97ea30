//! The groups that papers are divided among.

use std::path::PathBuf;
use std::str::FromStr;

use super::papers::Papers;
use crate::input::{Column, Facet, country_called};

/// What makes the groups.
#[derive(Clone, Debug, PartialEq)]
pub enum By {
    Year,
    Facet(Facet),
    /// A user's table of nodes and groups.
    Table(PathBuf),
}

pub fn facet_name(facet: Facet) -> &'static str {
    match facet {
        Facet::Author => "author",
        Facet::Journal => "journal",
        Facet::Institution => "institution",
        Facet::Country => "country",
        Facet::DocumentType => "type",
    }
}

impl FromStr for By {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let word = text.to_lowercase().replace("countries", "country");
        let word = word.strip_suffix('s').unwrap_or(&word);
        match Facet::ALL.into_iter().find(|&facet| facet_name(facet) == word) {
            Some(facet) => Ok(Self::Facet(facet)),
            None if word == "year" => Ok(Self::Year),
            None if text == "-" || text.contains(['.', '/']) || PathBuf::from(text).exists() => {
                Ok(Self::Table(text.into()))
            }
            None => Err("expected year, author, journal, country, institution, type, or a file"),
        }
    }
}

pub struct Group {
    /// `None` for the papers that have no group.
    pub name: Option<Box<str>>,
    /// Its papers, each with the part of it that counts here.
    pub members: Vec<(usize, f64)>,
    pub papers: f64,
}

pub struct Groups {
    /// What a group is, such as `country`.
    pub kind: &'static str,
    /// Years in their order, others with the largest first. The papers without a group come last.
    pub list: Vec<Group>,
}

impl Groups {
    pub fn new(kind: &'static str, column: &Column, papers: usize) -> Self {
        let names = column.names.iter().cloned().map(Some).chain([None]);
        let mut list: Vec<Group> = names.map(|name| Group { name, members: Vec::new(), papers: 0.0 }).collect();
        let unknown = [column.names.len() as u32];
        for paper in 0..papers {
            let own = Some(column.of(paper)).filter(|own| !own.is_empty()).unwrap_or(&unknown);
            for &group in own {
                let (group, part) = (&mut list[group as usize], 1.0 / own.len() as f64);
                group.members.push((paper, part));
                group.papers += part;
            }
        }
        list.retain(|group| !group.members.is_empty());
        if kind != "year" {
            list.sort_by(|a, b| a.name.is_none().cmp(&b.name.is_none()).then(b.papers.total_cmp(&a.papers)));
        }
        Self { kind, list }
    }

    /// One group of all papers.
    pub fn whole(papers: &Papers) -> Self {
        Self::new("group", &Column::new((0..papers.len()).map(|_| ["all"])), papers.len())
    }

    /// The error says how to get the field.
    pub fn by_year(papers: &Papers) -> Result<Self, String> {
        let years: Vec<_> = papers.records.papers.iter().map(|paper| paper.year.map(|year| year.to_string())).collect();
        let column = Column::new(years.iter().map(Option::as_deref));
        if column.names.is_empty() {
            Err(papers.lack_of("years"))
        } else {
            Ok(Self::new("year", &column, papers.len()))
        }
    }

    /// The error says how to get the field.
    pub fn by_facet(papers: &Papers, facet: Facet) -> Result<Self, String> {
        let (column, kind) = (papers.records.column(facet), facet_name(facet));
        match facet {
            _ if !column.names.is_empty() => Ok(Self::new(kind, column, papers.len())),
            Facet::Country => Err(papers.lack_of("addresses with countries")),
            Facet::Institution => Err(papers.lack_of("addresses with institutions")),
            Facet::DocumentType => Err(papers.lack_of("types of document")),
            Facet::Author | Facet::Journal => Err(papers.lack_of(&format!("{kind}s"))),
        }
    }

    /// The position of the group of this name, whatever the case, or of the only one whose name has all its words.
    /// A country may be called by any of its names.
    pub fn find(&self, wanted: &str) -> Result<usize, String> {
        let names = || self.list.iter().enumerate().filter_map(|(at, group)| Some((at, group.name.as_deref()?)));
        let wanted = country_called(wanted).filter(|_| self.kind == facet_name(Facet::Country)).unwrap_or(wanted);
        let lower = wanted.to_lowercase();
        let same = names().find(|(_, name)| *name == wanted);
        if let Some((at, _)) = same.or_else(|| names().find(|(_, name)| name.to_lowercase() == lower)) {
            return Ok(at);
        }
        let has_words = |name: &str| lower.split([' ', ',']).all(|word| name.contains(word));
        match names().filter(|(_, name)| has_words(&name.to_lowercase())).take(6).collect::<Vec<_>>()[..] {
            [] => Err(format!("there is no {} {wanted:?}", self.kind)),
            [(at, _)] => Ok(at),
            ref several => {
                let names: Vec<_> = several.iter().map(|(_, name)| format!("{name:?}")).collect();
                Err(format!("{wanted:?} is part of several names, such as {}", names.join(", ")))
            }
        }
    }
}
