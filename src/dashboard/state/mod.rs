//! All that is on the screen: what the source last said, and where the user is in it.

mod cloud;
mod communities;
mod cursor;
mod editor;
mod freshness;
mod log;
mod seeds;

use std::collections::BTreeMap;

pub use cloud::point;
pub use communities::{Communities, SortKey};
pub use cursor::{Cursor, Motion};
pub use editor::{Editor, live_parameters};
pub use freshness::Freshness;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use log::Log;
use seeds::Seeds;

use super::model::{Interest, Order, Part, Run, Update};
use super::theme::Theme;
use crate::landscape::Resolution;
use crate::results::Preview;
use crate::store::Sample;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Overview,
    Searches,
    Communities,
    /// Of the selected community.
    Members,
    Log,
}

/// The list that the arrow keys move in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Searches,
    Communities,
    Members,
    Log,
}

/// What has the keyboard instead of the page.
pub enum Dialog {
    Help(Cursor),
    Confirm(Order),
    Parameters(Cursor),
    Edit(Box<Editor>),
    Find,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Waiting,
    Done,
    Refused,
}

/// A word to the user in place of the key hints.
pub struct Notice {
    pub tone: Tone,
    pub text: String,
    since: Timestamp,
}

pub struct Dashboard {
    pub theme: Theme,
    pub zone: TimeZone,
    pub now: Timestamp,
    pub run: Run,
    pub seeds: Seeds,
    pub communities: Communities,
    pub log: Log,
    pub samples: Vec<Sample>,
    pub preview: Option<(Resolution, Preview)>,
    pub troubles: BTreeMap<Part, String>,
    pub page: Page,
    pub focus: Focus,
    /// Where Esc leads from the members.
    pub page_before_members: Page,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
}

impl Dashboard {
    pub fn new(run: Run, theme: Theme, zone: TimeZone, now: Timestamp) -> Self {
        Self {
            theme,
            zone,
            now,
            focus: if run.condition.is_live() { Focus::Searches } else { Focus::Communities },
            run,
            seeds: Seeds::default(),
            communities: Communities::default(),
            log: Log::default(),
            samples: Vec::new(),
            preview: None,
            troubles: BTreeMap::new(),
            page: Page::Overview,
            page_before_members: Page::Overview,
            dialog: None,
            notice: None,
        }
    }

    pub fn update(&mut self, update: Update) {
        match update {
            Update::Run(run) => self.run = *run,
            Update::Seeds { round, seeds } => self.seeds.replace(round, seeds),
            Update::Accepted { round, communities } => self.communities.replace(round, communities),
            Update::Log(lines) => self.log.replace(lines),
            Update::Samples(samples) => self.samples = samples,
            Update::Detail(detail) => self.communities.take_detail(detail),
            Update::Found(found) => self.communities.take_found(found),
            Update::Labels(labels) => self.communities.labels = labels,
            Update::Preview(resolution, preview) => self.preview = Some((resolution, preview)),
            Update::Answer(Ok(text)) => self.say(Tone::Done, text),
            Update::Answer(Err(text)) => self.say(Tone::Refused, text),
            Update::Trouble(part, Some(cause)) => drop(self.troubles.insert(part, cause)),
            Update::Trouble(part, None) => drop(self.troubles.remove(&part)),
        }
    }

    pub fn say(&mut self, tone: Tone, text: impl Into<String>) {
        self.notice = Some(Notice { tone, text: text.into(), since: self.now });
    }

    pub fn set_clock(&mut self, now: Timestamp) {
        self.now = now;
        self.seeds.freshness.compare(self.run.round, now);
        self.communities.freshness.compare(self.run.round, now);
        // Good news fades; a refusal stays until the next key.
        let is_old = |notice: &Notice| now.duration_since(notice.since) > SignedDuration::from_secs(3);
        self.notice.take_if(|notice| notice.tone == Tone::Done && is_old(notice));
    }

    pub fn open(&mut self, page: Page) {
        if page == Page::Members {
            self.page_before_members = self.page;
            self.communities.pick();
        }
        self.focus = match (page, self.focus) {
            (Page::Searches, _) => Focus::Searches,
            (Page::Communities, _) | (Page::Overview, Focus::Members) => Focus::Communities,
            (Page::Members, _) => Focus::Members,
            (Page::Log, _) => Focus::Log,
            (Page::Overview, focus) => focus,
        };
        self.page = page;
    }

    pub fn interest(&self) -> Interest {
        let shows_members = matches!(self.page, Page::Communities | Page::Members);
        Interest {
            labels: self.communities.near_the_screen(),
            detail: self.communities.selected().filter(|_| shows_members).map(|community| community.id),
            find: self.communities.query.clone(),
            preview: match &self.dialog {
                Some(Dialog::Edit(editor)) => editor.new_resolution(),
                _ => None,
            },
        }
    }
}
