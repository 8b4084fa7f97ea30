//! The selected community: its figures, and its members with their grades.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;

use super::parts::{bar, lines, panel, paragraph, placeholder};
use super::table::{Column, Table};
use crate::dashboard::model::{Community, Detail, Member};
use crate::dashboard::state::{Dashboard, Focus};
use crate::dashboard::theme::{FAINT, GOOD, NOTABLE};
use crate::text::{counted, thousands};

pub fn draw(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let (list, has_focus) = (&dashboard.communities, dashboard.focus == Focus::Members);
    let Some(community) = list.selected() else {
        panel(frame, area, "Members", "", has_focus);
        return;
    };
    let remark = format!("of {}", if has_focus { community.id.to_string() } else { community.id.short() });
    let mut area = panel(frame, area, "Members", &remark, has_focus);
    let Some(detail) = list.detail() else { return placeholder(frame, area, "Reading...") };
    if has_focus {
        let width = area.width.saturating_sub(2);
        let facts = facts(dashboard, community, detail).map(|fact| paragraph(&fact, Style::new(), width)).concat();
        let [top, rest] =
            area.layout(&Layout::vertical([Constraint::Length(facts.len() as u16 + 1), Constraint::Fill(1)]));
        lines(frame, top.inner(Margin::new(1, 0)), facts);
        area = rest;
    }
    let members = &detail.members;
    let grade = |member: &Member| f64::from(member.inner_degree) / f64::from(member.degree);
    let mut columns = vec![
        Column::figure("grade", 5, |member| format!("{:.2}", grade(member))),
        Column::figure("", 8, |member| bar(grade(member), 8, GOOD)).needing(50),
        Column::figure("links in", 11, |member: &Member| format!("{}/{}", member.inner_degree, member.degree)),
        Column::text(" node", (area.width / 3).min(40), |member: &Member| match member.is_found {
            true => (format!("*{}", member.label), NOTABLE.bold()),
            false => (format!(" {}", member.label), Style::new()),
        }),
    ];
    // A file describes nearly all of its nodes or none, so the first members tell whether the column is of use.
    if members.iter().take(200).any(|member| !about(member).is_empty()) {
        columns.push(Column::text("title or name", 0, |member| (about(member).to_owned(), FAINT)).needing(70));
    }
    let cursor = has_focus.then_some(&list.member_cursor);
    Table { columns, len: members.len(), cursor, has_focus }.draw(frame, area, |row| members.get(row));
}

fn about(member: &Member) -> &str {
    if member.title.is_empty() && member.name != member.label { &member.name } else { &member.title }
}

fn facts(dashboard: &Dashboard, community: &Community, detail: &Detail) -> [String; 3] {
    let links = |count: u32| counted(count, "link");
    let core = detail.members.iter().filter(|member| member.inner_degree == member.degree).count();
    let size = format!(
        "Rank {} ({}), {} {:.6}, {}, {} nodes ({} core).",
        thousands(community.rank),
        community.standing.name(),
        dashboard.theme.psi(),
        community.psi,
        links(community.links),
        thousands(community.nodes),
        thousands(core),
    );
    let radius = links(dashboard.run.parameters.resolution.radius(community.links));
    let probed = match community.probed_to {
        0 => "not probed yet".to_owned(),
        radius => format!("probed to {}", thousands(radius)),
    };
    let range = match community.nearest_lower {
        Some(distance) => format!("Radius {radius}, {probed}; a lower place lies {} away.", links(distance)),
        None => format!("Radius {radius}, {probed}; no lower place is known nearby."),
    };
    [size, range, format!("Found in round {}, origin: {}.", thousands(community.round), detail.origin)]
}
