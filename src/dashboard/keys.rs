//! What each key does.

use crossterm::event::{KeyCode, KeyEvent};

use super::model::Order;
use super::state::{Cursor, Dashboard, Dialog, Editor, Focus, Page, Tone, live_parameters};
use super::strokes::{Stroke, motion, press_in_editor, type_into};
use crate::search::Parameter;
use crate::store::RunState;

/// The keys as the help and the manual list them.
pub const KEYS: &[(&str, &str)] = &[
    ("space", "pause or resume; without an engine, start one"),
    ("x", "stop the engine (asks first)"),
    ("r", "change the resolution, with a preview"),
    ("v V", "change the mutation variance, the renewal variance"),
    ("t", "tune any live parameter"),
    ("1 2 3 4", "overview, searches, communities, log"),
    ("Tab h l ← →", "next or previous panel"),
    ("j k ↓ ↑", "move; also PgDn PgUp, and g G for first and last"),
    ("Enter Esc", "open the selected row, go back"),
    ("/", "find communities by node name, label, title or id"),
    ("s S", "sort communities by the next column, reverse"),
    ("m", "log: milestones only, or everything"),
    ("Ctrl-L Ctrl-Z", "refresh at once, suspend"),
    ("?", "help"),
    ("q Ctrl-C", "leave; the search goes on"),
];

/// What a key asks of the world outside the dashboard's state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Order(Order),
    /// Read the run now, whatever it costs.
    Refresh,
    Suspend,
    Quit,
}

impl Dashboard {
    pub fn press(&mut self, key: KeyEvent) -> Option<Effect> {
        self.notice.take_if(|notice| notice.tone != Tone::Waiting);
        let code = match Stroke::of(key)? {
            Stroke::Plain(code) => code,
            Stroke::Refresh => return Some(Effect::Refresh),
            Stroke::Suspend => return Some(Effect::Suspend),
            Stroke::Quit => return Some(Effect::Quit),
        };
        match self.dialog.take() {
            None => self.press_on_page(code),
            Some(dialog) => self.press_in_dialog(dialog, code),
        }
    }

    fn press_on_page(&mut self, code: KeyCode) -> Option<Effect> {
        match code {
            KeyCode::Char('q') => return Some(Effect::Quit),
            KeyCode::Char(' ' | 'p') => match self.run.condition {
                RunState::Running => return self.order(Order::Pause),
                RunState::Paused => return self.order(Order::Resume),
                RunState::Finished => self.say(Tone::Refused, "The run is finished. To go on, raise its effort (t)."),
                _ => self.dialog = Some(Dialog::Confirm(Order::Start)),
            },
            KeyCode::Char('x') if self.run.condition.is_live() => self.dialog = Some(Dialog::Confirm(Order::Stop)),
            KeyCode::Char('x') => self.say(Tone::Refused, "No engine is running."),
            KeyCode::Char('r') => return self.edit(Parameter::named("resolution").ok()),
            KeyCode::Char('v') => return self.edit(Parameter::named("mutation-variance").ok()),
            KeyCode::Char('V') => return self.edit(Parameter::named("renewal-variance").ok()),
            KeyCode::Char('t') => self.dialog = Some(Dialog::Parameters(Cursor::default())),
            KeyCode::Char('?') | KeyCode::F(1) => self.dialog = Some(Dialog::Help(Cursor::default())),
            KeyCode::Char('/') => {
                self.open(Page::Communities);
                self.dialog = Some(Dialog::Find);
            }
            KeyCode::Char('s') => self.communities.sort_by_next_key(),
            KeyCode::Char('S') => self.communities.sort_in_direction(!self.communities.descending),
            KeyCode::Char('m') => self.log.toggle_milestones(),
            KeyCode::Char('1') => self.open(Page::Overview),
            KeyCode::Char('2') => self.open(Page::Searches),
            KeyCode::Char('3') => self.open(Page::Communities),
            KeyCode::Char('4') => self.open(Page::Log),
            KeyCode::Tab | KeyCode::Right | KeyCode::Char('l') => self.shift_focus(1),
            KeyCode::BackTab | KeyCode::Left | KeyCode::Char('h') => self.shift_focus(-1),
            KeyCode::Enter => self.go_in(),
            KeyCode::Esc | KeyCode::Backspace => self.go_back(),
            _ => match self.focus {
                Focus::Searches => self.seeds.go(motion(code)?),
                Focus::Communities => self.communities.go(motion(code)?),
                Focus::Members => self.communities.go_among_members(motion(code)?),
                Focus::Log => self.log.go(motion(code)?),
            },
        }
        None
    }

