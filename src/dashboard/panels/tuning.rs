//! The list of live parameters, and the editor for one of them.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::parts::{hint, lines, paragraph, popup};
use super::table::{Column, Table};
use super::text::joined;
use crate::dashboard::state::{Cursor, Dashboard, Editor, live_parameters};
use crate::dashboard::theme::{BAD, FAINT, STRONG, TUNED};
use crate::search::Parameter;
use crate::text::{counted, fitted, thousands};

const WIDTH: u16 = 60;

pub fn draw_list(frame: &mut Frame, cursor: &Cursor, dashboard: &Dashboard) {
    let all: Vec<_> = live_parameters().collect();
    let area = popup(frame, "Parameters", WIDTH, all.len() + 5);
    let parts = [Constraint::Fill(1), Constraint::Length(3), Constraint::Length(1)];
    let [list, help, keys] = area.layout(&Layout::vertical(parts));
    let columns = vec![
        Column::text("", 22, |parameter: &Parameter| (format!(" {}", parameter.key), Style::new())),
        Column::text("", 0, |parameter: &Parameter| (parameter.value_in(&dashboard.run.parameters), TUNED)),
    ];
    let table = Table { columns, len: all.len(), cursor: Some(cursor), has_focus: true };
    table.draw(frame, list, |row| all.get(row).copied());
    lines(frame, help, paragraph(all[cursor.row].help, FAINT, help.width));
    lines(frame, keys, [joined([hint("Enter", "change"), hint("Esc", "close")], "   ", keys.width)]);
}

pub fn draw_editor(frame: &mut Frame, editor: &Editor, dashboard: &Dashboard) {
    let width = frame.area().width.saturating_sub(4).min(WIDTH);
    let value =
        Span::styled(fitted(&editor.text, 30), if editor.is_offered { TUNED.bold().reversed() } else { TUNED.bold() });
    let now = editor.parameter.value_in(&dashboard.run.parameters);
    let mut text = paragraph(editor.parameter.help, FAINT, width);
    text.push(Line::default());
    text.push(Line::from(vec![Span::raw(format!("now {now}, new ")), value, Span::raw("_")]));
    let (verdict, style) = verdict(editor, dashboard);
    let mut verdict = paragraph(&verdict, style, width);
    // A box of constant height does not jump as the user types.
    verdict.resize(3, Line::default());
    text.extend(verdict);
    text.push(joined([hint("Enter", "apply"), hint("↑ ↓", "usual values"), hint("Esc", "cancel")], "   ", width));
    let area = popup(frame, editor.parameter.key, width, text.len());
    lines(frame, area, text);
}

fn verdict(editor: &Editor, dashboard: &Dashboard) -> (String, Style) {
    if let Err(cause) = editor.outcome() {
        return (cause, BAD);
    }
    let Some(resolution) = editor.new_resolution() else { return Default::default() };
    match dashboard.preview.filter(|preview| preview.0 == resolution) {
        Some((_, preview)) => {
            let left = counted(preview.accepted, "community");
            let (lost, gained) = (thousands(preview.lost), thousands(preview.gained));
            (format!("This would leave {left}: {lost} go, {gained} come back."), STRONG)
        }
        None => ("Counting the communities that this would leave...".to_owned(), FAINT),
    }
}
