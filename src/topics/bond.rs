//! How well a link set holds together.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::leiden::Leiden;
use super::network::{Groups, Network, Sums};
use crate::graph::Graph;
use crate::landscape::{Cancelled, Control, LinkSet};

/// A set with a lower bond is glued.
pub const WEAKEST_BOND: f32 = 0.1;

/// The modularity resolutions at which each of the set's own clusters is tried as one side of a split.
const RESOLUTIONS: [f32; 3] = [1.0, 0.3, 0.1];

/// A split of a link set into two sides, each with at least a tenth of the links.
pub struct Split {
    /// The node cut between the sides, over the smaller of their own node cuts.
    pub bond: f32,
    pub side: LinkSet,
    pub work: u64,
}

/// A link set as a graph of its own, with nodes and links numbered from 0.
struct Inside {
    /// For each node: its degree within the set, and in the whole graph.
    degrees: Vec<(u32, u32)>,
    /// The two ends of each link, side by side.
    ends: Vec<u32>,
    /// Groups the positions in `ends` by node.
    at_node: Groups,
}

/// A piece of a set: its links, its node cut from the rest of the set, and that from the rest of the graph.
#[derive(Clone, Copy, Default)]
struct Cuts {
    links: usize,
    between: f64,
    outward: f64,
}

impl Inside {
    fn of(graph: &Graph, links: &LinkSet) -> Self {
        let (mut numbers, mut degrees) = (FxHashMap::default(), Vec::<(u32, u32)>::new());
        let number = |node| {
            let number = *numbers.entry(node).or_insert_with(|| {
                degrees.push((0, graph.degree(node)));
                degrees.len() as u32 - 1
            });
            degrees[number as usize].0 += 1;
            number
        };
        let ends: Vec<u32> = links.iter().flat_map(|link| graph.ends(link)).map(number).collect();
        Self { at_node: Groups::by_label(&ends), ends, degrees }
    }

    fn network(&self) -> Network {
        Network::build(self.degrees.iter().map(|&(inner, _)| inner).collect(), |node, ties| {
            self.at_node.members(node).iter().for_each(|&end| ties.add(self.ends[end as usize ^ 1], 1.0));
        })
    }

    /// For each link, the cluster of its end that has fewer links in the set.
    fn pieces(&self, clusters: &[u32]) -> Vec<u32> {
        let lighter = |&[u, v]: &[u32; 2]| if self.degrees[u as usize].0 <= self.degrees[v as usize].0 { u } else { v };
        self.ends.as_chunks().0.iter().map(|ends| clusters[lighter(ends) as usize]).collect()
    }

    /// The cuts of each of `count` pieces.
    fn cuts(&self, pieces: &[u32], count: usize) -> Vec<Cuts> {
        let (mut cuts, mut held) = (vec![Cuts::default(); count], Sums::new(count));
        pieces.iter().for_each(|&piece| cuts[piece as usize].links += 1);
        for (node, &(inner, degree)) in (0..).zip(&self.degrees) {
            self.at_node.members(node).iter().for_each(|&end| held.add(pieces[end as usize / 2], 1.0));
            for (piece, held) in held.drain() {
                let grade = f64::from(held) / f64::from(degree);
                cuts[piece as usize].between += grade * (f64::from(inner) - f64::from(held));
                cuts[piece as usize].outward += grade * f64::from(degree - inner);
            }
        }
        cuts
    }

    /// The bond of the weakest split, and for each piece whether it is on one side. That side is a single piece, or
    /// the loosest ones together: many small groups can be glued on, of which none has a tenth of the links.
    fn weakest(&self, pieces: &[u32]) -> Option<(f32, Vec<bool>)> {
        let cuts = self.cuts(pieces, pieces.iter().max().map_or(0, |&last| last as usize + 1));
        let (size, sigma) = (pieces.len(), cuts.iter().map(|piece| piece.outward).sum::<f64>());
        let bond = |side: Cuts| (side.between / (side.between + side.outward.min(sigma - side.outward))) as f32;
        let is_side = |side: &Cuts| 10 * side.links.min(size - side.links) >= size;
        let mut order: Vec<usize> = (0..cuts.len()).filter(|&piece| (1..size).contains(&cuts[piece].links)).collect();
        order.sort_by(|&a, &b| bond(cuts[a]).total_cmp(&bond(cuts[b])));

        let single = order.iter().find(|&&piece| is_side(&cuts[piece]));
        let single = single.map(|&one| (bond(cuts[one]), (0..cuts.len()).map(|piece| piece == one).collect()));
        let (mut on_side, mut links) = (vec![false; cuts.len()], 0);
        for &piece in &order {
            if 10 * links < size {
                (on_side[piece], links) = (true, links + cuts[piece].links);
            }
        }
        let sides: Vec<u32> = pieces.iter().map(|&piece| on_side[piece as usize].into()).collect();
        let together = Some(self.cuts(&sides, 2)[1]).filter(is_side).map(|side| (bond(side), on_side));
        single.into_iter().chain(together).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

/// The weakest split that is found in a connected set. It depends on the links alone. Without one, the bond is 1.
pub fn weakest_split(graph: &Graph, links: &LinkSet, control: &Control) -> Result<Split, Cancelled> {
    let inside = Inside::of(graph, links);
    let (network, mut clusters): (_, Vec<u32>) = (inside.network(), (0..inside.degrees.len() as u32).collect());
    let mut leiden = Leiden { density: 0.0, rng: ChaCha8Rng::seed_from_u64(0), control, work: 0 };
    let mut weakest = Split { bond: 1.0, side: LinkSet::default(), work: 0 };
    for resolution in RESOLUTIONS {
        leiden.density = resolution / (2.0 * links.len() as f32);
        leiden.improve(&network, &mut clusters)?;
        let pieces = inside.pieces(&clusters);
        if let Some((bond, on_side)) = inside.weakest(&pieces).filter(|split| split.0 < weakest.bond) {
            let side = links.iter().zip(&pieces).filter_map(|(link, &own)| on_side[own as usize].then_some(link));
            weakest = Split { bond, side: LinkSet::from_sorted(side), work: 0 };
        }
        if clusters.iter().all(|&cluster| cluster == clusters[0]) {
            break;
        }
    }
    Ok(Split { work: leiden.work + 50 * u64::from(links.len()), ..weakest })
}
