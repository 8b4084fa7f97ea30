//! What wakes a dashboard: keys, signals and news, all through one channel.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::{io, thread};

use crossterm::event::{self, Event, KeyEvent, KeyEventKind};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use super::model::Update;

pub enum Message {
    Key(KeyEvent),
    Resized,
    Update(Update),
    Leave,
}

/// Bounded, so that news does not pile up while a connection stalls.
pub fn mailbox() -> (SyncSender<Message>, Receiver<Message>) {
    sync_channel(16)
}

/// On a thread of its own, because crossterm spins forever on a terminal that has hung up. The loop notices the
/// hang-up by itself, and the end of the process ends this thread.
pub fn forward_input(sender: SyncSender<Message>) {
    thread::spawn(move || while sender.send(next_input()).is_ok() {});
}

/// Waits for a key or a new size.
pub fn next_input() -> Message {
    loop {
        match event::read() {
            Ok(Event::Key(key)) if key.kind != KeyEventKind::Release => return Message::Key(key),
            Ok(Event::Resize(..)) => return Message::Resized,
            Ok(_) => {}
            Err(_) => return Message::Leave,
        }
    }
}

/// The first signal ends the loop in order. A second kills, in case the loop is stuck writing to a stalled connection.
pub fn forward_signals(sender: SyncSender<Message>) -> io::Result<()> {
    let is_leaving = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGQUIT, SIGTERM] {
        signal_hook::flag::register_conditional_default(signal, is_leaving.clone())?;
        signal_hook::flag::register(signal, is_leaving.clone())?;
    }
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    thread::spawn(move || signals.forever().all(|_| sender.send(Message::Leave).is_ok()));
    Ok(())
}
