//! Drawing: one file a panel, `pages` for their layout, and here the header, footer and dialogs around them.

mod activity;
mod changes;
mod communities;
mod confirm;
mod convergence;
mod curve;
pub mod footer;
pub mod header;
mod help;
mod log;
mod members;
mod operators;
mod pages;
pub mod parts;
mod plot;
mod population;
mod scatter;
mod searches;
pub mod table;
pub mod text;
mod topics;
mod tuning;

use ratatui::Frame;

use super::state::{Dashboard, Dialog};

pub fn draw(frame: &mut Frame, dashboard: &Dashboard) {
    let ends = |width| (header::lines(dashboard, width), footer::lines(dashboard, width));
    let body = parts::with_header_and_footer(frame, ends);
    pages::draw(frame, body, dashboard);
    match &dashboard.dialog {
        Some(Dialog::Help(cursor)) => help::draw(frame, cursor, dashboard.theme),
        Some(Dialog::Stop) => confirm::draw_stop(frame),
        Some(Dialog::Start(form)) => confirm::draw_start(frame, form),
        Some(Dialog::Parameters(cursor)) => tuning::draw_list(frame, cursor, dashboard),
        Some(Dialog::Edit(editor)) => tuning::draw_editor(frame, editor, dashboard),
        Some(Dialog::Find) | None => {}
    }
    dashboard.theme.degrade(frame.buffer_mut());
}