    /// The dialog is closed unless it is put back.
    fn press_in_dialog(&mut self, dialog: Dialog, code: KeyCode) -> Option<Effect> {
        match (dialog, code) {
            (Dialog::Confirm(order), KeyCode::Char('y' | 'Y')) => return self.order(order),
            (Dialog::Find, KeyCode::Esc) => self.communities.set_query(String::new()),
            (Dialog::Confirm(_), _) | (_, KeyCode::Esc) | (Dialog::Find, KeyCode::Enter) => {}
            (Dialog::Find, KeyCode::Up | KeyCode::Down) => self.communities.go(motion(code)?),
            (Dialog::Find, _) => {
                let mut query = self.communities.query.clone();
                type_into(&mut query, code);
                self.communities.set_query(query);
                self.dialog = Some(Dialog::Find);
            }
            (Dialog::Help(mut cursor), _) => {
                cursor.scroll(motion(code)?);
                self.dialog = Some(Dialog::Help(cursor));
            }
            (Dialog::Parameters(cursor), KeyCode::Enter) => return self.edit(live_parameters().nth(cursor.row)),
            (Dialog::Parameters(mut cursor), _) => {
                cursor.go(motion(code)?, live_parameters().count());
                self.dialog = Some(Dialog::Parameters(cursor));
            }
            (Dialog::Edit(editor), KeyCode::Enter) if editor.outcome().is_ok() => {
                if editor.outcome().as_ref() != Ok(&self.run.parameters) {
                    return self.order(editor.order());
                }
            }
            (Dialog::Edit(mut editor), _) => {
                press_in_editor(&mut editor, code);
                self.dialog = Some(Dialog::Edit(editor));
            }
        }
        None
    }

    fn order(&mut self, order: Order) -> Option<Effect> {
        let doing = match &order {
            Order::Pause => "Pausing".to_owned(),
            Order::Resume => "Resuming".to_owned(),
            Order::Stop => "Stopping".to_owned(),
            Order::Start => "Starting an engine".to_owned(),
            Order::Set { key, value } => format!("Setting {key} to {value}"),
        };
        self.say(Tone::Waiting, doing + "...");
        Some(Effect::Order(order))
    }

    fn edit(&mut self, parameter: Option<&'static Parameter>) -> Option<Effect> {
        let parameter = parameter?;
        self.dialog = Some(Dialog::Edit(Editor::new(parameter, self.run.parameters.clone()).into()));
        self.preview = None;
        // The preview should count the catalogue as it is now.
        (parameter.key == "resolution").then_some(Effect::Refresh)
    }

    fn shift_focus(&mut self, by: isize) {
        let ring =
            [(Focus::Searches, Page::Searches), (Focus::Communities, Page::Communities), (Focus::Log, Page::Log)];
        let present = if self.focus == Focus::Members { Focus::Communities } else { self.focus };
        let at = ring.iter().position(|&(focus, _)| focus == present).unwrap_or_default();
        let (focus, page) = ring[(at + ring.len()).saturating_add_signed(by) % ring.len()];
        self.focus = focus;
        if self.page != Page::Overview {
            self.open(page);
        }
    }

    fn go_in(&mut self) {
        match self.focus {
            Focus::Searches => self.open(Page::Searches),
            Focus::Communities if self.communities.selected().is_some() => self.open(Page::Members),
            Focus::Log => self.open(Page::Log),
            Focus::Communities | Focus::Members => {}
        }
    }

    fn go_back(&mut self) {
        match self.focus {
            Focus::Members => self.open(self.page_before_members),
            Focus::Communities if !self.communities.query.is_empty() => self.communities.set_query(String::new()),
            _ => self.open(Page::Overview),
        }
    }
}
