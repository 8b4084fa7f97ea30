//! Ways to bring together the works that have something in common.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::input::bibliography::ahead::load_ahead;

/// In a large block a member meets so many of the first members, and so many on each side of it.
const NEAREST: usize = 12;
const NONE: usize = usize::MAX;

/// A list of numbers for each index.
pub struct Lists {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    /// Takes pairs of an index and an item. The items of a list keep their order.
    pub fn new(count: usize, pairs: impl Iterator<Item = [u32; 2]> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|[index, _]| starts[index as usize + 2] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut items = vec![0; starts[count + 1] as usize];
        for [index, item] in pairs {
            items[starts[index as usize + 1] as usize] = item;
            starts[index as usize + 1] += 1;
        }
        Self { starts, items }
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.items[self.starts[index] as usize..self.starts[index + 1] as usize]
    }
}

/// Sorts pairs, and drops their repeats.
pub fn distinct(mut pairs: Vec<[u32; 2]>) -> Vec<[u32; 2]> {
    pairs.par_sort_unstable_by_key(|&[first, second]| u64::from(first) << 32 | u64::from(second));
    pairs.dedup();
    pairs
}

type Visit<'a> = dyn Fn(&mut [usize], &mut Vec<[u32; 2]>) + Sync + 'a;

/// Hands each block of works with one key to `visit`, on any thread, and gathers the pairs that it finds. A block has at
/// least `smallest` works, in rising order. `load` reads ahead what `visit` needs of some works.
pub fn map_blocks(
    works: usize,
    smallest: usize,
    key: &(dyn Fn(usize) -> Option<u64> + Sync),
    load: &(dyn Fn(&[usize]) + Sync),
    visit: &Visit,
) -> Vec<[u32; 2]> {
    // Where it is known how many items come, they are written straight to their places.
    let keyed = (0..works).into_par_iter().map(|work| key(work).map_or((0, NONE), |key| (key, work)));
    let mut keyed: Vec<(u64, usize)> = keyed.collect();
    keyed.retain(|&(_, work)| work != NONE);
    keyed.par_sort_unstable_by_key(|&(key, _)| key);
    keep_large_blocks(&mut keyed, smallest);
    let found = keyed.par_chunk_by(|a, b| a.0 == b.0).fold(Vec::new, |mut found, block| {
        let start = keyed.element_offset(&block[0]).expect("a block is a part of the list");
        for at in start..start + block.len() {
            load_ahead(at, keyed.len(), |batch| load(&keyed[batch].iter().map(|&(_, work)| work).collect::<Vec<_>>()));
        }
        let mut members: Vec<usize> = block.iter().map(|&(_, work)| work).collect();
        members.sort_unstable();
        visit(&mut members, &mut found);
        found
    });
    found.collect::<Vec<_>>().concat()
}

fn keep_large_blocks(keyed: &mut Vec<(u64, usize)>, smallest: usize) {
    let (mut start, mut kept) = (0, 0);
    while let Some(&(key, _)) = keyed.get(start) {
        let size = keyed[start..].iter().take_while(|other| other.0 == key).count();
        if size >= smallest {
            keyed.copy_within(start..start + size, kept);
            kept += size;
        }
        start += size;
    }
    keyed.truncate(kept);
}

/// Lets each member of a block from `first` on meet the earlier ones. In a large block it meets only the earliest, and those
/// nearest to it by `place`, so that the time stays linear while like members still meet.
pub fn meet_earlier<P: Ord>(
    members: usize,
    first: usize,
    place: impl Fn(usize) -> P,
    mut meet: impl FnMut(usize, usize),
) {
    if members <= 4 * NEAREST {
        return (first..members).for_each(|member| (0..member).for_each(|earlier| meet(member, earlier)));
    }
    let mut order: Vec<usize> = (NEAREST..members).collect();
    order.sort_by_cached_key(|&member| place(member));
    let mut places = vec![0; members];
    order.iter().enumerate().for_each(|(place, &member)| places[member] = place);
    let mut taken = BTreeSet::new();
    for (member, &place) in places.iter().enumerate() {
        if member >= first {
            let near = taken.range(..place).rev().take(NEAREST).chain(taken.range(place..).take(NEAREST));
            (0..member.min(NEAREST)).chain(near.map(|&place| order[place])).for_each(|earlier| meet(member, earlier));
        }
        taken.extend((member >= NEAREST).then_some(place));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_members_of_a_large_block_meet_in_a_linear_number_of_meetings() {
        let (mut meetings, mut of_like) = (0, 0);
        let place = |member: usize| member * 7 % 1000;
        meet_earlier(2000, 0, place, |member, earlier| {
            assert!(earlier < member);
            meetings += 1;
            of_like += usize::from(place(member) == place(earlier));
        });
        assert!(of_like == 1000 && meetings <= 2000 * 3 * NEAREST, "{of_like} {meetings}");
    }
}
