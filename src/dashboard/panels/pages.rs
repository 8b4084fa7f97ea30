//! How the panels are laid out on each page.

use ratatui::Frame;
use ratatui::layout::Constraint::{self, Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::curve::{self, Span};
use super::{
    activity, changes, communities, convergence, log, members, operators, population, scatter, searches, topics,
};
use crate::dashboard::state::{Dashboard, Panel};

/// From this width on, plots stand beside the tables.
const WIDE: u16 = 120;

pub fn draw(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    match dashboard.focus {
        _ if dashboard.is_overview && area.width >= WIDE && area.height >= 28 => large_overview(frame, area, dashboard),
        _ if dashboard.is_overview && area.height >= 16 => small_overview(frame, area, dashboard),
        Panel::Topics => topics_page(frame, area, dashboard),
        Panel::Searches => searches_page(frame, area, dashboard),
        Panel::Communities => communities_page(frame, area, dashboard),
        Panel::Members => members::draw(frame, area, dashboard),
        Panel::Trends => trends_page(frame, area, dashboard),
        Panel::Log => log::draw(frame, area, dashboard),
    }
}

fn rows<const N: usize>(area: Rect, heights: [Constraint; N]) -> [Rect; N] {
    area.layout(&Layout::vertical(heights))
}

/// Splits off a column of `width` on the right, or none if that would be too narrow to plot in.
fn with_side(area: Rect, width: u16) -> [Rect; 2] {
    area.layout(&Layout::horizontal([Fill(1), Length(if width < 20 { 0 } else { width })]))
}

fn with_wide_side(area: Rect) -> [Rect; 2] {
    with_side(area, if area.width >= WIDE { area.width / 8 * 3 } else { 0 })
}

/// Splits off a part at the bottom, unless the area is too low for both.
fn with_below(area: Rect, height: u16) -> [Rect; 2] {
    rows(area, [Fill(1), Length(if area.height < 14 { 0 } else { height })])
}

fn findings(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    match dashboard.first_panel() {
        Panel::Topics => topics::draw(frame, area, dashboard),
        _ => communities::draw(frame, area, dashboard),
    }
}

fn search_table(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    match dashboard.seeds.selected() {
        Some(_) => searches::draw(frame, area, dashboard),
        None => activity::draw(frame, area, dashboard),
    }
}

fn small_overview(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let log_height = if area.height < 24 { 1 } else { area.height / 5 };
    let [top, middle, plots, bottom] = rows(area, [Fill(7), Fill(6), Length(5), Length(log_height)]);
    findings(frame, top, dashboard);
    search_table(frame, middle, dashboard);
    let [left, right] = with_side(plots, plots.width / 2);
    convergence::draw_brief(frame, left, dashboard);
    operators::draw(frame, right, dashboard);
    log::draw(frame, bottom, dashboard);
}

fn large_overview(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let [top, middle, bottom] = rows(area, [Fill(11), Fill(8), Length(7)]);
    let [table, side] = with_wide_side(top);
    let [upper, lower] = rows(side, [Fill(1), Fill(1)]);
    findings(frame, table, dashboard);
    convergence::draw_agreement(frame, upper, dashboard);
    convergence::draw_improvements(frame, lower, dashboard);

    match dashboard.seeds.selected() {
        Some(seed) => {
            let [table, side] = with_wide_side(middle);
            searches::draw(frame, table, dashboard);
            curve::draw(frame, side, seed, Span::Whole, dashboard.theme);
        }
        None => activity::draw(frame, middle, dashboard),
    }

    let [table, side] = with_wide_side(bottom);
    log::draw(frame, table, dashboard);
    operators::draw(frame, side, dashboard);
}

fn topics_page(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let [table, side] = with_side(area, if area.width >= WIDE { area.width / 2 } else { 0 });
    topics::draw(frame, table, dashboard);
    members::draw(frame, side, dashboard);
}

fn searches_page(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let Some(seed) = dashboard.seeds.selected() else { return activity::draw(frame, area, dashboard) };
    let [table, whole, latest, population] = if area.width >= WIDE {
        let [table, side] = with_wide_side(area);
        let height = (seed.population_size as u16).saturating_add(3).max(11).min(side.height / 3);
        let [whole, latest, population] = rows(side, [Fill(1), Fill(1), Length(height)]);
        [table, whole, latest, population]
    } else {
        let [table, below] = with_below(area, area.height / 2);
        let [plots, population] = with_side(below, population::WIDTH.min(below.width / 2));
        let [whole, latest] = with_side(plots, plots.width / 2);
        [table, whole, latest, population]
    };
    searches::draw(frame, table, dashboard);
    curve::draw(frame, whole, seed, Span::Whole, dashboard.theme);
    curve::draw(frame, latest, seed, Span::Latest, dashboard.theme);
    population::draw(frame, population, seed, dashboard.theme);
}

fn communities_page(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let [table, members, plot] = if area.width >= WIDE {
        let [table, side] = with_wide_side(area);
        let [plot, members] = rows(side, [Fill(1), Fill(1)]);
        [table, members, plot]
    } else {
        let [table, below] = with_below(area, area.height / 2);
        let [members, plot] = with_side(below, below.width / 5 * 2);
        [table, members, plot]
    };
    communities::draw(frame, table, dashboard);
    members::draw(frame, members, dashboard);
    scatter::draw(frame, plot, dashboard);
}

fn trends_page(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let (table, list) = (if area.height < 32 { 7 } else { area.height / 8 * 3 }, (area.height / 5).max(4));
    let [plots, table, list] = rows(area, [Fill(1), Length(table), Length(list)]);
    let [left, right] = with_side(plots, plots.width / 2);
    convergence::draw_agreement(frame, left, dashboard);
    convergence::draw_improvements(frame, right, dashboard);
    operators::draw(frame, table, dashboard);
    changes::draw(frame, list, dashboard);
}
