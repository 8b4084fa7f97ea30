//! METIS graphs: the numbers of nodes and links, then one line of neighbours for each node, which is named by its number.

use std::num::Wrapping;

use rustc_hash::FxHashSet;
use xxhash_rust::xxh3::xxh3_64;

use crate::input::draft::Draft;
use crate::input::error::{Result, quoted, refuse};
use crate::input::text::Text;

struct Layout {
    nodes: u64,
    links: u64,
    /// How many numbers start a line: the node's size and weights.
    skipped: usize,
    has_weights: bool,
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('%')
}

impl Layout {
    fn new(line: &str) -> Option<Self> {
        let numbers: Vec<u64> = line.split_whitespace().take(5).map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let (nodes, links, flags, weights) = match numbers[..] {
            [nodes, links] => (nodes, links, 0, 1),
            [nodes, links, flags] => (nodes, links, flags, 1),
            [nodes, links, flags, weights] => (nodes, links, flags, u16::try_from(weights).ok()?),
            _ => return None,
        };
        let [has_sizes, has_node_weights, has_weights] = [100, 10, 1].map(|digit| flags / digit % 10 == 1);
        let skipped = usize::from(has_sizes) + usize::from(has_node_weights) * usize::from(weights);
        [0, 1, 10, 11, 100, 101, 110, 111].contains(&flags).then_some(Self { nodes, links, skipped, has_weights })
    }

    /// A line's neighbours, each with its weight.
    fn neighbours<'a>(&self, line: &'a str) -> Result<Vec<(u64, Option<&'a str>)>> {
        let (mut words, mut neighbours) = (line.split_whitespace().skip(self.skipped), Vec::new());
        while let Some(word) = words.next() {
            let Some(node) = word.parse().ok().filter(|node| (1..=self.nodes).contains(node)) else {
                refuse!("{} is not the number of a node: they run from 1 to {}", quoted(word), self.nodes)
            };
            let weight = if self.has_weights { words.next() } else { None };
            if self.has_weights && weight.is_none() {
                refuse!("the last neighbour lacks its weight");
            }
            neighbours.push((node, weight));
        }
        Ok(neighbours)
    }
}

/// Whether the nodes at the start list each other both ways, as no edge list does by chance.
pub fn recognises(head: &str, is_named_so: bool) -> bool {
    let mut lines = head.trim().lines().filter(|line| !is_comment(line));
    let Some(layout) = lines.next().and_then(Layout::new) else { return false };
    let (mut links, mut listed) = (FxHashSet::default(), 0);
    for line in lines {
        listed += 1;
        let Some(neighbours) = layout.neighbours(line).ok().filter(|_| listed <= layout.nodes) else { return false };
        links.extend(neighbours.into_iter().map(|(to, _)| (listed, to)));
    }
    let inner: Vec<_> = links.iter().filter(|&&(_, to)| to <= listed).collect();
    let is_mutual = |&&(from, to): &&(u64, u64)| from != to && links.contains(&(to, from));
    (inner.len() > 2 || is_named_so && !links.is_empty()) && inner.iter().all(is_mutual)
}

pub fn read(text: &mut Text, draft: &mut Draft) -> Result<()> {
    let layout = loop {
        match text.next_line()? {
            Some((_, line)) if is_comment(line) || line.trim().is_empty() => {}
            Some((number, line)) => match Layout::new(line) {
                Some(layout) => break layout,
                None => {
                    refuse!(at number, "{} is not the numbers of nodes and links that METIS starts with", quoted(line))
                }
            },
            None => return Ok(()),
        }
    };
    draft.claim_nodes(layout.nodes);
    // Each link is listed at both ends, so the sums over those at the lower and at the higher end agree.
    let (mut node, mut ends, mut sums) = (0, 0_u64, [Wrapping(0); 2]);
    while let Some((number, line)) = text.next_line()? {
        if is_comment(line) {
            continue;
        }
        node += 1;
        let mut add = || {
            for (to, weight) in layout.neighbours(line)? {
                if node > layout.nodes {
                    refuse!("there are more lines than the {} nodes that the first states", layout.nodes);
                }
                ends += 1;
                let link = [node.min(to), node.max(to)].map(u64::to_le_bytes);
                sums[usize::from(node < to)] += xxh3_64(link.as_flattened()) * u64::from(node != to);
                if node <= to {
                    let (from, to) = (draft.numbered(node)?, draft.numbered(to)?);
                    draft.link(from, to, weight)?;
                }
            }
            Ok(())
        };
        add().map_err(|fault| fault.at(number))?;
    }
    if ends != layout.links.saturating_mul(2) {
        refuse!(
            "the file lists {ends} neighbours, not twice the {} links that it states; is it cut short?",
            layout.links
        );
    }
    if sums[0] != sums[1] {
        refuse!("some node does not list a neighbour that lists it, as METIS requires");
    }
    Ok(())
}
