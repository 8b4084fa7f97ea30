//! The topics through the years as an SVG figure for print: one small chart a topic. Lengths are in points.

use std::fmt::Write;

use super::marks::INK;
use super::page::{MARGIN, WIDTH, page};
use crate::findings::text::change;
use crate::findings::{Direction, Trend, Trends};
use crate::map::lettering::{width, wrapped};
use crate::text::xml::escaped;
use crate::text::{counted, thousands};

/// So many charts fill a page.
pub const PANELS: usize = 40;
const FONT_SIZE: f32 = 6.5;
const LINE: f32 = 7.5;
const GAP: f32 = 9.0;
/// Room for the figures of the vertical axis.
const AXIS: f32 = 17.0;
const MUTED: &str = "#5d6877";

/// Each with its colour, and a darker one for text.
fn look(direction: Direction) -> [&'static str; 3] {
    match direction {
        Direction::Rising => ["rising", "#d55e00", "#a84a00"],
        Direction::None => ["no trend", "#9aa3ad", MUTED],
        Direction::Declining => ["declining", "#0072b2", "#005f94"],
    }
}

/// With at most so many charts.
pub fn trends_figure(trends: &Trends, name: &str, most: usize) -> String {
    let (rows, topics) = (trends.leading(most), trends.by_growth().len());
    let (columns, chart_height) = match rows.len() {
        ..=9 => (3, 56.0),
        10..=24 => (4, 38.0),
        _ => (5, 32.0),
    };
    let panel_width = (WIDTH - 2.0 * MARGIN + GAP) / columns as f32 - GAP;
    let panel_height = 3.0 * LINE + chart_height + 22.0;
    let mut svg = format!("<g id=\"charts\" font-size=\"6\" fill=\"{MUTED}\">\n");
    for (at, row) in rows.iter().enumerate() {
        let (x, y) =
            (MARGIN + (at % columns) as f32 * (panel_width + GAP), MARGIN + (at / columns) as f32 * panel_height);
        let (heading, chart) = (heading(row, panel_width), chart(trends, row, panel_width, chart_height));
        let _ = writeln!(svg, "<g transform=\"translate({x:.1} {y:.1})\">\n{heading}{chart}</g>");
    }

    let mut caption = "Bars show a topic's part of each year's papers, each chart on a scale of its own. A paper is \
        divided among its topics. A topic is rising (orange) or declining (blue) at p ≤ 0.01, corrected for the number of topics. The line is the steady \
        growth that fits best."
        .to_owned();
    if rows.len() < topics {
        let _ = write!(
            caption,
            " These are {} of {}: the largest with a trend first.",
            rows.len(),
            counted(topics, "topic")
        );
    }
    let drawn = trends.drawn_years();
    let hidden: f64 = trends.years.iter().filter(|(year, _)| !drawn.contains(year)).map(|(_, papers)| papers).sum();
    if hidden > 0.0 {
        let _ = write!(
            caption,
            " Thin years at either end are counted but not drawn ({}).",
            counted(hidden as u64, "paper")
        );
    }
    let _ = writeln!(svg, "</g>\n<g id=\"key\" font-size=\"{FONT_SIZE}\" fill=\"{INK}\">");
    let mut y = MARGIN + rows.len().div_ceil(columns) as f32 * panel_height - 4.0;
    for line in wrapped(&caption, 1.04 * (WIDTH - 2.0 * MARGIN) / FONT_SIZE) {
        y += 9.0;
        let _ = writeln!(svg, r#"<text x="{MARGIN}" y="{y:.1}">{line}</text>"#);
    }
    page(&format!("The trends of {name}, level {}", trends.level), &caption, y + MARGIN, &(svg + "</g>\n"))
}

/// The label in up to two lines, and the verdict.
fn heading(row: &Trend, room: f32) -> String {
    let mut lines = wrapped(row.named.label, room / FONT_SIZE);
    if lines.len() > 2 {
        lines.truncate(2);
        lines[1] = format!("{}…", lines[1].trim_end_matches([',', ';']));
    }
    let mut svg = format!(r#"<g font-size="{FONT_SIZE}" font-weight="bold" fill="{INK}">"#);
    for (at, line) in lines.iter_mut().rev().enumerate() {
        while width(line) * FONT_SIZE > room + GAP / 2.0 {
            *line = line.chars().take(line.chars().count() - 2).chain(['…']).collect();
        }
        let _ = write!(svg, r#"<text y="{:.1}">{}</text>"#, LINE * (2 - at) as f32 - 2.0, escaped(line));
    }
    let [word, _, ink] = look(row.trend);
    let growth = row.growth.filter(|_| row.trend != Direction::None);
    let verdict = growth.map_or(word.into(), |growth| format!("{} a year", change(growth).replace('-', "−")));
    let (papers, y) = (thousands(row.papers.round() as u64), 3.0 * LINE - 2.0);
    format!("{svg}</g>\n<text y=\"{y:.1}\">{papers} papers, <tspan fill=\"{ink}\">{verdict}</tspan></text>\n")
}

fn chart(trends: &Trends, row: &Trend, room: f32, height: f32) -> String {
    let years = trends.drawn_years();
    let step = (room - AXIS) / years.clone().count() as f32;
    let middle = |year: i16| AXIS + step * (f32::from(year - years.start()) + 0.5);
    let parts: Vec<_> = years.clone().filter_map(|year| Some((year, trends.part(row, year..=year)?))).collect();
    let top = round_up(parts.iter().map(|&(_, part)| part).fold(1e-4, f64::max));
    let (roof, floor) = (3.0 * LINE + 4.0, 3.0 * LINE + 4.0 + height);
    let level = |part: f64| floor - height * (part / top) as f32;

    let mut svg = format!(
        "<path d=\"M{AXIS} {roof}H{room:.1}M{AXIS} {:.1}H{room:.1}\" stroke=\"#dde2e9\" stroke-width=\".4\"/>\n",
        level(top / 2.0)
    );
    let bar = |&(year, part): &(i16, f64)| {
        format!("M{:.2} {floor}V{:.2}h{:.2}V{floor}Z", middle(year) - 0.42 * step, level(part), 0.84 * step)
    };
    let _ = writeln!(svg, r#"<path fill="{}" d="{}"/>"#, look(row.trend)[1], parts.iter().map(bar).collect::<String>());
    if let Some(growth) = row.growth.filter(|_| row.trend != Direction::None) {
        let factor = |year: i16| (1.0 + growth).powf(f64::from(year) - trends.mean_year);
        let scale = row.years.values().sum::<f64>() / trends.years.iter().map(|(&y, all)| all * factor(y)).sum::<f64>();
        let within = years.clone().map(|year| (year, scale * factor(year))).filter(|&(_, part)| part <= top);
        let points: Vec<_> = within.map(|(year, part)| format!("{:.1},{:.1}", middle(year), level(part))).collect();
        let _ =
            writeln!(svg, r#"<polyline points="{}" fill="none" stroke="{INK}" stroke-width=".6"/>"#, points.join(" "));
    }
    let percent = format!("{}%", (1e6 * top).round() / 1e4);
    for (text, y) in [(&*percent, roof), ("0", floor)] {
        let _ = write!(svg, r#"<text x="{}" y="{:.1}" text-anchor="end">{text}</text>"#, AXIS - 2.0, y + 2.0);
    }
    let every = [1, 2, 5, 10, 20, 50, 100].into_iter().find(|&span| f32::from(span) * step >= 19.0).unwrap_or(500);
    let mut axis = format!("M{AXIS} {floor}H{room:.1}");
    for year in years.clone().filter(|year| year % every == 0) {
        let _ = write!(axis, "M{:.1} {floor}v1.8", middle(year));
        let _ =
            write!(svg, r#"<text x="{:.1}" y="{:.1}" text-anchor="middle">{year}</text>"#, middle(year), floor + 8.0);
    }
    format!("{svg}\n<path d=\"{axis}\" stroke=\"{MUTED}\" stroke-width=\".4\"/>\n")
}

/// The next round share.
fn round_up(share: f64) -> f64 {
    let unit = 10f64.powf(share.log10().floor());
    [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0]
        .map(|n| n * unit)
        .into_iter()
        .find(|&top| top >= share)
        .unwrap_or(10.0 * unit)
}
