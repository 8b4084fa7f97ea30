//! Tests of what is drawn and of the keys, on made-up data.

mod fixture;
mod keys;
mod screens;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;

use super::keys::Effect;
use super::panels;
use super::state::Dashboard;

fn buffer(dashboard: &Dashboard, width: u16, height: u16) -> Buffer {
    let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
    terminal.draw(|frame| panels::draw(frame, dashboard)).unwrap().buffer.clone()
}

fn screen(dashboard: &Dashboard, width: u16, height: u16) -> String {
    let cells = buffer(dashboard, width, height).content;
    let rows = cells.chunks(width.into()).map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>());
    // The bar at the start keeps the first row's indentation in a snapshot.
    rows.map(|row| format!("|{}\n", row.trim_end())).collect()
}

/// Presses the keys in turn, and returns what they asked for.
fn press(dashboard: &mut Dashboard, keys: &str) -> Vec<Effect> {
    let code = |key| match key {
        '\n' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        '\x1b' => KeyCode::Esc,
        '\x08' => KeyCode::Backspace,
        '↑' => KeyCode::Up,
        '↓' => KeyCode::Down,
        '→' => KeyCode::Right,
        '←' => KeyCode::Left,
        '⇟' => KeyCode::PageDown,
        key => KeyCode::Char(key),
    };
    keys.chars().filter_map(|key| dashboard.press(KeyEvent::from(code(key)))).collect()
}
