//! A table that drops columns to fit its width and scrolls to its selected row.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::Clear;

use crate::dashboard::state::Cursor;
use crate::dashboard::theme::{ACCENT, FAINT, STRONG};
use crate::text::{fitted, thousands};

/// The column that takes the room that is left has at least this much, and figures behind it give way.
const LEAST_TEXT_WIDTH: u16 = 20;

pub struct Column<'a, T> {
    title: String,
    width: u16,
    /// The column is shown if the table has at least this width.
    needs: u16,
    cell: Cell<'a, T>,
}

type Format<'a, T, Output> = Box<dyn Fn(&T) -> Output + 'a>;

enum Cell<'a, T> {
    Figure(Format<'a, T, Line<'static>>),
    Text(Format<'a, T, (String, Style)>),
}

impl<'a, T> Column<'a, T> {
    /// Set flush right.
    pub fn figure<L: Into<Line<'static>>>(title: impl Into<String>, width: u16, cell: impl Fn(&T) -> L + 'a) -> Self {
        Self { title: title.into(), width, needs: 0, cell: Cell::Figure(Box::new(move |row| cell(row).into())) }
    }

    /// Set flush left, made harmless and cut to fit. With a width of 0 it takes the room that is left.
    pub fn text(title: &str, width: u16, cell: impl Fn(&T) -> (String, Style) + 'a) -> Self {
        Self { title: title.to_owned(), width, needs: 0, cell: Cell::Text(Box::new(cell)) }
    }

    pub fn needing(self, needs: u16) -> Self {
        Self { needs, ..self }
    }

    fn title(&self) -> Line<'_> {
        let title = Line::styled(self.title.as_str(), ACCENT);
        if matches!(self.cell, Cell::Figure(_)) { title.right_aligned() } else { title }
    }

    fn cell(&self, row: &T, width: u16) -> Line<'static> {
        match &self.cell {
            Cell::Figure(cell) => cell(row).right_aligned(),
            Cell::Text(cell) => {
                let (text, style) = cell(row);
                Line::styled(fitted(&text, width.into()), style)
            }
        }
    }
}

/// A list of which only the rows on the screen are ever formatted.
pub struct Table<'a, T> {
    pub columns: Vec<Column<'a, T>>,
    pub len: usize,
    /// `None` for a list that cannot be moved in.
    pub cursor: Option<&'a Cursor>,
    pub has_focus: bool,
}

impl<T> Table<'_, T> {
    /// Between two columns of a table of this width.
    pub fn gap(width: u16) -> u16 {
        1 + u16::from(width >= 100)
    }

    /// Draws into the inside of a panel, and notes the position on its lower edge.
    pub fn draw<'r>(mut self, frame: &mut Frame, area: Rect, row: impl Fn(usize) -> Option<&'r T>)
    where
        T: 'r,
    {
        self.columns.retain(|column| column.needs <= area.width);
        let mut lines = area.rows();
        if self.columns.iter().any(|column| !column.title.is_empty())
            && let Some(line) = lines.next()
        {
            self.cells(line).for_each(|(column, cell)| frame.render_widget(column.title(), cell));
        }
        let lines: Vec<_> = lines.collect();
        let window = self.cursor.map_or(0..self.len, |cursor| cursor.window(self.len, lines.len()));
        for (index, &line) in window.zip(&lines) {
            let Some(row) = row(index) else { break };
            self.cells(line).for_each(|(column, cell)| frame.render_widget(column.cell(row, cell.width), cell));
            if self.cursor.is_some_and(|cursor| cursor.row == index) {
                frame.render_widget(">", line);
                let selected = if self.has_focus { Style::reset().reversed() } else { STRONG };
                frame.buffer_mut().set_style(line, selected);
            }
        }
        if self.len > lines.len() && !area.is_empty() {
            let position = match self.cursor {
                Some(cursor) => format!(" {}/{} ", thousands(cursor.row + 1), thousands(self.len)),
                None => format!(" {} more ", thousands(self.len - lines.len())),
            };
            let position = Line::styled(position, FAINT);
            let width = area.width.min(position.width() as u16);
            frame.render_widget(position, Rect::new(area.right() - width, area.bottom(), width, 1));
        }
    }

    /// Saves a row, for a table whose untitled first columns leave room for the panel's own title.
    pub fn draw_with_titles_on_frame<'r>(mut self, frame: &mut Frame, area: Rect, row: impl Fn(usize) -> Option<&'r T>)
    where
        T: 'r,
    {
        self.columns.retain(|column| column.needs <= area.width);
        if !area.is_empty() {
            let edge = Rect { y: area.y - 1, height: 1, ..area };
            for (column, cell) in self.cells(edge).filter(|(column, _)| !column.title.is_empty()) {
                frame.render_widget(Clear, Rect { x: cell.x - 1, width: cell.width + 2, ..cell }.intersection(edge));
                frame.render_widget(column.title(), cell);
            }
        }
        self.columns.iter_mut().for_each(|column| column.title.clear());
        self.draw(frame, area, row);
    }

    /// A figure is left out rather than cut, which would show another number.
    fn cells(&self, line: Rect) -> impl Iterator<Item = (&Column<'_, T>, Rect)> {
        let (mut x, gap) = (line.x + 1, Self::gap(line.width));
        self.columns.iter().enumerate().map_while(move |(index, column)| {
            let room = line.right().checked_sub(x)?;
            let width = match column.cell {
                Cell::Text(_) if column.width == 0 => {
                    let behind: u16 = self.columns[index + 1..].iter().map(|column| column.width + gap).sum();
                    room.saturating_sub(behind + u16::from(behind > 0)).max(LEAST_TEXT_WIDTH).min(room)
                }
                Cell::Text(_) => column.width.min(room),
                Cell::Figure(_) => Some(column.width).filter(|&width| width <= room)?,
            };
            let cell = Rect { x, width, ..line };
            x = x.saturating_add(width + gap);
            Some((column, cell))
        })
    }
}
