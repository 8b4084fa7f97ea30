//! One row for each evolution.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::parts::panel;
use super::table::{Column, Table};
use super::text::lag;
use crate::dashboard::model::Seed;
use crate::dashboard::state::{Dashboard, Focus};
use crate::dashboard::theme::{FAINT, GOOD, NOTABLE};
use crate::evolution::{Stage, innovation_rate};
use crate::text::thousands;

pub fn draw(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let (seeds, has_focus) = (&dashboard.seeds, dashboard.focus == Focus::Searches);
    let active = seeds.rows.iter().filter(|seed| seed.stage.is_some()).count();
    let remark = match (active, lag(seeds.freshness, dashboard.now)) {
        (0, lag) if lag.is_empty() => "none active; these ended last".to_owned(),
        (_, lag) if dashboard.run.condition.is_live() => format!("{} active{lag}", thousands(active)),
        (_, lag) => format!("{} unfinished{lag}", thousands(active)),
    };
    let area = panel(frame, area, "Searches", &remark, has_focus);
    // A night's seed numbers are long, and take their room from the trend.
    let digits = seeds.rows.iter().map(|seed| seed.number).fold(1000, u64::max).ilog10() as u16 + 1;
    let trend = area.width.saturating_sub(digits + if area.width >= 100 { 53 } else { 45 }).clamp(1, 24);
    let columns = vec![
        Column::figure("seed", digits, |seed: &Seed| seed.number.to_string()),
        Column::text("stage", 5, |seed: &Seed| match seed.stage {
            Some(Stage::Nodes) => ("nodes".into(), Style::new()),
            Some(Stage::Links) => ("links".into(), Style::new()),
            None => ("ended".into(), FAINT),
        }),
        Column::figure("gen", 3, |seed: &Seed| seed.history.len().to_string()),
        Column::figure("pop", 3, |seed: &Seed| seed.population.len().to_string()),
        Column::figure(if dashboard.theme.unicode { "best Ψ" } else { "Psi" }, 6, |seed: &Seed| {
            format!("{:.4}", seed.population[0].psi)
        }),
        Column::figure("links", 7, |seed: &Seed| thousands(seed.population[0].links)),
        Column::figure("age", 3, |seed: &Seed| seed.age.to_string()),
        Column::figure(if trend >= 5 { "innovation" } else { "innov" }, trend + 5, |seed| {
            innovation(seed, trend.into())
        }),
        Column::figure("ren", 3, |seed: &Seed| match seed.renewals() {
            0 => Span::styled("0", FAINT),
            renewals => Span::styled(renewals.to_string(), NOTABLE),
        }),
    ];
    let table = Table { columns, len: seeds.rows.len(), cursor: Some(&seeds.cursor), has_focus };
    table.draw(frame, area, |row| seeds.rows.get(row));
}

/// The rate after each of the last `trend` generations, and the present one as a figure.
fn innovation(seed: &Seed, trend: usize) -> Line<'static> {
    // Without the full block, which would run into the row above.
    const LEVELS: [char; 7] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇'];
    let history = &seed.history;
    let level = |end: usize| LEVELS[((innovation_rate(&history[..=end]) * 6.0).ceil() as usize).min(6)];
    let bars: String = (history.len().saturating_sub(trend)..history.len()).map(level).collect();
    let style = if seed.stage.is_some() { GOOD } else { FAINT };
    Line::from(vec![Span::styled(bars, style), Span::raw(format!(" {:3.0}%", innovation_rate(history) * 100.0))])
}
