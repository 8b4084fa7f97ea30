//! The keys that mean the same in the dashboard of a run and in that of its shards.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::state::{Editor, Motion};

pub enum CommonKey {
    /// Its meaning depends on what is on the screen.
    Plain(KeyCode),
    Refresh,
    Suspend,
    Quit,
}

impl CommonKey {
    pub fn of(key: KeyEvent) -> Option<Self> {
        if !key.modifiers.contains(KeyModifiers::CONTROL) {
            return Some(Self::Plain(key.code));
        }
        Some(match key.code.as_char()? {
            'c' => Self::Quit,
            'l' => Self::Refresh,
            'z' => Self::Suspend,
            'u' => Self::Plain(KeyCode::Delete),
            // What some terminals send for these two keys.
            'h' => Self::Plain(KeyCode::Backspace),
            'j' => Self::Plain(KeyCode::Enter),
            _ => return None,
        })
    }
}

pub fn motion(code: KeyCode) -> Option<Motion> {
    Some(match code {
        KeyCode::Down | KeyCode::Char('j') => Motion::Rows(1),
        KeyCode::Up | KeyCode::Char('k') => Motion::Rows(-1),
        KeyCode::PageDown => Motion::Pages(1),
        KeyCode::PageUp => Motion::Pages(-1),
        KeyCode::Home | KeyCode::Char('g') => Motion::First,
        KeyCode::End | KeyCode::Char('G') => Motion::Last,
        _ => return None,
    })
}

pub fn type_into(text: &mut String, code: KeyCode) {
    match code {
        KeyCode::Char(character) => text.push(character),
        KeyCode::Backspace => drop(text.pop()),
        KeyCode::Delete => text.clear(),
        _ => {}
    }
}

/// Typing replaces an offered value, and any other key keeps it to be edited.
pub fn press_in_editor(editor: &mut Editor, code: KeyCode) {
    match code {
        KeyCode::Up | KeyCode::Down => editor.step(code == KeyCode::Up),
        KeyCode::Char(_) => editor.edit(|text| type_into(text, code)),
        _ => {
            editor.is_offered = false;
            type_into(&mut editor.text, code);
        }
    }
}
