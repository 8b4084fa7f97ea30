//! The sheets of a workbook (xlsx, xlsb, xls, ods), each as the CSV that a spreadsheet program would save.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Seek};

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets, open_workbook_from_rs};

use super::archive::Archive;
use super::budget::Budget;

/// Excel cuts a cell's text to so many characters.
const LONGEST_CELL: usize = 32_767;

#[derive(Clone, Copy)]
pub enum Make {
    Xlsx,
    Xlsb,
    Xls,
    Ods,
}

impl Make {
    /// `None` if a zip archive is no workbook.
    pub fn of(zip: &Archive) -> io::Result<Option<Self>> {
        let marks =
            [("xl/workbook.xml", Self::Xlsx), ("xl/workbook.bin", Self::Xlsb), ("META-INF/manifest.xml", Self::Ods)];
        match marks.into_iter().find(|(path, _)| zip.has(path)) {
            None if zip.has("[Content_Types].xml") => {
                Err(io::Error::other("this is an Office document, but no workbook"))
            }
            found => Ok(found.map(|(_, make)| make)),
        }
    }
}

#[derive(Default)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// One line a row, from the first row of the sheet.
    pub csv: String,
    /// Some cell lies beyond the first column.
    pub has_columns: bool,
    /// The first row with a cell that may have been cut.
    pub full_cell: Option<u32>,
    /// The row and the column that `csv` ends in.
    end: (u32, u32),
}

fn damaged(error: impl Display) -> io::Error {
    io::Error::other(format!("the workbook cannot be read ({error}); save the sheet as CSV"))
}

/// The sheets that hold anything.
pub fn sheets(mut file: File, make: Make, budget: &Budget) -> io::Result<Vec<Sheet>> {
    file.rewind()?;
    let file = BufReader::new(file);
    let mut workbook = match make {
        Make::Xlsx => Sheets::Xlsx(open_workbook_from_rs(file).map_err(damaged)?),
        Make::Xlsb => Sheets::Xlsb(open_workbook_from_rs(file).map_err(damaged)?),
        Make::Xls => Sheets::Xls(open_workbook_from_rs(file).map_err(damaged)?),
        Make::Ods => Sheets::Ods(open_workbook_from_rs(file).map_err(damaged)?),
    };
    let mut sheets = Vec::new();
    for about in workbook.sheets_metadata().to_vec().into_iter().filter(|about| about.typ == SheetType::WorkSheet) {
        let mut cells = cells(&mut workbook, &about.name, budget)?;
        cells.sort_by_key(|cell| cell.0);
        cells.dedup_by_key(|cell| cell.0);
        let Some(left) = cells.iter().map(|((_, column), _)| *column).min() else { continue };
        let has_columns = cells.iter().any(|((_, column), _)| *column > left);
        let is_hidden = about.visible != SheetVisible::Visible;
        let mut sheet = Sheet { name: about.name, is_hidden, has_columns, ..Sheet::default() };
        cells.into_iter().try_for_each(|((row, column), text)| sheet.push((row, column - left), &text, budget))?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

type Cell = ((u32, u32), String);

/// The cells that are not empty, each with its row and column.
fn cells(workbook: &mut Sheets<BufReader<File>>, sheet: &str, budget: &Budget) -> io::Result<Vec<Cell>> {
    let mut cells = Vec::new();
    let mut add = |place, value: &Data| {
        let text = text_of(value);
        budget.charge(text.len()).map(|()| cells.extend((!text.trim().is_empty()).then_some((place, text))))
    };
    // Reading cell by cell spares the memory for the rectangle that one far cell would span.
    if let Sheets::Xlsx(workbook) = workbook {
        let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            add(cell.get_position(), &cell.get_value().clone().into())?;
        }
    } else {
        let range = workbook.worksheet_range(sheet).map_err(damaged)?;
        let top = range.start().unwrap_or_default().0;
        range.used_cells().try_for_each(|(row, column, value)| add((top + row as u32, column as u32), value))?;
    }
    Ok(cells)
}

fn text_of(value: &Data) -> String {
    match value {
        Data::DateTime(date) if date.is_datetime() && (0.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
            let time = format!("T{hour:02}:{minute:02}:{second:02}");
            format!("{year}-{month:02}-{day:02}{}", time.trim_end_matches("T00:00:00"))
        }
        other => other.to_string(),
    }
}

impl Sheet {
    fn push(&mut self, (row, column): (u32, u32), text: &str, budget: &Budget) -> io::Result<()> {
        let (lines, commas) = (row - self.end.0, if row == self.end.0 { column - self.end.1 } else { column });
        budget.charge(lines as usize + commas as usize)?;
        self.csv.extend(std::iter::repeat_n('\n', lines as usize).chain(std::iter::repeat_n(',', commas as usize)));
        self.end = (row, column);
        if text.len() >= LONGEST_CELL && text.chars().count() <= LONGEST_CELL {
            self.full_cell.get_or_insert(row + 1);
        }
        let text = text.replace(['\n', '\r'], " ");
        // A sheet of one column holds whole lines that were pasted into it. An error such as `#N/A` is no comment.
        if self.has_columns && (text.contains([',', '"']) || text.starts_with('#') && !text.starts_with("# ")) {
            self.csv.extend(["\"", &text.replace('"', "\"\""), "\""]);
        } else {
            self.csv.push_str(&text);
        }
        Ok(())
    }
}
