//! Cytoscape's simple interaction format: a node, a type of interaction, and any number of partners.

use std::collections::HashSet;

use crate::input::draft::Draft;
use crate::input::error::{Result, refuse};
use crate::input::options::Options;
use crate::input::summary::Log;
use crate::input::table::{Delimiter, Row, Table, is_number};
use crate::input::text::Text;

const USUAL_TYPES: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// Whether the second column holds a few words that are never nodes.
pub fn recognises(sample: &[Row]) -> bool {
    let linking = || sample.iter().filter(|row| row.width() > 1);
    let distinct = |column| linking().map(|row| row.cell(column)).collect::<HashSet<_>>();
    let (sources, types, partners) = (distinct(0), distinct(1), distinct(2));
    let is_type =
        |name: &&str| !name.is_empty() && !is_number(name) && !sources.contains(name) && !partners.contains(name);
    let has_attributes =
        partners.iter().all(|name| is_number(name) || name.starts_with('{')) && sources.is_disjoint(&partners);
    let are_few = (types.len() == 1 || 4 * types.len() <= sources.len()) && partners.len() > types.len();
    let are_usual = !types.is_empty() && types.iter().all(|name| USUAL_TYPES.contains(name));
    !partners.contains("") && types.iter().all(is_type) && (are_usual || are_few && !has_attributes)
}

pub fn read(text: &mut Text, mut table: Table, options: &Options, draft: &mut Draft, log: &mut Log) -> Result<()> {
    // One tab anywhere makes spaces part of the names.
    if options.delimiter.is_none() && text.head().contains('\t') {
        table.delimiter = Delimiter::Tab;
    }
    table.each_row(table.rows(text), log, |row, _| {
        // A comment has a blank after its mark, unlike a name that starts with one.
        let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
        if row.is_comment && matches!(first.as_bytes(), [_] | [_, b' ', ..]) {
            return Ok(());
        }
        if row.width() == 2 {
            refuse!("{} has a type of interaction but no partner; if it is a link, give --format edges", row.quoted());
        }
        draft.node(row.cell(0))?;
        row.cells().skip(2).filter(|cell| !cell.is_empty()).try_for_each(|to| draft.link_names(row.cell(0), to, None))
    })
}
