//! Splits text into rows of cells.
//!
//! The `csv` crate would take an unclosed quote to the end of the file in silence, and knows neither runs of blanks as a
//! delimiter nor a blank before an opening quote.

use std::ops::Range;

use super::Delimiter;
use crate::input::error::{Result, refuse};
use crate::input::limits;
use crate::input::text::Text;

/// Trimmed cells, of which the last is not empty.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub line: u64,
    /// The line starts with `#` or `%`.
    pub is_comment: bool,
    /// Some quoted cell holds a line break.
    pub spans_lines: bool,
    /// The row as it was read. Cells are parts of it, which spares copying each.
    text: String,
    cells: Vec<Range<usize>>,
}

impl Row {
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// A cell, which is empty beyond the row's end.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &self.text[cell.clone()])
    }

    /// The cell of a column that may be missing, unless it is empty.
    pub fn value(&self, column: Option<usize>) -> Option<&str> {
        column.map(|column| self.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    /// The row for a message.
    pub fn quoted(&self) -> String {
        crate::input::error::quoted(&self.cells().take(30).collect::<Vec<_>>().join(" | "))
    }

    #[inline]
    fn push(&mut self, cell: Range<usize>) {
        let rest = self.text[cell.clone()].trim_start();
        let start = cell.end - rest.len();
        self.cells.push(start..start + rest.trim_end().len());
    }

    fn push_quoted(&mut self, cell: Range<usize>, escaped_quote: &str) {
        if self.text[cell.clone()].contains(escaped_quote) {
            // Blanks fill the room of the escapes, so that the rest of the row stays in place.
            let plain = self.text[cell.clone()].replace(escaped_quote, "\"");
            let padding = " ".repeat(cell.len() - plain.len());
            self.text.replace_range(cell.clone(), &(plain + &padding));
        }
        self.push(cell);
    }
}

pub struct Rows<'a> {
    text: &'a mut Text,
    delimiter: Delimiter,
    /// Whether quotes can hide a delimiter or a line end.
    quotes_protect: bool,
    /// The file has shown that it writes a quote as `\"`, as R's write.table does, and not as `""`.
    has_backslash_escapes: bool,
    row: Row,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a mut Text, delimiter: Delimiter) -> Self {
        Self { text, delimiter, quotes_protect: true, has_backslash_escapes: false, row: Row::default() }
    }

    /// For files whose cells may start with a quote that is plain text.
    pub fn with_bare_quotes(self) -> Self {
        Self { quotes_protect: false, ..self }
    }

    /// The next row that is not empty.
    pub fn next(&mut self) -> Result<Option<&Row>> {
        while let Some((number, line)) = self.text.next_line()? {
            self.row.line = number;
            self.row.is_comment = line.trim_ascii_start().starts_with(['#', '%']);
            self.row.spans_lines = false;
            self.row.text.clear();
            self.row.text.push_str(line);
            self.row.cells.clear();
            self.split()?;
            while self.row.cells.pop_if(|cell| cell.start == cell.end).is_some() {}
            if self.row.width() > 0 {
                return Ok(Some(&self.row));
            }
        }
        Ok(None)
    }

    fn split(&mut self) -> Result<()> {
        let mut at = 0;
        while at < self.row.text.len() {
            at = self.after_blanks(at);
            let closed =
                if self.row.text.as_bytes().get(at) == Some(&b'"') { self.closing_quote(at + 1)? } else { None };
            let end = if let Some(close) = closed {
                self.row.push_quoted(at + 1..close, if self.has_backslash_escapes { "\\\"" } else { "\"\"" });
                self.find(close + 1, |byte| self.delimiter.matches(byte))
            } else {
                let end = self.find(at, |byte| self.delimiter.matches(byte));
                self.row.push(at..end);
                end
            };
            at = end + 1;
        }
        Ok(())
    }

    fn find(&self, from: usize, wanted: impl Fn(u8) -> bool) -> usize {
        let rest = &self.row.text.as_bytes()[from..];
        from + rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len())
    }

    fn after_blanks(&self, from: usize) -> usize {
        self.find(from, |byte| byte != b' ' && (byte != b'\t' || self.delimiter == Delimiter::Tab))
    }

    /// The quote that ends a cell, reading more lines if need be. `None` if the opening quote was plain text.
    fn closing_quote(&mut self, mut at: usize) -> Result<Option<usize>> {
        let may_span_lines = self.quotes_protect && self.delimiter != Delimiter::Space && !self.row.is_comment;
        let mut spans_lines = false;
        loop {
            at = self.find(at, |byte| byte == b'"' || (!self.quotes_protect && self.delimiter.matches(byte)));
            let follows_backslash = self.quotes_protect && self.row.text.as_bytes()[at - 1] == b'\\';
            match self.row.text.as_bytes()[at..] {
                [b'"', ..] if follows_backslash && self.has_backslash_escapes => at += 1,
                [b'"', b'"', ..] => at += 2,
                [b'"', ..] => {
                    let next = if self.delimiter == Delimiter::Space { at + 1 } else { self.after_blanks(at + 1) };
                    let ends_cell = self.row.text.as_bytes().get(next).is_none_or(|&byte| self.delimiter.matches(byte));
                    if follows_backslash && !ends_cell {
                        (self.has_backslash_escapes, at) = (true, at + 1);
                        continue;
                    }
                    if ends_cell || !spans_lines {
                        return Ok(ends_cell.then_some(at));
                    }
                    break;
                }
                [] if may_span_lines => {
                    let Some((_, line)) = self.text.next_line()? else { break };
                    self.row.text.extend(["\n", line]);
                    spans_lines = true;
                    self.row.spans_lines = true;
                    if self.row.text.len() > limits::ITEM {
                        refuse!(at self.row.line, "{}; is a quote left open?", limits::too_long("the row"));
                    }
                }
                _ => return Ok(None),
            }
        }
        refuse!(at self.row.line, "a quote is opened and never closed; close it, or double it inside a quoted cell")
    }
}
