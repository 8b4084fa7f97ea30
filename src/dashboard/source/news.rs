//! How the source's threads tell the dashboard what they have read.

use std::sync::mpsc::SyncSender;

use crate::dashboard::messages::Message;
use crate::dashboard::model::Update;

/// The dashboard has closed, which ends each thread.
pub struct Closed;

#[derive(Clone)]
pub struct News(pub SyncSender<Message>);

impl News {
    pub fn tell(&self, update: Update) -> Result<(), Closed> {
        self.0.send(Message::Update(update)).map_err(|_| Closed)
    }
}

/// Whether `now` differs from what was last told, which it then replaces.
pub fn is_news<T: Clone + PartialEq>(told: &mut Option<T>, now: Option<&T>) -> bool {
    let differs = told.as_ref() != now;
    if differs {
        *told = now.cloned();
    }
    differs
}
