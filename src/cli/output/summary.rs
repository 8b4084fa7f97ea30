//! What a search has found, in a few lines for its end.

use std::sync::Arc;

use super::streams::{shell_word, warn};
use crate::graph::Graph;
use crate::input::tell_of_ignored_weights;
use crate::results::topics::{
    Row, TopicTree, chance_levels_in_words, convergence_in_words, levels_in_words, topic_table,
};
use crate::results::{caveats, leading, of_them_beyond_chance, table};
use crate::search::State;
use crate::store::RunDir;
use crate::text::counted;

const TOPICS: usize = 15;
const COMMUNITIES: usize = 10;

/// The largest topics of the default level or, if there are none, the leading communities.
pub fn summary(dir: &RunDir, graph: &Arc<Graph>, state: &State) -> String {
    let notices = dir.creation().map(|creation| creation.notices).unwrap_or_default();
    caveat_lines(state.has_structure(graph), &notices) + &findings(dir, graph, state)
}

/// What a reader must be told first, a sentence a line.
pub fn caveat_lines(has_structure: Option<bool>, notices: &[String]) -> String {
    caveats(has_structure, tell_of_ignored_weights(notices)).iter().map(|sentence| format!("{sentence}\n")).collect()
}

fn findings(dir: &RunDir, graph: &Arc<Graph>, state: &State) -> String {
    let catalogue = state.catalogue();
    let (accepted, resolution) = (catalogue.accepted_count(), catalogue.resolution());
    let beyond = of_them_beyond_chance(state.accepted_beyond_chance(graph));
    let communities = format!("{} accepted at resolution {resolution}{beyond}", counted(accepted, "community"));
    let renaming = dir.renaming(graph).inspect_err(|error| warn(error)).unwrap_or_default();
    let tree = TopicTree::new(graph, state).renamed(renaming);
    dir.unplaced_labels(&tree).iter().for_each(warn);
    let Some((level, agreement)) = tree.default_level().zip(tree.agreement()) else {
        return match leading(graph, state.chance(), catalogue.accepted(), COMMUNITIES) {
            shown if shown.is_empty() => format!("{communities}.\n"),
            shown if shown.len() == accepted => format!("{communities}:\n{}", table(graph, tree.labeller(), &shown)),
            shown => format!("{communities}. The leading {}:\n{}", shown.len(), table(graph, tree.labeller(), &shown)),
        };
    };
    let rows: Vec<Row> = level.topics().take(TOPICS).map(|topic| Row::new(topic, "")).collect();
    let which = if rows.len() < level.len() { format!("The largest {TOPICS} of level") } else { "Level".into() };
    format!(
        "{}.{}\n{which} {}:\n{}{}{communities}; `nodecut communities {}` lists them.\n",
        levels_in_words(&tree),
        chance_levels_in_words(level),
        level.number,
        topic_table(&rows, ""),
        convergence_in_words(&tree, agreement),
        shell_word(dir),
    )
}

/// The command to type after a search has finished.
pub fn how_to_read(dir: &RunDir, has_topics: bool) -> String {
    match shell_word(dir) {
        dir if has_topics => format!("See the whole tree with: nodecut topics {dir}"),
        dir => format!("Export the communities with: nodecut export {dir} --format jsonl"),
    }
}
