//! A topic's region: the part of the map where its members, counted by their grades, lie densely enough.

use contour::ContourBuilder;

use super::grid::Grid;
use super::layer::Layer;
use super::point::{Frame, Point, radius};

/// The share of the plane that the members take up at a region's border. Being below a half, it lets regions overlap.
const BORDER_DENSITY: f32 = 0.2;
/// A piece is left out if it is smaller than this share of the largest.
const LEAST_PIECE: f32 = 0.2;

pub struct Region {
    /// Closed outlines, the largest first. Each point is the control point of a quadratic curve between the midpoints
    /// of its two edges.
    pub outlines: Vec<Vec<Point>>,
    /// Where the label belongs: amid the nodes whose main topic it is.
    pub anchor: Point,
    /// That of a disc with the area of the largest outline.
    pub radius: f32,
}

impl Region {
    pub fn of(layer: &Layer, topic: usize, positions: &[Point], areas: &[f32]) -> Self {
        let members = &layer.members[topic];
        let weighted = || members.iter().map(|m| (positions[m.node.index()], areas[m.node.index()] * m.grade));
        let reach = radius(weighted().map(|(_, area)| area).sum());
        let own = members.iter().zip(weighted()).map(|(member, (point, area))| {
            (point, if layer.main_topic(member.node) == Some(topic) { area } else { 0.05 * area })
        });
        let anchor = densest(&own.collect::<Vec<_>>(), reach);

        // The density is smoothed over about a seventh of the topic's radius, and at least from one node to the next.
        let cell = (reach / 12.0).clamp(0.45, 0.45f32.max(radius(positions.len() as f32) / 60.0));
        let near = || weighted().filter(|&(point, _)| (point - anchor).length() < 4.0 * reach + 4.0);
        let mut density = Grid::over(Frame::around(near().map(|(point, _)| point)).widened(5.0 * cell), cell);
        near().for_each(|(point, area)| density.add(point, area));
        density.blur(6);
        let peak = density.values.iter().copied().fold(1e-6, f32::max);

        let mut rings: Vec<_> =
            rings(&density, BORDER_DENSITY.min(0.4 * peak)).into_iter().map(|r| (area(&r), r)).collect();
        rings.sort_by(|a, b| b.0.total_cmp(&a.0));
        let largest = rings.first().map_or(0.0, |ring| ring.0);
        let outlines = rings.iter().filter(|ring| ring.0 >= LEAST_PIECE * largest).map(|ring| thinned(&ring.1));
        Self { outlines: outlines.collect(), anchor, radius: radius(largest) }
    }
}

/// The middle of the largest gathering of weighted points, found by mean shift with a narrowing window.
fn densest(points: &[(Point, f32)], reach: f32) -> Point {
    let mut middle = Point::default();
    for window in [1e4, 8.0, 4.0, 2.0, 2.0, 1.5, 1.5, 1.5].map(|factor| factor * reach) {
        let (mut sum, mut total) = (Point::default(), 1e-20);
        for &(point, area) in points {
            let nearness = (1.0 + (point - middle).square() / (window * window)).recip();
            let weight = area * nearness * nearness * nearness;
            (sum, total) = (sum + point * weight, total + weight);
        }
        middle = sum * total.recip();
    }
    middle
}

/// The outer borders of where the density is above a level.
fn rings(density: &Grid, level: f32) -> Vec<Vec<Point>> {
    let values: Vec<f64> = density.values.iter().map(|&value| value.into()).collect();
    let contours = ContourBuilder::new(density.columns, density.rows, true).contours(&values, &[level.into()]);
    // The crate puts a value in the middle of its cell.
    let placed = |x: f64, y: f64| density.origin + Point::new(x as f32 - 0.5, y as f32 - 0.5) * density.cell;
    let polygons = contours.iter().flatten().flat_map(|contour| contour.geometry());
    polygons.map(|polygon| polygon.exterior().coords().skip(1).map(|at| placed(at.x, at.y)).collect()).collect()
}

fn area(ring: &[Point]) -> f32 {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    edges.map(|(a, b)| (a.x - b.x) * (a.y + b.y - 2.0 * ring[0].y)).sum::<f32>().abs() / 2.0
}

/// Every few points, which is enough for a smooth curve.
fn thinned(ring: &[Point]) -> Vec<Point> {
    let count = (ring.len() / 4).max(10).min(ring.len());
    (0..count).map(|at| ring[at * ring.len() / count]).collect()
}
