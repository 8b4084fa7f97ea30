//! The number of accepted communities over the time searched, with the parameter changes marked.

use ratatui::Frame;
use ratatui::layout::Rect;

use super::parts::panel;
use super::plot::{Axis, Plot, Point};
use crate::dashboard::state::Dashboard;
use crate::dashboard::theme::{GOOD, TUNED};
use crate::store::{Happening, Kind};
use crate::text::{duration, thousands};

pub fn draw(frame: &mut Frame, area: Rect, dashboard: &Dashboard) {
    let remark = if area.width >= 32 { "over time, ▼ tuned" } else { "over time" };
    let area = panel(frame, area, "Accepted", remark, false);
    let lines = &dashboard.log.lines;
    if lines.is_empty() {
        return;
    }
    let point = |line: &Happening| -> Point { (line.elapsed_seconds, line.accepted as f64) };
    let mut points: Vec<_> = lines.iter().map(point).collect();
    // The log alone is too coarse: one of its lines can stand for thousands of acceptances.
    points.extend(dashboard.samples.iter().map(|sample| (sample.elapsed_seconds, sample.accepted as f64)));
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points.push((dashboard.run.elapsed.as_secs_f64(), dashboard.run.accepted as f64));
    let span = [0.0, points.iter().map(|point| point.0).fold(1.0, f64::max)];
    let most = points.iter().map(|point| point.1).fold(1.0, f64::max);
    let y = Axis { bounds: [0.0, most], label: &|count| thousands(count.round() as u64) };
    let Some(plot) = Plot::new(frame, area, Axis { bounds: span, label: &duration }, y) else { return };
    // A count holds until the next point changes it.
    let steps = points.iter().zip(points.iter().skip(1)).flat_map(|(&from, &to)| [from, (to.0, from.1), to]);
    plot.curve(frame, &steps.collect::<Vec<_>>(), GOOD);
    for line in lines.iter().filter(|line| line.kind == Kind::Retuned) {
        plot.mark(frame, point(line), "▼", TUNED);
    }
}
