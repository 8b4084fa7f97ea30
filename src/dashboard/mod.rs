//! The terminal dashboard.
//!
//! `source` reads the run and sends the plain data of `model`. `state` holds it, `keys` changes the state, and `panels`
//! draw it. `session` is the loop around them.

mod common_keys;
mod keys;
mod messages;
mod model;
mod panels;
mod session;
mod shards;
mod source;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;

use anyhow::Context;
use jiff::Timestamp;
use jiff::tz::TimeZone;
pub use model::Order;
pub use shards::{ShardControl, show_shards};
use source::Source;
use state::Dashboard;
pub use theme::Theme;

use crate::store::RunDir;

/// Shows the run until the user leaves or the terminal is gone. `carry_out` says in a sentence what it did.
///
/// The keyboard stays taken, so the process should end afterwards.
pub fn show(dir: &RunDir, carry_out: impl Fn(Order) -> anyhow::Result<String> + Send + 'static) -> anyhow::Result<()> {
    let (sender, messages) = messages::mailbox();
    let (source, run) = Source::of_directory(dir, carry_out, sender.clone())?;
    let mut dashboard = Dashboard::new(run, Theme::of_environment(), TimeZone::system(), Timestamp::now());
    session::run(&mut dashboard, &source, sender, &messages).context("cannot use the terminal")
}
