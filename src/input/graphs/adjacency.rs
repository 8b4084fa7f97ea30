//! Adjacency lists (NetworkX, Gephi): each row is a node and its neighbours.

use rustc_hash::FxHashSet;

use crate::input::draft::Draft;
use crate::input::error::Result;
use crate::input::options::Options;
use crate::input::summary::Log;
use crate::input::table::{Delimiter, Row, Table};
use crate::input::text::Text;

/// NetworkX starts these files with the command, the time and the graph's name.
pub fn is_from_networkx(head: &str) -> bool {
    let mut lines = head.lines();
    lines.next().is_some_and(|line| line.starts_with('#'))
        && lines.next().is_some_and(|line| line.starts_with("# GMT "))
}

/// Some programs put a colon after the node.
fn node_of(row: &Row) -> &str {
    row.cell(0).strip_suffix(':').unwrap_or(row.cell(0))
}

/// Whether the rows differ in length, each starts with another node, and many of those are neighbours too.
pub fn recognises(sample: &[Row]) -> bool {
    let widths: FxHashSet<usize> = sample.iter().map(Row::width).collect();
    let nodes: FxHashSet<&str> = sample.iter().map(node_of).collect();
    let neighbours: FxHashSet<&str> = sample.iter().flat_map(|row| row.cells().skip(1)).collect();
    let has_colons = sample.iter().all(|row| row.cell(0).ends_with(':'));
    let is_linked = 3 * nodes.intersection(&neighbours).count() >= nodes.len().min(neighbours.len());
    sample.len() > 2 && nodes.len() == sample.len() && (has_colons || widths.len() > 2 && is_linked)
}

pub fn read(text: &mut Text, mut table: Table, options: &Options, draft: &mut Draft, log: &mut Log) -> Result<()> {
    // Many rows of a single node make the delimiter seem wrong.
    let is_in_text =
        |delimiter: &Delimiter| table.sample.iter().any(|row| row.cell(0).bytes().any(|byte| delimiter.matches(byte)));
    let is_unsplit = options.delimiter.or(text.delimiter).is_none() && table.sample.iter().all(|row| row.width() < 2);
    if let Some(delimiter) = Delimiter::ALL.into_iter().find(is_in_text).filter(|_| is_unsplit) {
        table = Table::new(text.head(), Some(delimiter), |_, _, _| false);
    }
    if options.format.is_none() && !is_from_networkx(text.head()) {
        log.notice("each row was read as a node and its neighbours; --columns 1,2 reads one link a row");
    }
    table.each_row(table.rows(text), log, |row, _| {
        if row.is_comment && !options.no_comments {
            return Ok(());
        }
        let from = draft.node(node_of(row))?;
        let mut neighbours =
            row.cells().skip(1).take_while(|&cell| cell != "#").filter(|cell| !matches!(*cell, "" | ":"));
        neighbours.try_for_each(|name| {
            let name = if table.delimiter == Delimiter::Space { name.strip_suffix(',').unwrap_or(name) } else { name };
            let to = draft.node(name)?.on_right_if(options.two_mode);
            draft.link(from, to, None)
        })
    })
}
