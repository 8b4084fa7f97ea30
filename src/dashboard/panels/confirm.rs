//! The questions before an engine is stopped or started.

use ratatui::Frame;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::parts::{hint, lines, paragraph, popup};
use super::text::joined;
use crate::dashboard::state::StartForm;
use crate::dashboard::theme::{BAD, FAINT, TUNED};
use crate::text::{fitted, thousands};

fn width(frame: &Frame) -> u16 {
    frame.area().width.saturating_sub(4).min(56)
}

pub fn draw_stop(frame: &mut Frame) {
    let width = width(frame);
    let text = "Every finished round is saved, and the run can be resumed at any time. To leave the dashboard while the \
                search goes on, press q instead.";
    let mut text = paragraph(text, Style::new(), width);
    text.extend([Line::default(), joined([hint("y", "stop"), hint("n", "cancel")], "   ", width)]);
    let area = popup(frame, "Stop the engine?", width, text.len());
    lines(frame, area, text);
}

pub fn draw_start(frame: &mut Frame, form: &StartForm) {
    let width = width(frame);
    let text = "It continues from the last checkpoint on this machine, and goes on when you leave. The last engine's \
                settings are filled in.";
    let mut text = paragraph(text, Style::new(), width);
    text.push(Line::default());
    for (index, (name, if_empty)) in [("threads", "one a core"), ("time limit", "none")].into_iter().enumerate() {
        let (value, is_active) = (&form.fields[index], index == form.active);
        text.push(Line::from(vec![
            Span::raw(format!("{} {name:<11} ", if is_active { '>' } else { ' ' })),
            Span::styled(
                fitted(value, 20),
                if is_active && form.is_offered { TUNED.bold().reversed() } else { TUNED.bold() },
            ),
            Span::raw(if is_active { "_ " } else { "  " }),
            Span::styled(if value.is_empty() { if_empty } else { "" }, FAINT),
        ]));
    }
    text.extend(form.rounds.map(|rounds| Line::raw(format!("  It stops after round {}.", thousands(rounds)))));
    text.push(Line::styled(fitted(&form.limits().err().unwrap_or_default(), width.into()), BAD));
    text.push(joined([hint("y", "start"), hint("n", "cancel"), hint("Tab", "other field")], "   ", width));
    let area = popup(frame, "Start an engine?", width, text.len());
    lines(frame, area, text);
}
