//! Finds nodes by what a user remembers of them, and the communities that hold them.

use crate::graph::{Graph, NodeId};
use crate::landscape::LinkSet;
use crate::results::abbreviates;
use crate::search::Entry;

pub struct Matches {
    pub text: String,
    /// Sorted.
    pub nodes: Vec<NodeId>,
    /// The links at those nodes.
    links: LinkSet,
}

impl Matches {
    /// The nodes with exactly this name or label, so that "7" does not find "17". If there are none, those that have
    /// the text in their name, label or title. Case does not matter.
    pub fn of(graph: &Graph, text: &str) -> Self {
        let wanted = text.trim().to_lowercase();
        let (mut exact, mut partial) = (Vec::new(), Vec::new());
        for node in graph.nodes() {
            let title = graph.description(node).and_then(|description| description.title.as_deref());
            let texts = [graph.name(node), graph.label(node), title.unwrap_or_default()].map(str::to_lowercase);
            if texts[..2].contains(&wanted) {
                exact.push(node);
            } else if texts.iter().any(|text| text.contains(&wanted)) {
                partial.push(node);
            }
        }
        let nodes = if exact.is_empty() { partial } else { exact };
        let mut links: Vec<_> = nodes.iter().flat_map(|&node| graph.neighbours(node)).map(|at| at.link).collect();
        links.sort_unstable();
        links.dedup();
        Self { text: text.to_owned(), nodes, links: LinkSet::from_sorted(links) }
    }

    pub fn finds(&self, entry: &Entry) -> bool {
        abbreviates(self.text.trim(), entry.id()) || entry.place.links.shared(&self.links) > 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exact_name_hides_the_names_that_only_contain_it() {
        let graph = Graph::from_links([("7", "17"), ("17", "Ärzte"), ("Ärzte", "170")]);
        let found = |text| {
            let mut names: Vec<_> = Matches::of(&graph, text).nodes.iter().map(|&node| graph.name(node)).collect();
            names.sort_unstable();
            names
        };
        assert_eq!([found("7"), found("1"), found("ärz"), found("x")], [&["7"][..], &["17", "170"], &["Ärzte"], &[]]);
        assert_eq!(Matches::of(&graph, "1").links.len(), 3);
    }
}
