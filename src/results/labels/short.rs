//! Labels that fit into a column, and tell link sets from one another.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::profile::Chosen;
use super::{Labeller, NAMES, PHRASES, joined};
use crate::graph::{Graph, NodeId};
use crate::landscape::LinkSet;
use crate::results::first_in_order::first_in_order;
use crate::results::members::{Member, leading_members, members};

/// A short label has up to so many phrases, and gains none that would take it beyond so many columns.
const SHORT_PHRASES: usize = 3;
const SHORT_LENGTH: usize = 52;

/// A member whose weight is a lower share of the first one's does not name a link set.
const MINOR_MEMBER: f64 = 0.2;

/// The labels of the largest of some link sets, and what further ones must differ from.
#[derive(Clone, Default)]
pub struct ShortLabels {
    pub labels: Vec<String>,
    /// How many begin with each phrase.
    leads: FxHashMap<String, u32>,
    taken: FxHashSet<BTreeSet<String>>,
}

impl Labeller {
    /// A name for one link set. It reads the links once.
    pub fn short(&self, graph: &Graph, links: &LinkSet) -> String {
        let members = members(graph, links);
        let phrases = fitting(&self.profile(&members).distinctive(None, PHRASES), false);
        if phrases.is_empty() { by_members(graph, &members) } else { phrases.join(", ") }
    }

    /// Adds labels that tell link sets from one another, from the larger ones, and from the rest of their parents.
    /// The largest come first.
    pub fn short_labels(
        &self,
        graph: &Graph,
        larger: ShortLabels,
        sets: &[(&LinkSet, Option<&LinkSet>)],
    ) -> ShortLabels {
        let ShortLabels { mut labels, mut leads, mut taken } = larger;
        let candidates = self.candidates(graph, sets);
        for lead in candidates.iter().filter_map(|own| own.first()) {
            *leads.entry(lead.text.clone()).or_default() += 1;
        }
        let label = |(&(links, _), candidates): (&(&LinkSet, _), &Vec<Chosen>)| {
            let Some(lead) = candidates.first() else { return by_members(graph, &members(graph, links)) };
            // "Husserl" will not do where several topics are about Husserl.
            let mut phrases = fitting(candidates, leads[&lead.text] > 1);
            let leader = std::iter::once_with(|| by_members(graph, &leading_members(&members(graph, links), 1)));
            let mut spare = candidates[phrases.len()..].iter().map(|spare| spare.text.clone()).chain(leader);
            // The same phrases in another order would tell nothing apart.
            while !taken.insert(phrases.iter().cloned().collect())
                && let Some(next) = spare.next()
            {
                phrases.truncate(SHORT_PHRASES - 1);
                phrases.push(next);
            }
            joined(&phrases)
        };
        labels.extend(sets.iter().zip(&candidates).map(label));
        ShortLabels { labels, leads, taken }
    }

    /// The phrases of each set. Siblings are taken together, so that their parent is read once and need not be kept.
    fn candidates(&self, graph: &Graph, sets: &[(&LinkSet, Option<&LinkSet>)]) -> Vec<Vec<Chosen>> {
        let family = |&at: &usize| sets[at].1.map(LinkSet::fingerprint);
        let mut order: Vec<usize> = (0..sets.len()).collect();
        order.sort_by_key(family);
        let of_siblings = |siblings: &[usize]| -> Vec<_> {
            let profile = |links| self.profile(&members(graph, links));
            let parent = sets[siblings[0]].1.map(|parent| profile(parent).into_background());
            siblings.par_iter().map(|&at| (at, profile(sets[at].0).distinctive(parent.as_ref(), PHRASES))).collect()
        };
        let families: Vec<_> = order.chunk_by(|a, b| family(a) == family(b)).collect();
        let mut all: Vec<_> = families.into_par_iter().with_max_len(1).flat_map_iter(of_siblings).collect();
        all.sort_unstable_by_key(|&(at, _)| at);
        all.into_iter().map(|(_, chosen)| chosen).collect()
    }
}

/// The first phrases, as far as they matter and there is room.
fn fitting(candidates: &[Chosen], with_asides: bool) -> Vec<String> {
    let (mut phrases, mut length) = (Vec::new(), 0);
    for Chosen { text, .. } in
        candidates.iter().take(SHORT_PHRASES).take_while(|phrase| with_asides || !phrase.is_aside)
    {
        length += text.width();
        if !phrases.is_empty() && length + 2 * phrases.len() > SHORT_LENGTH {
            break;
        }
        phrases.push(text.clone());
    }
    phrases
}

/// The members around which a link set is built. A star is named by its centre alone.
fn by_members(graph: &Graph, members: &[Member]) -> String {
    let weight = |member: &Member| member.inner_weight as f64 * member.grade().sqrt();
    let leading =
        first_in_order(members.iter(), NAMES, |a, b| weight(b).total_cmp(&weight(a)).then(a.node.cmp(&b.node)));
    let is_major = |member: &Member| member.inner > 1 && weight(member) >= MINOR_MEMBER * weight(leading[0]);
    let major = leading.iter().enumerate().filter(|&(at, member)| at == 0 || is_major(member));
    let names: Vec<String> = major.map(|(_, member)| short_name(graph, member.node)).collect();
    // Bare numbers would read as figures.
    let are_numbers = names.iter().all(|name| name.bytes().all(|byte| byte.is_ascii_digit()));
    format!("{}{}", if are_numbers { "around " } else { "" }, joined(&names))
}

/// A work's author and year, else the node's label.
pub fn short_name(graph: &Graph, node: NodeId) -> String {
    let work = graph.description(node).and_then(|about| about.author.as_ref().zip(about.year));
    work.map_or_else(|| graph.label(node).to_owned(), |(author, year)| format!("{author} {year}"))
}
