//! The question before an engine is stopped or started.

use ratatui::Frame;
use ratatui::style::Style;
use ratatui::text::Line;

use super::parts::{hint, lines, paragraph, popup};
use super::text::joined;
use crate::dashboard::model::Order;

pub fn draw(frame: &mut Frame, order: &Order) {
    let (title, verb, text) = match order {
        Order::Stop => (
            "Stop the engine?",
            "stop",
            "Every finished round is saved, and the run can be resumed at any time. To leave the dashboard while the \
             search goes on, press q instead.",
        ),
        _ => (
            "Start an engine?",
            "start",
            "It continues from the last checkpoint, on this machine and on all its cores, and goes on when you leave.",
        ),
    };
    let width = frame.area().width.saturating_sub(4).min(56);
    let mut text = paragraph(text, Style::new(), width);
    text.extend([Line::default(), joined([hint("y", verb), hint("n", "cancel")], "   ", width)]);
    let area = popup(frame, title, width, text.len());
    lines(frame, area, text);
}
