//! The dashboard of a parent directory: one row a shard, keys that steer them all, and a way into each one's own.

mod board;

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

pub(super) use board::{Board, Prompt};
use board::{News, Wish};

use super::messages::{Message, forward_signals, mailbox, next_input};
use super::terminal::Screen;
use super::theme::Theme;
use super::{Order, panels};
use crate::store::{Roster, RunDir, Shards};

const TICK: Duration = Duration::from_millis(100);
/// The least time between two readings of all shards.
const LOOK_INTERVAL: Duration = Duration::from_secs(1);

/// The engines and jobs of all shards. It is used on a thread of its own, so it may take its time.
pub trait Fleet: Send + 'static {
    /// Also gives what kept it from seeing everything.
    fn look(&mut self) -> (Roster, Option<String>);
    /// Says in a sentence what it did.
    fn carry_out(&mut self, order: Order) -> anyhow::Result<String>;
}

/// Shows the shards until the user leaves. While `open` shows one of them, it has the terminal to itself.
pub fn show_shards(
    shards: &Shards,
    fleet: impl Fleet,
    open: impl Fn(&RunDir) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let mut board = Board::new(shards.to_string(), shards.roster(), Theme::of_environment());
    let (sender, messages) = mailbox();
    forward_signals(sender.clone())?;
    let mut screen = Screen::open()?;
    let next_key = forward_input_by_turns(sender);
    let (orders, news) = attend(fleet);
    let mut is_stale = true;
    while !screen.is_gone() {
        if is_stale {
            screen.draw(|frame| panels::shards::draw(frame, &board))?;
        }
        let message = messages.recv_timeout(TICK).ok();
        is_stale = message.is_some();
        for news in news.try_iter() {
            board.learn(news);
            is_stale = true;
        }
        match message {
            Some(Message::Key(key)) => {
                match board.press(key) {
                    Some(Wish::Order(order)) => orders.send(order)?,
                    Some(Wish::Open(dir)) => {
                        drop(screen);
                        let shown = open(&dir);
                        screen = Screen::open()?;
                        shown.unwrap_or_else(|error| board.learn(News::Answer(Err(error))));
                    }
                    Some(Wish::Repaint) => screen.repaint(),
                    Some(Wish::Suspend) => screen.suspend()?,
                    Some(Wish::Quit) => break,
                    None => {}
                }
                next_key.send(())?;
            }
            Some(Message::Resized) => screen.repaint(),
            Some(Message::Leave) => break,
            Some(Message::Update(_)) | None => {}
        }
    }
    Ok(())
}

/// After each key it waits for leave to read the next, which may belong to a shard's own dashboard.
fn forward_input_by_turns(sender: SyncSender<Message>) -> Sender<()> {
    let (next_key, leave) = channel();
    thread::spawn(move || -> Option<()> {
        loop {
            let message = next_input();
            let is_key = matches!(message, Message::Key(_));
            sender.send(message).ok()?;
            if is_key {
                leave.recv().ok()?;
            }
        }
    });
    next_key
}

fn attend(mut fleet: impl Fleet) -> (Sender<Order>, Receiver<News>) {
    let (orders, inbox) = channel();
    let (teller, news) = sync_channel(2);
    thread::spawn(move || -> Option<()> {
        loop {
            let began = Instant::now();
            let (roster, trouble) = fleet.look();
            let rest = (began.elapsed() * 10).clamp(LOOK_INTERVAL, LOOK_INTERVAL * 10);
            teller.send(News::Roster(Box::new(roster), trouble)).ok()?;
            match inbox.recv_timeout(rest) {
                Ok(order) => teller.send(News::Answer(fleet.carry_out(order))).ok()?,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return None,
            }
        }
    });
    (orders, news)
}
