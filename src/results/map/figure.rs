//! One level of the map as an SVG figure for print. Lengths are in points.

use std::f32::consts::TAU;
use std::fmt::Write;

use rayon::prelude::*;

use super::colours::GREY;
use super::lettering::{LINE_HEIGHT, Label, Placed, place, width, wrapped};
use super::point::{Frame, Point, radius};
use super::region::Region;
use super::{FEW_NODES, Map};
use crate::graph::{NodeId, Role};
use crate::results::export::xml::{DECLARATION, escaped};
use crate::text::{counted, thousands};

/// 180 mm: the two columns of a journal's page.
const WIDTH: f32 = 510.0;
const MOST_HEIGHT: f32 = 440.0;
const MARGIN: f32 = 12.0;
const FONT_SIZES: (f32, f32) = (6.0, 9.0);
const KEY_FONT_SIZE: f32 = 6.5;
const MOST_DOTS: usize = 40_000;
const INK: &str = "#20262e";

pub struct Figure<'a> {
    map: &'a Map<'a>,
    layer: usize,
    regions: Vec<Region>,
    labels: Vec<Option<Placed>>,
    dots: Vec<NodeId>,
    scale: f32,
    offset: Point,
    height: f32,
}

impl<'a> Figure<'a> {
    /// With a label for each topic of the layer.
    pub fn new(map: &'a Map<'a>, layer: usize, texts: &[&str]) -> Self {
        let regions: Vec<_> = (0..texts.len()).into_par_iter().map(|topic| map.region(layer, topic)).collect();
        let outlines = regions.iter().flat_map(|region| region.outlines.iter().flatten());
        let frame = Frame::around(map.positions.iter().chain(outlines).copied()).widened(0.2);
        let scale = ((WIDTH - 2.0 * MARGIN) / frame.size().x).min((MOST_HEIGHT - 2.0 * MARGIN) / frame.size().y);
        let height = frame.size().y * scale + 2.0 * MARGIN;
        let offset = Point::new(WIDTH, height) * 0.5 - frame.centre() * scale;
        let mut wanted = Vec::new();
        for (region, text) in regions.iter().zip(texts) {
            let (anchor, radius) = (region.anchor * scale + offset, region.radius * scale);
            let font_size = (4.5 + radius / 13.0).clamp(FONT_SIZES.0, FONT_SIZES.1);
            wanted.push(Label {
                text,
                anchor,
                font_size,
                phrases: 1 + (radius / 16.0).min(2.0) as usize,
                reach: radius + 8.0,
            });
        }
        let few = map.positions.iter().take_while(|_| map.graph.node_count() <= FEW_NODES);
        let named_dots: Vec<_> = few.map(|&point| Frame::around([point * scale + offset]).widened(5.0)).collect();
        let labels = place(&wanted, Frame { low: Point::default(), high: Point::new(WIDTH, height) }, &named_dots);
        Self { map, layer, regions, labels, dots: map.prominent(MOST_DOTS), scale, offset, height }
    }

    /// What the figure leaves out, in sentences.
    pub fn omissions(&self) -> Vec<String> {
        let (nodes, unlabelled) = (self.map.graph.node_count(), self.labels.iter().filter(|l| l.is_none()).count());
        let dots =
            format!("The {} most prominent of {} are drawn.", thousands(self.dots.len()), counted(nodes, "node"));
        let labels = format!(
            "There is no room to label {} of the {} topics.",
            thousands(unlabelled),
            thousands(self.labels.len())
        );
        [(self.dots.len() < nodes).then_some(dots), (unlabelled > 0).then_some(labels)].into_iter().flatten().collect()
    }

