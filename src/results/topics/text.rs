//! Topics as text for a terminal.

use rayon::prelude::*;

use super::{Level, Topic, TopicTree, Undivided, prepare_labels};
use crate::results::{Roles, cell, chance_cell};
use crate::search::STEADY;
use crate::text::{aligned, counted, fitted, listed, table_width, thousands};

const NEAR_ONE_HALF: f64 = 0.45;
const DENSE_WEIGHTS: &str = "\nEvery Ψ lies near 1/2, as it does where most nodes are linked, and then the test of chance \
                             can miss real groups. --min-weight keeps only the strong links.";

/// Automatic labels are hardly ever longer.
const LABEL_WIDTH: usize = 52;

/// A narrower table leaves out two counts, to keep room for the labels.
const FULL_WIDTH: usize = 110;

/// So many members name a component.
const COMPONENT_NAMES: usize = 3;

/// A row of a table of topics.
pub struct Row<'a> {
    pub topic: Topic<'a>,
    /// What stands before its name.
    pub indent: String,
    /// What stands after its figures.
    pub remark: String,
}

impl<'a> Row<'a> {
    pub fn new(topic: Topic<'a>, remark: impl Into<String>) -> Self {
        Self { topic, indent: String::new(), remark: remark.into() }
    }
}

/// The column of remarks is left out if there are none.
pub fn topic_table(rows: &[Row], remarks: &str) -> String {
    prepare_labels(rows.iter().map(|row| row.topic));
    let has_papers = rows.iter().take(1).any(|row| row.topic.roles() != Roles::default());
    let is_wide = table_width() >= FULL_WIDTH;
    let name_width = |row: &Row| row.topic.name.to_string().len();
    let widest = rows.iter().filter(|row| row.indent.is_empty()).map(name_width).max().unwrap_or(0);
    let cells = |Row { topic, indent, remark }: &Row| {
        let [first, second, third] = if has_papers {
            let Roles { papers, sources } = topic.roles();
            let if_wide = |count| if is_wide { thousands(count) } else { String::new() };
            [if_wide(papers), thousands(topic.main_papers()), if_wide(sources)]
        } else {
            [String::new(), thousands(topic.node_count), thousands(topic.size())]
        };
        let name = format!("{indent}{:widest$} {}", topic.name, fitted(topic.label(), LABEL_WIDTH));
        let (psi, stability) = (format!("{:.3}", topic.psi), format!("{:.2}", topic.stability));
        [name, first, second, third, psi, stability, chance_cell(topic.chance), remark.clone()]
    };
    let role = rows.first().filter(|_| has_papers).map(|row| row.topic.source_role());
    let sources = role.map(|role| format!("{}s", role.name())).unwrap_or_default();
    let [first, second, third] = match (has_papers, is_wide) {
        (true, true) => ["papers", "mainly", &sources],
        (true, false) => ["", "mainly", ""],
        (false, _) => ["", "nodes", "links"],
    };
    let remarks = if rows.iter().all(|row| row.remark.is_empty()) { "" } else { remarks };
    let titles =
        ["topic", first, second, third, "Ψ", "stability", if is_wide { "beyond chance" } else { "> chance" }, remarks];
    aligned(titles, 1..7, rows.par_iter().map(cells).collect::<Vec<_>>())
}

fn parents_after(topic: Topic, skipped: usize) -> String {
    topic.parents().iter().skip(skipped).map(|parent| parent.topic.name.to_string()).collect::<Vec<_>>().join(" ")
}

/// One level, with each topic's parents.
pub fn level_table(level: Level) -> String {
    topic_table(&level.topics().map(|topic| Row::new(topic, parents_after(topic, 0))).collect::<Vec<_>>(), "parents")
}

