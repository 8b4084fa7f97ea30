//! The event history, the newest line first.

use super::cursor::{Cursor, Motion};
use crate::store::LoggedEvent;

#[derive(Debug, Default)]
pub struct Log {
    /// The oldest first.
    pub lines: Vec<LoggedEvent>,
    pub cursor: Cursor,
    /// The routine of the search would bury a night's discoveries, changes of parameters and restarts.
    pub shows_routine: bool,
    order: Vec<usize>,
}

impl Log {
    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn row(&self, row: usize) -> Option<&LoggedEvent> {
        self.order.get(row).map(|&index| &self.lines[index])
    }

    pub fn replace(&mut self, lines: Vec<LoggedEvent>) {
        let reading = self.line_being_read();
        self.lines = lines;
        self.arrange(reading);
    }

    pub fn toggle_routine(&mut self) {
        self.shows_routine ^= true;
        self.cursor.row = 0;
        self.arrange(None);
    }

    pub fn go(&mut self, motion: Motion) {
        self.cursor.go(motion, self.len());
    }

    /// On the first row the cursor stays with the news.
    fn line_being_read(&self) -> Option<LoggedEvent> {
        self.row(self.cursor.row).filter(|_| self.cursor.row > 0).cloned()
    }

    fn arrange(&mut self, reading: Option<LoggedEvent>) {
        let is_shown = |&index: &usize| self.shows_routine || !self.lines[index].kind.is_routine();
        self.order = (0..self.lines.len()).rev().filter(is_shown).collect();
        let row = reading.and_then(|line| self.order.iter().position(|&index| self.lines[index] == line));
        self.cursor.follow(row, self.len());
    }
}
