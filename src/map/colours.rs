//! Colours that readers with a red-green deficiency can tell apart, and in which sub-topics take after their parent.

use std::fmt::{self, Display};

use rayon::prelude::*;

use super::layer::{Held, Layer};
use super::point::Point;

/// For the coarsest topics: six colours of Okabe and Ito, and three dark ones.
const FAMILIES: [u32; 9] = [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x5a5a14, 0x4b35a0, 0x882255];

/// For a node without a topic.
pub const GREY: &str = "#9aa3ad";

/// Dots must show on white, and black labels on them.
const LIGHTNESS: (f32, f32) = (0.42, 0.8);
/// How far the shades of a family differ from its colour: in lightness, and in the tangent of the angle of hue.
const STEP: (f32, f32) = (0.065, 0.17);
const MOST_STEPS: i8 = 2;
/// So many of the topics that were coloured last are considered as neighbours.
const COMPARED: usize = 60;

/// A colour in the Oklab space, in which equal distances look about equal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour([f32; 3]);

fn product(matrix: [[f32; 3]; 3], [a, b, c]: [f32; 3]) -> [f32; 3] {
    matrix.map(|row| row[0] * a + row[1] * b + row[2] * c)
}

impl Colour {
    fn from_hex(hex: u32) -> Self {
        let linear = |shift: u32| match f32::from((hex >> shift) as u8) / 255.0 {
            value @ ..0.04045 => value / 12.92,
            value => ((value + 0.055) / 1.055).powf(2.4),
        };
        Self::from_linear([16, 8, 0].map(linear))
    }

    /// For a topic that lacks the figure that colours show.
    pub fn unknown() -> Self {
        Self::from_hex(0xe4e7eb)
    }

    /// The colour at a share of the way through evenly spaced ones.
    pub fn along(stops: &[u32], share: f32) -> Self {
        let place = share * (stops.len() - 1) as f32;
        let at = (place as usize).min(stops.len() - 2);
        let [from, to] = [at, at + 1].map(|at| Self::from_hex(stops[at]).0);
        Self([0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * (place - at as f32)))
    }

    fn from_linear(rgb: [f32; 3]) -> Self {
        let cones = [[0.41222, 0.53633, 0.05145], [0.21190, 0.68070, 0.10740], [0.08830, 0.28172, 0.62998]];
        let axes = [[0.21045, 0.79362, -0.00407], [1.978, -2.42859, 0.45059], [0.02590, 0.78277, -0.80868]];
        Self(product(axes, product(cones, rgb).map(f32::cbrt)))
    }

    fn linear(self) -> [f32; 3] {
        let cones = [[1.0, 0.39634, 0.21580], [1.0, -0.10556, -0.06385], [1.0, -0.08948, -1.29149]];
        let rgb = [[4.07674, -3.30771, 0.23097], [-1.26844, 2.60976, -0.34132], [-0.0042, -0.70342, 1.70761]];
        product(rgb, product(cones, self.0).map(|root| root * root * root)).map(|value| value.clamp(0.0, 1.0))
    }

    pub fn rgb(self) -> [u8; 3] {
        let encoded = |value: f32| if value < 0.00313 { 12.92 * value } else { 1.055 * value.powf(1.0 / 2.4) - 0.055 };
        self.linear().map(|value| (255.0 * encoded(value)).round() as u8)
    }

    /// Dark enough for text.
    pub fn ink(self) -> Self {
        Self([0.3, 0.55 * self.0[1], 0.55 * self.0[2]])
    }

    /// As it is, and as it looks without green and without red cones, after Viénot, Brettel and Mollon.
    fn appearances(self) -> [Self; 3] {
        let [red, green, blue] = self.linear();
        let without = |share_of_red: f32| {
            let yellow = share_of_red * red + (1.0 - share_of_red) * green;
            Self::from_linear([yellow, yellow, blue])
        };
        [self, without(0.293), without(0.112)]
    }
}

/// A family's colour, so many steps lighter and so many steps turned in hue.
#[derive(Clone, Copy)]
struct Shade {
    family: usize,
    steps: [i8; 2],
}

impl Shade {
    fn of_family(family: usize) -> Self {
        Self { family, steps: [0, 0] }
    }

    fn all() -> impl Iterator<Item = Self> {
        let steps = || (-MOST_STEPS..=MOST_STEPS).flat_map(|a| (-MOST_STEPS..=MOST_STEPS).map(move |b| [a, b]));
        (0..FAMILIES.len()).flat_map(move |family| steps().map(move |steps| Self { family, steps }))
    }

    /// Its position in [`Self::all`].
    fn index(self) -> usize {
        let digit = |index: usize, &steps: &i8| index * (2 * MOST_STEPS + 1) as usize + (steps + MOST_STEPS) as usize;
        self.steps.iter().fold(self.family, digit)
    }

