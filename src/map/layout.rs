//! Where the nodes lie. One layout serves all levels.
//!
//! The topics of the main level are arranged as discs, and each node starts in that of its main topic. Then every node
//! is drawn to the centres of its topics on all levels, by its grades, while pressure keeps the density even. So a
//! topic's area follows its size, finer topics gather inside coarser ones, and shared nodes end up on the borders.

use std::collections::VecDeque;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::arrangement::{ASPECT, Disc, arrange};
use super::layer::Layer;
use super::point::{Frame, PIECE, Point, radius};
use super::pressure::Pressure;
use super::spacing::push_apart;
use crate::graph::{Graph, NodeId};

/// Smaller topics start beside their neighbours instead.
const MOST_DISCS: usize = 300;
/// Steps times links, within these numbers of steps.
const EFFORT: usize = 60_000_000;
const STEPS: (usize, usize) = (40, 120);
/// A node is not drawn to a topic that has a smaller share of it.
const LEAST_SHARE: f32 = 0.04;
/// The share of the way that a node moves in one step towards its topics on one level, or towards its neighbours.
const RATE: f32 = 0.04;
/// Coarser topics draw more weakly than those of the main level, which they would otherwise tear apart.
const COARSE_WEIGHT: f32 = 0.2;
/// So many cells of the pressure's grid lie between the middle of the map and its rim.
const CELLS: f32 = 32.0;
/// The rim is an ellipse, so many times as wide as one that the nodes would fill.
const RIM: f32 = 1.02;
/// By so much the topics of the main level and the next two shrink at last, and the whole map grows to make up for it.
const SHRINKING: [f32; 3] = [0.12, 0.05, 0.05];
const GROWTH: f32 = 1.25;

/// A lighter node still needs the room for its dot.
const LEAST_STRENGTH: f32 = 1.0;

/// The room that each node takes. It grows with the strength, and its mean is 1.
pub fn areas(graph: &Graph) -> Vec<f32> {
    let roots: Vec<f32> = graph.nodes().map(|node| graph.relative_strength(node).max(LEAST_STRENGTH).sqrt()).collect();
    let mean = (roots.iter().map(|&root| f64::from(root)).sum::<f64>() / roots.len() as f64) as f32;
    roots.iter().map(|root| root / mean).collect()
}

pub fn positions(graph: &Graph, layers: &[Layer], main: usize, areas: &[f32]) -> Vec<Point> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut points = first_positions(graph, layers, main, areas, &mut rng);
    let mut pulls: Vec<_> = layers.par_iter().map(|layer| Pull::new(graph, layer, &points, areas)).collect();
    let stream = |piece: usize| if piece == 0 { rng.clone() } else { ChaCha8Rng::seed_from_u64(piece as u64) };
    let mut rngs: Vec<_> = (0..points.len().div_ceil(PIECE)).map(stream).collect();
    let whole = radius(points.len() as f32);
    let cell = (whole / CELLS).max(1.5);
    let mut pressure = Pressure::new(Frame::around(points.iter().copied()).widened(0.45 * whole), cell);
    let steps = (EFFORT / graph.link_count().max(1)).clamp(STEPS.0, STEPS.1);
    for step in 0..steps {
        let done = step as f32 / steps as f32;
        for (level, pull) in pulls.iter_mut().enumerate() {
            // Finer topics gather later, when the coarser have found their places.
            let weight = match level.checked_sub(main) {
                None => COARSE_WEIGHT,
                Some(0) => 1.0,
                Some(depth) => (4.0 * done - 0.5 * (depth - 1).min(4) as f32).clamp(0.0, 1.0),
            };
            pull.apply(&mut points, areas, RATE * weight);
        }
        points = drawn_to_neighbours(graph, &points, RATE);
        points.par_chunks_mut(PIECE).zip(&mut rngs).for_each(|(points, rng)| {
            points.iter_mut().for_each(|point| *point += Point::random(rng) * (0.3 * cell * (1.05 - done)));
        });
        shape(&mut points, if done < 0.8 { 0.02 } else { 0.002 });
        pressure.spread(&mut points, areas);
    }
    // Without pressure, the topics shrink a little and so come apart where they share few nodes.
    pulls[main..].iter_mut().zip(SHRINKING).for_each(|(pull, rate)| pull.apply(&mut points, areas, rate));
    points.iter_mut().for_each(|point| *point = *point * GROWTH);
    push_apart(&mut points, areas, steps / 6);
    points
}

