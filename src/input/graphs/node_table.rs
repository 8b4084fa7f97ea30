//! Node tables (Gephi, Cytoscape) and VOSviewer map files, which give labels to the links of another file.

use crate::graph::Description;
use crate::input::draft::Draft;
use crate::input::error::Result;
use crate::input::summary::Log;
use crate::input::table::{Header, Table};
use crate::input::text::Text;

const ID: [&str; 5] = ["id", "node id", "node", "shared name", "name"];
const LABEL: [&str; 2] = ["label", "name"];

pub fn recognises(header: &Header) -> bool {
    let has_links = header.ends().is_some() || header.has(&["interaction", "shared interaction"]);
    let keys = ID.iter().chain(&["label"]).filter(|&&name| header.has(&[name])).count();
    let describes = ["x", "cluster", "community", "modularity_class", "module", "degree", "selected", "title"];
    let describes_id = header.has(&["id"]) && header.has(&["group", "class", "category", "size"]);
    !has_links && (keys > 1 || keys == 1 && header.has(&describes) || describes_id)
}

pub fn read(text: &mut Text, table: &Table, draft: &mut Draft, log: &mut Log) -> Result<()> {
    let header = table.required_header()?;
    let [id, label, title, year] = [&ID[..], &LABEL, &["title"], &["year"]].map(|names| header.column(names));
    let mut number = 0;
    table.each_row(table.rows(text), log, |row, _| {
        number += 1;
        // A map file without ids numbers its items from 1.
        let node = match id {
            Some(id) => draft.node(row.cell(id))?,
            None => draft.numbered(number)?,
        };
        let (label, title) = (row.value(label).map(Into::into), row.value(title).map(Into::into));
        let year = row.value(year).and_then(|year| year.parse().ok());
        draft.describe(node, Description { label, title, year, ..Description::default() })
    })
}