    fn colour(self) -> Colour {
        let [lightness, a, b] = Colour::from_hex(FAMILIES[self.family]).0;
        let (lightness, turn) = (lightness + STEP.0 * f32::from(self.steps[0]), STEP.1 * f32::from(self.steps[1]));
        let scale = (1.0 + turn * turn).sqrt().recip();
        Colour([lightness.clamp(LIGHTNESS.0, LIGHTNESS.1), scale * (a - turn * b), scale * (b + turn * a)])
    }

    /// Itself first, then those of its family that are a step or two away.
    fn relatives(self) -> impl Iterator<Item = Self> {
        let moves = [0, 1, -1, 2, -2].into_iter().flat_map(|lighter| [0, 1, -1].map(|turn| [lighter, turn]));
        let moved =
            move |[lighter, turn]: [i8; 2]| Self { steps: [self.steps[0] + lighter, self.steps[1] + turn], ..self };
        moves.map(moved).filter(|shade| shade.steps.iter().all(|steps| steps.abs() <= MOST_STEPS))
    }
}

impl Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.rgb();
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// The square of the distance between two colours for the reader who finds them most alike.
fn contrast(a: &[Colour; 3], b: &[Colour; 3]) -> f32 {
    let square = |(a, b): (&Colour, &Colour)| a.0.iter().zip(b.0).map(|(a, b)| (a - b) * (a - b)).sum();
    a.iter().zip(b).map(square).fold(f32::MAX, f32::min)
}

/// For each layer, a colour for each topic. A parent's largest sub-topic has its colour, and each other the related
/// shade that differs most from the topics near it.
pub fn colours(layers: &[Layer], positions: &[Point]) -> Vec<Vec<Colour>> {
    let palette: Vec<Colour> = Shade::all().map(Shade::colour).collect();
    let looks: Vec<_> = palette.iter().map(|colour| colour.appearances()).collect();
    let contrasts: Vec<Vec<f32>> = looks.iter().map(|a| looks.iter().map(|b| contrast(a, b)).collect()).collect();
    let centre = |members: &Vec<Held>| {
        members.iter().map(|member| positions[member.node.index()]).sum::<Point>() * (members.len() as f32).recip()
    };
    let mut all: Vec<Vec<Shade>> = Vec::new();
    for layer in layers {
        let centres: Vec<Point> = layer.members.par_iter().map(centre).collect();
        let mut shades = vec![Shade::of_family(0); layer.len()];
        let mut coloured: Vec<(Point, usize)> = Vec::new();
        let mut order: Vec<usize> = (0..layer.len()).collect();
        order.sort_by_key(|&topic| layer.parents[topic]);
        for siblings in order.chunk_by(|&a, &b| layer.parents[a] == layer.parents[b]) {
            for (rank, &topic) in siblings.iter().enumerate() {
                let choice: Vec<Shade> = match layer.parents[topic].zip(all.last()) {
                    Some((parent, above)) if rank == 0 => vec![above[parent]],
                    Some((parent, above)) => above[parent].relatives().collect(),
                    None if all.is_empty() && rank < FAMILIES.len() => vec![Shade::of_family(rank)],
                    None => {
                        (0..FAMILIES.len()).flat_map(|at| Shade::of_family(at).relatives().take(9).step_by(3)).collect()
                    }
                };
                let rate = |shade: &Shade| confusion(&contrasts[shade.index()], centres[topic], &coloured);
                let rated = choice.iter().filter(|_| choice.len() > 1).map(|shade| (rate(shade), *shade));
                shades[topic] = rated.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(choice[0], |best| best.1);
                coloured.push((centres[topic], shades[topic].index()));
            }
        }
        all.push(shades);
    }
    all.into_iter().map(|shades| shades.into_iter().map(|shade| palette[shade.index()]).collect()).collect()
}

/// How easily a shade at a place is taken for the others, given its contrasts with all shades.
fn confusion(contrasts: &[f32], place: Point, others: &[(Point, usize)]) -> f32 {
    let with = |&(there, other): &(Point, usize)| (contrasts[other] + 5e-4) * ((place - there).square() + 1.0);
    others.iter().rev().take(COMPARED).map(|other| with(other).recip()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_survive_the_way_through_oklab() {
        for hex in FAMILIES {
            assert_eq!(Colour::from_hex(hex).to_string(), format!("#{hex:06x}"));
        }
    }

    #[test]
    fn the_families_differ_for_colour_blind_readers_where_red_and_green_do_not() {
        let distance =
            |a: u32, b: u32| contrast(&Colour::from_hex(a).appearances(), &Colour::from_hex(b).appearances()).sqrt();
        assert!(distance(0xd62728, 0x2c8a2c) < 0.05);
        for (at, &a) in FAMILIES.iter().enumerate() {
            FAMILIES[..at].iter().for_each(|&b| assert!(distance(a, b) > 0.08, "{a:06x} {b:06x} {}", distance(a, b)));
        }
    }
}
