//! Judges a first row that has the shape of a link but may be a header or a title.

use crate::input::error::{Result, refuse};
use crate::input::summary::Log;
use crate::input::table::{Delimiter, Row, is_number};

pub const HEADER_OR_NOT: &str = "say which with --header or --no-header";

/// The first link of a table without a header, and what the whole file says about it.
pub struct FirstRow<'a> {
    pub row: &'a Row,
    /// The next rows, as far as they were sampled.
    pub below: &'a [Row],
    pub delimiter: Delimiter,
    /// Whether each end has another link.
    pub recurs: [bool; 2],
}

/// Whether the cells from `first` on are `0`, `1` and so on, as pandas heads columns that have no names.
pub fn numbers_columns(row: &Row, first: usize) -> bool {
    row.width() >= first + 2 && row.cells().skip(first).enumerate().all(|(at, cell)| cell == at.to_string())
}

pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

pub fn is_letter(name: &str) -> bool {
    name.chars().count() == 1 && name.chars().all(char::is_alphabetic)
}

pub fn has_digit(name: &str) -> bool {
    name.bytes().any(|byte| byte.is_ascii_digit())
}

fn is_word(name: &str) -> bool {
    name.chars().count() > 1 && !has_digit(name)
}

impl FirstRow<'_> {
    /// Refuses a row that is as likely a header as a link, and notes one that is less so.
    ///
    /// `lone_links` counts the links whose ends have no other: one more among many is no surprise.
    pub fn check(&self, lone_links: impl FnOnce() -> usize, log: &mut Log) -> Result<()> {
        let row = self.row;
        let has_blanks = self.delimiter == Delimiter::Space;
        let is_lone = self.recurs == [false; 2];
        let (doubt, is_grave) = if !has_blanks && numbers_columns(row, 0) && !self.recurs[0] {
            (
                format!("{} may number the columns, as pandas does, or be a link", row.quoted()),
                is_lone && lone_links() <= 1,
            )
        } else if is_lone && (self.has_words() || self.has_column_names()) {
            // Lists with blanks seldom have a header, and other tables seldom lack one.
            (
                format!("the names in {} occur nowhere else, so it may be a header, a title or a link", row.quoted()),
                !has_blanks || lone_links() <= 1,
            )
        } else {
            return Ok(());
        };
        if is_grave {
            refuse!(at row.line, "{doubt}; {HEADER_OR_NOT}");
        }
        log.notice(format!("line {}: {doubt}; it was read as a link, and --header skips it", row.line));
        Ok(())
    }

    fn no_name_below(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.below.iter().flat_map(|row| row.cells().take(2)).any(test)
    }

    /// As in `My network` and `Survey 2024`.
    fn has_words(&self) -> bool {
        let second = self.row.cell(1);
        is_word(self.row.cell(0)) && (is_word(second) || is_number(second) && self.no_name_below(is_number))
    }

    /// As in `Firm1,Firm2` and `x,y`, above names of another make.
    fn has_column_names(&self) -> bool {
        let (from, to) = (self.row.cell(0), self.row.cell(1));
        let ours = stem(from);
        let endings = (&from[ours.len()..], to.strip_prefix(ours));
        let are_numbered = !ours.is_empty() && matches!(endings, ("0", Some("1")) | ("1", Some("2")));
        are_numbered && self.no_name_below(|name| stem(name) == ours)
            || is_letter(from) && is_letter(to) && self.no_name_below(is_letter)
    }
}
