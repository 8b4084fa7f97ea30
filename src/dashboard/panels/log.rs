//! The engine's history of events, the newest first.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::parts::{hints_below, lines, panel, paragraph, placeholder};
use super::table::{Column, Table};
use super::text::clock_time;
use crate::dashboard::state::{Dashboard, Panel};
use crate::dashboard::theme::{BAD, FAINT, GOOD, NOTABLE, STRONG, TUNED};
use crate::store::{Kind, LoggedEvent};
use crate::text::{fitted, thousands};

pub fn draw(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let (log, has_focus) = (&dashboard.log, dashboard.focus == Panel::Log);
    if area.height == 1 {
        return draw_line(frame, area, dashboard);
    }
    let area = if dashboard.is_overview { area } else { draw_in_full(frame, area, dashboard) };
    let area = panel(frame, area, "Log", if log.shows_routine { "with the routine" } else { "" }, has_focus);
    if has_focus {
        hints_below(frame, area, &[("m", if log.shows_routine { "hide the routine" } else { "show the routine" })]);
    }
    if log.len() == 0 {
        return placeholder(frame, area, "Nothing to show yet.");
    }
    let round_width = thousands(log.lines.last().map_or(0, |line| line.round)).len();
    let columns = vec![
        Column::figure("", 8, |line: &LoggedEvent| Span::styled(clock_time(line.time, dashboard), FAINT)),
        Column::figure("", round_width as u16 + 6, |line: &LoggedEvent| {
            Span::styled(format!("round {:>round_width$}", thousands(line.round)), FAINT)
        })
        .needing(120),
        Column::text("", 0, |line: &LoggedEvent| (text(line, dashboard), style(line.kind))),
    ];
    let cursor = (has_focus || log.cursor.row > 0).then_some(&log.cursor);
    Table { columns, len: log.len(), cursor, has_focus }.draw(frame, area, |row| log.row(row));
}

/// Writes the selected line out at the bottom if the table cuts it, and returns the area above.
fn draw_in_full(frame: &mut Frame, area: Rect, dashboard: &Dashboard) -> Rect {
    let Some(line) = dashboard.log.row(dashboard.log.cursor.row) else { return area };
    let (text, room) = (text(line, dashboard), area.width.saturating_sub(if area.width >= 122 { 28 } else { 12 }));
    if paragraph(&text, Style::new(), room).len() < 2 {
        return area;
    }
    let text = paragraph(&text, style(line.kind), area.width.saturating_sub(2));
    let height = Constraint::Length(text.len().min(4) as u16);
    let [above, below] = area.layout(&Layout::vertical([Constraint::Fill(1), height]));
    lines(frame, below.inner(Margin::new(1, 0)), text);
    above
}

/// The selected line alone, without a frame.
fn draw_line(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let Some(line) = dashboard.log.row(dashboard.log.cursor.row) else { return };
    let has_focus = dashboard.focus == Panel::Log;
    let time = format!("{}{} ", if has_focus { '>' } else { ' ' }, clock_time(line.time, dashboard));
    let text = fitted(&text(line, dashboard), usize::from(area.width).saturating_sub(time.len()));
    frame.render_widget(Line::from(vec![Span::styled(time, FAINT), Span::styled(text, style(line.kind))]), area);
    if has_focus {
        frame.buffer_mut().set_style(area, Style::reset().reversed());
    }
}

fn text(line: &LoggedEvent, dashboard: &Dashboard) -> String {
    line.to_string().replace('Ψ', dashboard.theme.psi())
}

fn style(kind: Kind) -> Style {
    match kind {
        Kind::Improved | Kind::Topics => GOOD,
        Kind::Accepted | Kind::Replaced => Style::new(),
        Kind::Ended => FAINT,
        Kind::Renewed => NOTABLE,
        Kind::Retuned => TUNED.bold(),
        Kind::Phase | Kind::Engine => STRONG,
        Kind::Trouble => BAD.bold(),
    }
}
