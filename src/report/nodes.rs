//! The nodes that the page knows. It refers to them by their position in one table, those of the map first.

use serde::Serialize;

use crate::graph::{Graph, NodeId, Role};

const TEXT_CHARACTERS: usize = 240;

pub fn shortened(text: &str) -> String {
    text.char_indices().nth(TEXT_CHARACTERS).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

/// Label, degree, role (0 for none, 1 for a paper, 2 for any other), year or 0, title, DOI, name and keywords. A
/// text is empty if it is missing or would repeat another. Where weights differ, the strength follows.
#[derive(Serialize)]
pub struct NodeRow(
    String,
    u32,
    u8,
    i16,
    String,
    String,
    String,
    String,
    #[serde(skip_serializing_if = "Option::is_none")] Option<f32>,
);

/// The members' grades to four decimals. They are left out where they follow from the numbers of links.
pub fn grades(graph: &Graph, grades: impl Iterator<Item = f32>) -> Vec<f32> {
    grades.take_while(|_| graph.weights_differ()).map(|grade| (1e4 * grade).round() / 1e4).collect()
}

impl NodeRow {
    pub fn of(graph: &Graph, node: NodeId) -> Self {
        let (name, label, about) = (graph.name(node), graph.label(node), graph.description(node));
        let role = about.and_then(|about| about.role).map_or(0, |role| if role == Role::Paper { 1 } else { 2 });
        let title = about.and_then(|about| about.title.as_deref()).filter(|title| !title.eq_ignore_ascii_case(label));
        let doi = about.and_then(|about| about.doi.as_deref()).filter(|doi| doi.len() <= TEXT_CHARACTERS);
        let is_new = !name.eq_ignore_ascii_case(label) && doi.is_none_or(|doi| !name.ends_with(doi));
        Self(
            shortened(label),
            graph.degree(node),
            role,
            about.and_then(|about| about.year).unwrap_or(0),
            shortened(title.unwrap_or_default()),
            doi.unwrap_or_default().into(),
            shortened(if is_new { name } else { "" }),
            shortened(&about.map_or_else(String::new, |about| about.keywords.join("; "))),
            graph.weights_differ().then(|| graph.relative_strength(node)),
        )
    }
}
