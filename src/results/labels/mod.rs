//! What a topic or a community is about, in a few phrases and names.

mod language;
mod lexicon;
mod profile;
mod script;
mod short;
mod spelling;
#[cfg(test)]
mod tests;
mod texts;
mod translations;
mod vocabulary;
mod wanted;
mod words;

use std::fmt::{self, Display};

use profile::{Profile, RatedPhrases};
use serde::Serialize;
pub use short::{ShortLabels, short_name};
use vocabulary::Vocabulary;
pub use wanted::Wanted;

use super::first_in_order::first_in_order;
use super::members::{Member, leading_members};
use crate::graph::Graph;

const NAMES: usize = 3;
const PHRASES: usize = 5;

/// Holds users' text as it is: make it `printable` for a terminal.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Label {
    pub leading_members: Vec<String>,
    /// The sources with the most citations inside the community. Empty unless the input was bibliographic.
    pub cited_sources: Vec<String>,
    /// Words and phrases of titles and keywords.
    pub title_words: Vec<String>,
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.title_words.is_empty() {
            write!(f, "{}: ", self.title_words.join(", "))?;
        }
        f.write_str(&joined(if self.cited_sources.is_empty() { &self.leading_members } else { &self.cited_sources }))
    }
}

/// Authors and references have commas of their own.
fn joined(names: &[String]) -> String {
    names.join(if names.iter().any(|name| name.contains(',')) { "; " } else { ", " })
}

/// Labels the link sets of one graph. Making it reads all titles and keywords, so keep it.
pub struct Labeller {
    phrases: RatedPhrases,
    stop_words: Vec<String>,
    /// It ends with the last node that has a text.
    text_of_node: Vec<Option<u32>>,
}

impl Labeller {
    /// The stop words are the user's own.
    pub fn new(graph: &Graph, stop_words: &[String]) -> Self {
        let (nodes, texts) = texts::texts(graph);
        let mut text_of_node = vec![None; nodes.last().map_or(0, |last| last.index() + 1)];
        (0..).zip(nodes).for_each(|(text, node)| text_of_node[node.index()] = Some(text));
        Self {
            phrases: RatedPhrases::new(Vocabulary::new(&texts, stop_words)),
            stop_words: stop_words.into(),
            text_of_node,
        }
    }

    pub fn stop_words(&self) -> &[String] {
        &self.stop_words
    }

    pub fn has_texts(&self) -> bool {
        !self.text_of_node.is_empty()
    }

    pub fn label(&self, graph: &Graph, members: &[Member]) -> Label {
        let is_source = |member: &Member| graph.is_source(member.node);
        let by_citations =
            |a: &Member, b: &Member| b.inner_weight.cmp(&a.inner_weight).then(Member::by_prominence(a, b));
        let labels = |members: Vec<Member>| members.iter().map(|member| graph.label(member.node).to_owned()).collect();
        Label {
            leading_members: labels(leading_members(members, NAMES)),
            cited_sources: labels(first_in_order(members.iter().copied().filter(is_source), NAMES, by_citations)),
            title_words: self.profile(members).distinctive(None, PHRASES).into_iter().map(|own| own.text).collect(),
        }
    }

    fn profile(&self, members: &[Member]) -> Profile<'_> {
        let text = |member: &Member| Some(((*self.text_of_node.get(member.node.index())?)? as usize, member.grade()));
        Profile::new(&self.phrases, members.iter().filter_map(text))
    }
}
