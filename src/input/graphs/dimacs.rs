//! DIMACS graphs: `c` starts a comment, `p` the numbers of nodes and links, and `e` or `a` a link. PACE drops the `e`.

use crate::input::draft::Draft;
use crate::input::error::{Result, quoted, refuse};
use crate::input::text::Text;

/// The nodes and links that a line such as `p edge 8 13` states.
fn sizes(line: &str) -> Option<(u64, u64)> {
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["p", kind, nodes, links] if kind.parse::<f64>().is_err() && kind != "cnf" => {
            nodes.parse().ok().zip(links.parse().ok())
        }
        _ => None,
    }
}

fn is_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with(['c', '%', '#'])
}

pub fn recognises(head: &str) -> bool {
    head.lines().find(|line| !is_comment(line)).and_then(sizes).is_some()
}

pub fn read(text: &mut Text, draft: &mut Draft) -> Result<()> {
    let (mut stated, mut links) = (None, 0_u64);
    while let Some((number, line)) = text.next_line()? {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        let link = match (&words[..], stated) {
            _ if is_comment(line) => continue,
            (_, None) => {
                stated = sizes(line);
                let Some((nodes, _)) = stated else {
                    refuse!(at number, "a line such as \"p edge 8 13\" must come first")
                };
                draft.claim_nodes(nodes);
                continue;
            }
            // Weights and coordinates of nodes, and parameters.
            (["n" | "v" | "d" | "x", ..], _) => continue,
            (["e" | "a", link @ ..] | link, _) => link,
        };
        let nodes = stated.unwrap_or_default().0;
        let mut node = |at: usize| match link.get(at).and_then(|word| word.parse().ok()) {
            Some(node) if node <= nodes => draft.numbered(node),
            _ => refuse!("{} is no link between nodes with numbers up to {nodes}", quoted(line)),
        };
        let ends = node(0).and_then(|from| Ok((from, node(1)?)));
        ends.and_then(|(from, to)| draft.link(from, to, link.get(2).copied())).map_err(|fault| fault.at(number))?;
        links += 1;
    }
    match stated {
        // Some files count each link in both directions.
        Some((_, stated)) if links < stated && 2 * links != stated => {
            refuse!("the file is cut short: it has {links} of the {stated} links that it states")
        }
        _ => Ok(()),
    }
}
