//! Text laid out by the columns that it takes on a terminal.

use std::ops::Range;
use std::sync::OnceLock;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::printable;

/// A column of text is not cut to less.
const LEAST_TEXT_WIDTH: usize = 24;

static TABLE_WIDTH: OnceLock<usize> = OnceLock::new();

/// For a program whose output goes to a terminal, where rows that wrap cannot be read.
pub fn limit_table_width(width: usize) {
    TABLE_WIDTH.get_or_init(|| width);
}

pub fn table_width() -> usize {
    TABLE_WIDTH.get().copied().unwrap_or(usize::MAX)
}

/// Text from a file or a user, harmless to the terminal and cut to `width` columns.
pub fn fitted(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.width() <= width {
        return text.into_owned();
    }
    let mut used = 0;
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used < width
    };
    text.chars().take_while(fits).chain((width > 0).then_some('…')).collect()
}

/// A table, with the columns of `figures` flush right and the others flush left. Empty columns are left out, and
/// the widest text is cut if the rows exceed [`table_width`].
pub fn aligned<const N: usize>(
    titles: [&str; N],
    figures: Range<usize>,
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    lay_out([titles.map(String::from)].into_iter().chain(rows), figures, table_width())
}

/// One name and its value a line.
pub fn fields<'a>(rows: impl IntoIterator<Item = (&'a str, String)>) -> String {
    lay_out(rows.into_iter().map(|(name, value)| [name.into(), value]), 0..0, usize::MAX)
}

fn lay_out<const N: usize>(rows: impl Iterator<Item = [String; N]>, figures: Range<usize>, room: usize) -> String {
    let rows: Vec<_> = rows.map(|row| row.map(|cell| printable(&cell).into_owned())).collect();
    let mut widths: [usize; N] = std::array::from_fn(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0));
    let total = widths.iter().filter(|&&width| width > 0).map(|width| width + 2).sum::<usize>().saturating_sub(2);
    if let Some(at) = (0..N).filter(|at| !figures.contains(at)).max_by_key(|&at| widths[at]) {
        widths[at] = widths[at].saturating_sub(total.saturating_sub(room)).max(widths[at].min(LEAST_TEXT_WIDTH));
    }
    let padded = |(at, cell): (usize, &String)| {
        let cell = fitted(cell, widths[at]);
        let padding = " ".repeat(widths[at] - cell.width());
        if figures.contains(&at) { format!("{padding}{cell}  ") } else { format!("{cell}{padding}  ") }
    };
    let line =
        |row: &[String; N]| row.iter().enumerate().filter(|&(at, _)| widths[at] > 0).map(padded).collect::<String>();
    rows.iter().map(|row| format!("{}\n", line(row).trim_end())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_cut_by_columns() {
        assert_eq!([0, 4, 5, 6].map(|width| fitted("网络图", width)), ["", "网…", "网络…", "网络图"]);
    }

    #[test]
    fn the_widest_text_gives_way_on_a_narrow_screen() {
        let row = || [["x".repeat(50), String::new(), "1200".into(), "note".into()]].into_iter();
        let width = |room| lay_out(row(), 1..3, room).trim_end().width();
        assert_eq!([usize::MAX, 62, 50, 10].map(width), [62, 62, 50, LEAST_TEXT_WIDTH + 12]);
        assert!(lay_out(row(), 1..3, 50).ends_with("x…  1200  note\n"));
    }

    #[test]
    fn cells_are_harmless_and_padded_by_columns() {
        let rows = [["网络", "7", "a\n"], ["b", "1200", ""]].map(|row| row.map(String::from));
        assert_eq!(aligned(["run", "n", "note"], 1..2, rows), "run      n  note\n网络     7  a\\n\nb     1200\n");
    }
}
