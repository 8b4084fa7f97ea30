//! The selected seed's best Ψ over its generations.

use ratatui::Frame;
use ratatui::layout::Rect;

use super::parts::{panel, placeholder};
use super::plot::{Axis, Plot, Point, bounds};
use super::text::short_count;
use crate::dashboard::model::Seed;
use crate::dashboard::theme::{ACCENT, FAINT, NOTABLE, Theme};
use crate::search;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Span {
    /// The lowest Ψ so far, over all starts.
    Whole,
    /// The best of the population in as many generations as can be told apart. It rises at a fresh start.
    Latest,
}

pub fn draw(frame: &mut Frame, area: Rect, seed: &Seed, span: Span, theme: Theme) {
    let room = usize::from(area.width.saturating_sub(9)).clamp(2, 100);
    let shown = if span == Span::Whole { &seed.curve } else { &seed.curve[seed.curve.len().saturating_sub(room)..] };
    // More marks would hide the curve.
    let marks_renewals = span == Span::Latest || 4 * seed.renewals as usize <= room;
    let (title, what) = match span {
        Span::Whole => (seed.name(), format!("lowest {}", theme.psi())),
        Span::Latest => ("Lately".to_owned(), format!("best {}", theme.psi())),
    };
    let by = if area.width >= 52 { " by generation" } else { "" };
    let legend = if marks_renewals && area.width >= 36 { ", ▲ renewal" } else { "" };
    let area = panel(frame, area, &title, &format!("{what}{by}{legend}"), false);
    let (Some(first), Some(last)) = (shown.first(), shown.last()) else {
        return placeholder(frame, area, "No generation yet.");
    };
    let as_point = |point: &search::Point| -> Point { (point.generation as f64, point.best_psi.into()) };
    let mut points: Vec<_> = shown.iter().map(as_point).collect();
    let end = last.generation.max(first.generation.saturating_add(1));
    let x = Axis { bounds: [first.generation as f64, end as f64], label: &|at| short_count(at.round() as u64) };
    let y = Axis { bounds: bounds(points.iter().map(|point| point.1), 0.001), label: &|psi| format!("{psi:.4}") };
    let Some(plot) = Plot::new(frame, area, x, y) else { return };
    if span == Span::Whole {
        plot.dots(frame, &points, FAINT);
        let mut lowest = f64::MAX;
        for (_, psi) in &mut points {
            lowest = lowest.min(*psi);
            *psi = lowest;
        }
    }
    plot.curve(frame, &points, ACCENT);
    for point in shown.iter().filter(|point| point.renewed && marks_renewals) {
        plot.mark(frame, as_point(point), "▲", NOTABLE);
    }
}
