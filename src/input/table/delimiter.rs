//! Tells a table's delimiter where no header settles it.

use super::{Delimiter, Row, is_number, is_plain_number};

/// The most rows that may stand above a header.
pub const PREAMBLE_ROWS: usize = 20;

/// The delimiter in a first line such as `sep=;`.
pub fn stated(head: &str) -> Option<Delimiter> {
    let line = head.lines().next()?.trim_start_matches('"').as_bytes();
    let stated = *line.get(4).filter(|_| line[..4].eq_ignore_ascii_case(b"sep="))?;
    Delimiter::ALL.into_iter().find(|delimiter| delimiter.matches(stated))
}

/// The first delimiter, with blanks last, that splits the first rows, unless it only occurs in or after two names that
/// blanks separate.
pub fn likeliest(samples: &[(Delimiter, &[Row])]) -> usize {
    let last = samples.len() - 1;
    let splitting = samples.iter().position(|(_, rows)| splits(rows)).unwrap_or(last);
    // A wide table's cells may hold a delimiter that comes earlier, but not in every row alike.
    let is_even = |rows: &[Row], least| {
        rows.len() > 1 && rows.iter().all(|row| row.width() == rows[0].width() && row.width() >= least)
    };
    if !is_even(samples[splitting].1, 2)
        && let Some(wide) = (splitting..last).find(|&at| is_even(samples[at].1, 4))
    {
        return wide;
    }
    let (rows, by_blanks) = (samples[splitting].1, samples[last].1);
    let cuts_quotes = |rows: &[Row]| rows.iter().any(|row| row.cell(0).starts_with('"'));
    let prefers_blanks = samples[splitting].0 == Delimiter::Tab && mixes_blanks(rows)
        || by_blanks.iter().all(starts_with_link)
        || cuts_quotes(rows) && !cuts_quotes(by_blanks)
        || by_blanks.iter().all(|row| row.width() == 2) && rows.iter().all(cuts_names);
    if rows.iter().any(has_blank_in_name) && prefers_blanks { last } else { splitting }
}

/// Whether nearly all rows have two cells or more. Titles and a few broken rows need not.
fn splits(rows: &[Row]) -> bool {
    let titles = rows.iter().take_while(|row| row.width() < 2).count();
    let whole = rows.iter().filter(|row| row.width() >= 2).count();
    titles <= whole.min(PREAMBLE_ROWS) && 3 * whole > 2 * (rows.len() - titles)
}

fn has_blank_in_name(row: &Row) -> bool {
    row.cells().take(2).any(|cell| cell.contains(' '))
}

/// Two numbers, or two names before attributes or a weight with a decimal comma.
fn starts_with_link(row: &Row) -> bool {
    let are_numbers = row.cells().take(2).all(is_plain_number);
    let are_names = row.cells().take(2).all(|cell| !cell.contains([',', ';', '|']));
    let third = row.cell(2);
    are_numbers || are_names && (third.starts_with('{') || third.contains(',') && is_number(third))
}

/// As in `Abc,D Efg,H`, whose commas are inside the names.
fn cuts_names(row: &Row) -> bool {
    row.width() == 3 && row.cell(1).contains(' ') && !is_number(row.cell(2))
}

/// Whether a space separates some row, among rows that a tab does.
fn mixes_blanks(rows: &[Row]) -> bool {
    let is_name = |word: &str| rows.iter().any(|row| row.width() > 1 && row.cells().take(2).any(|cell| cell == word));
    rows.iter().any(|row| row.width() == 1 && row.cell(0).split(' ').take(2).any(is_name))
        && rows.iter().all(|row| row.width() == 1 || !has_blank_in_name(row))
}