/// Stretches the map towards its aspect ratio by at most a share, keeping its area. What strays beyond the rim, as
/// small components do, is drawn back.
fn shape(points: &mut [Point], most: f32) {
    let middle = mean(points, |point| point);
    let spread = mean(points, |point| Point::new((point.x - middle.x).abs(), (point.y - middle.y).abs()));
    let aspect = spread.x / spread.y.max(1e-6);
    let factor = (ASPECT / aspect.max(1e-6)).sqrt().clamp(1.0 - most, 1.0 + most);
    let rim = RIM * radius(points.len() as f32) + 1.0;
    points.par_iter_mut().with_min_len(PIECE).for_each(|point| {
        let Point { x, y } = *point - middle;
        let distance = (x * x / ASPECT + y * y * ASPECT).sqrt().max(rim);
        *point = middle + Point::new(x * factor, y / factor) * (0.6 + 0.4 * rim / distance);
    });
}

fn mean(points: &[Point], of: impl Fn(Point) -> Point + Sync) -> Point {
    let add = |[x, y]: [f64; 2], point: Point| [x + f64::from(point.x), y + f64::from(point.y)];
    let sums: Vec<_> =
        points.par_chunks(PIECE).map(|piece| piece.iter().copied().map(&of).fold([0.0; 2], add)).collect();
    let [x, y] = [0, 1].map(|axis| (sums.iter().map(|sum| sum[axis]).sum::<f64>() / points.len() as f64) as f32);
    Point::new(x, y)
}

/// A spring that grows no stronger beyond its reach, so that a node of two distant topics lies in one of them and not
/// halfway, among strangers.
#[inline]
fn stiffness(stretch: Point, reach: f32) -> f32 {
    reach / (stretch.square() + reach * reach).sqrt()
}

fn drawn_to_neighbours(graph: &Graph, points: &[Point], rate: f32) -> Vec<Point> {
    const REACH: f32 = 4.0;
    let moved = |(node, &here): (usize, &Point)| {
        let neighbours = graph.neighbours(NodeId(node as u32));
        let mut force = Point::default();
        for to in neighbours {
            let stretch = points[to.node.index()] - here;
            force += stretch * (graph.relative_weight(to.link) * stiffness(stretch, REACH));
        }
        here + force * (rate / graph.relative_strength(NodeId(node as u32)))
    };
    points.par_iter().enumerate().with_min_len(2048).map(moved).collect()
}

/// Draws the nodes to the centres of their topics on one level.
struct Pull {
    /// Node, topic and the topic's share of the node.
    springs: Vec<(u32, u32, f32)>,
    /// For each topic, its centre and radius.
    topics: Vec<(Point, f32)>,
}

impl Pull {
    fn new(graph: &Graph, layer: &Layer, points: &[Point], areas: &[f32]) -> Self {
        let mut springs = Vec::new();
        let mut sums = vec![(Point::default(), 1e-6); layer.len()];
        for node in graph.nodes() {
            for (topic, share) in layer.shares(node) {
                let area = share * areas[node.index()];
                sums[topic] = (sums[topic].0 + points[node.index()] * area, sums[topic].1 + area);
                springs.extend((share >= LEAST_SHARE).then_some((node.0, topic as u32, share)));
            }
        }
        Self { springs, topics: sums.into_iter().map(|(sum, area)| (sum * area.recip(), radius(area))).collect() }
    }

