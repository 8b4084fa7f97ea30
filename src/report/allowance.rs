//! How much of a large catalogue goes into the report.

use std::cmp::Reverse;

use crate::results::Ranked;

#[derive(Clone, Copy)]
pub struct Allowance {
    pub communities: usize,
    /// Over all communities.
    members: usize,
}

impl Allowance {
    /// Each is twice the one before.
    pub fn ascending() -> impl Iterator<Item = Self> {
        (0..=6).rev().map(|halvings| Self { communities: 4000 >> halvings, members: 300_000 >> halvings })
    }

    /// The most members that each community can list, if the small ones list all of theirs.
    pub fn members_each(self, communities: &[Ranked]) -> usize {
        let mut counts: Vec<usize> = communities.iter().map(|community| community.nodes as usize).collect();
        counts.sort_unstable_by_key(|&count| Reverse(count));
        let mut left = self.members;
        while let Some(smallest) = counts.pop() {
            if smallest * (counts.len() + 1) > left {
                return left / (counts.len() + 1);
            }
            left -= smallest;
        }
        usize::MAX
    }
}

/// Splits off the first `count`, of which up to half are kept for favoured ones, however low they rank.
pub fn first_with_quota<T: Copy>(all: &[T], count: usize, favoured: impl Fn(&T) -> bool) -> (Vec<T>, Vec<T>) {
    let mut reserved = all.iter().filter(|item| favoured(item)).take(count / 2).count();
    let mut open = count - reserved;
    all.iter().partition(|item| {
        let places = if reserved > 0 && favoured(item) { &mut reserved } else { &mut open };
        let has_place = *places > 0;
        *places = places.saturating_sub(1);
        has_place
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn favoured_items_get_up_to_half_of_the_places() {
        let (first, rest) = first_with_quota(&[1, 2, 3, 4, 5, 6, 7, 8], 4, |&item| item > 5);
        assert_eq!((first, rest), (vec![1, 2, 6, 7], vec![3, 4, 5, 8]));
    }
}
