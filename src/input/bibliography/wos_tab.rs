//! Web of Science tab-delimited files, and its spreadsheet export saved as CSV.

use super::{Corpus, check_row, wos_record};
use crate::input::error::Result;
use crate::input::summary::Log;
use crate::input::table::{Delimiter, Header, Rows, Table};
use crate::input::text::Text;

/// Each field's tag, and its name in the spreadsheet export.
const FIELDS: [[&str; 2]; 12] = [
    ["UT", "UT (Unique WOS ID)"],
    ["CR", "Cited References"],
    ["AU", "Authors"],
    ["TI", "Article Title"],
    ["PY", "Publication Year"],
    ["J9", "Journal Abbreviation"],
    ["SO", "Source Title"],
    ["VL", "Volume"],
    ["BP", "Start Page"],
    ["AR", "Article Number"],
    ["DI", "DOI"],
    ["DE", "Author Keywords"],
];

pub fn recognises(header: &Header) -> bool {
    let tags = FIELDS.iter().filter(|[tag, _]| header.has(&[tag])).count();
    tags > 2 || header.has(&[FIELDS[0][1]]) || header.has(&["PT"]) && tags > 1
}

pub fn read(text: &mut Text, table: &Table, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let header = table.required_header()?;
    let columns = FIELDS.map(|names| (names[0], header.column(&names)));
    let rows = Rows::new(text, table.delimiter);
    // The export quotes nothing, and a title may well start with a quote.
    let rows = if table.delimiter == Delimiter::Tab { rows.with_bare_quotes() } else { rows };
    table.each_row(rows, log, |row| {
        check_row(row, header, columns[0].1)?;
        let field = |tag: &str| row.value(columns.iter().find(|column| column.0 == tag)?.1);
        wos_record::add(corpus, field, field("CR").unwrap_or_default().split("; "))
    })
}
