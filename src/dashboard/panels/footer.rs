//! The bottom of the screen: the pages, the parameters most often tuned, and key hints or a notice.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::parts::{hint, paragraph};
use super::text::joined;
use crate::dashboard::state::{Dashboard, Dialog, Focus, Page, Tone};
use crate::dashboard::theme::{ACCENT, BAD, FAINT, GOOD, STRONG, TUNED};
use crate::store::RunState;
use crate::text::fitted;

pub fn lines(dashboard: &Dashboard, width: u16) -> Vec<Line<'static>> {
    let mut lines = vec![pages_and_parameters(dashboard, width)];
    match (&dashboard.dialog, &dashboard.notice) {
        (Some(Dialog::Find), _) => {
            let query = fitted(&dashboard.communities.query, width.saturating_sub(8).into());
            let field = Line::from(vec![Span::styled("find: ", ACCENT.bold()), Span::raw(query), Span::raw("_")]);
            lines.push(joined([field, hint("Enter", "keep"), hint("Esc", "clear")], "   ", width));
        }
        (_, Some(notice)) => {
            lines.extend(paragraph(&notice.text, tone_style(notice.tone).bold(), width).into_iter().take(4));
        }
        _ => lines.push(hints(dashboard, width)),
    }
    lines
}

pub fn tone_style(tone: Tone) -> Style {
    match tone {
        Tone::Waiting => Style::new(),
        Tone::Done => GOOD,
        Tone::Refused => BAD,
    }
}

fn pages_and_parameters(dashboard: &Dashboard, width: u16) -> Line<'static> {
    let current = if dashboard.page == Page::Members { Page::Communities } else { dashboard.page };
    let pages = [
        (Page::Overview, "1 all"),
        (Page::Searches, "2 searches"),
        (Page::Communities, "3 communities"),
        (Page::Log, "4 log"),
    ];
    let mut line = Line::from_iter(pages.map(|(page, name)| match page == current {
        true => Span::styled(format!("[{name}]"), STRONG),
        false => Span::styled(format!(" {name} "), FAINT),
    }));
    let parameters = &dashboard.run.parameters;
    let values = [
        ("resolution ", parameters.resolution.to_string()),
        ("variance ", format!("{}/{}", parameters.mutation_variance, parameters.renewal_variance)),
        ("effort ", parameters.effort.to_string()),
    ];
    let room = width.saturating_sub(line.width() as u16);
    let values = values.map(|(name, value)| Line::from(vec![Span::styled(name, FAINT), Span::styled(value, TUNED)]));
    let values = joined(values, "  ", room);
    if let Some(gap) = usize::from(room).checked_sub(values.width()) {
        line.push_span(" ".repeat(gap));
        line.extend(values.spans);
    }
    line
}

fn hints(dashboard: &Dashboard, width: u16) -> Line<'static> {
    let run = &dashboard.run;
    let mut hints = vec![hint("?", "help")];
    hints.extend(leave_and_space_hints(run.condition));
    match dashboard.focus {
        Focus::Communities => hints.extend([hint("Enter", "members"), hint("/", "find"), hint("s", "sort")]),
        Focus::Members => hints.push(hint("Esc", "back")),
        Focus::Log => hints.push(hint("m", if dashboard.log.milestones_only { "everything" } else { "milestones" })),
        Focus::Searches => {}
    }
    hints.extend(tune_and_stop_hints(run.condition));
    hints.push(hint("Tab", "next panel"));
    joined(hints, "  ", width)
}

pub fn leave_and_space_hints(condition: RunState) -> Vec<Line<'static>> {
    let mut hints = vec![hint("q", if condition.is_live() { "detach" } else { "quit" })];
    match condition {
        RunState::Running => hints.push(hint("space", "pause")),
        RunState::Paused => hints.push(hint("space", "resume")),
        RunState::Finished => {}
        RunState::Stopped | RunState::Interrupted | RunState::Failed => hints.push(hint("space", "start")),
    }
    hints
}

pub fn tune_and_stop_hints(condition: RunState) -> Vec<Line<'static>> {
    let mut hints = vec![hint("r", "resolution"), hint("v", "variance"), hint("t", "tune")];
    hints.extend(condition.is_live().then(|| hint("x", "stop")));
    hints
}
