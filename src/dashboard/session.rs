//! The loop: wait for a key or for news, and draw.

use std::io;
use std::sync::mpsc::{Receiver, SyncSender};
use std::time::{Duration, Instant};

use jiff::Timestamp;

use super::keys::Effect;
use super::messages::{Message, forward_input, forward_signals};
use super::model::{Interest, Update};
use super::panels;
use super::source::Source;
use super::state::Dashboard;
use super::terminal::Screen;

/// The time between frames while nobody touches the keyboard, and after someone did.
const IDLE_FRAME: Duration = Duration::from_millis(500);
const PROMPT_FRAME: Duration = Duration::from_millis(15);

pub fn run(
    dashboard: &mut Dashboard,
    source: &Source,
    sender: SyncSender<Message>,
    messages: &Receiver<Message>,
) -> io::Result<()> {
    forward_signals(sender.clone())?;
    let mut screen = Screen::open()?;
    forward_input(sender);
    let mut interest = Interest::default();
    while !screen.is_gone() {
        dashboard.set_clock(Timestamp::now());
        screen.draw(|frame| panels::draw(frame, dashboard))?;
        if interest != dashboard.interest() {
            interest = dashboard.interest();
            source.want(interest.clone());
        }
        let drawn = Instant::now();
        let mut due = drawn + IDLE_FRAME;
        while let Some(time_left) = due.checked_duration_since(Instant::now())
            && let Ok(message) = messages.recv_timeout(time_left)
        {
            if is_urgent(&message, dashboard) {
                due = drawn + PROMPT_FRAME;
            }
            match message {
                Message::Key(key) => match dashboard.press(key) {
                    Some(Effect::Order(order)) => source.order(order),
                    Some(Effect::Refresh) => {
                        screen.repaint();
                        source.refresh();
                    }
                    Some(Effect::Suspend) => screen.suspend()?,
                    Some(Effect::Quit) => return Ok(()),
                    None => {}
                },
                Message::Resized => screen.repaint(),
                Message::Update(update) => dashboard.update(update),
                Message::Leave => return Ok(()),
            }
        }
    }
    Ok(())
}

/// Whether someone is waiting to see it. Routine news waits for the next idle frame.
fn is_urgent(message: &Message, dashboard: &Dashboard) -> bool {
    match message {
        Message::Update(Update::Run(run)) => {
            run.condition != dashboard.run.condition || run.parameters != dashboard.run.parameters
        }
        Message::Update(Update::Topics { .. }) => dashboard.topics.rows.is_empty(),
        Message::Update(Update::Seeds { .. }) => dashboard.seeds.rows.is_empty() && dashboard.topics.levels.is_none(),
        Message::Update(Update::Log(_) | Update::Timeline(..) | Update::Trouble(..)) => false,
        _ => true,
    }
}
