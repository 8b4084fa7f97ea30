//! What a community is about, in a few names and words.

use std::fmt::{self, Display};

use serde::Serialize;

use super::least::least;
use super::members::{Member, leading_members, members};
use super::title_words::TitleWords;
use crate::graph::{Graph, Role};
use crate::landscape::LinkSet;

const NAMES: usize = 3;
const WORDS: usize = 5;

/// Holds users' text as it is: make it `printable` for a terminal.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Label {
    pub leading_members: Vec<String>,
    /// The sources with the most citations inside the community. Empty unless the input was bibliographic.
    pub cited_sources: Vec<String>,
    pub title_words: Vec<String>,
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.title_words.is_empty() {
            write!(f, "{}: ", self.title_words.join(", "))?;
        }
        let names = if self.cited_sources.is_empty() { &self.leading_members } else { &self.cited_sources };
        // Authors and references have commas of their own.
        f.write_str(&names.join(if names.iter().any(|name| name.contains(',')) { "; " } else { ", " }))
    }
}

/// Labels the communities of one graph. Making it reads all titles, so keep it.
pub struct Labeller(TitleWords);

impl Labeller {
    pub fn new(graph: &Graph) -> Self {
        Self(TitleWords::new(graph))
    }

    /// A name for a link set that fits into a column. It reads the links once.
    pub fn short(&self, graph: &Graph, links: &LinkSet) -> String {
        let Label { leading_members, title_words, .. } = self.label(graph, &members(graph, links));
        let parts = if title_words.is_empty() { leading_members } else { title_words };
        parts[..parts.len().min(NAMES)].join(", ")
    }

    pub fn label(&self, graph: &Graph, members: &[Member]) -> Label {
        let is_source = |member: &Member| graph.description(member.node).is_some_and(|d| d.role == Some(Role::Source));
        let by_citations = |a: &Member, b: &Member| b.inner.cmp(&a.inner).then(Member::by_prominence(a, b));
        let labels = |members: Vec<Member>| members.iter().map(|member| graph.label(member.node).to_owned()).collect();
        Label {
            leading_members: labels(leading_members(members, NAMES)),
            cited_sources: labels(least(members.iter().copied().filter(is_source), NAMES, by_citations)),
            title_words: self.0.distinctive(members, WORDS),
        }
    }
}
