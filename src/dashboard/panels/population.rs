//! The selected seed's population, the best first.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::parts::{panel, placeholder};
use super::table::{Column, Table};
use crate::dashboard::model::{Individual, Seed};
use crate::dashboard::theme::{FAINT, Theme};
use crate::text::thousands;

pub const WIDTH: u16 = 28;

pub fn draw(frame: &mut Frame, area: Rect, seed: &Seed, theme: Theme) {
    let area = panel(frame, area, "Population", &format!("of {}", seed.name()), false);
    let Some(&best) = seed.population.first() else {
        let why = if seed.is_running() { "A fresh start is next." } else { "Ended. Enter shows its community." };
        return placeholder(frame, area, why);
    };
    let columns = vec![
        Column::figure(theme.psi(), 8, |individual: &Individual| format!("{:.6}", individual.psi)),
        Column::figure("links", 7, |individual: &Individual| thousands(individual.links)),
        Column::figure("vs best", 7, |individual: &Individual| {
            let more = i64::from(individual.links) - i64::from(best.links);
            Span::styled(if more == 0 { "0".to_owned() } else { format!("{more:+}") }, FAINT)
        }),
    ];
    let table = Table { columns, len: seed.population.len(), cursor: None, has_focus: false };
    table.draw(frame, area, |row| seed.population.get(row));
}
