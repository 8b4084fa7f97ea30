//! The engine's history of events, the newest first.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::parts::{panel, placeholder};
use super::table::{Column, Table};
use crate::dashboard::state::{Dashboard, Focus};
use crate::dashboard::theme::{BAD, FAINT, GOOD, NOTABLE, STRONG, TUNED};
use crate::store::{Happening, Kind};
use crate::text::thousands;

pub fn draw(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let (log, has_focus) = (&dashboard.log, dashboard.focus == Focus::Log);
    let area = panel(frame, area, "Log", if log.milestones_only { "milestones only" } else { "" }, has_focus);
    if log.len() == 0 {
        return placeholder(frame, area, "Nothing to show yet.");
    }
    let round_width = thousands(log.lines.last().map_or(0, |line| line.round)).len();
    let columns = vec![
        Column::figure("", 8, |line: &Happening| {
            let is_recent = dashboard.now.duration_since(line.time).as_hours() < 20;
            let time = line.time.to_zoned_datetime(dashboard.zone.clone());
            Span::styled(time.strftime(if is_recent { "%H:%M:%S" } else { "%d %H:%M" }).to_string(), FAINT)
        }),
        Column::figure("", round_width as u16 + 6, |line: &Happening| {
            Span::styled(format!("round {:>round_width$}", thousands(line.round)), FAINT)
        })
        .needing(90),
        Column::text("", 0, |line: &Happening| {
            (line.to_string().replace('Ψ', dashboard.theme.psi()), style(line.kind))
        }),
    ];
    let cursor = (has_focus || log.cursor.row > 0).then_some(&log.cursor);
    Table { columns, len: log.len(), cursor, has_focus }.draw(frame, area, |row| log.row(row));
}

fn style(kind: Kind) -> Style {
    match kind {
        Kind::Accepted | Kind::Improved | Kind::Topics => GOOD,
        Kind::Replaced => Style::new(),
        Kind::Ended => FAINT,
        Kind::Renewed => NOTABLE,
        Kind::Retuned => TUNED.bold(),
        Kind::Phase | Kind::Engine => STRONG,
        Kind::Trouble => BAD.bold(),
    }
}