    /// Each centre moves in turn to where the springs on it would balance.
    fn apply(&mut self, points: &mut [Point], areas: &[f32], rate: f32) {
        let Self { springs, topics } = self;
        // Each piece has sums for all topics, so it must hold many more nodes than there are topics.
        let length = PIECE.max(2 * topics.len());
        let of_piece = |(piece, points): (usize, &mut [Point])| {
            let first = piece * length;
            let [start, end] = [first, first + length].map(|node| springs.partition_point(|s| (s.0 as usize) < node));
            let mut sums = vec![(Point::default(), 1e-6); topics.len()];
            for &(node, topic, share) in &springs[start..end] {
                let ((centre, reach), sum) = (topics[topic as usize], &mut sums[topic as usize]);
                let (point, area) = (&mut points[node as usize - first], areas[node as usize]);
                let stretch = centre - *point;
                let weight = share * stiffness(stretch, reach);
                *point += stretch * (rate * weight);
                *sum = (sum.0 + stretch * (weight * area), sum.1 + weight * area);
            }
            sums
        };
        let pieces: Vec<_> = points.par_chunks_mut(length).enumerate().map(of_piece).collect();
        topics.par_iter_mut().enumerate().with_min_len(1024).for_each(|(topic, (centre, _))| {
            let stretch: Point = pieces.iter().map(|sums| sums[topic].0).sum();
            *centre = *centre - stretch * pieces.iter().map(|sums| sums[topic].1).sum::<f32>().recip();
        });
    }
}

/// The largest topics of the main level. Two are tied by the nodes that they share, and more if they are kin.
fn discs(graph: &Graph, layers: &[Layer], main: usize, areas: &[f32]) -> Vec<Disc> {
    let layer = &layers[main];
    let count = layer.len().min(MOST_DISCS);
    let mut discs: Vec<_> = (0..count).map(|_| Disc { area: 0.1, ties: vec![0.0; count] }).collect();
    for node in graph.nodes() {
        let grades = || layer.grades(node).iter().filter(|held| held.topic() < count);
        if let Some(disc) = layer.main_topic(node).and_then(|main| discs.get_mut(main)) {
            disc.area += areas[node.index()];
        }
        for (a, b) in grades().flat_map(|a| grades().map(move |b| (a, b))).filter(|(a, b)| a.topic() != b.topic()) {
            discs[a.topic()].ties[b.topic()] += a.grade * b.grade * graph.relative_strength(node);
        }
    }
    // Nearly all topics share something with the largest, which says little.
    let totals: Vec<f32> = discs.iter().map(|disc| disc.ties.iter().sum::<f32>().max(1e-6)).collect();
    let family = |topic| layers[1..=main].iter().rev().try_fold(topic, |topic: usize, layer| layer.parents[topic]);
    for (a, disc) in discs.iter_mut().enumerate() {
        for (b, tie) in disc.ties.iter_mut().enumerate() {
            let are_siblings = layer.parents[a].is_some() && layer.parents[a] == layer.parents[b];
            let kinship = if are_siblings {
                4.0
            } else if family(a) == family(b) {
                3.0
            } else {
                1.0
            };
            *tie *= kinship * *tie / (totals[a] * totals[b]);
        }
    }
    discs
}

fn first_positions(graph: &Graph, layers: &[Layer], main: usize, areas: &[f32], rng: &mut ChaCha8Rng) -> Vec<Point> {
    let discs = discs(graph, layers, main, areas);
    let centres = arrange(&discs);
    let in_disc = |node| {
        let topic = layers[main].main_topic(node).filter(|&topic| topic < discs.len())?;
        Some(centres[topic] + Point::random(rng) * radius(discs[topic].area))
    };
    let mut points: Vec<Option<Point>> = graph.nodes().map(in_disc).collect();

    // The others start beside a neighbour, and components without a topic around the rest.
    let whole = radius(points.len() as f32);
    let mut waiting: VecDeque<NodeId> = graph.nodes().filter(|node| points[node.index()].is_some()).collect();
    let mut unplaced = graph.nodes();
    loop {
        while let Some(node) = waiting.pop_front() {
            for to in graph.neighbours(node) {
                if points[to.node.index()].is_none() {
                    points[to.node.index()] = points[node.index()].map(|point| point + Point::random(rng));
                    waiting.push_back(to.node);
                }
            }
        }
        let Some(node) = unplaced.find(|node| points[node.index()].is_none()) else { break };
        let Point { x, y } = Point::random(rng);
        let scale = (1.1 * whole + 1.0) / Point::new(x, y).length();
        points[node.index()] = Some(Point::new(x * ASPECT.sqrt(), y / ASPECT.sqrt()) * scale);
        waiting.push_back(node);
    }
    points.into_iter().flatten().collect()
}
