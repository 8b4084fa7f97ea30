//! Values at the corners of square cells.

use super::point::{Frame, Point};

#[derive(Clone)]
pub struct Grid {
    pub origin: Point,
    pub cell: f32,
    pub columns: usize,
    pub rows: usize,
    /// Row by row.
    pub values: Vec<f32>,
}

impl Grid {
    pub fn over(frame: Frame, cell: f32) -> Self {
        let [columns, rows] = [frame.size().x, frame.size().y].map(|length| (length / cell) as usize + 4);
        Self { origin: frame.low - Point::new(cell, cell), cell, columns, rows, values: vec![0.0; columns * rows] }
    }

    /// The four corners around a point, each with its share. They are never on the grid's border.
    #[inline]
    pub fn corners(&self, point: Point) -> [(usize, f32); 4] {
        let Point { x, y } = (point - self.origin) * self.cell.recip();
        let (x, y) = (x.clamp(1.0, self.columns as f32 - 2.001), y.clamp(1.0, self.rows as f32 - 2.001));
        let (at, right, down) = (y as usize * self.columns + x as usize, x - x as usize as f32, y - y as usize as f32);
        [
            (at, (1.0 - right) * (1.0 - down)),
            (at + 1, right * (1.0 - down)),
            (at + self.columns, (1.0 - right) * down),
            (at + self.columns + 1, right * down),
        ]
    }

    /// Adds an area at a point, so that the values become the share of the plane that is taken.
    #[inline]
    pub fn add(&mut self, point: Point, area: f32) {
        let density = area / (self.cell * self.cell);
        for (at, share) in self.corners(point) {
            self.values[at] += share * density;
        }
    }

    /// The positions that are not on the border.
    pub fn inner(&self) -> impl Iterator<Item = usize> + use<> {
        let columns = self.columns;
        (1..self.rows - 1).flat_map(move |row| row * columns + 1..(row + 1) * columns - 1)
    }

    /// Each pass adds half a square cell to the variance along either axis.
    pub fn blur(&mut self, passes: usize) {
        let mut blurred = vec![0.0; self.values.len()];
        for step in [1, self.columns].repeat(passes) {
            for start in (1..self.rows - 1).map(|row| row * self.columns + 1) {
                let [before, here, after] = [start - step, start, start + step].map(|start| &self.values[start..]);
                for (new, ((before, here), after)) in
                    blurred[start..start + self.columns - 2].iter_mut().zip(before.iter().zip(here).zip(after))
                {
                    *new = 0.25 * (before + after) + 0.5 * here;
                }
            }
            std::mem::swap(&mut self.values, &mut blurred);
        }
    }
}
