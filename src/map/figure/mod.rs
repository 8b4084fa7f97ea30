//! One level of the map as an SVG figure for print. Lengths are in points.

mod key;
mod marks;
mod page;
mod trends;

use std::fmt::Write;

use rayon::prelude::*;

use crate::graph::NodeId;
use crate::map::lettering::{LINE_HEIGHT, Label, Placed, beginning, place, width};
use crate::map::point::{Frame, Point, radius};
use crate::map::region::Region;
use crate::map::{FEW_NODES, Map, Shading};
use crate::text::{counted, thousands};
use key::Key;
use marks::{INK, dot, haloed, pair};
use page::{MARGIN, WIDTH, page};
pub use trends::{PANELS, trends_figure};

const MOST_HEIGHT: f32 = 440.0;
const FONT_SIZES: (f32, f32) = (6.0, 9.0);
const MOST_DOTS: usize = 40_000;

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

    /// `shading` is what the colours show, unless they tell the topics apart.
    pub fn svg(&self, title: &str, description: &str, shading: Option<&Shading>) -> String {
        let Key { svg: key, height } =
            Key::new(self.map, shading, &self.omissions(), Point::new(MARGIN, self.height), WIDTH - 2.0 * MARGIN);
        let regions =
            format!(r#"fill-opacity="{}" stroke-opacity=".75" stroke-width=".5""#, shading.map_or(".15", |_| ".3"));
        let groups = [
            ("regions", &*regions, self.outlines()),
            ("links", r##"stroke="#66707c" stroke-opacity=".4" stroke-width=".5""##, self.links()),
            ("sources", r#"fill-opacity=".4""#, self.dots(true)),
            ("nodes", "", self.dots(false)),
            ("names", r#"font-size="6" text-anchor="middle""#, self.names()),
            ("labels", r#"font-weight="bold" text-anchor="middle""#, self.labels()),
            ("key", &format!(r#"font-size="{}" fill="{INK}""#, key::FONT_SIZE), key),
        ];
        let groups = groups.map(|(id, look, content)| format!("<g id=\"{id}\" {look}>\n{content}</g>\n")).concat();
        page(title, description, height, &groups)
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
            let slices: Vec<_> = belonging.map(|held| (colours[held.topic()].to_string(), held.grade)).collect();
            svg += &dot(self.on_page(self.map.position(node)), self.dot_radius(node), &slices);
        }
        svg
    }

    /// Those that find room under their dots, in a small graph.
    fn names(&self) -> String {
        let mut taken: Vec<Frame> = self.labels.iter().flatten().map(|label| label.frame).collect();
        let mut svg = String::new();
        for &node in self.dots.iter().take_while(|_| self.map.graph.node_count() <= FEW_NODES) {
            let name = beginning(self.map.graph.label(node), 14.0).to_owned();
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
}
