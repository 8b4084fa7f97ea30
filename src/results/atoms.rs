//! An index of link sets that tells which of them nearly hold a given one.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::graph::Graph;
use crate::landscape::LinkSet;

/// Groups of links that lie in exactly the same sets. They are far fewer than the links.
pub struct Atoms {
    sizes: Vec<u32>,
    /// For each atom, the sets that hold it, in ascending order.
    holders: Vec<Vec<u32>>,
    /// For each set its atoms, the largest first.
    pub of_set: Vec<Vec<u32>>,
}

impl Atoms {
    pub fn new(graph: &Graph, sets: &[&LinkSet]) -> Self {
        // A link's signature is the XOR of its holders' hashes, kept as the change from the link before.
        let mut changes = vec![0u128; graph.link_count() + 1];
        for (at, set) in sets.iter().enumerate() {
            let hash = xxhash_rust::xxh3::xxh3_128(&at.to_le_bytes());
            set.runs().flat_map(|run| [run.start, run.end]).for_each(|link| changes[link as usize] ^= hash);
        }
        let mut signature = 0;
        let mut atom_of_signature = FxHashMap::default();
        let mut sizes = Vec::new();
        // Each atom is named at its first link only, so that a set meets it once.
        let mut begun_at = vec![None; graph.link_count()];
        for (change, begun) in changes.into_iter().zip(&mut begun_at) {
            signature ^= change;
            let atom = *atom_of_signature.entry(signature).or_insert_with(|| {
                let new = sizes.len() as u32;
                sizes.push(0);
                *begun = Some(new);
                new
            });
            sizes[atom as usize] += 1;
        }
        let atoms_of = |set: &&LinkSet| {
            let mut atoms: Vec<u32> = set.iter().filter_map(|link| begun_at[link.index()]).collect();
            atoms.sort_by_key(|&atom| Reverse(sizes[atom as usize]));
            atoms
        };
        let of_set: Vec<_> = sets.par_iter().map(atoms_of).collect();
        let mut holders = vec![Vec::new(); sizes.len()];
        for (set, atoms) in (0..).zip(&of_set) {
            atoms.iter().for_each(|&atom| holders[atom as usize].push(set));
        }
        Self { sizes, holders, of_set }
    }

    /// The sets before `end` that may lack no more than `tolerance` links of these atoms, in ascending order.
    pub fn possible_holders(&self, atoms: &[u32], tolerance: u32, end: u32) -> Vec<u32> {
        let (mut held, mut read) = (FxHashMap::<u32, u32>::default(), 0);
        // Reading just past the tolerance would find them all; twice that also rules out most that only touch.
        for &atom in atoms {
            let size = self.sizes[atom as usize];
            let holders = self.holders[atom as usize].iter().take_while(|&&set| set < end);
            holders.for_each(|&set| *held.entry(set).or_default() += size);
            read += size;
            if read > 2 * tolerance {
                break;
            }
        }
        let mut sets: Vec<u32> =
            held.into_iter().filter(|&(_, held)| read - held <= tolerance).map(|(set, _)| set).collect();
        sets.sort_unstable();
        sets
    }

    /// How many links of these atoms the set lacks, unless it is more than `tolerance`.
    pub fn lacking(&self, atoms: &[u32], set: u32, tolerance: u32) -> Option<u32> {
        let mut absent = atoms.iter().filter(|&&atom| self.holders[atom as usize].binary_search(&set).is_err());
        absent.try_fold(0, |sum, &atom| Some(sum + self.sizes[atom as usize]).filter(|&sum| sum <= tolerance))
    }
}
