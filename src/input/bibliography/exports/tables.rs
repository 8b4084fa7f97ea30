//! Exports that have one record a row: those of the databases, and the tables that bibliometrix and openalexR write.

use super::table_columns::{DIMENSIONS, ICITE, LENS, LIST, OPENALEX, SCOPUS, WOS, format_of};
use crate::input::bibliography::Corpus;
use crate::input::bibliography::cited::ids;
use crate::input::bibliography::record::Field::{self, *};
use crate::input::bibliography::record::{Record, Schema};
use crate::input::database::Database;
use crate::input::error::{Result, refuse};
use crate::input::format::Format;
use crate::input::summary::Log;
use crate::input::table::{Delimiter, Header, Row, Table, is_number};
use crate::input::text::Text;

/// What spreadsheets call a row of sums.
const TOTALS: [&str; 10] =
    ["total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "合计", "总计", "итого"];

pub fn read(text: &mut Text, table: &Table, format: Format, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    let header = table.required_header()?;
    let (schema, database) = match format {
        Format::Scopus => (SCOPUS, Database::Scopus),
        Format::OpenalexCsv => (OPENALEX, Database::OpenAlex),
        Format::Lens => (LENS, Database::Lens),
        Format::Dimensions => (DIMENSIONS, Database::Dimensions),
        Format::Icite => (ICITE, Database::ICite),
        Format::Bibliometrix => (WOS, Database::Unknown),
        Format::Publications if header.has(&["Journal/Book"]) => (LIST, Database::PubMed),
        Format::Publications if header.has(&["Total Citations"]) => (LIST, Database::WebOfScience),
        Format::Publications => (LIST, Database::Unknown),
        _ => (WOS, Database::WebOfScience),
    };
    if format == Format::Publications && database == Database::WebOfScience {
        log.layout = Some("citation report".into());
    } else if format == Format::Lens && header.has(&["Jurisdiction"]) {
        log.layout = Some("patents, which are linked to the scholarly works that they cite".into());
    }
    let mut columns = Columns::new(header.clone(), schema);
    let rows = table.rows(text);
    // The export quotes nothing, and a title may well start with a quote.
    let is_unquoted = format == Format::WosTab && table.delimiter == Delimiter::Tab;
    table.each_row(if is_unquoted { rows.with_bare_quotes() } else { rows }, log, |row, log| {
        // Batches that were joined may differ in their columns.
        if row.cells().take(2).eq(columns.header.row.cells().take(2)) && format_of(&Header::new(row)) == Some(format) {
            columns = Columns::new(Header::new(row), schema);
            log.dropped.repeated_headers += 1;
            return Ok(());
        }
        if is_total(row) {
            log.notice(format!("line {} was skipped as a row of totals", row.line));
            return Ok(());
        }
        let Some(record) = log.unless_bad(columns.record(row, database))? else { return Ok(()) };
        let database = record.database().filter(|_| database == Database::Unknown).unwrap_or(database);
        corpus.add(database, record, log).map(drop)
    })?;
    if log.databases.is_empty() {
        log.note_database(database);
    }
    Ok(())
}

fn is_total(row: &Row) -> bool {
    let mut cells = row.cells().filter(|cell| !cell.is_empty() && !is_number(cell));
    cells.next().is_some_and(|word| TOTALS.contains(&word.to_lowercase().trim_end_matches(':')))
        && cells.next().is_none()
}

struct Columns {
    header: Header,
    fields: Vec<(Field, usize)>,
    id: Option<usize>,
    /// Scopus gives a row as many funding texts as it has, whatever the header says. They start at this column.
    funding: Option<usize>,
}

impl Columns {
    fn new(header: Header, schema: &Schema) -> Self {
        let named = schema.iter().flat_map(|&(field, names)| names.iter().map(move |name| (field, *name)));
        let fields: Vec<_> = named.filter_map(|(field, name)| Some((field, header.column(&[name])?))).collect();
        let id = fields.iter().find(|(field, _)| *field == Id).map(|&(_, column)| column);
        let funding = header.column(&["Funding Text 1", "Funding Texts", "Funding Text", "Funding Details"]);
        Self { header, fields, id, funding }
    }

    /// How far a row's cells from a column on stand to the right of their header, or to its left.
    fn shift(&self, row: &Row) -> (usize, isize) {
        let (width, named) = (row.width(), self.header.row.width());
        let eid = (0..width).rfind(|&column| row.cell(column).starts_with("2-s2.0-"));
        match (self.funding, self.id.zip(eid)) {
            (Some(funding), Some((id, eid))) if funding < id.min(eid) => (funding, eid as isize - id as isize),
            // R's write.table starts each row with a row name, for which the header has no cell.
            _ if width == named + 1 && self.header.has(&["SR", "DB", "display_name"]) => (0, 1),
            _ => (0, 0),
        }
    }

    fn record(&self, row: &Row, database: Database) -> Result<Record> {
        let (from, shift) = self.shift(row);
        self.header.check_width(row.width().saturating_add_signed(-shift))?;
        let mut record = Record::default();
        // PubMed's table has commas between the authors, and a full stop after them.
        if database == Database::PubMed
            && let Some(authors) = row.value(self.header.column(&["Authors"]))
        {
            record.offer(Authors, &authors.trim_end_matches('.').replace(',', ";"));
        }
        for &(field, column) in &self.fields {
            record.offer(field, row.cell(if column >= from { column.saturating_add_signed(shift) } else { column }));
        }
        // Scopus leaves the cell of an uncited paper empty.
        if database == Database::Scopus && self.fields.iter().any(|&(field, _)| field == TimesCited) {
            record.offer(TimesCited, "0");
        }
        let Some(column) = self.id else { return Ok(record) };
        // A merged frame may hold records without an id, which R writes as `NA`.
        let is_frame = database == Database::Unknown && !record.get(Title).is_empty();
        match record.get(Id) {
            "" if !is_frame => {
                refuse!("{} is no record, or is cut short: its {} is empty", row.quoted(), self.header.row.cell(column))
            }
            id if row.width() == 1 && ids::openalex(id).is_none() => {
                refuse!("{} is no record: it is a single cell, and not the id of a work", row.quoted())
            }
            _ => Ok(record),
        }
    }
}
