//! Adjacency matrices as tables: with names on both margins, with ids on the left (VOSviewer), or bare.

use crate::input::draft::{Draft, Node};
use crate::input::error::{Result, refuse};
use crate::input::options::Options;
use crate::input::summary::Log;
use crate::input::table::{PREAMBLE_ROWS, Row, Table, is_number};
use crate::input::text::Text;

/// A cell that is neither empty nor `0`.
struct Entry {
    from: Node,
    column: usize,
    text: Box<str>,
    line: u64,
}

/// The names above the columns. The corner may be a cell or be left out.
fn column_names(sample: &[Row]) -> Vec<&str> {
    let widest = sample.iter().skip(1).map(Row::width).max().unwrap_or_default();
    let Some(top) = sample.first() else { return Vec::new() };
    top.cells().skip(usize::from(top.width() >= widest || top.cell(0).is_empty())).collect()
}

/// The sample holds all of a small matrix, but only the top of a large one.
fn can_be_top_of(rows: &[Row], size: usize) -> bool {
    size > 2 && (rows.len() == size || size > 100 && (1..size).contains(&rows.len()))
}

fn has_equal_margins(sample: &[Row]) -> bool {
    let [top, rows @ ..] = sample else { return false };
    let names = column_names(sample);
    // A number in the corner is an entry or starts a list of neighbours, unless the corner was left out.
    let has_corner = !is_number(top.cell(0)) || rows.iter().all(|row| row.width() == top.width() + 1);
    let is_entry = |cell: &str| cell.is_empty() || is_number(cell);
    let fits = |(row, name): (&Row, &&str)| row.cell(0) == *name && row.cells().skip(1).all(is_entry);
    has_corner && can_be_top_of(rows, names.len()) && rows.iter().zip(&names).all(fits)
}

/// Whether rows of numbers, after `margin` cells, are the top of a square with zeros on its diagonal.
fn is_square(sample: &[Row], margin: usize) -> bool {
    let size = sample.first().map_or(0, Row::width).saturating_sub(margin);
    let fits = |(at, row): (usize, &Row)| {
        row.width() == size + margin
            && row.cell(at + margin).parse() == Ok(0.0)
            && row.cells().skip(margin).all(is_number)
    };
    can_be_top_of(sample, size) && sample.iter().enumerate().all(fits)
}

/// How many rows of a single cell stand above the names of the columns.
fn titles(sample: &[Row]) -> usize {
    let count = sample.iter().take(PREAMBLE_ROWS - 1).take_while(|row| row.width() == 1).count();
    if has_equal_margins(&sample[count..]) { count } else { 0 }
}

pub fn recognises(sample: &[Row]) -> bool {
    has_equal_margins(&sample[titles(sample)..]) || is_square(sample, 0) || is_square(sample, 1)
}

pub fn read(text: &mut Text, mut table: Table, options: &Options, draft: &mut Draft, log: &mut Log) -> Result<()> {
    table.take_titles(titles(&table.sample));
    let sample = &table.sample;
    let Some(top) = sample.first() else { return Ok(()) };
    let has_header = has_equal_margins(sample) || !top.cells().skip(1).all(is_number) || top.cell(0).is_empty();
    let has_margin = has_header || !is_number(top.cell(0)) || !is_square(sample, 0) && is_square(sample, 1);
    let names: Option<Vec<String>> = has_header.then(|| column_names(sample).into_iter().map(Into::into).collect());
    let size = names.as_ref().map_or(top.width() - usize::from(has_margin), Vec::len);
    if has_header {
        table.take_header(0);
    }

    // Without a header a column is named by its row, which may still be to come.
    let (mut row_nodes, mut entries) = (Vec::new(), Vec::new());
    table.each_row(table.rows(text), log, |row, _| {
        if row.is_comment {
            return Ok(());
        }
        let width = row.width() - usize::from(has_margin);
        if width > size || width < size && !has_header {
            refuse!("the row has {width} entries, but the matrix has {size} columns");
        }
        let from = if has_margin { draft.node(row.cell(0))? } else { draft.numbered(row_nodes.len() as u64 + 1)? };
        let filled = row.cells().skip(has_margin.into()).enumerate().filter(|(_, cell)| !matches!(*cell, "" | "0"));
        entries.extend(filled.map(|(column, cell)| Entry { from, column, text: cell.into(), line: row.line }));
        row_nodes.push(from);
        Ok(())
    })?;
    let is_oblong = row_nodes.len() != size;
    let two_mode = options.two_mode || is_oblong && !has_header;
    if is_oblong && !options.two_mode && options.format.is_none() {
        refuse!("the matrix has {} rows and {size} columns; if it is not cut short, give --two-mode", row_nodes.len());
    }
    let column_nodes: Vec<Node> = match names {
        Some(names) => names.iter().map(|name| draft.node(name)).collect::<Result<_>>()?,
        None if two_mode => (1..=size as u64).map(|number| draft.numbered(number)).collect::<Result<_>>()?,
        None => row_nodes,
    };
    for Entry { from, column, text, line } in entries {
        let to = column_nodes[column].on_right_if(two_mode);
        draft.link_by_cell(from, to, &text).map_err(|fault| fault.at(line))?;
    }
    Ok(())
}
