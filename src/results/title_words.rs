//! The words that set a community's titles apart from all titles.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::least::least;
use super::members::Member;
use crate::graph::{Graph, NodeId};

/// English words that name no topic. Chance alone would make them distinctive in small communities.
const FUNCTION_WORDS: &str = "about across after all also among and are based before between but can does during for \
    from has have how into its more new not our over than that the their these this through toward towards two under \
    use using versus via was were what when where which who why with within without";

/// How often a community's titles have a word.
#[derive(Default)]
struct Use {
    titles: u32,
    /// The sum of their nodes' grades.
    weight: f64,
}

pub struct TitleWords {
    /// Each word with the number of titles that have it.
    vocabulary: IndexMap<String, u32, FxBuildHasher>,
    of_node: FxHashMap<NodeId, Vec<usize>>,
}

impl TitleWords {
    pub fn new(graph: &Graph) -> Self {
        let ignored: FxHashSet<&str> = FUNCTION_WORDS.split(' ').collect();
        let names_a_topic =
            |word: &&str| word.len() > 2 && word.contains(char::is_alphabetic) && !ignored.contains(word);
        let (mut vocabulary, mut of_node) = (IndexMap::default(), FxHashMap::default());
        for node in graph.nodes() {
            let Some(title) = graph.description(node).and_then(|about| about.title.as_deref()) else { continue };
            let title = title.to_lowercase();
            let parts = title.split(|c: char| !c.is_alphanumeric() && c != '-').map(|word| word.trim_matches('-'));
            let mut words = Vec::new();
            for word in parts.filter(names_a_topic).collect::<BTreeSet<_>>() {
                let entry = vocabulary.entry(word.to_owned());
                words.push(entry.index());
                *entry.or_insert(0) += 1;
            }
            of_node.insert(node, words);
        }
        Self { vocabulary, of_node }
    }

    /// The words with the highest p·ln(p/q), where p is the share of the community's titles with the word, each title
    /// weighted by its grade, and q is the share of all titles.
    pub fn distinctive(&self, members: &[Member], count: usize) -> Vec<String> {
        let mut uses = FxHashMap::<usize, Use>::default();
        let mut total_weight = 0.0;
        for member in members {
            let Some(words) = self.of_node.get(&member.node) else { continue };
            total_weight += member.grade();
            for &word in words {
                let used = uses.entry(word).or_default();
                used.titles += 1;
                used.weight += member.grade();
            }
        }
        // A word of one title says nothing of a group, but may be all that there is to say.
        if uses.values().any(|used| used.titles > 1) {
            uses.retain(|_, used| used.titles > 1);
        }
        let scored = uses.into_iter().filter_map(|(word, used)| {
            let (word, &titles) = self.vocabulary.get_index(word)?;
            let (p, q) = (used.weight / total_weight, f64::from(titles) / self.of_node.len() as f64);
            (p > q).then(|| (p * (p / q).ln(), word.as_str()))
        });
        // Twice as many as wanted, since each may come with its plural.
        let best = least(scored, 2 * count, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(b.1)));
        let mut singulars = FxHashSet::default();
        let words = best.into_iter().map(|(_, word)| word);
        let unrepeated = words.filter(|&word| singulars.insert(word.strip_suffix('s').unwrap_or(word)));
        unrepeated.take(count).map(String::from).collect()
    }
}
