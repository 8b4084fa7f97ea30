//! The members of a topic or a community.

use super::cursor::{Cursor, Motion};
use crate::dashboard::model::{Detail, Subject};

#[derive(Debug, Default)]
pub struct Members {
    pub cursor: Cursor,
    /// The last answer, which is `None` for what the search no longer has.
    answer: Option<(Subject, Option<Detail>)>,
}

impl Members {
    pub fn take(&mut self, subject: Subject, detail: Option<Detail>) {
        let found = detail.as_ref().and_then(|detail| detail.members.iter().position(|member| member.is_found));
        self.cursor = Cursor::default();
        self.cursor.row = found.unwrap_or(0);
        self.answer = Some((subject, detail));
    }

    /// `None` until the answer has come.
    pub fn of(&self, subject: Subject) -> Option<Option<&Detail>> {
        self.answer.as_ref().filter(|answer| answer.0 == subject).map(|answer| answer.1.as_ref())
    }

    pub fn go(&mut self, motion: Motion) {
        let detail = self.answer.as_ref().and_then(|answer| answer.1.as_ref());
        self.cursor.go(motion, detail.map_or(0, |detail| detail.members.len()));
    }
}