    /// The title and description are for screen readers and archives, and are not drawn.
    pub fn svg(&self, title: &str, description: &str) -> String {
        let (key, height) = self.key();
        let millimetres = |points: f32| points * 180.0 / WIDTH;
        let size = format!(r#"width="{:.0}mm" height="{:.1}mm""#, millimetres(WIDTH), millimetres(height));
        let font = r#"font-family="Helvetica, Arial, sans-serif""#;
        let groups = [
            ("regions", r#"fill-opacity=".15" stroke-opacity=".75" stroke-width=".5""#, self.outlines()),
            ("links", r##"stroke="#66707c" stroke-opacity=".4" stroke-width=".5""##, self.links()),
            ("sources", r#"fill-opacity=".4""#, self.dots(true)),
            ("nodes", "", self.dots(false)),
            ("names", r#"font-size="6" text-anchor="middle""#, self.names()),
            ("labels", r#"font-weight="bold" text-anchor="middle""#, self.labels()),
            ("key", &format!(r#"font-size="{KEY_FONT_SIZE}" fill="{INK}""#), key),
        ];
        let groups = groups.map(|(id, look, content)| format!("<g id=\"{id}\" {look}>\n{content}</g>\n")).concat();
        format!(
            "{DECLARATION}\n<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {WIDTH} {height:.1}\" {font}>\n\
             <title>{}</title>\n<desc>{}</desc>\n<rect width=\"{WIDTH}\" height=\"{height:.1}\" fill=\"#fff\"/>\n\
             {groups}</svg>\n",
            escaped(title),
            escaped(description),
        )
    }

    fn on_page(&self, point: Point) -> Point {
        point * self.scale + self.offset
    }

    fn outlines(&self) -> String {
        let mut svg = String::new();
        for (region, colour) in self.regions.iter().zip(&self.map.colours[self.layer]) {
            let mut path = String::new();
            for outline in &region.outlines {
                let at = |index: usize| self.on_page(outline[index % outline.len()]);
                let after = |index: usize| pair((at(index) + at(index + 1)) * 0.5);
                let curves: String = (1..=outline.len()).map(|n| format!("Q{} {}", pair(at(n)), after(n))).collect();
                let _ = write!(path, "M{}{curves}Z", after(0));
            }
            let _ = writeln!(svg, r#"<path fill="{colour}" stroke="{colour}" d="{path}"/>"#);
        }
        svg
    }

    fn links(&self) -> String {
        let graph = self.map.graph;
        let line = |link| {
            let [from, to] = graph.ends(link).map(|node| pair(self.on_page(self.map.position(node))));
            format!("<path d=\"M{from}L{to}\"/>\n")
        };
        graph.links().take_while(|_| graph.node_count() <= FEW_NODES).map(line).collect()
    }

    fn dot_radius(&self, node: NodeId) -> f32 {
        let share = if self.map.is_source(node) { 0.36 } else { 0.58 };
        (share * radius(self.map.areas[node.index()].min(4.0)) * self.scale).clamp(0.3, 4.5)
    }

    fn dots(&self, sources: bool) -> String {
        let (layer, colours) = (&self.map.layers[self.layer], &self.map.colours[self.layer]);
        let mut svg = String::new();
        for &node in self.dots.iter().filter(|&&node| self.map.is_source(node) == sources) {
            let belonging = layer.belonging(node).iter().take(if sources { 1 } else { usize::MAX });
            let slices: Vec<_> = belonging.map(|held| (colours[held.topic].to_string(), held.grade)).collect();
            svg += &dot(self.on_page(self.map.position(node)), self.dot_radius(node), &slices);
        }
        svg
    }

    /// Those that find room under their dots, in a small graph.
    fn names(&self) -> String {
        let mut taken: Vec<Frame> = self.labels.iter().flatten().map(|label| label.frame).collect();
        let mut svg = String::new();
        for &node in self.dots.iter().take_while(|_| self.map.graph.node_count() <= FEW_NODES) {
            let name: String = self.map.graph.label(node).chars().take(24).collect();
            let centre = self.on_page(self.map.position(node)) + Point::new(0.0, self.dot_radius(node) + 4.0);
            let half = Point::new(3.0 * width(&name), 3.0);
            let frame = Frame { low: centre - half, high: centre + half };
            if !taken.iter().any(|other| other.meets(frame)) {
                svg += &haloed(&[name], frame, 6.0, INK);
                taken.push(frame);
            }
        }
        svg
    }

    fn labels(&self) -> String {
        let mut svg = String::new();
        for ((label, region), colour) in self.labels.iter().zip(&self.regions).zip(&self.map.colours[self.layer]) {
            let Some(Placed { lines, frame }) = label else { continue };
            let (anchor, ink) = (self.on_page(region.anchor), colour.ink().to_string());
            let nearest =
                Point::new(anchor.x.clamp(frame.low.x, frame.high.x), anchor.y.clamp(frame.low.y, frame.high.y));
            if (anchor - nearest).length() > 0.6 * region.radius * self.scale {
                let _ = writeln!(
                    svg,
                    r#"<path d="M{}L{}" stroke="{ink}" stroke-width=".4"/>"#,
                    pair(anchor),
                    pair(nearest)
                );
            }
            svg += &haloed(lines, *frame, frame.size().y / (LINE_HEIGHT * lines.len().max(1) as f32), &ink);
        }
        svg
    }

    /// What the marks mean and what is left out, and the height of the figure with it.
    fn key(&self) -> (String, f32) {
        let graph = self.map.graph;
        let has =
            |role| graph.nodes().any(|node| graph.description(node).is_some_and(|about| about.role == Some(role)));
        let noun = if has(Role::Paper) { "paper" } else { "node" };
        let colours = &self.map.colours[0];
        let [first, second] = [0, 1].map(|topic| (colours[topic % colours.len()].to_string(), 1.0));
        let (mut svg, mut at) = (String::new(), Point::new(MARGIN, self.height + 2.0));
        let mut entry = |mark: &dyn Fn(Point) -> String, text: &str| {
            svg += &mark(at + Point::new(4.0, -2.2));
            let _ = writeln!(svg, r#"<text x="{:.1}" y="{:.1}">{text}</text>"#, at.x + 11.0, at.y);
            at.x += 18.0 + 0.9 * KEY_FONT_SIZE * width(text);
        };
        let circle = |radius: f32, look: String| {
            move |Point { x, y }| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {look}/>\n")
        };
        let region = format!(r#"fill="{0}" fill-opacity=".15" stroke="{0}" stroke-width=".5""#, first.0);
        entry(&circle(4.0, region), "topic");
        entry(&|at| dot(at, 2.0, std::slice::from_ref(&first)), noun);
        if has(Role::Source) {
            entry(&circle(1.0, format!(r#"fill="{}" fill-opacity=".4""#, first.0)), "cited source");
        }
        // The longest comes last, where a wider font than Helvetica does no harm.
        let several = format!("{noun} with a quarter or more of its links in each of several topics");
        entry(&|at| dot(at, 2.0, &[first.clone(), second.clone()]), &several);
        for line in wrapped(&self.omissions().join(" "), (WIDTH - 2.0 * MARGIN) / KEY_FONT_SIZE) {
            at.y += 11.0;
            let _ = writeln!(svg, r#"<text x="{MARGIN}" y="{:.1}">{line}</text>"#, at.y);
        }
        (svg, at.y + 8.0)
    }
}

fn pair(Point { x, y }: Point) -> String {
    format!("{x:.1} {y:.1}")
}

/// A dot of one colour, or a larger, ringed one with a slice for each of several colours and weights.
fn dot(centre: Point, radius: f32, slices: &[(String, f32)]) -> String {
    let circle =
        |r: f32, look: &str| format!("<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{r:.2}\" {look}/>\n", centre.x, centre.y);
    let fill = format!(r#"fill="{}""#, slices.first().map_or(GREY, |slice| &slice.0));
    if slices.len() < 2 {
        return circle(radius, &fill);
    }
    let radius = (1.25 * radius).min(radius + 1.0);
    let total: f32 = slices.iter().map(|slice| slice.1).sum();
    let rim = |turn: f32| {
        format!("{:.2} {:.2}", centre.x + radius * (TAU * turn).sin(), centre.y - radius * (TAU * turn).cos())
    };
    let (mut svg, mut turn) = (circle(radius, &fill), slices[0].1 / total);
    // None after the first is more than a half.
    for (colour, weight) in &slices[1..] {
        let (from, to) = (rim(turn), rim(turn + weight / total));
        let _ = writeln!(
            svg,
            r#"<path fill="{colour}" d="M{}L{from}A{radius:.2} {radius:.2} 0 0 1 {to}Z"/>"#,
            pair(centre)
        );
        turn += weight / total;
    }
    svg + &circle(radius, &format!(r#"fill="none" stroke="{INK}" stroke-width="{:.2}""#, (0.2 * radius).min(0.6)))
}

/// Text on a white outline. The outline is a text of its own, since editors and converters ignore `paint-order`.
fn haloed(lines: &[String], frame: Frame, font_size: f32, ink: &str) -> String {
    let halo = format!(
        r##"fill="#fff" stroke="#fff" stroke-width="{:.1}" stroke-linejoin="round" opacity=".88" aria-hidden="true""##,
        0.36 * font_size
    );
    let mut svg = String::new();
    for look in [halo, format!(r#"fill="{ink}""#)] {
        let _ = write!(svg, r#"<g font-size="{font_size:.1}" {look}>"#);
        for (row, line) in lines.iter().enumerate() {
            let y = frame.low.y + font_size * (LINE_HEIGHT * row as f32 + 0.86);
            let _ = write!(svg, r#"<text x="{:.1}" y="{y:.1}">{}</text>"#, frame.centre().x, escaped(line));
        }
        svg += "</g>\n";
    }
    svg
}
