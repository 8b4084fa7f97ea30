//! The last step of the layout: dots that touch are pushed apart.

use rayon::prelude::*;

use super::point::{Frame, Point, radius};

/// The share of its area that a node keeps free of others.
const KEPT_FREE: f32 = 0.8;
/// Only nodes in neighbouring cells are compared, so no radius counts as more than half of this.
const CELL: f32 = 2.2;

pub fn push_apart(points: &mut [Point], areas: &[f32], passes: usize) {
    let radii: Vec<f32> = areas.iter().map(|&area| radius(KEPT_FREE * area).min(CELL / 2.0)).collect();
    for _ in 0..passes {
        let frame = Frame::around(points.iter().copied()).widened(1.5 * CELL);
        let [columns, rows] = [frame.size().x, frame.size().y].map(|length| (length / CELL) as usize + 1);
        let cell_of = |point: Point| {
            ((point.y - frame.low.y) / CELL) as usize * columns + ((point.x - frame.low.x) / CELL) as usize
        };
        // A counting sort, after which `starts` holds where each cell begins in `sorted`.
        let mut starts = vec![0; columns * rows + 1];
        points.iter().for_each(|&point| starts[cell_of(point)] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut sorted = vec![(Point::default(), 0.0, 0); points.len()];
        for (node, &point) in points.iter().enumerate() {
            starts[cell_of(point)] -= 1;
            sorted[starts[cell_of(point)]] = (point, radii[node], node as u32);
        }
        let pushed = |&(here, own, _): &(Point, f32, u32)| {
            let (cell, mut push) = (cell_of(here), Point::default());
            for middle in [cell - columns, cell, cell + columns] {
                for &(there, other, _) in &sorted[starts[middle - 1]..starts[middle + 2]] {
                    let (away, least) = (here - there, own + other);
                    if (1e-12..least * least).contains(&away.square()) {
                        push += away * ((least / away.length() - 1.0) * other / least);
                    }
                }
            }
            here + push * (0.7 / push.length().max(1.0))
        };
        let moved: Vec<Point> = sorted.par_iter().with_min_len(2048).map(pushed).collect();
        sorted.iter().zip(moved).for_each(|(&(.., node), point)| points[node as usize] = point);
    }
}
