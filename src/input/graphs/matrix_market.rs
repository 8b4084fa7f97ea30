//! Matrix Market files. A node is named by its index, and a matrix that is not square is a two-mode network.

use crate::input::draft::Draft;
use crate::input::error::{Result, quoted, refuse};
use crate::input::options::Options;
use crate::input::summary::Log;
use crate::input::table::{Delimiter, Row, Rows};
use crate::input::text::Text;

struct Matrix {
    rows: u64,
    columns: u64,
    entries: u64,
    /// An array lists all entries by columns, without their indices.
    is_array: bool,
    /// How far below the diagonal each column of an array starts, unless it starts at the top.
    triangle: Option<u64>,
}

impl Matrix {
    fn new(banner: &str, size: &Row) -> Result<Self> {
        let words: Vec<&str> = banner.split_whitespace().collect();
        let [_, "matrix", layout @ ("coordinate" | "array"), _, symmetry, ..] = words[..] else {
            refuse!(at 1, "the first line must be like \"%%MatrixMarket matrix coordinate pattern symmetric\"");
        };
        let triangle = match symmetry {
            "general" => None,
            "symmetric" | "hermitian" => Some(0),
            "skew-symmetric" => Some(1),
            _ => refuse!(at 1, "Matrix Market has no symmetry {}", quoted(symmetry)),
        };
        let is_array = layout == "array";
        let numbers: Option<Vec<u64>> = size
            .cells()
            .map(|cell| cell.trim_start_matches('%'))
            .filter(|cell| !cell.is_empty())
            .map(|cell| cell.parse().ok())
            .collect();
        let (rows, columns, entries) = match (numbers.as_deref(), triangle) {
            (Some(&[rows, columns, entries]), _) if !is_array => (rows, columns, entries),
            (Some(&[rows, columns]), None) if is_array => (rows, columns, rows.saturating_mul(columns)),
            (Some(&[rows, columns]), Some(gap)) if is_array => {
                let longest = rows.saturating_sub(gap);
                (rows, columns, longest.saturating_mul(longest.saturating_add(1)) / 2)
            }
            _ => refuse!(at size.line, "{} is not the size of a matrix in {layout} form", size.quoted()),
        };
        if triangle.is_some() && rows != columns {
            refuse!(at size.line, "a {symmetry} matrix must be square");
        }
        Ok(Self { rows, columns, entries, is_array, triangle })
    }

    /// Some files of Network Repository have the size in a comment. The first row is then an entry within that size.
    fn commented(banner: &str, comment: &Row, first: &Row) -> Option<Self> {
        let matrix = Self::new(banner, comment).ok().filter(|matrix| !matrix.is_array)?;
        let is_size =
            Self::new(banner, first).is_ok_and(|other| other.rows >= matrix.rows && other.columns >= matrix.columns);
        (!is_size).then_some(matrix)
    }

    fn top_of(&self, column: u64) -> u64 {
        self.triangle.map_or(1, |gap| column + gap)
    }
}

pub fn read(text: &mut Text, options: &Options, draft: &mut Draft, log: &mut Log) -> Result<()> {
    let banner = text.head().trim_start().lines().next().unwrap_or_default().to_lowercase();
    let mut rows = Rows::new(text, Delimiter::Space);
    let mut comment = None;
    let first = loop {
        match rows.next()? {
            Some(row) if row.is_comment => comment = Some(row.clone()),
            Some(row) => break row.clone(),
            None => refuse!("the line with the matrix's size is missing"),
        }
    };
    let commented = comment.and_then(|comment| Matrix::commented(&banner, &comment, &first));
    let first_entry = commented.is_some().then_some(&first);
    let matrix = commented.map_or_else(|| Matrix::new(&banner, &first), Ok)?;
    if options.two_mode && matrix.triangle.is_some() {
        refuse!("--two-mode does not apply to a symmetric matrix");
    }
    let two_mode = options.two_mode || matrix.rows != matrix.columns;
    log.layout = two_mode.then(|| "two-mode".into());
    draft.claim_nodes(if two_mode { matrix.rows.saturating_add(matrix.columns) } else { matrix.rows });

    let (mut entries, mut next) = (0, (matrix.top_of(1), 1));
    let mut add = |row: &Row| {
        entries += 1;
        if entries > matrix.entries {
            refuse!("there are more entries than the {} that the size line states", matrix.entries);
        }
        let index = |at: usize, count: u64| match row.cell(at).parse::<u64>() {
            Ok(index @ 1..) if index <= count => Ok(index),
            _ => refuse!("{} is not an index from 1 to {count}", quoted(row.cell(at))),
        };
        let (i, j) = if matrix.is_array { next } else { (index(0, matrix.rows)?, index(1, matrix.columns)?) };
        let (from, to) = (draft.numbered(i)?, draft.numbered(j)?.on_right_if(two_mode));
        if !matrix.is_array {
            return draft.link(from, to, row.value(Some(2)));
        }
        next = if i < matrix.rows { (i + 1, j) } else { (matrix.top_of(j + 1), j + 1) };
        // A complex entry is zero only if both of its parts are.
        draft.link_by_cell(from, to, row.cells().take(2).find(|part| part.parse() != Ok(0.0)).unwrap_or("0"))
    };
    let mut add_at_line = |row: &Row| add(row).map_err(|fault| fault.at(row.line));
    first_entry.map_or(Ok(()), &mut add_at_line)?;
    while let Some(row) = rows.next()? {
        if !row.is_comment {
            add_at_line(row)?;
        }
    }
    if entries < matrix.entries {
        refuse!("the file is cut short: it has {entries} of the {} entries that the size line states", matrix.entries);
    }
    Ok(())
}
