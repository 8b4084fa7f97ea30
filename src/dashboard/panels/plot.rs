//! Axes and a canvas for the plots, more frugal with room than ratatui's chart.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::canvas::{self, Canvas, Points};

use super::text::bar_glyph;
use crate::dashboard::state::Timeline;
use crate::dashboard::theme::{FAINT, TUNED};
use crate::text::duration;

pub type Point = (f64, f64);

pub struct Axis<'a> {
    pub bounds: [f64; 2],
    pub label: &'a dyn Fn(f64) -> String,
}

/// The least and the greatest value, spread by `margin` if they are the same.
pub fn bounds(values: impl Iterator<Item = f64>, margin: f64) -> [f64; 2] {
    let [low, high] = values.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
    if high - low > 1e-9 { [low, high] } else { [(low - margin).max(0.0), low + margin] }
}

/// A bar for each part of the run, the highest at full height, and a mark in its place at a change of parameters.
pub fn sparkline(values: &[Option<f64>], timeline: &Timeline, style: Style) -> Line<'static> {
    let highest = values.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
    let bar =
        |value: &Option<f64>| Span::styled(value.map_or(' ', |value| bar_glyph(value / highest)).to_string(), style);
    let mut spans: Vec<_> = values.iter().map(bar).collect();
    for change in timeline.comparisons() {
        let part = (change.elapsed_seconds / timeline.seconds() * values.len() as f64) as usize;
        if let Some(span) = spans.get_mut(part.min(values.len().saturating_sub(1))) {
            *span = Span::styled("▼", TUNED);
        }
    }
    Line::from(spans)
}

pub struct Plot {
    area: Rect,
    x: [f64; 2],
    y: [f64; 2],
}

impl Plot {
    /// Labels the axes, if there is room to plot anything.
    pub fn new(frame: &mut Frame, area: Rect, x: Axis, y: Axis) -> Option<Self> {
        let margin = y.bounds.map(|value| (y.label)(value).len() as u16).into_iter().max()? + 1;
        if area.width < margin + 4 || area.height < 3 {
            return None;
        }
        let plot = Rect::new(area.x + margin, area.y, area.width - margin, area.height - 1);
        let mut before = String::new();
        for (row, value) in ticks(plot.height, 4, y.bounds) {
            let label = (y.label)(value);
            if std::mem::replace(&mut before, label.clone()) != label {
                let place = Rect::new(area.x, plot.bottom() - 1 - row, margin - 1, 1);
                frame.render_widget(Line::styled(label, FAINT).right_aligned(), place);
            }
        }
        let mut free = 0;
        before.clear();
        for (column, value) in ticks(plot.width, 14, x.bounds) {
            let label = (x.label)(value);
            let width = plot.width.min(label.len() as u16);
            let start = column.saturating_sub(width / 2).min(plot.width - width);
            if start >= free && std::mem::replace(&mut before, label.clone()) != label {
                frame.render_widget(Line::styled(label, FAINT), Rect::new(plot.x + start, plot.bottom(), width, 1));
                free = start + width + 1;
            }
        }
        Some(Self { area: plot, x: x.bounds, y: y.bounds })
    }

    /// With the time searched from left to right.
    pub fn over_time(frame: &mut Frame, area: Rect, timeline: &Timeline, y: Axis) -> Option<Self> {
        Self::new(frame, area, Axis { bounds: [0.0, timeline.seconds().max(1.0)], label: &duration }, y)
    }

    pub fn mark_changes(&self, frame: &mut Frame, timeline: &Timeline) {
        for change in timeline.comparisons() {
            self.mark(frame, (change.elapsed_seconds, self.y[1]), "▼", TUNED);
        }
    }

    /// Spreads the values over the width. Even the least above zero shows.
    pub fn bars(&self, frame: &mut Frame, values: &[f64], style: Style) {
        for (index, column) in self.area.columns().enumerate() {
            let Some(value) = values.get(index * values.len() / usize::from(self.area.width)) else { continue };
            let height = value / self.y[1] * f64::from(self.area.height);
            for (row, cell) in (0..).map(f64::from).zip(column.rows().rev()).filter(|(row, _)| height > *row) {
                let glyph = if height >= row + 1.0 { '█' } else { bar_glyph(height - row - 1.0 / 6.0) };
                frame.render_widget(Span::styled(glyph.to_string(), style), cell);
            }
        }
    }

    pub fn dots(&self, frame: &mut Frame, points: &[Point], style: Style) {
        self.paint(frame, |context| context.draw(&Points { coords: points, color: colour(style) }));
    }

    pub fn curve(&self, frame: &mut Frame, points: &[Point], style: Style) {
        self.paint(frame, |context| {
            context.draw(&Points { coords: points, color: colour(style) });
            for (from, to) in points.iter().zip(points.iter().skip(1)) {
                context.draw(&canvas::Line::new(from.0, from.1, to.0, to.1, colour(style)));
            }
        });
    }

    /// Puts a glyph into the cell that holds the point's dot.
    pub fn mark(&self, frame: &mut Frame, (x, y): Point, glyph: &str, style: Style) {
        let cell = |share: f64, cells: u16, dots: f64| {
            ((share.clamp(0.0, 1.0) * (f64::from(cells) * dots - 1.0)).round() / dots) as u16
        };
        let column = cell((x - self.x[0]) / (self.x[1] - self.x[0]), self.area.width, 2.0);
        let row = cell((self.y[1] - y) / (self.y[1] - self.y[0]), self.area.height, 4.0);
        frame.render_widget(Line::styled(glyph, style), Rect::new(self.area.x + column, self.area.y + row, 1, 1));
    }

    fn paint(&self, frame: &mut Frame, paint: impl Fn(&mut canvas::Context)) {
        let canvas = Canvas::default().marker(Marker::Braille).x_bounds(self.x).y_bounds(self.y);
        frame.render_widget(canvas.paint(paint), self.area);
    }
}

fn colour(style: Style) -> Color {
    style.fg.unwrap_or_default()
}

/// Both ends of an axis of at least two cells, and places about `spacing` cells apart between them.
fn ticks(cells: u16, spacing: u16, [low, high]: [f64; 2]) -> impl Iterator<Item = (u16, f64)> {
    let (last, steps) = (f64::from(cells - 1), ((cells - 1) / spacing).max(1));
    (0..=steps).map(move |step| {
        let cell = (last * f64::from(step) / f64::from(steps)).round();
        (cell as u16, low + (high - low) * cell / last)
    })
}
