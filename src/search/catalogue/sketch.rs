//! Finds the entries near a link set without comparing it with all of them.
//!
//! A set's sketch is its first few links in a fixed pseudo-random order of all links. Two sets within a radius of one
//! another share most of their sketches. For small sets that is certain; for large ones it fails with a chance below
//! one in 10^12.

use crate::graph::LinkId;
use crate::landscape::{LinkSet, Resolution, scramble};

/// ln(10^12).
const CONFIDENCE: f64 = 27.7;

fn sketch_len(size: u32, resolution: Resolution) -> u32 {
    // Enough for one shared link: by counting, or because each link is missed with a chance of at most the share.
    let by_chance = resolution.share().map_or(u32::MAX, |share| (CONFIDENCE / (1.0 - share)) as u32);
    let needed = resolution.radius(size).saturating_add(1).min(by_chance);
    (size / 16).clamp(32, 256).max(needed).min(size)
}

pub(super) fn sketch(links: &LinkSet, resolution: Resolution) -> Vec<LinkId> {
    let len = sketch_len(links.len(), resolution) as usize;
    if len == links.len() as usize {
        return links.iter().collect();
    }
    let mut limit = (u64::MAX / u64::from(links.len())).saturating_mul(2 * len as u64);
    loop {
        let mut first = Vec::with_capacity(3 * len);
        links
            .iter()
            .map(|link| (scramble(link.0.into()), link))
            .filter(|key| key.0 <= limit)
            .for_each(|key| first.push(key));
        if first.len() >= len {
            first.select_nth_unstable(len - 1);
            return first[..len].iter().map(|&(_, link)| link).collect();
        }
        limit = u64::MAX;
    }
}

/// Whether a set of `other` links can lie within the radius of one of `size`, if their sketches share `hits` links.
pub(super) fn may_be_within_radius(size: u32, other: u32, hits: u32, resolution: Resolution) -> bool {
    let radius = resolution.radius(size);
    if size.abs_diff(other) > radius {
        return false;
    }
    let depth = |size: u32| Some(sketch_len(size, resolution)).filter(|&len| len < size).unwrap_or(u32::MAX);
    let compared = depth(size).min(depth(other)).min(size.max(other));
    // Bernstein's bound on the number of compared links that only one of the sets has.
    let expected = f64::from(compared) * f64::from(radius) / f64::from(size);
    let third = CONFIDENCE / 3.0;
    let misses = expected + third + (third * third + 2.0 * CONFIDENCE * expected).sqrt();
    hits.saturating_add(radius.min(misses as u32)) >= compared
}

/// For each link, the entries whose sketch holds it.
pub(super) struct SketchIndex {
    postings: Vec<Vec<u32>>,
}

impl SketchIndex {
    pub fn new(links: usize) -> Self {
        Self { postings: vec![Vec::new(); links] }
    }

    pub fn insert(&mut self, entry: u32, sketch: &[LinkId]) {
        sketch.iter().for_each(|link| self.postings[link.index()].push(entry));
    }

    /// Removes the entry that was inserted last.
    pub fn retract(&mut self, sketch: &[LinkId]) {
        for link in sketch {
            self.postings[link.index()].pop();
        }
    }

    /// The `wanted` entries that share links with this sketch, each with their number, the most alike first.
    pub fn alike(&self, sketch: &[LinkId], wanted: impl Fn(u32) -> bool) -> Vec<(u32, u32)> {
        let mut hits = rustc_hash::FxHashMap::<u32, u32>::default();
        for &entry in sketch.iter().flat_map(|link| &self.postings[link.index()]) {
            *hits.entry(entry).or_default() += 1;
        }
        let mut alike: Vec<_> = hits.into_iter().filter(|&(entry, _)| wanted(entry)).collect();
        alike.sort_unstable_by_key(|&(entry, hits)| (std::cmp::Reverse(hits), entry));
        alike
    }
}
