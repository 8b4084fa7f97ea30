//! Signs that a table which can be read as links is something else, or has its links in other columns.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::edge_columns::{Columns, Ends};
use crate::input::draft::Node;
use crate::input::error::{Result, quoted, refuse};
use crate::input::options::Options;
use crate::input::summary::Log;
use crate::input::table::{Row, Table, is_number};

/// Fewer rows show no pattern.
const ENOUGH_ROWS: usize = 4;

/// The nodes that the two columns of the whole file hold.
#[derive(Default)]
pub struct Sides {
    nodes: [FixedBitSet; 2],
    rows: usize,
}

impl Sides {
    #[inline]
    pub fn add(&mut self, ends: [Node; 2]) {
        self.rows += 1;
        self.nodes.iter_mut().zip(ends).for_each(|(side, node)| {
            if node.name_index() >= side.len() {
                side.grow(2 * node.name_index() + 1);
            }
            side.insert(node.name_index());
        });
    }
}

pub struct Doubts<'a> {
    pub table: &'a Table,
    pub columns: &'a Columns,
    pub options: &'a Options,
    pub sides: &'a Sides,
}

impl Doubts<'_> {
    pub fn raise(&self, log: &mut Log) -> Result<()> {
        let Ends::Columns(ends) = self.columns.ends else { return Ok(()) };
        log.notices.extend(self.two_kinds(ends));
        log.notices.extend(ends.into_iter().find_map(|column| self.lists(column)));
        let is_told =
            self.options.columns.is_some() || self.table.header.as_ref().is_some_and(|header| header.ends().is_some());
        if is_told || self.table.sample.len() < ENOUGH_ROWS {
            return Ok(());
        }
        self.check_is_no_list_of_records()?;
        log.notices.extend(self.time_first().or_else(|| self.dropped_names(ends)).or_else(|| self.classes()));
        Ok(())
    }

    fn values(&self, column: usize) -> FxHashSet<&str> {
        self.table.sample.iter().filter_map(|row| row.value(Some(column))).collect()
    }

    fn shared_names(&self) -> usize {
        self.sides.nodes[0].intersection_count(&self.sides.nodes[1])
    }

    /// Whether each row starts with another name.
    fn first_is_key(&self) -> bool {
        self.sides.nodes[0].count_ones(..) == self.sides.rows
    }

    /// As under `paper,author`, where both count from 1.
    fn two_kinds(&self, ends: [usize; 2]) -> Option<String> {
        let header = self.table.header.as_ref().filter(|header| header.names_different_kinds(ends))?;
        let [from, to] = ends.map(|column| quoted(header.row.cell(column)));
        (!self.options.two_mode && self.shared_names() > 0).then(|| {
            format!(
                "the columns {from} and {to} share ids, which were read as the same nodes; --two-mode keeps them apart"
            )
        })
    }

    /// Cells such as `a; b`, whose parts are in other cells too.
    fn lists(&self, column: usize) -> Option<String> {
        let cells = self.values(column);
        let is_list = |separator: char| {
            let listing: Vec<&str> = cells.iter().copied().filter(|cell| cell.contains(separator)).collect();
            let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
            cells
                .iter()
                .flat_map(|cell| cell.split(separator))
                .for_each(|part| *counts.entry(part.trim()).or_default() += 1);
            let lengths: FxHashSet<usize> = cells.iter().map(|cell| cell.split(separator).count()).collect();
            // A single comma is part of many names.
            let is_no_name = separator != ',' || lengths.len() > 2 && counts.keys().all(|part| !part.contains(' '));
            let recurs = |cell: &&str| cell.split(separator).any(|part| counts[part.trim()] > 1);
            let example = listing.iter().copied().filter(recurs).min();
            example.filter(|_| is_no_name && 5 * listing.len() >= cells.len()).map(|example| (separator, example))
        };
        let (separator, example) =
            [';', '|', ','].into_iter().filter(|_| self.options.split_cells.is_none()).find_map(is_list)?;
        Some(format!(
            "{} was read as one name; if such cells list several nodes, give --split-cells '{separator}'",
            quoted(example)
        ))
    }

    /// Rows that each describe another thing in several columns of text.
    fn check_is_no_list_of_records(&self) -> Result<()> {
        let has_text = |row: &Row| {
            row.cells().skip(2).any(|cell| !cell.is_empty() && !is_number(cell) && !cell.starts_with(['{', '#']))
        };
        let is_wordy = self.columns.assumed
            && self.table.sample.iter().all(|row| has_text(row) && !row.cell(2).starts_with(['{', '#']));
        if is_wordy
            && self.options.format.is_none()
            && self.first_is_key()
            && self.shared_names() == 0
            && self.sides.nodes[1].count_ones(..) == self.sides.rows
        {
            let row = &self.table.sample[0];
            refuse!(at row.line, "no name in the first two columns of rows like {} comes twice, so this is no list of links; if other columns are, name them with --columns", row.quoted());
        }
        Ok(())
    }

    /// A time or a row number before the two ends, which then have much more in common than the first two columns.
    fn time_first(&self) -> Option<String> {
        let numbers: Option<Vec<f64>> = self.table.sample.iter().map(|row| row.cell(0).parse().ok()).collect();
        let is_sorted = numbers
            .map_or_else(|| self.table.sample.iter().map(|row| row.cell(0)).is_sorted(), |numbers| numbers.is_sorted());
        let [first, second, third] = [0, 1, 2].map(|column| self.values(column));
        let likeness =
            |a: &FxHashSet<&str>, b: &FxHashSet<&str>| a.intersection(b).count() as f64 / a.union(b).count() as f64;
        let (before, after) = (likeness(&first, &second), likeness(&second, &third));
        (is_sorted && third.len() > 2 && after >= 0.3 && 3.0 * before < after).then(|| {
            "columns 2 and 3 hold the same names, so column 1 may be a time or a count; it was read as a node, and \
             --columns 2,3 leaves it out"
                .into()
        })
    }

    /// A further column that holds nodes, as in an adjacency list.
    fn dropped_names(&self, ends: [usize; 2]) -> Option<String> {
        let names: FxHashSet<&str> = ends.into_iter().flat_map(|column| self.values(column)).collect();
        let holds_names = |column: &usize| {
            let values = self.values(*column);
            !ends.contains(column)
                && 2 * values.iter().filter(|value| !is_number(value) && names.contains(*value)).count() > values.len()
        };
        let column = (0..self.columns.width.min(8)).find(holds_names)? + 1;
        Some(format!(
            "column {column} names nodes too, but was left out; if each row is a node and its neighbours, give --format adjacency"
        ))
    }

    /// Each node once, beside one of a few values.
    fn classes(&self) -> Option<String> {
        let values = self.sides.nodes[1].count_ones(..);
        (self.first_is_key() && values > 1 && 4 * values <= self.sides.rows).then(|| {
            format!("each node in the first column has one of only {values} partners, so these may be its classes and not links")
        })
    }
}
