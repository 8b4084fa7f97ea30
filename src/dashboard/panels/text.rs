//! Text that fits the narrow places of a screen.

use jiff::Timestamp;
use ratatui::text::{Line, Span};

use crate::dashboard::state::{Dashboard, Freshness};
use crate::dashboard::theme::Theme;
use crate::text::{duration, printable};

/// At most four characters, as in `412`, `9.3k` or `38M`.
pub fn compact(number: f64) -> String {
    let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (unit, suffix) = units.into_iter().find(|(unit, _)| number >= 0.9995 * unit).unwrap_or((1.0, ""));
    let decimals = usize::from(number / unit < 9.95);
    format!("{}{suffix}", format!("{:.decimals$}", number / unit).trim_end_matches(".0"))
}

/// Exact as long as it has at most four digits.
pub fn short_count(count: u64) -> String {
    if count < 10_000 { count.to_string() } else { compact(count as f64) }
}

/// With a decimal for a share below 1%.
pub fn percent(share: f64) -> String {
    let decimals = usize::from(share > 0.0 && share < 0.0095);
    format!("{:.decimals$}%", 100.0 * share)
}

pub fn before_and_after([before, after]: [String; 2], width: usize, theme: Theme) -> String {
    format!("{before:>width$} {} {after:>width$}", theme.arrow())
}

/// A bar for a share from 0 to 1. It is never the full block, which would run into the row above.
pub fn bar_glyph(share: f64) -> char {
    ['▁', '▂', '▃', '▄', '▅', '▆', '▇'][((share * 6.0).ceil() as usize).min(6)]
}

/// Eight characters: with seconds, or with the day of the month if it is long ago.
pub fn clock_time(time: Timestamp, dashboard: &Dashboard) -> String {
    let is_recent = dashboard.now.duration_since(time).as_hours() < 20;
    time.to_zoned_datetime(dashboard.zone.clone()).strftime(if is_recent { "%H:%M:%S" } else { "%d %H:%M" }).to_string()
}

/// What a list's title adds while the list lags.
pub fn lag(freshness: Freshness, now: Timestamp) -> String {
    freshness.lag(now).map(|seconds| format!(", {} ago", duration(seconds))).unwrap_or_default()
}

/// Joins the items that fit into `width`, leaving out the last ones first.
pub fn joined<'a>(items: impl IntoIterator<Item = Line<'a>>, gap: &'a str, width: u16) -> Line<'a> {
    let mut line = Line::default();
    for item in items {
        let gap = if line.spans.is_empty() { "" } else { gap };
        if !gap.is_empty() && line.width() + gap.len() + item.width() > width.into() {
            break;
        }
        line.push_span(Span::raw(gap));
        line.extend(item.spans.into_iter().map(|span| span.patch_style(item.style)));
    }
    line
}

/// Breaks a message into harmless lines of at most `width` columns.
pub fn wrapped(text: &str, width: u16) -> Vec<String> {
    textwrap::wrap(&printable(text), usize::from(width).max(1)).into_iter().map(String::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_stay_short() {
        let numbers = [0.0, 0.42, 9.96, 412.0, 999.7, 9310.0, 38e6];
        assert_eq!(numbers.map(compact), ["0", "0.4", "10", "412", "1k", "9.3k", "38M"]);
    }
}
