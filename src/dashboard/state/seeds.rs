//! The list of evolutions.

use super::cursor::{Cursor, Motion};
use super::freshness::Freshness;
use crate::dashboard::model::{Activity, Seed, SmallSeeds};

#[derive(Debug, Default)]
pub struct Seeds {
    pub rows: Vec<Seed>,
    pub small: SmallSeeds,
    /// The round that the list shows.
    pub round: u64,
    pub freshness: Freshness,
    pub cursor: Cursor,
    /// Until the user picks a seed, the first one is shown.
    is_picked: bool,
}

impl Seeds {
    pub fn selected(&self) -> Option<&Seed> {
        self.rows.get(self.cursor.row)
    }

    /// A picked seed that the search has forgotten keeps its place, marked as no more than last seen.
    pub fn replace(&mut self, round: u64, mut rows: Vec<Seed>, small: SmallSeeds) {
        let row = self.selected().filter(|_| self.is_picked).map_or(0, |picked| {
            rows.iter().position(|seed| seed.number == picked.number).unwrap_or_else(|| {
                let row = self.cursor.row.min(rows.len());
                rows.insert(row, Seed { activity: Activity::Gone, topic: None, ..picked.clone() });
                row
            })
        });
        self.cursor.follow(Some(row), rows.len());
        (self.rows, self.small, self.round, self.freshness) = (rows, small, round, Freshness::default());
    }

    pub fn go(&mut self, motion: Motion) {
        self.cursor.go(motion, self.rows.len());
        self.is_picked = motion != Motion::First;
    }

    pub fn near_the_screen(&self) -> impl Iterator<Item = &Seed> {
        self.cursor.surroundings().map_while(|row| self.rows.get(row))
    }
}