/// The levels down to `depth`. Each topic stands once, under the parent that holds most of it.
pub fn tree_table(tree: &TopicTree, depth: u32) -> String {
    fn add_children<'a>(rows: &mut Vec<Row<'a>>, parent: Topic<'a>, indent: &str, depth: u32) {
        if parent.level().below().is_none_or(|below| below.number > depth) {
            return;
        }
        let mut children = parent.children();
        children.retain(|child| child.topic.parents()[0].topic.name == parent.name);
        for (at, topic) in children.iter().map(|child| child.topic).enumerate() {
            let [branch, trunk] = if at + 1 < children.len() { ["├ ", "│ "] } else { ["└ ", "  "] };
            rows.push(Row { topic, indent: format!("{indent}{branch}"), remark: parents_after(topic, 1) });
            add_children(rows, topic, &format!("{indent}{trunk}"), depth);
        }
    }
    let mut rows = Vec::new();
    for root in tree.topics().take_while(|topic| topic.name.level <= depth).filter(|topic| topic.parents().is_empty()) {
        rows.push(Row::new(root, ""));
        add_children(&mut rows, root, "", depth);
    }
    topic_table(&rows, "also in")
}

/// How many topics the levels have.
pub fn levels_in_words(tree: &TopicTree) -> String {
    let mut counts: Vec<String> = tree.levels().map(|level| thousands(level.len())).collect();
    let made = tree.levels().rposition(|level| level.divisions > 0).map_or(0, |last| last + 1);
    match counts.len() {
        levels if made < levels => {
            counts.truncate(made);
            format!("{levels} levels, so far with {} topics", listed(&counts))
        }
        ..2 => format!("1 level of {}", counted(tree.topics().count(), "topic")),
        levels => format!("{levels} levels of {} topics", listed(&counts)),
    }
}

/// How many of a level's topics are beyond chance, and which levels are mostly chance. It begins a new line.
pub fn chance_levels_in_words(read: Level) -> String {
    let tree = read.tree;
    if tree.has_structure() == Some(false) {
        let is_dense = tree.graph().weights_differ() && read.topics().all(|topic| topic.psi > NEAR_ONE_HALF);
        return if is_dense { DENSE_WEIGHTS.into() } else { String::new() };
    }
    let Some(verdict) = read.verdict else { return String::new() };
    let numbers = tree.levels().filter(|level| level.is_mostly_chance()).map(|level| level.number.to_string());
    let levels = match &numbers.collect::<Vec<_>>()[..] {
        [] => String::new(),
        [one] => format!(" Level {one} is mostly chance."),
        several => format!(" Levels {} are mostly chance.", listed(several)),
    };
    let (beyond, all) = (thousands(verdict.beyond_chance), thousands(verdict.topics));
    format!("\nBeyond chance on level {}: {beyond} of {all}.{levels}", read.number)
}

/// How far topics with this agreement have converged, as a line. Noise can recur too, so without structure it is empty.
pub fn convergence_in_words(tree: &TopicTree, agreement: f64) -> String {
    if tree.has_structure() == Some(false) {
        return String::new();
    }
    let verdict = if is_steady(agreement) { "are steady" } else { "are not yet steady" };
    format!("The topics {verdict}: two halves of the search agree at {agreement:.2} (1 is the most).\n")
}

pub fn is_steady(agreement: f64) -> bool {
    agreement >= STEADY
}

/// The first `limit` of the components that have no topic. Empty if there are none.
pub fn undivided_table(tree: &TopicTree, components: &[Undivided], limit: usize) -> String {
    if components.is_empty() {
        return String::new();
    }
    let graph = tree.graph();
    let row = |Undivided { link_count, nodes }: &Undivided| {
        let mut nodes = nodes.clone();
        nodes.sort_by_key(|&node| std::cmp::Reverse(graph.strength(node)));
        let title = graph.description(nodes[0]).and_then(|about| about.title.as_deref());
        let names = || nodes.iter().take(COMPONENT_NAMES).map(|&node| graph.label(node)).collect::<Vec<_>>().join("; ");
        [thousands(nodes.len()), thousands(*link_count), cell(&title.map_or_else(names, String::from))]
    };
    let links: u32 = components.iter().map(|component| component.link_count).sum();
    let part = if components.len() > limit { format!("; the largest {limit}") } else { String::new() };
    format!(
        "\nApart from these topics, and linked to none of them: {} with {}{part}\n{}",
        counted(components.len(), "component"),
        counted(links, "link"),
        aligned(["nodes", "links", "about"], 0..2, components.iter().take(limit).map(row)),
    )
}
