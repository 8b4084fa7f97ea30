//! What the search has done so far, for the phases in which no evolution runs.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::parts::panel;
use super::table::{Column, Table};
use super::text::compact;
use crate::dashboard::model::Counter;
use crate::dashboard::state::{Dashboard, Panel};
use crate::dashboard::theme::FAINT;
use crate::store::RunState;
use crate::text::thousands;

struct Work(&'static str, Counter, &'static str);

pub fn draw(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let run = &dashboard.run;
    let remark = if run.generations.total == 0 { "no evolution so far" } else { "" };
    let area = panel(frame, area, "Searches", remark, dashboard.focus == Panel::Searches);
    let rows = [
        Work("adaptations", run.adaptations, "descents to a minimum"),
        Work("probes", run.probes, "checks of a range"),
        Work("generations", run.generations, "steps of an evolution"),
    ];
    let columns = vec![
        Column::text("work", 11, |work: &Work| (work.0.into(), Style::new())),
        Column::figure("done", 11, |work: &Work| thousands(work.1.total)),
        Column::figure("rate", 6, |work: &Work| match run.condition {
            RunState::Running => format!("{}/s", compact(work.1.per_second)),
            _ => "-".to_owned(),
        }),
        Column::text("", 0, |work: &Work| (format!(" {}", work.2), FAINT)),
    ];
    Table { columns, len: rows.len(), cursor: None, has_focus: false }.draw(frame, area, |row| rows.get(row));
}
