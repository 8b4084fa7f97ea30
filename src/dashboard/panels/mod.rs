//! Drawing: one file a panel, and here the pages that they are laid out on.

mod activity;
mod communities;
mod confirm;
mod descent;
mod footer;
mod header;
mod help;
mod log;
mod members;
mod parts;
mod plot;
mod population;
mod scatter;
mod searches;
pub mod shards;
mod table;
mod text;
mod timeline;
mod tuning;

use ratatui::Frame;
use ratatui::layout::Constraint::{self, Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use super::state::{Dashboard, Dialog, Focus, Page};

/// The columns that the table of searches needs.
const TABLE_WIDTH: u16 = 57;

pub fn draw(frame: &mut Frame, dashboard: &Dashboard) {
    let body =
        with_header_and_footer(frame, |width| (header::lines(dashboard, width), footer::lines(dashboard, width)));
    match dashboard.page {
        Page::Overview => overview(frame, body, dashboard),
        Page::Searches => searches_page(frame, body, dashboard),
        Page::Communities => communities_page(frame, body, dashboard),
        Page::Members => members::draw(frame, body, dashboard),
        Page::Log => log_page(frame, body, dashboard),
    }
    match &dashboard.dialog {
        Some(Dialog::Help(cursor)) => help::draw(frame, cursor, dashboard.theme),
        Some(Dialog::Confirm(order)) => confirm::draw(frame, order),
        Some(Dialog::Parameters(cursor)) => tuning::draw_list(frame, cursor, dashboard),
        Some(Dialog::Edit(editor)) => tuning::draw_editor(frame, editor, dashboard),
        Some(Dialog::Find) | None => {}
    }
    dashboard.theme.degrade(frame.buffer_mut());
}

/// Draws the lines that are made for the screen's width at its top and bottom, and returns the area between them.
fn with_header_and_footer<'a>(frame: &mut Frame, make: impl FnOnce(u16) -> (Vec<Line<'a>>, Vec<Line<'a>>)) -> Rect {
    let margin = Margin::new(1, 0);
    let (header, footer) = make(frame.area().inner(margin).width);
    let [top, body, bottom] = rows(frame.area(), [Length(header.len() as u16), Fill(1), Length(footer.len() as u16)]);
    parts::lines(frame, top.inner(margin), header);
    parts::lines(frame, bottom.inner(margin), footer);
    body
}

fn rows<const N: usize>(area: Rect, heights: [Constraint; N]) -> [Rect; N] {
    area.layout(&Layout::vertical(heights))
}

/// Splits off a column of `width` on the right, or none if that would be too narrow to plot in.
fn with_side(area: Rect, width: u16) -> [Rect; 2] {
    area.layout(&Layout::horizontal([Fill(1), Length(if width < 20 { 0 } else { width })]))
}

fn side_width(area: Rect) -> u16 {
    area.width.saturating_sub(TABLE_WIDTH).min(area.width * 3 / 8)
}

fn overview(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    if area.height < 14 {
        return match dashboard.focus {
            Focus::Searches => search_table(frame, area, dashboard),
            Focus::Communities | Focus::Members => communities::draw(frame, area, dashboard),
            Focus::Log => log::draw(frame, area, dashboard),
        };
    }
    let seed = dashboard.seeds.selected();
    let [top, middle, bottom] = rows(area, [if seed.is_some() { Fill(7) } else { Length(6) }, Fill(8), Fill(5)]);
    let side = side_width(area);
    let is_tall = bottom.height >= 8;

    let [table, beside] = with_side(top, side);
    match seed {
        Some(seed) => {
            let has_room = table.width >= TABLE_WIDTH + population::WIDTH;
            let [table, population] = with_side(table, if has_room { population::WIDTH } else { 0 });
            searches::draw(frame, table, dashboard);
            population::draw(frame, population, seed, dashboard.theme);
            descent::draw(frame, beside, seed, dashboard.theme);
        }
        None if is_tall => activity::draw(frame, top, dashboard),
        None => {
            activity::draw(frame, table, dashboard);
            timeline::draw(frame, beside, dashboard);
        }
    }

    let [table, beside] = with_side(middle, side);
    communities::draw(frame, table, dashboard);
    scatter::draw(frame, beside, dashboard);

    let [table, beside] = with_side(bottom, if is_tall { side } else { 0 });
    log::draw(frame, table, dashboard);
    timeline::draw(frame, beside, dashboard);
}

fn search_table(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    match dashboard.seeds.selected() {
        Some(_) => searches::draw(frame, area, dashboard),
        None => activity::draw(frame, area, dashboard),
    }
}

fn searches_page(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let Some(seed) = dashboard.seeds.selected() else {
        let [table, below] = rows(area, [Length(6), Fill(1)]);
        activity::draw(frame, table, dashboard);
        return timeline::draw(frame, below, dashboard);
    };
    let [table, plot, population] = if area.width >= 130 {
        let [table, side] = with_side(area, area.width - 78);
        let height = (seed.population.len() as u16).saturating_add(3).max(11).min(side.height / 2);
        let [plot, population] = rows(side, [Fill(1), Length(height)]);
        [table, plot, population]
    } else {
        let [table, below] = rows(area, [Fill(9), Fill(11)]);
        let [plot, population] = with_side(below, population::WIDTH.min(below.width / 2));
        [table, plot, population]
    };
    searches::draw(frame, table, dashboard);
    descent::draw(frame, plot, seed, dashboard.theme);
    population::draw(frame, population, seed, dashboard.theme);
}

fn communities_page(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let [table, members, plot] = if area.width >= 130 {
        let [table, side] = with_side(area, side_width(area));
        let [plot, members] = rows(side, [Fill(1), Fill(1)]);
        [table, members, plot]
    } else {
        let [table, below] = rows(area, [Fill(11), Fill(9)]);
        let [members, plot] = with_side(below, below.width * 2 / 5);
        [table, members, plot]
    };
    communities::draw(frame, table, dashboard);
    members::draw(frame, members, dashboard);
    scatter::draw(frame, plot, dashboard);
}

fn log_page(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let [plot, table] = rows(area, [Length(if area.height < 16 { 0 } else { area.height * 7 / 20 }), Fill(1)]);
    timeline::draw(frame, plot, dashboard);
    log::draw(frame, table, dashboard);
}
