//! Tells an edge table's header and titles from its links.

use super::edge_columns::joined_ends;
use super::first_row::{HEADER_OR_NOT, has_digit, is_letter, numbers_columns, stem};
use crate::input::error::{Result, refuse};
use crate::input::options::Options;
use crate::input::table::{Header, PREAMBLE_ROWS, Row, Table, is_missing, is_number};

/// Whether a row is a header by its words, and not a link that happens to use them.
pub fn is_header(above: &[Row], header: &Header, below: &[Row], options: &Options) -> bool {
    if options.no_header {
        return false;
    }
    let names = options.columns.iter().flat_map(|choice| &choice.0).filter(|name| name.parse::<usize>().is_err());
    if names.clone().next().is_some() {
        return names.clone().all(|name| header.has(&[name]));
    }
    let others = || below.iter().filter(|row| !header.is_repeated_by(row)).flat_map(Row::cells);
    let fits = if let Some(ends) = header.named_ends() {
        options.header
            || header.weight().is_some()
            || !others().any(|name| ends.iter().any(|&at| name == header.row.cell(at)))
    } else if let Some([from, _]) = header.numbered_ends() {
        let ours = header.row.cell(from);
        let is_alike = |name: &str| stem(name) == stem(ours) || is_letter(name) && is_letter(ours);
        header.weight().is_some() || above.iter().all(|row| row.width() < 2) && !others().any(is_alike)
    } else {
        joined_ends(header).is_some()
    };
    fits && are_titles(above, below)
}

/// Whether no row above looks like the links below.
pub fn are_titles(above: &[Row], below: &[Row]) -> bool {
    let is_link = |row: &Row| {
        let as_wide = below.first().is_some_and(|first| first.width() == row.width());
        row.width() > 1 && as_wide && (row.cells().take(2).all(is_number) || recurs(row, below))
    };
    !above.iter().any(is_link)
}

/// Whether one of a row's first two cells is among those of other rows.
pub fn recurs(row: &Row, others: &[Row]) -> bool {
    let mut names = others.iter().flat_map(|other| other.cells().take(2));
    names.any(|name| !name.is_empty() && row.cells().take(2).any(|cell| cell == name))
}

/// Whether a row differs in kind from all the links below it.
fn stands_out(row: &Row, below: &[Row]) -> bool {
    let all = |column: usize, test: fn(&str) -> bool| {
        let mut cells = below.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).peekable();
        cells.peek().is_some() && cells.all(test)
    };
    if row.width() < 2 {
        return !recurs(row, below);
    }
    let is_text = |column| row.value(Some(column)).is_some_and(|cell| !is_number(cell) && !is_missing(cell));
    let widest = below.iter().map(Row::width).max().unwrap_or(usize::MAX);
    let is_prose = row.width() > widest && is_text(0) && is_text(widest) && !row.cell(widest).starts_with(['#', '{']);
    let over_weights = is_text(2) && 2 * below.iter().filter(|row| is_number(row.cell(2))).count() > below.len();
    let over_numbers = over_weights || (0..2).any(|column| is_text(column) && all(column, is_number));
    let over_codes = !row.cells().take(2).any(has_digit) && below.len() > 2 && (0..2).all(|at| all(at, has_digit));
    let is_unlike = is_text(0) && (over_numbers || over_codes) || Header::new(row).names_kinds();
    let numbers_names = numbers_columns(row, 0) && (0..2).all(|at| all(at, |cell| !is_number(cell)));
    // pandas leaves the cell above its index empty. A link that lacks its first name is no such header.
    let names_columns = numbers_columns(row, 1) || is_text(1) && is_text(2);
    let is_over_index = row.cell(0).is_empty() && names_columns && all(0, |_| true);
    is_over_index || (is_prose || is_unlike || numbers_names) && !recurs(row, below)
}

/// Takes the titles, and a header of unknown words, off a table in which no known header was found.
pub fn settle_header(table: &mut Table, options: &Options) -> Result<()> {
    let rows = &table.sample;
    if options.no_header || rows.is_empty() {
        return Ok(());
    }
    if options.header {
        table.take_header(rows.iter().position(|row| row.width() > 1).unwrap_or_default());
        return Ok(());
    }
    let is_preamble = |&count: &usize| rows[..count].iter().all(|row| stands_out(row, &rows[count..]));
    match (1..=PREAMBLE_ROWS.min(rows.len() / 2)).rev().find(is_preamble) {
        Some(count) if rows[count - 1].width() > 1 && rows[count].width().wrapping_sub(rows[count - 1].width()) < 2 => {
            table.take_header(count - 1);
        }
        Some(count) => table.take_titles(count),
        None if Header::new(&rows[0]).named_ends().is_some() => {
            refuse!(at rows[0].line, "{} reads as a header, but names a node too; {HEADER_OR_NOT}", rows[0].quoted())
        }
        None => {}
    }
    Ok(())
}
